/** The features of a table, and how much of each its units hold. */
import { sum } from "../../common/compare.ts";
import { info, type Note, warning } from "../../common/notes.ts";
import { countOf, formatNumber, listSome, quote, singleSpaced } from "../../common/words.ts";
import { heads } from "../../formats/table/roles.ts";
import type { Holdings } from "../../landscape/landscape.ts";
import { checkedNames } from "../features/names.ts";
import { Tally } from "../features/tally.ts";
import { resolveNames } from "../records/names/species_names.ts";
import type { LongTable } from "./by_site.ts";
import { columnsRead, featureName, howToDrop, isLeftOut } from "./feature_columns.ts";
import type { UnitTable } from "./table.ts";
import { quantitiesOf, type UnitSource } from "./values.ts";

/** Features by name, and their amounts in the units that are kept. */
export interface Held {
  readonly features: readonly string[];
  readonly holdings: Holdings;
}

/** The units that are kept, and the one that each row of a table belongs to, unless that one is left out. */
interface Positions {
  readonly unitCount: number;
  readonly unitOfRow: readonly (number | undefined)[];
}

/** Sums amounts by feature and unit. No value is taken as 0, and counted in a note unless the amounts are presences. */
class Sums {
  readonly #tally: Tally;
  readonly #features: Map<string, number>;
  readonly #gaps = new Map<string, number>();
  #entries = 0;

  constructor(
    private readonly table: UnitTable,
    private readonly names: readonly string[],
    private readonly positions: Positions,
    private readonly presence: boolean,
  ) {
    this.#tally = new Tally(0, positions.unitCount, table.name);
    this.#features = new Map(names.map((name) => [name, this.#tally.addFeature(presence)]));
  }

  add(name: string, row: number, amount: number | null): void {
    const unit = this.positions.unitOfRow[row];
    if (unit === undefined) return;
    if (amount === null && !this.presence) this.#gaps.set(name, (this.#gaps.get(name) ?? 0) + 1);
    if (!amount) return;
    this.#tally.add(this.#features.get(name)!, unit, amount);
    this.#entries++;
  }

  finish(): Held {
    const { notes } = this.table;
    const holdings = this.#tally.toHoldings(this.positions.unitCount);
    const repeats = this.#entries - holdings.amounts.length;
    if (repeats > 0) {
      const outcome = this.presence ? "The species counts once there." : "Their amounts were summed.";
      notes.push(info("repeats", `Found ${countOf(repeats, "repeat")} of a species at a site. ${outcome}`));
    }
    if (this.#gaps.size > 0) {
      const counts = [...this.#gaps].map(([name, count]) => `${formatNumber(count)} of ${name}`);
      const total = countOf(sum(this.#gaps.values()), "missing amount");
      const text = `Took ${total} (empty or NA) as 0: ${listSome(counts)}.`;
      notes.push(info("missing amounts", text, "missing amounts taken as 0"));
    }
    return { features: this.names, holdings };
  }
}

/** From a column for each feature. Where those were the rows of the file, a species may have several, as for layers. */
export function heldInColumns(table: UnitSource, positions: Positions, wereRows: boolean): Held {
  const { columns, notes } = table;
  const own = columns.features.map((column) => featureName(table, column));
  const names = wereRows
    ? [...new Set(own)]
    : checkedNames(table.name, own.map((name) => [name]), "Rename one, or choose with the option features.");
  const sums = new Sums(table, names, positions, columns.presence);
  const read = columnsRead(table, columns.features);
  for (const column of read) {
    const name = featureName(table, column);
    const advice = `If it is not a feature, ${howToDrop(table, [column], read.length)}.`;
    quantitiesOf(table, column, advice).forEach((amount, row) => sums.add(name, row, amount));
  }
  if (wereRows) notes.push(...nameDoubts(table, names));
  return sums.finish();
}

/** From a row for each species at each site. A row with no species only says that its site was surveyed. */
export function heldInRows(long: LongTable, positions: Positions): Held {
  const { table, amount, presence } = long;
  const { notes } = table;
  const names = table.values(long.species).map((value) =>
    value === null ? null : singleSpaced(String(value))
  );
  const amounts = amount === undefined ? undefined : amountsIn(long, amount);
  const distinct = [...new Set(names)].filter((name) => name !== null);
  // A table that lists every species at every site was made from a matrix, whose gaps are absences.
  const listsAll = names.length >= distinct.length * long.units.rows.length;
  const blankIsPresent = presence && !listsAll && !heads(table.header[amount ?? -1] ?? "", "presence", "pa");
  const sums = new Sums(table, distinct, positions, presence);
  names.forEach((name, row) => {
    if (name !== null) {
      sums.add(name, row, amounts?.[row] ?? (!amounts || blankIsPresent ? 1 : null));
    }
  });
  const nameless = names.filter((name) => name === null).length;
  const blanks = names.filter((name, row) => name !== null && amounts?.[row] === null).length;
  if (nameless > 0) {
    const text =
      `No species is named in ${countOf(nameless, "row")}, first on ${table.placeOf(names.indexOf(null))}. ` +
      "The site of such a row is still a unit.";
    const hasAmount = names.some((name, row) => name === null && amounts?.[row]);
    notes.push((hasAmount ? warning : info)("no species", text));
  }
  if (blanks > 0 && blankIsPresent) {
    notes.push(
      info("missing amounts", `Took the species as present in ${countOf(blanks, "row")} with no amount.`),
    );
  } else if (blanks > 0) {
    const way = presence || listsAll ? "" : ', or count presences with { amounts: "presence" }';
    const text = `Took the species as absent in ${countOf(blanks, "row")} with no amount. If it was ` +
      `present, fill that in${way}.`;
    notes.push(warning("missing amounts", text, "records with no amount left out"));
  }
  notes.push(...nameDoubts(table, distinct));
  return sums.finish();
}

function amountsIn({ table, presence }: LongTable, column: number): (number | null)[] {
  const numbersOf = table.numbers([column], table.notes, presence ? [column] : []);
  return quantitiesOf({ ...table, numbersOf }, column, "Give 0 for an absence.");
}

/** Names are kept as they are written, so two spellings of a species would each get a target. */
function nameDoubts(table: UnitTable, names: readonly string[]): Note[] {
  const kept = names.filter((name) => !isLeftOut(table, name));
  const resolved = resolveNames(kept);
  const groups = Map.groupBy(kept, (_, at) => resolved[at]!.species);
  groups.delete(null);
  const twins = [...groups.values()].filter(({ length }) => length > 1);
  if (twins.length === 0) return [];
  const listed = listSome(twins.map((spellings) => spellings.map(quote).join(" = ")));
  const text =
    `Each name is a feature of its own, though these may be one species: ${listed}. If so, spell them alike.`;
  return [warning("names in doubt", text, "one species may have several names")];
}
