/** What a result shows, and its HTML and plain text. All of its strings are text, never markup. */
import { detailsOf, type Note, sentenceOf, WARNING_PREFIX } from "../common/notes.ts";

/** A column of a table. */
export interface ReportColumn {
  readonly title: string;
  readonly cells: readonly string[];
  /** Whether the cells are words, which align left. */
  readonly words?: boolean;
}

/** A heading, then any of: sentences, a list, a table and small print. */
export interface Report {
  readonly heading: string;
  readonly lines?: readonly string[];
  readonly points?: readonly string[];
  readonly columns?: readonly ReportColumn[];
  readonly notes?: readonly (Note | string)[];
}

/**
 * What a display shows of a result's notes: its own in full, and then the labels of those that it inherited, on one
 * line. An inherited note with no label is shown only if it is a warning.
 */
export function shownNotes(sentences: readonly string[]): (Note | string)[] {
  const notes = detailsOf(sentences);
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

/** HTML that takes its colours from the page, so it suits light and dark themes. */
export function toHtml({ heading, lines = [], points = [], columns = [], notes = [] }: Report): string {
  const row = (tag: string, text: (column: ReportColumn) => string): string =>
    `<tr>${
      columns.map((column) =>
        `<${tag}${column.words ? ' style="text-align:left"' : ""}>${escapeHtml(text(column))}</${tag}>`
      ).join("")
    }</tr>`;
  const body = columns[0]?.cells.map((_, at) => row("td", (column) => column.cells[at]!));
  return [
    `<div class="target-area ${NO_MATH}" style="max-width:60em">`,
    `<p><strong>${escapeHtml(heading)}</strong></p>`,
    ...lines.map((line) => `<p>${escapeHtml(line)}</p>`),
    ...points.length > 0 ? ["<ul>", ...points.map((point) => `<li>${escapeHtml(point)}</li>`), "</ul>"] : [],
    ...body
      ? [
        `<table style="text-align:right"><thead>${row("th", ({ title }) => title)}</thead><tbody>`,
        ...body,
        "</tbody></table>",
      ]
      : [],
    ...notes.map(noteHtml),
    "</div>",
  ].join("\n");
}

/** Plain text, with aligned columns. */
export function toText({ heading, lines = [], points = [], columns = [], notes = [] }: Report): string {
  const padded = columns.map(({ title, cells, words }) => {
    const all = [title, ...cells], width = all.reduce((most, cell) => Math.max(most, cell.length), 0);
    return all.map((cell) => words ? cell.padEnd(width) : cell.padStart(width));
  });
  const rows = padded[0]?.map((_, at) => padded.map((cells) => cells[at]).join("  ").trimEnd()) ?? [];
  const sentences = notes.map((note) => typeof note === "string" ? note : sentenceOf(note));
  return [heading, ...lines, ...points.map((point) => `- ${point}`), ...rows, ...sentences].map(printable)
    .join(
      "\n",
    );
}
