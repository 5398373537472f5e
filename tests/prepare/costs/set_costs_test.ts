import { assertAlmostEquals, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import * as ta from "../../../mod.ts";
import { bytes } from "../../support/helpers.ts";
import { box, geojson, inSystem, notesOf, warningsOf } from "../../support/layers.ts";
import { asciiGrid } from "../../support/rasters.ts";

/** Three units in a row, each 1.5 km by 1 km, in a projection that keeps areas. */
function threeUnits() {
  const rows = [0, 1500, 3000].map((x, at) => ({ shape: box(x, -3e6, x + 1500, -2_999_000), frog: at + 1 }));
  return ta.readPlanningUnits(geojson(rows, inSystem(3577)), { features: ["frog"] });
}

const rasterOf = (values) => ({ file: bytes(asciiGrid([values], { south: -3e6, size: 1000 })), crs: 3577 });

function assertCosts({ costs }, expected) {
  assertEquals(costs.length, expected.length);
  costs.forEach((cost, unit) => assertAlmostEquals(cost, expected[unit], 1e-4));
}

Deno.test("a unit costs the sum of a raster's values in it, or their mean", async () => {
  const units = await threeUnits();
  const raster = rasterOf([2, 4, 8, 16, 32]);
  assertCosts(await ta.setCosts(units, raster), [4, 10, 32]);
  assertCosts(await ta.setCosts(units, raster, { combine: "mean" }), [4 / 1.5, 10 / 1.5, 32 / 1.5]);
  assertCosts(await ta.setCosts(units, { ...raster, combine: "mean" }), [4 / 1.5, 10 / 1.5, 32 / 1.5]);
});

Deno.test("costs from a list, by area and by count replace the earlier ones, and their notes", async () => {
  const listed = await ta.setCosts(await threeUnits(), [5, 0, 7]);
  assertEquals([listed.costs, listed.unit], [[5, 0, 7], "cost"]);
  assertEquals(notesOf(listed).includes("km²"), false);
  assertCosts(await ta.setCosts(listed, new Float32Array([1, 2, 3])), [1, 2, 3]);
  assertCosts(await ta.setCosts(listed, "area"), [1.5, 1.5, 1.5]);
  assertCosts(await ta.setCosts(listed, "count"), [1, 1, 1]);
  await assertRejects(() => ta.setCosts(listed, [1, 2]), RangeError, "2 costs for 3 units");
  await assertRejects(() => ta.setCosts(listed, [1, -2, 3]), Error, "costs[1]");
});

Deno.test("a unit with no cost is left out, and one with part of a cost is reported", async () => {
  const land = await ta.setCosts(await threeUnits(), rasterOf([2, 4, null, null, null]));
  assertEquals([land.ids, land.holdings.amounts, land.geometry.polygons.length], [[1, 2], [1, 2], 2]);
  assertCosts(land, [4, 2]);
  assertStringIncludes(warningsOf(land).join(), "drops 50% of frog");
  assertStringIncludes(warningsOf(land).join(), "only part of 1 unit: on average 33%");
});

Deno.test("a raster locks the units that it covers by the share asked for", async () => {
  const units = await threeUnits();
  const locksBy = async (options) => (await ta.lockUnits(units, options)).locks;
  const parks = rasterOf([0, 1, 1, null, 0]);
  assertEquals(await locksBy({ lockedIn: parks }), ["free", "in", "free"]);
  assertEquals(await locksBy({ lockedIn: parks, share: 30 }), ["in", "in", "free"]);
  const towns = { ...rasterOf([0.1, 0.1, 0.2, 0.9, 0.9]), threshold: 0.5 };
  assertEquals(await locksBy({ lockedOut: towns }), ["free", "free", "out"]);
});

Deno.test("a mean cost weighs each cell by its area on the ground", async () => {
  // Two cells of 30° lie one above the other. The unit has all of the southern and the lower half of the northern.
  const raster = { file: bytes(asciiGrid([[100], [10]], { south: 30, size: 30 })), crs: 4326 };
  const rows = [{ shape: box(0, 30, 30, 75), frog: 1 }];
  const units = await ta.readPlanningUnits(geojson(rows), { features: ["frog"] });
  /** The area between two latitudes of WGS 84, up to a factor, by the midpoint rule. */
  const zone = (south, north) => {
    let area = 0;
    for (let latitude = south + 0.005; latitude < north; latitude += 0.01) {
      const angle = latitude * Math.PI / 180;
      area += Math.cos(angle) / (1 - 0.00669438 * Math.sin(angle) ** 2) ** 2;
    }
    return area;
  };
  const southern = zone(30, 60);
  const northern = zone(60, 90) / 2;
  const mean = (10 * southern + 100 * northern) / (southern + northern);
  assertCosts(await ta.setCosts(units, raster, { combine: "mean" }), [mean]);
});
