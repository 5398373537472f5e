import { assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import * as ta from "../../../mod.ts";
import { cellArea } from "../../../lib/geo/cells.ts";
import { grid } from "../../../lib/prepare/records/grid.ts";
import { bytes, DATA, fc, testWithData } from "../../support/helpers.ts";

async function gridOf(rows, options) {
  return ta.gridOccurrences(await ta.readOccurrences(bytes(`species;lat;lon\n${rows.join("\n")}`)), options);
}

Deno.test("a cell holds its south and west edges, as whole-number arithmetic on the decimals says", async () => {
  const resolutions = fc.constantFrom(1, 25, 100, 200, 500, 600, 700, 1000, 2500);
  const near = (limit) => fc.tuple(fc.integer({ min: -limit, max: limit }), fc.integer({ min: -1, max: 1 }));
  await fc.assert(
    fc.asyncProperty(resolutions, near(300), near(700), async (size, y, x) => {
      const [north, east] = [y, x].map(([cell, offset]) => cell * size + offset);
      fc.pre(north !== 0 || east !== 0);
      const { geometry } = await gridOf([`a;${(north / 1e4).toFixed(4)};${(east / 1e4).toFixed(4)}`], {
        resolution: size / 1e4,
      });
      assertAlmostEquals(geometry.y[0], (Math.floor(north / size) + 0.5) * size / 1e4, 1e-9);
      assertAlmostEquals(geometry.x[0], (Math.floor(east / size) + 0.5) * size / 1e4, 1e-9);
    }),
    { seed: 6, numRuns: 500 },
  );
});

Deno.test("edges are exact for minutes of arc, long numerals, the pole and the antimeridian", async () => {
  for (
    const [place, resolution, y, x] of [
      ["17°06'S;145°18'E", 0.1, -17.05, 145.35],
      ["-17.100000000000001;145.3", 0.1, -17.05, 145.35],
      ["-17.10000000000000000001;145.29999999999999999999", 0.1, -17.15, 145.25],
      ["90;180", 1, 89.5, -179.5],
      ["10°05'N;20.25", 1 / 12, 10.125, 20 + 7 / 24],
    ]
  ) {
    const { geometry } = await gridOf([`a;${place}`], { resolution });
    assertAlmostEquals(geometry.y[0], y, 1e-9, place);
    assertAlmostEquals(geometry.x[0], x, 1e-9, place);
  }
});

Deno.test("cell areas are those of the WGS 84 ellipsoid", async () => {
  assertAlmostEquals((await gridOf(["a;-17.05;145.01"], { resolution: 0.1 })).costs[0], 117.8163, 5e-5);
  assertAlmostEquals(cellArea(-90, 90, 360), 510_065_621.724, 0.001);
});

Deno.test("the order of the records and their repeats do not change the landscape", async () => {
  const rows = ["b;-17.05;145.01", "a;-17.06;145.02", "a;-18;146", "a;-18.00;146.01"],
    options = { resolution: 0.1, cost: "count" };
  const [first, second] = [await gridOf(rows, options), await gridOf(rows.toReversed(), options)];
  assertEquals([first.unitCount, first.featureCount, first.costs, first.holdings.features], [2, 2, [1, 1], [
    0,
    0,
    1,
  ]]);
  assertEquals({ ...first, inputs: [] }, { ...second, inputs: [] });
});

Deno.test("a grid needs a sensible resolution", async () => {
  const records = await ta.readOccurrences(bytes("species,lat,lon\na,1,2"));
  assertThrows(() => ta.gridOccurrences(records), TypeError, "resolution must be a cell size in degrees");
  assertThrows(() => ta.gridOccurrences(records, { resolution: 1000 }), RangeError, "degrees");
  assertThrows(
    () => ta.gridOccurrences(records, { resolution: Math.PI / 100 }),
    RangeError,
    "exact cell edges",
  );
});

testWithData("real records occupy the known numbers of cells", async () => {
  for (
    const [name, recordCount, speciesCount, cells] of [
      ["wet_tropics", 3680, 80, { 0.01: 1697, 0.05: 789, 0.1: 392 }],
      ["queensland", 30811, 283, { 0.01: 15139, 0.1: 5398 }],
      ["australia", 170684, 1000, { 0.01: 71723, 0.1: 25864 }],
    ]
  ) {
    const records = await ta.readOccurrences(`${DATA}/acacia/${name}.csv`);
    assertEquals([records.recordCount, records.speciesCount], [recordCount, speciesCount]);
    for (const [resolution, count] of Object.entries(cells)) {
      assertEquals(ta.gridOccurrences(records, { resolution: Number(resolution) }).unitCount, count);
    }
  }
});

Deno.test("a shifted grid has its edges exactly half a cell on", async () => {
  const rows = Array.from({ length: 300 }, (_, at) => `a,${((at * 10 - 1495) / 100).toFixed(2)},145.35`);
  const records = await ta.readOccurrences(bytes(`species,lat,lon\n${rows.join("\n")}`));
  const { x, y } = grid(records, { resolution: 0.1 }, { east: true, north: true }).geometry;
  assertEquals(y, rows.map((_, at) => (at - 149) / 10));
  assertEquals(x[0], 145.4);
  assertEquals(grid(records, { resolution: 0.1 }, { east: false, north: true }).geometry.x[0], 145.35);
});

Deno.test("cells that reach past a pole or 180° are costed as far as they go, so a whole grid is the Earth", () => {
  const rows = [];
  for (let lat = -89.5; lat < 90; lat++) {
    for (let lon = -179.5; lon < 180; lon++) rows.push({ species: "a", lat, lon });
  }
  const records = ta.createOccurrences(rows);
  for (const [resolution, shift] of [[7], [50], [10, { east: true, north: true }]]) {
    assertAlmostEquals(
      grid(records, { resolution }, shift).costs.reduce((a, b) => a + b),
      510_065_621.724,
      0.01,
    );
  }
});
