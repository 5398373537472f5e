import { assert, assertEquals, assertRejects, assertStringIncludes, assertThrows } from "@std/assert";
import * as ta from "../../../mod.ts";
import { keepUnits } from "../../../lib/landscape/landscape.ts";
import { boundariesOf } from "../../../lib/prepare/boundaries/boundaries.ts";
import { DATA, folderWith, marxanFiles, testWithData } from "../../support/helpers.ts";
import { listed } from "./support.ts";

const FILES = marxanFiles([1, 2, 3].map((cost) => ({ cost, amounts: [1] })));
const ROWS = "1,1,4\n2,1,5\n2,3,7\n1,1,0.5\n3,1,0\n";
const TABLE = `id1,id2,boundary\n${ROWS}`;
const EDGES = [[0, 1, 5], [1, 2, 7]];

async function read(table, settings = "BOUNDNAME bound.dat\n", more = {}) {
  using folder = folderWith({
    ...FILES,
    "input.dat": FILES["input.dat"] + settings,
    ...table !== null && { "input/bound.dat": table },
    ...more,
  });
  return await ta.readMarxan(folder.path);
}

Deno.test("a boundary file is read by name or position, and its outer lengths add up", async () => {
  const withRowNames = `"","from","to","length"\n${ROWS.replace(/^(?=.)/gm, '"9",')}`;
  for (
    const table of [
      TABLE,
      TABLE.replaceAll(",", "\t"),
      TABLE.replaceAll(",", " "),
      `a,b,c\n${ROWS}`,
      ROWS,
      withRowNames,
      TABLE.replace(/^(.+),(.+)$/gm, "$2,$1"),
    ]
  ) {
    const landscape = await read(table);
    const { outer, edges, unit, warnings } = listed(landscape);
    assertEquals([outer, edges, unit, warnings], [[4.5, 0, 0], EDGES, null, []], table);
    assertEquals(landscape.inputs.at(-1).name, "bound.dat");
    assert(boundariesOf("test", landscape) === boundariesOf("test", landscape));
  }
});

Deno.test("the first row of a pair wins, in either order, with a warning if a later one differs", async () => {
  const same = listed(await read(`${TABLE}1,2,5\n`));
  assertEquals([same.edges, same.warnings], [EDGES, []]);
  const different = listed(await read(`${TABLE}1,2,6\n1,3,2\n`));
  assertEquals(different.edges, EDGES);
  assertStringIncludes(different.warnings[0], "in 2 rows, first at line 7");
});

Deno.test("BOUNDNAME comes before CONNECTIONNAME, and the notes say what counts", async () => {
  const links = { "input/links.dat": "id1,id2,boundary\n1,3,9\n" };
  const alone = await read(TABLE, "CONNECTIONNAME links.dat\n", links);
  assertEquals(listed(alone).edges, [[0, 2, 9]]);
  assert(!alone.notes.join().includes("CONNECTIONNAME"));
  const both = await read(TABLE, "BOUNDNAME bound.dat\nCONNECTIONNAME links.dat\nBLM 2\n", links);
  assertEquals(listed(both).edges, EDGES);
  assertStringIncludes(both.notes.join(), "(BLM 2) and the connectivity file (CONNECTIONNAME)");
  assertStringIncludes(both.notes.join(), "bound.dat, counts only where a compact network");
});

Deno.test("a fault in the boundaries is an error only once they are asked for", async () => {
  for (
    const [table, settings, words] of [
      [null, undefined, "found no bound.dat (BOUNDNAME)"],
      ["", undefined, "bound.dat"],
      ["id1,id2,boundary\n", undefined, "no rows"],
      [`${TABLE}1,8,1\n`, undefined, "bound.dat, line 7: the id2 is 8"],
      [`${TABLE}1,2,-1\n`, undefined, "bound.dat, line 7: the boundary is -1"],
      [`${TABLE}1,2,\n`, undefined, "bound.dat, line 7"],
      [`${TABLE}1,2,long\n`, undefined, "bound.dat, line 7"],
      [
        TABLE,
        "BOUNDNAME bound.dat\nASYMMETRICCONNECTIVITY 1\n",
        "asymmetric connectivity (ASYMMETRICCONNECTIVITY)",
      ],
      [TABLE, "", "have no shape. Name a boundary file"],
    ]
  ) {
    const landscape = await read(table, settings);
    assertEquals(landscape.costs, [1, 2, 3]);
    assertThrows(() => boundariesOf("test", landscape), Error, words);
  }
});

Deno.test("an edge to a unit that is dropped becomes outer", async () => {
  const landscape = await read(TABLE);
  const ends = listed(keepUnits(landscape, [0, 2]));
  assertEquals([ends.outer, ends.edges], [[9.5, 7], []]);
  const last = listed(keepUnits(landscape, [1, 2]));
  assertEquals([last.outer, last.edges], [[5, 0], [[0, 1, 7]]]);
});

Deno.test("a saved curve keeps the boundary file, or its fault, and damage is found", async () => {
  using folder = folderWith();
  const path = folder.file("curve.json");
  for (const table of [null, `${TABLE}1,2,6\n`]) {
    const landscape = await read(table);
    await ta.saveCurve(await ta.buildCurve(landscape, { workers: 1 }), path, { overwrite: true });
    assertEquals((await ta.readCurve(path)).landscape.boundaryFile, landscape.boundaryFile);
  }
  const saved = JSON.parse(Deno.readTextFileSync(path));
  const { boundaryFile } = saved.landscape;
  for (
    const damage of [{ ones: [0, 2] }, { others: [1, 3] }, { lengths: [5, 0] }, { outer: [1] }, {
      ones: [0, 0],
      others: [1, 1],
    }]
  ) {
    saved.landscape.boundaryFile = { ...boundaryFile, ...damage };
    Deno.writeTextFileSync(path, JSON.stringify(saved));
    await assertRejects(() => ta.readCurve(path), SyntaxError, "landscape.boundaryFile");
  }
});

testWithData("the reef's file and its hexagons give the same 1,800 pairs", async () => {
  const project = await ta.readMarxan(`${DATA}/marxan/reef_653`);
  const hexagons = await ta.readPlanningUnits(`${DATA}/polygons/reef/hex_planning_units.shp`);
  const pairsOf = (landscape) => listed(landscape).edges.map(([one, other]) => `${one} ${other}`).sort();
  assertEquals(pairsOf(project).length, 1800);
  assertEquals(pairsOf(hexagons), pairsOf(project));
});
