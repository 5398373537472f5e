/** Smaller problems, made by taking some units for granted and ruling others out. */
import { costOf, type Counts, type Cover, kindSizes, type Limits, shortfalls } from "./cover.ts";
import { EntryBuffer } from "./entry_buffer.ts";

/** A smaller problem, with the way to and from its parent. */
export interface Restriction {
  readonly cover: Cover;
  /** Cost of the units that the restriction takes for granted. */
  readonly fixedCost: number;
  lift(counts: Counts): Counts;
  /** The nearest solution of the smaller problem. */
  project(counts: Counts): Counts;
  /** The parent's prices, for the rows that are left. */
  projectPrices(prices: Float64Array): Float64Array;
}

/** A problem as a restriction of itself. */
export function unrestricted(cover: Cover): Restriction {
  const same = <T>(value: T): T => value;
  return { cover, fixedCost: 0, lift: same, project: same, projectPrices: same };
}

/** The units that cost nothing, and those without which some need cannot be met. */
export function certainUnits(cover: Cover): Counts {
  const { starts, rows, amounts, first, costs } = cover;
  const sizes = kindSizes(cover);
  const lack = shortfalls(cover, sizes);
  const certain = new Int32Array(sizes.length);
  for (let kind = 0; kind < sizes.length; kind++) {
    const size = sizes[kind]!;
    let count = 0;
    while (count < size && costs[first[kind]! + count] === 0) count++;
    for (let e = starts[kind]!; e < starts[kind + 1]!; e++) {
      const spare = -lack[rows[e]!]!;
      if (spare < size * amounts[e]!) count = Math.max(count, size - Math.floor(spare / amounts[e]!));
    }
    certain[kind] = count;
  }
  return certain;
}

/** How many units of a kind can help to fill `lack`, up to `most`. */
function usefulUnits(
  { starts, rows, amounts }: Cover,
  lack: Float64Array,
  kind: number,
  most: number,
): number {
  let useful = 0;
  for (let e = starts[kind]!; e < starts[kind + 1]! && useful < most; e++) {
    useful = Math.max(useful, Math.ceil(lack[rows[e]!]! / amounts[e]!));
  }
  return Math.min(useful, most);
}

/**
 * The problem in which each kind's count lies within the limits. Rows that are already met go, as do units that
 * could never help. An amount above its row's need is cut to it, which tightens the linear relaxation and changes
 * no whole-number solution.
 */
export function restrict(
  cover: Cover,
  { least, most }: Limits,
  buffer: EntryBuffer = new EntryBuffer(),
): Restriction {
  const lack = shortfalls(cover, least);
  const parentRows: number[] = [];
  const rowOf = new Int32Array(lack.length);
  for (let row = 0; row < lack.length; row++) rowOf[row] = lack[row]! > 0 ? parentRows.push(row) - 1 : -1;

  const kinds: number[] = [];
  const ends = [0];
  let mostEntries = 0;
  for (let kind = 0; kind < least.length; kind++) {
    const useful = usefulUnits(cover, lack, kind, most[kind]! - least[kind]!);
    if (useful <= 0) continue;
    ends.push(ends[kinds.length]! + useful);
    kinds.push(kind);
    mostEntries += cover.starts[kind + 1]! - cover.starts[kind]!;
  }

  const first = new Int32Array(ends);
  const costs = new Float64Array(ends.at(-1)!);
  const starts = new Int32Array(first.length);
  const [rows, amounts] = buffer.take(mostEntries);
  let entries = 0;
  for (let k = 0; k < kinds.length; k++) {
    const kind = kinds[k]!;
    const shift = cover.first[kind]! + least[kind]! - first[k]!;
    for (let slot = first[k]!; slot < first[k + 1]!; slot++) costs[slot] = cover.costs[slot + shift]!;
    const end = cover.starts[kind + 1]!;
    for (let e = cover.starts[kind]!; e < end; e++) {
      const row = cover.rows[e]!;
      if (rowOf[row]! < 0) continue;
      rows[entries] = rowOf[row]!;
      amounts[entries++] = cover.amounts[e]! < lack[row]! ? cover.amounts[e]! : lack[row]!;
    }
    starts[k + 1] = entries;
  }

  const forRowsLeft = (values: Float64Array): Float64Array =>
    new Float64Array(parentRows.map((row) => values[row]!));
  return {
    cover: {
      need: forRowsLeft(lack),
      starts,
      rows: rows.subarray(0, entries),
      amounts: amounts.subarray(0, entries),
      first,
      costs,
    },
    fixedCost: costOf(cover, least),
    lift(counts) {
      const lifted = least.slice();
      for (let k = 0; k < kinds.length; k++) lifted[kinds[k]!]! += counts[k]!;
      return lifted;
    },
    project(counts) {
      const projected = new Int32Array(kinds.length);
      for (let k = 0; k < kinds.length; k++) {
        projected[k] = Math.max(
          0,
          Math.min(counts[kinds[k]!]! - least[kinds[k]!]!, first[k + 1]! - first[k]!),
        );
      }
      return projected;
    },
    projectPrices: forRowsLeft,
  };
}
