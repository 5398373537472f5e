import { assertAlmostEquals, assertEquals, assertRejects } from "@std/assert";
import { frameOf } from "../../../lib/geo/grid.ts";
import { ENCODINGS } from "../../support/files.ts";
import { testWithGdal } from "../../support/gdal.ts";
import { bytes, folderWith } from "../../support/helpers.ts";
import { asciiGrid, gdal, readWhole } from "../../support/rasters.ts";

const VALUES = [0.5, null, 0.00012, 0, 1, 2];
const FRAME = { west: 145, north: -16, cellWidth: 0.5, cellHeight: 0.5, columns: 3, rows: 2 };
const MAXENT =
  "ncols         3\nnrows         2\nxllcorner     145.0\nyllcorner     -17.0\ncellsize      0.5\n" +
  "NODATA_value  -9999\n0.5 -9999 1.2E-4 \n0.0 1.0 2.0 \n";

Deno.test("one grid reads the same however it is written", async () => {
  const texts = [
    MAXENT,
    MAXENT.toUpperCase().replaceAll("\n", "\r\n"),
    MAXENT.replaceAll(".", ","),
    MAXENT.replaceAll(/ +/g, "\t"),
    MAXENT.replace("1.2E-4 \n0.0 ", "\n\n1.2e-04 0\n"),
    MAXENT.replace("NODATA_value  -9999\n", ""),
    MAXENT.replace("0.5 -9999", "0.5 -9999.000"),
    MAXENT.replace("-9999", "-3.4028234663852886e+38").replace("-9999", "-3.40282e+38"),
    ...["nan", "NA", "-inf", "-1.#INF"].map((word) => MAXENT.replaceAll("-9999", word)),
    MAXENT.replace("xllcorner     145.0", "xllcenter 145.25").replace(
      "yllcorner     -17.0",
      "yllcenter -16.75",
    ),
    MAXENT.replace("cellsize      0.5", "dx 0.5\ndy 0.5").trimEnd(),
  ];
  for (const file of [...texts.map(bytes), ...Object.values(ENCODINGS).map((encode) => encode(MAXENT))]) {
    const { values, grid } = await readWhole(file);
    assertEquals([values, frameOf(grid), grid.crs], [[VALUES], FRAME, null], new TextDecoder().decode(file));
  }
});

Deno.test("a faulty grid is refused with its name, line and cause", async () => {
  for (
    const [text, message] of [
      [MAXENT.replace("1.0", "1.O"), 'a.asc, line 8: "1.O" is not a number'],
      [MAXENT.replace("1.0", "0x10"), 'a.asc, line 8: "0x10" is not a number'],
      [`${MAXENT}7\n`, "a.asc, line 9: there are too many values"],
      [MAXENT.slice(0, -6), "a.asc is truncated: it has 5 values, but its header promises 3 × 2"],
      [MAXENT.replace(/cellsize.*\n/, ""), "a.asc: the header of this ASCII grid has no cellsize"],
      [MAXENT.replace("145.0", "east"), "a.asc, line 3: xllcorner should be given once, with one number"],
      [MAXENT.replace("3", "2.5"), "a.asc: ncols and nrows must be whole numbers"],
      [MAXENT.replace("3", "60000000"), "past the limit of 100,000,000 pixels"],
    ]
  ) {
    using folder = folderWith({ "a.asc": text });
    await assertRejects(() => readWhole(folder.file("a.asc")), Error, message);
  }
});

Deno.test("an .aux.xml file gives a band's name, no-data value, scale, system and origin", async () => {
  const xml = `<PAMDataset><SRS>EPSG:4283</SRS><Metadata><MDI key="a"/><MDI key="b">Synthetic</MDI></Metadata>
    <PAMRasterBand band="1"><Description>Koala &amp; joe&#x79;</Description><NoDataValue>2.0E+00</NoDataValue>
    <Offset>1</Offset><Scale>0.5</Scale></PAMRasterBand></PAMDataset>`;
  using folder = folderWith({ "a.asc": asciiGrid([[1, 2, 3]]), "a.asc.aux.xml": xml });
  const { bands, values, grid, synthetic } = await readWhole(folder.file("a.asc"));
  assertEquals([bands, values, grid.crs.epsg, synthetic], [["Koala & joey"], [[1.5, null, 2.5]], 4283, true]);
  Deno.writeTextFileSync(folder.file("a.asc.aux.xml"), xml.slice(0, 150));
  await assertRejects(() => readWhole(folder.file("a.asc")), SyntaxError, "a.asc.aux.xml is truncated");
});

testWithGdal("the grids that GDAL writes give its values, and their .prj its system", async () => {
  using folder = folderWith();
  const specs = [
    { type: "Int16", noData: -1, crs: "EPSG:4326" },
    { type: "Float32", noData: "nan", crs: "EPSG:3577", transform: [1e6, 250, 0, -3e6, 0, -250] },
    { type: "Float32", noData: -3.4e38, crs: "EPSG:7856", transform: [5e5, 20, 0, 7e6, 0, -30] },
  ].map((spec, at) => ({ ...spec, file: `${at}.asc`, driver: "AAIGrid" }));
  for (const [at, { bands, transform }] of (await gdal("write", specs, folder.path)).entries()) {
    const { values, grid } = await readWhole(folder.file(specs[at].file));
    assertEquals([values, `EPSG:${grid.crs.epsg}`], [bands, specs[at].crs]);
    assertAlmostEquals(grid.affine.y, transform[3], 1e-9);
    assertEquals(grid.affine.yPerRow, transform[5]);
  }
});
