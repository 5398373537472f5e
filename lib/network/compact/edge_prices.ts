/**
 * The relaxation of a compact network, by the primal-dual method of Chambolle and Pock. Each row gets a price, and
 * each edge a price between minus and plus its weight, which is added to the cost at one end and taken off at the
 * other. Any such prices prove a bound, so none here rests on the method's convergence.
 */
import { byRows, type Cover, type Holders, supply } from "../level/cover.ts";
import type { Deadline } from "../level/deadline.ts";
import { priceOut } from "../level/prices.ts";
import type { Relaxation } from "../level/relaxation.ts";
import { type Patchwork, rowsInPlay } from "./patchwork.ts";

/** The steps of the rows are sized again, and the bound is checked, after this many steps. */
const STEPS_PER_CHECK = 50;
/** Prices move by this much of a typical edge, plus that much of a typical cost, for each unit of violation. */
const PACE = { weight: 1, cost: 0.02 };
const POWER_STEPS = 4;

/** A run of the method, which can be continued. */
export class EdgePrices {
  /** The share of each unit that the relaxation takes. */
  readonly fractions: Float64Array;
  readonly prices: Float64Array;
  /** No network has a lower score. */
  bound = -Infinity;
  readonly #holders: Holders;
  readonly #edgePrices: Float64Array;
  /** Each unit's cost with the prices of its edges, less its worth. */
  readonly #reduced: Float64Array;
  readonly #lack: Float64Array;
  readonly #unitSteps: Float64Array;
  /** The step that each row could take if it were the only one. */
  readonly #loneSteps: Float64Array;
  readonly #pace: number;

  /** `start` is the relaxation of the same rows with no edges, if there are any rows. */
  constructor(private readonly problem: Patchwork, start?: Relaxation) {
    const { cover, ones, others, typical } = problem;
    this.#holders = byRows(cover);
    this.fractions = start?.fractions.slice() ?? new Float64Array(cover.costs.length);
    this.prices = start?.pricing.prices.slice() ?? new Float64Array();
    this.#edgePrices = new Float64Array(ones.length);
    this.#reduced = cover.costs.map((cost, unit) => cost - (start?.pricing.worth[unit] ?? 0));
    this.#lack = cover.need.slice();
    this.#pace = PACE.weight * typical.weight + PACE.cost * typical.cost || 1;
    // The rows together get as much of a unit's step as one edge does.
    const loads = cover.costs.map(() => 1);
    for (const ends of [ones, others]) for (const unit of ends) loads[unit]!++;
    this.#unitSteps = loads.map((load) => 1 / (this.#pace * load));
    const { starts, amounts } = this.#holders;
    this.#loneSteps = cover.need.map((_, row) => {
      let squares = 0;
      for (let e = starts[row]!; e < starts[row + 1]!; e++) squares += amounts[e]! ** 2;
      return this.#pace / squares;
    });
  }

  run(steps: number, deadline: Deadline): void {
    const ahead = this.fractions.slice();
    for (let done = 0; done < steps && !(deadline.passed && done > 0); done += STEPS_PER_CHECK) {
      const inPlay = this.#focus();
      const share = 1 / this.#crowding();
      for (let step = 0; step < STEPS_PER_CHECK; step++) {
        const lackBefore = this.#lack.slice();
        this.#moveUnits(ahead, inPlay.cover);
        this.#moveEdges(ahead);
        this.#moveRows(inPlay.rows, lackBefore, share);
      }
      this.bound = Math.max(this.bound, this.#provenBound());
    }
  }

  /** Works out what every row lacks. Until the next check, only those in play are followed. */
  #focus(): ReturnType<typeof rowsInPlay> {
    const { cover } = this.problem;
    this.#lack.set(cover.need);
    this.fractions.forEach((fraction, unit) => fraction > 0 && supply(cover, this.#lack, unit, fraction));
    return rowsInPlay(cover, this.#lack, this.prices);
  }

  /** `ahead` gets each fraction carried on as far again. Most units stay at 0 or 1, and cost nothing more. */
  #moveUnits(ahead: Float64Array, { starts, rows, amounts }: Cover): void {
    const { fractions } = this;
    const reduced = this.#reduced;
    const steps = this.#unitSteps;
    const lack = this.#lack;
    for (let unit = 0; unit < fractions.length; unit++) {
      const moved = Math.min(1, Math.max(0, fractions[unit]! - steps[unit]! * reduced[unit]!));
      const change = moved - fractions[unit]!;
      ahead[unit] = moved + change;
      if (change === 0) continue;
      fractions[unit] = moved;
      const end = starts[unit + 1]!;
      for (let e = starts[unit]!; e < end; e++) lack[rows[e]!]! -= change * amounts[e]!;
    }
  }

  #moveEdges(ahead: Float64Array): void {
    const { ones, others, weights } = this.problem;
    const prices = this.#edgePrices;
    const reduced = this.#reduced;
    const step = this.#pace / 2;
    for (let edge = 0; edge < prices.length; edge++) {
      const one = ones[edge]!;
      const other = others[edge]!;
      const pull = ahead[one]! - ahead[other]!;
      if (pull === 0) continue;
      const price = Math.min(weights[edge]!, Math.max(-weights[edge]!, prices[edge]! + step * pull));
      reduced[one]! += price - prices[edge]!;
      reduced[other]! -= price - prices[edge]!;
      prices[edge] = price;
    }
  }

  #moveRows(rows: readonly number[], lackBefore: Float64Array, share: number): void {
    const { starts, kinds, amounts } = this.#holders;
    const { prices } = this;
    const reduced = this.#reduced;
    for (const row of rows) {
      const lack = 2 * this.#lack[row]! - lackBefore[row]!;
      const change = Math.max(-prices[row]!, share * this.#loneSteps[row]! * lack);
      if (change === 0) continue;
      prices[row]! += change;
      const end = starts[row + 1]!;
      for (let e = starts[row]!; e < end; e++) reduced[kinds[e]!]! -= change * amounts[e]!;
    }
  }

  /** How many times over the rows that are in play push on the same units: an eigenvalue, by the power method. */
  #crowding(): number {
    const { starts, kinds, amounts } = this.#holders;
    const inPlay = [...this.prices.keys()].filter((row) => this.prices[row]! > 0 || this.#lack[row]! > 0);
    let push = this.fractions.map(() => 1);
    let growth = 1;
    for (let step = 0; step < POWER_STEPS && inPlay.length > 0; step++) {
      const next = new Float64Array(push.length);
      for (const row of inPlay) {
        let along = 0;
        for (let e = starts[row]!; e < starts[row + 1]!; e++) along += amounts[e]! * push[kinds[e]!]!;
        along *= this.#loneSteps[row]! / this.#pace;
        for (let e = starts[row]!; e < starts[row + 1]!; e++) next[kinds[e]!]! += along * amounts[e]!;
      }
      growth = lengthOf(next) / lengthOf(push);
      push = next;
    }
    return Math.max(1, growth);
  }

  /** The bound of the present prices, worked out afresh, and moved down by more than all its rounding error. */
  #provenBound(): number {
    const { cover, ones, others, weights, fixedScore } = this.problem;
    const costs = cover.costs.slice();
    this.#edgePrices.forEach((price, edge) => {
      costs[ones[edge]!]! += price;
      costs[others[edge]!]! -= price;
    });
    let size = fixedScore;
    for (const cost of cover.costs) size += Math.abs(cost);
    for (const weight of weights) size += 2 * weight;
    const rounding = 2 * (costs.length + weights.length + 2) * Number.EPSILON * size;
    return fixedScore + priceOut({ ...cover, costs }, this.prices).bound - rounding;
  }
}

function lengthOf(vector: Float64Array): number {
  let squares = 0;
  for (let at = 0; at < vector.length; at++) squares += vector[at]! ** 2;
  return Math.sqrt(squares);
}
