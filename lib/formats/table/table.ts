/** What every reader sees of a file: a header, and rows of text. */
import { basename } from "node:path";
import { info, type Note, warning } from "../../common/notes.ts";
import { numberRule, oneOf, type Rules, TEXT } from "../../common/options.ts";
import { countOf, quote } from "../../common/words.ts";
import type { Dialect } from "./dialect.ts";

/** Options that settle what a file leaves open. */
export interface TableOptions {
  /** The text encoding, such as "windows-1250". The default is UTF-8, UTF-16 or Windows-1252, as the bytes show. */
  readonly encoding?: string;
  /** The character between columns; " " for spaces. By default it is found from the header. */
  readonly delimiter?: string;
  /** The decimal mark, where the numbers do not show it. */
  readonly decimal?: "." | ",";
  /** The sheet of a workbook, or the file in a zip archive, where several could be meant. */
  readonly sheet?: string;
  /** The line that holds the column names, where the search for it finds another; 0 if there is none. */
  readonly headerLine?: number;
}

export const TABLE_RULES: Rules<TableOptions> = {
  encoding: TEXT,
  delimiter: {
    expected: 'one of ",", ";", "\\t", "|", ":" or " "',
    accepts: (value) => /^[,;\t|: ]$/.test(`${value}`),
  },
  decimal: oneOf(".", ","),
  sheet: TEXT,
  headerLine: numberRule("a line number", (value) => Number.isInteger(value) && value >= 0),
};

/** What a reader is looking for. */
export interface Wanted {
  /** The columns that the header lacks, in words; none if this is the header. */
  lacks(header: readonly string[]): string[];
  /** Whether a line is the header though a `later` one would do, for a reader whose rows may look like headers. */
  outranks?(header: readonly string[], later: readonly string[]): boolean;
  /** Whether a column of this name says what each row is of. With it, R's row names are known by any values. */
  namesRows?(name: string): boolean;
  /** Whether a header may take two lines, as one does whose upper cells are merged. */
  readonly joinsHeadings?: boolean;
  /** What to do when no header is found. */
  readonly advice: string;
  /** Where numbers stand, counted from 0. It is set when every needed column is given by position. */
  readonly numbersAt?: readonly number[];
  /** How the file is written. The default is the general dialect. */
  readonly dialect?: Dialect;
}

/** A table that is read row by row. */
export interface Table {
  /** How to name it in an error. */
  readonly name: string;
  readonly header: readonly string[];
  readonly headerLine: number;
  /** The separator, or `null` for a workbook. */
  readonly delimiter: string | null;
  readonly dialect?: Dialect;
  /** The lines above the header that are not empty. */
  readonly preamble: readonly string[];
  /** Visits each row of data, and returns notes on what else was met. Fields are not trimmed, and may be absent. */
  read(visit: (fields: readonly string[], line: number) => void): Promise<Note[]>;
}

/** The fields of a line that may be the header. */
export interface NumberedRow {
  readonly line: number;
  readonly names: readonly string[];
}

/** A note on how a table was read. */
export function tableNote(text: string): Note {
  return info("table", text);
}

/** The same notes, each naming its file, for a result that is read from several. */
export function inFile(name: string, notes: readonly Note[]): Note[] {
  return notes.map((note) => ({ ...note, text: `${basename(name)}: ${note.text}` }));
}

/** How many lines that are not empty may stand above a header. */
export const SEARCHED_LINES = 200;

/** Why a file is not the table that is wanted. */
export class NoHeader extends SyntaxError {
  constructor(name: string, wanted: Wanted, tried: readonly NumberedRow[]) {
    const best = likeliestHeader(tried, wanted);
    if (!best) {
      super(`${name} is empty.`);
      return;
    }
    const lacking = wanted.lacks(best.names).join(" or ") || "the data";
    const names = tidyHeader(best.names).map(quote);
    const shown = names.length > SHOWN_NAMES ? [...names.slice(0, SHOWN_NAMES), "…"] : names;
    super(
      `${name}, line ${best.line}: found no column for ${lacking} among ${shown.join(", ")}. ` +
        `${wanted.advice}`,
    );
  }
}

/** How many of a header's names an error quotes. */
const SHOWN_NAMES = 12;

/** The line that lacks least, and then the widest. A row of data can hold a word such as "SP", so it comes last. */
function likeliestHeader(tried: readonly NumberedRow[], wanted: Wanted): NumberedRow | undefined {
  const worded = tried.filter(({ names }) => !names.some(looksLikeValue));
  return (worded.length > 0 ? worded : tried)
    .map((row) => ({ ...row, lacking: wanted.lacks(row.names).length, width: tidyHeader(row.names).length }))
    .sort((a, b) => a.lacking - b.lacking || b.width - a.width)[0];
}

/** Whether a field reads as a number, with any sign, unit or hemisphere, and not as a name. */
export function looksLikeValue(field: string): boolean {
  return /^\s*(=?["'])?([NSEW]( |(?=\d+\D))|[A-Z]{0,2}[$€£¥] ?)?[-+−–]?[.,]?\d[^;|\t]*$/.test(field);
}

/** Whether a line is a comment. Excel's error values, such as #N/A, are data. */
export function isComment(text: string): boolean {
  return /^\s*("?#(?!N\/A|REF!|VALUE!|NAME\?|DIV\/0)|\/\/|```)/.test(text);
}

/** Whether a field holds no value: it is empty, or a mark that R, pandas, Excel or a database writes for that. */
export function isMissing(field: string): boolean {
  return field === "" ||
    (field.length < 5 && /^(na|n\/a|#n\/a|nan|null|none|<na>|\\n|[-–—.?])$/i.test(field));
}

const UNIT = /^\s*[([]?(%|percent|k?m[²2]?|ha|cells|°[NE]?|deg(rees)?|[$€£]|kg|-)?[)\]]?\s*$/i;

/** Whether a row holds nothing but the units of its columns. */
export function isUnitsRow(fields: readonly string[]): boolean {
  return fields.every((field) => UNIT.test(field));
}

/** Sorts rows into data and the rest, and counts the rest. */
export class RowFilter {
  #comments = 0;
  #headers = 0;
  #short = 0;
  #long = 0;
  #firstLongLine = 0;
  #rows = 0;
  #unitsLine = 0;

  constructor(
    private readonly table: Pick<Table, "name" | "header" | "preamble" | "dialect">,
    private readonly visit: (fields: readonly string[], line: number) => void,
  ) {}

  comment(): void {
    this.#comments++;
  }

  row(fields: readonly string[], line: number): void {
    const { header } = this.table;
    if (fields.every((field) => field.trim() === "")) return;
    if (header.every((title, at) => (fields[at] ?? "").trim() === title)) return void this.#headers++;
    if (this.#rows === 0 && this.#unitsLine === 0 && isUnitsRow(fields)) return void (this.#unitsLine = line);
    this.#rows++;
    if (fields.length < header.length) this.#short++;
    if (fields.length > header.length) this.#checkExtraValues(fields, line);
    this.visit(fields, line);
  }

  #checkExtraValues(fields: readonly string[], line: number): void {
    const { header, name, dialect } = this.table;
    const extra = fields.slice(header.length).find((field) => field.trim() !== "");
    if (extra === undefined) return;
    if (!dialect?.ignoresExtraValues) {
      throw new SyntaxError(
        `${name}, line ${line}: the row has more values than the header has names (${header.length}); the ` +
          `first extra one is ${quote(extra)}. Put quotes round any value that contains the separator, or ` +
          "name the column.",
      );
    }
    this.#long++;
    this.#firstLongLine ||= line;
  }

  notes(): Note[] {
    const { preamble, header } = this.table;
    const allShort = this.#short > 0 && this.#short === this.#rows;
    const shifted =
      `Every row is short: it has fewer values than the header has names (${header.length}). The ` +
      "last columns were taken as empty. If an earlier one is missing, values were read under the wrong names.";
    const unnamed = `Passed over values that have no name in the header, in ${countOf(this.#long, "row")}, ` +
      `first at line ${this.#firstLongLine}. The names were given to the first ${header.length} values of each row.`;
    const skipped = [
      preamble.length > 0 && `Skipped ${countOf(preamble.length, "line")} above the header.`,
      this.#unitsLine > 0 && `Skipped line ${this.#unitsLine}, which holds units.`,
      this.#comments > 0 && `Skipped ${countOf(this.#comments, "comment line")} among the rows.`,
      this.#headers > 0 && `Skipped ${countOf(this.#headers, "repeat")} of the header.`,
      this.#short > 0 && !allShort &&
      `Took the last columns as empty in ${countOf(this.#short, "short row")}.`,
    ];
    const doubts = [allShort && shifted, this.#long > 0 && unnamed];
    return [
      ...skipped.filter((text) => text !== false).map(tableNote),
      ...doubts.filter((text) => text !== false).map((text) => warning("table", text)),
    ];
  }
}

/** A header's names, trimmed, without the empty ones that trailing separators leave. */
export function tidyHeader(names: readonly string[]): string[] {
  const trimmed = names.map((name) => name.trim());
  return trimmed.slice(0, trimmed.findLastIndex((name) => name !== "") + 1);
}

/** Whether lines of free text open by declaring the data synthetic. */
export function saysSynthetic(lines: readonly string[]): boolean {
  return lines.some((line) => /^\W*synthetic\b/i.test(line));
}

/**
 * The names of a header that takes two lines, such as "North 1", "North 2" and "South 1", or else `null`. The upper
 * line has gaps or repeats, and the lower one lacks only the first names.
 */
export function joinedHeadings(upper: readonly string[], lower: readonly string[]): string[] | null {
  const below = tidyHeader(lower);
  const first = below.findIndex((name) => name !== "");
  const above = below.map((_, at) => upper.slice(0, at + 1).findLast((name) => name !== "") ?? "");
  if (first < 1 || below.includes("", first) || above[0] === "" || tidyHeader(upper).length > below.length) {
    return null;
  }
  const joined = below.map((name, at) => `${above[at]} ${name}`.trim());
  return new Set(above).size < above.length && new Set(joined).size === joined.length ? joined : null;
}

/** What is said of such a header. */
export const TWO_LINES: Note = tableNote("The header takes two lines, so each column is named by both.");
