/** The ranks of units as fields of a saved network. */
import { isEssential, type UnitRank } from "../curve/ranks.ts";

/** One unit's fields. JSON has no infinity and writes `null` for it, so `essential` is there to tell. */
export function rankFields(rank: UnitRank, target: number): Record<string, number | boolean | null> {
  return {
    essential: isEssential(rank, target),
    essential_from: rank.essentialFrom,
    levels_selected: rank.levelsSelected,
    replacement_cost: rank.replacementCost,
    replacement_bound: rank.replacementBound,
    replacement_proven: rank.proven,
  };
}
