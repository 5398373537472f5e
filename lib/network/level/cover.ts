/**
 * The minimum-set problem in the form that the solvers share.
 *
 * Units that hold the same amounts form a *kind*, sorted by cost. A best network takes the cheapest units of
 * each kind, so a solution is one count for each kind.
 */
import { seededRandom } from "../../common/random.ts";
import { EntryBuffer } from "./entry_buffer.ts";

/** Units grouped into kinds, and what each row (feature) still needs. */
export interface Cover {
  readonly need: Float64Array;
  /** Kind k holds `amounts[e]` of row `rows[e]`, for e from `starts[k]` up to `starts[k + 1]`. */
  readonly starts: Int32Array;
  readonly rows: Int32Array;
  readonly amounts: Float64Array;
  /** Kind k has the units whose costs are `costs[first[k]]` up to `costs[first[k + 1]]`, cheapest first. */
  readonly first: Int32Array;
  readonly costs: Float64Array;
}

/** How many units of each kind are taken. */
export type Counts = Int32Array;

/** The least and the most units of each kind that may be taken. */
export interface Limits {
  readonly least: Counts;
  readonly most: Counts;
}

/** The matrix by rows: row i is held by `kinds[e]` in `amounts[e]`, for e from `starts[i]` up to `starts[i + 1]`. */
export interface Holders {
  readonly starts: Int32Array;
  readonly kinds: Int32Array;
  readonly amounts: Float64Array;
}

/** The number of kinds. */
export function kindCount(cover: Cover): number {
  return cover.first.length - 1;
}

/** The number of units of each kind. */
export function kindSizes({ first }: Cover): Counts {
  const sizes = new Int32Array(first.length - 1);
  for (let kind = 0; kind < sizes.length; kind++) sizes[kind] = first[kind + 1]! - first[kind]!;
  return sizes;
}

/** The limits that rule nothing out. */
export function noLimits(cover: Cover): Limits {
  return { least: new Int32Array(kindCount(cover)), most: kindSizes(cover) };
}

/** The costs, each kind's raised by a seeded share of up to `jitter`. */
export function jitteredCosts({ first, costs }: Cover, jitter: number, seed: number): Float64Array {
  const random = seededRandom(seed);
  const jittered = new Float64Array(costs.length);
  for (let kind = 0; kind + 1 < first.length; kind++) {
    const factor = 1 + jitter * random();
    for (let slot = first[kind]!; slot < first[kind + 1]!; slot++) jittered[slot] = factor * costs[slot]!;
  }
  return jittered;
}

/** The nearest whole counts. */
export function rounded(fractions: Float64Array): Counts {
  const counts = new Int32Array(fractions.length);
  for (let kind = 0; kind < counts.length; kind++) counts[kind] = Math.round(fractions[kind]!);
  return counts;
}

/** The cost of a solution. */
export function costOf({ first, costs }: Cover, counts: Counts): number {
  let sum = 0;
  for (let kind = 0; kind < counts.length; kind++) {
    const end = first[kind]! + counts[kind]!;
    for (let slot = first[kind]!; slot < end; slot++) sum += costs[slot]!;
  }
  return sum;
}

/** Takes what `count` units of a kind hold off what each row lacks. */
export function supply(
  { starts, rows, amounts }: Cover,
  lack: Float64Array,
  kind: number,
  count: number,
): void {
  const end = starts[kind + 1]!;
  for (let e = starts[kind]!; e < end; e++) lack[rows[e]!]! -= count * amounts[e]!;
}

/** What each row still lacks under a solution; negative where it has a surplus. */
export function shortfalls(cover: Cover, counts: Counts): Float64Array {
  const lack = cover.need.slice();
  for (let kind = 0; kind < counts.length; kind++) {
    if (counts[kind] !== 0) supply(cover, lack, kind, counts[kind]!);
  }
  return lack;
}

/** Whether a solution meets every need. */
export function covers(cover: Cover, counts: Counts): boolean {
  return shortfalls(cover, counts).every((lack) => lack <= 0);
}

const LARGEST = new WeakMap<Float64Array, Float64Array>();

/** The largest amount in each row. It is found once for each matrix, and must not be changed. */
export function largestAmounts({ need, rows, amounts }: Cover): Float64Array {
  return LARGEST.getOrInsertComputed(amounts, () => {
    const largest = new Float64Array(need.length);
    for (let e = 0; e < rows.length; e++) {
      if (amounts[e]! > largest[rows[e]!]!) largest[rows[e]!] = amounts[e]!;
    }
    return largest;
  });
}

const HOLDERS = new WeakMap<Float64Array, Holders>();

/** The matrix by rows. It is made once for each matrix, whatever the needs and costs. */
export function byRows(cover: Cover, buffer?: EntryBuffer): Holders {
  if (!HOLDERS.has(cover.amounts)) HOLDERS.set(cover.amounts, transpose(cover, buffer ?? new EntryBuffer()));
  return HOLDERS.get(cover.amounts)!;
}

function transpose(cover: Cover, buffer: EntryBuffer): Holders {
  const { starts: entries, rows, amounts: held } = cover;
  const starts = new Int32Array(cover.need.length + 1);
  for (let e = 0; e < rows.length; e++) starts[rows[e]! + 1]!++;
  for (let row = 0; row < cover.need.length; row++) starts[row + 1]! += starts[row]!;
  const next = starts.slice();
  const [kinds, amounts] = buffer.take(starts.at(-1)!);
  for (let kind = 0; kind + 1 < entries.length; kind++) {
    for (let e = entries[kind]!; e < entries[kind + 1]!; e++) {
      const at = next[rows[e]!]!++;
      kinds[at] = kind;
      amounts[at] = held[e]!;
    }
  }
  return { starts, kinds, amounts };
}
