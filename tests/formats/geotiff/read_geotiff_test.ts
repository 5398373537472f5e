import { assert, assertAlmostEquals, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { Buffer } from "node:buffer";
import { join } from "node:path";
import * as ta from "../../../mod.ts";
import { transformer, WGS84 } from "../../../lib/geo/crs/crs.ts";
import { pointAt } from "../../../lib/geo/grid.ts";
import { testWithGdal } from "../../support/gdal.ts";
import { folderWith, ROOT, seededRandom } from "../../support/helpers.ts";
import { gdal, readWhole } from "../../support/rasters.ts";

const TILES = "TILED=YES BLOCKXSIZE=16 BLOCKYSIZE=16";
const TYPES = ["Byte", "UInt16", "Int16", "UInt32", "Int32", "UInt64", "Int64", "Float32", "Float64"];
const LAYOUTS = ["BLOCKYSIZE=5", "BLOCKYSIZE=5 INTERLEAVE=BAND", TILES, `${TILES} INTERLEAVE=BAND`];
const ORDERS = ["ENDIANNESS=LITTLE", "ENDIANNESS=BIG"];

/** Has GDAL write the files, and gives for each what we read, what GDAL reads, and its description. */
async function bothWays(specs) {
  using folder = folderWith();
  const named = specs.map((spec, at) => ({ file: `${at}.tif`, seed: at, ...spec }));
  const answers = await gdal("write", named, folder.path);
  const results = [];
  for (const [at, spec] of named.entries()) {
    const label = JSON.stringify(spec);
    const ours = await readWhole(folder.file(spec.file)).catch((cause) =>
      Promise.reject(new Error(label, { cause }))
    );
    results.push([ours, answers[at], label]);
  }
  return results;
}

async function assertSameValues(specs) {
  for (const [ours, theirs, label] of await bothWays(specs)) {
    assert(theirs.bands[0].some((value) => value > 0), `${label} is blank`);
    assertEquals(ours.values, theirs.bands, label);
  }
}

testWithGdal(
  "every sample type, layout and byte order gives GDAL's values",
  () =>
    assertSameValues(TYPES.flatMap((type) =>
      LAYOUTS.flatMap((layout) =>
        ORDERS.map((order, at) => ({
          type,
          bands: 3,
          noData: 7,
          least: type.startsWith("Int") ? -30000 : 0,
          options: `${layout} ${order} BIGTIFF=${(at + LAYOUTS.indexOf(layout)) % 2 ? "YES" : "NO"}`,
        }))
      )
    )),
);

testWithGdal(
  "samples of 1 to 31 bits, and half floats, give GDAL's values",
  () =>
    assertSameValues(LAYOUTS.flatMap((layout, at) => [
      ...[1, 2, 3, 4, 7, 9, 12, 17, 24, 31].map((bits) => ({
        type: ["Byte", "UInt16", "UInt32", "UInt32"][bits >> 3],
        most: 2 ** bits - 1,
        bands: 5,
        options: `NBITS=${bits} ${layout} ${ORDERS[at % 2]} COMPRESS=ZSTD`,
      })),
      { bands: 2, options: `NBITS=16 ${layout} ${ORDERS[at % 2]}` },
    ])),
);

testWithGdal("every compression and predictor gives GDAL's values", () =>
  assertSameValues([
    ...["LZW", "DEFLATE", "ZSTD", "PACKBITS", "LERC", "LERC_DEFLATE", "LERC_ZSTD"].flatMap((method) =>
      LAYOUTS.flatMap((layout) =>
        ["Byte", "Int16", "Float32"].map((type) => ({
          type,
          bands: 2,
          options: `COMPRESS=${method} ${layout}`,
        }))
      )
    ),
    ...TYPES.flatMap((type) =>
      ORDERS.flatMap((order) =>
        [TILES, "INTERLEAVE=BAND"].map((layout) => ({
          type,
          bands: 3,
          options: `COMPRESS=LZW PREDICTOR=2 ${order} ${layout}`,
        }))
      )
    ),
    ...["Float32", "Float64"].flatMap((type) =>
      LAYOUTS.map((layout) => ({ type, bands: 3, options: `COMPRESS=DEFLATE PREDICTOR=3 ${layout}` }))
    ),
    { options: "COMPRESS=LERC", noData: "nan" },
    // One large strip fills the table of LZW codes many times.
    { type: "Byte", most: 3, columns: 400, rows: 300, options: "COMPRESS=LZW BLOCKYSIZE=300" },
  ]));

testWithGdal(
  "no data, sparse tiles, masks, overviews and scaling give GDAL's values",
  () =>
    assertSameValues([
      ...["nan", "-inf", "inf", -9999, -3.4e38, -3.4028234663852886e38, 0.1, 0].map((noData) => ({ noData })),
      { type: "Float64", noData: -1.7976931348623157e308 },
      { type: "Byte", noData: 255 },
      { type: "Int32", noData: -2147483648 },
      { noData: -9999, options: "NBITS=16" },
      { blankCorner: true, noData: -9999, options: `SPARSE_OK=TRUE ${TILES}` },
      { blankCorner: true, options: `SPARSE_OK=TRUE ${TILES}` },
      { mask: "internal", bands: 2, options: TILES },
      { mask: "internal", overviews: true },
      { mask: "beside", bands: 2 },
      { type: "Byte", bands: 2, alpha: true, options: "ALPHA=YES" },
      // GDAL takes the fourth of these species for transparency.
      { type: "Byte", bands: 4, most: 1, options: "PHOTOMETRIC=RGB ALPHA=YES", ignoreMask: true },
      { overviews: true, bands: 2 },
      { driver: "COG", columns: 300, rows: 200, options: "BLOCKSIZE=128", noData: -1 },
      { type: "Int16", noData: -1, scale: 0.001, offset: 2, bands: 2 },
      { type: "Int16", noData: -1, scale: 0.25, offset: 0, options: "PROFILE=BASELINE" },
    ]),
);

testWithGdal("grids are placed as GDAL places them", async () => {
  const rotated = [145, 0.08, 0.06, -16, 0.06, -0.08];
  const specs = [
    {},
    { metadata: { AREA_OR_POINT: "Point" } },
    { transform: rotated },
    { transform: rotated, metadata: { AREA_OR_POINT: "Point" } },
    { options: "PROFILE=BASELINE" },
    { transform: [0, 10, 0, 90, 0, -10], columns: 36, rows: 18 },
  ];
  for (const [{ grid }, { transform }, label] of await bothWays(specs)) {
    const { x, xPerColumn, xPerRow, y, yPerColumn, yPerRow } = grid.affine;
    [x, xPerColumn, xPerRow, y, yPerColumn, yPerRow].forEach((value, at) =>
      assertAlmostEquals(value, transform[at], 1e-12, label)
    );
    assertEquals(grid.crs.epsg, 4326, label);
  }
});

testWithGdal("a grid with south at the top is turned over, and one past 180° moves west", async () => {
  const [[southUp, { bands }], [eastern]] = await bothWays([
    { columns: 2, rows: 3, transform: [145, 1, 0, -19, 0, 1] },
    { transform: [200, 1, 0, 30, 0, -1] },
  ]);
  assertEquals(pointAt(southUp.grid.affine, 2, 3), [147, -19]);
  assertEquals(southUp.values[0], [4, 5, 2, 3, 0, 1].map((cell) => bands[0][cell]));
  assertEquals(eastern.grid.affine.x, -160);
});

testWithGdal("a world file and a .prj place a plain TIFF", async () => {
  using folder = folderWith();
  const spec = { file: "a.tif", transform: [5e5, 30, 0, 7e6, 0, -30], options: "PROFILE=BASELINE TFW=YES" };
  await gdal("write", [spec], folder.path);
  Deno.removeSync(folder.file("a.tif.aux.xml"));
  Deno.writeTextFileSync(folder.file("a.PRJ"), "EPSG:28356\n");
  const { grid, inputs } = await readWhole(folder.file("a.tif"));
  assertEquals([pointAt(grid.affine, 1, 1), grid.crs.epsg], [[500030, 6999970], 28356]);
  assertEquals(inputs.map(({ name }) => name), ["a.tif", "a.tfw", "a.PRJ"]);
  Deno.removeSync(folder.file("a.tfw"));
  await assertRejects(() => readWhole(folder.file("a.tif")), RangeError, "does not say where its cells lie");
});

testWithGdal("coordinate systems in GeoTIFF keys put cells where GDAL puts them", async () => {
  const systems = [
    ...["EPSG:3577", "EPSG:7856", "EPSG:2263", "EPSG:3857", "EPSG:6933", "EPSG:2048", "EPSG:3577+5711"],
    ...["ESRI:54009", "ESRI:54012", "ESRI:54017", "ESRI:102003", "+proj=eqearth +lon_0=150 +datum=WGS84"],
    "+proj=laea +lat_0=45 +lon_0=-100 +R=6370997",
    "+proj=aea +lat_0=0 +lon_0=146 +lat_1=-13 +lat_2=-26 +x_0=1000 +y_0=2000 +ellps=GRS80",
    "+proj=aea +lat_0=-10 +lon_0=20 +lat_1=0 +lat_2=-26 +datum=WGS84",
    "+proj=lcc +lat_0=40 +lon_0=-74 +lat_1=41 +lat_2=43 +x_0=300000 +y_0=1000 +datum=NAD83 +units=us-ft",
    "+proj=lcc +lat_0=18 +lat_1=18 +lon_0=-77 +k=0.999 +x_0=250000 +datum=WGS84 +units=km",
    "+proj=utm +zone=55 +south +ellps=aust_SA +towgs84=-134,-48,149",
    "+proj=utm +zone=33 +ellps=GRS80",
    "+proj=tmerc +lat_0=3 +lon_0=11 +k=0.99 +x_0=1000 +datum=WGS84 +to_meter=2",
    "+proj=merc +lat_ts=-41 +lon_0=100 +datum=WGS84",
    "+proj=merc +k=0.997 +lon_0=110 +datum=WGS84",
    "+proj=stere +lat_0=-90 +lat_ts=-70 +lon_0=30 +datum=WGS84",
    "+proj=stere +lat_0=90 +k=0.99 +lon_0=-40 +datum=WGS84",
    "+proj=sterea +lat_0=52 +lon_0=5 +k=0.9999 +datum=WGS84",
    "+proj=sinu +R=6371007.181",
    "+proj=cea +lat_ts=20 +lon_0=10 +datum=WGS84",
    "+proj=eqc +lat_ts=20 +lon_0=10 +R=6371000",
    "+proj=aeqd +lat_0=-20 +lon_0=140 +datum=WGS84",
    "+proj=eqdc +lat_0=-20 +lon_0=140 +lat_1=-10 +lat_2=-30 +datum=WGS84",
    "+proj=omerc +lat_0=4 +lonc=115 +alpha=53 +gamma=52 +k=0.9998 +x_0=5000 +y_0=4000 +ellps=GRS80",
    "+proj=omerc +no_uoff +lat_0=4 +lonc=115 +alpha=53 +gamma=52 +k=0.9998 +ellps=GRS80",
    "+proj=poly +lat_0=0 +lon_0=-54 +ellps=GRS80",
    "+proj=cass +lat_0=10 +lon_0=-61 +ellps=GRS80",
  ].map((crs) => ({
    crs,
    transform: crs.includes("=km") ? [300, 1, 0, 200, 0, -1] : [3e5, 10, 0, 2e5, 0, -10],
  }));
  const specs = [
    ...systems,
    ...systems.slice(0, 3).map((spec) => ({ ...spec, options: "GEOTIFF_KEYS_FLAVOR=ESRI_PE" })),
    ...systems.slice(0, 3).map((spec) => ({ ...spec, options: "GEOTIFF_VERSION=1.1" })),
    ...[
      "EPSG:4283",
      "EPSG:7844",
      "+proj=longlat +ellps=GRS80",
      "+proj=longlat +ellps=intl +towgs84=-87,-98,-121",
    ]
      .map((crs) => ({ crs })),
  ];
  const wrong = [];
  for (
    const [{ grid }, { place }, label] of await bothWays(
      specs.map((spec) => ({ ...spec, columns: 2, rows: 2 })),
    )
  ) {
    const [longitude, latitude] = grid.crs
      ? transformer(grid.crs, WGS84)(...pointAt(grid.affine, 0.5, 0.5))
      : [];
    if (!(Math.hypot(longitude - place[0], latitude - place[1]) < 1e-6)) wrong.push([label, grid.crs, place]);
  }
  assertEquals(wrong, []);
});

testWithGdal("a system that cannot be used is named, and cells are then counted", async () => {
  using folder = folderWith();
  await gdal(
    "write",
    [{ file: "a.tif", crs: "ESRI:54042", transform: [0, 1e4, 0, 0, 0, -1e4] }],
    folder.path,
  );
  const { unit, notes } = await ta.readRasters(folder.file("a.tif"));
  assertEquals(unit, "cells");
  assertStringIncludes(
    notes[0],
    "Warning: The coordinate system of a.tif cannot be used, because its projection, Winkel",
  );
});

testWithGdal(
  "band names and the mark of synthetic data are read",
  async () => {
    const names = ['Ñandú <juvenile> & "chick"', "R&amp;D"];
    const results = await bothWays([
      { bands: 2, names, metadata: { TIFFTAG_IMAGEDESCRIPTION: "Synthetic layers" } },
      { bands: 2, names, metadata: { SOURCE: "Synthetic" } },
      { bands: 2, names, metadata: { SOURCE: "Not synthetic" } },
      { bands: 2, names, metadata: { SOURCE: "Synthetic Aperture Radar" } },
    ]);
    for (const [{ bands }, , label] of results) assertEquals(bands, names, label);
    assertEquals(results.map(([{ synthetic }]) => synthetic), [true, true, false, false]);
  },
);

testWithGdal("unsupported files are refused by name and kind", async () => {
  using folder = folderWith({ "empty.tif": "", "table.tif": "a,b\n1,2\n", "page.tif": "<!DOCTYPE html>" });
  const written = [
    [{ file: "jpeg.tif", type: "Byte", options: "COMPRESS=JPEG" }, "is compressed with JPEG"],
    [
      { file: "fax.tif", type: "Byte", most: 1, options: "NBITS=1 COMPRESS=CCITTFAX4" },
      "is compressed with CCITT",
    ],
    [{ file: "lzma.tif", options: "COMPRESS=LZMA" }, "is compressed with LZMA"],
    [{ file: "complex.tif", type: "CFloat32", ignoreMask: true }, "has complex"],
    [{ file: "a.img", driver: "HFA" }, "is an Erdas Imagine file"],
    [{ file: "a.nc", driver: "netCDF" }, "is a netCDF or HDF file"],
    [{ file: "a.png", driver: "PNG", type: "Byte" }, "is a picture"],
    [
      { file: "metres.tif", transform: [5e5, 30, 0, 7e6, 0, -30], crs: "EPSG:4326" },
      "is said to be in WGS 84",
    ],
  ];
  await gdal("write", written.map(([spec]) => spec), folder.path);
  for (
    const [name, message] of [
      ...written.map(([{ file }, message]) => [file, message]),
      ["empty.tif", "is empty"],
      ["table.tif", "is not a GeoTIFF or an ESRI ASCII grid"],
      ["page.tif", "is a web page"],
    ]
  ) await assertRejects(() => ta.readRasters(folder.file(name)), Error, `${folder.file(name)} ${message}`);
});

testWithGdal(
  "a truncated file is refused, and a damaged one is read or refused, always by name",
  async () => {
    using folder = folderWith();
    const specs = ["NONE", "LZW", "DEFLATE BIGTIFF=YES", `ZSTD ${TILES}`, "PACKBITS", "LERC"]
      .map((method, at) => ({
        file: `${at}.tif`,
        columns: 20,
        rows: 8,
        bands: 2,
        options: `COMPRESS=${method}`,
      }));
    await gdal("write", specs, folder.path);
    const random = seededRandom(5);
    for (const { file } of specs) {
      const whole = Deno.readFileSync(folder.file(file));
      for (const length of [4, 7, 30, 300, whole.length >> 1, whole.length - 9]) {
        await assertRejects(
          () => ta.readRasters(whole.slice(0, length)),
          SyntaxError,
          "the given data is truncated",
        );
      }
      let refused = 0;
      for (let trial = 0; trial < 60; trial++) {
        const damaged = whole.slice();
        for (let hit = 0; hit < 3; hit++) damaged[Math.floor(random() ** 2 * whole.length)] = random() * 256;
        await ta.readRasters(damaged, { title: "the given data" }).catch(({ message }) => {
          assertStringIncludes(message, "the given data");
          refused++;
        });
      }
      assert(refused > 0);
    }
  },
);

/** A TIFF that has these tags, each with one whole number, and no values. */
function headerOnly(tags) {
  const entries = Object.entries(tags);
  const view = new DataView(new ArrayBuffer(14 + 12 * entries.length));
  view.setUint32(0, 0x4d4d002a);
  view.setUint32(4, 8);
  view.setUint16(8, entries.length);
  entries.forEach(([tag, value], at) => {
    view.setUint16(10 + 12 * at, Number(tag));
    view.setUint16(12 + 12 * at, 4);
    view.setUint32(14 + 12 * at, 1);
    view.setUint32(18 + 12 * at, value);
  });
  return view.buffer;
}

Deno.test("the limits on pixels, bands and blocks are checked from the header", async () => {
  for (
    const [tags, message] of [
      [{ 256: 43200, 257: 21600 }, "with 43,200 × 21,600 cells, is past the limit of 100,000,000 pixels"],
      [{ 256: 10, 257: 10, 277: 10001 }, "is past the limit of 10,000 bands"],
      [{ 256: 9000, 257: 9000, 258: 32, 273: 0, 277: 400, 279: 0 }, "bytes in one strip or tile"],
    ]
  ) await assertRejects(() => ta.readRasters(headerOnly(tags)), RangeError, message);
});

testWithGdal("a strip that is padded beyond the last row gives GDAL's values", async () => {
  const padded = join(ROOT, "tests/fixtures/faults/formats/padded_strip.tif");
  const [{ bands }] = await gdal("read", [{ file: padded }]);
  assertEquals((await readWhole(padded)).values, bands);

  // Each file's height is cut in its header, so that its one strip holds more rows than the image.
  using folder = folderWith();
  const specs = ["NONE", "LZW", "DEFLATE", "ZSTD", "PACKBITS", "LERC", "LERC_DEFLATE"]
    .map((method) => ({ file: `${method}.tif`, options: `COMPRESS=${method} BLOCKYSIZE=21` }));
  for (const [at, { bands }] of (await gdal("write", specs, folder.path)).entries()) {
    const file = Buffer.from(Deno.readFileSync(folder.file(specs[at].file)));
    file[file.indexOf(Buffer.from([1, 1, 3, 0, 1, 0, 0, 0, 21])) + 8] = 2;
    assertEquals((await readWhole(file)).values, [bands[0].slice(0, 2 * 37)], specs[at].file);
  }
});
