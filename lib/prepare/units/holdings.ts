/** The features of a table, and how much of each its units hold. */
import { sum } from "../../common/compare.ts";
import { info, type Note, warning } from "../../common/notes.ts";
import { countOf, formatNumber, leaveOutOption, listOf, quote } from "../../common/words.ts";
import type { Holdings } from "../../landscape/landscape.ts";
import { checkedNames } from "../features/names.ts";
import { absentNotes } from "../features/notes.ts";
import { Tally } from "../features/tally.ts";
import { resolveNames } from "../records/names/species_names.ts";
import { type LongTable, repeatNotes } from "./long_table.ts";
import type { ReadPlanningUnitsOptions } from "./options.ts";
import type { UnitTable } from "./table.ts";
import { quantitiesOf, type Reading } from "./values.ts";

/** Features by name, and their amounts in the units that are kept. */
export interface Held {
  readonly features: readonly string[];
  readonly holdings: Holdings;
}

/** How many names a note gives. */
const NAMED = 10;

function tidy(name: string): string {
  return name.normalize().replace(/\s+/g, " ").replaceAll("\0", "");
}

export function featureName({ header }: UnitTable, column: number): string {
  return tidy(header[column]!) || `Column ${column + 1}`;
}

function isLeftOut(name: string, { leaveOut = [] }: ReadPlanningUnitsOptions): boolean {
  return leaveOut.some((other) => other.normalize() === name);
}

/** The columns of features that are read. One that is left out never is, so it may hold anything. */
export function columnsRead(
  table: UnitTable,
  features: readonly number[],
  options: ReadPlanningUnitsOptions,
): number[] {
  return features.filter((at) => !isLeftOut(featureName(table, at), options));
}

/** How to be rid of some of the `taken` features. The advice keeps what is already left out, and never leaves none. */
export function howToDrop(
  names: readonly string[],
  taken: number,
  { leaveOut = [] }: ReadPlanningUnitsOptions,
): string {
  if (names.length < taken) return `give ${leaveOutOption([...leaveOut, ...names])}`;
  return "name other columns with { features: […] }, or give { features: [] } and then call addFeatures";
}

/** Sums amounts by feature and unit. No value is taken as 0, and counted in a note unless the amounts are presences. */
class Sums {
  readonly #tally: Tally;
  readonly #positions: Map<string, number>;
  readonly #gaps = new Map<string, number>();
  readonly #found = new Set<string>();
  #entries = 0;

  constructor(
    subject: string,
    private readonly names: readonly string[],
    private readonly unitCount: number,
    private readonly presence: boolean,
  ) {
    this.#tally = new Tally(0, unitCount, subject);
    this.#positions = new Map(names.map((name) => [name, this.#tally.addFeature(presence)]));
  }

  add(name: string, unit: number, amount: number | null): void {
    if (amount === null && !this.presence) this.#gaps.set(name, (this.#gaps.get(name) ?? 0) + 1);
    if (!amount) return;
    this.#tally.add(this.#positions.get(name)!, unit, amount);
    this.#found.add(name);
    this.#entries++;
  }

  finish(options: ReadPlanningUnitsOptions, notes: Note[]): Held {
    const holdings = this.#tally.toHoldings(this.unitCount);
    notes.push(...repeatNotes(this.#entries - holdings.amounts.length, this.presence));
    notes.push(
      ...absentNotes(this.names.filter((name) => !this.#found.has(name) && !isLeftOut(name, options))),
    );
    if (this.#gaps.size > 0) {
      const counts = [...this.#gaps].map(([name, count]) => `${formatNumber(count)} of ${name}`);
      const total = countOf(sum(this.#gaps.values()), "missing amount");
      const text = `Took ${total} (empty or NA) as 0: ${listOf(counts, "and", NAMED)}.`;
      notes.push(info("missing amounts", text, "missing amounts taken as 0"));
    }
    return { features: this.names, holdings };
  }
}

/** From a column for each feature. Where those were the rows of the file, a species may have several, as for layers. */
export function heldInColumns(reading: Reading, kept: readonly number[], wereRows: boolean): Held {
  const { table, columns, options, notes } = reading;
  const own = columns.features.map((column) => featureName(table, column));
  const names = wereRows
    ? [...new Set(own)]
    : checkedNames(table.name, own.map((name) => [name]), "Rename one, or choose with the option features.");
  const sums = new Sums(table.name, names, kept.length, columns.presence);
  const read = columnsRead(table, columns.features, options);
  for (const column of read) {
    const name = featureName(table, column);
    const advice = howToDrop([name], read.length, options);
    const amounts = quantitiesOf(reading, column, `If it is not a feature, ${advice}.`);
    kept.forEach((row, unit) => sums.add(name, unit, amounts[row] as number | null));
  }
  if (wereRows) notes.push(...nameDoubts(names, options));
  return sums.finish(options, notes);
}

/** From a row for each species at each site. A row with no species only says that its site was surveyed. */
export function heldInRows(reading: Reading, kept: readonly number[], long: LongTable): Held {
  const { options, notes } = reading;
  const { table, amount, presence } = long;
  const names = table.values(long.species).map((value) => value === null ? null : tidy(String(value)));
  const amounts = amount === undefined ? undefined : amountsIn(reading, long, amount);
  const distinct = [...new Set(names)].filter((name) => name !== null);
  const sums = new Sums(table.name, distinct, kept.length, presence);
  const positions = new Map(kept.map((unit, position) => [unit, position]));
  let nameless = 0;
  let blanks = 0;
  names.forEach((name, row) => {
    const position = positions.get(long.unitOfRow[row]!);
    const value = amounts ? amounts[row] as number | null : 1;
    if (name === null) nameless++;
    else if (position !== undefined) sums.add(name, position, value);
    if (name !== null && value === null) blanks++;
  });
  if (nameless > 0) {
    const text =
      `No species is named in ${countOf(nameless, "row")}, first on ${table.placeOf(names.indexOf(null))}. ` +
      "The site of such a row is still a unit.";
    const hasAmount = names.some((name, row) => name === null && amounts?.[row]);
    notes.push((hasAmount ? warning : info)("no species", text));
  }
  if (blanks > 0) {
    const text = `Took the species as absent in ${
      countOf(blanks, "row")
    } with no amount. If it was present, fill that in.`;
    notes.push(warning("missing amounts", text, "records with no amount left out"));
  }
  notes.push(...nameDoubts(distinct, options));
  return sums.finish(options, notes);
}

function amountsIn(reading: Reading, { table, presence }: LongTable, column: number): (number | null)[] {
  const numbersOf = table.numbers([column], reading.notes, presence ? [column] : []);
  return quantitiesOf({ ...reading, table, numbersOf }, column, "Give 0 for an absence.");
}

/** Names are kept as they are written, so two spellings of a species would each get a target. */
function nameDoubts(names: readonly string[], options: ReadPlanningUnitsOptions): Note[] {
  const kept = names.filter((name) => !isLeftOut(name, options));
  const resolved = resolveNames(kept);
  const groups = Map.groupBy(kept, (_, at) => resolved[at]!.species);
  groups.delete(null);
  const twins = [...groups.values()].filter(({ length }) => length > 1);
  if (twins.length === 0) return [];
  const listed = listOf(twins.map((spellings) => spellings.map(quote).join(" = ")), "and", NAMED);
  const text =
    `Each name is a feature of its own, though these may be one species: ${listed}. If so, spell them alike.`;
  return [warning("names in doubt", text, "one species may have several names")];
}
