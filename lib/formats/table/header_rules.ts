/** Which line is the header: among those that name the wanted columns, or where columns go by position. */
import type { Note } from "../../common/notes.ts";
import { SPACES, type Span } from "./fields.ts";
import {
  isComment,
  isMissing,
  isUnitsRow,
  looksLikeValue,
  type NumberedRow,
  tableNote,
  tidyHeader,
} from "./table.ts";

/** A line that is not empty. */
export interface Line {
  readonly text: string;
  readonly line: number;
}

/** A line, as one separator splits it. */
export interface SplitLine extends Line, NumberedRow {
  readonly delimiter: string;
  /** Where the names stand, for spaced columns. */
  readonly spans?: readonly Span[];
}

/** One step in the search for the header. */
export interface HeaderRule {
  readonly name: string;
  /** The readings that may still be the header. */
  keep(readings: readonly SplitLine[], lines: readonly Line[]): readonly SplitLine[];
}

const PROSE = /^(the|and|of|are|is|were|for|with|\p{Ll}{3,}[.,;]"?)$/u;

/** Keeps the readings that pass a test, or all of them if none does. */
function preferring(test: (reading: SplitLine) => boolean): HeaderRule["keep"] {
  return (readings) => readings.some(test) ? readings.filter(test) : readings;
}

/** Applied in order. The first reading that is left is the header. */
export const HEADER_RULES: readonly HeaderRule[] = [
  {
    name: "a sentence is not a header",
    keep: (readings) =>
      readings.filter(({ delimiter, names }) =>
        delimiter !== SPACES || names.filter((name) => PROSE.test(name)).length < 2
      ),
  },
  {
    name: "a plain line comes before a comment",
    keep: preferring(({ text }) => !isComment(text)),
  },
  {
    name: "a line with separators comes before one with spaces",
    keep: preferring(({ delimiter }) => delimiter !== SPACES),
  },
  {
    name: "in a table of words alone, the header is the first of the widest lines",
    keep(readings, lines) {
      const last = readings.find(({ line }) => line === lines.at(-1)!.line);
      const isWorded = ({ names }: SplitLine): boolean => !names.some(looksLikeValue);
      if (!last || !readings.every(isWorded)) return readings;
      const width = tidyHeader(last.names).length;
      const first = readings.find(({ names }) => tidyHeader(names).length >= width)!;
      const hasData = lines.some(({ line }) =>
        line > first.line && !readings.some((other) => other.line === line)
      );
      return hasData ? readings : [first];
    },
  },
  {
    name: "a line gives way to a later one that has no data above it or in it",
    keep(readings, lines) {
      const [first] = readings;
      if (!first) return [];
      const isHeading = (line: number): boolean =>
        readings.some((reading) => reading.line === line && !reading.names.some(looksLikeValue));
      const data = lines.find(({ line, text }) =>
        line > first.line && /\d/.test(text) && !isComment(text) && !isHeading(line)
      );
      const last = readings.findLast(({ line }) => line < (data?.line ?? Infinity))!;
      return readings.filter(({ line }) => line === last.line);
    },
  },
];

/** The names of a table's columns, and the last line before its data. */
export interface Start {
  readonly header: readonly string[];
  readonly headerLine: number;
  /** Whether the names are made up, since the file has none. A note then says so. */
  readonly headerless?: boolean;
  readonly notes?: readonly Note[];
}

/**
 * The header is a row above the first number that has words where the numbers will be. If there is no such row,
 * every row is data. `rows` is not empty, and `headerLine` is the option, which is 0 for no header.
 */
export function startByPosition(
  rows: readonly NumberedRow[],
  numbersAt: readonly number[],
  headerLine?: number,
): Start {
  const cellsOf = ({ names }: NumberedRow): string[] => numbersAt.map((at) => names[at]?.trim() ?? "");
  const firstData = rows.find((row) => cellsOf(row).some(looksLikeValue));
  const worded = rows.filter((row) =>
    row.line < (firstData?.line ?? Infinity) && !cellsOf(row).every(isMissing) && !isUnitsRow(row.names)
  );
  // A title with commas in it has words there too, but seldom as many fields as the data.
  const found = worded.find(({ names }) => names.length === firstData?.names.length) ??
    (firstData ? worded.at(-1) : worded[0]);
  if (found && headerLine !== 0) return { header: found.names, headerLine: found.line };
  const width = Math.max(...rows.map(({ names }) => names.length));
  const { line } = rows[0]!;
  return {
    header: Array.from({ length: width }, (_, at) => `column ${at + 1}`),
    headerLine: line - 1,
    headerless: true,
    notes: [tableNote(`Found no header, so the data begin at line ${line}.`)],
  };
}
