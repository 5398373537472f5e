/** Decides which column of a table of planning units plays which part. */
import { type Note, warning } from "../../common/notes.ts";
import { countOf, listQuoted, quote } from "../../common/words.ts";
import type { Value } from "../../formats/layer/contents.ts";
import { type Column, namedColumn, severalColumns } from "../../formats/table/columns.ts";
import { columnsFor, heads, rankColumns, type Role } from "../../formats/table/roles.ts";
import { namesCost } from "./column_names.ts";
import type { FeatureColumns } from "./feature_columns.ts";
import type { UnitTable } from "./table.ts";

/** The positions of the columns that are used. */
export interface UnitColumns extends FeatureColumns {
  readonly id?: number;
  readonly cost?: number;
  readonly lockedIn?: number;
  readonly lockedOut?: number;
  /** Marxan's status, which can lock both ways. */
  readonly status?: number;
  /** For each lock, a column of CLUZ's words that gives it. */
  readonly worded: { readonly lockedIn?: number; readonly lockedOut?: number };
  readonly x?: number;
  readonly y?: number;
}

/** The words of CLUZ's column of status, in lower case, and the lock that each means. */
const CLUZ_STATUS: ReadonlyMap<string, "lockedIn" | "lockedOut" | null> = new Map([
  ["available", null],
  ["conserved", "lockedIn"],
  ["earmarked", "lockedIn"],
  ["excluded", "lockedOut"],
]);

/** Finds every column but the features, and the `id` if that is settled. Those `asked` for play no other part. */
export function chooseParts(table: UnitTable, id?: number, asked: readonly number[] = []): UnitColumns {
  const { header, layer, options } = table;
  const find = (option: string, given: Column | undefined, ...tiers: number[][]): number | undefined => {
    if (given !== undefined) return namedColumn(table, option, given);
    const found = tiers.map((tier) => tier.filter((at) => !asked.includes(at))).find((tier) =>
      tier.length > 0
    );
    if (found && found.length > 1) throw severalColumns(table, option, found);
    return found?.[0];
  };
  const called = (...roles: Role[]): number[] => columnsFor(header, roles);
  const filled = (roles: readonly Role[]): number[] =>
    rankColumns(header, ...roles).filter((at) => table.profile(at).holds !== "nothing");
  // R calls its row names "X", and puts them first. So a coordinate needs its partner, and the last one counts.
  const paired = (own: readonly Role[], other: readonly Role[]): number[] => {
    if (layer || filled(other).length === 0) return [];
    const numeric = filled(own).filter((at) => table.isNumeric(at));
    return [Math.max(...numeric.length > 0 ? numeric : filled(own))].filter(Number.isFinite);
  };
  const across = ["x", "easting"] as const;
  const up = ["y", "northing"] as const;
  const costLike = [...header.keys()].filter((at) => namesCost(header[at]!) && table.isNumeric(at));
  const locksNamed = options.lockedIn !== undefined || options.lockedOut !== undefined;

  const parts = {
    id: id ?? (options.id === undefined ? findId(table, asked) : namedColumn(table, "id", options.id)),
    cost: isCostRule(table, options.cost) ? undefined : find("cost", options.cost, called("cost"), costLike),
    lockedIn: find("lockedIn", options.lockedIn, called("lockedIn")),
    lockedOut: find("lockedOut", options.lockedOut, called("lockedOut")),
    status: locksNamed ? undefined : called("status").find((at) => isMarxanStatus(table, at)),
    x: find("x", options.x, paired(["longitude"], ["latitude"]), paired(across, up)),
    y: find("y", options.y, paired(["latitude"], ["longitude"]), paired(up, across)),
  };
  const cluzStatus = locksNamed ? undefined : findCluzStatus(table);
  const worded = { lockedIn: cluzStatus, lockedOut: cluzStatus };
  for (const lock of ["lockedIn", "lockedOut"] as const) {
    if (parts[lock] === undefined || !isCluzStatus(table, parts[lock])) continue;
    worded[lock] = parts[lock];
    parts[lock] = undefined;
  }
  return { ...parts, worded, features: [], presence: false };
}

/** Whether the option `cost` asks for area or a count, rather than for a column. */
function isCostRule({ header }: UnitTable, cost: Column | undefined): cost is "area" | "count" {
  return (cost === "area" || cost === "count") && !header.includes(cost);
}

/** Whether a column is called status, and holds only Marxan's codes 0 to 3. */
export function isMarxanStatus(table: UnitTable, column: number): boolean {
  return heads(table.header[column]!, "status") && table.isNumeric(column) &&
    table.values(column).every((value) => value === null || [0, 1, 2, 3].includes(Number(value)));
}

/** The lock that a value means in CLUZ: `null` if it means none, and `undefined` if it is not one of CLUZ's words. */
export function cluzLockOf(value: Value): "lockedIn" | "lockedOut" | null | undefined {
  return value === null ? null : CLUZ_STATUS.get(String(value).toLowerCase());
}

function isCluzStatus(table: UnitTable, column: number): boolean {
  const values = table.values(column);
  return values.some((value) => value !== null) && values.every((value) => cluzLockOf(value) !== undefined);
}

/** A column called status that holds CLUZ's words. One that mixes them with others locks nothing, with a warning. */
function findCluzStatus(table: UnitTable): number | undefined {
  for (const column of columnsFor(table.header, ["status"])) {
    if (isCluzStatus(table, column)) return column;
    const values = table.values(column);
    const lock = values.find(cluzLockOf);
    if (lock === undefined) continue;
    const row = values.findIndex((value) => cluzLockOf(value) === undefined);
    table.notes.push(warning(
      "status not read",
      `The column ${quote(table.header[column])} locks nothing, though it holds ${quote(lock)}, since ` +
        `${table.placeOf(row)} has ${quote(values[row])}. To lock as CLUZ does, use only Available, ` +
        "Conserved, Earmarked and Excluded.",
      "status not read",
    ));
  }
}

/** The columns that the option `features` names, if it is given. */
export function askedFeatures(table: UnitTable): number[] | undefined {
  const { features } = table.options;
  if (features === undefined) return undefined;
  if (!(features instanceof RegExp)) {
    return [...new Set([features].flat().map((column) => namedColumn(table, "features", column)))];
  }
  const found = [...table.header.keys()].filter((at) => table.header[at]!.search(features) >= 0);
  if (found.length > 0) return found;
  throw new SyntaxError(
    `${table.name}: the option features is ${features}, which matches none of the columns ` +
      `${listQuoted(table.header, 40)}.`,
  );
}

/**
 * The likeliest column whose values all differ. GIS programs add columns such as an "Id" of zeros, which a layer can
 * do without. In a table, repeats mean that a row is not a site, so the column is kept and refused later.
 */
function findId(table: UnitTable, asked: readonly number[]): number | undefined {
  const candidates = rankColumns(table.header, "id").filter((at) => !asked.includes(at));
  const distinct = candidates.find((at) => table.profile(at).isUnique);
  if (distinct !== undefined || table.layer) {
    const likelier = distinct === undefined ? candidates : candidates.slice(0, candidates.indexOf(distinct));
    table.notes.push(...likelier.flatMap((column) => repeatNotes(table, column)));
    return distinct;
  }
  const hasRowNames = table.header[0] === "" && !table.values(0).includes(null);
  const site = rankColumns(table.header, "site").find((at) =>
    table.profile(at).isUnique && !asked.includes(at)
  );
  return candidates[0] ?? (hasRowNames ? 0 : site);
}

/** A warning, if a column of ids repeats one. A column of zeros, or of one value on many rows, names no units. */
function repeatNotes(table: UnitTable, column: number): Note[] {
  const values = table.values(column);
  const rowsByValue = Map.groupBy(values.keys(), (row) => values[row] ?? null);
  rowsByValue.delete(null);
  const repeated = [...rowsByValue].filter(([, rows]) => rows.length > 1);
  if (repeated.length === 0) return [];
  const [value, rows] = repeated[0]!;
  if (rowsByValue.size === 1 && (Number(value) === 0 || rows.length > 2)) return [];
  const others = repeated.length > 1 ? `, as ${countOf(repeated.length - 1, "other is", "others are")}` : "";
  return [warning(
    "repeated ids",
    `The id ${quote(value)} in ${quote(table.header[column])} is repeated (${table.placeOf(rows[0]!)} and ` +
      `${table.placeOf(rows[1]!)})${others}. Each row was taken as a unit of its own, so a cost or an ` +
      "amount may count twice. If such rows are one unit, merge them.",
    "units may count twice",
  )];
}
