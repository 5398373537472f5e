import { assertAlmostEquals, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { join } from "node:path";
import * as ta from "../../mod.ts";
import { sum } from "../../lib/common/compare.ts";
import { featureTotals } from "../../lib/landscape/landscape.ts";
import { bytes, folderWith, ROOT } from "../support/helpers.ts";
import { amountsOf, notesOf, warningsOf } from "../support/layers.ts";
import { asciiGrid } from "../support/rasters.ts";

const spatial = (path) => join(ROOT, "tests/fixtures/faults/spatial", path);
const formats = (path) => join(ROOT, "tests/fixtures/faults/formats", path);
const totalsOf = (landscape) => Array.from(featureTotals(landscape), (total) => Number(total.toFixed(3)));
const bareUnits = (folder) => ta.readPlanningUnits(spatial(`${folder}/units.gpkg`), { features: [] });

Deno.test("by area, a 30% network holds 30% of a range that spans many latitudes", async () => {
  const ranges = await ta.readRanges(spatial("latitude/range.geojson"));
  const shareHeld = async (landscape) => {
    const { points } = await ta.buildCurve(landscape, { targets: [10, 20, 30] });
    return points.at(-1).area / sum(landscape.costs);
  };
  const plain = await ta.gridRanges(ranges, { resolution: 5 });
  assertAlmostEquals(await shareHeld(plain), 0.096, 1e-3);
  assertStringIncludes(warningsOf(plain).join(), '{ amounts: "area" }');
  const byArea = await ta.gridRanges(ranges, { resolution: 5, amounts: "area" });
  assertAlmostEquals(await shareHeld(byArea), 0.305, 0.005);
  assertEquals(warningsOf(byArea), []);
  assertEquals(warningsOf(await ta.gridRanges(ranges, { resolution: 5, amounts: "plain" })), []);
});

Deno.test("records and rasters are measured by area too, and warned of only past a quarter", async () => {
  const recordsAt = (...latitudes) =>
    ta.readOccurrences(
      bytes(["species,latitude,longitude", ...latitudes.map((at) => `Made upus,${at},10.5`)].join("\n")),
    );
  const far = await recordsAt(0.5, 40.5);
  assertEquals(warningsOf(ta.gridOccurrences(await recordsAt(0.5, 35.5), { resolution: 1 })), []);
  assertStringIncludes(warningsOf(ta.gridOccurrences(far, { resolution: 1 })).join(), "amounts");
  const cells = ta.gridOccurrences(far, { resolution: 1, amounts: "area" });
  assertEquals(cells.holdings.amounts, cells.costs);

  const file = bytes(asciiGrid([[0.5], [0.5], [0.5]], { size: 20 }));
  assertStringIncludes(warningsOf(await ta.readRasters(file, { crs: 4326 })).join(), "amounts");
  const raster = await ta.readRasters(file, { crs: 4326, amounts: "area" });
  raster.costs.forEach((area, unit) => assertAlmostEquals(raster.holdings.amounts[unit] / area, 0.5, 1e-9));
  assertEquals(warningsOf(raster), []);
});

Deno.test("named categories are not summed, and both ways out work", async () => {
  const file = spatial("classes/cover.tif");
  const { message } = await assertRejects(() => ta.readRasters(file), RangeError, "classes: true");
  assertStringIncludes(message, "classes: false");
  const classes = await ta.readRasters({ file, classes: true });
  assertEquals([classes.features, totalsOf(classes)], [["heath", "grass", "swamp"], [2, 2, 2]]);
  const summed = await ta.readRasters({ file, classes: false });
  assertEquals([totalsOf(summed), warningsOf(summed)], [[12], []]);
});

Deno.test("a few whole values in patches get a warning, and counts that thin out do not", async () => {
  const warningsFor = async (rows) => warningsOf(await ta.readRasters(bytes(asciiGrid(rows)), { crs: 3577 }));
  assertStringIncludes((await warningsFor([[11, 11, 42, 42], [11, 90, 90, 42]])).join(), "classes: true");
  assertEquals(await warningsFor([[1, 0, 1, 2, 1, 0, 1, 3], [1, 2, 1, 0, 1, 2, 1, 0]]), []);
  assertEquals(await warningsFor([[1, 1, 0, 0], [1, 0, 0, 1]]), []);
});

Deno.test("a cut point belongs to the band above it, and equal bands span the values", async () => {
  const file = bytes(asciiGrid([[-10, 0, 5, 10, 20, 30]], { size: 1000 }));
  const read = (breaks) => ta.readRasters({ file, breaks, name: "height", crs: 3577 });
  const cut = await read([0, 10]);
  assertEquals(cut.features, ["height: under 0", "height: 0 to 10", "height: 10 or more"]);
  assertEquals(totalsOf(cut), [1, 2, 3]);
  assertEquals(totalsOf(await read(4)), [1, 2, 1, 2]);
});

Deno.test("what gaps in the costs drop is told as a share, in either order of steps", async () => {
  const fish = spatial("cost_gaps/fish.tif");
  const cost = spatial("cost_gaps/effort.tif");
  const atOnce = await ta.readRasters(fish, { cost });
  const inSteps = await ta.setCosts(await ta.readRasters(fish), cost);
  for (const landscape of [atOnce, inSteps]) {
    assertEquals([landscape.costs, totalsOf(landscape)], [[5], [1]]);
    assertStringIncludes(warningsOf(landscape).join(), "drops 75% of fish");
  }
});

Deno.test("a raster that covers part of the units, or of the region, gets a warning with the share", async () => {
  const coral = spatial("part_covered/coral.tif");
  const laid = await ta.addFeatures(await bareUnits("part_covered"), coral);
  assertStringIncludes(warningsOf(laid).join(), "Of 4 units, 3 lie wholly off coral.tif");
  const cut = await ta.readRasters(coral, { region: spatial("part_covered/region.gpkg") });
  assertStringIncludes(warningsOf(cut).join(), "covers only 25% of the region");
});

Deno.test("Maxent's replicates are one feature, and one can be had by its path", async () => {
  const folder = await ta.readRasters(spatial("replicates"), { crs: 4326 });
  assertEquals(folder.features, ["Made_upus_avg"]);
  assertStringIncludes(notesOf(folder), "replicates");
  const one = await ta.readRasters(spatial("replicates/Made_upus_0.asc"), { crs: 4326 });
  assertEquals(one.features, ["Made_upus_0"]);
});

Deno.test("an undeclared mark of no data gets a warning, and both ways out work", async () => {
  const file = spatial("undeclared_255/frog.tif");
  assertStringIncludes(warningsOf(await ta.readRasters(file)).join(), "{ file: …, noData: 255 }");
  for (const read of [ta.readRasters({ file, noData: 255 }), ta.readRasters(file, { noData: 255 })]) {
    const landscape = await read;
    assertEquals([landscape.unitCount, totalsOf(landscape), warningsOf(landscape)], [5, [3], []]);
  }
  const kept = await ta.readRasters({ file, noData: [] });
  assertEquals([totalsOf(kept), warningsOf(kept)], [[768], []]);
});

Deno.test("the advice on a negative value works in every call that reads a raster", async () => {
  const file = spatial("minus_one/coral.tif");
  const units = await bareUnits("minus_one");
  const calls = [
    (layer) => ta.readRasters(layer),
    (layer) => ta.addFeatures(units, layer),
    (layer) => ta.readPlanningUnits(spatial("minus_one/units.gpkg"), { features: [], rasters: layer }),
    (layer) => ta.readRasters({ file, noData: -1, name: "reef" }, { cost: layer }),
    async (layer) => ta.setCosts(await ta.addFeatures(units, { file, noData: -1 }), layer),
  ];
  for (const call of calls) {
    await assertRejects(() => call(file), RangeError, "{ file: …, noData: -1 }");
    assertEquals(totalsOf(await call({ file, noData: -1 })), [0.9]);
  }
  const columns = spatial("minus_one/units.gpkg");
  await assertRejects(() => ta.readPlanningUnits(columns), RangeError, "{ noData: -1 }");
  assertEquals(totalsOf(await ta.readPlanningUnits(columns, { noData: -1 })), [1]);
});

Deno.test("protected areas in three zipped parts lock units, with a warning of proposed sites", async () => {
  const units = await bareUnits("three_parts");
  const file = spatial("three_parts/parks.zip");
  const lockedCount = ({ locks }) => locks.filter((lock) => lock === "in").length;
  const all = await ta.lockUnits(units, { lockedIn: file });
  assertEquals(lockedCount(all), 3);
  assertStringIncludes(warningsOf(all).join(), "Proposed");
  const designated = await ta.lockUnits(units, { lockedIn: { file, where: { STATUS: ["Designated"] } } });
  assertEquals([lockedCount(designated), notesOf(designated).includes("Proposed")], [2, false]);
});

Deno.test("a raster with no system can be given its own, and one with an unusable system is refused", async () => {
  const units = await bareUnits("degrees_over_metres");
  const file = spatial("degrees_over_metres/frog.asc");
  await assertRejects(() => ta.addFeatures(units, file), RangeError, "{ file: …, crs: 4326 }");
  const laid = await ta.addFeatures(units, { file, crs: 4326 });
  assertEquals(amountsOf(laid).map(([amount]) => amount > 0), [true, true, true, true]);
  await assertRejects(
    () => ta.readPlanningUnits(formats("unit_behrmann.geojson"), { rasters: formats("goode.tif") }),
    RangeError,
    "Goode",
  );
});

Deno.test("a region of a raster that is too large to read whole is ordinary", async () => {
  const file = spatial("big_raster/world.tif");
  const region = spatial("big_raster/region.geojson");
  await assertRejects(() => ta.readRasters(file), RangeError, "Give a region");
  const cut = await ta.readRasters(file, { region });
  assertEquals([cut.unitCount, totalsOf(cut)], [144, [144]]);
  assertEquals(totalsOf(await ta.readPlanningUnits(region, { rasters: file })), [144]);
});

Deno.test("nine million cells are aligned straight to their blocks", async () => {
  const options = { cost: formats("albers_3000.tif"), align: true, aggregate: 10 };
  assertEquals((await ta.readRasters(formats("degrees.tif"), options)).unitCount, 90_000);
});

Deno.test("what cannot be said of a layer is refused, and not ignored", async () => {
  const units = await bareUnits("polygon_features");
  const raster = spatial("classes/cover.tif");
  const polygons = spatial("polygon_features/vegetation.gpkg");
  const refusals = [
    [{ file: raster, classes: "TYPE" }, "has no columns"],
    [{ file: raster, classes: true, breaks: 3 }, "Give one of them"],
    [{ file: raster, where: { TYPE: ["heath"] } }, "where does not apply"],
    [{ file: raster, breaks: [3, 1] }, "rising cut points"],
    [{ file: polygons, classes: true }, '"type"'],
    [{ file: polygons, breaks: 3 }, "breaks does not apply"],
    [{ file: polygons, clases: "TYPE" }, "classes"],
  ];
  for (const [layer, words] of refusals) {
    await assertRejects(() => ta.addFeatures(units, layer), Error, words);
  }
});

Deno.test("a cell that lies off its map, and holds a feature, gets a warning", async () => {
  const read = (corner) =>
    ta.readRasters(bytes(asciiGrid([[0.5, corner]], { west: 9e6, south: 6e6, size: 5e6 })), {
      crs: "ESRI:54009",
    });
  assertStringIncludes(warningsOf(await read(0.5)).join(), "no area, but hold features");
  assertEquals(warningsOf(await read(0)).filter((text) => text.includes("no area")), []);
});

Deno.test("codes that a guessed column of ArcGIS's table merges get a warning, whose advice works", async () => {
  const file = spatial("attribute_table_column/cover.tif");
  const units = await ta.createUnits({ region: spatial("attribute_table_column/region.geojson"), area: 100 });
  const guessed = await ta.addFeatures(units, { file, classes: true });
  assertEquals(guessed.features, ["Fire", "Felling"]);
  for (const part of ['column "EVENT"', '"Fire" (codes 1 and 2)', 'classes: "Value"', 'classes: "EVENT"']) {
    assertStringIncludes(warningsOf(guessed).join(), part);
  }
  const byColumn = {
    Value: ["Value 1", "Value 2", "Value 3"],
    EVENT: guessed.features,
    severity: ["Low", "High"],
  };
  for (const [classes, features] of Object.entries(byColumn)) {
    const chosen = await ta.addFeatures(units, { file, classes });
    assertEquals([chosen.features, warningsOf(chosen).join().includes("attribute table")], [features, false]);
    assertAlmostEquals(sum(featureTotals(chosen)), sum(featureTotals(guessed)), 1e-6);
  }
  await assertRejects(() => ta.addFeatures(units, { file, classes: "KIND" }), SyntaxError, '"SEVERITY"');
});

Deno.test("a table in GDAL's XML merges codes without a warning only if it plainly names its classes", async () => {
  const names = ["wood", "wood", "heath"];
  const ages = ["young", "old", "old"];
  // Each column has a title, a usage and values. With no column of codes, the rows are the codes 0, 1 and 2.
  const cases = [
    [[["veg", 0, names]], true],
    [[["TYPE", 0, names], ["AGE", 0, ages]], true],
    [[["veg", 2, names], ["age", 2, ages]], true],
    [[["CLASS_NAME", 0, names]], false],
    [[["age", 0, ages], ["veg", 2, names]], false],
  ];
  for (const [columns, warns] of cases) {
    const fields = columns.map(([title, usage]) =>
      `<FieldDefn><Name>${title}</Name><Type>2</Type><Usage>${usage}</Usage></FieldDefn>`
    );
    const rows = names.map((_, row) =>
      `<Row>${columns.map((column) => `<F>${column[2][row]}</F>`).join("")}</Row>`
    );
    using folder = folderWith({
      "a.asc": asciiGrid([[0, 1, 1, 2]], { size: 1000 }),
      "a.asc.aux.xml": `<PAMDataset><PAMRasterBand band="1"><GDALRasterAttributeTable>
        ${fields.join("")}${rows.join("")}</GDALRasterAttributeTable></PAMRasterBand></PAMDataset>`,
    });
    const merged = await ta.readRasters(folder.file("a.asc"), { classes: true, crs: 3577 });
    assertEquals([merged.features, totalsOf(merged)], [["wood", "heath"], [3, 1]]);
    assertEquals(
      warningsOf(merged).join().includes('"wood" (codes 0 and 1)'),
      warns,
      JSON.stringify(columns),
    );
    const apart = await ta.readRasters(folder.file("a.asc"), { classes: "Value", crs: 3577 });
    assertEquals([totalsOf(apart), warningsOf(apart)], [[1, 2, 1], []]);
  }
});
