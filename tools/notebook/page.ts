/** An executed notebook as one web page, which opens with the answer and folds the code. */
import { capitalised, listOf } from "../../lib/common/words.ts";
import { libraryHtml } from "../../lib/display/figures/render/live_page.ts";
import { escapeHtml } from "../../lib/display/report.ts";
import { type Cell, hasTag, INJECTED, type Notebook, textOf, withoutLibrary } from "./document.ts";
import { type Headline, headlineOf, type MainFigure, type Warning } from "./headline.ts";
import { markdownHtml, mathStyle, outputHtml, preformatted } from "./html.ts";
import { SCRIPTLESS_STYLE, STYLE } from "./page_style.ts";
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

/** The tag of Markdown that is for whoever runs the notebook. It is folded, as code is. */
const INSTRUCTIONS = "instructions";

const TITLE = /^# (.+)/m;

const CONTROLS = '<p class="controls aside"><label><input type="checkbox" id="all-code" autocomplete="off" ' +
  `onchange="for (const fold of document.querySelectorAll('.fold')) fold.open = this.checked"> ` +
  "Show all code</label></p>";

function boxHtml(kind: string, parts: readonly string[]): string {
  return parts.length > 0 ? `<div class="${kind}">${parts.join("\n")}</div>` : "";
}

function asideHtml(label: string, items: readonly string[]): string {
  return items.length > 0 ? `<p class="aside"><strong>${label}</strong> ${items.join(" · ")}</p>` : "";
}

function failureHtml(error: string | null): string {
  if (error === null) return "";
  return boxHtml("failure", [
    "<p><strong>This run failed, so it gives no result.</strong> Below is what it did before it ended.</p>",
    preformatted(error),
  ]);
}

function originHtml({ origins }: Headline): string {
  if (origins.length === 0) return "";
  const label = escapeHtml(capitalised(listOf(origins)));
  return boxHtml("origin", [
    `<p><strong>${label} data</strong>, not observations, are used on this page.</p>`,
  ]);
}

function warningsHtml(warnings: readonly Warning[], cells: readonly Cell[]): string {
  if (warnings.length === 0) return "";
  const items = warnings.map(({ text, cell }) =>
    `<li>${escapeHtml(capitalised(text))} <a href="#cell-${cells.indexOf(cell)}">See where</a></li>`
  );
  return boxHtml("warnings", ["<p><strong>Warnings</strong></p><ul>", ...items, "</ul>"]);
}

function figureHtml({ outputs, caption }: MainFigure): string {
  const pictures = boxHtml(outputs.length > 1 ? "several" : "single", outputs.map(outputHtml));
  return `<figure>${pictures}<figcaption>${markdownHtml(caption)}</figcaption></figure>`;
}

function headerHtml(notebook: Notebook, headline: Headline, { error, files }: RunFacts): string[] {
  const parameters = parametersIn(notebook).map(([name, value]) => escapeHtml(`${name} = ${value}`));
  const links = files.map((file) =>
    `<a href="${escapeHtml(encodeURIComponent(file))}">${escapeHtml(file)}</a>`
  );
  return [
    failureHtml(error),
    originHtml(headline),
    boxHtml("verdict", headline.verdicts.map((text) => `<p>${escapeHtml(text)}</p>`)),
    asideHtml("Run with", parameters),
    warningsHtml(headline.warnings, notebook.cells),
    ...headline.figures.map(figureHtml),
    asideHtml("Files beside this page:", links),
  ];
}

function foldHtml(label: string, content: string): string {
  return `<details class="fold"><summary>${label}</summary>${content}</details>`;
}

function codeLabel(cell: Cell): string {
  if (hasTag(cell, INJECTED)) return "Code: the parameters of this run";
  return hasTag(cell, "parameters") ? "Code: the default parameters" : "Code";
}

/** A cell, less what has gone to the top of the page. `lifted` is the text that has. */
function cellHtml(cell: Cell, lifted: string, figure?: MainFigure): string {
  const source = textOf(cell.source).replace(lifted, "");
  if (cell.cell_type === "markdown") {
    const text = markdownHtml(source);
    return hasTag(cell, INSTRUCTIONS) ? foldHtml("Instructions", text) : text;
  }
  if (source.trim() === "") return "";
  const outputs = (cell.outputs ?? []).filter((output) => !figure?.outputs.includes(output));
  const pointer = figure
    ? ['<p class="aside">The figure is <a href="#top">at the top of the page</a>.</p>']
    : [];
  return [foldHtml(codeLabel(cell), preformatted(source, "code")), ...outputs.map(outputHtml), ...pointer]
    .join("\n");
}

/** The text after a cell that failed would describe results that are not there. */
function cellsThatRan(cells: readonly Cell[]): Cell[] {
  return cells.slice(0, cells.findLastIndex((cell) => cell.execution_count) + 1);
}

/** The page. Its title is the notebook's first heading, or else its name. */
export function toPage(executed: Notebook, facts: RunFacts): string {
  const notebook = withoutLibrary(executed);
  const { cells } = notebook;
  const headline = headlineOf(cells, facts.error !== null);
  const opening = cells.find((cell) => cell.cell_type === "markdown");
  const [heading = "", title = facts.name] = TITLE.exec(textOf(opening?.source)) ?? [];
  const figureOf = (cell?: Cell): MainFigure | undefined =>
    headline.figures.find((main) => main.cell === cell);
  const shown = facts.error === null ? cells : cellsThatRan(cells);
  const parts = shown.map((cell, at) => {
    const lifted = cell === opening ? heading : figureOf(cells[at - 1])?.caption ?? "";
    return `<div id="cell-${at}">${cellHtml(cell, lifted, figureOf(cell))}</div>`;
  });
  const body = [
    "<header>",
    heading ? markdownHtml(heading) : `<h1>${escapeHtml(title)}</h1>`,
    ...headerHtml(notebook, headline, facts),
    `</header>\n<main>${CONTROLS}`,
    ...parts,
    "</main>",
  ].join("\n");
  const style = body.includes('class="katex') ? `${STYLE}\n${mathStyle()}` : STYLE;
  const library = body.includes('class="target-area-figure') ? libraryHtml() : "";
  const tab = facts.error === null ? title : `Failed: ${title}`;
  return [
    "<!doctype html>",
    '<html lang="en"><head><meta charset="utf-8"><link rel="icon" href="data:,">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>${escapeHtml(tab)}</title>`,
    `<style>${style}</style><noscript><style>${SCRIPTLESS_STYLE}</style></noscript></head>`,
    `<body>\n${body}\n${library}</body></html>\n`,
  ].join("\n");
}
