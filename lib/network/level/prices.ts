/**
 * Lagrangian relaxation. Give each row a price: a unit is then *worth* the priced sum of what it holds, and
 * any prices at all prove a lower bound, so no bound here rests on a solver's tolerance.
 */
import { type Counts, type Cover, kindCount, type Limits, noLimits } from "./cover.ts";

/** What a set of row prices implies. */
export interface Pricing {
  readonly prices: Float64Array;
  /** The priced value of one unit of each kind. */
  readonly worth: Float64Array;
  /** How many units of each kind cost less than they are worth, within the limits. */
  readonly profitableUnits: Counts;
  /** No network within the limits costs less than this. */
  readonly bound: number;
}

/** Worths are compared with costs only to within this share, which is far more than their rounding error. */
const WORTH_PRECISION = 1e-9;

/**
 * Evaluates prices, which must not be negative. One pass over the matrix. A sum of n terms is off by less than
 * n × EPSILON of their size, and each sum here is moved by that much to the safe side.
 */
export function priceOut(cover: Cover, prices: Float64Array, { least, most } = noLimits(cover)): Pricing {
  const { need, starts, rows, amounts, first, costs } = cover;
  const worth = new Float64Array(kindCount(cover));
  const profitableUnits = new Int32Array(worth.length);
  let owed = 0;
  for (let row = 0; row < need.length; row++) owed += prices[row]! * need[row]!;
  let paid = 0;
  let gained = 0;
  let terms = need.length + 2;
  for (let kind = 0; kind < worth.length; kind++) {
    const end = starts[kind + 1]!;
    let value = 0;
    for (let e = starts[kind]!; e < end; e++) value += prices[rows[e]!]! * amounts[e]!;
    value *= 1 + (end - starts[kind]! + 1) * Number.EPSILON;
    const base = first[kind]!;
    let count = 0;
    while (count < most[kind]! && (count < least[kind]! || costs[base + count]! < value)) {
      paid += costs[base + count++]!;
    }
    worth[kind] = value;
    profitableUnits[kind] = count;
    gained += count * value;
    terms += count;
  }
  const bound = owed + paid - gained - terms * Number.EPSILON / 2 * (owed + paid + gained);
  return { prices, worth, profitableUnits, bound: Number.isFinite(bound) ? bound : -Infinity };
}

/** How many units of a kind cost less than `limit`. A binary search. */
function countBelow({ first, costs }: Cover, kind: number, limit: number): number {
  let low = first[kind]!;
  let high = first[kind + 1]!;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (costs[middle]! < limit) low = middle + 1;
    else high = middle;
  }
  return low - first[kind]!;
}

/** The counts between which lie all units whose cost is within `width` of their worth. */
export function unitsWithin(cover: Cover, { worth }: Pricing, width: number): Limits {
  const least = new Int32Array(worth.length);
  const most = new Int32Array(worth.length);
  for (let kind = 0; kind < worth.length; kind++) {
    const reach = width + WORTH_PRECISION * worth[kind]!;
    least[kind] = countBelow(cover, kind, worth[kind]! - reach);
    most[kind] = countBelow(cover, kind, worth[kind]! + reach + Number.MIN_VALUE);
  }
  return { least, most };
}

/** How far each kind is from changing its count, in rising order: the least gap between its worth and a cost. */
export function absoluteReducedCosts(
  { first, costs }: Cover,
  { worth, profitableUnits }: Pricing,
): Float64Array {
  const gaps = new Float64Array(worth.length);
  for (let kind = 0; kind < worth.length; kind++) {
    const slot = first[kind]! + profitableUnits[kind]!;
    gaps[kind] = Math.min(
      slot > first[kind]! ? worth[kind]! - costs[slot - 1]! : Infinity,
      slot < first[kind + 1]! ? costs[slot]! - worth[kind]! : Infinity,
    );
  }
  return gaps.sort();
}
