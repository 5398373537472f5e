import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { join } from "node:path";
import { Finder } from "../../../lib/formats/files/find.ts";
import { openRaster } from "../../../lib/formats/raster/open_raster.ts";
import { isUsable, unusable } from "../../../lib/formats/raster/values.ts";
import { crsFrom, WGS84 } from "../../../lib/geo/crs/crs.ts";
import { wholeOf } from "../../../lib/geo/grid.ts";
import { testWithGdal } from "../../support/gdal.ts";
import { bytes, DATA, folderWith, ROOT, seededRandom, testWithData } from "../../support/helpers.ts";
import { askGdal } from "../../support/layers.ts";
import { asciiGrid, gdal, readWhole } from "../../support/rasters.ts";

const fault = (name) => join(ROOT, "tests/fixtures/faults", name);
const open = (source, corrections, crs = null) =>
  openRaster(new Finder("test").file(source), crs, corrections);

/** The values of one band in a window, row by row. No data is null. */
async function valuesOf(raster, window = wholeOf(raster.grid), band = 0) {
  const width = window.right - window.left;
  const values = new Array(width * (window.bottom - window.top));
  await raster.scan([band], window, (_band, row, column, run) => {
    run.forEach((value, at) =>
      values[(row - window.top) * width + column - window.left + at] = Number.isNaN(value) ? null : value
    );
  });
  return values;
}

Deno.test("categories are read from a list of names, whose empty places count", async () => {
  const { categories, coloured } = await open(fault("spatial/classes/cover.tif"));
  assertEquals([[...categories[0]], coloured], [[[1, "heath"], [2, "grass"], [3, "swamp"]], true]);
  using folder = folderWith({
    "a.asc": asciiGrid([[1, 2]]),
    "a.asc.aux.xml":
      `<PAMDataset><PAMRasterBand band="1"><NoDataValue>3</NoDataValue><CategoryNames><Category/>
      <Category /><Category>sea &amp; shore</Category><Category>none</Category></CategoryNames>
      <ColorTable><Entry c1="0" c2="0" c3="0" c4="255"/></ColorTable></PAMRasterBand></PAMDataset>`,
  });
  const raster = await open(folder.file("a.asc"));
  assertEquals([[...raster.categories[0]], raster.coloured], [[[2, "sea & shore"]], true]);
});

testWithData("the land cover of Zion has its names and its colours", async () => {
  const cover = await open(join(DATA, "rasters/zion/nlcd.tif"));
  assertEquals([cover.categories[0].get(1), cover.categories[0].get(8), cover.coloured], [
    "Water",
    "Wetlands",
    true,
  ]);
  const heights = await open(join(DATA, "rasters/zion/srtm.tif"));
  assertEquals([heights.categories[0].size, heights.coloured], [0, false]);
});

testWithGdal("categories are read from the attribute tables that GDAL writes", async () => {
  const names = ["heath", "", "marécage"];
  const codes = [11, 12, 40];
  const both = [[11, "heath"], [40, "marécage"]];
  // Each column has a title, a usage and values.
  const cases = [
    [
      { columns: [["Count", 1, [5, 6, 7]], ["code", 5, codes], ["x", 0, ["a", "b", "c"]], ["y", 2, names]] },
      both,
    ],
    [{ columns: [["ID", 0, codes], ["color", 0, ["#f00", "#0f0", "#00f"]], ["veg", 0, names]] }, both],
    [{ columns: [["value", 0, codes], ["name", 0, ["a", "b", "c"]], ["veg", 0, names]], about: "veg" }, both],
    [{ columns: [["from", 3, codes], ["to", 4, codes], ["Class", 2, names]] }, both],
    [{ columns: [["Histogram", 1, [5, 6, 7]], ["Class_Names", 2, names]] }, [[0, "heath"], [2, "marécage"]]],
    [{ columns: [["size", 0, codes], ["Class", 2, names]], start: 4 }, [[4, "heath"], [6, "marécage"]]],
    [{ columns: [["from", 3, codes], ["to", 4, [12, 40, 99]], ["Class", 2, names]] }, []],
    [{ columns: [["Value", 5, codes], ["Count", 1, [5, 6, 7]]] }, []],
    [{ columns: [["Value", 5, codes], ["Class", 2, ["", "", ""]]] }, []],
  ];
  using folder = folderWith();
  await askGdal(
    `
for at, spec in enumerate(given):
    image = gdal.GetDriverByName("GTiff").Create(f"{at}.tif", 2, 2)
    table = gdal.RasterAttributeTable()
    for column, (title, usage, values) in enumerate(spec["columns"]):
        table.CreateColumn(title, gdal.GFT_String if isinstance(values[0], str) else gdal.GFT_Integer, usage)
        for row, value in enumerate(values):
            table.SetValueAsString(row, column, str(value))
    if "start" in spec:
        table.SetLinearBinning(spec["start"], 1)
    image.GetRasterBand(1).SetDefaultRAT(table)
    image.GetRasterBand(1).SetDescription(spec.get("about", ""))
    image = None`,
    cases.map(([spec]) => spec),
    folder.path,
  );
  for (const [at, [spec, expected]] of cases.entries()) {
    assertEquals([...(await open(folder.file(`${at}.tif`))).categories[0]], expected, JSON.stringify(spec));
  }

  // Later versions of GDAL keep the same table in the TIFF. Here it takes the place of an item of equal length.
  const [table] = /<GDALRasterAttributeTable.*Table>/s.exec(
    Deno.readTextFileSync(folder.file("0.tif.aux.xml")),
  );
  const item = bytes(`<Item name="DEFAULT_RASTER_ATTRIBUTE_TABLE" sample="0" role="rat">${table}</Item>`);
  await gdal("write", [{ file: "inner.tif", metadata: { A: "x".repeat(item.length) } }], folder.path);
  const tiff = Deno.readFileSync(folder.file("inner.tif"));
  tiff.set(item, new TextDecoder("latin1").decode(tiff).indexOf("<Item"));
  assertEquals([...(await open(tiff)).categories[0]], both);
});

testWithGdal("categories are read from ArcGIS's table, unless it only counts", async () => {
  const grid = asciiGrid([[1, 2]]);
  using folder = folderWith({ "a.asc": grid, "b.asc": grid, "c.asc": grid, "c.asc.vat.dbf": "broken" });
  await askGdal(
    `
for name, titles in given.items():
    source = ogr.GetDriverByName("ESRI Shapefile").CreateDataSource(name)
    layer = source.CreateLayer("t", geom_type=ogr.wkbNone, options=["ENCODING=CP1250"])
    for title in titles:
        layer.CreateField(ogr.FieldDefn(title, ogr.OFTInteger if title in ["VALUE", "Count"] else ogr.OFTString))
    row = ogr.Feature(layer.GetLayerDefn())
    for title, value in zip(titles, [7, 300, "x1", "łąka"]):
        row[title] = value
    layer.CreateFeature(row)
    source = None`,
    { "a.asc.vat.dbf": ["VALUE", "Count", "KEY", "EVT_NAME"], "b.asc.vat.dbf": ["VALUE", "Count"] },
    folder.path,
  );
  const [named, counted, broken] = await Promise.all(
    ["a", "b", "c"].map((stem) => open(folder.file(`${stem}.asc`))),
  );
  assertEquals([[...named.categories[0]], named.inputs.length], [[[7, "łąka"]], 2]);
  assertEquals([counted.categories[0].size, counted.inputs.length], [0, 1]);
  assertStringIncludes(broken.notes[0].text, "c.asc.vat.dbf cannot be read");
});

Deno.test("a system that cannot be used is a fault unless another is given, and a correction overrides", async () => {
  const goode = fault("formats/goode.tif");
  const albers = crsFrom(3577, "test");
  assertStringIncludes((await open(goode)).crsFault, "its projection");
  assertEquals((await open(goode, {}, albers)).crsFault, null);
  const corrected = await open(goode, { crs: albers });
  assertEquals([corrected.crsFault, corrected.grid.crs, corrected.notes], [null, albers, []]);

  const world = fault("formats/world.tif");
  assertEquals((await open(world, { crs: WGS84 })).notes, []);
  const { grid, notes } = await open(world, { crs: albers }, WGS84);
  assertEquals([grid.crs, notes[0].severity], [albers, "warning"]);
  assertStringIncludes(notes[0].text, "world.tif says that it is in WGS 84, but");
});

testWithGdal("further no-data values are matched as a GIS shows them, stored or scaled", async () => {
  const cases = [
    [{ type: "Byte", noData: 9 }, [255, 9, 1], [255], [null, null, 1]],
    [{ type: "Float32" }, [-9999.9, -3.4028234e38, 1], [-9999.9, -3.40282e38], [null, null, 1]],
    [{ type: "Float64" }, [1, 1.00000001, 2], [1], [null, 1.00000001, 2]],
    [{ type: "Int32" }, [16777217, 16777216, 1], [16777217], [null, 16777216, 1]],
    [{ type: "Int16", scale: 0.0001, offset: 0 }, [-9999, -1, 0], [-0.9999, -1], [null, null, 0]],
    [{ type: "Int16", scale: 2 ** -20, offset: 1024 }, [0, 1, 0], [1024], [null, 1024 + 2 ** -20, null]],
  ];
  using folder = folderWith();
  const specs = cases.map(([spec, values], at) => ({
    ...spec,
    file: `${at}.tif`,
    columns: 3,
    rows: 1,
    values: [values],
  }));
  await gdal("write", specs, folder.path);
  for (const [at, [, , noData, expected]] of cases.entries()) {
    assertEquals(await valuesOf(await open(folder.file(`${at}.tif`), { noData })), expected, `case ${at}`);
  }
});

testWithGdal("following the advice on each unusable value leaves the usable ones", async () => {
  const specs = [
    { type: "Float32", values: [[-1, -1234.5677, -1e-9, 9.96921e36, 5]] },
    { type: "Float64", values: [[-0.1, -1 / 3, -Math.fround(0.7), 1e30, 5]] },
    { type: "Int32", values: [[-2147483647, -16777217, -9999, -1, 50]], scale: 0.1, offset: 0 },
  ].map((spec, at) => ({ ...spec, file: `${at}.tif`, columns: 5, rows: 1 }));
  using folder = folderWith();
  await gdal("write", specs, folder.path);
  for (const { file } of specs) {
    let noData = [];
    for (let cell = 0; cell < 4; cell++) {
      const raster = await open(folder.file(file), { noData });
      const value = (await valuesOf(raster))[cell];
      assert(value !== null && !isUsable(value));
      const { message } = unusable(raster, 0, cell, value, "an amount");
      noData = [JSON.parse(/give \{ file: …, noData: (.*) \}/.exec(message)[1])].flat();
    }
    assertEquals(await valuesOf(await open(folder.file(file), { noData })), [null, null, null, null, 5]);
  }
});

testWithGdal("any window has the values that GDAL gives for its cells", async () => {
  const tiles = "TILED=YES BLOCKXSIZE=16 BLOCKYSIZE=16";
  const specs = [
    { type: "Int16", bands: 3, options: "BLOCKYSIZE=21" },
    { type: "Byte", bands: 2, options: `COMPRESS=LZW PREDICTOR=2 INTERLEAVE=BAND ${tiles}` },
    { type: "Byte", most: 7, bands: 2, options: "NBITS=3 COMPRESS=PACKBITS BLOCKYSIZE=8" },
    { type: "Int64", options: `COMPRESS=DEFLATE ENDIANNESS=BIG ${tiles}`, mask: "internal" },
    { options: "COMPRESS=LERC_ZSTD BLOCKYSIZE=8", mask: "beside" },
    { type: "Int16", noData: -1, driver: "AAIGrid" },
  ].map((spec, at) => ({ ...spec, file: `${at}.${spec.driver ? "asc" : "tif"}` }));
  using folder = folderWith();
  const random = seededRandom(3);
  const span = (size) => {
    const start = Math.floor(random() * size);
    return [start, start + 1 + Math.floor(random() * (size - start))];
  };
  for (const [at, { bands }] of (await gdal("write", specs, folder.path)).entries()) {
    const raster = await open(folder.file(specs[at].file));
    for (let trial = 0; trial < 20; trial++) {
      const [[top, bottom], [left, right]] = [span(21), span(37)];
      const inside = (_, cell) =>
        cell >= top * 37 && cell < bottom * 37 && cell % 37 >= left && cell % 37 < right;
      const values = await valuesOf(raster, { top, bottom, left, right }, bands.length - 1);
      assertEquals(values, bands.at(-1).filter(inside), specs[at].file);
    }
  }
});

Deno.test("an ASCII grid counts the values outside a window, and does not parse them", async () => {
  const window = { top: 1, bottom: 2, left: 0, right: 2 };
  const text = asciiGrid([["one", 2], [3, 4], [5, "six"]]);
  assertEquals(await valuesOf(await open(bytes(text.replace("2\n3 4\n5", "2\t 3\n4\u00a05"))), window), [
    3,
    4,
  ]);
  const short = await open(bytes(text.replace("one ", "")));
  await assertRejects(() => valuesOf(short, window), SyntaxError, "it has 5 values");
});

testWithGdal("a window of a raster of 40,000 million pixels with an alpha band is read at once", async () => {
  using folder = folderWith();
  await askGdal(
    `
options = ["TILED=YES", "BLOCKXSIZE=1024", "BLOCKYSIZE=1024", "SPARSE_OK=YES", "COMPRESS=DEFLATE", "ALPHA=YES"]
image = gdal.GetDriverByName("GTiff").Create("a.tif", 200000, 200000, 2, gdal.GDT_Byte, options)
image.WriteRaster(190000, 190000, 3, 1, bytes([4, 5, 6, 255, 0, 255]))
image = None`,
    null,
    folder.path,
  );
  const raster = await open(folder.file("a.tif"));
  const window = { top: 190000, bottom: 190001, left: 190000, right: 190003 };
  assertEquals([raster.bands.length, await valuesOf(raster, window)], [1, [4, null, 6]]);
});

testWithGdal("a band marked as alpha is a feature unless its values are those of transparency", async () => {
  const [{ bands }] = await gdal("read", [{ file: fault("formats/four_species.tif") }]);
  assertEquals([(await readWhole(fault("formats/four_species.tif"))).values, bands.length], [bands, 4]);

  const cases = [
    [{ noData: 0 }, [255, 255, 0, 255], 4, "info"],
    [{ noData: 0 }, [255, 255, 255, 9], 4, "info"],
    [{}, [255, 7, 90, 0], 4, "info"],
    [{ noData: 0 }, [255, 255, 255, 0], 3, "info"],
    [{}, [255, 255, 0, 255], 3, "info"],
    [{}, [255, 255, 128, 0], 3, "warning"],
  ];
  const other = [10, 20, 30, 0];
  using folder = folderWith();
  const rgba = { type: "Byte", bands: 4, columns: 4, rows: 1, options: "PHOTOMETRIC=RGB ALPHA=YES" };
  const specs = cases.map(([spec, last], at) => ({
    ...rgba,
    ...spec,
    file: `${at}.tif`,
    values: [other, other, other, last],
  }));
  await gdal("write", specs, folder.path);
  for (const [at, [, , count, severity]] of cases.entries()) {
    const { bands, notes } = await open(folder.file(`${at}.tif`));
    assertEquals([bands.length, notes[0].severity], [count, severity], `case ${at}`);
  }
});
