import { assertEquals, assertMatch, assertStringIncludes, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as ta from "../../../mod.ts";
import { Finder } from "../../../lib/formats/files/find.ts";
import { readGeoJson } from "../../../lib/formats/geojson/read_geojson.ts";
import { addGeometryBlob } from "../../../lib/formats/geopackage/wkb.ts";
import { ShapeList } from "../../../lib/formats/layer/contents.ts";
import { openLayer } from "../../../lib/formats/layer/layer.ts";
import { planeArea } from "../../../lib/geo/shapes.ts";
import { bytes, folderWith, mustRun, ROOT } from "../../support/helpers.ts";
import { box, geojson, notesOf } from "../../support/layers.ts";

const fault = (name) => join(ROOT, "tests/fixtures/faults/formats", name);

Deno.test("a name that is not one plain code is passed on unchanged", () => {
  const systemsOf = (name) => {
    const data = geojson([{ shape: box(0, 0, 1, 1) }], { crs: { type: "name", properties: { name } } });
    return readGeoJson(new Finder("test").file(data), {}).systems;
  };
  const address = "http://www.opengis.net/def/crs";
  for (const name of ["urn:ogc:def:crs:EPSG:6.3:3577", "EPSG:3577", `${address}/EPSG/0/3577`]) {
    assertEquals(systemsOf(name), [3577]);
  }
  for (
    const name of [
      "urn:ogc:def:crs,crs:EPSG::27700,crs:EPSG::5701",
      "urn:ogc:def:crs,crs:OGC:1.3:CRS84,crs:EPSG::5773",
      "EPSG:27700+5701",
      "EPSG:27700+EPSG:5701",
      `${address}-compound?1=${address}/EPSG/0/27700&2=${address}/EPSG/0/5701`,
    ]
  ) assertEquals(systemsOf(name), [name]);
});

Deno.test("an edge that may go either way gets a warning, which the option edges settles", async () => {
  const file = fault("wide_box.geojson");
  const read = (region) => ta.readRasters(fault("world.tif"), { region, amounts: "plain" });
  const [unsaid, straight, short] = [
    await read(file),
    await read({ file, edges: "straight" }),
    await read({ file, edges: "short" }),
  ];
  // Cells of 10° in 14 rows, and in 34 columns or the other 2.
  assertEquals([unsaid.unitCount, straight.unitCount, short.unitCount], [14 * 2, 14 * 34, 14 * 2]);
  assertMatch(notesOf(unsaid), /Warning: In 1 row of wide_box.geojson.*edges: "short".*edges: "straight"/);
  assertEquals(/Warning/.test(notesOf(straight) + notesOf(short)), false);

  const wide = geojson([{ shape: box(-100, 0, 100, 1) }]);
  const areaOf = (edges) => planeArea(openLayer("test", { file: wide, edges }).shapes[0]);
  assertEquals([undefined, "straight", "short"].map(areaOf), [200, 200, 160]);
});

Deno.test("nested collections are read up to a limit, in GeoJSON and in WKB", () => {
  const square = '{"type":"Polygon","coordinates":[[[0,0],[2,0],[2,2],[0,2]]]}';
  const nested = (depth) =>
    bytes('{"type":"GeometryCollection","geometries":['.repeat(depth) + square + "]}".repeat(depth));
  assertEquals(planeArea(openLayer("test", nested(1000)).shapes[0]), 4);
  const past = "row 1, is past the limit of 1,000 collections";
  assertThrows(() => openLayer("test", nested(20000)), RangeError, `the given data, ${past}`);
  const attribute = `{"geometry":${square},"properties":{"a":${'{"0":'.repeat(1e5)}1${"}".repeat(1e5)}}}`;
  assertThrows(
    () => openLayer("test", bytes(attribute)),
    RangeError,
    "the given data, row 1: an attribute is nested",
  );

  const list = new ShapeList("a.gpkg");
  list.startRow();
  const blob = Buffer.from(`4750000100000000${"010700000001000000".repeat(20000)}`, "hex");
  assertThrows(() => addGeometryBlob(blob, list), RangeError, `a.gpkg, ${past}`);
});

Deno.test("GeoJSON that would overfill the heap is refused by name, and where or more memory lets it be read", async () => {
  const sawtooth = Array.from({ length: 12000 }, (_, at) => `[${at},${1 + at % 2}]`).join();
  const features = Array.from(
    { length: 100 },
    (_, row) =>
      `{"properties":{"row":${row},"coordinates":[[1000,2000],[3000,4000]],"é":"\\"coordinates\\":["},` +
      `"geometry":{"type":"Polygon","coordinates" : [[${sawtooth},[11999,0],[0,0]]]}}`,
  );
  using folder = folderWith({
    "big.geojson": `{"features":[${features}]}`,
    "read.ts": `import { openLayer } from "${pathToFileURL(join(ROOT, "lib/formats/layer/layer.ts"))}";
      import { planeArea } from "${pathToFileURL(join(ROOT, "lib/geo/shapes.ts"))}";
      for (const where of [undefined, { row: [3, 99] }]) {
        try {
          const { shapes, fields } = openLayer("test", { file: Deno.args[0], where });
          console.log(planeArea(shapes.flat()), fields.map(({ values }) => values.at(-1)).join(" "));
        } catch (error) {
          console.log(error.message);
        }
      }`,
  });
  const readWith = async (flag) => {
    const args = ["run", "--allow-read", flag, folder.file("read.ts"), folder.file("big.geojson")];
    return (await mustRun(Deno.execPath(), args, { env: { NO_COLOR: "1" } })).out.split("\n");
  };
  const rowsRead = (count) => `${count * 1.5 * 11999} 99 [[1000,2000],[3000,4000]] "coordinates":[`;
  const [refusal, picked] = await readWith("--v8-flags=--max-old-space-size=40,--max-semi-space-size=1");
  assertStringIncludes(refusal, "big.geojson, with 1,200,200 vertices, is past the limit of");
  assertEquals(picked, rowsRead(2));
  assertEquals((await readWith(/--v8-flags=\S+\d/.exec(refusal)[0]))[0], rowsRead(100));
});
