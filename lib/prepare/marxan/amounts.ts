/** Marxan's table of amounts: a feature, a unit and an amount in each row. */
import { basename } from "node:path";
import { checkLimit } from "../../common/limits.ts";
import { type Note, warning } from "../../common/notes.ts";
import { isQuantity } from "../../common/options.ts";
import { countOf, listOf, listSome, quote } from "../../common/words.ts";
import type { Project } from "../../formats/marxan/project.ts";
import { badValue, type Ids, QUANTITY } from "../../formats/marxan/tables.ts";
import { keyOf, onlyColumn } from "../../formats/table/columns.ts";
import { MARXAN } from "../../formats/table/dialect.ts";
import { type NumberSink, streamNumbers } from "../../formats/table/number_stream.ts";
import { openTable } from "../../formats/table/open_table.ts";
import { columnsFor } from "../../formats/table/roles.ts";
import { inFile, NoHeader, type Table, type Wanted } from "../../formats/table/table.ts";
import type { Holdings } from "../../landscape/landscape.ts";
import { AmountList } from "./amount_list.ts";

const ROLES = ["species", "pu", "amount"] as const;
const HEADED = { species: "marxanSpecies", pu: "marxanUnit", amount: "marxanAmount" } as const;
const ADVICE =
  "Marxan's amounts have three columns: species, pu and amount. Convert a wide matrix to that form, " +
  "or read it with readPlanningUnits.";

const BY_NAME: Wanted = {
  lacks(header) {
    const lacking = ROLES.filter((role) => columnsFor(header, [HEADED[role]]).length === 0);
    return header.length >= ROLES.length && lacking.join() === "amount" ? [] : lacking;
  },
  advice: ADVICE,
  dialect: MARXAN,
};

const BY_POSITION: Wanted = {
  ...BY_NAME,
  lacks: (header) => ROLES.slice(header.length),
  numbersAt: [0, 1, 2],
};

/** What the table of amounts holds. */
export interface Amounts {
  readonly name: string;
  readonly holdings: Holdings;
  /** The headers of any other columns. */
  readonly unknown: readonly string[];
  readonly notes: readonly Note[];
}

/** Reads the amounts: by name if the header names the feature and the unit, and else by position, as Marxan does. */
export async function readAmounts(project: Project, units: Ids, features: Ids): Promise<Amounts> {
  const { amounts: stream, options } = project;
  const table = await openTable(stream, BY_NAME, options).catch((error: unknown) => {
    if (!(error instanceof NoHeader)) throw error;
    return openTable(stream, BY_POSITION, options);
  });
  const positions = positionsIn(table);
  const start = (): Rows => new Rows(table.name, units, features);
  const { sink, notes } = await streamNumbers(table, { roles: ROLES, positions }, options, start);
  sink.check();
  const { holdings, repeats, firstRepeat } = sink.kept.toHoldings(units.rows.size, features.rows.size);
  const reordered = "The amounts were read by their column names, from columns " +
    `${listOf(positions.map((at) => `${at + 1}`))}. Marxan itself would take the first three columns as ` +
    "species, unit and amount.";
  const repeated =
    `The amounts repeat a pair of feature and unit in ${countOf(repeats, "row")}, first at line ` +
    `${firstRepeat}. The last amount was kept, as Marxan does; prioritizr would add them.`;
  return {
    name: table.name,
    holdings,
    unknown: table.header.filter((name, at) => name !== "" && !positions.includes(at)),
    notes: [
      ...inFile(table.name, notes),
      ...positions.some((position, at) => position !== at) ? [warning("columns", reordered)] : [],
      ...repeats > 0 ? [warning("repeated amounts", repeated, "repeated amounts")] : [],
      ...sink.notes(),
    ],
  };
}

function positionsIn(table: Table): number[] {
  const { header } = table;
  const [species, pu, amount] = ROLES.map((role) =>
    onlyColumn(table, role, columnsFor(header, [HEADED[role]]))
  );
  if (species !== undefined && pu !== undefined) {
    return [
      species,
      pu,
      amount ?? header.findIndex((name, at) => name !== "" && at !== species && at !== pu),
    ];
  }
  // R writes its row names under an empty header.
  const first = header[0] === "" && header.length > ROLES.length ? 1 : 0;
  const opensWithUnit = pu === first || (keyOf(header[first]!) === "id" && pu === undefined);
  if (!opensWithUnit && species !== first + 1) return [first, first + 1, first + 2];
  throw new SyntaxError(
    `${table.name}, line ${table.headerLine}: the header opens with ${quote(header[first])} and ` +
      `${quote(header[first + 1])}, not with the feature and then the unit. ${ADVICE}`,
  );
}

/** The rows whose feature, or whose unit, is not in the project's list. */
class Unlisted {
  rows = 0;
  firstLine = 0;
  readonly ids = new Set<number>();

  constructor(readonly role: string, readonly noun: string, readonly list: Ids) {}

  /** The row of an id in the list. One that is not there is counted. */
  find(id: number | null, line: number, file: string): number | undefined {
    const row = this.list.rows.get(id!);
    if (row !== undefined) return row;
    if (!Number.isSafeInteger(id)) throw badValue(file, line, this.role, id, `an id in ${this.list.name}`);
    this.rows++;
    this.firstLine ||= line;
    this.ids.add(id!);
  }
}

/** Checks each row against the lists of units and features, and keeps those that they hold. */
class Rows implements NumberSink {
  readonly kept = new AmountList();
  readonly #features: Unlisted;
  readonly #units: Unlisted;
  #count = 0;
  #fitsSwapped = true;

  constructor(private readonly name: string, units: Ids, features: Ids) {
    this.#features = new Unlisted("species", "feature", features);
    this.#units = new Unlisted("pu", "unit", units);
  }

  add(values: readonly (number | null)[], line: number): void {
    const [featureId = null, unitId = null, amount = null] = values;
    checkLimit("amounts", ++this.#count, this.name);
    const feature = this.#features.find(featureId, line, this.name);
    const unit = this.#units.find(unitId, line, this.name);
    if (amount === null || !isQuantity(amount)) throw badValue(this.name, line, "amount", amount, QUANTITY);
    this.#fitsSwapped &&= this.#units.list.rows.has(featureId!) && this.#features.list.rows.has(unitId!);
    if (feature !== undefined && unit !== undefined) this.kept.add(unit, feature, amount, line);
  }

  /** Marxan passes over an id that is not listed. But where no row fits, or all would fit swapped, the file is wrong. */
  check(): void {
    if (this.#count === 0) throw new RangeError(`${this.name} has a header but no rows.`);
    const unlisted = [this.#features, this.#units].find(({ rows }) => rows > 0);
    // A list of features is often cut short on purpose, so only missing units point to a swap.
    const swapped = this.#fitsSwapped && this.#units.rows > 0;
    if (!unlisted || (this.kept.length > 0 && !swapped)) return;
    const { firstLine, role, ids, list } = unlisted;
    const hint = swapped ? ". The first two columns look swapped: put the feature first" : "";
    throw badValue(this.name, firstLine, role, [...ids][0]!, `an id in ${list.name}${hint}`);
  }

  notes(): Note[] {
    return [this.#features, this.#units].filter(({ rows }) => rows > 0).map((
      { rows, firstLine, ids, noun, list },
    ) =>
      warning(
        "not listed",
        `${basename(this.name)} has amounts for ${countOf(ids.size, noun)} that ${basename(list.name)} ` +
          `does not list: ${listSome(ids)}. As in Marxan, they were left out (${countOf(rows, "row")}, ` +
          `first at line ${firstLine}).`,
        `amounts of unlisted ${noun}s left out`,
      )
    );
  }
}
