/** The shipped curves of real data, and all that queensland.ipynb and data/README.md say of them. */
import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import * as ta from "../../../mod.ts";
import { sum } from "../../../lib/common/compare.ts";
import { isStraight } from "../../../lib/curve/shape.ts";
import { featureTotals } from "../../../lib/landscape/landscape.ts";
import { STUDIES, studyText } from "../../../tools/data/studies.ts";
import { DATA, ROOT, testWithData } from "../../support/helpers.ts";

const acacia = await ta.loadWetTropics();
const trees = await ta.loadWestVirginia();
const cover = await ta.loadZionLandCover();
const elevation = await ta.loadZionElevation();
const zion = [...cover, ...elevation];

const sizesOf = (comparison) => comparison.map(({ resolution }) => resolution);
const pointsOf = (results) => results.flatMap(({ curve }) => curve.points);

/** For each level, the target less the network's percentage of the landscape. */
function leadsOf({ curve }) {
  return curve.points.map(({ target, area }) => target - 100 * area / curve.landscapeArea);
}

for (const [name, study] of Object.entries(STUDIES)) {
  testWithData(`the script reproduces ${name}`, async () => {
    assertEquals(Deno.readTextFileSync(`${ROOT}/data/${name}`), await studyText(study, DATA));
  });
}

Deno.test("the trees are counted in cells on Acacia's grids, and Zion in km² on four sizes of square", () => {
  assertEquals(sizesOf(trees), sizesOf(acacia));
  assert(trees.every(({ curve }) => curve.unit === "cells"));
  assertEquals(sizesOf(zion), [0.5, 1, 2, 4, 0.5, 1, 2, 4]);
  for (const { curve, resolution } of zion) {
    const { area, shape } = curve.provenance.options;
    assertEquals([curve.unit, area, shape], ["km²", resolution ** 2, "square"]);
    assertAlmostEquals(curve.landscapeArea, 601.8, 0.01);
  }
});

Deno.test("117 of the trees' 133 networks are proven, and the rest are within two cells", () => {
  const gaps = pointsOf(trees).map(({ area, lowerBound }) => area - lowerBound);
  assertEquals([gaps.length, gaps.filter((gap) => gap === 0).length, Math.max(...gaps)], [133, 117, 2]);
});

Deno.test("none of Zion's networks is proven, and each is within 1% of its bound", () => {
  assertEquals(pointsOf(zion).length, 8 * 19);
  for (const { area, lowerBound } of pointsOf(zion)) assert(lowerBound < area && area < 1.01 * lowerBound);
});

Deno.test("a network's share is never under its target, and at most 0.2 over for trees and 0.4 for Zion", () => {
  for (const [results, most] of [[trees, 0.2], [zion, 0.4]]) {
    for (const lead of results.flatMap(leadsOf)) assert(lead < 1e-9 && lead > -most, `${lead}`);
  }
});

Deno.test("the trees and Zion are straight at every size, and single out no target", () => {
  for (const { curve, fit, choice } of [...trees, ...zion]) {
    assert(isStraight(curve) && fit.rSquared > 0.999, curve.title);
    assertEquals([choice.singledOut, choice.breakEvenReading.singledOut], [false, false], curve.title);
  }
});

Deno.test("Acacia bends at every resolution, by over 20 points, although a line explains 91% to 96%", () => {
  for (const result of acacia) {
    const { curve, fit } = result;
    assert(!isStraight(curve) && fit.rSquared > 0.91 && fit.rSquared < 0.96, curve.title);
    assert(Math.max(...leadsOf(result)) > 20, curve.title);
  }
});

testWithData("of the 136 trees, some are in every cell at each resolution", async () => {
  const counts = [];
  for (const resolution of sizesOf(trees)) {
    const landscape = await STUDIES["west_virginia_curves.json"].landscapeAt(resolution, DATA);
    const everywhere = featureTotals(landscape).filter((total) => total === landscape.unitCount);
    assert(everywhere.length > 1, `${resolution}°`);
    counts.push(landscape.featureCount);
  }
  assertEquals(Math.max(...counts), 136);
});

testWithData("Zion's seven classes, and its four bands, divide the park among them", async () => {
  for (const [name, count] of [["zion_land_cover_curves.json", 7], ["zion_elevation_curves.json", 4]]) {
    for (const side of sizesOf(cover)) {
      const landscape = await STUDIES[name].landscapeAt(side, DATA);
      assertEquals(landscape.featureCount, count);
      assertAlmostEquals(sum(featureTotals(landscape)), sum(landscape.costs), 0.01);
    }
  }
});
