import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import * as ta from "../../../mod.ts";
import { landscapeOf } from "../../support/helpers.ts";

const SMALL = { costs: [3, 1, 2], amounts: [[1, 0], [0, 2], [4, 1]] };

Deno.test("lists give the landscape that the same numbers give as a Marxan project", async () => {
  const made = ta.createLandscape({ ...SMALL, features: ["f1", "f2"], locks: ["free", "in", "out"] });
  const read = await landscapeOf(
    SMALL.costs.map((cost, unit) => ({ cost, status: [0, 2, 3][unit], amounts: SMALL.amounts[unit] })),
  );
  for (
    const field of ["unit", "unitCount", "featureCount", "ids", "costs", "locks", "features", "holdings"]
  ) {
    assertEquals(made[field], read[field], field);
  }
  assertEquals([made.presence, made.geometry, made.notes, made.inputs], [false, null, [], []]);
});

Deno.test("networks are given in the caller's ids", async () => {
  const landscape = ta.createLandscape({ ...SMALL, ids: new Int32Array([30, 0, 7]) });
  const { points } = await ta.buildCurve(landscape, { targets: [30, 80, 100] });
  assertEquals(points.map(({ network }) => network.toSorted((a, b) => a - b)), [[7], [0, 7], [0, 7, 30]]);
});

Deno.test("the caller's lists are copied, and stay open to change", () => {
  const input = {
    ...structuredClone(SMALL),
    ids: [4, 5, 6],
    features: ["a", "b"],
    x: [0, 1, 2],
    y: [0, 0, 0],
  };
  const landscape = ta.createLandscape(input);
  for (const list of Object.values(input)) list.reverse();
  assertEquals([landscape.costs, landscape.ids, landscape.geometry.x], [[3, 1, 2], [4, 5, 6], [0, 1, 2]]);
  assert(Object.isFrozen(landscape.costs));
});

Deno.test("amounts are presences only if each one that is kept is 1", () => {
  const input = { costs: [1, 1], amounts: [[1, 5, 0], [1, 0, 0]], features: ["frog", "town", "dodo"] };
  assertEquals(ta.createLandscape(input).presence, false);
  assertStringIncludes(ta.createLandscape(input).notes[0], "No unit holds any of dodo");
  const fewer = ta.createLandscape({ ...input, leaveOut: ["town", "dodo"] });
  assertEquals([fewer.presence, fewer.features], [true, ["frog"]]);
  assertEquals(fewer.notes, ["Left out, as asked: town and dodo."]);
});

Deno.test("coordinates have a place only with a crs", () => {
  const placed = { ...SMALL, x: [145, 145.1, 145.2], y: [-17, -17, -17] };
  const bare = ta.createLandscape(placed);
  assertEquals([bare.geometry.degrees, bare.geometry.crs], [false, undefined]);
  assertStringIncludes(bare.notes[0], "{ crs: 4326 }");
  const { geometry, notes } = ta.createLandscape({ ...placed, crs: 4326 });
  assertEquals([geometry.degrees, geometry.crs.epsg, notes], [true, 4326, []]);
  assertEquals(ta.createLandscape({ ...placed, crs: "EPSG:3577" }).geometry.degrees, false);
});

Deno.test("labels reach the display", () => {
  const landscape = ta.createLandscape({ ...SMALL, title: "Plots", origin: "synthetic", unit: "km²" });
  assertStringIncludes(Deno.inspect(landscape), "Plots (synthetic data)");
  assertStringIncludes(Deno.inspect(landscape), "6 km²");
});

Deno.test("bad lists get an error that names the entry and the cause", () => {
  const cases = [
    [{ costs: undefined }, "costs must be a list"],
    [{ amounts: undefined }, "amounts must be a list with a row for each unit"],
    [{ cost: [1] }, 'Did you mean "costs"?'],
    [{ costs: [], amounts: [] }, "costs is empty"],
    [{ costs: [1, -1, 1] }, "costs[1] must be a finite number of 0 or more, but it is -1"],
    [{ costs: [1, "2", 1] }, 'costs[1] must be a finite number of 0 or more, but it is "2"'],
    [{ costs: new Array(3) }, "costs[0] must be"],
    [{ costs: [1, 1, Infinity] }, "costs[2] must be"],
    [{ amounts: [[1, 0, 4], [0, 2, 1]] }, "seems to have a row for each feature"],
    [{ amounts: [1, 2, 3] }, "amounts[0] must be a list"],
    [{ amounts: [[], [], []] }, "there are no features"],
    [{ amounts: [[1, 0], [2], [4, 1]] }, "amounts[1] has 1 value, for 2 features"],
    [{ amounts: [[1, 0], [0, NaN], [4, 1]] }, 'amounts[1][1], of "Feature 2", must be'],
    [{ amounts: [[1, 0], [null, 1], [4, 1]] }, "but it is null"],
    [{ amounts: [[0], [0], [0]] }, "every amount is 0"],
    [{ features: ["a"] }, "amounts[0] has 2 values, for 1 feature"],
    [{ features: ["é", "e\u0301"] }, "features[0] and features[1] are both"],
    [{ features: ["a", " "] }, "features[1] must be a name"],
    [{ ids: [1, 2] }, "costs has 3 values, but ids has 2 values"],
    [{ ids: [1, 2, 1] }, "ids[0] and ids[2] are both 1"],
    [{ ids: [1, 2, 2.5] }, "ids[2] must be a whole number"],
    [{ locks: ["free", 2, "out"] }, 'locks[1] must be "free", "in" or "out"'],
    [{ unit: "cells" }, "not every cost is 1"],
    [{ leaveOut: ["Feature 3"] }, "no such feature"],
    [{ x: [1, 2, 3] }, "Give y too"],
    [{ crs: 4326 }, "Give x and y too"],
    [{ x: [1, 2, NaN], y: [1, 2, 3] }, "x[2] must be a finite number"],
    [{ x: [-17, -17, -17], y: [145, 146, 147], crs: 4326 }, "Give longitude as x"],
    [{ x: [5e5, 5e5, 5e5], y: [7e6, 8e6, 9e6], crs: 4326 }, "Give the crs of these eastings"],
  ];
  for (const [change, message] of cases) {
    assertThrows(() => ta.createLandscape({ ...SMALL, ...change }), Error, message);
  }
  assertThrows(() => ta.createLandscape(), TypeError, "options go in braces");
});
