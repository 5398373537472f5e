import { assertAlmostEquals, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import * as ta from "../../../mod.ts";
import { sum } from "../../../lib/common/compare.ts";
import { rangeGrid } from "../../../lib/prepare/ranges/range_grid.ts";
import { DATA, testWithData } from "../../support/helpers.ts";
import { amountsOf, box, geojson, notesOf } from "../../support/layers.ts";

const rangesOf = (shapes, members) =>
  ta.readRanges(geojson(Object.entries(shapes).map(([species, shape]) => ({ species, shape })), members));

const SHAPES = { away: box(20, 20, 21, 21), small: box(0.9, 0.1, 1.1, 0.2), wide: box(0.2, 0.2, 1.2, 1.8) };

Deno.test("a range gets the centres that it covers, or else the cells that it touches", async () => {
  const landscape = await ta.gridRanges(await rangesOf(SHAPES), { resolution: 1, cost: "count" });
  assertEquals([landscape.geometry.x, landscape.geometry.y], [[0.5, 1.5, 0.5, 20.5], [0.5, 0.5, 1.5, 20.5]]);
  assertEquals(amountsOf(landscape), [[0, 1, 1], [0, 1, 0], [0, 0, 1], [1, 0, 0]]);
  assertEquals([landscape.unit, landscape.presence, landscape.ids], ["cells", true, [1, 2, 3, 4]]);
  assertStringIncludes(notesOf(landscape), "touches. That holds for 1 species: small.");
});

Deno.test("a region sets the units, and a species outside it is named and left out", async () => {
  const ranges = await rangesOf(SHAPES, { description: "Synthetic" });
  const region = geojson([{ shape: box(0, 0, 2, 2) }, { shape: box(0, 0, 1, 2) }]);
  const landscape = await ta.gridRanges(ranges, { resolution: 1, region });
  assertEquals([landscape.features, landscape.origin], [["small", "wide"], "synthetic"]);
  assertEquals(amountsOf(landscape), [[1, 1], [1, 0], [0, 1], [0, 0]]);
  assertStringIncludes(notesOf(landscape), "left out. That holds for 1 species: away.");
  const fewer = await ta.gridRanges(ranges, { resolution: 1, leaveOut: ["away", "small"], title: "One" });
  assertEquals([fewer.title, fewer.features, fewer.unitCount], ["One", ["wide"], 2]);

  const refusals = [
    [
      { resolution: 1, region: geojson([{ shape: box(50, 50, 55, 55) }]) },
      "no range touches a cell of the region",
    ],
    [{ resolution: 10, region }, "the centre of no cell"],
    [{ resolution: 0.00001 }, "past the limit"],
    [{}, "resolution must be"],
  ];
  for (const [options, message] of refusals) {
    await assertRejects(() => ta.gridRanges(ranges, options), Error, message);
  }
});

Deno.test("cells lie on both sides of 180°, and a shifted grid has one cell across it", async () => {
  const ranges = await rangesOf({ dove: box(178.2, -17.2, -178.8, -16.2) });
  assertEquals(rangeGrid(ranges, { resolution: 1 }).geometry.x, [-179.5, 178.5, 179.5]);
  const { x, y } = rangeGrid(ranges, { resolution: 1 }, { east: true, north: true }).geometry;
  assertEquals([x, y], [[-180, -179, 179], [-17, -17, -17]]);
});

Deno.test("the cells of a range that covers the world add up to its area, however the grid lies", async () => {
  const ranges = await rangesOf({ everywhere: box(-180, -90, 180, 90) });
  for (const [resolution, east] of [[10, false], [10, true], [13, false], [23, true]]) {
    const { costs } = rangeGrid(ranges, { resolution }, { east, north: false });
    assertAlmostEquals(sum(costs), 510065621.724, 0.01, `${resolution}`);
  }
});

testWithData("the trees of West Virginia have the cells that GDAL and Shapely give", async () => {
  const ranges = await ta.readRanges(`${DATA}/polygons/trees/west-virginia-trees.geojson`);
  const region = `${DATA}/outlines/west-virginia.geojson`;
  for (const [resolution, ...expected] of [[0.1, 641, 49511, 135], [0.05, 2587, 199750, 136]]) {
    const landscape = await ta.gridRanges(ranges, { resolution, region });
    assertEquals([landscape.unitCount, landscape.holdings.amounts.length, landscape.featureCount], expected);
    assertStringIncludes(notesOf(landscape), "1 species: Ilex laevigata.");
    const holly = landscape.features.indexOf("Ilex laevigata");
    assertEquals(
      landscape.holdings.features.filter((feature) => feature === holly).length,
      resolution === 0.1 ? 0 : 1,
    );
  }
});
