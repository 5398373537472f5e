import { assertAlmostEquals, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import * as ta from "../../../mod.ts";
import { zip } from "../../support/files.ts";
import { testWithGdal } from "../../support/gdal.ts";
import { bytes, folderWith } from "../../support/helpers.ts";
import { askGdal, box, geojson } from "../../support/layers.ts";
import { placesOf, warningsOf } from "../../support/records.ts";

const feature = (properties, type, coordinates) => ({
  type: "Feature",
  properties,
  geometry: type && { type, coordinates },
});
const POINTS = JSON.stringify({
  type: "FeatureCollection",
  features: [
    feature({ species: "Alpha una L.", year: 2020, count: 1 }, "Point", [145.25, -17.5, 300]),
    feature({ species: "Beta bina", year: 2021, count: 2 }, "MultiPoint", [[146, -18], [147, -19]]),
    feature({ species: "Beta bina", year: 2021, count: 0 }, "Point", [146, -20]),
    feature({ species: "Beta bina", year: 2021, count: 1 }, null),
    feature({ species: "Beta bina", year: 2021, count: 1 }, "LineString", [[146, -18], [147, -19]]),
  ],
});

Deno.test("each point of a layer is a record, read by the rules for a table", async () => {
  const records = await ta.readOccurrences(bytes(POINTS));
  assertEquals(placesOf(records), [[-17.5, 145.25], [-18, 146], [-19, 147]]);
  assertEquals([records.species, records.leftOut.absent, records.leftOut.noCoordinates], [
    ["Alpha una", "Beta bina"],
    1,
    2,
  ]);
  assertStringIncludes(warningsOf(records), "Passed over the lines");
  assertEquals((await ta.readOccurrences(bytes(POINTS), { where: { year: 2020 } })).species, ["Alpha una"]);
});

Deno.test("a table in an archive comes before the layer beside it, unless that is named", async () => {
  const archive = zip({ "records.csv": "species,lat,lon\nGamma tertia,1,2\n", "points.geojson": POINTS });
  assertEquals((await ta.readOccurrences(archive)).species, ["Gamma tertia"]);
  assertEquals((await ta.readOccurrences(archive, { layer: "points" })).recordCount, 3);
});

Deno.test("a layer with no points or no species is refused", async () => {
  for (
    const [data, options, words] of [
      [geojson([{ shape: box(0, 0, 1, 1), species: "Emu" }]), {}, "holds polygons, and no points"],
      [bytes(POINTS.replaceAll("species", "what")), {}, 'Name it with { species: "…" }'],
      [bytes(POINTS), { where: { year: 1999 } }, "no point meets the option where"],
      [bytes(POINTS), { latitude: "year" }, "the option latitude does not apply"],
    ]
  ) await assertRejects(() => ta.readOccurrences(data, options), Error, words);
});

testWithGdal("projected points that GDAL writes come back to their places", async () => {
  using folder = folderWith({ "points.geojson": POINTS });
  const files = {
    "one.shp": ["POINTZ", 2020],
    "several.shp": ["MULTIPOINT", 2021],
    "one.gpkg": ["POINTZ", 2020],
    "several.gpkg": ["MULTIPOINT", 2021],
  };
  await askGdal(
    `for name, (kind, year) in given.items():
    gdal.VectorTranslate(name, "points.geojson", dstSRS="EPSG:28355", geometryType=kind, where=f"year = {year}", limit=1)`,
    files,
    folder.file("."),
  );
  for (const [name, [, year]] of Object.entries(files)) {
    const expected = year === 2020 ? [-17.5, 145.25] : [-18, 146, -19, 147];
    const found = placesOf(await ta.readOccurrences(folder.file(name))).flat();
    assertEquals(found.length, expected.length, name);
    found.forEach((degrees, at) => assertAlmostEquals(degrees, expected[at], 1e-6));
  }
});
