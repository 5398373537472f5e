/**
 * Lagrangian relaxation. Give each row a price: a unit is then *worth* the priced sum of what it holds, and
 * any prices at all prove a lower bound, so no bound here rests on a solver's tolerance.
 */
import { type Counts, type Cover, kindCount } from "./cover.ts";

/** What a set of row prices implies. */
export interface Pricing {
  readonly prices: Float64Array;
  /** The priced value of one unit of each kind. */
  readonly worth: Float64Array;
  /** How many units of each kind cost less than they are worth. */
  readonly bargains: Counts;
  /** No network costs less than this. */
  readonly bound: number;
}

/** How many units of a kind cost less than `limit`. A binary search. */
function countBelow({ first, costs }: Cover, kind: number, limit: number): number {
  let low = first[kind]!, high = first[kind + 1]!;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (costs[middle]! < limit) low = middle + 1;
    else high = middle;
  }
  return low - first[kind]!;
}

/** Evaluates prices, which must not be negative. One pass over the matrix. */
export function priceOut(cover: Cover, prices: Float64Array): Pricing {
  const { need, starts, rows, amounts, first, costs } = cover;
  const worth = new Float64Array(kindCount(cover)), bargains = new Int32Array(worth.length);
  let bound = 0;
  for (let row = 0; row < need.length; row++) bound += prices[row]! * need[row]!;
  // The sum below cancels most of this one, so allow for its rounding error.
  bound *= 1 - 1e-13;
  for (let kind = 0; kind < worth.length; kind++) {
    let value = 0;
    for (let e = starts[kind]!, end = starts[kind + 1]!; e < end; e++) {
      value += prices[rows[e]!]! * amounts[e]!;
    }
    worth[kind] = value;
    let slot = first[kind]!;
    for (const end = first[kind + 1]!; slot < end && costs[slot]! < value; slot++) {
      bound += costs[slot]! - value;
    }
    bargains[kind] = slot - first[kind]!;
  }
  return { prices, worth, bargains, bound };
}

/**
 * Prices near the best ones, by subgradient ascent. Steps are relative and normalised row by row, so rare and
 * common features, and costs of any size, move at the same pace.
 */
export function estimatePrices(cover: Cover, steps: number): Pricing {
  const { need, starts, rows, amounts } = cover;
  const prices = startingPrices(cover), floor = prices.map((price) => price * 1e-3);
  const drift = new Float64Array(need.length), spread = new Float64Array(need.length);
  const lack = new Float64Array(need.length);
  let best = priceOut(cover, prices.slice());
  for (let step = 0, pace = 0.4; step < steps; step++, pace *= 1 - 4 / steps) {
    const now = priceOut(cover, prices);
    if (now.bound > best.bound) best = { ...now, prices: prices.slice() };
    lack.set(need);
    for (let kind = 0; kind < now.bargains.length; kind++) {
      const count = now.bargains[kind]!;
      if (count === 0) continue;
      for (let e = starts[kind]!; e < starts[kind + 1]!; e++) lack[rows[e]!]! -= count * amounts[e]!;
    }
    for (let row = 0; row < need.length; row++) {
      drift[row] = 0.5 * drift[row]! + 0.5 * lack[row]!;
      spread[row] = 0.8 * spread[row]! + 0.2 * Math.abs(lack[row]!);
      if (spread[row] === 0) continue;
      const move = pace * Math.max(-1, Math.min(1, drift[row]! / spread[row]!));
      prices[row] = Math.max(floor[row]!, move > 0 ? prices[row]! * (1 + move) : prices[row]! / (1 - move));
    }
  }
  return best;
}

/** Shares each kind's cost equally among its rows, and takes each row's mean cost for a unit of amount. */
function startingPrices(cover: Cover): Float64Array {
  const { need, starts, rows, amounts, first, costs } = cover;
  const paid = new Float64Array(need.length), held = new Float64Array(need.length);
  for (let kind = 0; kind < kindCount(cover); kind++) {
    const share = costs[first[kind]!]! / (starts[kind + 1]! - starts[kind]!);
    for (let e = starts[kind]!; e < starts[kind + 1]!; e++) {
      paid[rows[e]!]! += share;
      held[rows[e]!]! += amounts[e]!;
    }
  }
  return paid.map((sum, row) => sum / held[row]! / 2);
}

/** How far each kind is from changing its count: the least gap between its worth and a unit's cost. */
function hesitations({ first, costs }: Cover, { worth, bargains }: Pricing): Float64Array {
  return worth.map((value, kind) => {
    const slot = first[kind]! + bargains[kind]!;
    return Math.min(
      slot > first[kind]! ? value - costs[slot - 1]! : Infinity,
      slot < first[kind + 1]! ? costs[slot]! - value : Infinity,
    );
  });
}

/** The counts between which lie all units whose cost is within `width` of their worth. */
export function unitsWithin(
  cover: Cover,
  { worth }: Pricing,
  width: number,
): { least: Counts; most: Counts } {
  const least = new Int32Array(worth.length), most = new Int32Array(worth.length);
  worth.forEach((value, kind) => {
    const reach = width + 1e-9 * value;
    least[kind] = countBelow(cover, kind, value - reach);
    most[kind] = countBelow(cover, kind, value + reach + Number.MIN_VALUE);
  });
  return { least, most };
}

/** The undecided units of the `size` most undecided kinds: the *core* of the problem. */
export function coreOf(cover: Cover, pricing: Pricing, size: number): { least: Counts; most: Counts } {
  const sorted = hesitations(cover, pricing).sort();
  return unitsWithin(cover, pricing, size < sorted.length ? sorted[Math.floor(size)]! : Infinity);
}
