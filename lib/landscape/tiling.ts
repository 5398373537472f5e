/** Whether a landscape's curve is straight by arithmetic. */
import { sum } from "../common/compare.ts";
import type { Landscape } from "./landscape.ts";

/** The units' amounts may differ from a multiple of their costs by this share in all, as edges and slivers make them. */
const SLACK = 0.02;

function addUpToCost({ holdings, costs }: Landscape, counts: (feature: number) => boolean): boolean {
  const held = costs.map((_, unit) => {
    let total = 0;
    for (let entry = holdings.starts[unit]!; entry < holdings.starts[unit + 1]!; entry++) {
      if (counts(holdings.features[entry]!)) total += holdings.amounts[entry]!;
    }
    return total;
  });
  const all = sum(held);
  const rate = all / sum(costs);
  return all > 0 && sum(held.map((amount, unit) => Math.abs(amount - rate * costs[unit]!))) <= SLACK * all;
}

/** Whether cost is area, and the features, or those in km², cover the region evenly, as classes that tile it do. */
export function featuresTileRegion(landscape: Landscape): boolean {
  if (landscape.unit === "cost") return false;
  const names = new Set(landscape.featuresByArea);
  const isByArea = landscape.features.map((name) => names.has(name));
  return addUpToCost(landscape, () => true) || addUpToCost(landscape, (feature) => isByArea[feature]!);
}
