/** The edges of planning units. */
import type { Note } from "../common/notes.ts";

/** The lengths that a network's boundary is made of. Units are positions in the landscape. */
export interface Boundaries {
  /** For each unit, the length that it shares with no other. */
  readonly outer: Float64Array;
  /** Edge e, of `lengths[e]` above 0, lies between the units `ones[e]` and `others[e]`. Each pair comes once. */
  readonly ones: Int32Array;
  readonly others: Int32Array;
  readonly lengths: Float64Array;
  /** "km", or `null` where only the file knows the unit of length. */
  readonly unit: "km" | null;
  /** Where they came from, and any doubts. */
  readonly notes: readonly Note[];
}
