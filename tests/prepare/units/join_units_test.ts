import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import * as ta from "../../../mod.ts";
import { joinUnits } from "../../../lib/prepare/units/join_units.ts";
import { DATA, testWithData } from "../../support/helpers.ts";
import { box, geojson, notesOf } from "../../support/layers.ts";

const UNITS = ta.createLandscape({
  costs: [1, 1, 1],
  amounts: [[1], [1], [1]],
  x: [1.5, 2.5, 3.5],
  y: [0.5, 0.5, 0.5],
  crs: 4326,
});
const square = (west) => box(west, 0, west + 1, 1);

Deno.test("outlines are joined by id, and ids on one side only are reported", () => {
  const layer = geojson(
    [[2, 1], [9, 2], [1, 3], [2, 4]].map(([id, fid]) => ({ shape: square(id), fid, PUID: `${id}` })),
  );
  const joined = joinUnits("test", UNITS, layer);
  assertEquals(joined.geometry.polygons, [square(1), [...square(2), ...square(2)], []]);
  assertEquals([joined.geometry.x, joined.geometry.crs.epsg, joined.inputs.length], [
    [1.5, 2.5, 3.5],
    4326,
    1,
  ]);
  for (
    const text of [
      'its column "PUID"',
      "no polygon for 1 unit: 3.",
      'is no unit\'s: "9".',
      "share an id, for 1 unit: 2.",
    ]
  ) {
    assertStringIncludes(notesOf(joined), text);
  }
  assertStringIncludes(
    notesOf(joinUnits("test", UNITS, layer, "fid")),
    "lie outside the polygon with the same id",
  );
});

Deno.test("a layer with no matching ids is refused", () => {
  const layer = (name) => geojson([{ shape: square(1), [name]: 70 }]);
  assertThrows(
    () => joinUnits("test", UNITS, layer("id")),
    SyntaxError,
    "holds 70, and none of the unit ids 1, 2 and 3",
  );
  assertThrows(() => joinUnits("test", UNITS, layer("n")), SyntaxError, 'no column of unit ids among "n"');
});

testWithData("both reef projects find their polygons, round their own xloc and yloc", async () => {
  for (
    const [project, layer, id] of [["reef_653", "hex_planning_units", "FID"], ["reef_321", "reefs", "pu_id"]]
  ) {
    const landscape = await ta.readMarxan(`${DATA}/marxan/${project}`);
    const joined = joinUnits("test", landscape, `${DATA}/polygons/reef/${layer}.shp`);
    assertEquals(joined.notes.slice(landscape.notes.length), [
      `Outlines are from ${layer}.shp, joined by its column "${id}".`,
    ]);
  }
});
