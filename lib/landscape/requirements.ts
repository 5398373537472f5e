/** What a target asks of each feature, and the one rule for whether units meet it. No solver is involved. */
import { cached } from "../common/cached.ts";
import { same, TOLERANCE } from "../common/compare.ts";
import { formatAttainable } from "../common/rounding.ts";
import { formatNumber, listOf } from "../common/words.ts";
import { type ExactAmounts, exactAmountsOf } from "./exact_amounts.ts";
import { isCounted } from "./feature_sample.ts";
import { amountUnits, featureTotals, type Landscape } from "./landscape.ts";
import { type Demand, demandOf, describeQuantity } from "./rules.ts";

/** Stands for a level of 100%, with each requirement cut to what the units that are not locked out hold. */
export const FULL_LEVEL = Infinity;

/** A landscape's features as the solver, the check of a network and the reports all count them. */
export class Requirements {
  /** Each feature's total over all units. */
  readonly totals: Float64Array;
  /** How many units hold each feature. */
  readonly ranges: Int32Array;
  readonly #exact: ExactAmounts;
  readonly #lastIncluded: Uint8Array;
  readonly #lastHeld: Float64Array;
  #withinReach: Float64Array | undefined;

  constructor(private readonly landscape: Landscape) {
    this.#exact = exactAmountsOf(landscape);
    this.totals = this.#exact.totals;
    this.ranges = this.#exact.ranges;
    this.#lastIncluded = new Uint8Array(landscape.unitCount);
    this.#lastHeld = new Float64Array(landscape.featureCount);
  }

  /** What a level and the rules ask of a feature. */
  demand(feature: number, target: number): Demand {
    const { rules = {}, locks } = this.landscape;
    const demand = demandOf(rules, feature, this.totals[feature]!, Math.min(target, 100));
    if (!isCounted(this.landscape, feature)) return { ...demand, amount: 0 };
    if (target !== FULL_LEVEL) return demand;
    this.#withinReach ??= featureTotals(this.landscape, (unit) => locks[unit] !== "out");
    return { ...demand, amount: Math.min(demand.amount, this.#withinReach[feature]!) };
  }

  /** Each feature's requirement as it is reported: an amount, which is whole cells for presences. */
  stated(target: number): Float64Array {
    const { presence } = this.landscape;
    return this.totals.map((_, feature) =>
      presence ? this.#least(feature, target) : this.demand(feature, target).amount
    );
  }

  /** What each feature lacks in the units that `includes` accepts, on its grid. It is met at 0 or less. */
  shortfalls(target: number, includes: (unit: number) => boolean): Float64Array {
    return this.shortfallsOf(target, this.heldBy(includes));
  }

  /** The same, given what some units hold. */
  shortfallsOf(target: number, held: Float64Array): Float64Array {
    return held.map((amount, feature) => this.#exact.onGrid(this.#least(feature, target), feature) - amount);
  }

  /**
   * What the units that `includes` accepts hold of each feature, on its grid. Sums on the grid are exact, so only the
   * units that differ from those of the last call are visited.
   */
  heldBy(includes: (unit: number) => boolean): Float64Array {
    const { starts, features, amounts } = this.#exact;
    const held = this.#lastHeld;
    for (let unit = 0; unit < this.#lastIncluded.length; unit++) {
      const sign = Number(includes(unit)) - this.#lastIncluded[unit]!;
      if (sign === 0) continue;
      this.#lastIncluded[unit]! += sign;
      for (let entry = starts[unit]!; entry < starts[unit + 1]!; entry++) {
        held[features[entry]!]! += sign * amounts[entry]!;
      }
    }
    return held.slice();
  }

  /** The positions of the features that fall short of a target in the units that `includes` accepts. */
  unmet(target: number, includes: (unit: number) => boolean): number[] {
    const lack = this.shortfalls(target, includes);
    return [...lack.keys()].filter((feature) => lack[feature]! > 0);
  }

  /** The least that meets a target. Whole amounts have whole sums, so rounding it up for them loses no network. */
  #least(feature: number, target: number): number {
    const least = this.demand(feature, target).amount * (1 - TOLERANCE);
    return this.#exact.fractional[feature] ? least : Math.ceil(least);
  }
}

const asksOneAmount = cached((landscape: Landscape): boolean => {
  const requirements = new Requirements(landscape);
  const highest = requirements.stated(100);
  return requirements.stated(0).every((least, feature) => same(least, highest[feature]!));
});

/** Whether the rules ask the same at every level, so that the sweep changes nothing. */
export function leavesNoChoice(landscape: Landscape | null): boolean {
  return landscape?.rules ? asksOneAmount(landscape) : false;
}

/** Throws if the rules leave nothing to choose. `loss` says what the call then lacks. */
export function requireChoice(call: string, landscape: Landscape | null, loss: string): void {
  if (!leavesNoChoice(landscape)) return;
  throw new RangeError(
    `${call}: the rules fix every feature's target, so there is nothing to choose, and ${loss}. ` +
      "For their network, call buildCurve with { targets: [0] }.",
  );
}

/** Throws if the units that are not locked out cannot meet the rules, even at level 0. */
export function requireRulesInReach(call: string, landscape: Landscape): void {
  if (!landscape.rules || !landscape.locks.includes("out")) return;
  const requirements = new Requirements(landscape);
  const isOpen = (unit: number): boolean => landscape.locks[unit] !== "out";
  const unmet = requirements.unmet(0, isOpen);
  if (unmet.length === 0) return;
  const required = requirements.stated(0);
  const open = featureTotals(landscape, isOpen);
  const units = amountUnits(landscape);
  const culprits = unmet.map((feature) => {
    const needed = describeQuantity(required[feature]!, units[feature] ?? null);
    const share = formatAttainable(open[feature]!, requirements.totals[feature]!);
    return `${landscape.features[feature]} (${
      requirements.demand(feature, 0).rule
    } asks for ${needed}, and ` +
      `${formatNumber(open[feature]!)} can be had, or ${share})`;
  });
  throw new RangeError(
    `${call}: locked-out units put the rules out of reach for ${listOf(culprits, "and", 50)}. ` +
      "Unlock units, ease the rule, or give each such feature a fixed target that can be had.",
  );
}
