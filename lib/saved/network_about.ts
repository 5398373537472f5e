/** What a saved network says about itself, and about the rank of each unit. */
import { capitalised } from "../common/words.ts";
import type { Curve, Point } from "../curve/curve.ts";
import { isEssential, type UnitRank } from "../curve/ranks.ts";
import { scopeOfTarget } from "../landscape/landscape.ts";

/** One or two sentences. They begin with the label of data that are not observations, where a reader looks for it. */
export function descriptionOf({ title, origin, landscape }: Curve, { target }: Point): string {
  const label = origin ? `${capitalised(origin)} data, not observations. ` : "";
  const scope = scopeOfTarget(landscape);
  return `${label}Network for a target of ${target}%${scope}: ${title}`;
}

/** The network's figures, and what it was computed from. */
export function provenanceOf(
  { unit, origin, provenance }: Curve,
  { target, area, lowerBound, compact }: Point,
): object {
  return { target, area, lowerBound, ...compact, unit, origin, ...provenance };
}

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
