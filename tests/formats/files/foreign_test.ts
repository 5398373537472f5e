import { assertRejects } from "@std/assert";
import * as ta from "../../../mod.ts";
import { ENCODINGS, zip } from "../../support/files.ts";

const raw = ENCODINGS["Windows-1252"];

Deno.test("a file that is not a table is named, with the reader that takes it", async () => {
  for (
    const [data, words] of [
      [zip({ "mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": "<a/>" }), ".ods"],
      [raw("II*\0\x08\0\0\0"), "GeoTIFF or other TIFF image, not a table. Read it with readRasters"],
      [raw("MM\0+\0\x08\0\0"), "readRasters"],
      [raw("ncols 2\r\nnrows 1\r\n1 2"), "ESRI ASCII grid"],
      [raw(`\x03\x7a\x05\x10\x01\0\0\0\x41\0\x0b\0${"\0".repeat(20)}`), ".dbf"],
      [zip({ "koala.tif": "" }), "readRasters"],
      [raw('<?xml version="1.0"?>\n<kml xmlns="">'), "KML"],
      [raw("<!DOCTYPE html><html>"), "a web page"],
    ]
  ) {
    for (const read of [ta.readCurve, ta.readOccurrences]) {
      await assertRejects(() => read(data), SyntaxError, words);
    }
  }
});

Deno.test("a layer is named by the reader of tables alone", async () => {
  for (
    const [data, words] of [
      [raw("\0\0\x27\x0a\0\0\0\0"), "a shapefile, not a table. Read polygons with readPlanningUnits"],
      [raw(`SQLite format 3\0${"\0".repeat(52)}GPKG`), "a GeoPackage"],
      [raw('{\n"type": "FeatureCollection", "features": []}'), "GeoJSON"],
      [zip({ "a/units.shp": "", "a/licence.txt": "Free to use." }), "a zipped shapefile"],
    ]
  ) await assertRejects(() => ta.readCurve(data), SyntaxError, words);
});
