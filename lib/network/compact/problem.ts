/** The problem of a compact network: a cover with one unit of each kind, and a charge for each edge that is cut. */
import { sum } from "../../common/compare.ts";
import type { Boundaries } from "../../landscape/boundaries.ts";
import { byRows, costOf, type Counts, type Cover, largestAmounts, shortfalls } from "../level/cover.ts";

/** How all the units lie. `least` is 1 for those that are locked in, and `most` is 0 for those that are locked out. */
export interface UnitLayout extends Pick<Boundaries, "outer" | "ones" | "others" | "lengths"> {
  readonly least: Counts;
  readonly most: Counts;
}

/** The units that are left to decide. */
export interface CompactProblem {
  /** A unit's cost includes its edges with all that is decided, and so may be negative. */
  readonly cover: Cover;
  /** Edge e costs `weights[e]` if just one of `ones[e]` and `others[e]` is taken. */
  readonly ones: Int32Array;
  readonly others: Int32Array;
  readonly weights: Float64Array;
  /** The same edges, listed by unit. */
  readonly adjacency: Adjacency;
  /** The score when none of them is taken. */
  readonly fixedScore: number;
  /** The mean cost of a unit without its edges, and the mean weight of an edge. */
  readonly typical: { readonly cost: number; readonly weight: number };
  /** A solution for all the units. */
  lift(taken: Counts): Counts;
  project(counts: Counts): Counts;
}

/** Unit u meets `neighbours[e]` along `weights[e]`, for e from `starts[u]` up to `starts[u + 1]`. */
interface Adjacency {
  readonly starts: Int32Array;
  readonly neighbours: Int32Array;
  readonly weights: Float64Array;
}

/** The units that are locked in, and those without which some need cannot be met. */
function forcedIn(units: Cover, { least, most }: UnitLayout): Counts {
  const { starts, rows, amounts } = units;
  const shortfall = shortfalls(units, most);
  return least.map((locked, unit) => {
    for (let e = starts[unit]!; e < starts[unit + 1]! && !locked; e++) {
      if (amounts[e]! > -shortfall[rows[e]!]!) return most[unit]!;
    }
    return locked;
  });
}

/** The entries that some units have in some rows, of which there are at most `size`. */
function entriesOf(
  cover: Cover,
  units: Iterable<number>,
  hasRow: Uint8Array,
  size: number,
): Pick<Cover, "starts" | "rows" | "amounts"> {
  const starts = [0];
  const rows = new Int32Array(size);
  const amounts = new Float64Array(size);
  let count = 0;
  for (const unit of units) {
    for (let e = cover.starts[unit]!; e < cover.starts[unit + 1]!; e++) {
      if (!hasRow[cover.rows[e]!]) continue;
      rows[count] = cover.rows[e]!;
      amounts[count++] = cover.amounts[e]!;
    }
    starts.push(count);
  }
  return {
    starts: Int32Array.from(starts),
    rows: rows.subarray(0, count),
    amounts: amounts.subarray(0, count),
  };
}

/** What the open units hold of the rows that still fall short. An amount above the shortfall is cut to it. */
function coverOf(units: Cover, open: Int32Array, shortfall: Float64Array, costs: Float64Array): Cover {
  const need: number[] = [];
  const rowOf = Int32Array.from(shortfall, (short) => short > 0 ? need.push(short) - 1 : -1);
  const isShort = Uint8Array.from(shortfall, (short) => Number(short > 0));
  const entries = entriesOf(units, open, isShort, units.rows.length);
  entries.rows.forEach((row, e) => {
    entries.amounts[e] = Math.min(entries.amounts[e]!, shortfall[row]!);
    entries.rows[e] = rowOf[row]!;
  });
  return { ...entries, need: Float64Array.from(need), first: Int32Array.from(entries.starts.keys()), costs };
}

function meanOf(values: Float64Array): number {
  return sum(values) / Math.max(1, values.length);
}

/** The problem under one penalty. `units` has every unit of the landscape as a kind of its own. */
export function compactProblem(units: Cover, layout: UnitLayout, penalty: number): CompactProblem {
  const certain = forcedIn(units, layout);
  const open = Int32Array.from(certain.keys().filter((unit) => certain[unit]! < layout.most[unit]!));
  const placeOf = new Int32Array(certain.length).fill(-1);
  open.forEach((unit, at) => placeOf[unit] = at);
  const alone = units.costs.map((cost, unit) => cost + penalty * layout.outer[unit]!);
  const costs = Float64Array.from(open, (unit) => alone[unit]!);

  let fixedScore = costOf({ ...units, costs: alone }, certain);
  const inner: number[] = [];
  layout.lengths.forEach((length, edge) => {
    const one = layout.ones[edge]!;
    const other = layout.others[edge]!;
    if (placeOf[one]! >= 0 && placeOf[other]! >= 0) return void inner.push(edge);
    const isCut = certain[one] !== certain[other];
    if (isCut) fixedScore += penalty * length;
    const free = Math.max(placeOf[one]!, placeOf[other]!);
    if (free >= 0) costs[free]! += isCut ? -penalty * length : penalty * length;
  });
  const ones = Int32Array.from(inner, (edge) => placeOf[layout.ones[edge]!]!);
  const others = Int32Array.from(inner, (edge) => placeOf[layout.others[edge]!]!);
  const weights = Float64Array.from(inner, (edge) => penalty * layout.lengths[edge]!);
  return {
    cover: coverOf(units, open, shortfalls(units, certain), costs),
    ones,
    others,
    weights,
    adjacency: adjacencyOf(open.length, ones, others, weights),
    fixedScore,
    typical: { cost: meanOf(Float64Array.from(open, (unit) => units.costs[unit]!)), weight: meanOf(weights) },
    lift: (taken) => certain.map((count, unit) => taken[placeOf[unit]!] ?? count),
    project: (counts) => open.map((unit) => counts[unit]!),
  };
}

/** The whole score of a solution. */
export function scoreOf({ cover, ones, others, weights, fixedScore }: CompactProblem, taken: Counts): number {
  let score = fixedScore + costOf(cover, taken);
  for (let edge = 0; edge < weights.length; edge++) {
    if (taken[ones[edge]!] !== taken[others[edge]!]) score += weights[edge]!;
  }
  return score;
}

function adjacencyOf(
  unitCount: number,
  ones: Int32Array,
  others: Int32Array,
  edgeWeights: Float64Array,
): Adjacency {
  const starts = new Int32Array(unitCount + 1);
  for (const ends of [ones, others]) for (const unit of ends) starts[unit + 1]!++;
  for (let unit = 1; unit < starts.length; unit++) starts[unit]! += starts[unit - 1]!;
  const next = starts.slice();
  const neighbours = new Int32Array(2 * ones.length);
  const weights = new Float64Array(2 * ones.length);
  const link = (from: number, to: number, weight: number): void => {
    neighbours[next[from]!] = to;
    weights[next[from]!++] = weight;
  };
  edgeWeights.forEach((weight, edge) => {
    link(ones[edge]!, others[edge]!, weight);
    link(others[edge]!, ones[edge]!, weight);
  });
  return { starts, neighbours, weights };
}

/** A row is active if it has a price, or less to spare than this share of its need and this many largest amounts. */
const TIGHT = { share: 0.01, amounts: 5 };

/** The rows that matter near some solution, and the cover with only their entries. The others are met with ease. */
export function activeRows(
  cover: Cover,
  shortfall: Float64Array,
  prices: Float64Array,
): { rows: number[]; cover: Cover } {
  const largest = largestAmounts(cover);
  const isActive = Uint8Array.from(shortfall, (short, row) => {
    const isTight = -short < TIGHT.share * cover.need[row]! + TIGHT.amounts * largest[row]!;
    return Number(isTight || prices[row]! > 0);
  });
  const rows = [...shortfall.keys()].filter((row) => isActive[row]);
  if (rows.length === shortfall.length) return { rows, cover };
  const { starts } = byRows(cover);
  const size = sum(rows.map((row) => starts[row + 1]! - starts[row]!));
  return { rows, cover: { ...cover, ...entriesOf(cover, cover.costs.keys(), isActive, size) } };
}

/** For each row, the sum of its amounts, each raised to a power. */
export function rowSums({ need, rows, amounts }: Cover, power: number): Float64Array {
  const sums = new Float64Array(need.length);
  for (let e = 0; e < rows.length; e++) sums[rows[e]!]! += amounts[e]! ** power;
  return sums;
}
