/** A table with a row for each species at each site. */
import { info, type Note, warning } from "../../common/notes.ts";
import { countOf, listOf, quote } from "../../common/words.ts";
import { severalColumns } from "../../formats/table/columns.ts";
import { holdsNumbers } from "../profile/profile.ts";
import type { UnitColumns } from "./columns.ts";
import { COVER_NOTE, listColumns } from "./feature_columns.ts";
import type { ReadPlanningUnitsOptions } from "./options.ts";
import { type Candidates, onlyCandidate, titleOf } from "./rows.ts";
import { siteKey } from "./sites.ts";
import { headsPresences } from "./survey_names.ts";
import { pickRows, type UnitTable } from "./table.ts";

/** A long table, and the sites that it holds. */
export interface LongTable {
  readonly table: UnitTable;
  /** The first row of each site. */
  readonly units: UnitTable;
  /** Each row's position among `units`. */
  readonly unitOfRow: readonly number[];
  readonly site: number;
  readonly species: number;
  /** With none, each row is a presence. */
  readonly amount: number | undefined;
  readonly presence: boolean;
}

/** Chooses the columns, and groups the rows by site. */
export function longTable(
  table: UnitTable,
  found: Candidates,
  options: ReadPlanningUnitsOptions,
  notes: Note[],
): LongTable {
  const species = onlyCandidate(table, "species", found.species);
  const site = onlyCandidate(table, "id", found.sites);
  const amount = amountColumn(table, found, options, notes);
  const isCoded = amount !== undefined && table.profile(amount).holds === "cover codes";
  const isPlain = amount !== undefined && !isCoded && !headsPresences(table.header[amount]!);
  const source = amount === undefined ? "No amounts were read" : `Amounts are from ${titleOf(table, amount)}`;
  const taken = `Sites are from ${titleOf(table, site)}, and species from ${
    titleOf(table, species)
  }. ${source}.`;
  notes.push(info("columns taken", taken));
  if (isCoded) notes.push(COVER_NOTE);
  else if (!isPlain) notes.push(info("presences", "A species counts once at each site where it was found."));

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
  return {
    table,
    units,
    unitOfRow,
    site,
    species,
    amount,
    presence: !isPlain || options.amounts === "presence",
  };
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

/** A column of numbers under an unknown header is as likely a height or a visit, so it is not guessed at. */
function amountColumn(
  table: UnitTable,
  { amounts, numeric }: Candidates,
  options: ReadPlanningUnitsOptions,
  notes: Note[],
): number | undefined {
  if (amounts.length > 1) throw severalColumns(table, "amount", amounts);
  const others = numeric.filter((at) => at !== amounts[0]);
  if (amounts.length === 0 && others.length > 0 && options.amounts !== "presence") {
    throw new SyntaxError(
      `${table.name}: ${listColumns(table, others)} could be the amount. If so, name it, as in { amount: ${
        quote(table.header[others[0]!])
      } }. To count each row as a presence, pass { amounts: "presence" }.`,
    );
  }
  const withNo = others.find((at) => holdsNumbers(table.profile(at)) && table.profile(at).hasNo);
  if (amounts.length === 0 && withNo !== undefined) {
    const text =
      `Every row was counted as a presence, though ${titleOf(table, withNo)} is 0 in some. If those are ` +
      `absences, pass { amount: ${titleOf(table, withNo)} }.`;
    notes.push(warning("absences", text, "absences may count as records"));
  }
  return amounts[0];
}

/** Checks that a site's rows agree on its cost and locks. Where they differ on its place, it is given none. */
export function agreedColumns(long: LongTable, columns: UnitColumns, notes: Note[]): UnitColumns {
  const { cost, lockedIn, lockedOut, status, worded, x, y } = columns;
  const conflicts = (used: readonly (number | undefined)[]): string[] =>
    used.flatMap((column) => column === undefined ? [] : conflictIn(long, column) ?? []);
  const advice = "Give each site one value, here or in a table for the option sites.";
  const [fault] = conflicts([cost, lockedIn, lockedOut, status, worded.lockedIn, worded.lockedOut]);
  if (fault) throw new SyntaxError(`${long.table.name}: ${fault}. ${advice}`);
  const [moved] = conflicts([x, y]);
  if (!moved) return columns;
  notes.push(warning("no coordinates", `These coordinates were not used, since ${moved}. ${advice}`));
  return { ...columns, x: undefined, y: undefined };
}

function conflictIn({ table, units, unitOfRow, site }: LongTable, column: number): string | undefined {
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

/** Says how many rows repeat a site and a species, if any do. */
export function repeatNotes(repeats: number, presence: boolean): Note[] {
  if (repeats === 0) return [];
  const outcome = presence ? "The species counts once there." : "Their amounts were summed.";
  return [info("repeats", `Found ${countOf(repeats, "repeat")} of a species at a site. ${outcome}`)];
}
