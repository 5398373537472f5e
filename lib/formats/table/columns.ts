/** Finding columns by name, whatever their case, spacing and units. */
import type { Rule } from "../../common/options.ts";
import { listOf, quote } from "../../common/words.ts";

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

/** The one column that matches, if any; an error if several do. `role` is the option that settles it. */
export function findColumn(
  table: { readonly name: string; readonly headerLine: number; readonly header: readonly string[] },
  role: string,
  patterns: readonly RegExp[],
  option?: Column,
): number | undefined {
  const found = findColumns(table.header, patterns, option);
  const where = `${table.name}, line ${table.headerLine}`;
  if (found.length > 1) {
    const names = listOf(found.map((at) => `${quote(table.header[at])} (column ${at + 1})`));
    throw new SyntaxError(
      `${where}: ${names} could each be the ${role}. Choose with { ${role}: ${found[0]! + 1} }.`,
    );
  }
  if (found.length === 0 && option !== undefined) {
    throw new SyntaxError(
      `${where}: the option ${role} names ${quote(option)}, but there is no such column.`,
    );
  }
  return found[0];
}
