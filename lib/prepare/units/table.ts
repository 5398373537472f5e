/** A row for each planning unit, from a layer's attributes or from a table of text. */
import { firstRepeat } from "../../common/compare.ts";
import { checkLimit } from "../../common/limits.ts";
import { info, type Note } from "../../common/notes.ts";
import type { InputFile, Origin } from "../../common/provenance.ts";
import { quote } from "../../common/words.ts";
import { type File, fingerprint, titleOf as titleOfFile } from "../../formats/files/file.ts";
import type { Value } from "../../formats/layer/contents.ts";
import type { Layer } from "../../formats/layer/layer.ts";
import { interpreterOf } from "../../formats/raster/values.ts";
import type { Headed } from "../../formats/table/columns.ts";
import {
  type NumberColumn,
  parseNumber,
  readFilledRows,
  readNumbers,
  unitInCells,
} from "../../formats/table/numbers.ts";
import { openTable } from "../../formats/table/open_table.ts";
import { isMissing, saysSynthetic, type Table } from "../../formats/table/table.ts";
import { asNumeral, isCoverCode, numberIn, type Profile, profiler } from "../profile/profile.ts";
import { wantedFor } from "./column_names.ts";
import type { ReadPlanningUnitsOptions } from "./options.ts";

/** Gives a column as numbers, with `null` for no value. A value that is no number is an error. */
export type NumbersOf = (column: number) => (number | null)[];

/** Columns with a value for each unit. */
export interface UnitTable extends Headed {
  readonly title: string;
  /** Each row's number among the data rows of its file, counted from 1. */
  readonly rows: readonly number[];
  /** How `rows` are counted, where they are not those of the file. */
  readonly numbering?: string;
  readonly origin: Origin | null;
  readonly inputs: readonly InputFile[];
  /** The units' polygons, unless they came as a plain table. */
  readonly layer?: Layer;
  readonly options: ReadPlanningUnitsOptions;
  /** Each step of the reading adds to these. */
  readonly notes: Note[];
  /** Where a row stands in the file, for an error: "line 12". */
  placeOf(row: number): string;
  /** A column as it is written, with `null` for no value. */
  values(column: number): Value[];
  /** Whether more of a column's values are numbers than are not. */
  isNumeric(column: number): boolean;
  /** What a column holds. */
  profile(column: number): Profile;
  /**
   * Prepares to read these columns as numbers. They are taken together, since one may show another's decimal mark.
   * In those that hold `presences`, a cover code is 1.
   */
  numbers(columns: readonly number[], notes: Note[], presences?: readonly number[]): NumbersOf;
}

/** A table that was read from text or a workbook. */
export interface TextTable extends UnitTable {
  /** A table with a row for each of some columns. Its header is the column `names`, after one for their own names. */
  turned(names: number, columns: readonly number[]): UnitTable;
}

const UNTITLED = "Planning units";

/** A mark as a numeral. So is a cover code, or an amount such as "<1", where only presence matters. */
function numeralFor(text: string, presence: boolean): string {
  return presence && (isCoverCode(text) || /^[<>] ?[\d.,]*[1-9]/.test(text)) ? "1" : asNumeral(text);
}

/** Whether more values pass a test than fail it. */
export function mostly(values: readonly Value[], test: (value: string | number) => boolean): boolean {
  let lead = 0;
  for (const value of values) if (value !== null) lead += test(value) ? 1 : -1;
  return lead > 0;
}

/** A layer's attributes. A column that the file stores as text is not numeric, though it can be read as numbers. */
export function tableOfLayer(layer: Layer, options: ReadPlanningUnitsOptions): UnitTable {
  const { name, fields, rows } = layer;
  checkLimit("units", rows.length, name, "Use larger units, or a smaller region.");
  const placeOf = (row: number): string => `row ${rows[row]}`;
  const values = (column: number): Value[] =>
    fields[column]!.values.map((value) => typeof value === "string" && isMissing(value) ? null : value);
  const numbersOf = (column: number, presence: boolean): (number | null)[] =>
    values(column).map((value, row) => {
      const number = typeof value === "string" ? parseNumber(numeralFor(value, presence), ".") : value;
      if (number === null || Number.isFinite(number)) return number;
      throw new SyntaxError(
        `${name}, ${placeOf(row)}: the ${fields[column]!.name} ${quote(value)} is not a number.`,
      );
    });
  return {
    ...layer,
    layer,
    options,
    notes: [...layer.notes],
    title: layer.title ?? UNTITLED,
    header: fields.map((field) => field.name),
    placeOf,
    values,
    isNumeric: (column) => mostly(values(column), (value) => typeof value === "number"),
    profile: profiler(values),
    numbers: (_columns, _notes, presences = []) => (column) => numbersOf(column, presences.includes(column)),
  };
}

/** Some rows of a table, numbered afresh. Where there is no row, there are no values. */
export function pickRows(table: UnitTable, rows: readonly (number | undefined)[]): UnitTable {
  const pick = <T>(all: readonly T[]): (T | null)[] =>
    rows.map((row) => row === undefined ? null : all[row]!);
  const values = (column: number): Value[] => pick(table.values(column));
  return {
    ...table,
    rows: rows.map((_, row) => row + 1),
    numbering: "as they first appear",
    placeOf: (row) => table.placeOf(rows[row]!),
    values,
    profile: profiler(values),
    numbers(columns, notes, presences) {
      const numbersOf = table.numbers(columns, notes, presences);
      return (column) => pick(numbersOf(column));
    },
  };
}

/** The cells of one column that are not plain 0, which most cells of a site × species table are. */
interface SparseColumn {
  readonly rows: number[];
  readonly texts: string[];
}

/** The text of a table, by column. */
interface Cells {
  readonly header: readonly string[];
  readonly columns: readonly SparseColumn[];
  readonly rowCount: number;
  /** The line of the file on which a cell stands. */
  lineOf(row: number, column: number): number;
}

/** Reads a survey table, or a table of sites. */
export async function readTextTable(file: File, options: ReadPlanningUnitsOptions): Promise<TextTable> {
  const table = await openTable(file, wantedFor(options), options);
  const { cells, notes } = await readCells(table);
  const about = {
    name: table.name,
    title: titleOfFile(file, UNTITLED),
    origin: saysSynthetic(table.preamble) ? "synthetic" as const : null,
    inputs: [await fingerprint(file)],
    options,
    notes,
  };
  return {
    ...about,
    ...columnsOf(table, cells, options),
    placeOf: (row) => `line ${cells.lineOf(row, 0)}`,
    turned: (names, kept) => ({
      ...about,
      ...columnsOf(table, turn(cells, names, kept), options),
      numbering: "by their column in the file",
      placeOf: (row) => `column ${kept[row]! + 1}`,
    }),
  };
}

function spread<T>({ columns, rowCount }: Cells, column: number, zero: T, entries: readonly T[]): T[] {
  const all = new Array<T>(rowCount).fill(zero);
  columns[column]!.rows.forEach((row, at) => all[row] = entries[at]!);
  return all;
}

function turn(cells: Cells, names: number, kept: readonly number[]): Cells {
  const titles = spread(cells, names, "0", cells.columns[names]!.texts);
  const columns = titles.map((): SparseColumn => ({ rows: [], texts: [] }));
  kept.forEach((column, site) => {
    const { rows, texts } = cells.columns[column]!;
    rows.forEach((row, at) => {
      columns[row]!.rows.push(site);
      columns[row]!.texts.push(texts[at]!);
    });
  });
  return {
    header: ["site", ...titles],
    columns: [{ rows: [...kept.keys()], texts: kept.map((column) => cells.header[column]!) }, ...columns],
    rowCount: kept.length,
    lineOf: (_, column) => cells.lineOf(column - 1, names),
  };
}

function columnsOf(
  table: Table,
  cells: Cells,
  options: ReadPlanningUnitsOptions,
): Pick<UnitTable, "header" | "rows" | "values" | "isNumeric" | "profile" | "numbers"> {
  const { header, columns } = cells;
  const values = (column: number): Value[] =>
    spread(cells, column, "0", columns[column]!.texts.map((text) => isMissing(text) ? null : text));
  const profile = profiler(values);
  const isNumber = (text: Value): boolean =>
    text === "0" || Number.isFinite(numberIn(String(text))) || /^(true|false)$/i.test(String(text));
  return {
    header,
    rows: Array.from({ length: cells.rowCount }, (_, row) => row + 1),
    values,
    profile,
    isNumeric: (column) =>
      profile(column).areNumerals || unitInCells(columns[column]!.texts) !== undefined ||
      mostly(values(column), isNumber),
    numbers(wanted, notes, presences = []) {
      const arePresences = new Set(presences);
      const texts = wanted.map((column) => ({
        role: header[column]!,
        texts: columns[column]!.texts.map((text) => numeralFor(text, arePresences.has(column))),
        lines: columns[column]!.rows.map((row) => cells.lineOf(row, column)),
      }));
      refuseCodes(table, texts);
      const numbers = readNumbers(table, texts, options, notes);
      const byColumn = new Map(wanted.map((column, at) => [column, numbers[at]!]));
      return (column) => spread(cells, column, 0, byColumn.get(column)!);
    },
  };
}

function refuseCodes({ name }: Table, columns: readonly NumberColumn[]): void {
  for (const { role, texts, lines } of columns) {
    const at = texts.findIndex(isCoverCode);
    if (at < 0) continue;
    throw new SyntaxError(
      `${name}, line ${lines[at]}: the ${role} ${quote(texts[at])} is not a number. If it is a cover code, ` +
        'pass { amounts: "presence" } to read every amount as a presence.',
    );
  }
}

async function readCells(table: Table): Promise<{ cells: Cells; notes: Note[] }> {
  checkLimit("features", table.header.length, table.name);
  const columns = table.header.map((): SparseColumn => ({ rows: [], texts: [] }));
  const lines: number[] = [];
  const notes: Note[] = [];
  let filled = 0;
  const ofTable = await readFilledRows(table, (fields, line) => {
    if (/^((grand )?totals?|sum)$/i.test(fields[0]!.trim())) {
      return void notes.push(info("totals", `Skipped line ${line}, which holds totals.`));
    }
    columns.forEach(({ rows, texts }, column) => {
      const text = fields[column]?.trim() ?? "";
      if (text === "0") return;
      rows.push(lines.length);
      texts.push(text);
      if (text !== "") filled++;
    });
    checkLimit("amounts", lines.push(line), table.name);
    checkLimit("amounts", filled, table.name);
  });
  if (lines.length === 0) throw new SyntaxError(`${table.name} has a header, but no rows.`);
  const cells: Cells = {
    header: table.header,
    columns,
    rowCount: lines.length,
    lineOf: (row) => lines[row]!,
  };
  return { cells, notes: [...ofTable, ...notes] };
}

/** Numbers with `null` for those that mean no data. They are matched as a raster's are, from which they often come. */
export function withoutNoData(numbers: (number | null)[], { options }: UnitTable): (number | null)[] {
  const noData = [options.noData ?? []].flat();
  if (noData.length === 0) return numbers;
  const values = Float64Array.from(numbers, (value) => value ?? NaN);
  const wholeNumbers = numbers.every((value) => value === null || Number.isSafeInteger(value));
  interpreterOf({}, noData, wholeNumbers)(values);
  return Array.from(values, (value) => Number.isNaN(value) ? null : value);
}

/** A column's header for a message, or its position if it has none. */
export function titleOf({ header }: UnitTable, column: number): string {
  return header[column] ? quote(header[column]) : `column ${column + 1}`;
}

/** A column in which every row must have a value. `noun` says what a value is. */
export function filledValues(
  table: UnitTable,
  column: number,
  noun: string,
  advice: string,
): (string | number)[] {
  const values = table.values(column);
  if (values.every((value) => value !== null)) return values;
  const where = `${table.name}, ${table.placeOf(values.indexOf(null))}`;
  throw new SyntaxError(`${where}: the ${noun} in ${titleOf(table, column)} is missing. ${advice}`);
}

/** Throws if a column repeats an id. `keys` are its values, with the spellings of each id made one. */
export function checkDistinct(
  table: UnitTable,
  column: number,
  keys: readonly unknown[],
  advice: string,
): void {
  const [first, row] = firstRepeat(keys) ?? [];
  if (row === undefined) return;
  const id = `the id ${quote(table.values(column)[row])} in ${titleOf(table, column)}`;
  throw new SyntaxError(
    `${table.name}, ${table.placeOf(row)}: ${id} is also on ${table.placeOf(first!)}. ${advice}`,
  );
}
