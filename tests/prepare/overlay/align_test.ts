import { assert, assertAlmostEquals, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import * as ta from "../../../mod.ts";
import { sum } from "../../../lib/common/compare.ts";
import { testWithGdal } from "../../support/gdal.ts";
import { bytes, folderWith } from "../../support/helpers.ts";
import { amountsOf, asciiGrid, gdal, laidOut } from "../../support/rasters.ts";

const grid = (rows, place) => bytes(asciiGrid(rows, place));
const COST = grid([[1, 1, 1], [1, 1, 1]]);
const SHIFTED = grid([[4, 8], [2, null]], { west: 0.5 });

Deno.test("grids that differ by half a cell are an error that describes both", async () => {
  const { message } = await assertRejects(
    () => ta.readRasters(SHIFTED, { cost: grid([[1, 1], [1, 1]]) }),
    RangeError,
  );
  for (const part of ["over x 0 to 2 and y 0 to 2", "over x 0.5 to 2.5 and y 0 to 2", "{ align: true }"]) {
    assertStringIncludes(message, part);
  }
  const rounded = await ta.readRasters(grid([[1, 2, 3], [4, 5, 6]], { size: 1.0001 }), { cost: COST });
  assertEquals(amountsOf(rounded), [4, 5, 6, 1, 2, 3]);
});

Deno.test("equal numbers in different systems are different grids, and a missing system is not guessed", async () => {
  const text = asciiGrid([[1]], { west: 5e5, south: 7e6 });
  using folder = folderWith({ "a.asc": text, "a.prj": "28355", "b.asc": text, "b.prj": "28356" });
  await assertRejects(() => ta.readRasters(folder.path), RangeError, "(EPSG:28356)");
  await assertRejects(
    () => ta.readRasters([folder.file("a.asc"), COST], { align: true }),
    RangeError,
    "option crs",
  );
  const { notes } = await ta.readRasters(folder.file("a.asc"), { crs: 28356 });
  assertStringIncludes(notes[0], "Warning: The option crs was not used");
});

Deno.test("aligning shares amounts by area, and applies a threshold to the mean", async () => {
  const land = await ta.readRasters(SHIFTED, { cost: COST, align: true });
  assertEquals(laidOut(land, amountsOf(land)), [[2, 6, 4], [1, 1, 0]]);
  assertStringIncludes(land.notes.join(), "so its total is kept");
  for (const [threshold, expected] of [[6, [[0, 1, 1], [0, 0, 0]]], [2, [[1, 1, 1], [1, 1, 0]]]]) {
    const presences = await ta.readRasters(SHIFTED, { cost: COST, align: true, threshold });
    assertEquals(laidOut(presences, amountsOf(presences)), expected);
  }
});

Deno.test("an aligned lock must cover half a cell", async () => {
  const lockedIn = grid([[1, 1, 1, 0, 1, 1], [1, 1, 0, 0, 0, 0]], { size: 0.5, south: 1 });
  const land = await ta.readRasters(COST, { lockedIn, align: true });
  assertEquals(laidOut(land, land.locks), [["in", "free", "in"], ["free", "free", "free"]]);
});

Deno.test("what lies off the first layer's grid is reported", async () => {
  const { notes } = await ta.readRasters([grid([[1, 1], [1, 1]]), SHIFTED], { align: true });
  assertStringIncludes(notes.join(), "is not counted: 29% of layer 2");
});

Deno.test("longitudes from 0 to 360 meet those from −180 to 180", async () => {
  const cost = grid([[1, 1, 1, 1]], { west: -180, size: 90 });
  const land = await ta.readRasters(grid([[1, 2, 3, 4]], { size: 90 }), { cost, crs: 4326, align: true });
  assertEquals(amountsOf(land), [3, 4, 1, 2]);
});

testWithGdal("layers in other systems, or rotated, keep their totals and agree with gdalwarp", async () => {
  using folder = folderWith();
  const smooth = (columns, rows) => ({
    columns,
    rows,
    values: [
      Array.from({ length: columns * rows }, (_, at) => 9 + at % columns + 2 * Math.floor(at / columns)),
    ],
  });
  const cost = {
    file: "cost.tif",
    crs: "EPSG:3577",
    transform: [1.3e6, 1e4, 0, -1.7e6, 0, -1e4],
    columns: 30,
    rows: 30,
  };
  const layers = [
    { file: "degrees.tif", transform: [145, 0.02, 0, -16.5, 0, -0.02], ...smooth(50, 50) },
    { file: "zone.tif", crs: "EPSG:7855", transform: [3e5, 2000, 0, 8.15e6, 0, -2000], ...smooth(50, 50) },
    {
      file: "turned.tif",
      crs: "EPSG:3577",
      transform: [1.35e6, 1990, 200, -1.8e6, 200, -1990],
      ...smooth(50, 50),
    },
  ];
  await gdal("write", [cost, ...layers], folder.path);
  const warped = await gdal(
    "warp",
    layers.map(({ file }) => ({ file, like: cost.file, method: "average" })),
    folder.path,
  );
  for (const [at, { file, values }] of layers.entries()) {
    const options = { cost: folder.file(cost.file), align: true };
    assertAlmostEquals(
      sum(amountsOf(await ta.readRasters(folder.file(file), options))),
      sum(values[0]),
      1e-3,
    );
    // gdalwarp's weights are rough, so cells are compared only where its mean is clear of the threshold.
    const land = await ta.readRasters(folder.file(file), { ...options, threshold: 80 });
    const clear = laidOut(land, amountsOf(land)).flat().map((present, cell) => [present, warped[at][cell]])
      .filter(([, mean]) => mean > 0 && Math.abs(mean - 80) > 4);
    assert(clear.length > 80);
    assert(clear.filter(([present, mean]) => present !== Number(mean > 80)).length <= 2, file);
  }
});

testWithGdal("totals are kept on world maps, across their edges and over a pole", async () => {
  using folder = folderWith();
  const ones = (columns, rows) => ({ columns, rows, values: [Array(columns * rows).fill(1)] });
  const cases = [
    [
      { transform: [-180, 10, 0, 40, 0, -10], ...ones(36, 8) },
      { crs: "ESRI:54009", transform: [-19e6, 2e6, 0, 6e6, 0, -2e6], ...ones(19, 6) },
    ],
    [
      { crs: "EPSG:28355", transform: [3e5, 3e4, 0, 8.2e6, 0, -3e4], ...ones(9, 9) },
      { transform: [-180, 4, 0, 20, 0, -4], ...ones(90, 12) },
    ],
    [
      { crs: "EPSG:6933", transform: [-17367530.445, 17367530.445 / 36, 0, 1e5, 0, -1e5], ...ones(72, 2) },
      { transform: [-2.5, 5, 0, 5, 0, -5], ...ones(72, 2) },
    ],
    [
      { transform: [-180, 10, 0, -88, 0, -1], ...ones(36, 2) },
      { crs: "EPSG:3031", transform: [-25e4, 1e5, 0, 25e4, 0, -1e5], ...ones(5, 5) },
    ],
  ];
  const specs = cases.flatMap((
    [layer, cost],
    at,
  ) => [{ ...layer, file: `${at}.tif` }, { ...cost, file: `cost${at}.tif` }]);
  await gdal("write", specs, folder.path);
  for (const [at, [{ values }]] of cases.entries()) {
    const land = await ta.readRasters(folder.file(`${at}.tif`), {
      cost: folder.file(`cost${at}.tif`),
      align: true,
    });
    // The last case loses the few hundred metres round the pole, which are a wide band in degrees.
    assertAlmostEquals(
      sum(amountsOf(land)) / values[0].length,
      1,
      at < cases.length - 1 ? 2e-3 : 1e-2,
      `case ${at}`,
    );
  }
});
