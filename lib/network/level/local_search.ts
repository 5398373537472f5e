/**
 * Row-weighting local search. It keeps a solution just cheaper than the best one, swaps units to fill what is
 * missing, and raises the weight of each row for as long as it stays short.
 */
import { sum } from "../../common/compare.ts";
import { seededRandom } from "../../common/random.ts";
import {
  byRows,
  costOf,
  type Counts,
  type Cover,
  type Holders,
  kindCount,
  largestAmounts,
  shortfalls,
} from "./cover.ts";
import type { Deadline } from "./deadline.ts";

/** What a search may spend, and when it may stop early. */
export interface SearchPlan {
  /** Matrix entries to visit. Counting these, not seconds, makes the result repeatable. */
  readonly work: number;
  /** A cost that is good enough. */
  readonly goal: number;
  /** What each step adds to the weight of a row that stays short, as a share of a mean unit's cost. */
  readonly weightStep: number;
  readonly seed: number;
  readonly deadline: Deadline;
}

/** A weight rests at its row's price plus this share of a mean unit's cost, so that unpriced rows count too. */
const WEIGHT_FLOOR = 0.08;
/** Every so many steps, weights go this share of the way back to rest, so that old shortages are forgotten. */
const DECAY_EVERY = 100;
const DECAY = 0.1;
/** A unit that was moved is not added for this many steps and a few more at random, which breaks cycles. */
const LEAST_REST = 2;
const REST_CHOICES = 3;
/** A solution counts as better only if it saves this share, which is more than the running cost drifts. */
const LEAST_SAVING = 1e-9;

/** The lesser of two amounts, without a branch that the processor would often guess wrong. It is exact on their grid. */
function lesser(one: number, other: number): number {
  return (one + other - Math.abs(one - other)) / 2;
}

/** A set of small whole numbers with constant-time insertion, removal and random access. */
class IndexSet {
  readonly items: Int32Array;
  readonly #places: Int32Array;
  size = 0;

  constructor(capacity: number) {
    this.items = new Int32Array(capacity);
    this.#places = new Int32Array(capacity);
  }

  add(item: number): void {
    this.#places[item] = this.size;
    this.items[this.size++] = item;
  }

  remove(item: number): void {
    const last = this.items[--this.size]!;
    this.items[this.#places[item]!] = last;
    this.#places[last] = this.#places[item]!;
  }
}

/** A solution, with the weighted need that adding (`gain`) or dropping (`loss`) a unit of each kind would move. */
class SearchState {
  readonly cover: Cover;
  readonly holders: Holders;
  readonly counts: Counts;
  readonly lack: Float64Array;
  readonly largest: Float64Array;
  readonly weights: Float64Array;
  readonly gain: Float64Array;
  readonly loss: Float64Array;
  readonly movedAt: Int32Array;
  readonly short: IndexSet;
  readonly taken: IndexSet;
  cost: number;
  work = 0;
  step = 10;

  constructor(cover: Cover, start: Counts) {
    const kinds = kindCount(cover);
    const rows = cover.need.length;
    this.cover = cover;
    this.holders = byRows(cover);
    this.counts = start.slice();
    this.lack = shortfalls(cover, start);
    this.cost = costOf(cover, start);
    this.largest = largestAmounts(cover);
    this.weights = new Float64Array(rows);
    this.gain = new Float64Array(kinds);
    this.loss = new Float64Array(kinds);
    this.movedAt = new Int32Array(kinds);
    this.short = new IndexSet(rows);
    this.taken = new IndexSet(kinds);
    this.lack.forEach((lack, row) => lack > 0 && this.short.add(row));
    start.forEach((count, kind) => count > 0 && this.taken.add(kind));
  }

  reweigh(row: number, change: number): void {
    const { holders: { starts, kinds, amounts }, gain, loss } = this;
    const lack = this.lack[row]!;
    this.weights[row]! += change;
    if (lack <= -this.largest[row]!) return;
    const end = starts[row + 1]!;
    const missing = lack > 0 ? lack : 0;
    const spare = missing - lack;
    this.work += end - starts[row]!;
    for (let at = starts[row]!; at < end; at++) {
      const amount = amounts[at]!;
      const kind = kinds[at]!;
      gain[kind]! += change * lesser(amount, missing);
      loss[kind]! += change * (amount - lesser(amount, spare));
    }
  }

  move(kind: number, sign: 1 | -1): void {
    const { cover, counts, lack, gain, loss, holders: { starts, kinds, amounts } } = this;
    if (sign < 0 && --counts[kind]! === 0) this.taken.remove(kind);
    this.cost += sign * cover.costs[cover.first[kind]! + counts[kind]!]!;
    if (sign > 0 && counts[kind]!++ === 0) this.taken.add(kind);
    this.movedAt[kind] = this.step;
    for (let e = cover.starts[kind]!; e < cover.starts[kind + 1]!; e++) {
      const row = cover.rows[e]!;
      const before = lack[row]!;
      const after = before - sign * cover.amounts[e]!;
      lack[row] = after;
      if (before > 0 && after <= 0) this.short.remove(row);
      else if (before <= 0 && after > 0) this.short.add(row);
      const top = this.largest[row]!;
      if ((before <= -top && after <= -top) || (before >= top && after >= top)) continue;
      const weight = this.weights[row]!;
      const end = starts[row + 1]!;
      const missed = before > 0 ? before : 0;
      const missing = after > 0 ? after : 0;
      const spared = missed - before;
      const spare = missing - after;
      this.work += end - starts[row]!;
      for (let at = starts[row]!; at < end; at++) {
        const amount = amounts[at]!;
        const other = kinds[at]!;
        gain[other]! += weight * (lesser(amount, missing) - lesser(amount, missed));
        loss[other]! += weight * (lesser(amount, spared) - lesser(amount, spare));
      }
    }
  }

  /** Drops the unit that loses least for its cost, sparing one moved in this step. False if none is taken. */
  drop(): boolean {
    const { cover: { costs, first }, counts, loss, movedAt, taken, step } = this;
    if (taken.size === 0) return false;
    let best = taken.items[0]!;
    let bestRate = Infinity;
    this.work += taken.size;
    for (let at = 0; at < taken.size; at++) {
      const kind = taken.items[at]!;
      const rate = loss[kind]! / costs[first[kind]! + counts[kind]! - 1]!;
      if (rate > bestRate || movedAt[kind] === step) continue;
      if (rate < bestRate || movedAt[kind]! < movedAt[best]!) {
        best = kind;
        bestRate = rate;
      }
    }
    this.move(best, -1);
    return true;
  }

  /** Adds the holder of `row` that gains most for its cost, sparing those moved in the last `rest` steps. */
  add(row: number, rest: number): void {
    const { cover: { costs, first }, holders: { starts, kinds }, counts, gain, movedAt, step } = this;
    let best = -1;
    let bestRate = -Infinity;
    this.work += starts[row + 1]! - starts[row]! + 10;
    for (let at = starts[row]!; at < starts[row + 1]!; at++) {
      const kind = kinds[at]!;
      const slot = first[kind]! + counts[kind]!;
      if (slot === first[kind + 1]) continue;
      const rate = step - movedAt[kind]! < rest ? -1 : gain[kind]! / costs[slot]!;
      if (rate > bestRate || (rate === bestRate && movedAt[kind]! < movedAt[best]!)) {
        best = kind;
        bestRate = rate;
      }
    }
    if (best >= 0) this.move(best, 1);
  }
}

/** The cheapest solution met on a local search from `start`, which must itself be one. All costs must be above 0. */
export function localSearch(cover: Cover, start: Counts, prices: Float64Array, plan: SearchPlan): Counts {
  const state = new SearchState(cover, start);
  const random = seededRandom(plan.seed);
  const { short } = state;
  const meanCost = sum(cover.costs) / cover.costs.length;
  const units = state.largest.map((amount) => meanCost / amount);
  const resting = prices.map((price, row) => price + WEIGHT_FLOOR * units[row]!);
  resting.forEach((weight, row) => state.reweigh(row, weight));
  let best = start;
  let ceiling = state.cost * (1 - LEAST_SAVING);
  for (; state.work < plan.work; state.step++) {
    while (short.size === 0) {
      if (state.cost < ceiling) {
        best = state.counts.slice();
        ceiling = state.cost * (1 - LEAST_SAVING);
      }
      if (state.cost <= plan.goal || !state.drop()) return best;
    }
    state.add(
      short.items[Math.floor(random() * short.size)]!,
      LEAST_REST + Math.floor(random() * REST_CHOICES),
    );
    while (state.cost >= ceiling) if (!state.drop()) return best;
    for (let at = 0; at < short.size; at++) {
      state.reweigh(short.items[at]!, plan.weightStep * units[short.items[at]!]!);
    }
    if (state.step % DECAY_EVERY !== 0) continue;
    if (plan.deadline.passed) break;
    for (let row = 0; row < resting.length; row++) {
      if (state.weights[row]! > resting[row]!) {
        state.reweigh(row, DECAY * (resting[row]! - state.weights[row]!));
      }
    }
  }
  return best;
}
