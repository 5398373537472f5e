/** How wrong the areas can be before the choice changes. */
import { TOLERANCE } from "../common/compare.ts";
import type { Curve } from "../curve/curve.ts";
import { type Slope, stepWidths } from "../curve/slopes.ts";
import type { Solver } from "../solver/highs.ts";
import { scaleFloor, scaleToReach } from "./box_programs.ts";
import { comparisonsOver, threatsTo } from "./conditions.ts";
import { DEFAULT_FLAT_SLOPE, type ModelOptions } from "./program.ts";

/**
 * The least e such that moving each area by up to e times itself, either way, can change the choice. It is 0 when
 * the choice rests on a tie, and is capped at 1.
 */
export function marginOf(
  solver: Solver,
  curve: Curve,
  slopes: readonly Slope[],
  options: ModelOptions,
  chosen: number | null,
): number {
  // A box this small has the tolerances of the curve itself.
  const probe = TOLERANCE;
  const radius = [curve.baseArea, ...slopes.map(({ area }) => area)].map((area) => area * probe);
  const flat = { value: options.flatSlope ?? DEFAULT_FLAT_SLOPE, weights: new Map() };
  const threats = threatsTo(comparisonsOver(slopes, radius, stepWidths(curve, options), flat), chosen)
    .map((threat) => ({ threat, floor: scaleFloor(threat) * probe }))
    .filter(({ floor }) => floor < 1)
    .sort((a, b) => a.floor - b.floor);
  let margin = 1;
  for (const { threat, floor } of threats) {
    if (floor >= margin) break;
    margin = Math.min(margin, scaleToReach(solver, threat) * probe);
  }
  return margin <= 2 * TOLERANCE ? 0 : margin;
}
