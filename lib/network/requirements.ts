/** What a target asks of each feature, and the check of a network against it. No solver is involved. */
import { atMost } from "../common/compare.ts";
import { ceilShare } from "../common/decimal.ts";
import { featureTotals, type Landscape } from "../landscape/landscape.ts";

/** Each feature's requirement: a share of its total, rounded up to whole cells for presences. */
export function requirements(landscape: Landscape, totals: Float64Array, target: number): Float64Array {
  return totals.map((total) => landscape.presence ? ceilShare(total, target) : total * target / 100);
}

/** The names of the features that fall short of a target in the units marked by `selected`. */
export function unmetFeatures(
  landscape: Landscape,
  totals: Float64Array,
  selected: Uint8Array,
  target: number,
): string[] {
  const required = requirements(landscape, totals, target);
  const held = featureTotals(landscape, (unit) => selected[unit] === 1);
  return landscape.features.filter((_, feature) => !atMost(required[feature]!, held[feature]!));
}
