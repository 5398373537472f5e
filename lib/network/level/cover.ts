/**
 * The minimum-set problem in the form that the solvers share.
 *
 * Units that hold the same amounts form a *kind*, sorted by cost. A best network takes the cheapest units of
 * each kind, so a solution is one count for each kind.
 */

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

/** A smaller problem, with the way to and from its parent. */
export interface Restriction {
  readonly cover: Cover;
  /** Cost of the units that the restriction takes for granted. */
  readonly fixedCost: number;
  lift(counts: Counts): Counts;
  /** The nearest solution of the smaller problem. */
  project(counts: Counts): Counts;
  /** For each row of the smaller problem, its row in the parent. */
  readonly parentRows: readonly number[];
}

/** The number of kinds. */
export function kindCount(cover: Cover): number {
  return cover.first.length - 1;
}

/** The number of units of each kind. */
export function kindSizes({ first }: Cover): Counts {
  return first.slice(1).map((end, kind) => end - first[kind]!);
}

/** The cost of a solution. */
export function costOf({ first, costs }: Cover, counts: Counts): number {
  let sum = 0;
  for (let kind = 0; kind < counts.length; kind++) {
    for (let slot = first[kind]!, end = slot + counts[kind]!; slot < end; slot++) sum += costs[slot]!;
  }
  return sum;
}

/** What each row still lacks under a solution; negative where it has a surplus. */
export function shortfalls({ need, starts, rows, amounts }: Cover, counts: Counts): Float64Array {
  const lack = need.slice();
  for (let kind = 0; kind < counts.length; kind++) {
    const count = counts[kind]!;
    if (count === 0) continue;
    for (let e = starts[kind]!; e < starts[kind + 1]!; e++) lack[rows[e]!]! -= count * amounts[e]!;
  }
  return lack;
}

/** Whether a solution meets every need. */
export function covers(cover: Cover, counts: Counts): boolean {
  return shortfalls(cover, counts).every((lack) => lack <= 0);
}

/** The largest amount in each row. */
export function largestAmounts({ need, rows, amounts }: Cover): Float64Array {
  const largest = new Float64Array(need.length);
  rows.forEach((row, e) => largest[row] = Math.max(largest[row]!, amounts[e]!));
  return largest;
}

/** The matrix by rows: row i is held by `kinds[e]` in `amounts[e]`, for e from `starts[i]`. */
export function byRows(cover: Cover): { starts: Int32Array; kinds: Int32Array; amounts: Float64Array } {
  const starts = new Int32Array(cover.need.length + 1);
  for (const row of cover.rows) starts[row + 1]!++;
  for (let row = 0; row < cover.need.length; row++) starts[row + 1]! += starts[row]!;
  const next = starts.slice();
  const kinds = new Int32Array(cover.rows.length), amounts = new Float64Array(cover.rows.length);
  for (let kind = 0; kind < kindCount(cover); kind++) {
    for (let e = cover.starts[kind]!; e < cover.starts[kind + 1]!; e++) {
      const at = next[cover.rows[e]!]!++;
      kinds[at] = kind;
      amounts[at] = cover.amounts[e]!;
    }
  }
  return { starts, kinds, amounts };
}

/**
 * The problem in which each kind's count lies between `least` and `most`. Rows that are already met go, as do
 * units that could never help. An amount above its row's need is cut to it, which tightens the linear
 * relaxation and changes no whole-number solution.
 */
export function restrict(cover: Cover, least: Counts, most: Counts): Restriction {
  const lack = shortfalls(cover, least);
  const parentRows: number[] = [], rowOf = new Int32Array(lack.length).fill(-1);
  lack.forEach((value, row) => value > 0 && (rowOf[row] = parentRows.push(row) - 1));
  const kinds: number[] = [], starts = [0], rows: number[] = [], amounts: number[] = [];
  const first = [0], costs: number[] = [];
  for (let kind = 0; kind < least.length; kind++) {
    if (most[kind]! <= least[kind]!) continue;
    let useful = 0;
    for (let e = cover.starts[kind]!; e < cover.starts[kind + 1]!; e++) {
      const row = cover.rows[e]!;
      if (rowOf[row]! < 0) continue;
      rows.push(rowOf[row]!);
      amounts.push(Math.min(cover.amounts[e]!, lack[row]!));
      useful = Math.max(useful, Math.ceil(lack[row]! / cover.amounts[e]!));
    }
    if (useful === 0) continue;
    const from = cover.first[kind]! + least[kind]!;
    const to = from + Math.min(useful, most[kind]! - least[kind]!);
    for (let slot = from; slot < to; slot++) costs.push(cover.costs[slot]!);
    kinds.push(kind);
    starts.push(rows.length);
    first.push(costs.length);
  }
  return {
    cover: {
      need: Float64Array.from(parentRows, (row) => lack[row]!),
      starts: new Int32Array(starts),
      rows: new Int32Array(rows),
      amounts: new Float64Array(amounts),
      first: new Int32Array(first),
      costs: new Float64Array(costs),
    },
    fixedCost: costOf(cover, least),
    parentRows,
    lift(counts) {
      const lifted = least.slice();
      kinds.forEach((kind, k) => lifted[kind]! += counts[k]!);
      return lifted;
    },
    project: (counts) =>
      Int32Array.from(
        kinds,
        (kind, k) => Math.max(0, Math.min(counts[kind]! - least[kind]!, first[k + 1]! - first[k]!)),
      ),
  };
}
