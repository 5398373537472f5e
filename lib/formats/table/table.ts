/** What every reader sees of a file: a header, and rows of text. */
import { numberRule, oneOf, type Rules, TEXT } from "../../common/options.ts";
import { countOf, quote } from "../../common/words.ts";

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
  /** The line that holds the column names, where the search for it finds another. */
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
  headerLine: numberRule("a line number", (value) => Number.isInteger(value) && value >= 1),
};

/** What a reader is looking for. */
export interface Wanted {
  /** The columns that the header lacks, in words; none if this is the header. */
  lacks(header: readonly string[]): string[];
  /** What to do when no header is found. */
  readonly advice: string;
  /** The columns to assume, by position, when no header is found above rows of that many numbers. */
  readonly assumed?: readonly string[];
  /** Whether a run of tabs may be one separator, as in Marxan's files. */
  readonly doubledTabs?: boolean;
}

/** A table that is read once, row by row. */
export interface Table {
  /** How to name it in an error. */
  readonly name: string;
  readonly header: readonly string[];
  readonly headerLine: number;
  /** The separator, or `null` for a workbook. */
  readonly delimiter: string | null;
  /** The lines above the header that are not empty. */
  readonly preamble: readonly string[];
  /** Visits each row of data, and returns notes on what else was met. Fields are not trimmed, and may be absent. */
  read(visit: (fields: readonly string[], line: number) => void): Promise<string[]>;
}

/** How many lines that are not empty may stand above a header. */
export const SEARCHED_LINES = 200;

/** Why a file is not the table that is wanted. */
export class NoHeader extends SyntaxError {
  constructor(name: string, wanted: Wanted, tried: readonly { line: number; names: readonly string[] }[]) {
    const score = ({ names }: typeof tried[number]): number =>
      wanted.lacks(names).length - names.length / 1e4;
    const [best] = tried.slice(0, 1000).map((row) => ({ ...row, score: score(row) })).sort((a, b) =>
      a.score - b.score
    );
    const names = best?.names.slice(0, 12).map((name) => quote(name.trim())).join(", ");
    super(
      !best ? `${name} is empty.` : `${name}, line ${best.line}: found no column for ` +
        `${wanted.lacks(best.names).join(" or ") || "the data"} among ${names}${
          best.names.length > 12 ? ", …" : ""
        }. ` +
        wanted.advice,
    );
  }
}

/** Whether a field holds no value: it is empty, or a mark that R, pandas, Excel or a database writes for that. */
export function isMissing(field: string): boolean {
  return field === "" ||
    (field.length < 5 && /^(na|n\/a|#n\/a|nan|null|none|<na>|\\n|[-–—.?])$/i.test(field));
}

const UNIT = /^\s*[([]?(%|percent|k?m[²2]?|ha|cells|°[NE]?|deg(rees)?|[$€£]|kg)?[)\]]?\s*$/i;

/** Sorts rows into data and the rest, and counts the rest. */
export class RowFilter {
  #comments = 0;
  #headers = 0;
  #short = 0;
  #rows = 0;
  #unitsLine = 0;

  constructor(
    private readonly table: Pick<Table, "name" | "header" | "preamble">,
    private readonly visit: (fields: readonly string[], line: number) => void,
  ) {}

  comment(): void {
    this.#comments++;
  }

  row(fields: readonly string[], line: number): void {
    const { header, name } = this.table;
    if (fields.every((field) => field.trim() === "")) return;
    if (header.every((title, at) => (fields[at] ?? "").trim() === title)) return void this.#headers++;
    if (this.#rows++ === 0 && fields.every((field) => UNIT.test(field))) return void (this.#unitsLine = line);
    if (fields.length < header.length) this.#short++;
    const extra = fields.length > header.length &&
      fields.slice(header.length).find((field) => field.trim() !== "");
    if (extra) {
      throw new SyntaxError(
        `${name}, line ${line}: the row has more values than the header has names (${header.length}); the first ` +
          `extra one is ${
            quote(extra)
          }. Put quotes round any value that contains the separator, or name the column.`,
      );
    }
    this.visit(fields, line);
  }

  notes(): string[] {
    const { preamble } = this.table;
    return [
      preamble.length > 0 && `Skipped ${countOf(preamble.length, "line")} above the header.`,
      this.#unitsLine > 0 && `Skipped line ${this.#unitsLine}, which holds units.`,
      this.#comments > 0 && `Skipped ${countOf(this.#comments, "comment line")} among the rows.`,
      this.#headers > 0 && `Skipped ${countOf(this.#headers, "repeat")} of the header.`,
      this.#short > 0 && `Took the last columns as empty in ${countOf(this.#short, "short row")}.`,
    ].filter((note) => note !== false);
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
