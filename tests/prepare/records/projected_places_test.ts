import { assertAlmostEquals, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import * as ta from "../../../mod.ts";
import { readLines, warningsOf } from "../../support/records.ts";

/** From `gdaltransform -s_srs EPSG:28355 -t_srs EPSG:4283`, for 368500, 8128000. */
const [LONGITUDE, LATITUDE] = [145.765150425772, -16.927975468932];

Deno.test("eastings and northings land where GDAL puts them", async () => {
  for (
    const records of [
      await readLines(["species,Easting,Northing,lat,lon", "Alpha una,368500,8128000,1,2"], { crs: 28355 }),
      await readLines(["species;X (m);Y (m)", "Alpha una;368 500,0;8.128.000"], { crs: "EPSG:28355" }),
      await readLines(["Alpha una,368500,8128000"], { crs: 28355, species: 1, longitude: 2, latitude: 3 }),
      ta.createOccurrences([{ species: "Alpha una", x: 368500, y: 8128000 }], { crs: 28355 }),
    ]
  ) {
    assertAlmostEquals(records.longitudes[0], LONGITUDE, 1e-8);
    assertAlmostEquals(records.latitudes[0], LATITUDE, 1e-8);
    assertStringIncludes(records.notes.join(), "EPSG:28355");
  }
});

Deno.test("projected rows with no place are counted, and those that cannot be read are refused", async () => {
  const lines = [
    "species,x,y",
    "Alpha una,368500,8128000",
    "Alpha una,0,0",
    "Alpha una,,",
    "Alpha una,east,1",
  ];
  await assertRejects(() => readLines(lines, { crs: 28355 }), SyntaxError, 'line 5: the easting "east"');
  const { leftOut } = await readLines(lines, { crs: 28355, invalidRows: "skip" });
  assertEquals([leftOut.zeroCoordinates, leftOut.noCoordinates, leftOut.invalidCoordinates], [1, 1, 1]);
  await assertRejects(
    () => readLines(["species;x;y", "a;368.500;8128000"], { crs: 28355 }),
    SyntaxError,
    "decimal",
  );
});

Deno.test("a system that the rows contradict is refused, or warned of", async () => {
  await assertRejects(
    () => readLines(["species,x,y", "a,145.5,-17.5"], { crs: 28355 }),
    RangeError,
    "look like degrees",
  );
  const zones = await readLines(["species,zone,x,y", "a,55,368500,8128000", "a,56,368500,7128000"], {
    crs: 28355,
  });
  assertStringIncludes(warningsOf(zones), "the zone 56");
  assertEquals((await readLines(["species,x,y", "a,145.3,-17.1"], { crs: 4326 })).longitudes[0], 145.3);
});
