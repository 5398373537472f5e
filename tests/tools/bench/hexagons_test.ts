import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import * as ta from "../../../mod.ts";
import { hexagonLandscape, writeHexagons } from "../../../tools/bench/hexagons.ts";
import { folderWith } from "../../support/helpers.ts";

/** Each unit's amounts, by the feature's name. */
function amountsOf({ ids, features, holdings }) {
  return ids.map((_, unit) => {
    const range = [holdings.starts[unit], holdings.starts[unit + 1]];
    const amounts = holdings.amounts.slice(...range);
    return Object.fromEntries(holdings.features.slice(...range).map((at, k) => [features[at], amounts[k]]));
  });
}

Deno.test("the file of hexagons reads as the landscape that is made in memory, in units of 10 km²", async () => {
  using folder = folderWith({});
  const path = folder.file("hexagons.geojson");
  await writeHexagons(path, 400);
  const made = hexagonLandscape(ta, 400);
  const read = await ta.readPlanningUnits(path);
  assertEquals(made.origin, "synthetic");
  assertEquals([read.costs, read.locks, amountsOf(read)], [made.costs, made.locks, amountsOf(made)]);
  for (const area of (await ta.setCosts(made, "area")).costs) assertAlmostEquals(area, 10, 1e-3);
});

Deno.test("5,000 hexagons hold about 13 continuous amounts each, and about 5% are locked in", () => {
  const { holdings: { amounts }, locks, featureCount } = hexagonLandscape(ta, 5000);
  assertEquals(featureCount, 290);
  assertAlmostEquals(amounts.length / 5000, 13, 0.5);
  assert(amounts.every((amount) => amount > 0 && amount <= 10));
  assert(amounts.filter(Number.isInteger).length < amounts.length / 5);
  assertAlmostEquals(locks.filter((lock) => lock === "in").length / 5000, 0.05, 0.01);
});
