import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import * as ta from "../../mod.ts";
import { info, noted, notesOf, warning } from "../../lib/common/notes.ts";
import { bytes, folderWith, ROOT } from "../support/helpers.ts";
import { gridGeometry, polygonGeometry, square } from "../support/maps.ts";

const VERSION_2 = Deno.readTextFileSync(`${ROOT}/tests/fixtures/curve_version_2.json`);

const FRAME = {
  west: 1_400_000.1,
  north: -1_900_000,
  cellWidth: 4000,
  cellHeight: 2500,
  columns: 3,
  rows: 2,
};
const GRID = gridGeometry(FRAME, 3577, [4, 0, 2]);
const POLYGONS = polygonGeometry([[[square(0, 0, 4), square(1, 1, 1 / 3)]], [], [[square(5, 0, 1)]]], 4283);
const NOTES = [warning("datum shift", "Warning: it is off.", "not shifted"), {
  ...info("a", "B."),
  inherited: true,
}];

function curveWith(geometry, title = "Plots") {
  const landscape = ta.createLandscape({ costs: [1, 2, 3], amounts: [[1], [0.5], [2]], title });
  return ta.buildCurve({ ...landscape, geometry, ...noted(NOTES) }, { targets: [20, 90] });
}

const withoutDetails = (name, value) => name === "noteDetails" ? undefined : value;

async function textOf(curve) {
  using folder = folderWith();
  await ta.saveCurve(curve, folder.file("c.json"));
  return Deno.readTextFileSync(folder.file("c.json"));
}

Deno.test("grids, polygons, unknown centres and the details of notes come back as they were", async () => {
  for (const geometry of [GRID, POLYGONS]) {
    const curve = await curveWith(geometry);
    const back = await ta.readCurve(bytes(await textOf(curve)));
    assertEquals(back, curve);
    assertEquals(notesOf(back.landscape), NOTES);
    assertEquals(notesOf(back), notesOf(curve));
    assertEquals(Deno.inspect(back), Deno.inspect(curve));
  }
});

Deno.test("a file of format version 2 opens whole", async () => {
  const curve = await ta.readCurve(bytes(VERSION_2));
  const { format: _format, version, ...fields } = JSON.parse(VERSION_2, withoutDetails);
  assertEquals([version, JSON.parse(JSON.stringify(curve, withoutDetails))], [2, fields]);
  assertEquals(curve.landscape.geometry.x, [1_402_000, NaN, 1_410_000]);
  assertEquals(notesOf(curve.landscape).map(({ severity, label }) => [severity, label]), [
    ["info", undefined],
    ["warning", "some units have no outline"],
  ]);
  assert(notesOf(curve).every(({ inherited }) => inherited));
  assertStringIncludes(ta.plotNetwork(curve).caption, "EPSG:3577");
});

Deno.test("damage to a geometry or to notes is refused by the name of the field", async () => {
  const [grid, polygons] = [await textOf(await curveWith(GRID)), await textOf(await curveWith(POLYGONS))];
  const cases = [
    [grid, "geometry.grid.cells", ({ geometry }) => geometry.grid.cells[0] = 6],
    [grid, "geometry.grid.cells", ({ geometry }) => geometry.grid.cells[0] = 2],
    [grid, "geometry.grid.cellHeight", ({ geometry }) => geometry.grid.cellHeight *= -1],
    [grid, "geometry.grid.columns", ({ geometry }) => geometry.grid.columns = 2.5],
    [grid, "geometry.x", ({ geometry }) => geometry.x[1] = null],
    [grid, "geometry.crs", ({ geometry }) => geometry.crs.definition = "+proj=nothing"],
    [grid, "geometry.crs", ({ geometry }) => geometry.degrees = true],
    [polygons, "geometry.y", ({ geometry }) => geometry.y[0] = null],
    [polygons, "geometry.polygons", ({ geometry }) => geometry.polygons.pop()],
    [polygons, "geometry.polygons", ({ geometry }) => geometry.polygons[0][0][1].pop()],
    [polygons, "geometry.polygons", ({ geometry }) => geometry.polygons[0][0][0][0] = 9],
    [polygons, "geometry.polygons", ({ geometry }) => geometry.polygons[2] = [[]]],
    [polygons, "noteDetails", ({ notes }) => notes.pop()],
    [polygons, "noteDetails", ({ noteDetails }) => noteDetails[0].severity = "grave"],
  ];
  for (const [text, field, damage] of cases) {
    const saved = JSON.parse(text);
    damage(saved.landscape);
    await assertRejects(
      () => ta.readCurve(bytes(JSON.stringify(saved))),
      SyntaxError,
      `landscape.${field} is`,
    );
  }
});

Deno.test("a curve that would be too large to open again is not written", async () => {
  const curve = await curveWith(null, "x".repeat(ta.LIMITS.wholeFileBytes / 2));
  using folder = folderWith();
  await assertRejects(() => ta.saveCurve(curve, folder.file("c.json")), RangeError, "Save the curve as .csv");
  assertEquals([...Deno.readDirSync(folder.path)], []);
});
