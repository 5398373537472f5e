import { textOf } from "../../lib/runner/document.ts";
import { execute } from "../../lib/runner/execute.ts";
import { folderWith, ROOT, run } from "./helpers.ts";

export const MODULE = new URL("../../mod.ts", import.meta.url).href;

/** A first cell, after which `choice` can be plotted. */
export const CHOOSE =
  `import * as ta from "${MODULE}"; const choice = await ta.selectTarget(await ta.loadQueensland());`;

/** A notebook of code cells. A cell that starts with "// parameters" is tagged so. */
export function notebookOf(...sources) {
  const cells = sources.map((source, at) => ({
    cell_type: "code",
    id: `cell-${at}`,
    metadata: source.startsWith("// parameters") ? { tags: ["parameters"] } : {},
    source,
    execution_count: null,
    outputs: [],
  }));
  const metadata = { kernelspec: { name: "deno", display_name: "Deno", language: "typescript" } };
  return { cells, metadata, nbformat: 4, nbformat_minor: 5 };
}

export const outputsOf = (notebook) => notebook.cells.flatMap((cell) => cell.outputs ?? []);

/** Runs cells in a kernel, and returns what they printed. */
export async function printedBy(kernel, ...sources) {
  const { notebook, failure } = await execute(kernel, notebookOf(...sources));
  if (failure) throw new Error(failure);
  return outputsOf(notebook).map((output) => textOf(output.text)).join("").trim();
}

/** Runs `deno task NAME …` into a new folder, and returns what it printed and the files that it wrote. */
export async function runTask(name, args = [], cwd = ROOT) {
  using out = folderWith();
  const result = await run(Deno.execPath(), [
    "task",
    "--config",
    `${ROOT}/deno.json`,
    name,
    ...args,
    "--out",
    out.path,
  ], {
    cwd,
    env: { INIT_CWD: cwd },
  });
  const files = Object.fromEntries(
    [...Deno.readDirSync(out.path)].map(({ name }) => [name, Deno.readTextFileSync(out.file(name))]),
  );
  return { ...result, files };
}

/** The words that a parsed page shows with its folds closed. */
export function shownWords(page) {
  const body = page.body.cloneNode(true);
  for (const hidden of body.querySelectorAll("script, .katex-mathml, details > :not(summary)")) {
    hidden.remove();
  }
  for (const block of body.querySelectorAll("td, th, p, li, summary")) block.append(" ");
  return body.textContent.split(/\s+/).filter(Boolean);
}
