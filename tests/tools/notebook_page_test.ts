/** What opens the runner's page, and what it folds. */
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { JSDOM } from "npm:jsdom@31.3.0";
import { noted, warning } from "../../lib/common/notes.ts";
import * as ta from "../../mod.ts";
import { readNotebook, summaryIn, textOf } from "../../lib/runner/document.ts";
import { toPage } from "../../lib/runner/page.ts";
import { withoutFullPaths } from "../../lib/runner/paths.ts";
import { FOLDER, NOTEBOOKS } from "../../tools/refresh_notebooks.ts";
import { curveWithSlopes, display, folderWith, ROOT } from "../support/helpers.ts";
import { CHOOSE, notebookOf, outputsOf, runTask, shownWords } from "../support/notebooks.ts";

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
  Deno.test(`the page of ${name} opens with its answer, a figure and its label, and loses nothing`, async () => {
    const notebook = await readNotebook(`${FOLDER}/${name}`);
    const page = pageOf(notebook);
    const answer = outputsOf(notebook).map((output) => summaryIn(output)?.answer).find(Boolean);
    assertEquals(textsOf(page, "header .verdict p")[0], answer);
    assertMatch(
      textsOf(page, "header .origin")[0],
      name === "queensland.ipynb" ? /^Reconstructed/ : /^Synthetic/,
    );
    assertMatch(textsOf(page, "header .target-area-figure figcaption")[0], /synthetic|reconstructed/);
    assert(shownWords(page).length <= 1200, `${shownWords(page).length} words`);

    const figures = outputsOf(notebook).filter(({ data }) => data?.["image/svg+xml"]);
    assertEquals(page.querySelectorAll(".target-area-figure").length, figures.length);
    assertEquals(page.querySelectorAll(".output").length, outputsOf(notebook).length);
    const code = notebook.cells.filter((cell) => cell.cell_type === "code");
    assertEquals(
      textsOf(page, "details:not([open]) > pre.code"),
      code.map((cell) => textOf(cell.source).trim()),
    );
    assertEquals(page.querySelectorAll('a[href^="../"]').length, 0);
  });

  Deno.test(`each figure of ${name} has Quarto's label and caption, as comments and as metadata`, async () => {
    const { cells } = await readNotebook(`${FOLDER}/${name}`);
    const drawing = cells.filter((cell) => cell.cell_type === "code" && /ta\.plot/.test(textOf(cell.source)));
    for (const { source, metadata } of drawing) {
      assert(
        textOf(source).startsWith(`//| label: ${metadata.label}\n//| fig-cap: "${metadata["fig-cap"]}"\n`),
      );
      assertMatch(metadata.label, /^fig-[a-z-]+$/);
    }
    assertEquals(new Set(drawing.map(({ metadata }) => metadata.label)).size, drawing.length || 1);
  });
}

Deno.test("a page shows the suggestion, the map, how firm it is and the budgets, and folds the rest", async () => {
  const page = pageOf(await readNotebook(`${FOLDER}/from_records.ipynb`));
  assertEquals(textsOf(page, "h2"), [
    "Which target?",
    "The network",
    "How firm is it?",
    "What does a budget buy?",
    "Warnings",
    "More",
  ]);
  assertStringIncludes(textsOf(page, ".fold").find((text) => text.startsWith("Methods")), "Justus");
});

Deno.test("a notebook with no tags opens with its first answer and figure, and the tag picks others", async () => {
  const first = await ta.selectTarget(curveWithSlopes([5, 1, 4, 6, 9]));
  const second = await ta.selectTarget(await ta.loadQueensland());
  const notebook = showing(first.curve, first, second, first);
  notebook.cells[3].outputs = [{ data: { "image/svg+xml": "<svg></svg>" } }];
  notebook.cells.push({ cell_type: "markdown", metadata: {}, source: "**Figure 1.** Ours.\n\nMore." });
  assertEquals(textsOf(pageOf(notebook), "header .verdict p")[0], first.recommendation.text);
  assertEquals(textsOf(pageOf(notebook), "header .output:has(svg) + p"), ["Figure 1. Ours."]);
  notebook.cells[3].outputs = [{ output_type: "stream", name: "stdout", text: "<b>Ours</b>" }];
  for (const cell of notebook.cells.slice(2, 4)) cell.metadata.tags = ["headline"];
  assertEquals(textsOf(pageOf(notebook), "header .verdict p")[0], second.recommendation.text);
  assertEquals(textsOf(pageOf(notebook), "header pre"), ["<b>Ours</b>"]);
});

Deno.test("each warning is given once and never folded, is found by its severity, and has no full path", async () => {
  const notes = noted([warning("test", `see <i>${ROOT}/data</i>.`, "a label")]);
  const curve = { ...curveWithSlopes([1, 2, 4, 6, 9], { title: "Warning: only a title" }), ...notes };
  const choice = await ta.selectTarget(curve);
  const notebook = showing(choice, choice.curve, await ta.assessStability(choice));
  assertEquals(summaryIn(notebook.cells[0].outputs[0]).warnings, [`see <i>${ROOT}/data</i>.`]);
  notebook.cells.splice(1, 0, {
    cell_type: "markdown",
    metadata: { tags: ["folded"] },
    source: "## The rest",
  });
  const page = pageOf(withoutFullPaths(notebook, { user: ROOT, notebook: FOLDER }));
  assertEquals(textsOf(page, "main > .warnings li"), ["See <i>../data</i>."]);
  assertEquals(page.body.textContent.match(/<i>|a label/g), ["<i>"]);
  assert(page.querySelector(page.querySelector(".verdict a").getAttribute("href")));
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
  const page = parse(files["n.failed.html"]);
  assertEquals([code, page.title, page.querySelector(".verdict")], [1, "Failed: n", null]);
  assertMatch(textsOf(page, "header > h1 + .failure")[0], /This run failed.*Error: .*<bad>\.csv/s);
  assertEquals(textsOf(page, "pre.code").at(-1), "await ta.readCurve(path)");
  assertEquals(textsOf(page, ".fold li"), ['path = "<bad>.csv"']);
});
