/** What opens the runner's page, and what it folds. */
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { JSDOM } from "npm:jsdom@31.3.0";
import { listNotes, warning } from "../../lib/common/notes.ts";
import * as ta from "../../mod.ts";
import { readNotebook, summaryIn, textOf } from "../../tools/notebook/document.ts";
import { toPage } from "../../tools/notebook/page.ts";
import { withoutFullPaths } from "../../tools/notebook/paths.ts";
import { FOLDER, NOTEBOOKS } from "../../tools/notebook/refresh.ts";
import { curveWithSlopes, display, folderWith, ROOT } from "../support/helpers.ts";
import { CHOOSE, notebookOf, outputsOf, runTask } from "../support/notebooks.ts";

const parse = (html) => new JSDOM(html).window.document;
const pageOf = (notebook) => parse(toPage(notebook, { name: "n", error: null, files: [] }));
const textsOf = (page, selector) =>
  [...page.querySelectorAll(selector)].map((node) => node.textContent.trim());

/** An executed notebook whose cells show these results. */
function showing(...results) {
  const notebook = notebookOf(...results.map(() => "result"));
  results.forEach((result, at) => notebook.cells[at].outputs = [{ data: display(result) }]);
  return notebook;
}

for (const name of NOTEBOOKS) {
  Deno.test(`the page of ${name} opens with the verdicts that it prints, a figure and its label`, async () => {
    const notebook = await readNotebook(`${FOLDER}/${name}`);
    const page = pageOf(notebook);
    const printing = notebook.cells.findLast((cell) => /console\.log\(.*verdict/.test(textOf(cell.source)));
    assertEquals(textsOf(page, "header .verdict p"), textOf(printing.outputs[0].text).trim().split("\n\n"));
    assertMatch(
      textsOf(page, "header .origin")[0],
      name === "queensland.ipynb" ? /^Reconstructed/ : /^Synthetic/,
    );
    assert(page.querySelector("header figure .target-area-figure"));
    assertMatch(textsOf(page, "header figcaption")[0], /^Figure 1\./);
    assert(!page.querySelector("main").textContent.includes("Figure 1."));

    const figures = outputsOf(notebook).filter(({ data }) => data?.["image/svg+xml"]);
    assertEquals(page.querySelectorAll(".target-area-figure").length, figures.length);
    const code = notebook.cells.filter((cell) => cell.cell_type === "code");
    assertEquals(
      textsOf(page, "details:not([open]) > pre.code"),
      code.map((cell) => textOf(cell.source).trim()),
    );
    assertEquals(page.querySelectorAll('a[href^="../"]').length, 0);
    if (name !== "queensland.ipynb") {
      assertStringIncludes(textsOf(page, "main > :last-child .output")[0], "Justus");
    }
  });
}

Deno.test("a notebook with no tags opens as the tagged one does", async () => {
  const tagged = await readNotebook(`${FOLDER}/from_records.ipynb`);
  const bare = { ...tagged, cells: tagged.cells.map((cell) => ({ ...cell, metadata: {} })) };
  assertEquals(
    pageOf(bare).querySelector("header").innerHTML,
    pageOf(tagged).querySelector("header").innerHTML,
  );
});

Deno.test("the tag picks among verdicts, and lifts printed text as text", async () => {
  const first = await ta.selectTarget(curveWithSlopes([5, 1, 4, 6, 9]));
  const second = await ta.selectTarget(await ta.loadQueensland());
  const notebook = showing(first, second, first);
  assertEquals(textsOf(pageOf(notebook), ".verdict p"), [first.verdict]);
  notebook.cells[2].outputs = [{ output_type: "stream", name: "stdout", text: "<b>Ours</b>\n\nand more\n" }];
  for (const cell of notebook.cells.slice(1)) cell.metadata.tags = ["headline"];
  assertEquals(textsOf(pageOf(notebook), ".verdict p"), [second.verdict, "<b>Ours</b>", "and more"]);
});

Deno.test("each warning is at the top once, found by its severity, and with no full path", async () => {
  const notes = listNotes([warning("test", `see <i>${ROOT}/data</i>.`, "a label")]);
  const curve = { ...curveWithSlopes([1, 2, 4, 6, 9], { title: "Warning: only a title" }), notes };
  const choice = await ta.selectTarget(curve);
  const notebook = showing(choice, choice.curve, await ta.assessStability(choice));
  assertEquals(summaryIn(notebook.cells[0].outputs[0]).warnings, [`see <i>${ROOT}/data</i>.`]);
  const page = pageOf(withoutFullPaths(notebook, { user: ROOT, notebook: FOLDER }));
  assertEquals(textsOf(page, ".warnings li"), ["See <i>../data</i>. See where"]);
  assert(page.querySelector(page.querySelector(".warnings a").getAttribute("href")));
  assert(!page.body.innerHTML.includes(ROOT));
  assertEquals(page.querySelector(".origin"), null);
});

Deno.test("a run that failed opens with its error and its parameters, and with no verdict or figure", async () => {
  const notebook = notebookOf(
    '// parameters\nlet path = "x";',
    CHOOSE,
    "choice",
    "await ta.readCurve(path)",
    "neverRun",
  );
  using folder = folderWith({ "n.ipynb": JSON.stringify(notebook), "<bad>.csv": "no curve" });
  const { code, files } = await runTask("notebook", ["n.ipynb", "-p", "path", "<bad>.csv"], folder.path);
  const page = parse(files["n.html"]);
  assertEquals([code, page.title, page.querySelector(".verdict")], [1, "Failed: n", null]);
  assertMatch(textsOf(page, "header > h1 + .failure")[0], /This run failed.*Error: .*<bad>\.csv/s);
  assertEquals(textsOf(page, "pre.code").at(-1), "await ta.readCurve(path)");
  assertEquals(textsOf(page, "header .aside"), ['Run with path = "<bad>.csv"']);
});
