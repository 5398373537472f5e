/** Marxan's three tables: planning units, features, and amounts. */
import { checkLimit } from "../../common/limits.ts";
import { countOf, listOf, quote } from "../../common/words.ts";
import { findColumns } from "../table/columns.ts";
import { collect, readNumbers } from "../table/numbers.ts";
import { openTable } from "../table/open_table.ts";
import type { ReadMarxanOptions } from "../options.ts";
import type { Stream } from "../table/source.ts";
import type { Table, Wanted } from "../table/table.ts";

/** One table's columns by role. A column that the file lacks is absent. */
export interface Columns {
  readonly name: string;
  readonly lines: readonly number[];
  readonly numbers: Readonly<Record<string, readonly (number | null)[] | undefined>>;
  readonly names: readonly string[];
  readonly notes: readonly string[];
}

type Roles = Readonly<Record<string, RegExp>>;

const UNIT_ROLES: Roles = {
  id: /^(id|puid)$/,
  cost: /^cost$/,
  status: /^status$/,
  xloc: /^xloc$/,
  yloc: /^yloc$/,
};
const FEATURE_ROLES: Roles = Object.fromEntries(
  ["id", "targetocc", "target2", "sepnum", "sepdistance", "spf"].map((
    role,
  ) => [role, new RegExp(`^${role}$`)]),
);
const AMOUNT_ROLES: Roles = {
  species: /^(species|spec|sp|feature)(id)?$/,
  pu: /^(pu|unit|planningunit)(id)?$/,
  amount: /^(amount|value)$/,
};

function positionsIn(table: Table, roles: Roles): (number | undefined)[] {
  return Object.entries(roles).map(([role, pattern]) => {
    const found = findColumns(table.header, [pattern]);
    if (found.length <= 1) return found[0];
    throw new SyntaxError(
      `${table.name}, line ${table.headerLine}: the column ${quote(role)} appears twice. Remove one.`,
    );
  });
}

async function readColumns(
  table: Table,
  roles: Roles,
  positions: readonly (number | undefined)[],
  limit: "units" | "features" | "amounts",
  options: ReadMarxanOptions,
): Promise<Columns> {
  const present = Object.keys(roles).filter((_, at) => positions[at] !== undefined);
  const wanted = [...positions.filter((at) => at !== undefined), findColumns(table.header, [/^name$/])[0]];
  const { texts, lines, notes } = await collect(
    table,
    wanted,
    (count) => checkLimit(limit, count, table.name),
  );
  if (lines.length === 0) throw new RangeError(`${table.name} has a header but no rows.`);
  const values = readNumbers(
    table,
    present.map((role, at) => ({ role, texts: texts[at]!, lines })),
    options,
    notes,
  );
  return {
    name: table.name,
    lines,
    numbers: Object.fromEntries(present.map((role, at) => [role, values[at]])),
    names: texts.at(-1)!,
    notes: notes.map((note) => `${table.name.replace(/^.*[\\/]/, "")}: ${note}`),
  };
}

/** Reads the table of units or of features, whose columns go by name. */
export async function readNamed(
  stream: Stream,
  of: "units" | "features",
  options: ReadMarxanOptions,
): Promise<Columns> {
  const roles = of === "units" ? UNIT_ROLES : FEATURE_ROLES;
  const table = await openTable(stream, {
    lacks: (header) => findColumns(header, [roles.id!]).length > 0 ? [] : ["id"],
    advice: `Marxan's table of ${of} needs a header with the column "id".`,
    doubledTabs: true,
  }, options);
  return await readColumns(table, roles, positionsIn(table, roles), of, options);
}

/** Reads the amounts: by name if the header has Marxan's three names, and otherwise by position, as Marxan does. */
export async function readAmounts(stream: Stream, options: ReadMarxanOptions): Promise<Columns> {
  const roles = Object.keys(AMOUNT_ROLES);
  const lacks: Wanted["lacks"] = (header) =>
    roles.filter((role) => findColumns(header, [AMOUNT_ROLES[role]!]).length === 0);
  const advice =
    "Marxan's amounts have three columns: species, pu and amount. Convert a wide matrix to that form.";
  const table = await openTable(stream, { lacks, advice, assumed: roles, doubledTabs: true }, options);
  const positions = positionsIn(table, AMOUNT_ROLES);
  const columns = await readColumns(table, AMOUNT_ROLES, positions, "amounts", options);
  if (positions.every((position, at) => position === at)) return columns;
  const note =
    `The amounts were read by their column names, from columns ${
      listOf(positions.map((at) => `${at! + 1}`))
    }. ` +
    "Marxan itself would take the first three columns as species, unit and amount.";
  return { ...columns, notes: [...columns.notes, note] };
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
    const Kind = value === null ? TypeError : RangeError;
    throw new Kind(
      `${name}, line ${lines[at]}: the ${role} is ${value ?? "missing"}. It must be ${expected}.`,
    );
  });
}

/** Each id's row. Ids are whole numbers, and appear once. */
export function indexIds(columns: Columns): Map<number, number> {
  const rows = new Map<number, number>();
  required(columns, "id", "a whole number", Number.isSafeInteger)!.forEach((id, at) => {
    if (rows.has(id)) {
      const [line, first] = [at, rows.get(id)!].map((row) => columns.lines[row]);
      throw new RangeError(
        `${columns.name}, line ${line}: the id ${id} repeats line ${first}. Each id must appear once.`,
      );
    }
    rows.set(id, at);
  });
  return rows;
}

/** For each unit, its amount of each feature. A repeated pair keeps its last amount, with a warning in `notes`. */
export function amountsByUnit(
  amounts: Columns,
  units: Columns & { rows: ReadonlyMap<number, number> },
  features: Columns & { rows: ReadonlyMap<number, number> },
  notes: string[],
): Map<number, number>[] {
  const lookUp = (role: string, { rows, name }: typeof units): number[] =>
    required(amounts, role, `an id in ${name}`, (id) => rows.has(id))!.map((id) => rows.get(id)!);
  const featureRows = lookUp("species", features), unitRows = lookUp("pu", units);
  const held = units.lines.map(() => new Map<number, number>()), repeats: number[] = [];
  required(amounts, "amount", "0 or more", (amount) => amount >= 0 && amount < 1e100)!.forEach(
    (amount, at) => {
      const unit = held[unitRows[at]!]!;
      if (unit.has(featureRows[at]!)) repeats.push(amounts.lines[at]!);
      unit.set(featureRows[at]!, amount);
    },
  );
  if (repeats.length > 0) {
    notes.push(
      `Warning: the amounts repeat a pair of feature and unit in ${
        countOf(repeats.length, "row")
      }, first at line ` +
        `${repeats[0]}. The last amount was kept, as Marxan does; prioritizr would add them.`,
    );
  }
  return held;
}
