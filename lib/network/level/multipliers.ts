/**
 * The linear relaxation, nearly, by the method of multipliers (an augmented Lagrangian), with a penalty for each row.
 *
 * A row that lacks something bids above its price, and one with a surplus bids below. Each sweep moves every kind's
 * count to where its cost meets the bids, and then the bids become the prices. A sweep is one pass over the kinds
 * that are near their margin, so many rows cost no more than their entries do.
 */
import { type Counts, type Cover, kindCount, supply } from "./cover.ts";

/** Sweeps in a block. Only the first is over all kinds, and it picks those that the rest go over. */
const BLOCK_SWEEPS = 10;
/** A kind stays in play if its worth is within this share of its cost, beyond what prices lately moved. */
const MARGIN = 0.02;

/** A row's penalty follows its price plus this share of what its amounts cost, so that a price of 0 can rise. */
const COST_SHARE = 0.3;
/** A row that misses its need by more than this share of a typical unit has its penalty doubled at each tuning. */
const SETTLED = 0.02;
/** What a unit that is not taken counts for in a row's typical unit: next to nothing, unless none is taken. */
const UNTAKEN_WEIGHT = 1e-6;

/** For each row, the typical amount in the units that are taken, and their cost for a unit of amount. */
function typicalUnits(cover: Cover, fractions: Float64Array): { amounts: Float64Array; rates: Float64Array } {
  const { need, starts, rows, amounts, first, costs } = cover;
  const paid = new Float64Array(need.length);
  const held = new Float64Array(need.length);
  const squares = new Float64Array(need.length);
  let cheapest = Infinity;
  for (let kind = 0; kind < fractions.length; kind++) cheapest = Math.min(cheapest, costs[first[kind]!]!);
  for (let kind = 0; kind < fractions.length; kind++) {
    const cost = costs[first[kind]! + Math.max(0, Math.ceil(fractions[kind]!) - 1)]!;
    const weight = fractions[kind]! + UNTAKEN_WEIGHT * cheapest / cost;
    for (let e = starts[kind]!; e < starts[kind + 1]!; e++) {
      paid[rows[e]!]! += weight * cost;
      held[rows[e]!]! += weight * amounts[e]!;
      squares[rows[e]!]! += weight * amounts[e]! * amounts[e]!;
    }
  }
  return {
    amounts: squares.map((sum, row) => sum / held[row]!),
    rates: paid.map((sum, row) => sum / held[row]!),
  };
}

/** Prices and counts from a like problem, which save the first sweeps. */
export interface Start {
  readonly prices: Float64Array;
  readonly counts: Counts;
}

/** Counts and prices on their way to the optimum. All costs must be above 0. */
export class Multipliers {
  readonly fractions: Float64Array;
  readonly prices: Float64Array;
  readonly #cover: Cover;
  readonly #lack: Float64Array;
  readonly #bids: Float64Array;
  /** How much each row's bid rises for a unit of amount that it lacks. */
  readonly #penalties: Float64Array;
  readonly #boosts: Float64Array;
  /** For each kind, by how much its worth falls when one more unit is taken. */
  readonly #curvature: Float64Array;
  /** The range of each price in the last block. */
  readonly #low: Float64Array;
  readonly #high: Float64Array;
  /** What each kind was worth when it was last settled. */
  readonly #worth: Float64Array;
  readonly #allKinds: Int32Array;
  readonly #inPlay: Int32Array;

  constructor(cover: Cover, start?: Start) {
    const rows = cover.need.length;
    this.#cover = cover;
    this.fractions = new Float64Array(kindCount(cover));
    this.prices = start?.prices.slice() ?? new Float64Array(rows);
    this.#lack = cover.need.slice();
    this.#bids = new Float64Array(rows);
    this.#penalties = new Float64Array(rows);
    this.#boosts = new Float64Array(rows).fill(0.5);
    this.#curvature = new Float64Array(kindCount(cover));
    this.#low = new Float64Array(rows);
    this.#high = new Float64Array(rows).fill(Infinity);
    this.#inPlay = new Int32Array(kindCount(cover));
    this.#allKinds = this.#inPlay.map((_, kind) => kind);
    this.#worth = new Float64Array(kindCount(cover));
    if (!start) return;
    this.fractions.set(start.counts);
    start.counts.forEach((count, kind) => count > 0 && supply(cover, this.#lack, kind, count));
  }

  /**
   * Makes a row raise its bid by about `penaltyShare` times its price for each step that it lacks: one typical unit, or
   * `needShare` of its need if that is more.
   */
  tune(penaltyShare: number, needShare = 0): void {
    const { starts, rows, amounts } = this.#cover;
    const typical = typicalUnits(this.#cover, this.fractions);
    for (let row = 0; row < this.prices.length; row++) {
      const amount = typical.amounts[row]!;
      // A row that no kind holds has no need, and keeps a price of 0.
      if (Number.isNaN(amount)) continue;
      const step = Math.max(amount, needShare * this.#cover.need[row]!);
      const price = this.prices[row]!;
      const miss = price > 0 ? Math.abs(this.#lack[row]!) : this.#lack[row]!;
      this.#boosts[row] = miss > SETTLED * amount
        ? 2 * this.#boosts[row]!
        : Math.max(1, this.#boosts[row]! / 2);
      this.#penalties[row] = this.#boosts[row]! * penaltyShare * (price + COST_SHARE * typical.rates[row]!) /
        step;
    }
    for (let kind = 0; kind < this.fractions.length; kind++) {
      let curvature = 0;
      for (let e = starts[kind]!; e < starts[kind + 1]!; e++) {
        curvature += this.#penalties[rows[e]!]! * amounts[e]! * amounts[e]!;
      }
      this.#curvature[kind] = curvature;
    }
  }

  /**
   * One block of sweeps. With a `pull` above 0, a count is drawn to the nearest whole number by up to half that
   * share of its cost, and prices move only by the share `pace` of what the bids ask.
   */
  run(pull: number, pace: number): void {
    this.#updatePrices(0);
    this.#settle(this.#allKinds, pull);
    const inPlay = this.#kindsNearMargin();
    this.#low.set(this.prices);
    this.#high.set(this.prices);
    this.#updatePrices(pace);
    for (let sweep = 1; sweep < BLOCK_SWEEPS; sweep++) {
      this.#settle(inPlay, pull);
      this.#updatePrices(pace);
    }
  }

  #updatePrices(pace: number): void {
    const { prices } = this;
    const bids = this.#bids;
    for (let row = 0; row < prices.length; row++) {
      const price = prices[row]! + pace * ((bids[row]! + Math.abs(bids[row]!)) / 2 - prices[row]!);
      prices[row] = price;
      bids[row] = price + this.#penalties[row]! * this.#lack[row]!;
      if (price < this.#low[row]!) this.#low[row] = price;
      if (price > this.#high[row]!) this.#high[row] = price;
    }
  }

  /** The kinds whose counts could change, with prices that move as they lately did. */
  #kindsNearMargin(): Int32Array {
    const { starts, rows, amounts, first, costs } = this.#cover;
    const { fractions } = this;
    const swings = this.#high.map((high, row) => high - this.#low[row]!);
    let found = 0;
    for (let kind = 0; kind < fractions.length; kind++) {
      const count = fractions[kind]!;
      const worth = this.#worth[kind]!;
      let play = MARGIN * worth;
      for (let e = starts[kind]!; e < starts[kind + 1]!; e++) play += swings[rows[e]!]! * amounts[e]!;
      const staysOut = count === 0 && !(worth + play >= costs[first[kind]!]!);
      const staysIn = count === first[kind + 1]! - first[kind]! &&
        !(worth - play <= costs[first[kind + 1]! - 1]!);
      if (!staysOut && !staysIn) this.#inPlay[found++] = kind;
    }
    return this.#inPlay.subarray(0, found);
  }

  /** Moves the count of each of some kinds, in turn, to where its cost meets the bids. */
  #settle(kinds: Int32Array, pull: number): void {
    const { starts, rows, amounts, first, costs } = this.#cover;
    const { fractions } = this;
    const bids = this.#bids;
    const lack = this.#lack;
    const penalties = this.#penalties;
    const worths = this.#worth;
    const curvature = this.#curvature;
    for (let at = 0; at < kinds.length; at++) {
      const kind = kinds[at]!;
      const from = starts[kind]!;
      const to = starts[kind + 1]!;
      let worth = 0;
      // Twice the positive part of each bid, without a branch.
      for (let e = from; e < to; e++) worth += (bids[rows[e]!]! + Math.abs(bids[rows[e]!]!)) * amounts[e]!;
      worth /= 2;
      worths[kind] = worth;

      const before = fractions[kind]!;
      const base = first[kind]!;
      const size = first[kind + 1]! - base;
      const whole = before | 0;
      let force = worth;
      if (before > whole) force += pull * costs[base + whole]! * (before - whole - 0.5);
      else if (whole < size && worth > costs[base + whole]! * (1 + pull / 2)) {
        force -= costs[base + whole]! * pull / 2;
      } else if (whole > 0 && worth < costs[base + whole - 1]! * (1 - pull / 2)) {
        force += costs[base + whole - 1]! * pull / 2;
      } else continue;

      const give = 1 / curvature[kind]!;
      let unit = whole < size ? whole : size - 1;
      let count = before + (force - costs[base + unit]!) * give;
      while (count > unit + 1 && unit + 1 < size) {
        count = Math.max(++unit, before + (force - costs[base + unit]!) * give);
      }
      while (count < unit && unit > 0) {
        count = Math.min(unit--, before + (force - costs[base + unit]!) * give);
      }
      count = count > 0 ? (count < size ? count : size) : 0;
      fractions[kind] = count;

      for (let e = from; e < to; e++) {
        const row = rows[e]!;
        const gain = (count - before) * amounts[e]!;
        lack[row]! -= gain;
        bids[row]! -= gain * penalties[row]!;
      }
    }
  }
}
