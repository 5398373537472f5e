/**
 * The relaxation of a compact network, by the primal-dual method of Chambolle and Pock. Each row gets a price, and
 * each edge a price between minus and plus its weight, which is added to the cost at one end and taken off at the
 * other. Any such prices prove a bound, so none here rests on the method's convergence.
 */
import { byRows, type Cover, type Holders, supply } from "../level/cover.ts";
import type { Deadline } from "../level/deadline.ts";
import { priceOut } from "../level/prices.ts";
import type { Relaxation } from "../level/relaxation.ts";
import { activeRows, type CompactProblem, rowSums } from "./problem.ts";

/** The steps of the rows are sized again, and the bound is checked, after this many steps. */
const STEPS_PER_CHECK = 50;
/** Prices move by this much of a typical edge, plus that much of a typical cost, for each unit of violation. */
const DUAL_STEP = { weight: 1, cost: 0.02 };
const POWER_STEPS = 4;

/** A run of the method, which can be continued. */
export class PrimalDual {
  /** The share of each unit that the relaxation takes. */
  readonly fractions: Float64Array;
  readonly prices: Float64Array;
  /** No network has a lower score. */
  bound = -Infinity;
  readonly #holders: Holders;
  readonly #edgePrices: Float64Array;
  /** Each unit's cost with the prices of its edges, less the value of what it holds. */
  readonly #reducedCosts: Float64Array;
  readonly #shortfall: Float64Array;
  readonly #unitSteps: Float64Array;
  /** The step that each row could take if it were the only one. */
  readonly #rowSteps: Float64Array;
  readonly #dualStep: number;

  /** `start` is the relaxation of the same rows with no edges, if there are any rows. */
  constructor(private readonly problem: CompactProblem, start?: Relaxation) {
    const { cover, ones, others, typical } = problem;
    this.#holders = byRows(cover);
    this.fractions = start?.fractions.slice() ?? new Float64Array(cover.costs.length);
    this.prices = start?.pricing.prices.slice() ?? new Float64Array();
    this.#edgePrices = new Float64Array(ones.length);
    this.#reducedCosts = cover.costs.map((cost, unit) => cost - (start?.pricing.worth[unit] ?? 0));
    this.#shortfall = cover.need.slice();
    this.#dualStep = DUAL_STEP.weight * typical.weight + DUAL_STEP.cost * typical.cost || 1;
    // The rows together get as much of a unit's step as one edge does.
    const degrees = cover.costs.map(() => 1);
    for (const ends of [ones, others]) for (const unit of ends) degrees[unit]!++;
    this.#unitSteps = degrees.map((degree) => 1 / (this.#dualStep * degree));
    this.#rowSteps = rowSums(cover, 2).map((squares) => this.#dualStep / squares);
  }

  run(steps: number, deadline: Deadline): void {
    const extrapolated = this.fractions.slice();
    for (let done = 0; done < steps && !(deadline.passed && done > 0); done += STEPS_PER_CHECK) {
      const active = this.#updateActiveSet();
      const share = 1 / this.#largestEigenvalue();
      for (let step = 0; step < STEPS_PER_CHECK; step++) {
        const shortfallBefore = this.#shortfall.slice();
        this.#moveUnits(extrapolated, active.cover);
        this.#moveEdges(extrapolated);
        this.#moveRows(active.rows, shortfallBefore, share);
      }
      this.bound = Math.max(this.bound, this.#provenBound());
    }
  }

  /** Works out the shortfall of every row. Until the next check, only the active ones are followed. */
  #updateActiveSet(): ReturnType<typeof activeRows> {
    const { cover } = this.problem;
    this.#shortfall.set(cover.need);
    this.fractions.forEach((fraction, unit) =>
      fraction > 0 && supply(cover, this.#shortfall, unit, fraction)
    );
    return activeRows(cover, this.#shortfall, this.prices);
  }

  /** `extrapolated` gets each fraction carried on as far again. Most units stay at 0 or 1, and cost nothing more. */
  #moveUnits(extrapolated: Float64Array, { starts, rows, amounts }: Cover): void {
    const { fractions } = this;
    const reduced = this.#reducedCosts;
    const steps = this.#unitSteps;
    const shortfall = this.#shortfall;
    for (let unit = 0; unit < fractions.length; unit++) {
      const moved = Math.min(1, Math.max(0, fractions[unit]! - steps[unit]! * reduced[unit]!));
      const change = moved - fractions[unit]!;
      extrapolated[unit] = moved + change;
      if (change === 0) continue;
      fractions[unit] = moved;
      const end = starts[unit + 1]!;
      for (let e = starts[unit]!; e < end; e++) shortfall[rows[e]!]! -= change * amounts[e]!;
    }
  }

  #moveEdges(extrapolated: Float64Array): void {
    const { ones, others, weights } = this.problem;
    const prices = this.#edgePrices;
    const reduced = this.#reducedCosts;
    const step = this.#dualStep / 2;
    for (let edge = 0; edge < prices.length; edge++) {
      const one = ones[edge]!;
      const other = others[edge]!;
      const gradient = extrapolated[one]! - extrapolated[other]!;
      if (gradient === 0) continue;
      const price = Math.min(weights[edge]!, Math.max(-weights[edge]!, prices[edge]! + step * gradient));
      reduced[one]! += price - prices[edge]!;
      reduced[other]! -= price - prices[edge]!;
      prices[edge] = price;
    }
  }

  #moveRows(rows: readonly number[], shortfallBefore: Float64Array, share: number): void {
    const { starts, kinds, amounts } = this.#holders;
    const { prices } = this;
    const reduced = this.#reducedCosts;
    for (const row of rows) {
      const shortfall = 2 * this.#shortfall[row]! - shortfallBefore[row]!;
      const change = Math.max(-prices[row]!, share * this.#rowSteps[row]! * shortfall);
      if (change === 0) continue;
      prices[row]! += change;
      const end = starts[row + 1]!;
      for (let e = starts[row]!; e < end; e++) reduced[kinds[e]!]! -= change * amounts[e]!;
    }
  }

  /** How many times over the active rows act on the same units: an eigenvalue, by the power method. */
  #largestEigenvalue(): number {
    const { starts, kinds, amounts } = this.#holders;
    const active = [...this.prices.keys()].filter((row) =>
      this.prices[row]! > 0 || this.#shortfall[row]! > 0
    );
    let vector = this.fractions.map(() => 1);
    let growth = 1;
    for (let step = 0; step < POWER_STEPS && active.length > 0; step++) {
      const next = new Float64Array(vector.length);
      for (const row of active) {
        let product = 0;
        for (let e = starts[row]!; e < starts[row + 1]!; e++) product += amounts[e]! * vector[kinds[e]!]!;
        product *= this.#rowSteps[row]! / this.#dualStep;
        for (let e = starts[row]!; e < starts[row + 1]!; e++) next[kinds[e]!]! += product * amounts[e]!;
      }
      growth = norm(next) / norm(vector);
      vector = next;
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

function norm(vector: Float64Array): number {
  let squares = 0;
  for (let at = 0; at < vector.length; at++) squares += vector[at]! ** 2;
  return Math.sqrt(squares);
}
