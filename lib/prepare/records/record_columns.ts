/** The columns of a table of records, and a sample of its rows by which to judge them. */
import { seededRandom } from "../../common/random.ts";
import { listOf, quote } from "../../common/words.ts";
import { findColumns, positionsOf } from "../../formats/table/columns.ts";
import { ANY_SPECIES, columnsFor, heads } from "../../formats/table/roles.ts";
import { isMissing, type Wanted } from "../../formats/table/table.ts";
import { type Profile, profiler } from "../profile/profile.ts";
import type { RecordOptions } from "./options.ts";

/** What the readers of rows need to know of a table, or of a notebook's list. */
export interface RecordTable {
  readonly name: string;
  readonly header: readonly string[];
  /** The separator, if the rows are text. */
  readonly delimiter: string | null;
  readonly options: RecordOptions;
  /** How to name a row in an error or, with no line, the header. */
  where(line?: number): string;
}

/** The fields of one row. */
export type Fields = readonly string[];

/** Reads one column of a row, trimmed. It gives "" where there is no such column. */
export type Getter = (fields: Fields, line: number) => string;

/** The columns that every table of records needs. */
export const NEEDED = ["species", "latitude", "longitude"] as const;

const IN_DEGREES = {
  species: ANY_SPECIES,
  latitude: ["latitude", "y"],
  longitude: ["longitude", "x"],
} as const;
const PROJECTED = {
  species: ANY_SPECIES,
  latitude: ["northing", "north", "y", "latitude"],
  longitude: ["easting", "east", "x", "longitude"],
} as const;

/** The columns of one of those. In a `projected` system, the latitude's is the northing, and the longitude's the easting. */
export function neededColumns(
  header: Fields,
  needed: typeof NEEDED[number],
  options: RecordOptions,
  projected = false,
): number[] {
  return columnsFor(header, (projected ? PROJECTED : IN_DEGREES)[needed], options[needed]);
}

/** The header of a table of records. */
export function wantedForRecords(options: RecordOptions, projected: boolean): Wanted {
  return {
    lacks: (header) =>
      NEEDED
        .filter((role) => neededColumns(header, role, options, projected).length === 0)
        .map((role) => options[role] === undefined ? role : `${role} (${quote(options[role])})`),
    advice: 'Name the columns with options, as in { species: "taxon", latitude: "lat", longitude: "lon" }. ' +
      "Eastings and northings are projected coordinates: give their system, as in { crs: 28355 }.",
    namesRows: (name) => heads(name, ...ANY_SPECIES),
    numbersAt: positionsOf([options.latitude, options.longitude], [options.species]),
  };
}

/** Reads the last column that matches the first pattern to match any. */
export function optionalColumn({ header }: RecordTable, ...patterns: RegExp[]): Getter {
  return columnAt(findColumns(header, patterns).at(-1));
}

/** Reads the column at a position, if there is one. */
export function columnAt(position: number | undefined): Getter {
  return position === undefined ? () => "" : (fields) => fields[position]?.trim() ?? "";
}

/** Reads a column that the header may repeat. The copies must agree or be empty, or else `option` must choose. */
export function repeatedColumn(table: RecordTable, columns: readonly number[], option: string): Getter {
  if (columns.length <= 1) return columnAt(columns[0]);
  return (fields, line) => {
    const values = columns.map((at) => fields[at]?.trim() ?? "").filter((value) => !isMissing(value));
    if (values.every((value) => value === values[0] || Number(value) === Number(values[0]))) {
      return values[0] ?? "";
    }
    throw new SyntaxError(
      `${table.where(line)}: columns ${listOf(columns.map((at) => `${at + 1}`))} could each be the ` +
        `${option}, and they differ (${listOf(values.map(quote))}). Choose with { ${option}: ` +
        `${columns[0]! + 1} }.`,
    );
  };
}

/** How many answers a column of few different values remembers. */
const REMEMBERED = 1000;

/** Works each different value of a column out once. Most rows repeat the last value, which is quicker to check. */
export function remembering<T>(interpret: (text: string) => T): (text: string) => T {
  const answers = new Map<string, { text: string; answer: T }>();
  let last: { text: string; answer: T } | undefined;
  return (text) => {
    if (last?.text === text) return last.answer;
    last = answers.get(text);
    if (last) return last.answer;
    const answer = interpret(text);
    if (answers.size === REMEMBERED) return answer;
    last = { text: structuredClone(text), answer };
    answers.set(last.text, last);
    return answer;
  };
}

const SAMPLED_ROWS = 500;

/** A row that became a record. */
export interface SampledRow {
  readonly fields: Fields;
  /** Its name, as it was put together from the row's columns. */
  readonly name: string;
  readonly place: string;
}

/** Every row has the same chance, since files are often sorted: by species, or with the absences last. */
export class Sample {
  readonly rows: SampledRow[] = [];
  /** What a column holds. Ask only when every row is added. */
  readonly profile: (column: number) => Profile = profiler((column) => this.values(column));
  readonly #random = seededRandom(1);
  #seen = 0;

  add(fields: Fields, name: string, latitude: number, longitude: number): void {
    this.#seen++;
    const slot = this.#seen <= SAMPLED_ROWS ? this.rows.length : Math.floor(this.#random() * this.#seen);
    if (slot >= SAMPLED_ROWS) return;
    // The copy frees the block of text that the row was cut from.
    this.rows[slot] = structuredClone({ fields, name, place: `${latitude} ${longitude}` });
  }

  /** A column's text, with `null` for no value. */
  values(column: number): (string | null)[] {
    return this.rows.map(({ fields }) => fields[column]?.trim() ?? "").map((text) =>
      isMissing(text) ? null : text
    );
  }
}
