import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import * as ta from "../../../mod.ts";
import { narrow } from "../../../lib/prepare/records/narrow.ts";
import { DATA, folderWith, testWithData } from "../../support/helpers.ts";

const RECORDS = ta.createOccurrences(
  [["a", 1.5, 1.5], ["b", 1.5, 1.5], ["b", 5.5, 5.5], ["c", 1.5, 20.5]].map(([species, lat, lon]) => ({
    species,
    lat,
    lon,
  })),
);

const ring = (low, high) => [[low, low], [high, low], [high, high], [low, high], [low, low]];
const layer = (...rings) =>
  JSON.stringify({
    type: "FeatureCollection",
    features: [{ type: "Feature", properties: {}, geometry: { type: "Polygon", coordinates: rings } }],
  });

Deno.test("a cell that held only species that are left out is not a unit", () => {
  const landscape = ta.gridOccurrences(RECORDS, { resolution: 1, leaveOut: ["b"] });
  assertEquals([landscape.features, landscape.geometry.x, landscape.options.leaveOut], [["a", "c"], [
    1.5,
    20.5,
  ], ["b"]]);
  assertStringIncludes(Deno.inspect(landscape), "Left out, as asked: b (2 records)");
  assertThrows(
    () => ta.gridOccurrences(RECORDS, { resolution: 1, leaveOut: ["bb"] }),
    RangeError,
    'Did you mean "b"',
  );
  assert(narrow("test", RECORDS, {}) === RECORDS);
});

Deno.test("records outside a region, or in its holes, are left out and counted", () => {
  using folder = folderWith({
    "park.geojson": layer(ring(0, 10), ring(5, 6)),
    "far.geojson": layer(ring(40, 50)),
  });
  const landscape = ta.gridOccurrences(RECORDS, { resolution: 1, region: folder.file("park.geojson") });
  assertEquals([landscape.unitCount, landscape.features], [1, ["a", "b"]]);
  assertEquals([landscape.options.region, landscape.inputs.map(({ name }) => name)], ["park.geojson", [
    "park.geojson",
  ]]);
  assertStringIncludes(Deno.inspect(landscape), "Left out 2 records outside the region, park.geojson");
  assertThrows(
    () => ta.gridOccurrences(RECORDS, { resolution: 1, region: folder.file("far.geojson") }),
    RangeError,
    "none of the 4 records lies in the region",
  );
});

testWithData("a projected outline holds the records that GDAL finds in it", async () => {
  const records = await ta.readOccurrences(`${DATA}/acacia/queensland.csv`);
  assertEquals(
    narrow("test", records, { region: `${DATA}/outlines/south_east_queensland.gpkg` }).recordCount,
    3145,
  );
});
