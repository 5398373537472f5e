import { assertEquals, assertThrows } from "@std/assert";
import * as ta from "../../../mod.ts";
import { delimited } from "../../support/files.ts";
import { readLines } from "../../support/records.ts";

const ROWS = [
  { scientificName: "Alpha una L.", decimalLatitude: -17.125, decimalLongitude: 145.5, uncertainty: 1.234 },
  { scientificName: "Alpha una", decimalLatitude: "17°30'S", decimalLongitude: 1e-7, captive: false },
  { scientificName: "Alpha", decimalLatitude: -17, decimalLongitude: 145 },
  { scientificName: "Beta duo", decimalLatitude: NaN, decimalLongitude: null },
  { scientificName: "Beta duo", decimalLatitude: -17, decimalLongitude: 145, captive: true },
];

Deno.test("rows give the records that the same table gives from a file", async () => {
  const header = [...new Set(ROWS.flatMap(Object.keys))];
  const options = { title: "Mine", origin: "synthetic", maxUncertainty: 100 };
  const file = await readLines(
    [delimited([header, ...ROWS.map((row) => header.map((key) => row[key]))])],
    options,
  );
  const made = ta.createOccurrences(ROWS.values(), options);
  assertEquals({ ...made }, { ...file, inputs: [] });
  assertEquals([made.recordCount, made.species, made.origin], [2, ["Alpha una"], "synthetic"]);
  assertEquals(Object.isFrozen(ROWS[0]), false);
});

Deno.test("rows may be lists, with their columns given by position", () => {
  const records = ta.createOccurrences([["a", 1, 2]], { species: 1, latitude: 2, longitude: 3 });
  assertEquals([records.latitudes[0], records.longitudes[0]], [1, 2]);
});

Deno.test("bad rows get errors that name the row and the cause", () => {
  for (
    const [rows, Kind, words] of [
      ["records.csv", TypeError, "expected a list of rows"],
      [[], RangeError, "is empty"],
      [[ROWS[0], null], TypeError, "row 2 is null"],
      [[{ plant: "a", lat: 1, lon: 2 }], TypeError, 'no field for species among "plant"'],
      [[{ species: "a", lat: 145, lon: 2 }], RangeError, "createOccurrences: row 1: the latitude"],
    ]
  ) assertThrows(() => ta.createOccurrences(rows), Kind, words);
});
