/** What a result shows, and its HTML and plain text. All of its strings are text, never markup. */
import { type Note, sentenceOf, warning, WARNING_PREFIX } from "../common/notes.ts";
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

/** Any of: a heading, sentences, a table, a list and small print. */
export interface Report {
  /** Its first sentence is set in bold. */
  readonly heading?: string;
  /** Whether the heading is what a whole run sets out to find. */
  readonly isAnswer?: boolean;
  readonly lines?: readonly string[];
  readonly columns?: readonly ReportColumn[];
  /** Whether the table is shown whole, however long it is. */
  readonly wholeTable?: boolean;
  readonly points?: readonly string[];
  readonly notes?: readonly (Note | string)[];
  /** Folds the list and the notes away, and perhaps the table too. Warnings are never folded. */
  readonly fold?: { readonly title: string; readonly table?: boolean };
  readonly data?: TableData;
}

/**
 * The notes that a later result shows: its own in full, and then one sentence on the warnings that an earlier result
 * gave in full.
 */
export function shownNotes(notes: readonly Note[]): Note[] {
  const own = notes.filter(({ inherited }) => !inherited);
  const earlier = notes.filter(({ inherited, severity }) => inherited && severity === "warning");
  const labels = [...new Set(earlier.flatMap(({ label }) => label ?? []))];
  const reminder = warning(REMINDER, `the earlier warnings apply here too: ${labels.join("; ")}.`);
  return [...own, ...earlier.filter(({ label }) => !label), ...labels.length > 0 ? [reminder] : []];
}

/** The kind of the warning that only recalls earlier ones. */
export const REMINDER = "earlier warnings";

/** How the HTML of a warning starts. It is one paragraph. */
export const WARNING_TAG = '<p class="warning"';

/** Whether a note is a warning. */
export function isWarning(note: Note | string): note is Note {
  return typeof note !== "string" && note.severity === "warning";
}

function noteHtml(note: Note | string): string {
  const text = escapeHtml(typeof note === "string" ? note : note.text);
  const style = 'style="font-size:90%;margin:0.4em 0"';
  if (!isWarning(note)) return `<p ${style}>${text}</p>`;
  return `${WARNING_TAG} ${style}><strong>${WARNING_PREFIX}</strong> ${text}</p>`;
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

function countRows({ columns = [], wholeTable }: Report): { shown: number; all: number } {
  const all = columns[0]?.cells.length ?? 0;
  return { shown: all > LONGEST_TABLE && !wholeTable ? FIRST_ROWS : all, all };
}

function foldHtml(title: string, parts: readonly string[]): string[] {
  if (parts.length === 0) return [];
  return [
    `<details><summary style="cursor:pointer;display:list-item">${escapeHtml(title)}</summary>`,
    ...parts,
    "</details>",
  ];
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

function tableHtml(report: Report): string[] {
  const { columns = [] } = report;
  if (columns.length === 0) return [];
  const { shown, all } = countRows(report);
  if (shown === all) return rowsHtml(columns, 0, all);
  const held = Math.min(all, MOST_ROWS);
  const rest = countOf(held - shown, "more row") + (held < all ? `, of ${countOf(all, "row")} in all` : "");
  return [
    ...rowsHtml(columns, 0, shown),
    ...foldHtml(`Show ${rest}. ${SAVING_ADVICE}`, rowsHtml(columns, shown, held)),
  ];
}

function headingHtml(heading: string): string {
  const [first, ...rest] = heading.split(/(?<=\.)(?= )/);
  return `<p><strong>${escapeHtml(first!)}</strong>${escapeHtml(rest.join(""))}</p>`;
}

/** HTML that takes its colours from the page, so it suits light and dark themes. A long table is folded. */
export function toHtml(report: Report): string {
  const { heading, lines = [], points = [], notes = [], fold } = report;
  const table = tableHtml(report);
  const details = [
    ...points.length > 0 ? ["<ul>", ...points.map((point) => `<li>${escapeHtml(point)}</li>`), "</ul>"] : [],
    ...notes.filter((note) => !isWarning(note)).map(noteHtml),
  ];
  const [open, folded] = fold?.table ? [[], [...table, ...details]] : [table, details];
  return [
    `<div class="target-area ${NO_MATH}" style="max-width:60em">`,
    ...heading ? [headingHtml(heading)] : [],
    ...lines.filter((line) => line !== "").map((line) => `<p>${escapeHtml(line)}</p>`),
    ...open,
    ...notes.filter(isWarning).map(noteHtml),
    ...fold ? foldHtml(fold.title, folded) : folded,
    "</div>",
  ].join("\n");
}

function tableText(report: Report): string[] {
  const { columns = [] } = report;
  const { shown, all } = countRows(report);
  const padded = columns.map(({ title, cells, words }) => {
    const texts = [title, ...cells.slice(0, shown)];
    const width = Math.max(...texts.map((text) => text.length));
    return texts.map((text) => words ? text.padEnd(width) : text.padStart(width));
  });
  const rows = padded[0]?.map((_, at) => padded.map((cells) => cells[at]).join("  ").trimEnd()) ?? [];
  return shown === all ? rows : [...rows, `… and ${countOf(all - shown, "more row")}. ${SAVING_ADVICE}`];
}

/** Plain text, with aligned columns and nothing folded. Of a long table it has the first rows. */
export function toText(report: Report): string {
  const { heading, lines = [], points = [], notes = [] } = report;
  const sentences = notes.map((note) => typeof note === "string" ? note : sentenceOf(note));
  const bullets = points.map((point) => `- ${point}`);
  return [...heading ? [heading] : [], ...lines, ...tableText(report), ...bullets, ...sentences].map(
    printable,
  ).join("\n");
}
