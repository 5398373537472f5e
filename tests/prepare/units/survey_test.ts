import { assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { join } from "node:path";
import * as ta from "../../../mod.ts";
import { waysToSave, workbook } from "../../support/files.ts";
import { bytes, ROOT, seededRandom } from "../../support/helpers.ts";
import { amountsOf, box, geojson, notesOf } from "../../support/layers.ts";
import { warningsOf } from "../../support/records.ts";

const read = (text, options) => ta.readPlanningUnits(bytes(text), options);
const readFault = (name, options) =>
  ta.readPlanningUnits(join(ROOT, "tests/fixtures/faults/tables", name), options);
const firstLine = (landscape) => Deno.inspect(landscape).split("\n")[0];

Deno.test("each layout is found from its values, and the display says first which it was", async () => {
  for (
    const [file, row, amounts] of [
      ["species_as_rows.csv", "a species", [[4, 0, 1, 0, 3], [0, 2, 1, 0, 0], [1, 0, 0, 7, 0]]],
      ["species_as_rows_2.csv", "a species", [[4, 0, 1], [0, 2, 1]]],
      ["long_table.csv", "the record", [[4, 1, 0], [2, 0, 6], [0, 3, 0]]],
      ["long_table_2.csv", "the record", [[4, 1, 0], [2, 0, 6], [0, 3, 0]]],
      ["long_table_3.csv", "the record", [[0.5, 0.2, 0], [1, 0, 0.7], [0, 1, 0.1]]],
      ["cover_codes.csv", "a site", [[1, 1, 0, 1], [1, 0, 1, 1], [0, 1, 0, 1], [1, 1, 1, 0]]],
      ["r_row_names.txt", "a site", [[3, 0, 1], [0, 2, 0], [1, 1, 4]]],
      ["site_number_as_species.csv", "a site", [[1, 0], [1, 1], [0, 1]]],
      ["numbered_columns.txt", "a site", [[0, 1.5, 0, 2], [0.25, 0, 3.5, 1], [2.25, 1.5, 3.75, 0.5]]],
    ]
  ) {
    const landscape = await readFault(file);
    assertEquals([amountsOf(landscape), warningsOf(landscape)], [amounts, ""], file);
    assertStringIncludes(firstLine(landscape), `Each row was read as ${row}`);
  }
  assertEquals((await readFault("numbered_columns.txt", { id: 1 })).unitNames, ["A", "B", "C"]);
});

Deno.test("one survey gives one landscape in every layout", async () => {
  const random = seededRandom(3);
  const species = Array.from({ length: 30 }, (_, at) => `Alpha ${"bcdfg"[at % 5]}${"aeiouy"[at % 6]}lata`);
  const sites = Array.from({ length: 12 }, (_, at) => `S${at}`);
  const amounts = sites.map((_, site) =>
    species.map((_, at) => site === 0 || at === 0 ? 3 : Math.floor(9 * random() ** 4))
  );
  const layouts = [
    [["site", ...species], ...sites.map((site, at) => [site, ...amounts[at]])],
    [["", ...sites], ...species.map((name, at) => [name, ...amounts.map((row) => row[at])])],
    [
      ["Plot", "Determination", "Cover (%)"],
      ...sites.flatMap((site, row) => species.map((name, at) => [site, name, amounts[row][at]])).filter((
        row,
      ) => row[2]),
    ],
  ];
  for (const rows of layouts) {
    const landscape = await read(rows.join("\n"));
    assertEquals([landscape.unitNames, landscape.features, amountsOf(landscape)], [sites, species, amounts]);
  }
});

Deno.test("a long table reads the same however it was saved", async () => {
  const rows = [["site", "species", "count"], [7, "Alpha una", 1250.5], [7, "Beta bina", 1], [
    9,
    "Alpha una",
    2.25,
  ]];
  for (const [name, content] of await waysToSave(rows)) {
    const landscape = await ta.readPlanningUnits(content);
    assertEquals([landscape.ids, amountsOf(landscape)], [[7, 9], [[1250.5, 1], [2.25, 0]]], name);
  }
});

Deno.test("repeats are summed and counted, and with no amount a species counts once", async () => {
  const counted = await read(
    "plot,species,year,n\nA,Emu,2019,2\nA,Emu,2020,3\nA,Koala,2020,0\nB,Koala,2020,1\nC,,2020,\n",
  );
  assertEquals([counted.unitNames, amountsOf(counted)], [["A", "B", "C"], [[5, 0], [0, 1], [0, 0]]]);
  assertStringIncludes(notesOf(counted), "Found 1 repeat of a species at a site. Their amounts were summed.");
  const listed = await read("site,species\nNorth,Emu\nNorth,Koala\nSouth,Emu\nSouth,Emu\n");
  assertEquals([amountsOf(listed), listed.presence], [[[1, 1], [1, 0]], true]);
  const layered = await read("Species,1,2\nAlpha una,1,0\nAlpha una,2,4\nBeta bina,0,1\n", {
    rows: "species",
  });
  assertEquals([layered.ids, amountsOf(layered)], [[1, 2], [[3, 0], [4, 1]]]);
});

Deno.test("a species' code, family and total are not sites", async () => {
  const landscape = await read("Code,Species,Family,Ridge,Gully,Total\n105,Emu,A,1,0,1\n230,Koala,B,3,2,5\n");
  assertEquals([landscape.unitNames, amountsOf(landscape)], [["Ridge", "Gully"], [[1, 3], [0, 2]]]);
});

Deno.test("a doubtful layout is refused, and the advice reads it", async () => {
  const heights = "plot,species,dbh\nA,Emu,12.5\nA,Koala,3\nB,Emu,4\n";
  const unheaded = "Ort,Pflanze\nNord,Alpha una\nNord,Beta bina\nOst,Alpha una\n";
  const nested = "site,plot,species,n\nA,A1,Emu,1\nA,A2,Emu,2\nB,B1,Emu,4\n";
  for (
    const [text, options, advice, settled, amounts] of [
      [",Plot 1,Plot 2\nACAL,1,0\nBEBI,3,2\n", {}, '{ rows: "species" }', { rows: "species" }, [[1, 3], [
        0,
        2,
      ]]],
      ["species,north\nemu,1\nkoala,2\n", {}, '{ rows: "species" }', { rows: "species" }, [[1, 2]]],
      ["site,species,emu\nA,oak,1\nB,ash,2\n", {}, '{ rows: "sites" }', { rows: "sites" }, [[1], [2]]],
      [heights, {}, '{ rows: "records" }', { amount: "dbh" }, [[12.5, 3], [4, 0]]],
      [heights, { rows: "records" }, '{ amounts: "presence" }', { amounts: "presence" }, [[1, 1], [1, 0]]],
      [unheaded, { rows: "records" }, '{ id: "…" }', { id: "Ort" }, [[1, 1], [1, 0]]],
      [nested, {}, '{ id: "plot" }', { id: "plot" }, [[1], [2], [4]]],
      ["site,species,count,cover\nA,Emu,1,5\nA,Koala,2,6\n", { rows: "records" }, '{ amount: "count" }', {
        amount: "count",
      }, [[1, 2]]],
      ["site,emu,koala\nA,25,+\nB,+,30\nC,40,12\n", {}, '{ amounts: "presence" }', { amounts: "presence" }, [
        [1, 1],
        [1, 1],
        [1, 1],
      ]],
      ["site,emu,koala\nA,x,\nB,x,x\n", {}, '{ amounts: "presence" }', { amounts: "presence" }, [[1, 0], [
        1,
        1,
      ]]],
      ["Ort,11,12\nA,1,0\nB,2,3\n", {}, "{ headerLine: 1 }", { headerLine: 1 }, [[1, 0], [2, 3]]],
    ]
  ) {
    await assertRejects(() => read(text, options), SyntaxError, advice);
    assertEquals(amountsOf(await read(text, { ...options, ...settled })), amounts, text);
  }
});

Deno.test("a column or a layout in doubt gets a warning, which its advice ends", async () => {
  for (
    const [text, advice, options, features] of [
      [",Ridge,Gully\nKoala,1,0\nEmu,0,2\n", '{ rows: "species" }', { rows: "species" }, ["Koala", "Emu"]],
      [
        "id,Ort,Kz,m\n1,a,AU,4\n2,a,BB,1\n3,b,AU,2\n4,b,GT,6\n",
        '{ rows: "records" }',
        { id: "Ort", species: "Kz", amount: "m" },
        ["AU", "BB", "GT"],
      ],
      ["site,year,block,emu\nA,2019,4,1\nB,2020,9,0\nC,2020,4,3\n", '{ leaveOut: ["block"] }', {
        leaveOut: ["block"],
      }, ["emu"]],
      ["site,emu,line\nA,1,1\nB,0,2\nC,2,1\nD,0,2\n", '{ leaveOut: ["line"] }', { leaveOut: ["line"] }, [
        "emu",
      ]],
      [
        "site,emu,N,E\nA,1,48.123,16.234\nB,0,48.223,16.334\nC,2,48.323,16.134\n",
        '{ leaveOut: ["N", "E"] }',
        { leaveOut: ["N", "E"] },
        ["emu"],
      ],
      ["site,emu,koala,quoll\nA,25,0,+\nB,1,30,\n", '{ amounts: "presence" }', { amounts: "presence" }, [
        "emu",
        "koala",
        "quoll",
      ]],
    ]
  ) {
    assertStringIncludes(warningsOf(await read(text)), advice);
    const settled = await read(text, options);
    assertEquals([settled.features, warningsOf(settled)], [features, ""], text);
  }
  assertStringIncludes(
    warningsOf(await read("site,species,n\nNorth,Emu,1\nnorth,Koala,1\n")),
    '"North" = "north"',
  );
  const spelt = await read("site,species,n\nA,Alpha una,1\nA,Alpha una L.,1\n");
  assertStringIncludes(warningsOf(spelt), '"Alpha una" = "Alpha una L."');
});

Deno.test("a table of sites stays one, though it names dominant species or its sites look Latin", async () => {
  for (
    const text of [
      "site,dominant,emu,koala\nA,Alpha una,1,0\nB,Beta bina,0,2\n",
      ",emu,koala\nLaguna seca,1,0\nPlaya larga,0,2\n",
      "Species,Emu,Koala\nsite,emu,koala\nA,1,0\nB,0,2\n",
    ]
  ) {
    const landscape = await read(text);
    assertEquals([landscape.features, amountsOf(landscape), warningsOf(landscape)], [["emu", "koala"], [[
      1,
      0,
    ], [0, 2]], ""]);
  }
});

Deno.test("cover codes are presences in every layout, and measures beside them are not species", async () => {
  for (
    const text of [
      "site,altitude,Alpha una,Beta bina\nA,1200,2a,.\nB,300,2m,r\n",
      ",A,B\nAlpha una,+.2,3.0\nBeta bina,.,r\n",
      "site,Alpha una,Beta bina\nA,+,\nB,7,x\n",
      "plot,species,cover\nA,Alpha una,+\nB,Alpha una,2b\nB,Beta bina,5\n",
      "plot,species,Domin\nA,Alpha una,10\nB,Alpha una,4\nB,Beta bina,7\n",
    ]
  ) {
    const landscape = await read(text);
    assertEquals(
      [landscape.features, amountsOf(landscape)],
      [["Alpha una", "Beta bina"], [[1, 0], [1, 1]]],
      text,
    );
  }
  assertStringIncludes(notesOf(await readFault("cover_codes.csv")), "read as a presence");
});

Deno.test("R's row names are read whatever they are, and an unnamed last column is not taken for them", async () => {
  for (
    const text of [
      '"emu" "koala"\n"north side" 1 0\n"south" 3 2\n',
      "emu koala\nnorth 1 0\nsouth 3 2\n",
      "emu\tkoala\n7\t1\t0\n12\t3\t2\n",
      '"emu","koala"\n"north",1,0\n"south",3,2\n',
      '"plot" "emu" "koala"\n"a" 5 1 0\n"b" 6 3 2\n',
      '"north" "south"\n"Alpha una" 1 3\n"Beta bina" 0 2\n',
      '"","site","species","n"\n"1","A","emu",1\n"2","B","emu",3\n"3","B","koala",2\n',
    ]
  ) assertEquals(amountsOf(await read(text)), [[1, 0], [3, 2]], text);
  for (const text of ["site\temu\nnorth\t1\t0\nsouth\t3\t2\n", "Ort,emu\nNord,1,5\nOst,3,2\n"]) {
    await assertRejects(() => read(text), SyntaxError, "line 2: the row has more values");
  }
});

Deno.test("coordinates that cannot be read are quoted, and minutes are read", async () => {
  const lost = await readFault("map_lost.csv");
  assertEquals(lost.geometry, null);
  assertStringIncludes(warningsOf(lost), 'The latitude "17.15-" on line 2');
  const { geometry } = await read("site,lat,lon,emu\nA,17°09′S,145°15′E,1\nB,17.5S,145.5,2\n");
  assertEquals([geometry.y, geometry.x], [[-17.15, -17.5], [145.25, 145.5]]);
});

Deno.test("the rows of a survey may describe its sites, if they agree", async () => {
  const long = (cost, lat) =>
    `site,lat,lon,cost,species,n\nA,-17,145,2,Emu,1\nA,${lat},145,${cost},Koala,1\nB,-18,146,3,Emu,2\n`;
  const turned = "Species,A,B\nlatitude,-17,-18\nlongitude,145,146\ncost,2,3\nEmu,1,2\nKoala,1,0\n";
  for (const text of [long("", -17), turned]) {
    const { costs, geometry, features } = await read(text);
    assertEquals([costs, geometry.y, features], [[2, 3], [-17, -18], ["Emu", "Koala"]]);
  }
  await assertRejects(() => read(long(5, -17)), SyntaxError, '"cost" is "2" on line 2 and "5" on line 3');
  const moved = await read(long(2, -17.5));
  assertEquals(moved.geometry, null);
  assertStringIncludes(warningsOf(moved), '"lat" is "-17" on line 2 and "-17.5" on line 3');
});

Deno.test("a table of sites is joined by id to every layout, in any order", async () => {
  const sites = bytes(
    "No,name,lat,lon,price,locked_in,pH\n1,Plot 2,-18,146,3,yes,6\n2,Plot 1,-17,145,2,no,5\n",
  );
  for (
    const text of [
      "site,emu,koala\nPlot 1,1,0\nPlot 2,3,2\n",
      "Species,Plot.1,Plot.2\nemu,1,3\nkoala,0,2\n",
      "plot,species,n\nPlot 1,emu,1\nPlot 2,emu,3\nPlot 2,koala,2\n",
    ]
  ) {
    const landscape = await read(text, { sites, cost: "price" });
    assertEquals([landscape.costs, landscape.locks, landscape.geometry.x], [[2, 3], ["free", "in"], [
      145,
      146,
    ]]);
    assertEquals([amountsOf(landscape), warningsOf(landscape), landscape.inputs.length], [
      [[1, 0], [3, 2]],
      "",
      2,
    ]);
  }
  const book = await workbook({
    survey: [["site", "emu"], [7, 1], [9, 2]],
    sites: [["key", "cost"], ["09", 5], ["07", 4]],
  });
  const sheets = { sheet: "survey", sites: { file: book, sheet: "sites" } };
  await assertRejects(
    () => ta.readPlanningUnits(book, sheets),
    SyntaxError,
    '{ sites: { file: …, id: "…" } }',
  );
  assertEquals(
    (await ta.readPlanningUnits(book, { ...sheets, sites: { ...sheets.sites, id: "key" } })).costs,
    [4, 5],
  );
  const layer = geojson([{ shape: box(0, 0, 1, 1), id: 7, emu: 1 }, {
    shape: box(1, 0, 2, 1),
    id: 9,
    emu: 2,
  }]);
  assertEquals((await ta.readPlanningUnits(layer, { sites: bytes("id,cost\n9,5\n7,4\n") })).costs, [4, 5]);
});

Deno.test("ids in one table only are named, and a bad table of sites is refused by its line", async () => {
  const survey = "site,emu\nA,1\nB,2\nC,4\n";
  const landscape = await read(survey, { sites: bytes("site,cost\nA,1\nB,2\nZ,3\n") });
  assertEquals(landscape.unitNames, ["A", "B"]);
  for (const words of ['no row for 1 site: "C"', 'not in the survey: "Z"', "Left out 1 unit with no cost"]) {
    assertStringIncludes(warningsOf(landscape), words);
  }
  for (
    const [sites, words] of [
      ["site,cost\nA,1\nA,2\n", 'line 3: the id "A" in "site" is also on line 2'],
      ["site,cost\nX,1\n", 'none of the sites "A", "B" and "C"'],
      ["site,cost\nC,1\nB,1\nA,-2\n", "line 4: the cost is -2"],
    ]
  ) await assertRejects(() => read(survey, { sites: bytes(sites) }), Error, words);
});

Deno.test("a bad row of a long table, or an option for another layout, is refused", async () => {
  for (
    const [text, options, words] of [
      ["site,species,n\nA,Emu,1\nA,Koala,1\n,Emu,2\n", {}, 'line 4: the site in "site" is missing'],
      ["site,species,n\nA,Emu,1\nA,Koala,few\n", {}, 'line 3: the n "few" is not a number'],
      ["site,species,n\nA,Emu,1\nA,Koala,-1\n", {}, "line 3: the n is -1"],
      [
        "Species,A,B,C\nEmu,1,2,1\nKoala,3,few,2\nQuoll,1,1,1\n",
        {},
        'line 3: the Koala "few" is not a number',
      ],
      ["site,emu\nA,1\n", { rows: "sites", amount: "emu" }, "the option amount does not apply"],
    ]
  ) await assertRejects(() => read(text, options), Error, words);
});
