/** A gap analysis: what is asked of each feature, what reserves already hold, and what one network does. */
import { exactAmountsOf } from "../../landscape/exact_amounts.ts";
import { amountUnits, featureTotals, type Landscape, membership } from "../../landscape/landscape.ts";
import { Requirements } from "../../landscape/requirements.ts";
import type { TargetRule } from "../../landscape/rules.ts";

/** One feature in one network. Amounts are in the feature's own unit. */
export interface FeatureCoverage {
  /** The feature's name. */
  readonly feature: string;
  /** Its total over all planning units. */
  readonly total: number;
  /** What its own target asks for. */
  readonly required: number;
  /** What the network holds. */
  readonly held: number;
  /** The cost of the selected units that cannot be dropped without this feature falling short. */
  readonly dependentArea: number;
  /** Whether there are any such units: the feature then drives the area. */
  readonly drivesArea: boolean;
  /** Its own target, as a percentage of its total, before presences are rounded up. */
  readonly ownTarget: number;
  /** What set that: the swept level, or a rule. */
  readonly rule: TargetRule;
  /** What the locked-in units already hold. */
  readonly lockedIn: number;
  /** What they leave of the requirement, for other units to supply. */
  readonly gap: number;
  /** The unit of its amounts: "cells", "planning units" or "km²", or `null` where only its file says. */
  readonly amountUnit: string | null;
}

/** One row for each feature, those on which most area depends first. */
export function coverageOf(
  landscape: Landscape,
  network: readonly number[],
  target: number,
): FeatureCoverage[] {
  const { locks, costs } = landscape;
  const holdings = exactAmountsOf(landscape);
  const selected = membership(landscape, network);
  const isSelected = (unit: number): boolean => selected[unit] === 1;
  const requirements = new Requirements(landscape);
  const { totals } = requirements;
  const required = requirements.stated(target);
  const lack = requirements.shortfalls(target, isSelected);
  const held = featureTotals(landscape, isSelected);
  const isLockedIn = (unit: number): boolean => locks[unit] === "in";
  const lockedIn = featureTotals(landscape, isLockedIn);
  const lackInReserves = requirements.shortfalls(target, isLockedIn);
  const units = amountUnits(landscape);
  const ownTargetOf = (feature: number): Pick<FeatureCoverage, "ownTarget" | "rule"> => {
    const { amount, rule } = requirements.demand(feature, target);
    const stated = rule === "fixed" ? landscape.rules!.fixed![feature]! : target;
    return {
      ownTarget: rule === "level" || rule === "fixed" ? stated : 100 * amount / totals[feature]!,
      rule,
    };
  };
  const dependent = new Float64Array(totals.length);
  const drives = new Uint8Array(totals.length);
  selected.forEach((taken, unit) => {
    if (!taken || isLockedIn(unit)) return;
    for (let e = holdings.starts[unit]!; e < holdings.starts[unit + 1]!; e++) {
      const feature = holdings.features[e]!;
      if (lack[feature]! + holdings.amounts[e]! > 0) {
        dependent[feature]! += costs[unit]!;
        drives[feature] = 1;
      }
    }
  });
  return landscape.features.map((feature, i) => ({
    feature,
    total: totals[i]!,
    required: required[i]!,
    held: held[i]!,
    dependentArea: dependent[i]!,
    drivesArea: drives[i] === 1,
    ...ownTargetOf(i),
    lockedIn: lockedIn[i]!,
    gap: lackInReserves[i]! > 0 ? required[i]! - lockedIn[i]! : 0,
    amountUnit: units[i]!,
  })).sort((a, b) => b.dependentArea - a.dependentArea || Number(b.drivesArea) - Number(a.drivesArea));
}
