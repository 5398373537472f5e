/** Finding columns by name, whatever their case, spacing and units. */
import { nearest, type Rule } from "../../common/options.ts";
import { listOf, listQuoted, quote } from "../../common/words.ts";

/** A column's name in the header, or its position counted from 1. */
export type Column = string | number;

export const COLUMN: Rule = {
  expected: "a column's name, or its position counted from 1",
  accepts: (value) => typeof value === "string" || (Number.isInteger(value) && (value as number) >= 1),
};

/** A header reduced to its letters and digits, without accents: "Decimal Latitude (°S)" and "dwc:decimalLatitude" agree. */
export function keyOf(name: string): string {
  return name.slice(0, 200).normalize("NFKD").toLowerCase().replace(/^\s*(https?:\/\/\S*\/|dwc:)/, "")
    .replace(/[([].*?[)\]]/g, "").replace(/[^\p{L}\p{N}]/gu, "");
}

/**
 * The positions of the columns that an option names or, without one, that match the first pattern to match any.
 * More than one position means that the header repeats itself or is ambiguous.
 */
export function findColumns(
  header: readonly string[],
  patterns: readonly RegExp[],
  option?: Column,
): number[] {
  if (typeof option === "number") return option <= header.length ? [option - 1] : [];
  const keys = header.map(keyOf);
  const where = (test: (at: number) => boolean): number[] => [...header.keys()].filter(test);
  if (option !== undefined) {
    const exact = where((at) => header[at]!.trim() === option.trim());
    const key = keyOf(option);
    return exact.length > 0 || key === "" ? exact : where((at) => keys[at] === key);
  }
  const pattern = patterns.find((pattern) => keys.some((key) => pattern.test(key)));
  return pattern ? where((at) => pattern.test(keys[at]!)) : [];
}

/** For `Wanted.numbersAt`: where the `numeric` columns stand, if they and the `others` are all given by position. */
export function positionsOf(
  numeric: readonly (Column | undefined)[],
  others: readonly (Column | undefined)[] = [],
): number[] | undefined {
  const allGiven = [...numeric, ...others].every((column) => typeof column === "number");
  return allGiven ? numeric.map((column) => Number(column) - 1) : undefined;
}

/** The one column among those `found` for a part that no option can settle, if there is any. */
export function onlyColumn(
  table: Headed & { readonly headerLine: number },
  noun: string,
  found: readonly number[],
): number | undefined {
  if (found.length <= 1) return found[0];
  const titles = listOf(found.map((at) => quote(table.header[at])), "or");
  throw new SyntaxError(
    `${table.name}, line ${table.headerLine}: the ${noun} could be ${titles}. Keep one of them.`,
  );
}

/** The columns of a table or a layer. */
export interface Headed {
  /** How to name it in an error. */
  readonly name: string;
  readonly header: readonly string[];
}

/** The position of the column that an option names. */
export function namedColumn({ name, header }: Headed, option: string, column: Column): number {
  const found = findColumns(header, [], column);
  if (found.length === 1) return found[0]!;
  if (found.length > 1) throw severalColumns({ name, header }, option, found);
  const hint = typeof column === "string" && header.length > 0
    ? ` Did you mean ${quote(nearest(column, header))}?`
    : "";
  throw new SyntaxError(
    `${name}: the option ${option} names ${quote(column)}, but there is no such column.${hint} ` +
      `The columns are ${listQuoted(header, 30) || "none"}.`,
  );
}

/** The error for a header that lacks a column. `what` follows "no column", as "of sites" does. */
export function noColumn({ name, header }: Headed, what: string, advice: string): SyntaxError {
  const columns = listQuoted(header, 30) || "its columns";
  return new SyntaxError(`${name}: found no column ${what} among ${columns}. ${advice}`);
}

/** The error for several columns that could each play one part. */
export function severalColumns(
  { name, header }: Headed,
  option: string,
  found: readonly number[],
): SyntaxError {
  const names = found.map((at) => header[at]!);
  const choice = new Set(names).size === names.length ? quote(names[0]) : found[0]! + 1;
  return new SyntaxError(
    `${name}: the columns ${listQuoted(names)} could each be the ${option}. ` +
      `Choose with { ${option}: ${choice} }.`,
  );
}

/** Matches a header, as `keyOf` reduces it, that is any of these. */
export function anyOf(...alternatives: string[]): RegExp {
  return new RegExp(`^(${alternatives.join("|")})$`);
}
