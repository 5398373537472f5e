/** A landscape's amounts as they are counted: on a binary grid, so that every sum of them is exact. */
import { cached } from "../common/cached.ts";
import { sharedIntegers, sharedNumbers } from "../common/shared_memory.ts";
import type { Holdings, Landscape } from "./landscape.ts";

/** Amounts are held on a binary grid of this many bits below their feature's total. */
const GRID_BITS = 50;

function powerNear(value: number): number {
  return value > 0 ? 2 ** Math.round(Math.log2(value)) : 1;
}

/** Holdings with each amount on its feature's grid. They are many times faster to read than a result's frozen lists. */
export class ExactAmounts {
  readonly starts: Int32Array;
  readonly features: Int32Array;
  readonly amounts: Float64Array;
  /** Each feature's total over all units, in its own unit. */
  readonly totals: Float64Array;
  /** How many units hold each feature. */
  readonly ranges: Int32Array;
  /** 1 where some amount is not a whole number. */
  readonly fractional: Uint8Array;
  /** A power of two near each feature's largest amount. Amounts on the grid are divided by it. */
  readonly #scales: Float64Array;
  readonly #steps: Float64Array;

  constructor(holdings: Holdings, featureCount: number) {
    this.starts = Int32Array.from(holdings.starts);
    this.features = sharedIntegers(holdings.features.length);
    this.amounts = sharedNumbers(holdings.amounts.length);
    const { features, amounts } = this;
    features.set(holdings.features);
    amounts.set(holdings.amounts);
    const largest = new Float64Array(featureCount);
    this.totals = new Float64Array(featureCount);
    this.ranges = new Int32Array(featureCount);
    this.fractional = new Uint8Array(featureCount);
    for (let entry = 0; entry < features.length; entry++) {
      const feature = features[entry]!;
      const amount = amounts[entry]!;
      this.totals[feature]! += amount;
      this.ranges[feature]!++;
      if (amount > largest[feature]!) largest[feature] = amount;
      if (!Number.isInteger(amount)) this.fractional[feature] = 1;
    }
    this.#scales = largest.map(powerNear);
    this.#steps = this.totals.map((total, at) => powerNear(total / this.#scales[at]!) / 2 ** GRID_BITS);
    for (let entry = 0; entry < features.length; entry++) {
      amounts[entry] = this.onGrid(amounts[entry]!, features[entry]!);
    }
  }

  /** An amount, scaled and rounded up to its feature's grid. */
  onGrid(amount: number, feature: number): number {
    const step = this.#steps[feature]!;
    return Math.ceil(amount / this.#scales[feature]! / step) * step;
  }
}

const placeFor = cached((_: Holdings): { exact?: ExactAmounts } => ({}));

/** They are made once, for all the landscapes that differ only in their costs, locks or rules. */
export function exactAmountsOf({ holdings, featureCount }: Landscape): ExactAmounts {
  return placeFor(holdings).exact ??= new ExactAmounts(holdings, featureCount);
}
