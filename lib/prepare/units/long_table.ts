/** A table with a row for each species at each site. */
import { info, type Note, warning } from "../../common/notes.ts";
import { quote } from "../../common/words.ts";
import { severalColumns } from "../../formats/table/columns.ts";
import { heads } from "../../formats/table/roles.ts";
import { holdsNumbers } from "../profile/profile.ts";
import { type BySite, groupBySite } from "./by_site.ts";
import { COVER_NOTE, listColumns } from "./feature_columns.ts";
import type { ReadPlanningUnitsOptions } from "./options.ts";
import { type Candidates, onlyCandidate, titleOf } from "./rows.ts";
import type { UnitTable } from "./table.ts";

/** A long table, and the sites that it holds. */
export interface LongTable extends BySite {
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
  const isPlain = amount !== undefined && !isCoded &&
    !heads(table.header[amount]!, "presence", "pa", "coverScale");
  const source = amount === undefined ? "No amounts were read" : `Amounts are from ${titleOf(table, amount)}`;
  const taken = `Sites are from ${titleOf(table, site)}, and species from ${
    titleOf(table, species)
  }. ${source}.`;
  notes.push(info("columns taken", taken));
  if (isCoded) notes.push(COVER_NOTE);
  else if (!isPlain) notes.push(info("presences", "A species counts once at each site where it was found."));

  const presence = !isPlain || options.amounts === "presence";
  return { ...groupBySite(table, site, notes), species, amount, presence };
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
