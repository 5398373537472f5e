/** What one network holds of each feature. */
import { featureTotals, type Landscape, membership } from "../landscape/landscape.ts";
import { Requirements } from "../landscape/requirements.ts";

/** One feature in one network. Amounts are cells for records, and Marxan's amounts otherwise. */
export interface FeatureCoverage {
  /** The feature's name. */
  readonly feature: string;
  /** Its total over all planning units. */
  readonly total: number;
  /** What the target asks for. */
  readonly required: number;
  /** What the network holds. */
  readonly held: number;
  /** The cost of the selected units that cannot be dropped without this feature falling short. */
  readonly dependentArea: number;
  /** Whether there are any such units: the feature then drives the area. */
  readonly drivesArea: boolean;
}

/** One row for each feature, those on which most area depends first. */
export function coverageOf(
  landscape: Landscape,
  network: readonly number[],
  target: number,
): FeatureCoverage[] {
  const { holdings, locks, costs } = landscape;
  const selected = membership(landscape, network);
  const isSelected = (unit: number): boolean => selected[unit] === 1;
  const requirements = new Requirements(landscape);
  const { totals } = requirements;
  const required = requirements.stated(target);
  const lack = requirements.shortfalls(target, isSelected);
  const held = featureTotals(landscape, isSelected);
  const dependent = new Float64Array(totals.length);
  selected.forEach((taken, unit) => {
    if (!taken || locks[unit] === "in") return;
    for (let e = holdings.starts[unit]!; e < holdings.starts[unit + 1]!; e++) {
      const feature = holdings.features[e]!;
      if (lack[feature]! + requirements.onGrid(holdings.amounts[e]!, feature) > 0) {
        dependent[feature]! += costs[unit]!;
      }
    }
  });
  return landscape.features.map((feature, i) => ({
    feature,
    total: totals[i]!,
    required: required[i]!,
    held: held[i]!,
    dependentArea: dependent[i]!,
    drivesArea: dependent[i]! > 0,
  })).sort((a, b) => b.dependentArea - a.dependentArea);
}
