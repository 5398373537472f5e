/** Sorts a notebook's text and outputs into the parts of its page: the answer, what follows it, and the folds. */
import { type Cell, hasTag, isFigure, type Output, summaryIn, textOf } from "./document.ts";

/** The tag of the cells that open the page. */
const HEADLINE = "headline";

/** The tag of a heading whose section is folded. */
const FOLDED = "folded";

/** The tag of Markdown that is for whoever runs the notebook. It goes with the code. */
export const INSTRUCTIONS = "instructions";

const TITLE = /^# (.+)/m;
const SECTION = /^\s*## +(.+)/;

/** A paragraph that follows a figure stays with it if it starts with "**Figure". */
const CAPTION = /^\s*\*\*Figure.*?(?=\n\s*\n|$)/s;

/** Markdown, or an output. */
export type Block = string | Output;

/** The parts of a page. */
export interface Outline {
  /** The notebook's first heading, as Markdown. */
  readonly title: string | undefined;
  readonly headline: Block[];
  readonly open: Block[];
  readonly folds: { readonly title: string; readonly blocks: Block[] }[];
}

/** The outputs of all the cells. */
export function outputsOf(cells: readonly Cell[]): Output[] {
  return cells.flatMap(({ outputs = [] }) => outputs);
}

/** The outputs of the tagged cells. Failing those, the first answer and the first figure. */
function headlineOutputs(cells: readonly Cell[]): Set<Output | undefined> {
  const tagged = cells.filter((cell) => hasTag(cell, HEADLINE));
  if (tagged.length > 0) return new Set(outputsOf(tagged));
  const all = outputsOf(cells);
  return new Set([all.find((output) => summaryIn(output)?.answer), all.find(isFigure)]);
}

/** The outline of these cells. A run that failed has no headline. */
export function outlineOf(cells: readonly Cell[], failed: boolean): Outline {
  const opening = cells.find((cell) => cell.cell_type === "markdown");
  const [heading = "", title] = TITLE.exec(textOf(opening?.source)) ?? [];
  const outline: Outline = { title, headline: [], open: [], folds: [] };
  const lifted = failed ? new Set() : headlineOutputs(cells);
  let section = outline.open;
  cells.forEach((cell, position) => {
    for (const output of cell.outputs ?? []) (lifted.has(output) ? outline.headline : section).push(output);
    if (cell.cell_type !== "markdown" || hasTag(cell, INSTRUCTIONS)) return;
    let text = textOf(cell.source).replace(cell === opening ? heading : "", "");
    if (cells[position - 1]?.outputs?.some((output) => isFigure(output) && lifted.has(output))) {
      const caption = CAPTION.exec(text)?.[0] ?? "";
      outline.headline.push(caption);
      text = text.replace(caption, "");
    }
    const [line, name] = SECTION.exec(text) ?? [];
    if (line) section = outline.open;
    if (line && hasTag(cell, FOLDED)) {
      section = [];
      outline.folds.push({ title: name!, blocks: section });
      text = text.replace(line, "");
    }
    (hasTag(cell, HEADLINE) && !failed ? outline.headline : section).push(text);
  });
  return outline;
}
