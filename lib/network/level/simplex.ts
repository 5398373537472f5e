/**
 * The linear relaxation, by the dual simplex method with long steps and steepest-edge pricing.
 *
 * Each step moves the prices along an edge for as long as the bound rises, and takes or drops every unit that
 * this makes worth more or less than its cost. Any basis stays dual feasible when limits change, so branching
 * goes on from where it is. Nothing here is trusted: bounds come from pricing out its prices.
 */
import { cached } from "../../common/cached.ts";
import { Basis } from "./basis.ts";
import {
  byRows,
  type Counts,
  type Cover,
  type Holders,
  jitteredCosts,
  kindCount,
  type Limits,
  noLimits,
  supply,
} from "./cover.ts";
import type { Deadline } from "./deadline.ts";
import { Heap } from "./heap.ts";
import { SparseVector } from "./sparse_vector.ts";

/** Each kind's costs are raised by a share up to this, so that equal costs do not make the method stall. */
const PERTURBATION = 2e-11;
/** A count or a surplus may be this far outside its range. */
const FEASIBILITY = 1e-7;
/** A smaller pivot would spoil the inverse. */
const LEAST_PIVOT = 1e-9;
/** Entries of a solution under this are rounding error. */
const NOISE = 1e-12;

/** How a solve ended. It is "stuck" if the limits leave no solution, or if rounding error hides the next step. */
export type Ending = "optimal" | "stuck" | "unfinished";

/** A basis, with its prices and counts. All costs must be above 0. */
export class Simplex {
  /** The limits in force. Change them through {@link limit}. */
  readonly limits: Limits;
  readonly #cover: Cover;
  readonly #holders: Holders;
  readonly #basis: Basis;
  /** The perturbed cost of each unit. */
  readonly #costs: Float64Array;
  /** For each unit, the slots at which its run of equally costly units starts and ends. */
  readonly #runStart: Int32Array;
  readonly #runEnd: Int32Array;
  readonly #prices: Float64Array;
  readonly #worth: Float64Array;
  /** Each kind's whole units. A kind in the basis has the value of its position besides, from its next run. */
  readonly #counts: Counts;
  readonly #positionOf: Int32Array;
  /** For each kind, the worths under and over which its count changes. They are infinite where it cannot. */
  readonly #thresholds: Float64Array;
  /** For each position: its kind or −1, a unit of that kind's run, its value, and the most that the value may be. */
  readonly #kindAt: Int32Array;
  readonly #slotAt: Int32Array;
  readonly #values: Float64Array;
  readonly #upperBounds: Float64Array;
  /** How prices, and with them worths, change along the current edge. */
  readonly #edge: SparseVector;
  readonly #rates: SparseVector;
  readonly #entering: SparseVector;
  /** What each row has come to lack since the values were last brought up to date. */
  readonly #lack: Float64Array;
  /** Kinds, by the step along the edge at which each next changes its count. */
  readonly #breakpoints = new Heap();
  #work = 0;

  constructor(cover: Cover) {
    const rows = cover.need.length;
    const kinds = kindCount(cover);
    this.#cover = cover;
    this.limits = noLimits(cover);
    this.#holders = byRows(cover);
    this.#basis = new Basis(priceMetric(this.#holders));
    this.#costs = jitteredCosts(cover, PERTURBATION, 1);
    [this.#runStart, this.#runEnd] = runsOf(cover);
    this.#prices = new Float64Array(rows);
    this.#worth = new Float64Array(kinds);
    this.#counts = new Int32Array(kinds);
    this.#positionOf = new Int32Array(kinds).fill(-1);
    this.#kindAt = new Int32Array(rows).fill(-1);
    this.#slotAt = new Int32Array(rows);
    this.#values = new Float64Array(rows);
    this.#upperBounds = new Float64Array(rows).fill(Infinity);
    this.#edge = new SparseVector(rows);
    this.#rates = new SparseVector(kinds);
    this.#entering = new SparseVector(rows);
    this.#lack = cover.need.slice();
    this.#thresholds = new Float64Array(2 * kinds);
    for (let kind = 0; kind < kinds; kind++) this.#setThresholds(kind);
  }

  /** Multiplications and comparisons so far: a measure of time that does not depend on the clock. */
  get work(): number {
    return this.#work + this.#basis.work;
  }

  /** Takes steps until the relaxation is solved, or `work` more is spent. */
  solve(work: number, deadline: Deadline): Ending {
    const mostWork = this.work + work;
    while (this.work < mostWork && !deadline.passed) {
      this.#updateValues();
      const position = this.#mostInfeasible();
      if (position < 0) return "optimal";
      if (!this.#step(position)) return "stuck";
    }
    this.#updateValues();
    return "unfinished";
  }

  /** The prices of the basis, at the true costs. */
  prices(): Float64Array {
    const { costs } = this.#cover;
    const paid = new Float64Array(this.#kindAt.length);
    this.#kindAt.forEach((kind, position) => {
      if (kind >= 0) paid[position] = costs[this.#slotAt[position]!]!;
    });
    return this.#basis.pricesFor(paid).map((price) => price > 0 ? price : 0);
  }

  /** The count of each kind in the relaxation. */
  fractions(): Float64Array {
    const fractions = new Float64Array(this.#counts);
    this.#kindAt.forEach((kind, position) => {
      if (kind >= 0) {
        fractions[kind]! += Math.max(0, Math.min(this.#values[position]!, this.#upperBounds[position]!));
      }
    });
    return fractions;
  }

  /** The kinds whose counts are not whole, with those counts. */
  undecided(): { kind: number; count: number }[] {
    const found = [];
    for (let position = 0; position < this.#kindAt.length; position++) {
      const kind = this.#kindAt[position]!;
      const value = this.#values[position]!;
      if (kind < 0 || Math.abs(value - Math.round(value)) <= 10 * FEASIBILITY) continue;
      found.push({ kind, count: this.#counts[kind]! + value });
    }
    return found;
  }

  /** Sets the range of one kind's count. */
  limit(kind: number, least: number, most: number): void {
    const start = this.#cover.first[kind]!;
    this.limits.least[kind] = least;
    this.limits.most[kind] = most;
    const position = this.#positionOf[kind]!;
    if (position >= 0) {
      // A run that the limits leave out keeps its place until the next step there, with no room to move.
      const slot = this.#slotAt[position]!;
      const within = (count: number): number => Math.max(least, Math.min(most, count));
      const count = within(this.#runStart[slot]! - start);
      this.#values[position]! -= count - this.#counts[kind]!;
      this.#counts[kind] = count;
      this.#upperBounds[position] = within(this.#runEnd[slot]! - start) - count;
      this.#setThresholds(kind);
      return;
    }
    let count = Math.max(least, Math.min(most, this.#counts[kind]!));
    while (count < most && this.#costs[start + count]! < this.#worth[kind]!) count++;
    while (count > least && this.#costs[start + count - 1]! > this.#worth[kind]!) count--;
    this.#move(kind, count - this.#counts[kind]!);
  }

  #move(kind: number, change: number): void {
    this.#counts[kind]! += change;
    this.#setThresholds(kind);
    if (change === 0) return;
    supply(this.#cover, this.#lack, kind, change);
    this.#work += this.#cover.starts[kind + 1]! - this.#cover.starts[kind]!;
  }

  #setThresholds(kind: number): void {
    const count = this.#counts[kind]!;
    const slot = this.#cover.first[kind]! + count;
    const isFree = this.#positionOf[kind]! < 0;
    const canFall = isFree && count > this.limits.least[kind]!;
    const canRise = isFree && count < this.limits.most[kind]!;
    this.#thresholds[2 * kind] = canFall ? this.#costs[slot - 1]! : -Infinity;
    this.#thresholds[2 * kind + 1] = canRise ? this.#costs[slot]! : Infinity;
  }

  #updateValues(): void {
    const lack = this.#lack;
    for (let row = 0; row < lack.length; row++) {
      if (lack[row] === 0) continue;
      this.#basis.addSolution(row, lack[row]!, this.#values);
      lack[row] = 0;
    }
  }

  /** The position whose value is furthest out of range for the length of its edge, or −1 if none is. */
  #mostInfeasible(): number {
    const values = this.#values;
    const upperBounds = this.#upperBounds;
    const { weights } = this.#basis;
    let best = -1;
    let bestScore = 0;
    for (let position = 0; position < values.length; position++) {
      const value = values[position]!;
      const excess = value < 0 ? -value : value - upperBounds[position]!;
      if (excess <= FEASIBILITY || excess * excess <= bestScore * weights[position]!) continue;
      best = position;
      bestScore = excess * excess / weights[position]!;
    }
    this.#work += 5 * values.length;
    return best;
  }

  /** Takes the position's occupant out of the basis. False if nothing can enter. */
  #step(position: number): boolean {
    const sign = this.#values[position]! < 0 ? -1 : 1;
    const leaving = this.#kindAt[position]!;
    const kept = sign > 0 ? this.#upperBounds[position]! : 0;
    const slope = sign * (this.#values[position]! - kept);
    this.#basis.readRow(position, this.#edge);
    this.#findRates(sign);
    if (leaving >= 0) {
      this.#positionOf[leaving] = -1;
      this.#counts[leaving]! += kept;
      this.#setThresholds(leaving);
    }
    this.#values[position]! -= kept;

    const freed = this.#firstPriceToVanish(sign);
    const longest = freed < 0 ? Infinity : this.#prices[freed]! / (-sign * this.#edge.values[freed]!);
    const entering = this.#passBreakpoints(slope, longest);
    if (entering < 0 && freed < 0) {
      this.#retreat(position);
      return false;
    }
    this.#advance(sign, entering < 0 ? longest : this.#breakpoints.firstKey);
    this.#updateValues();
    this.#enter(position, entering, entering < 0 ? freed : -1);
    return true;
  }

  /** Undoes a step that found no end, by setting the limits of each kind on its edge again. */
  #retreat(position: number): void {
    const { least, most } = this.limits;
    const { places, size } = this.#rates;
    if (this.#kindAt[position]! >= 0) this.#positionOf[this.#kindAt[position]!] = position;
    for (const kind of places.subarray(0, size)) this.limit(kind, least[kind]!, most[kind]!);
  }

  /** Works out how fast each kind's worth changes along the edge. */
  #findRates(sign: number): void {
    const { starts, kinds, amounts } = this.#holders;
    const edge = this.#edge;
    const rates = this.#rates;
    const { values, places } = rates;
    rates.clear();
    let entries = 0;
    for (let at = 0; at < edge.size; at++) {
      entries += starts[edge.places[at]! + 1]! - starts[edge.places[at]!]!;
    }
    const dense = entries > values.length;
    let size = 0;
    for (let at = 0; at < edge.size; at++) {
      const row = edge.places[at]!;
      const rate = sign * edge.values[row]!;
      const end = starts[row + 1]!;
      if (dense) {
        for (let e = starts[row]!; e < end; e++) values[kinds[e]!]! += rate * amounts[e]!;
        continue;
      }
      for (let e = starts[row]!; e < end; e++) {
        const kind = kinds[e]!;
        if (values[kind] === 0) places[size++] = kind;
        // A sum that cancels must not look unlisted.
        values[kind] = values[kind]! + rate * amounts[e]! || 1e-100;
      }
    }
    rates.size = size;
    if (dense) rates.relist(NOISE);
    this.#work += entries + 5 * rates.size;
  }

  /** The tight row whose price falls to 0 first along the edge, or −1. */
  #firstPriceToVanish(sign: number): number {
    const { values, places, size } = this.#edge;
    let first = -1;
    let shortest = Infinity;
    for (let at = 0; at < size; at++) {
      const row = places[at]!;
      const fall = -sign * values[row]!;
      if (fall <= LEAST_PIVOT || this.#prices[row]! >= shortest * fall) continue;
      first = row;
      shortest = this.#prices[row]! / fall;
    }
    return first;
  }

  /** The step at which a kind's count next changes, at this rate. */
  #stepToChange(kind: number, rate: number): number {
    const step = (this.#thresholds[2 * kind + Number(rate > 0)]! - this.#worth[kind]!) / rate;
    return step > 0 ? step : 0;
  }

  /** By how much a kind's count then changes: one run of equally costly units, up or down. */
  #nextChange(kind: number, rate: number): number {
    const count = this.#counts[kind]!;
    const slot = this.#cover.first[kind]! + count;
    if (rate > 0) return Math.min(this.#runEnd[slot]! - slot, this.limits.most[kind]! - count);
    return Math.max(this.#runStart[slot - 1]! - slot, this.limits.least[kind]! - count);
  }

  /** Changes counts, in order, while the bound still rises. Returns the kind at which it stops rising, or −1. */
  #passBreakpoints(slope: number, longest: number): number {
    const { values, places, size } = this.#rates;
    const breakpoints = this.#breakpoints;
    breakpoints.size = 0;
    let reach = longest;
    for (let at = 0; at < size; at++) {
      const kind = places[at]!;
      const rate = values[kind]!;
      const step = this.#stepToChange(kind, rate);
      if (step >= reach || Math.abs(rate) <= LEAST_PIVOT) continue;
      breakpoints.add(kind, step);
      if (Math.abs(rate) >= slope) reach = step;
    }
    let left = slope;
    while (breakpoints.firstKey < longest) {
      const kind = breakpoints.firstItem;
      const rate = values[kind]!;
      const change = this.#nextChange(kind, rate);
      left -= rate * change;
      if (left <= FEASIBILITY / 2) return kind;
      this.#move(kind, change);
      breakpoints.postponeFirst(this.#stepToChange(kind, rate));
    }
    return -1;
  }

  #advance(sign: number, step: number): void {
    const edge = this.#edge;
    const { values, places, size } = this.#rates;
    const worth = this.#worth;
    for (let at = 0; at < edge.size; at++) {
      const row = edge.places[at]!;
      this.#prices[row] = Math.max(0, this.#prices[row]! + sign * step * edge.values[row]!);
    }
    for (let at = 0; at < size; at++) worth[places[at]!]! += step * values[places[at]!]!;
  }

  /** Puts a kind, or else the surplus of `freedRow`, at a position. */
  #enter(position: number, kind: number, freedRow: number): void {
    const { starts, rows, amounts, first } = this.#cover;
    const entering = this.#entering;
    const values = this.#values;
    entering.clear();
    if (kind < 0) this.#basis.addSolution(freedRow, -1, entering.values);
    else {for (let e = starts[kind]!; e < starts[kind + 1]!; e++) {
        this.#basis.addSolution(rows[e]!, amounts[e]!, entering.values);
      }}
    entering.relist(NOISE);
    const value = values[position]! / entering.values[position]!;
    for (let at = 0; at < entering.size; at++) {
      values[entering.places[at]!]! -= value * entering.values[entering.places[at]!]!;
    }
    this.#basis.pivot(position, this.#edge, entering, freedRow);
    this.#kindAt[position] = kind;
    if (kind < 0) {
      this.#prices[freedRow] = 0;
      values[position] = value;
      this.#upperBounds[position] = Infinity;
      return;
    }
    const change = this.#nextChange(kind, this.#rates.values[kind]!);
    const below = Math.min(0, change);
    this.#counts[kind]! += below;
    this.#positionOf[kind] = position;
    this.#setThresholds(kind);
    this.#slotAt[position] = first[kind]! + this.#counts[kind]!;
    values[position] = value - below;
    this.#upperBounds[position] = Math.abs(change);
  }
}

/** The sum of each row's squared amounts: how far a unit step in its price moves all worths. */
const priceMetric = cached(({ starts, amounts }: Holders): Float64Array => {
  const metric = new Float64Array(starts.length - 1);
  for (let row = 0; row < metric.length; row++) {
    let sum = 0;
    for (let e = starts[row]!; e < starts[row + 1]!; e++) sum += amounts[e]! * amounts[e]!;
    metric[row] = sum;
  }
  return metric;
});

function runsOf({ first, costs }: Cover): [starts: Int32Array, ends: Int32Array] {
  const starts = new Int32Array(costs.length);
  const ends = new Int32Array(costs.length);
  for (let kind = 0; kind + 1 < first.length; kind++) {
    const from = first[kind]!;
    const to = first[kind + 1]!;
    for (let slot = from; slot < to; slot++) {
      starts[slot] = slot > from && costs[slot] === costs[slot - 1] ? starts[slot - 1]! : slot;
    }
    for (let slot = to - 1; slot >= from; slot--) {
      ends[slot] = slot + 1 < to && costs[slot] === costs[slot + 1] ? ends[slot + 1]! : slot + 1;
    }
  }
  return [starts, ends];
}
