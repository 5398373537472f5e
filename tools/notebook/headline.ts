/** Picks what opens a notebook's page: its verdicts, its main figure, its warnings and the labels of its data. */
import { type Cell, hasTag, isFigure, type Output, summaryIn, textOf } from "./document.ts";

/** The tag of the cells whose verdicts and figures open the page. */
const HEADLINE = "headline";

/** A caption is the paragraph that follows a figure, if it starts with "**Figure". */
const CAPTION = /^\s*\*\*Figure.*?(?=\n\s*\n|$)/s;

/** The figures of one cell. */
export interface MainFigure {
  readonly cell: Cell;
  readonly outputs: readonly Output[];
  /** The start of the next cell's Markdown, or "". */
  readonly caption: string;
}

/** A warning, and the first cell that gave it. */
export interface Warning {
  readonly text: string;
  readonly cell: Cell;
}

/** What opens a page. */
export interface Headline {
  readonly verdicts: readonly string[];
  readonly figures: readonly MainFigure[];
  readonly warnings: readonly Warning[];
  readonly origins: readonly string[];
}

function outputsOf(cells: readonly Cell[]): Output[] {
  return cells.flatMap(({ outputs = [] }) => outputs);
}

/** The first of each group of items that have one key. */
function firstOfEach<T>(items: readonly T[], keyOf: (item: T) => string): T[] {
  return [...Map.groupBy(items, keyOf).values()].map(([first]) => first!);
}

/** The verdicts that tagged cells show, and the paragraphs that they print. Failing those, the first of each kind. */
function verdictsOf(cells: readonly Cell[]): string[] {
  const tagged = outputsOf(cells.filter((cell) => hasTag(cell, HEADLINE))).flatMap((output) => {
    if (output.name === "stdout") return textOf(output.text).trim().split(/\n\s*\n/);
    return summaryIn(output)?.verdict?.text ?? [];
  });
  if (tagged.length > 0) return [...new Set(tagged)];
  const all = outputsOf(cells).flatMap((output) => summaryIn(output)?.verdict ?? []);
  return firstOfEach(all, ({ of }) => of).map(({ text }) => text);
}

/** The figures of tagged cells. Failing those, the first. */
function figuresOf(cells: readonly Cell[]): MainFigure[] {
  const all = cells.flatMap((cell, at) => {
    const outputs = outputsOf([cell]).filter(isFigure);
    const next = cells[at + 1];
    const following = next?.cell_type === "markdown" ? textOf(next.source) : "";
    return outputs.length > 0 ? [{ cell, outputs, caption: CAPTION.exec(following)?.[0] ?? "" }] : [];
  });
  const tagged = all.filter(({ cell }) => hasTag(cell, HEADLINE));
  return tagged.length > 0 ? tagged : all.slice(0, 1);
}

/** What opens the page of these cells. A run that failed has neither verdict nor main figure. */
export function headlineOf(cells: readonly Cell[], failed: boolean): Headline {
  const warnings = cells.flatMap((cell) =>
    outputsOf([cell]).flatMap((output) => summaryIn(output)?.warnings ?? []).map((text) => ({ text, cell }))
  );
  return {
    verdicts: failed ? [] : verdictsOf(cells),
    figures: failed ? [] : figuresOf(cells),
    warnings: firstOfEach(warnings, ({ text }) => text),
    origins: [...new Set(outputsOf(cells).flatMap((output) => summaryIn(output)?.origin ?? []))],
  };
}
