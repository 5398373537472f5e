import { assertAlmostEquals, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import * as ta from "../../../mod.ts";
import { WGS84 } from "../../../lib/geo/crs/crs.ts";
import { trueArea } from "../../../lib/geo/measure.ts";
import { zip } from "../../support/files.ts";
import { DATA, folderWith, testWithData } from "../../support/helpers.ts";
import { box, geojson, inSystem, notesOf } from "../../support/layers.ts";

const SQUARE = box(145, -18, 146, -17);

Deno.test("rows of one species make one range, whatever the spelling, and unnamed rows are reported", async () => {
  const names = ["Zea mays", "Acer  rubrum", "acer_rubrum", null];
  const ranges = await ta.readRanges(geojson(names.map((sci_name) => ({ shape: SQUARE, sci_name }))));
  assertEquals([ranges.species, ranges.rangeMaps], [["Acer rubrum", "Zea mays"], [
    [...SQUARE, ...SQUARE],
    SQUARE,
  ]]);
  assertStringIncludes(notesOf(ranges), '"Acer rubrum" = "acer_rubrum"');
  assertStringIncludes(
    notesOf(ranges),
    'Warning: Left out 1 row of the given data with no name in "sci_name": 4.',
  );
  assertStringIncludes(Deno.inspect(ranges), "Ranges of 2 species in 3 polygons");
});

Deno.test("an epithet does not merge the species of two genera", async () => {
  const rows = ["Quercus", "Morus"].map((genus) => ({ shape: SQUARE, genus, species: "alba" }));
  assertEquals((await ta.readRanges(geojson(rows))).species, ["Morus alba", "Quercus alba"]);
});

Deno.test("a folder, a zip archive or a list has a species in each file, each in its own system", async () => {
  const files = {
    "birds/emu.geojson": geojson([{ shape: box(1.5e6, -2e6, 1.51e6, -1.99e6) }], inSystem(3577)),
    "koala.json": geojson([{ shape: SQUARE }]),
    "gone.geojson": geojson([]),
    "settings.json": '{"colour":"red"}',
  };
  using folder = folderWith(files);
  for (const source of [folder.path, zip(files), Object.keys(files).slice(0, 3).map(folder.file)]) {
    const ranges = await ta.readRanges(source, { crs: 4326 });
    assertEquals([ranges.species, ranges.rangeMaps.slice(1)], [["emu", "gone", "koala"], [[], SQUARE]]);
    assertAlmostEquals(trueArea(ranges.rangeMaps[0], WGS84), 100, 1e-3);
    assertEquals([ranges.inputs.length, JSON.stringify(ranges).includes(folder.path)], [3, false]);
  }
  await assertRejects(
    () =>
      ta.readRanges(zip({ "a/range.geojson": files["koala.json"], "b/range.geojson": files["koala.json"] })),
    SyntaxError,
    'would both be the species "range"',
  );
});

Deno.test("a column of species under an unknown name is asked for", async () => {
  const layer = geojson(["emu", "koala"].map((beast) => ({ shape: SQUARE, beast })));
  using folder = folderWith({ "all.geojson": layer });
  assertStringIncludes(
    notesOf(await ta.readRanges(folder.path)),
    "Warning: All 2 rows were taken as one species",
  );
  await assertRejects(() => ta.readRanges(layer), SyntaxError, 'The columns are "beast"');
  assertEquals((await ta.readRanges(layer, { species: "beast" })).species, ["emu", "koala"]);
});

Deno.test("land where a species is extinct gets a warning, which the option where settles", async () => {
  const layer = geojson(
    [1, 5].map((presence) => ({ shape: box(presence, 0, 9, 1), binomial: "a", presence })),
  );
  assertStringIncludes(notesOf(await ta.readRanges(layer)), "give { where: { presence: [1, 2, 3] } }");
  const ranges = await ta.readRanges(layer, { where: { presence: [1, 2, 3] } });
  assertEquals([ranges.rangeMaps, notesOf(ranges).includes("Warning")], [[box(1, 0, 9, 1)], false]);
});

testWithData("a shapefile with no .prj is read only once its system is given", async () => {
  const path = `${DATA}/polygons/trees/pinupung.shp`;
  await assertRejects(() => ta.readRanges(path), SyntaxError, "it has no .prj");
  const ranges = await ta.readRanges(path, { crs: 4326 });
  assertEquals([ranges.species, ranges.rangeMaps[0].length], [["pinupung"], 26]);
});
