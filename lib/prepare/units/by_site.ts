/** The rows of a table that has several for each site, grouped by site. */
import { type Note, warning } from "../../common/notes.ts";
import { listOf, quote } from "../../common/words.ts";
import type { UnitColumns } from "./columns.ts";
import { titleOf } from "./rows.ts";
import { siteKey } from "./sites.ts";
import { pickRows, type UnitTable } from "./table.ts";

/** A table, and the sites that it holds. */
export interface BySite {
  readonly table: UnitTable;
  /** The first row of each site. */
  readonly units: UnitTable;
  /** Each row's position among `units`. */
  readonly unitOfRow: readonly number[];
  readonly site: number;
}

/** Groups the rows by their value in the column `site`. */
export function groupBySite(table: UnitTable, site: number, notes: Note[]): BySite {
  const unitOfSite = new Map<string | number, number>();
  const firstRows: number[] = [];
  const unitOfRow = table.values(site).map((value, row) => {
    if (value === null) {
      throw new SyntaxError(
        `${table.name}, ${table.placeOf(row)}: the site in ${
          titleOf(table, site)
        } is missing. Fill it in on every row.`,
      );
    }
    const key = siteKey(value);
    if (!unitOfSite.has(key)) unitOfSite.set(key, firstRows.push(row) - 1);
    return unitOfSite.get(key)!;
  });
  const units = pickRows(table, firstRows);
  notes.push(...siteDoubts(units.values(site).map(String)));
  return { table, units, unitOfRow, site };
}

/** Ids are kept as they are written, so two spellings of a site would each be a unit. */
function siteDoubts(ids: readonly string[]): Note[] {
  const plain = (id: string): string => id.normalize("NFKC").toLowerCase().replace(/[\s_]|\.$/g, "");
  const twins = [...Map.groupBy(ids, plain).values()].filter(({ length }) => length > 1);
  if (twins.length === 0) return [];
  const listed = listOf(twins.map((spellings) => spellings.map(quote).join(" = ")), "and", 10);
  const text = `Each id is a site of its own, though these may be one: ${listed}. If so, spell them alike.`;
  return [warning("ids in doubt", text, "one site may have several ids")];
}

/** Checks that a site's rows agree on its cost and locks. Where they differ on its place, it is given none. */
export function agreedColumns(sites: BySite, columns: UnitColumns, notes: Note[]): UnitColumns {
  const { cost, lockedIn, lockedOut, status, worded, x, y } = columns;
  const conflicts = (used: readonly (number | undefined)[]): string[] =>
    used.flatMap((column) => column === undefined ? [] : conflictIn(sites, column) ?? []);
  const advice = "Give each site one value, here or in a table for the option sites.";
  const [fault] = conflicts([cost, lockedIn, lockedOut, status, worded.lockedIn, worded.lockedOut]);
  if (fault) throw new SyntaxError(`${sites.table.name}: ${fault}. ${advice}`);
  const [moved] = conflicts([x, y]);
  if (!moved) return columns;
  notes.push(warning("no coordinates", `These coordinates were not used, since ${moved}. ${advice}`));
  return { ...columns, x: undefined, y: undefined };
}

function conflictIn({ table, units, unitOfRow, site }: BySite, column: number): string | undefined {
  const firsts = units.values(column);
  const values = table.values(column);
  const row = values.findIndex((value, row) => {
    const first = firsts[unitOfRow[row]!];
    return value !== null && value !== first && Number(value) !== Number(first ?? NaN);
  });
  if (row < 0) return undefined;
  const unit = unitOfRow[row]!;
  const both = listOf([
    `${quote(firsts[unit] ?? "")} on ${units.placeOf(unit)}`,
    `${quote(values[row])} on ${table.placeOf(row)}`,
  ]);
  return `${titleOf(table, column)} is ${both}, for the same site ${quote(units.values(site)[unit])}`;
}
