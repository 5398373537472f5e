/** The problem of a compact network: a cover with one unit of each kind, and a charge for each edge that is cut. */
import { sum } from "../../common/compare.ts";
import type { Boundaries } from "../../landscape/boundaries.ts";
import { byRows, costOf, type Counts, type Cover, largestAmounts, shortfalls } from "../level/cover.ts";

/** How all the units lie. `least` is 1 for those that are locked in, and `most` is 0 for those that are locked out. */
export interface Layout extends Pick<Boundaries, "outer" | "ones" | "others" | "lengths"> {
  readonly least: Counts;
  readonly most: Counts;
}

/** The units that are left to decide. */
export interface Patchwork {
  /** A unit's cost includes its edges with all that is decided, and so may be negative. */
  readonly cover: Cover;
  /** Edge e costs `weights[e]` if just one of `ones[e]` and `others[e]` is taken. */
  readonly ones: Int32Array;
  readonly others: Int32Array;
  readonly weights: Float64Array;
  /** The score when none of them is taken. */
  readonly fixedScore: number;
  /** The mean cost of a unit without its edges, and the mean weight of an edge. */
  readonly typical: { readonly cost: number; readonly weight: number };
  /** A solution for all the units. */
  lift(taken: Counts): Counts;
  project(counts: Counts): Counts;
}

/** Unit u meets `neighbours[e]` along `weights[e]`, for e from `starts[u]` up to `starts[u + 1]`. */
export interface Neighbours {
  readonly starts: Int32Array;
  readonly neighbours: Int32Array;
  readonly weights: Float64Array;
}

/** The units that are locked in, and those without which some need cannot be met. */
function certainIn(units: Cover, { least, most }: Layout): Counts {
  const { starts, rows, amounts } = units;
  const lack = shortfalls(units, most);
  return least.map((locked, unit) => {
    for (let e = starts[unit]!; e < starts[unit + 1]! && !locked; e++) {
      if (amounts[e]! > -lack[rows[e]!]!) return most[unit]!;
    }
    return locked;
  });
}

/** What some units hold of the rows that still lack something. An amount above the lack is cut to it. */
function coverOf({ starts, rows, amounts }: Cover, open: Int32Array, lack: Float64Array): Cover {
  const need: number[] = [];
  const rowOf = Int32Array.from(lack, (lacking) => lacking > 0 ? need.push(lacking) - 1 : -1);
  const kept = { starts: new Int32Array(open.length + 1), rows: new Int32Array(rows.length) };
  const held = new Float64Array(rows.length);
  let count = 0;
  open.forEach((unit, at) => {
    for (let e = starts[unit]!; e < starts[unit + 1]!; e++) {
      if (rowOf[rows[e]!]! < 0) continue;
      kept.rows[count] = rowOf[rows[e]!]!;
      held[count++] = Math.min(amounts[e]!, lack[rows[e]!]!);
    }
    kept.starts[at + 1] = count;
  });
  return {
    need: Float64Array.from(need),
    starts: kept.starts,
    rows: kept.rows.subarray(0, count),
    amounts: held.subarray(0, count),
    first: Int32Array.from(kept.starts.keys()),
    costs: new Float64Array(open.length),
  };
}

function meanOf(values: Float64Array): number {
  return values.reduce((total, value) => total + value, 0) / Math.max(1, values.length);
}

/** The problem under one penalty. `units` has every unit of the landscape as a kind of its own. */
export function patchworkOf(units: Cover, layout: Layout, penalty: number): Patchwork {
  const certain = certainIn(units, layout);
  const open = Int32Array.from(certain.keys().filter((unit) => certain[unit]! < layout.most[unit]!));
  const placeOf = new Int32Array(certain.length).fill(-1);
  open.forEach((unit, at) => placeOf[unit] = at);
  const cover = coverOf(units, open, shortfalls(units, certain));
  const alone = units.costs.map((cost, unit) => cost + penalty * layout.outer[unit]!);
  open.forEach((unit, at) => cover.costs[at] = alone[unit]!);

  let fixedScore = costOf({ ...units, costs: alone }, certain);
  const inner: number[] = [];
  layout.lengths.forEach((length, edge) => {
    const one = layout.ones[edge]!;
    const other = layout.others[edge]!;
    if (placeOf[one]! >= 0 && placeOf[other]! >= 0) return void inner.push(edge);
    const isCut = certain[one] !== certain[other];
    if (isCut) fixedScore += penalty * length;
    const free = Math.max(placeOf[one]!, placeOf[other]!);
    if (free >= 0) cover.costs[free]! += isCut ? -penalty * length : penalty * length;
  });
  const weights = Float64Array.from(inner, (edge) => penalty * layout.lengths[edge]!);
  return {
    cover,
    ones: Int32Array.from(inner, (edge) => placeOf[layout.ones[edge]!]!),
    others: Int32Array.from(inner, (edge) => placeOf[layout.others[edge]!]!),
    weights,
    fixedScore,
    typical: { cost: meanOf(Float64Array.from(open, (unit) => units.costs[unit]!)), weight: meanOf(weights) },
    lift: (taken) => certain.map((count, unit) => taken[placeOf[unit]!] ?? count),
    project: (counts) => open.map((unit) => counts[unit]!),
  };
}

/** The whole score of a solution. */
export function scoreOf({ cover, ones, others, weights, fixedScore }: Patchwork, taken: Counts): number {
  let score = fixedScore + costOf(cover, taken);
  for (let edge = 0; edge < weights.length; edge++) {
    if (taken[ones[edge]!] !== taken[others[edge]!]) score += weights[edge]!;
  }
  return score;
}

/** The edges by unit. */
export function neighboursOf({ cover, ones, others, weights }: Patchwork): Neighbours {
  const starts = new Int32Array(cover.first.length);
  for (const ends of [ones, others]) for (const unit of ends) starts[unit + 1]!++;
  for (let unit = 1; unit < starts.length; unit++) starts[unit]! += starts[unit - 1]!;
  const next = starts.slice();
  const listed = {
    starts,
    neighbours: new Int32Array(2 * ones.length),
    weights: new Float64Array(2 * ones.length),
  };
  const link = (from: number, to: number, weight: number): void => {
    listed.neighbours[next[from]!] = to;
    listed.weights[next[from]!++] = weight;
  };
  weights.forEach((weight, edge) => {
    link(ones[edge]!, others[edge]!, weight);
    link(others[edge]!, ones[edge]!, weight);
  });
  return listed;
}

/** A row is in play if it has a price, or less to spare than this share of its need and this many largest amounts. */
const IN_PLAY = { share: 0.01, amounts: 5 };

/** The rows that matter near some solution, and the cover with only their entries. The others are met with ease. */
export function rowsInPlay(
  cover: Cover,
  lack: Float64Array,
  prices: Float64Array,
): { rows: number[]; cover: Cover } {
  const largest = largestAmounts(cover);
  const isInPlay = Uint8Array.from(
    lack,
    (lacking, row) =>
      Number(
        prices[row]! > 0 || -lacking < IN_PLAY.share * cover.need[row]! + IN_PLAY.amounts * largest[row]!,
      ),
  );
  const inPlay = [...lack.keys()].filter((row) => isInPlay[row]);
  if (inPlay.length === lack.length) return { rows: inPlay, cover };
  const holders = byRows(cover).starts;
  const size = sum(inPlay.map((row) => holders[row + 1]! - holders[row]!));
  const starts = new Int32Array(cover.starts.length);
  const rows = new Int32Array(size);
  const amounts = new Float64Array(size);
  let count = 0;
  for (let unit = 0; unit + 1 < starts.length; unit++) {
    for (let e = cover.starts[unit]!; e < cover.starts[unit + 1]!; e++) {
      if (!isInPlay[cover.rows[e]!]) continue;
      rows[count] = cover.rows[e]!;
      amounts[count++] = cover.amounts[e]!;
    }
    starts[unit + 1] = count;
  }
  return { rows: inPlay, cover: { ...cover, starts, rows, amounts } };
}
