import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { join } from "node:path";
import * as ta from "../../../mod.ts";
import { workbook } from "../../support/files.ts";
import { bytes, ROOT } from "../../support/helpers.ts";
import { amountsOf, box, geojson, notesOf } from "../../support/layers.ts";
import { warningsOf } from "../../support/records.ts";

const pathOf = (name) => join(ROOT, "tests/fixtures/faults/surveys", name);
const readFault = (name, options) => ta.readPlanningUnits(pathOf(`${name}.csv`), options);
const read = (text, options) => ta.readPlanningUnits(bytes(text), options);

Deno.test("the measures at the head of a relevé table get a warning, whose advice leaves the species", async () => {
  const options = { rows: "species", amounts: "presence" };
  const leaveOut = JSON.parse(
    /leaveOut: (\[.*?\])/.exec(warningsOf(await readFault("releve_header_rows", options)))[1],
  );
  const landscape = await readFault("releve_header_rows", { ...options, leaveOut });
  assertEquals([landscape.featureCount, warningsOf(landscape)], [5, ""]);
  const mixed = await read(
    "site,Alpha una,Beta bina,Gamma trina,Delta quarta,Koala,Poaceae,Alpha\nA,1,0,1,1,0,1,0\nB,0,2,1,0,1,0,1\nC,1,1,0,0,0,0,0",
  );
  assertEquals(warningsOf(mixed), "");
});

Deno.test("rows that are headed by codes of species get a warning, whose advice turns the table", async () => {
  assertStringIncludes(warningsOf(await readFault("species_codes_as_rows")), '{ rows: "species" }');
  const turned = await readFault("species_codes_as_rows", { rows: "species" });
  assertEquals(amountsOf(turned), [[9, 0, 1, 3, 0], [4, 2, 0, 3, 0], [0, 7, 0, 5, 2]]);
  assertStringIncludes(
    warningsOf(await read("id,a,b\nOTU_1,1,0\nOTU_2,0,2\nOTU_3,4,1")),
    '{ rows: "species" }',
  );
});

Deno.test("every reader knows the same headers for a species and a place", async () => {
  assertEquals((await readFault("spanish_sites")).features, ["Puma concolor", "Nasua narica"]);
  for (
    const [species, latitude, longitude] of [
      ["especie", "latitud", "longitud"],
      ["Espèce", "centroid_lat", "centroid_lon"],
      ["Artname", "Breitengrad", "Längengrad"],
      ["nome científico", "gps_lat", "gps_lon"],
      ["sp_name", "decimalLatitude", "decimalLongitude"],
    ]
  ) {
    const text =
      `site,${species},${latitude},${longitude}\nA,Alpha una,19.5,96.9\nA,Beta bina,19.5,96.9\nB,Alpha una,19.6,97.1`;
    const records = await ta.readOccurrences(bytes(text));
    assertEquals([records.species, records.latitudes[2], records.longitudes[2]], [
      ["Alpha una", "Beta bina"],
      19.6,
      97.1,
    ]);
    const { features, geometry } = await read(text);
    assertEquals([features, geometry.y, geometry.x, geometry.degrees], [records.species, [19.5, 19.6], [
      96.9,
      97.1,
    ], true]);
    const ranges = await ta.readRanges(
      geojson(records.species.map((name) => ({ shape: box(0, 0, 1, 1), [species]: name }))),
    );
    assertEquals(ranges.species, records.species);
  }
});

Deno.test("a species that is listed with no count is a presence, unless the table lists every pair", async () => {
  const present = [[1, 1, 0], [1, 0, 1], [0, 1, 0]];
  assertEquals(amountsOf(await readFault("presence_empty_count", { amounts: "presence" })), present);
  assertStringIncludes(warningsOf(await readFault("presence_empty_count")), '{ amounts: "presence" }');
  const melted = "site,species,count\nA,Alpha una,2\nA,Beta bina,NA\nB,Alpha una,NA\nB,Beta bina,1";
  assertEquals(amountsOf(await read(melted, { amounts: "presence" })), [[1, 0], [0, 1]]);
  const marked = "site,species,presence\nA,Alpha una,1\nA,Beta bina,NA\nB,Beta bina,1";
  assertEquals(amountsOf(await read(marked)), [[1, 0], [0, 1]]);
});

Deno.test("the visits to a site are summed, with a note", async () => {
  const landscape = await readFault("repeat_visits");
  assertEquals([landscape.unitNames, amountsOf(landscape)], [["A", "B"], [[3, 1, 2], [0, 3, 4]]]);
  assertStringIncludes(notesOf(landscape), "The 4 rows are visits to 2 sites");
  assertEquals(amountsOf(await readFault("repeat_visits", { amounts: "presence" })), [[1, 1, 1], [0, 1, 1]]);
  const numbered = await read("plot,round,cost,Alpha una,Beta bina\n7,1,5,1,0\n7,2,5,2,1\n9,1,3,0,4");
  assertEquals([numbered.ids, numbered.costs, amountsOf(numbered)], [[7, 9], [5, 3], [[3, 1], [0, 4]]]);
  await assertRejects(
    () => read("plot,round,cost,a,b\n7,1,5,1,0\n7,2,6,2,1"),
    SyntaxError,
    "for the same site",
  );
});

Deno.test("a repeated id with nothing to tell its rows apart is an error, whose advice sums them", async () => {
  const text = "plot,Alpha una,Beta bina\nA,1,0\nA,2,1\nB,0,4";
  await assertRejects(() => read(text), SyntaxError, '{ rows: "sites" }');
  assertEquals(amountsOf(await read(text, { rows: "sites" })), [[3, 1], [0, 4]]);
});

Deno.test("a long table may call its species features, and a table of sites its landforms", async () => {
  assertEquals(amountsOf(await readFault("long_feature_column")), [[2, 1, 0], [4, 0, 0], [0, 5, 1]]);
  assertEquals((await read("site,feature,koala,quoll\nA,ridge,1,0\nB,gully,0,2\nC,ridge,3,1")).features, [
    "koala",
    "quoll",
  ]);
});

Deno.test("relevés that are numbered under a title are refused with advice that works", async () => {
  await assertRejects(() => readFault("numbered_releves"), SyntaxError, "{ headerLine: 1 }");
  assertEquals((await readFault("numbered_releves", { headerLine: 1 })).ids, [1, 2, 3, 4]);
});

Deno.test("a header of two lines names each column by both, in text and in a workbook", async () => {
  const rows = Deno.readTextFileSync(pathOf("two_header_rows.csv")).trim().split("\n").map((line) =>
    line.split(",")
  );
  const repeated = rows.with(0, ["species", "North", "North", "South", "South"]);
  for (
    const source of [
      pathOf("two_header_rows.csv"),
      bytes(repeated.join("\n")),
      await workbook({ Data: rows }),
    ]
  ) {
    const landscape = await ta.readPlanningUnits(source);
    assertEquals(landscape.unitNames, ["North 1", "North 2", "South 1", "South 2"]);
    assertEquals(amountsOf(landscape), [[1, 2, 0], [0, 4, 1], [5, 0, 1], [6, 6, 2]]);
  }
});

Deno.test("R's row names are found where spaces and tabs are mixed", async () => {
  const { geometry } = await readFault("sites_row_names", { sites: pathOf("sites.txt") });
  assertEquals([geometry.x, geometry.y], [[12.61, 12.55, 12.49], [45.72, 45.81, 45.66]]);
});

Deno.test("a date in a remark does not make a species of a genus", async () => {
  const { species } = await ta.readOccurrences(
    join(ROOT, "tests/fixtures/faults/records/genus_with_remark.csv"),
  );
  assertEquals(species, ["Poa annua", "Rumex acetosa"]);
  const kept = (name) =>
    ta.createOccurrences(["Poa annua", name].map((species) => ({ species, lat: 1, lon: 2 }))).speciesCount ===
      2;
  for (const name of ["Poa sp. (May 2021)", "Poa sp. (Sterile; 2019)", "Poa sp. (no seed, 3 tufts)"]) {
    assert(!kept(name), name);
  }
  for (const name of ["Poa sp. no. 2", "Poa sp. Mt Isa (Jones 2021)", "Poa sp. (Jones 2021)"]) {
    assert(kept(name), name);
  }
});
