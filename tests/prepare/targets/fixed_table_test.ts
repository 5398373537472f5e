import { assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { join } from "node:path";
import * as ta from "../../../mod.ts";
import { Requirements } from "../../../lib/landscape/requirements.ts";
import { workbook } from "../../support/files.ts";
import { bytes, folderWith, ROOT } from "../../support/helpers.ts";
import { warningsOf } from "../../support/records.ts";

const fault = (name) => join(ROOT, "tests/fixtures/faults", name);

/** Marsh has a total of 500, and heath one of 200. */
const units = await ta.readPlanningUnits(fault("targets/units.csv"));

const required = (landscape) => [...new Requirements(landscape).stated(10)].map((value) => +value.toFixed(9));
const withTable = (text, landscape = units) => ta.setTargets(landscape, { fixed: bytes(text) });

Deno.test("a table that says that it holds amounts is read as amounts", async () => {
  for (
    const [name, expected] of Object.entries({
      type_absolute: [60, 25],
      marxan_amounts: [75, 30],
      unit_in_header: [80, 45],
      prop_zero: [120, 50],
      amounts_refused: [310, 140],
    })
  ) {
    assertEquals(
      required(await ta.setTargets(units, { fixed: fault(`targets/${name}.csv`) })),
      expected,
      name,
    );
  }
});

Deno.test("a header, a column or a cell may say what a target measures", async () => {
  for (
    const [text, expected] of [
      ["feature,type,target\nmarsh,relative,0.3\nheath,absolute,0.5", [150, 0.5]],
      ["feature,absolute_target\nmarsh,60\nheath,25", [60, 25]],
      ["feature,relative_target\nmarsh,0.6\nheath,0.25", [300, 50]],
      ["especie;amount\nmarsh;60,5\nheath;25", [60.5, 25]],
      ["species,percent\nmarsh,60\nheath,25", [300, 50]],
      ["species,target (%)\nmarsh,60\nheath,25", [300, 50]],
      ["species,targetpct\nmarsh,60\nheath,25", [300, 50]],
      ["species,proportion\nmarsh,0.6\nheath,25%", [300, 50]],
      ["feature,sense,target,unit\nmarsh,>=,60,%\nheath,>=,25,individuals", [300, 25]],
      [
        "Id,Name,Type,Target,Spf,Conserved,Total,PC_target\n1,marsh,1,60,10,0,500,0\n2,heath,1,-1,10,0,200,0",
        [60, 20],
      ],
    ]
  ) {
    const landscape = await withTable(text);
    assertEquals([required(landscape), warningsOf(landscape)], [expected, ""], text);
  }
});

Deno.test("an area is converted to its feature's unit, assumed with a warning, or refused for cells", async () => {
  const inKm2 = { ...units, featuresByArea: units.features };
  for (const text of ["name,TargetHa\nmarsh,8000\nheath,450", "name,target\nmarsh,8000 ha\nheath,4.5 km²"]) {
    assertEquals(required(await withTable(text, inKm2)), [80, 4.5]);
  }
  assertStringIncludes(warningsOf(await withTable("name,target_km2\nmarsh,80")), "state no unit");
  const cells = ta.createLandscape({ costs: [1, 1], amounts: [[1], [1]], features: ["marsh"] });
  await assertRejects(() => withTable("name,target (ha)\nmarsh,1", cells), RangeError, 'header "amount"');
  assertEquals(required(await withTable("name,amount\nmarsh,1", cells)), [1]);
});

Deno.test("a table that does not say what it holds is never read silently", async () => {
  const plain = await withTable("feature,target\nmarsh,60\nheath,25");
  assertEquals(required(plain), [300, 50]);
  assertStringIncludes(warningsOf(plain), 'Head the column "percent", "proportion" or "amount"');
  for (
    const text of [
      "feature,target\nmarsh,310",
      "id,name,target\n1,marsh,60",
      "feature,target (pairs)\nmarsh,6",
    ]
  ) {
    await assertRejects(() => withTable(text), RangeError, "percentages or amounts");
  }
  assertEquals(required(await withTable("id,name,amount\n1,marsh,60")), [60, 20]);
  assertEquals(required(await withTable("id,name,percent\n1,marsh,60")), [300, 20]);
});

Deno.test("a target that is no minimum is refused, and one above the total is cut with a warning", async () => {
  await assertRejects(
    () => ta.setTargets(units, { fixed: fault("targets/sense.csv") }),
    RangeError,
    "line 3: the sense",
  );
  const cut = await withTable("feature,amount\nheath,900");
  assertEquals(required(cut), [50, 200]);
  assertStringIncludes(warningsOf(cut), "more than there is of heath");
});

Deno.test("a Marxan project's targets are numbers like its costs", async () => {
  const read = async (options) =>
    ta.setTargets(await ta.readMarxan(fault("marxan/grouped_target"), options), { fixed: "project" });
  assertEquals(required(await read({ decimal: "." })), [1500]);
  assertEquals(required(await read({ decimal: "," })), [1.5]);
  await assertRejects(() => read({}), RangeError, '{ decimal: "." }');
});

Deno.test("a block's target of 0 gives way to a later block of its type", async () => {
  using folder = folderWith({
    "input.dat":
      "INPUTDIR .\nPUNAME pu.dat\nSPECNAME spec.dat\nPUVSPRNAME puvspr.dat\nBLOCKDEFNAME block.dat\n",
    "pu.dat": "id,cost\n1,1\n2,1\n",
    "spec.dat": "id,type,target\n1,7,-1\n2,7,0\n",
    "puvspr.dat": "species,pu,amount\n1,1,10\n1,2,10\n2,1,5\n",
    "block.dat": "type,target\n7,0\n7,12\n7,3\n",
  });
  assertEquals(required(ta.setTargets(await ta.readMarxan(folder.path), { fixed: "project" })), [12, 0]);
});

Deno.test("a workbook is not taken for a zipped Marxan project", async () => {
  const book = await workbook({ pu: [["id", "cost"], [1, 2]] });
  await assertRejects(() => ta.readMarxan(book), SyntaxError, "is an Excel workbook");
});

Deno.test("a name that is padded with a NUL finds its feature, and a missing name is an error", async () => {
  assertEquals(required(await withTable("feature,percent\nmarsh\0,30\nheath,20")), [150, 40]);
  await assertRejects(
    () => withTable("feature,percent\nmarsh,30\n,20"),
    SyntaxError,
    "line 3: the feature is missing",
  );
});
