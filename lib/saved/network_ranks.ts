/** The ranks of units as fields of a saved network. */
import { isEssential, type UnitRank } from "../curve/ranks.ts";

/** JSON has no infinity, and GDAL takes a CSV column that holds one for text. */
function finite(cost: number | null): number | null {
  return cost === Infinity ? null : cost;
}

/** One unit's fields. An infinite replacement cost is left empty, and `essential` stands for it. */
export function rankFields(rank: UnitRank, target: number): Record<string, number | boolean | null> {
  return {
    essential: isEssential(rank, target),
    essential_from: rank.essentialFrom,
    levels_selected: rank.levelsSelected,
    replacement_cost: finite(rank.replacementCost),
    replacement_bound: finite(rank.replacementBound),
    replacement_proven: rank.proven,
  };
}
