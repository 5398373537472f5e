import { assertAlmostEquals, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { join } from "node:path";
import * as ta from "../../../mod.ts";
import { sum } from "../../../lib/common/compare.ts";
import { featureTotals } from "../../../lib/landscape/landscape.ts";
import { Kernel } from "../../../lib/runner/kernel.ts";
import { testWithGdal } from "../../support/gdal.ts";
import { bytes, DATA, folderWith, ROOT, testWithData } from "../../support/helpers.ts";
import { MODULE, printedBy } from "../../support/notebooks.ts";
import { amountsOf, asciiGrid, gdal, laidOut } from "../../support/rasters.ts";

const _ = null;
const grid = (rows, place) => bytes(asciiGrid(rows, place));
const said = ({ notes }) => notes.join("\n");
const count = (list, value) => list.filter((item) => item === value).length;

const A = grid([[0.5, _, 0], [2, 0.25, _], [_, _, 0.7]]);
const B = grid([[_, _, 1], [0, 3, _], [_, 0, _]]);
const COST = grid([[1, 2, _], [0, 5, 6], [7, _, 9]]);

Deno.test("units are the cells that have a cost, numbered from the south-west", async () => {
  const land = await ta.readRasters([A, B], { cost: COST });
  assertEquals(laidOut(land, land.ids), [[6, 7, _], [3, 4, 5], [1, _, 2]]);
  assertEquals(laidOut(land, land.costs), [[1, 2, _], [0, 5, 6], [7, _, 9]]);
  assertEquals(laidOut(land, amountsOf(land, 0)), [[0.5, 0, _], [2, 0.25, 0], [0, _, 0.7]]);
  assertEquals(laidOut(land, amountsOf(land, 1)), [[0, 0, _], [0, 3, 0], [0, _, 0]]);
  assertEquals([land.geometry.x[1], land.geometry.y[1]], [2.5, 0.5]);
  assertEquals([land.unit, land.presence, land.origin, land.holdings.amounts.length], [
    "cost",
    false,
    null,
    5,
  ]);
});

Deno.test("with no cost layer, units have a value, and cost their area or else 1", async () => {
  const counted = await ta.readRasters([A, B]);
  assertEquals([counted.unit, laidOut(counted, counted.costs)], ["cells", [[1, _, 1], [1, 1, _], [_, 1, 1]]]);
  assertStringIncludes(
    said(counted),
    "Warning: The rasters have no coordinate system, so every cell costs 1",
  );
  const measured = await ta.readRasters([A, B], { crs: 4326, title: "Mine", origin: "synthetic" });
  assertEquals([measured.unit, measured.title, measured.origin], ["km²", "Mine", "synthetic"]);
  // The published area of a degree square on the equator.
  assertAlmostEquals(measured.costs[0], 12308.46, 0.01);
  assertEquals((await ta.readRasters(A, { crs: 4326, cost: "count" })).unit, "cells");
  await assertRejects(() => ta.readRasters(A, { cost: "area" }), RangeError, "Give the option crs");
});

Deno.test("a threshold makes presences of the values that reach it", async () => {
  const present = async (threshold, feature, source = [A, B]) => {
    const land = await ta.readRasters(source, { threshold });
    assertEquals(land.presence, true);
    return laidOut(land, amountsOf(land, feature));
  };
  assertEquals(await present(0.5, 0), [[1, _, 0], [1, 0, _], [_, 0, 1]]);
  assertEquals(await present(0, 0), [[1, _, 0], [1, 1, _], [_, 0, 1]]);
  assertEquals(await present({ "layer 1": 0.1, "layer 2": 2 }, 1), [[0, _, 0], [0, 1, _], [_, 0, 0]]);
  assertEquals(await present(0.7, 0, grid([[Math.fround(0.7), 0.69999]])), [[1, 0]]);
  assertStringIncludes(
    said(await ta.readRasters(grid([[-2, 1]]), { threshold: 1 })),
    "Negative values were taken",
  );
  assertStringIncludes(
    said(await ta.readRasters([A, B], { threshold: 3 })),
    "No unit holds any of layer 1,",
  );
});

Deno.test("blocks sum costs and amounts, hold any presence, and are locked by half their cells", async () => {
  const lockedIn = grid([[1, 1, 1], [0, 0, 0], [0, 1, 0]]);
  const lockedOut = grid([[0, 0, 0], [1, 0, 1], [0, 0, 0]]);
  const land = await ta.readRasters(A, { cost: COST, aggregate: 2, lockedIn, lockedOut });
  assertEquals(laidOut(land, land.costs), [[8, 6], [7, 9]]);
  assertEquals(laidOut(land, amountsOf(land)), [[2.75, 0], [0, 0.7]]);
  assertEquals(laidOut(land, land.locks), [["in", "out"], ["free", "free"]]);
  assertEquals([land.geometry.grid.north, land.geometry.grid.cellWidth], [3, 2]);
  assertStringIncludes(said(land), "covers less than half of 1 unit");
  const presences = await ta.readRasters(A, { cost: COST, aggregate: 2, threshold: 0.5 });
  assertEquals(laidOut(presences, amountsOf(presences)), [[1, 0], [0, 1]]);
  const fine = await ta.readRasters([A, B], { crs: 4326 });
  assertAlmostEquals(
    sum((await ta.readRasters([A, B], { crs: 4326, aggregate: 2 })).costs),
    sum(fine.costs),
    1e-6,
  );
});

Deno.test("a cell that is locked both ways stays in, and is counted", async () => {
  const land = await ta.readRasters(grid([[1, 1, 1, 1]]), {
    lockedIn: grid([[1, 1, 0, _]]),
    lockedOut: grid([[0, 1, 2, _]]),
  });
  assertEquals(land.locks, ["in", "in", "out", "free"]);
  assertStringIncludes(said(land), "1 unit marked as both in and out");
  assertStringIncludes(said(land), "Every cell above 0 counts as locked out");
});

Deno.test("a region keeps the cells whose centre it holds, also across 180°", async () => {
  const region = (west, east) =>
    bytes(
      JSON.stringify({
        type: "Polygon",
        coordinates: [[[west, 0], [east, 0], [east, 1.6], [west, 1.6], [west, 0]]],
      }),
    );
  const ones = [[1, 1, 1], [1, 1, 1], [1, 1, 1]];
  const land = await ta.readRasters(grid(ones), { crs: 4326, region: region(0.6, 9) });
  assertEquals(laidOut(land, amountsOf(land)), [[_, _, _], [_, 1, 1], [_, 1, 1]]);
  const pacific = await ta.readRasters(grid(ones, { west: 179 }), { crs: 4326, region: region(-180, -179) });
  assertEquals(pacific.geometry.x, [180.5, 180.5]);
  await assertRejects(
    () => ta.readRasters(A, { region: region(0, 9) }),
    RangeError,
    "Give theirs as the option crs",
  );
  await assertRejects(
    () => ta.readRasters(A, { crs: 4326, region: region(20, 30) }),
    RangeError,
    "centre of no cell",
  );
});

Deno.test("a feature that is left out plays no part in the grid or the units", async () => {
  const land = await ta.readRasters([grid([[-1]]), A], { leaveOut: ["layer 1"] });
  assertEquals([land.features, land.unitCount, land.options], [["layer 2"], 5, { leaveOut: ["layer 1"] }]);
});

Deno.test("values and options that make no sense are refused, with the place and the remedy", async () => {
  for (
    const [source, options, message] of [
      [grid([[1, -0.5]]), {}, "the cell at x 1.5, y 0.5 holds -0.5, but an amount cannot be negative"],
      [grid([[1, 3.4e38]]), { threshold: 1 }, "cannot be so large. If that value means no data"],
      [grid([[1]]), { cost: grid([[-1]]) }, "a cost cannot be negative"],
      [grid([[1]]), { lockedOut: grid([[-1]]) }, "a lock cannot be negative"],
      [grid([[1]]), { cost: grid([[_]]) }, "there are no planning units"],
      [A, { threshold: 50 }, "No value reaches the threshold"],
      [A, { threshold: { "layer1": 1 } }, 'Did you mean "layer 1"?'],
      [[A, B], { threshold: { "layer 1": 1 } }, 'threshold has no value for "layer 2"'],
      [A, { aggregate: 1.5 }, "aggregate must be a whole number"],
      [grid([[1]], { size: 1e9 }), { crs: 3577 }, "has cells larger than the Earth"],
      [A, { crs: 12 }, "the code 12 is not known"],
      [grid([[1]], { west: 5e5 }), { crs: 4326 }, "which are not degrees"],
      [
        grid(Array(1001).fill(Array(1000).fill(1))),
        {},
        "planning units. Merge cells with the option aggregate",
      ],
    ]
  ) await assertRejects(() => ta.readRasters(source, options), Error, message);
  assertEquals((await ta.readRasters(grid([[1, -1]]), { cost: grid([[1, _]]) })).unitCount, 1);
});

testWithGdal("tiles and interleaved bands give the sums that GDAL's values do", async () => {
  using folder = folderWith();
  const spec = {
    file: "a.tif",
    bands: 3,
    columns: 70,
    rows: 50,
    noData: -1,
    options: "TILED=YES BLOCKXSIZE=16 BLOCKYSIZE=16",
  };
  const [{ bands }] = await gdal("write", [spec], folder.path);
  const land = await ta.readRasters(folder.path, { aggregate: 3 });
  bands.forEach((values, band) => {
    const blocks = laidOut(land, amountsOf(land, band));
    values.forEach((value, cell) =>
      blocks[Math.floor(cell / 70 / 3)][Math.floor(cell % 70 / 3)] -= value ?? 0
    );
    for (const left of blocks.flat()) assertAlmostEquals(left ?? 0, 0, 1e-9);
  });
});

testWithGdal("the cells of a rotated grid are polygons", async () => {
  using folder = folderWith();
  const spec = { file: "a.tif", columns: 2, rows: 1, values: [[1, 2]], crs: "EPSG:3577" };
  await gdal("write", [{ ...spec, transform: [0, 4000, 3000, 0, 3000, -4000] }], folder.path);
  const { geometry, costs } = await ta.readRasters(folder.path);
  assertEquals([costs, geometry.grid, geometry.x], [[25, 25], undefined, [3500, 7500]]);
  assertEquals(geometry.polygons[0], [[[3000, -4000, 7000, -1000, 4000, 3000, 0, 0, 3000, -4000]]]);
});

Deno.test("the example layers are marked synthetic, and give a curve", async () => {
  const land = await ta.readRasters(join(ROOT, "data/synthetic/maps/species"), {
    aggregate: 4,
    threshold: 1,
  });
  const { points } = await ta.buildCurve(land, { targets: [10, 50, 100], workers: 1 });
  const occupied = land.costs.filter((_cost, unit) =>
    land.holdings.starts[unit + 1] > land.holdings.starts[unit]
  );
  assertEquals([land.origin, points.at(-1).area], ["synthetic", sum(occupied)]);
});

Deno.test({
  name: "Stop ends a long read, and the kernel lives on",
  ignore: Deno.build.os === "windows",
  async fn() {
    using folder = folderWith({ "a.asc": asciiGrid(Array(700).fill(Array(700).fill(0))) });
    await using kernel = await Kernel.start(folder.path);
    await printedBy(kernel, `import * as ta from "${MODULE}";`);
    const code =
      `const reading = ta.readRasters(Array(2000).fill(Deno.readFileSync("a.asc"))).catch((e) => e.name);
      setTimeout(() => console.log("reading"), 500);
      const outcome = await reading;`;
    await kernel.execute(code, ({ type }) => type === "stream" && kernel.interrupt());
    assertEquals(await printedBy(kernel, "console.log(outcome)"), "AbortError");
  },
});

function readReal(place, files) {
  const folder = join(DATA, "rasters", place);
  const options = Object.entries(files).map(([option, name]) => [option, join(folder, name)]);
  return ta.readRasters(folder, Object.fromEntries(options));
}

testWithData("Washington's birds", async () => {
  const land = await readReal("washington", {
    cost: "wa_pu.tif",
    lockedIn: "wa_locked_in.tif",
    lockedOut: "wa_locked_out.tif",
  });
  const { unitCount, locks, featureCount, holdings: { amounts } } = land;
  assertEquals([unitCount, count(locks, "in"), count(locks, "out"), featureCount, amounts.length], [
    10757,
    555,
    1399,
    396,
    1524357,
  ]);
  assertAlmostEquals(sum(land.costs), 174969.816, 5e-4);
  assertAlmostEquals(sum(amounts), 39585.214, 5e-4);
});

testWithData("Victoria's layers of two bits", async () => {
  const land = await readReal("victoria", { cost: "vic_cost.tif", lockedIn: "vic_pa.tif" });
  const { unitCount, locks, featureCount, holdings: { amounts }, presence } = land;
  assertEquals([unitCount, count(locks, "in"), featureCount, count(amounts, 1), presence], [
    12988,
    1958,
    306,
    1404554,
    true,
  ]);
  assertAlmostEquals(sum(land.costs), 153336.213, 5e-4);
});

testWithData("the koala models", async () => {
  const land = await readReal("koala", {
    cost: "cost_hfp2013.tif",
    lockedIn: "protected_areas.tif",
    lockedOut: "urban_centers.tif",
  });
  assertEquals([land.unitCount, sum(land.costs), count(land.locks, "in"), count(land.locks, "out")], [
    2333,
    23874,
    108,
    93,
  ]);
  assertEquals([...featureTotals(land)].map((total) => total.toFixed(4)), ["796.7406", "914.3950"]);
});

testWithData(
  "Queensland's models are on two grids",
  () =>
    assertRejects(
      () => readReal("queensland", {}),
      RangeError,
      "Koala_GLM.tif has 556 × 550 cells of 0.08333333333",
    ),
);
