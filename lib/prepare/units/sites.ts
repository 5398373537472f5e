/** The option `sites`: a second table, joined by id, that gives the units their places, costs and locks. */
import { basename } from "node:path";
import { info, warning } from "../../common/notes.ts";
import { countOf, listQuoted } from "../../common/words.ts";
import { wholeId } from "../../formats/layer/contents.ts";
import { type Column, findColumns, namedColumn, noColumn } from "../../formats/table/columns.ts";
import { rankColumns } from "../../formats/table/roles.ts";
import { inFile } from "../../formats/table/table.ts";
import type { ReadPlanningUnitsOptions } from "./options.ts";
import { checkDistinct, pickRows, titleOf, type UnitTable } from "./table.ts";

/** The options that name a column of either table. */
const PARTS = ["cost", "lockedIn", "lockedOut", "x", "y"] as const;

/** What the spellings of one id share: "07" is 7. */
export function siteKey(id: string | number): string | number {
  return wholeId(id) ?? String(id).normalize();
}

/** An id as R rewrites it in a header: "Plot 1" as "Plot.1", and "1" as "X1". */
function asRWrites(id: string | number): string {
  return String(id).replace(/[^\p{L}\p{N}._]/gu, ".").replace(/^(?=\d)/, "X");
}

/** The two tables, with the options that name columns shared out. The table of sites has the first claim. */
export function shareOptions(units: UnitTable, sites: UnitTable): [units: UnitTable, sites: UnitTable] {
  const { options } = units;
  const has = ({ header }: UnitTable, column: Column): boolean => findColumns(header, [], column).length > 0;
  const isOfSites = (part: typeof PARTS[number]): boolean => {
    const column = options[part];
    if (column === undefined) return false;
    const isRule = part === "cost" && (column === "area" || column === "count");
    return has(sites, column) || !(has(units, column) || isRule);
  };
  const without = (parts: readonly string[]): ReadPlanningUnitsOptions =>
    Object.fromEntries(Object.entries(options).filter(([name]) => !parts.includes(name)));
  return [
    { ...units, options: without(PARTS.filter(isOfSites)) },
    { ...sites, options: { ...without(PARTS.filter((part) => !isOfSites(part))), id: sites.options.id } },
  ];
}

/**
 * The table of sites with a row for each unit, and its column of ids, which is joined to the units' `unitKey`. Ids on
 * one side only get a warning.
 */
export function joinSites(units: UnitTable, unitKey: number, sites: UnitTable): [UnitTable, number] {
  const { layer, notes } = units;
  const ids = units.values(unitKey).map((value) => value ?? "");
  const key = sites.options.id === undefined
    ? likeliestKey(sites, units.header[unitKey]!, ids)
    : namedColumn(sites, "id", sites.options.id);
  checkDistinct(
    sites,
    key,
    sites.values(key).map((id) => id === null ? null : siteKey(id)),
    "Give each site one row.",
  );
  const rows = rowsOf(sites, key, ids);
  const lacking = ids.filter((_, unit) => rows[unit] === undefined);
  const matched = new Set(rows);
  const strangers = sites.values(key).filter((_, row) => !matched.has(row));
  if (lacking.length === ids.length) {
    throw new SyntaxError(
      `${sites.name}: ${titleOf(sites, key)} holds ${listQuoted(strangers)}, and none of the sites ` +
        `${listQuoted(lacking)}. Name its column of ids, as in { sites: { file: …, id: "…" } }.`,
    );
  }
  const file = basename(sites.name);
  notes.push(...inFile(file, sites.notes));
  notes.push(info("joined", `Joined ${file} by its ids in ${titleOf(sites, key)}.`));
  if (lacking.length > 0) {
    const text = `${file} has no row for ${countOf(lacking.length, "site")}: ${listQuoted(lacking)}.`;
    notes.push(warning("sites not joined", text, "some sites are not in the table of sites"));
  }
  if (strangers.length > 0) {
    const text = `Passed over ${countOf(strangers.length, "row")} of ${file} whose id is not in the ` +
      `survey: ${listQuoted(strangers)}.`;
    notes.push(warning("sites not surveyed", text));
  }
  const picked = pickRows(sites, rows);
  const placeOf = (unit: number): string =>
    rows[unit] === undefined ? `${units.placeOf(unit)} of ${basename(units.name)}` : picked.placeOf(unit);
  return [{ ...picked, placeOf, layer, notes }, key];
}

/** The first column that both tables have, and that could hold the ids. */
export function sharedColumn(units: UnitTable, sites: UnitTable): number {
  const shared = units.header.findIndex((name, at) =>
    sites.header.includes(name) && units.profile(at).isUnique
  );
  if (shared >= 0) return shared;
  throw new SyntaxError(
    `${units.name}: found no column of ids to join the sites by. Name it with { id: "…" }.`,
  );
}

/** The row of the sites that each id has, if any. */
function rowsOf(sites: UnitTable, column: number, ids: readonly (string | number)[]): (number | undefined)[] {
  const own = [...sites.values(column).entries()].filter(([, id]) => id !== null);
  const exact = new Map(own.map(([row, id]) => [siteKey(id!), row]));
  const rewritten = new Map(own.map(([row, id]) => [asRWrites(id!), row]));
  return ids.map((id) => exact.get(siteKey(id)) ?? rewritten.get(String(id)));
}

/**
 * The column with the likeliest header that holds most of the ids. Numbers under any other header are not tried,
 * since a column of row numbers can hold every id and still pair each with the wrong site.
 */
function likeliestKey(sites: UnitTable, title: string, ids: readonly (string | number)[]): number {
  const all = [...sites.header.keys()];
  const named = [
    ...title === "" ? [] : findColumns(sites.header, [], title),
    ...rankColumns(sites.header, "site", "id"),
  ];
  const worded = all.filter((at) => !sites.isNumeric(at));
  const unheaded = title === "" && named.length === 0 ? all.filter((at) => sites.header[at] === "") : [];
  const fits = (column: number): boolean =>
    2 * rowsOf(sites, column, ids).filter((row) => row !== undefined).length >
      Math.min(ids.length, sites.rows.length);
  const key = [...named, ...worded, ...unheaded].find(fits) ?? named[0];
  if (key !== undefined) return key;
  throw noColumn(sites, "of the sites' ids", 'Name it, as in { sites: { file: …, id: "…" } }.');
}
