/** A table with a row for each species, turned to have one for each site. */
import { info, type Note } from "../../common/notes.ts";
import { countOf } from "../../common/words.ts";
import { heads } from "../../formats/table/roles.ts";
import { SPECIES_ROLES } from "./column_names.ts";
import { listColumns, reasonAgainst } from "./feature_columns.ts";
import { type Candidates, onlyCandidate, titleOf } from "./rows.ts";
import type { TextTable, UnitTable } from "./table.ts";

/** Its first column names the sites. Rows such as "cost" and "latitude" become columns like any other. */
export function turnedTable(table: TextTable, found: Candidates, notes: Note[]): UnitTable {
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
  const nameless = table.values(species).indexOf(null);
  if (nameless >= 0) {
    throw new SyntaxError(
      `${table.name}, ${table.placeOf(nameless)}: the species in ${
        titleOf(table, species)
      } is missing. Fill it in, ` +
        "or choose another column with the option species.",
    );
  }
  const taken =
    `Species are from ${titleOf(table, species)}. Sites, from ${countOf(sites.length, "column")}: ` +
    `${listColumns(table, sites)}.`;
  notes.push(info("columns taken", taken));
  const used = new Set([species, ...sites]);
  const passed = all.filter((at) => !used.has(at));
  if (passed.length > 0) {
    notes.push(info("columns passed over", `Not taken as sites: ${listColumns(table, passed)}.`));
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
