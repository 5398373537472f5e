/** A fair sample of the rows of a table that is too long to hold, so that its columns can be profiled. */
import { seededRandom } from "../../common/random.ts";
import { isMissing } from "../../formats/table/table.ts";
import { type Profile, profiler } from "../profile/profile.ts";
import type { Fields } from "./record_columns.ts";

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
