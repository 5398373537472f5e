/** Finds whether the choice is an effect of a steep first step. */
import { atMost } from "../common/compare.ts";
import type { Curve } from "../curve/curve.ts";
import { slopesOf } from "../curve/slopes.ts";
import { Requirements } from "../landscape/requirements.ts";
import type { Decision } from "./decision.ts";
import type { ReasonFinding } from "./reason_words.ts";

/** A first step is called steep only if it is this many times the second, so that a ripple is not. */
const STEEP = 1.1;

/** The levels that would beat the chosen one if the first step were as flat as the second. */
function barredTargets({ curve, slopes, flatSlope, totalArea }: Decision, level: number): number[] {
  const [first, second] = curve.points;
  const perPoint = (second!.area - first!.area) / (second!.target - first!.target);
  const eased = { ...curve, baseArea: first!.area - perPoint * first!.target };
  return slopesOf(eased, { totalArea: totalArea ?? undefined })
    .filter(({ eligible, slope }) => eligible && !atMost(slopes[level]!.slope, Math.max(slope, flatSlope)))
    .map(({ target }) => target);
}

/** The features that need a unit at the first level, although one unit is more than that level asks. */
function rareFindings({ landscape, points }: Curve): ReasonFinding[] {
  // Under rules, level 0 may have bought those units already.
  if (!landscape?.presence || landscape.rules) return [];
  const { target } = points[0]!;
  const requirements = new Requirements(landscape);
  const rare = requirements.unmet(target, (unit) => landscape.locks[unit] === "in")
    .filter((feature) => !atMost(100, requirements.totals[feature]! * target));
  return rare.length === 0
    ? []
    : [{ kind: "rare features", target, rare: rare.length, all: landscape.featureCount }];
}

/** Findings if the first step is the steepest up to the chosen level, and bars a flatter one; otherwise none. */
export function firstStepFindings(decision: Decision, level: number): ReasonFinding[] {
  const { curve, slopes } = decision;
  const [first, ...later] = slopes.slice(0, level + 1).map(({ slope }) => slope);
  if (first! < STEEP * later[0]! || later.some((slope) => atMost(first!, slope))) return [];
  const targets = barredTargets(decision, level);
  if (targets.length === 0) return [];
  return [{ kind: "steep first step", point: curve.points[0]!, targets }, ...rareFindings(curve)];
}
