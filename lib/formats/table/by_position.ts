/** Where the data begin, when columns are given by position and so no name can mark the header. */
import type { Note } from "../../common/notes.ts";
import { isMissing, isUnitsRow, looksLikeValue, type NumberedRow, tableNote } from "./table.ts";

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
