import { assert, assertEquals, assertRejects } from "@std/assert";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { readNotebook, textOf, withoutLibrary } from "../../lib/runner/document.ts";
import { FOLDER } from "../../tools/refresh_notebooks.ts";
import { jupyterHome, registerKernel } from "./jupyter.ts";
import { assertInteractive, cellsWithFigures, FIGURE, openBrowser } from "./support.ts";

/** It has tables, a progress bar, plots and a map. */
const NOTEBOOK = join(FOLDER, "from_maps.ipynb");

/** The HTML of each cell's tables and figures. */
function displaysOf(notebook) {
  return withoutLibrary(notebook).cells.map(({ outputs = [] }) =>
    outputs.map(({ data }) => textOf(data?.["text/html"])).filter((html) => html !== "")
  );
}

Deno.test("the kernel can be registered again, as the manual advises", async () => {
  using home = await jupyterHome();
  const file = home.file("data/jupyter/kernels/deno/kernel.json");
  const registered = Deno.readTextFileSync(file);
  Deno.writeTextFileSync(file, "{}");
  await registerKernel("docs/notebooks.md", home.env);
  assertEquals(Deno.readTextFileSync(file), registered);
});

Deno.test("papermill runs a notebook and loses no table or figure", async () => {
  using home = await jupyterHome();
  await home.run("papermill", [NOTEBOOK, home.file("run.ipynb")], FOLDER);
  const expected = displaysOf(await readNotebook(NOTEBOOK));
  const found = displaysOf(await readNotebook(home.file("run.ipynb")));
  assertEquals(found.map((cell) => cell.length), expected.map((cell) => cell.length));
  assert(found.flat().some((html) => html.includes("<table")));
  assert(found.flat().some((html) => html.includes("<img")));
});

Deno.test("papermill's -p cannot write TypeScript, as the manual says", async () => {
  using home = await jupyterHome();
  const args = [NOTEBOOK, home.file("run.ipynb"), "-p", "path", "records.csv"];
  await assertRejects(() => home.run("papermill", args, FOLDER), Error, "No parameter translator functions");
});

Deno.test("nbconvert runs a notebook, and its figures are live beside require.js", async () => {
  using home = await jupyterHome();
  const notebook = join(FOLDER, "queensland.ipynb");
  const local = [
    "--HTMLExporter.require_js_url=file:///usr/share/javascript/requirejs/require.js",
    "--HTMLExporter.mathjax_url=data:,",
  ];
  await home.run("jupyter-nbconvert", [
    "--execute",
    "--to",
    "html",
    ...local,
    "--output",
    home.file("run.html"),
    notebook,
  ]);
  await using browser = await openBrowser();
  const { page } = browser;
  await page.goto(pathToFileURL(home.file("run.html")).href);
  const count = cellsWithFigures(await readNotebook(notebook)).length;
  assertEquals(await page.locator(FIGURE).count(), count);
  for (let at = 0; at < count; at++) await assertInteractive(page.locator(FIGURE).nth(at));
  assertEquals([await page.evaluate(() => typeof define.amd), browser.faults], ["object", []]);
});
