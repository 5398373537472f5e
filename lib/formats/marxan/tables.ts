/** Marxan's tables of planning units and of features, whose columns go by name. */
import { firstRepeat } from "../../common/compare.ts";
import { checkLimit } from "../../common/limits.ts";
import type { Note } from "../../common/notes.ts";
import type { File } from "../files/file.ts";
import { anyOf, findColumns, onlyColumn } from "../table/columns.ts";
import { MARXAN } from "../table/dialect.ts";
import { collect, readNumbers } from "../table/numbers.ts";
import { openTable } from "../table/open_table.ts";
import { inFile } from "../table/table.ts";
import type { ProjectOptions } from "./project.ts";

/** One table's columns by role. A column that the file lacks is absent. */
export interface Columns {
  readonly name: string;
  readonly lines: readonly number[];
  readonly numbers: Readonly<Record<string, readonly (number | null)[] | undefined>>;
  /** The text of the columns that are not applied, and so need not be numbers. */
  readonly texts: Readonly<Record<string, readonly string[] | undefined>>;
  /** Reads some of those as numbers after all, by the rules for the others. */
  textsAsNumbers(roles: readonly string[]): (number | null)[][];
  /** The headers that mean nothing to Marxan. */
  readonly unknown: readonly string[];
  readonly notes: readonly Note[];
}

/** The columns that a feature shares with its block. */
const OF_BLOCKS = ["type", "target", "prop", "spf", "targetocc", "target2", "sepnum", "sepdistance"] as const;

/** The columns that Marxan knows. */
const ROLES = {
  units: { numbers: ["id", "cost", "status", "xloc", "yloc"], texts: ["prob"] },
  features: { numbers: ["id"], texts: ["name", ...OF_BLOCKS, "ptarget1d", "ptarget2d"] },
  blocks: { numbers: [], texts: OF_BLOCKS },
} as const;

/** Reads the table of units, of features or of blocks. */
export async function readNamed(
  stream: File,
  of: keyof typeof ROLES,
  options: ProjectOptions,
): Promise<Columns> {
  const named = (header: readonly string[], role: string): number[] =>
    findColumns(header, [anyOf(role === "id" && of === "units" ? "id|puid" : role)]);
  const key = of === "blocks" ? "type" : "id";
  const table = await openTable(stream, {
    lacks: (header) => named(header, key).length > 0 ? [] : [key],
    advice: `Marxan's table of ${of} needs a header with the column "${key}".`,
    dialect: MARXAN,
  }, options);
  const positionOfRole = (role: string): number | undefined =>
    onlyColumn(table, role, named(table.header, role));
  const isThere = (role: string): boolean => positionOfRole(role) !== undefined;
  const numeric = ROLES[of].numbers.filter(isThere);
  const roles: string[] = [...numeric, ...ROLES[of].texts.filter(isThere)];
  const positions = roles.map(positionOfRole);
  const { texts, lines, notes } = await collect(
    table,
    positions,
    (rows) => checkLimit(of === "units" ? of : "features", rows, table.name),
  );
  if (lines.length === 0) throw new RangeError(`${table.name} has a header but no rows.`);
  const numbersOf = (wanted: readonly string[], notes: Note[]): (number | null)[][] => {
    const textsOf = (role: string): string[] => texts[roles.indexOf(role)] ?? lines.map(() => "");
    return readNumbers(table, wanted.map((role) => ({ role, texts: textsOf(role), lines })), options, notes);
  };
  const values = numbersOf(numeric, notes);
  return {
    name: table.name,
    lines,
    numbers: Object.fromEntries(numeric.map((role, at) => [role, values[at]])),
    texts: Object.fromEntries(roles.map((role, at) => [role, texts[at]]).slice(numeric.length)),
    textsAsNumbers: (wanted) => numbersOf([...wanted, ...numeric], []),
    unknown: table.header.filter((name, at) => name !== "" && !positions.includes(at)),
    notes: inFile(table.name, notes),
  };
}

/** What a cost or an amount must be. */
export const QUANTITY = "0 or more";

/** The error for a value that is missing, or is not what is `expected`. */
export function badValue(
  name: string,
  line: number,
  role: string,
  value: number | null,
  expected: string,
): Error {
  const Kind = value === null ? TypeError : RangeError;
  return new Kind(`${name}, line ${line}: the ${role} is ${value ?? "missing"}. It must be ${expected}.`);
}

/** A column in which every row must have a value that passes `test`. */
export function required(
  { name, lines, numbers }: Columns,
  role: string,
  expected: string,
  test: (value: number) => boolean,
): number[] | undefined {
  return numbers[role]?.map((value, at) => {
    if (value !== null && test(value)) return value + 0;
    throw badValue(name, lines[at]!, role, value, expected);
  });
}

/** The ids of a table. */
export interface Ids {
  /** The table's name. */
  readonly name: string;
  /** Each id's row. */
  readonly rows: ReadonlyMap<number, number>;
}

/** Ids are whole numbers, and appear once. */
export function indexIds(columns: Columns): Ids {
  const { name, lines } = columns;
  const ids = required(columns, "id", "a whole number", Number.isSafeInteger)!;
  const rows = new Map(ids.map((id, at) => [id, at]));
  if (rows.size === ids.length) return { name, rows };
  const [first, at] = firstRepeat(ids)!;
  throw new RangeError(
    `${name}, line ${lines[at]}: the id ${ids[at]} repeats line ${lines[first]}. Each id must appear once.`,
  );
}

/** Marxan reads a number from the start of a value, and passes over what follows. */
export function leadingNumber(text: string): number {
  return parseFloat(text.replace(",", "."));
}
