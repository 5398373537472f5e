/** An executed notebook as one web page, which opens with the answer and folds the rest. */
import { capitalised, countOf, listOf } from "../common/words.ts";
import { webPage } from "../display/figures/render/live_page.ts";
import { escapeHtml, WARNING_TAG } from "../display/report.ts";
import type { Summary } from "../display/summary.ts";
import { type Cell, hasTag, type Notebook, summaryIn, textOf, withoutLibrary } from "./document.ts";
import { markdownHtml, mathStyle, outputHtml, preformatted } from "./html.ts";
import { type Block, INSTRUCTIONS, outlineOf, outputsOf } from "./outline.ts";
import { STYLE } from "./page_style.ts";
import { parametersIn } from "./parameters.ts";

/** What a page says of its run. */
export interface RunFacts {
  /** The notebook's name, which is the title if it has no heading. */
  readonly name: string;
  /** Why the run ended early, if it did. */
  readonly error: string | null;
  /** The names of the files beside the page. */
  readonly files: readonly string[];
}

const A_WARNING = new RegExp(`${WARNING_TAG}.*?</p>`, "g");

function failureHtml(error: string | null): string {
  if (error === null) return "";
  return '<div class="failure"><p><strong>This run failed, so it gives no result.</strong> Below is what it did ' +
    `before it ended.</p>${preformatted(error)}</div>`;
}

function originHtml(summaries: readonly Summary[]): string {
  const origins = [...new Set(summaries.flatMap(({ origin }) => origin ?? []))];
  if (origins.length === 0) return "";
  const label = escapeHtml(capitalised(listOf(origins)));
  return `<div class="origin"><p><strong>${label} data</strong>, not observations, are used on this page.</p></div>`;
}

function warningsHtml(warnings: readonly string[]): string {
  if (warnings.length === 0) return "";
  const list = listHtml(warnings.map((text) => escapeHtml(capitalised(text))));
  return `<h2 id="warnings">Warnings</h2><div class="warnings">${list}</div>`;
}

/** Blocks as HTML. Warnings are left out, since the page gives each once. */
function blocksHtml(blocks: readonly Block[]): string {
  return blocks.map((block) => {
    if (typeof block === "string") return markdownHtml(block);
    return summaryIn(block) ? outputHtml(block).replace(A_WARNING, "") : outputHtml(block);
  }).join("\n");
}

/** The answer in a box, with a pointer to any warnings that come later, and then the rest of the headline. */
function headlineHtml(blocks: readonly Block[], laterWarnings: number): string {
  const answer = blocks.find((block) => typeof block !== "string" && summaryIn(block)?.answer);
  const pointer = laterWarnings === 0
    ? ""
    : `<p><a href="#warnings">Read the ${countOf(laterWarnings, "warning")} ` +
      "below</a> before you rely on this.</p>";
  return blocks.map((block) =>
    block === answer ? `<div class="verdict">${blocksHtml([block])}${pointer}</div>` : blocksHtml([block])
  ).join("\n");
}

function foldHtml(titleHtml: string, content: string): string {
  return content.trim() === ""
    ? ""
    : `<details class="fold"><summary>${titleHtml}</summary>${content}</details>`;
}

function listHtml(items: readonly string[]): string {
  return items.length === 0 ? "" : `<ul>${items.map((item) => `<li>${item}</li>`).join("\n")}</ul>`;
}

function filesHtml(files: readonly string[]): string {
  return listHtml(
    files.map((file) => `<a href="${escapeHtml(encodeURIComponent(file))}">${escapeHtml(file)}</a>`),
  );
}

function codeHtml(cells: readonly Cell[]): string {
  return cells.map((cell) => {
    const source = textOf(cell.source);
    if (hasTag(cell, INSTRUCTIONS)) return markdownHtml(source.replace(/^#+ .*/, ""));
    return cell.cell_type === "code" && source.trim() !== "" ? preformatted(source, "code") : "";
  }).join("\n");
}

function parametersHtml(notebook: Notebook): string {
  return listHtml(parametersIn(notebook).map(([name, value]) => escapeHtml(`${name} = ${value}`)));
}

/** The text after a cell that failed would describe results that are not there. */
function cellsThatRan(cells: readonly Cell[]): Cell[] {
  return cells.slice(0, cells.findLastIndex((cell) => cell.execution_count) + 1);
}

function bodyOf(notebook: Notebook, { name, error, files }: RunFacts): { title: string; body: string } {
  const cells = error === null ? notebook.cells : cellsThatRan(notebook.cells);
  const { title, headline, open, folds } = outlineOf(cells, error !== null);
  const summaries = outputsOf(cells).flatMap((output) => summaryIn(output) ?? []);
  const warnings = [...new Set(summaries.flatMap((summary) => summary.warnings))];
  // With nothing folded, the open part may be long, so the warnings come before it.
  const areLater = folds.length > 0 && error === null;
  const parts = [blocksHtml(open), warningsHtml(warnings)];
  const body = [
    "<header>",
    title ? markdownHtml(`# ${title}`) : `<h1>${escapeHtml(name)}</h1>`,
    failureHtml(error),
    originHtml(summaries),
    headlineHtml(headline, areLater ? warnings.length : 0),
    "</header><main>",
    ...areLater ? parts : parts.reverse(),
    "<h2>More</h2>",
    ...folds.map((fold) => foldHtml(escapeHtml(fold.title), blocksHtml(fold.blocks))),
    foldHtml("The files beside this page", filesHtml(files)),
    foldHtml("The parameters of this run", parametersHtml(notebook)),
    foldHtml("The code, and how to run it", codeHtml(cells)),
    "</main>",
  ].join("\n");
  return { title: title ?? name, body };
}

/** The page. Its title is the notebook's first heading, or else its name. */
export function toPage(executed: Notebook, facts: RunFacts): string {
  const { title, body } = bodyOf(withoutLibrary(executed), facts);
  const style = body.includes('class="katex') ? `${STYLE}\n${mathStyle()}` : STYLE;
  return webPage(facts.error === null ? title : `Failed: ${title}`, body, style);
}
