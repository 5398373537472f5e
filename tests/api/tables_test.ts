import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { JSDOM } from "npm:jsdom@31.3.0";
import Papa from "npm:papaparse@5.7.2";
import * as ta from "../../mod.ts";
import { display, folderWith } from "../support/helpers.ts";

const features = Array.from({ length: 283 }, (_, at) => at === 7 ? '=SUM(A1), "x"' : `Species ${at}`);
const amounts = [features.map((_, at) => 1 / 3 + at), features.map(() => 1)];
const curve = await ta.buildCurve(
  ta.createLandscape({ costs: [1, 2], amounts, features, origin: "synthetic" }),
  {
    targets: [20],
  },
);
const coverage = ta.computeCoverage(curve, 20);

async function saved(table) {
  using folder = folderWith();
  await ta.saveTable(table, folder.file("table.csv"));
  const text = Deno.readTextFileSync(folder.file("table.csv"));
  return Papa.parse(text.trim(), { header: true, dynamicTyping: true }).data;
}

Deno.test("a long table shows its first rows and folds the rest, while the default levels show whole", async () => {
  const rowsIn = (result) => {
    const { document } = new JSDOM(display(result)["text/html"]).window;
    return ["div > table tbody tr", "details:not([open]) tbody tr"].map((rows) =>
      document.querySelectorAll(rows).length
    );
  };
  assertEquals([rowsIn(coverage), rowsIn(await ta.loadQueensland())], [[10, 273], [19, 0]]);
  assert(Deno.inspect(coverage).split("\n").length < 20);
  assertStringIncludes(Deno.inspect(coverage), "and 273 more rows");
});

Deno.test("a saved table has every row and every digit, its label, and no formula", async () => {
  const expected = coverage.map((row) => (
    { target: 20, ...row, feature: row.feature.replace(/^=/, "'="), data_origin: "synthetic" }
  ));
  assertEquals(await saved(coverage), expected);
  const slopes = await saved(ta.computeSlopes(await ta.loadQueensland()));
  assertEquals([
    slopes.length,
    slopes[11].slope,
    slopes[11].slopeSource,
    slopes[11].unit,
    slopes[0].data_origin,
  ], [
    19,
    24,
    "published",
    "km2",
    "reconstructed",
  ]);
  const resolutions = await saved(await ta.loadWetTropics());
  assertEquals([resolutions.at(-1).target, resolutions.at(-1).breakEven], [30, 65]);
  assertEquals(await saved([{ a: 1 }, { a: 2, b: "x" }]), [{ a: 1, b: null }, { a: 2, b: "x" }]);
});

Deno.test("what has no table, or a name that is not CSV, is refused", async () => {
  await assertRejects(() => ta.saveTable(curve.landscape, "x.csv"), TypeError, "a result with no table");
  await assertRejects(() => ta.saveTable(coverage, "x.xlsx"), TypeError, "must end in .csv");
});
