/**
 * Row-weighting local search. It keeps a solution just cheaper than the best one, swaps units to fill what is
 * missing, and raises the weight of each row for as long as it stays short.
 */
import { sum } from "../../common/compare.ts";
import { seededRandom } from "../../common/random.ts";
import { byRows, costOf, type Counts, type Cover, kindCount, largestAmounts, shortfalls } from "./cover.ts";

/** What a search may spend, and when it may stop early. */
export interface SearchPlan {
  /** Matrix entries to visit. Counting these, not seconds, makes the result repeatable. */
  readonly work: number;
  /** A cost that is good enough. */
  readonly goal: number;
  readonly seed: number;
}

// Weights start at the row's price plus a little, in shares of a mean unit's cost, and drift back there.
const WEIGHT_FLOOR = 0.02, WEIGHT_STEP = 0.003, DECAY = 0.1, DECAY_EVERY = 100;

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
class Walk {
  readonly cover: Cover;
  readonly holders: ReturnType<typeof byRows>;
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
    const kinds = kindCount(cover), rows = cover.need.length;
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
    const { holders: { starts, kinds, amounts }, gain, loss } = this, lack = this.lack[row]!;
    this.weights[row]! += change;
    if (lack <= -this.largest[row]!) return;
    const end = starts[row + 1]!, missing = lack > 0 ? lack : 0, spare = missing - lack;
    this.work += end - starts[row]!;
    for (let at = starts[row]!; at < end; at++) {
      const amount = amounts[at]!, kind = kinds[at]!;
      gain[kind]! += change * (amount < missing ? amount : missing);
      if (amount > spare) loss[kind]! += change * (amount - spare);
    }
  }

  move(kind: number, sign: 1 | -1): void {
    const { cover, counts, lack, gain, loss, holders: { starts, kinds, amounts } } = this;
    if (sign < 0 && --counts[kind]! === 0) this.taken.remove(kind);
    this.cost += sign * cover.costs[cover.first[kind]! + counts[kind]!]!;
    if (sign > 0 && counts[kind]!++ === 0) this.taken.add(kind);
    this.movedAt[kind] = this.step;
    for (let e = cover.starts[kind]!; e < cover.starts[kind + 1]!; e++) {
      const row = cover.rows[e]!, before = lack[row]!, after = before - sign * cover.amounts[e]!;
      lack[row] = after;
      if (before > 0 && after <= 0) this.short.remove(row);
      else if (before <= 0 && after > 0) this.short.add(row);
      const top = this.largest[row]!;
      if ((before <= -top && after <= -top) || (before >= top && after >= top)) continue;
      const weight = this.weights[row]!, end = starts[row + 1]!;
      const missed = before > 0 ? before : 0, missing = after > 0 ? after : 0;
      const spared = missed - before, spare = missing - after;
      this.work += end - starts[row]!;
      for (let at = starts[row]!; at < end; at++) {
        const amount = amounts[at]!, other = kinds[at]!;
        gain[other]! += weight *
          ((amount < missing ? amount : missing) - (amount < missed ? amount : missed));
        loss[other]! += weight * ((amount < spared ? amount : spared) - (amount < spare ? amount : spare));
      }
    }
  }

  /** Drops the unit that loses least for its cost, sparing one moved in this step. False if none is taken. */
  drop(): boolean {
    const { cover: { costs, first }, counts, loss, movedAt, taken, step } = this;
    if (taken.size === 0) return false;
    let best = taken.items[0]!, bestRate = Infinity;
    this.work += taken.size;
    for (let at = 0; at < taken.size; at++) {
      const kind = taken.items[at]!, rate = loss[kind]! / costs[first[kind]! + counts[kind]! - 1]!;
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
    let best = -1, bestRate = -Infinity;
    this.work += starts[row + 1]! - starts[row]! + 10;
    for (let at = starts[row]!; at < starts[row + 1]!; at++) {
      const kind = kinds[at]!, slot = first[kind]! + counts[kind]!;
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

/** The cheapest solution met on a walk from `start`, which must itself be one. All costs must be above 0. */
export function localSearch(cover: Cover, start: Counts, prices: Float64Array, plan: SearchPlan): Counts {
  const walk = new Walk(cover, start), random = seededRandom(plan.seed), { short } = walk;
  const meanCost = sum(cover.costs) / cover.costs.length;
  const units = walk.largest.map((amount) => meanCost / amount);
  const resting = prices.map((price, row) => price + WEIGHT_FLOOR * units[row]!);
  resting.forEach((weight, row) => walk.reweigh(row, weight));
  let best = start, ceiling = walk.cost * (1 - 1e-9);
  for (; walk.work < plan.work; walk.step++) {
    while (short.size === 0) {
      if (walk.cost < ceiling) {
        best = walk.counts.slice();
        ceiling = walk.cost * (1 - 1e-9);
      }
      if (walk.cost <= plan.goal || !walk.drop()) return best;
    }
    walk.add(short.items[Math.floor(random() * short.size)]!, 2 + Math.floor(random() * 3));
    while (walk.cost >= ceiling) if (!walk.drop()) return best;
    for (let at = 0; at < short.size; at++) {
      walk.reweigh(short.items[at]!, WEIGHT_STEP * units[short.items[at]!]!);
    }
    if (walk.step % DECAY_EVERY !== 0) continue;
    for (let row = 0; row < resting.length; row++) {
      if (walk.weights[row]! > resting[row]!) walk.reweigh(row, DECAY * (resting[row]! - walk.weights[row]!));
    }
  }
  return best;
}
