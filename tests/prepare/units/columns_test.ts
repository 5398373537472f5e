import { assert, assertAlmostEquals, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { join } from "node:path";
import { planningUnitsFrom } from "../../../lib/prepare/units/read_units.ts";
import { bytes, ROOT } from "../../support/helpers.ts";
import { amountsOf, box, geojson, notesOf } from "../../support/layers.ts";

const fault = (name, options = {}) =>
  planningUnitsFrom(join(ROOT, "tests/fixtures/faults/spatial", name, "units.gpkg"), options);
const table = (text, options = {}) => planningUnitsFrom(bytes(text), options);
const layer = (rows) =>
  planningUnitsFrom(geojson(rows.map((row, at) => ({ shape: box(at, 0, at + 1, 1), ...row }))), {});
const locksOf = ({ locks }) => locks.map((lock) => ["in", "out"].includes(lock) ? lock : "-").join(" ");

Deno.test("a likelier column of ids that repeats one gets a warning, and a column of filler does not", async () => {
  const repeated = 'Warning: The id 14 in "puid" is repeated (row 4 and row 5).';
  assertStringIncludes(notesOf(await fault("repeated_unit")), repeated);
  assertStringIncludes(
    notesOf(await table("site,id,frog\nA,1,1\nB,2,1\nA,3,1\n")),
    '"A" in "site" is repeated (line 2 and line 4)',
  );
  const withIds = async (ids) => notesOf(await layer(ids.map((Id) => ({ Id, frog: 1 }))));
  assertStringIncludes(await withIds([1, 1, 2, 2]), "is repeated (row 1 and row 2), as 1 other is.");
  for (const ids of [[0, 0], [7, 7, 7], [1, null, null]]) assert(!(await withIds(ids)).includes("Warning"));
  assert(!notesOf(await fault("repeated_unit", { id: "fid" })).includes("Warning"));
  assert(!notesOf(await table("puid,site,frog\n1,A,1\n2,B,1\n3,A,1\n")).includes("Warning"));
});

Deno.test("CLUZ's words lock units, in a layer or a table, found or named", async () => {
  assertEquals(locksOf(await fault("cluz_status")), "- in out in");
  const rows = "1,conserved,1\n2,EXCLUDED,1\n3,,1\n4,Available,1\n";
  assertEquals(locksOf(await table(`id,status,frog\n${rows}`)), "in out - -");
  assertEquals(locksOf(await table(`id,zone,frog\n${rows}`, { lockedIn: "zone" })), "in - - -");
  assertEquals(
    locksOf(await table(`id,zone,frog\n${rows}`, { lockedIn: "zone", lockedOut: "zone" })),
    "in out - -",
  );
  const mixed = await table(`id,status,frog\n${rows}5,Conservd,1\n`);
  assertEquals(locksOf(mixed), "- - - - -");
  assertStringIncludes(
    notesOf(mixed),
    'Warning: The column "status" locks nothing, though it holds "conserved", since line 6',
  );
});

Deno.test("the columns of earlier solutions are not features, unless they are named", async () => {
  await assertRejects(
    () => fault("solution_columns"),
    SyntaxError,
    "SSOLN, BESTSOLN and SOLN1 (earlier solutions)",
  );
  assertEquals((await fault("solution_columns", { features: "SSOLN" })).features, ["SSOLN"]);
  const solutions = ["SSOLN2", "SOLN100", "best_soln", "Best", "SF_Score", "solution_1_zone_2", "sel_freq"];
  const species = ["Solanum", "sole", "Bestiola"];
  const names = [...solutions, ...species];
  assertEquals((await table(`id,${names}\n1,${names.map(() => 1)}\n`)).features, species);
});

Deno.test("a value that means no data is an empty cell, and the error for a negative one advises it", async () => {
  await assertRejects(() => fault("minus_one"), RangeError, "give { noData: -1 }");
  assertAlmostEquals(amountsOf(await fault("minus_one", { noData: -1 })).flat().reduce((a, b) => a + b), 1);

  const text = (a, b) => `id,cost,frog,emu\n1,${a},1,${b}\n2,5,${b},${a}\n3,6,2,${b}\n`;
  await assertRejects(
    () => table(text(-1, -9999), { noData: -1 }),
    RangeError,
    "give { noData: [-1, -9999] }",
  );
  const empty = await table(text("", ""));
  for (const [a, b, noData] of [[-1, -9999, [-1, -9999]], [255, "-3.4028234663852886e38", [255, -3.4e38]]]) {
    const marked = await table(text(a, b), { noData });
    for (const field of ["ids", "costs", "features", "holdings", "notes"]) {
      assertEquals(marked[field], empty[field]);
    }
  }
  assertEquals(amountsOf(await table("id,frog\n1,16777216\n2,16777217\n", { noData: 16777217 })), [
    [16777216],
    [0],
  ]);
});
