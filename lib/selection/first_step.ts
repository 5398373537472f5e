/** Finds whether the choice is an effect of a steep first step. */
import { atMost } from "../common/compare.ts";
import type { Curve } from "../curve/curve.ts";
import { slopesOf, totalAreaOf } from "../curve/slopes.ts";
import type { Decision } from "./decision.ts";
import { DEFAULT_FLAT_SLOPE, type ModelOptions } from "./program.ts";
import type { ReasonFinding } from "./reason_words.ts";
import { requirementsOf } from "./rule_findings.ts";

/** A first step is called steep only if it is this many times the second, so that a ripple is not. */
const STEEP = 1.1;

/**
 * If the first step is the steepest up to the chosen level: the levels that would beat that one, were the first step
 * as flat as the second.
 */
export function targetsBarredByFirstStep(curve: Curve, options: ModelOptions, chosen: number): number[] {
  const { flatSlope = DEFAULT_FLAT_SLOPE } = options;
  const inShares = { totalArea: totalAreaOf(curve, options) ?? undefined };
  const upToChosen = slopesOf(curve, inShares).filter(({ target }) => target <= chosen);
  const [steep, ...later] = upToChosen.map(({ slope }) => slope);
  if (steep! < STEEP * later[0]! || later.some((slope) => atMost(steep!, slope))) return [];
  const [first, second] = curve.points;
  const perPoint = (second!.area - first!.area) / (second!.target - first!.target);
  const eased = { ...curve, baseArea: first!.area - perPoint * first!.target };
  return slopesOf(eased, inShares)
    .filter(({ eligible, slope }) => eligible && !atMost(later.at(-1)!, Math.max(slope, flatSlope)))
    .map(({ target }) => target);
}

/** The features that need a unit at the first level, although one unit is more than that level asks. */
function rareFindings({ landscape, points }: Curve): ReasonFinding[] {
  // Under rules, level 0 may have bought those units already.
  if (!landscape?.presence || landscape.rules) return [];
  const { target } = points[0]!;
  const requirements = requirementsOf(landscape);
  const rare = requirements.unmet(target, (unit) => landscape.locks[unit] === "in")
    .filter((feature) => !atMost(100, requirements.totals[feature]! * target));
  return rare.length === 0
    ? []
    : [{ kind: "rare features", target, rare: rare.length, all: landscape.featureCount }];
}

/** Findings if the first step bars a flatter level than the chosen one; otherwise none. */
export function firstStepFindings({ curve, settings, target }: Decision): ReasonFinding[] {
  const targets = targetsBarredByFirstStep(curve, settings, target!);
  if (targets.length === 0) return [];
  return [{ kind: "steep first step", point: curve.points[0]!, targets }, ...rareFindings(curve)];
}
