/** What a result shows, and its HTML and plain text. All of its strings are text, never markup. */
import { detailsOf, type Note, sentenceOf, WARNING_PREFIX } from "../common/notes.ts";
import { countOf } from "../common/words.ts";

/** A column of a table. */
export interface ReportColumn {
  readonly title: string;
  readonly cells: readonly string[];
  /** Whether the cells are words, which align left. */
  readonly words?: boolean;
}

/** A table's values with every digit, for saving. */
export interface TableData {
  readonly rows: readonly object[];
  /** What each row must be labelled with. */
  readonly labels: { readonly origin: string | null; readonly partial?: boolean; readonly unit?: string };
}

/** A heading, then any of: sentences, a list, a table and small print. */
export interface Report {
  readonly heading: string;
  readonly lines?: readonly string[];
  readonly points?: readonly string[];
  readonly columns?: readonly ReportColumn[];
  readonly notes?: readonly (Note | string)[];
  readonly data?: TableData;
}

/**
 * What a display shows of a result's notes: its own in full, and then the labels of those that it inherited, on one
 * line. An inherited note with no label is shown only if it is a warning.
 */
export function shownNotes(sentences: readonly string[]): (Note | string)[] {
  return shownOf(detailsOf(sentences));
}

/** The same, for notes that are not yet listed. */
export function shownOf(notes: readonly Note[]): (Note | string)[] {
  const full = notes.filter(({ inherited, label, severity }) =>
    !inherited || (!label && severity === "warning")
  );
  const labels = new Set(notes.flatMap(({ inherited, label }) => inherited && label ? [label] : []));
  return labels.size === 0 ? full : [...full, `Also noted: ${[...labels].join("; ")}.`];
}

function noteHtml(note: Note | string): string {
  const text = escapeHtml(typeof note === "string" ? note : note.text);
  const warns = typeof note !== "string" && note.severity === "warning";
  return `<p style="font-size:90%;margin:0.4em 0">${
    warns ? `<strong>${WARNING_PREFIX}</strong> ` : ""
  }${text}</p>`;
}

/** Text that is safe in HTML and SVG, as content or as an attribute. */
export function escapeHtml(text: string): string {
  return printable(text).replace(/[&<>"'$]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Text without the control characters that XML forbids and terminals obey. */
export function printable(text: string): string {
  return text.toWellFormed().replace(/[\p{Cc}\uFFFE\uFFFF]/gu, " ");
}

/** Classes that keep MathJax from reading text between dollar signs as mathematics. */
export const NO_MATH = "tex2jax_ignore mathjax_ignore";

/** A table of up to this many rows is shown whole. It takes the 19 default levels, or 20 with 100%. */
const LONGEST_TABLE = 25;
/** The rows that are shown of a longer one. */
const FIRST_ROWS = 10;
/** The most rows that a page holds, folded ones included. */
const MOST_ROWS = 1000;

const SAVING_ADVICE = "saveTable writes them all as CSV.";

function countRows(columns: readonly ReportColumn[]): { shown: number; all: number } {
  const all = columns[0]?.cells.length ?? 0;
  return { shown: all > LONGEST_TABLE ? FIRST_ROWS : all, all };
}

function rowsHtml(columns: readonly ReportColumn[], from: number, to: number): string[] {
  const row = (tag: string, text: (column: ReportColumn) => string): string => {
    const cells = columns.map((column) =>
      `<${tag}${column.words ? ' style="text-align:left"' : ""}>${escapeHtml(text(column))}</${tag}>`
    );
    return `<tr>${cells.join("")}</tr>`;
  };
  return [
    `<table style="text-align:right"><thead>${row("th", ({ title }) => title)}</thead><tbody>`,
    ...Array.from({ length: to - from }, (_, at) => row("td", (column) => column.cells[from + at]!)),
    "</tbody></table>",
  ];
}

function tableHtml(columns: readonly ReportColumn[]): string[] {
  if (columns.length === 0) return [];
  const { shown, all } = countRows(columns);
  if (shown === all) return rowsHtml(columns, 0, all);
  const held = Math.min(all, MOST_ROWS);
  const rest = countOf(held - shown, "more row") + (held < all ? `, of ${countOf(all, "row")} in all` : "");
  return [
    ...rowsHtml(columns, 0, shown),
    `<details><summary style="cursor:pointer;display:list-item">Show ${rest}. ${SAVING_ADVICE}</summary>`,
    ...rowsHtml(columns, shown, held),
    "</details>",
  ];
}

const FRAME = `<div class="target-area ${NO_MATH}" style="max-width:60em">`;

/** One paragraph of text, as HTML. */
export function paragraphHtml(text: string): string {
  return `${FRAME}<p>${escapeHtml(text)}</p></div>`;
}

/** HTML that takes its colours from the page, so it suits light and dark themes. A long table is folded. */
export function toHtml({ heading, lines = [], points = [], columns = [], notes = [] }: Report): string {
  return [
    FRAME,
    `<p><strong>${escapeHtml(heading)}</strong></p>`,
    ...lines.map((line) => `<p>${escapeHtml(line)}</p>`),
    ...points.length > 0 ? ["<ul>", ...points.map((point) => `<li>${escapeHtml(point)}</li>`), "</ul>"] : [],
    ...tableHtml(columns),
    ...notes.map(noteHtml),
    "</div>",
  ].join("\n");
}

function tableText(columns: readonly ReportColumn[]): string[] {
  const { shown, all } = countRows(columns);
  const padded = columns.map(({ title, cells, words }) => {
    const texts = [title, ...cells.slice(0, shown)];
    const width = Math.max(...texts.map((text) => text.length));
    return texts.map((text) => words ? text.padEnd(width) : text.padStart(width));
  });
  const rows = padded[0]?.map((_, at) => padded.map((cells) => cells[at]).join("  ").trimEnd()) ?? [];
  return shown === all ? rows : [...rows, `… and ${countOf(all - shown, "more row")}. ${SAVING_ADVICE}`];
}

/** Plain text, with aligned columns. Of a long table it has the first rows. */
export function toText({ heading, lines = [], points = [], columns = [], notes = [] }: Report): string {
  const sentences = notes.map((note) => typeof note === "string" ? note : sentenceOf(note));
  const bullets = points.map((point) => `- ${point}`);
  return [heading, ...lines, ...bullets, ...tableText(columns), ...sentences].map(printable).join("\n");
}
