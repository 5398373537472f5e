/** What a target asks of each feature, and the one rule for whether units meet it. No solver is involved. */
import { TOLERANCE } from "../common/compare.ts";
import type { Landscape } from "./landscape.ts";

/** Amounts are held on a binary grid of this many bits below their feature's total, so that sums are exact. */
const GRID_BITS = 50;

function powerNear(value: number): number {
  return value > 0 ? 2 ** Math.round(Math.log2(value)) : 1;
}

/** A landscape's features as the solver, the check of a network and the reports all count them. */
export class Requirements {
  /** Each feature's total over all units. */
  readonly totals: Float64Array;
  /** How many units hold each feature. */
  readonly ranges: Int32Array;
  /** A power of two near each feature's largest amount. Amounts on the grid are divided by it. */
  readonly #scales: Float64Array;
  readonly #steps: Float64Array;
  /** 1 where some amount is not a whole number. */
  readonly #fractional: Uint8Array;

  constructor(private readonly landscape: Landscape) {
    const { holdings: { features, amounts }, featureCount } = landscape;
    const largest = new Float64Array(featureCount);
    this.totals = new Float64Array(featureCount);
    this.ranges = new Int32Array(featureCount);
    this.#fractional = new Uint8Array(featureCount);
    for (let entry = 0; entry < features.length; entry++) {
      const feature = features[entry]!;
      const amount = amounts[entry]!;
      this.totals[feature]! += amount;
      this.ranges[feature]!++;
      if (amount > largest[feature]!) largest[feature] = amount;
      if (!Number.isInteger(amount)) this.#fractional[feature] = 1;
    }
    this.#scales = largest.map(powerNear);
    this.#steps = this.totals.map((total, at) => powerNear(total / this.#scales[at]!) / 2 ** GRID_BITS);
  }

  /** An amount, scaled and rounded up to its feature's grid. */
  onGrid(amount: number, feature: number): number {
    const step = this.#steps[feature]!;
    return Math.ceil(amount / this.#scales[feature]! / step) * step;
  }

  /** Each feature's requirement as it is reported: a share of its total, or whole cells for presences. */
  stated(target: number): Float64Array {
    const { presence } = this.landscape;
    return this.totals.map((total, feature) =>
      presence ? this.#least(feature, target) : total * target / 100
    );
  }

  /** What each feature lacks in the units that `includes` accepts, on its grid. It is met at 0 or less. */
  shortfalls(target: number, includes: (unit: number) => boolean): Float64Array {
    const { holdings: { starts, features, amounts }, unitCount } = this.landscape;
    const lack = this.totals.map((_, feature) => this.onGrid(this.#least(feature, target), feature));
    for (let unit = 0; unit < unitCount; unit++) {
      if (!includes(unit)) continue;
      for (let entry = starts[unit]!; entry < starts[unit + 1]!; entry++) {
        lack[features[entry]!]! -= this.onGrid(amounts[entry]!, features[entry]!);
      }
    }
    return lack;
  }

  /** The positions of the features that fall short of a target in the units that `includes` accepts. */
  unmet(target: number, includes: (unit: number) => boolean): number[] {
    const lack = this.shortfalls(target, includes);
    return [...lack.keys()].filter((feature) => lack[feature]! > 0);
  }

  /** The least that meets a target. Whole amounts have whole sums, so rounding it up for them loses no network. */
  #least(feature: number, target: number): number {
    const least = this.totals[feature]! * target / 100 * (1 - TOLERANCE);
    return this.#fractional[feature] ? least : Math.ceil(least);
  }
}
