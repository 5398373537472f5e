/** A row for each planning unit, from a layer's attributes or from a wide table. */
import { checkLimit } from "../../common/limits.ts";
import { info, type Note } from "../../common/notes.ts";
import type { InputFile, Origin } from "../../common/provenance.ts";
import { countOf, quote } from "../../common/words.ts";
import { type File, fingerprint, titleOf } from "../../formats/files/file.ts";
import type { Value } from "../../formats/layer/contents.ts";
import type { Layer } from "../../formats/layer/layer.ts";
import { interpreterOf } from "../../formats/raster/values.ts";
import { type Column, findColumns, type Headed } from "../../formats/table/columns.ts";
import { isBlankRow, parseNumber, readNumbers, unitInCells } from "../../formats/table/numbers.ts";
import { openTable } from "../../formats/table/open_table.ts";
import {
  isMissing,
  isUnitsRow,
  saysSynthetic,
  type Table,
  tableNotes,
  type Wanted,
} from "../../formats/table/table.ts";
import { idCandidates } from "./column_names.ts";
import type { ReadPlanningUnitsOptions } from "./options.ts";

/** Gives a column as numbers, with `null` for no value. A value that is no number is an error. */
export type NumbersOf = (column: number) => (number | null)[];

/** Columns with a value for each unit. */
export interface UnitTable extends Headed {
  readonly title: string;
  /** Each row's number among the data rows of its file, counted from 1. */
  readonly rows: readonly number[];
  readonly origin: Origin | null;
  readonly inputs: readonly InputFile[];
  readonly notes: readonly Note[];
  /** Where a row stands in the file, for an error: "line 12". */
  placeOf(row: number): string;
  /** A column as it is written, with `null` for no value. */
  values(column: number): Value[];
  /** Whether more of a column's values are numbers than are not. */
  isNumeric(column: number): boolean;
  /** Prepares to read these columns as numbers. They are taken together, since one may show another's decimal mark. */
  numbers(columns: readonly number[], notes: Note[]): NumbersOf;
}

const UNTITLED = "Planning units";
const YES = /^(true|t|yes|y|x|present)$/i;
const NO = /^(false|f|no|n|absent)$/i;

/** A word for yes or no as "1" or "0"; any other text as it is. */
function asNumeral(text: string): string {
  if (YES.test(text)) return "1";
  return NO.test(text) ? "0" : text;
}

function isNumeral(text: string): boolean {
  return Number.isFinite(parseNumber(text, ".")) || Number.isFinite(parseNumber(text, ","));
}

function mostly(values: readonly Value[], test: (value: string | number) => boolean): boolean {
  let lead = 0;
  for (const value of values) if (value !== null) lead += test(value) ? 1 : -1;
  return lead > 0;
}

/** A layer's attributes. A column that the file stores as text is not numeric, though it can be read as numbers. */
export function tableOfLayer(layer: Layer): UnitTable {
  const { name, fields, rows } = layer;
  checkLimit("units", rows.length, name, "Use larger units, or a smaller region.");
  const placeOf = (row: number): string => `row ${rows[row]}`;
  const values = (column: number): Value[] =>
    fields[column]!.values.map((value) => typeof value === "string" && isMissing(value) ? null : value);
  const numbersOf: NumbersOf = (column) =>
    values(column).map((value, row) => {
      const number = typeof value === "string" ? parseNumber(asNumeral(value), ".") : value;
      if (number === null || Number.isFinite(number)) return number;
      throw new SyntaxError(
        `${name}, ${placeOf(row)}: the ${fields[column]!.name} ${quote(value)} is not a number.`,
      );
    });
  return {
    ...layer,
    title: layer.title ?? UNTITLED,
    header: fields.map((field) => field.name),
    placeOf,
    values,
    isNumeric: (column) => mostly(values(column), (value) => typeof value === "number"),
    numbers: () => numbersOf,
  };
}

/** The cells of one column that are not plain 0, which most cells of a site × species table are. */
interface SparseColumn {
  readonly rows: number[];
  readonly texts: string[];
}

/** Reads a table with a row for each site and a column for each species. */
export async function readWideTable(file: File, options: ReadPlanningUnitsOptions): Promise<UnitTable> {
  const table = await openTable(file, wantedFor(options), options);
  const { columns, lines, notes } = await readColumns(table);
  const spread = <T>(column: number, zero: T, entries: readonly T[]): T[] => {
    const all = new Array<T>(lines.length).fill(zero);
    columns[column]!.rows.forEach((row, at) => all[row] = entries[at]!);
    return all;
  };
  const values = (column: number): Value[] =>
    spread(column, "0", columns[column]!.texts.map((text) => isMissing(text) ? null : text));
  return {
    name: table.name,
    title: titleOf(file, UNTITLED),
    header: table.header,
    rows: lines.map((_, row) => row + 1),
    origin: saysSynthetic(table.preamble) ? "synthetic" : null,
    inputs: [await fingerprint(file)],
    notes,
    placeOf: (row) => `line ${lines[row]}`,
    values,
    isNumeric: (column) =>
      unitInCells(columns[column]!.texts) !== undefined ||
      mostly(values(column), (text) =>
        text === "0" || isNumeral(String(text)) || /^(true|false)$/i.test(String(text))),
    numbers(wanted, notes) {
      const sentences: string[] = [];
      const texts = wanted.map((column) => ({
        role: table.header[column]!,
        texts: columns[column]!.texts.map(asNumeral),
        lines: columns[column]!.rows.map((row) => lines[row]!),
      }));
      const numbers = readNumbers(table, texts, options, sentences);
      const byColumn = new Map(wanted.map((column, at) => [column, numbers[at]!]));
      notes.push(...tableNotes(sentences));
      return (column) => spread(column, 0, byColumn.get(column)!);
    },
  };
}

/** A value of a row, or several that the wrong separator has left together, as in "11;1250". */
function isDatum(name: string): boolean {
  return isNumeral(name) || isMissing(name) ||
    /^(true|false|yes|present|absent)$|[,;\t|]-?\d|\d[;\t|]/i.test(name);
}

/** Species can have any names, so a header is a line that names an id, or that does not look like anything else. */
function isHeader(line: readonly string[], id: Column | undefined): boolean {
  const names = line.filter((name) => name !== "");
  const isMark = (name: string): boolean => asNumeral(name) !== name || !/[\p{L}\p{N}]/u.test(name);
  if (names.slice(1).every(isMark)) return false;
  if (idCandidates(line).length > 0) return true;
  if (typeof id === "string" && findColumns(line, [], id).length > 0) return true;
  // A second heading, of units or of groups of species, repeats itself.
  const repeats = 3 * new Set(names).size <= 2 * names.length;
  return !repeats && !isUnitsRow(line) && !names.some(isDatum);
}

function wantedFor({ id }: ReadPlanningUnitsOptions): Wanted {
  return {
    lacks: (line) => isHeader(line, id) ? [] : ["sites and species"],
    advice:
      "Give a layer of polygons, or a table with a row for each site and a named column for each species. " +
      'If species are named by numbers, name the column of sites with { id: "…" }.',
  };
}

async function readColumns(
  table: Table,
): Promise<{ columns: SparseColumn[]; lines: number[]; notes: Note[] }> {
  checkLimit("features", table.header.length, table.name);
  const columns = table.header.map((): SparseColumn => ({ rows: [], texts: [] }));
  const lines: number[] = [];
  const notes: Note[] = [];
  let blanks = 0;
  let cells = 0;
  const sentences = await table.read((fields, line) => {
    if (isBlankRow(table, fields)) return void blanks++;
    if (/^((grand )?totals?|sum)$/i.test(fields[0]!.trim())) {
      return void notes.push(info("totals", `Skipped line ${line}, which holds totals.`));
    }
    columns.forEach(({ rows, texts }, column) => {
      const text = fields[column]?.trim() ?? "";
      if (text === "0") return;
      rows.push(lines.length);
      texts.push(text);
      if (text !== "") cells++;
    });
    checkLimit("units", lines.push(line), table.name);
    checkLimit("amounts", cells, table.name);
  });
  if (lines.length === 0) throw new SyntaxError(`${table.name} has a header, but no rows.`);
  if (blanks > 0) notes.push(info("blank rows", `Skipped ${countOf(blanks, "row")} with no values.`));
  return { columns, lines, notes: [...tableNotes(sentences), ...notes] };
}

/** The values that mean no data in a column of amounts or costs. */
export function noDataOf(options: ReadPlanningUnitsOptions): readonly number[] {
  return [options.noData ?? []].flat();
}

/** Numbers with `null` for those that mean no data. They are matched as a raster's are, from which they often come. */
export function withoutNoData(numbers: (number | null)[], noData: readonly number[]): (number | null)[] {
  if (noData.length === 0) return numbers;
  const values = Float64Array.from(numbers, (value) => value ?? NaN);
  const wholeNumbers = numbers.every((value) => value === null || Number.isSafeInteger(value));
  interpreterOf({}, noData, wholeNumbers)(values);
  return Array.from(values, (value) => Number.isNaN(value) ? null : value);
}
