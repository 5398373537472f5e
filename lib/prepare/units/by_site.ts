/** Tables whose rows are visits, records or species, brought to a row for each site. */
import { info, type Note, warning } from "../../common/notes.ts";
import { countOf, listOf, listSome, quote } from "../../common/words.ts";
import { severalColumns } from "../../formats/table/columns.ts";
import { heads } from "../../formats/table/roles.ts";
import { holdsNumbers } from "../profile/profile.ts";
import { SPECIES_ROLES } from "./column_names.ts";
import type { UnitColumns } from "./columns.ts";
import { COVER_NOTE, listColumns, reasonAgainst } from "./feature_columns.ts";
import { type Candidates, onlyCandidate } from "./rows.ts";
import { siteKey } from "./sites.ts";
import { filledValues, pickRows, type TextTable, titleOf, type UnitTable } from "./table.ts";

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
export function groupBySite(table: UnitTable, site: number): BySite {
  const unitOfSite = new Map<string | number, number>();
  const firstRows: number[] = [];
  const unitOfRow = filledValues(table, site, "site", "Fill it in on every row.")
    .map((id, row) => unitOfSite.getOrInsertComputed(siteKey(id), () => firstRows.push(row) - 1));
  const units = pickRows(table, firstRows);
  table.notes.push(...siteDoubts(units.values(site).map(String)));
  return { table, units, unitOfRow, site };
}

/** Ids are kept as they are written, so two spellings of a site would each be a unit. */
function siteDoubts(ids: readonly string[]): Note[] {
  const plain = (id: string): string => id.normalize("NFKC").toLowerCase().replace(/[\s_]|\.$/g, "");
  const twins = [...Map.groupBy(ids, plain).values()].filter(({ length }) => length > 1);
  if (twins.length === 0) return [];
  const listed = listSome(twins.map((spellings) => spellings.map(quote).join(" = ")));
  const text = `Each id is a site of its own, though these may be one: ${listed}. If so, spell them alike.`;
  return [warning("ids in doubt", text, "one site may have several ids")];
}

/** Checks that a site's rows agree on its cost and locks. Where they differ on its place, it is given none. */
export function agreedColumns(sites: BySite, columns: UnitColumns): UnitColumns {
  const { cost, lockedIn, lockedOut, status, worded, x, y } = columns;
  const conflicts = (used: readonly (number | undefined)[]): string[] =>
    used.flatMap((column) => column === undefined ? [] : conflictIn(sites, column) ?? []);
  const advice = "Give each site one value, here or in a table for the option sites.";
  const [fault] = conflicts([cost, lockedIn, lockedOut, status, worded.lockedIn, worded.lockedOut]);
  if (fault) throw new SyntaxError(`${sites.table.name}: ${fault}. ${advice}`);
  const [moved] = conflicts([x, y]);
  if (!moved) return columns;
  sites.table.notes.push(
    warning("no coordinates", `These coordinates were not used, since ${moved}. ${advice}`),
  );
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

/** A long table, and the sites that it holds. */
export interface LongTable extends BySite {
  readonly species: number;
  /** With none, each row is a presence. */
  readonly amount: number | undefined;
  readonly presence: boolean;
}

/** Chooses the columns, and groups the rows by site. */
export function longTable(table: UnitTable, found: Candidates): LongTable {
  const { options, notes } = table;
  const species = onlyCandidate(table, "species", found.species);
  const site = onlyCandidate(table, "id", found.sites);
  const amount = amountColumn(table, found);
  const isCoded = amount !== undefined && table.profile(amount).holds === "cover codes";
  const isPlain = amount !== undefined && !isCoded &&
    !heads(table.header[amount]!, "presence", "pa", "coverScale");
  const source = amount === undefined ? "No amounts were read" : `Amounts are from ${titleOf(table, amount)}`;
  const taken = `Sites are from ${titleOf(table, site)}, and species from ${titleOf(table, species)}. ` +
    `${source}.`;
  notes.push(info("columns taken", taken));
  if (isCoded) notes.push(COVER_NOTE);
  else if (!isPlain) notes.push(info("presences", "A species counts once at each site where it was found."));

  const presence = !isPlain || options.amounts === "presence";
  return { ...groupBySite(table, site), species, amount, presence };
}

/** A column of numbers under an unknown header is as likely a height or a visit, so it is not guessed at. */
function amountColumn(table: UnitTable, { amounts, numeric }: Candidates): number | undefined {
  if (amounts.length > 1) throw severalColumns(table, "amount", amounts);
  const others = numeric.filter((at) => at !== amounts[0]);
  if (amounts.length === 0 && others.length > 0 && table.options.amounts !== "presence") {
    throw new SyntaxError(
      `${table.name}: ${listColumns(table, others)} could be the amount. If so, name it, as in { amount: ` +
        `${quote(table.header[others[0]!])} }. To count each row as a presence, pass { amounts: "presence" ` +
        "}.",
    );
  }
  const withNo = others.find((at) => holdsNumbers(table.profile(at)) && table.profile(at).hasNo);
  if (amounts.length === 0 && withNo !== undefined) {
    const text =
      `Every row was counted as a presence, though ${titleOf(table, withNo)} is 0 in some. If those are ` +
      `absences, pass { amount: ${titleOf(table, withNo)} }.`;
    table.notes.push(warning("absences", text, "absences may count as records"));
  }
  return amounts[0];
}

/** Its first column names the sites. Rows such as "cost" and "latitude" become columns like any other. */
export function turnedTable(table: TextTable, found: Candidates): UnitTable {
  const all = [...table.header.keys()];
  const species = found.species.length > 0 ? onlyCandidate(table, "species", found.species) : labelsOf(table);
  const possible = all.filter((at) => at !== species && !found.amounts.includes(at) && isSite(table, at));
  // Numbers before the names are the species' own, such as their codes.
  const following = possible.filter((at) => at > species);
  const sites = following.length > 0 ? following : possible;
  if (sites.length === 0) {
    throw new SyntaxError(
      `${table.name} has no column of amounts beside the species in ${titleOf(table, species)}.`,
    );
  }
  filledValues(table, species, "species", "Fill it in, or choose another column with the option species.");
  const taken =
    `Species are from ${titleOf(table, species)}. Sites, from ${countOf(sites.length, "column")}: ` +
    `${listColumns(table, sites)}.`;
  table.notes.push(info("columns taken", taken));
  const used = new Set([species, ...sites]);
  const passed = all.filter((at) => !used.has(at));
  if (passed.length > 0) {
    table.notes.push(info("columns passed over", `Not taken as sites: ${listColumns(table, passed)}.`));
  }
  return table.turned(species, sites);
}

/** The first column of words, or else the first of all. */
function labelsOf(table: UnitTable): number {
  const { header, profile } = table;
  return Math.max(0, header.findIndex((_, at) => !table.isNumeric(at) && profile(at).isUnique));
}

/** A site may be called "Top" or "Reserve", and may hold nothing. */
function isSite(table: UnitTable, column: number): boolean {
  const reason = reasonAgainst(table, column, true);
  if (heads(table.header[column]!, ...SPECIES_ROLES)) return false;
  if (reason === "ids" || reason === "totals" || reason === "years") return false;
  return reason === undefined || table.isNumeric(column) || table.profile(column).holds === "nothing";
}
