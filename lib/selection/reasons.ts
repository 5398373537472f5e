/** What the reasons for a decision assert: why this level and not another, the curve's shape, and the other reading. */
import { atMost, extent, same } from "../common/compare.ts";
import { gapOf } from "../curve/amounts.ts";
import { type Curve, levelAt } from "../curve/curve.ts";
import { isStraight, rSquaredOf, shapeNameOf, turnsOf } from "../curve/shape.ts";
import { type Slope, slopesOf, totalAreaOf } from "../curve/slopes.ts";
import { type Decision, isBreakEven } from "./decision.ts";
import { flattestEligible } from "./obstacles.ts";
import { DEFAULT_FLAT_SLOPE, type ModelOptions } from "./program.ts";
import type { ReasonFinding } from "./reason_words.ts";
import { requirementsOf } from "./rule_findings.ts";

/** Past this many flatter levels, they share a sentence. */
const MOST_PASSED_OVER = 3;

/** The next best eligible level. */
export function runnerUpOf({ slopes, target, flatSlope }: Decision): Slope | undefined {
  if (target === null) return undefined;
  return flattestEligible(slopes.filter((row) => row.target !== target), flatSlope);
}

/** The findings of the reasons, in the order in which they are said. */
export function reasonFindings(decision: Decision): ReasonFinding[] {
  if (decision.obstacle === "nothing to choose") return [];
  const chosen = decision.slopes.find((row) => row.target === decision.target);
  const why = chosen ? whyChosen(decision, chosen) : whyNone(decision.slopes);
  return [...why, shapeFinding(decision), ...breakEvenReasons(decision)];
}

function targetsOf(rows: readonly Slope[]): number[] {
  return rows.map(({ target }) => target);
}

function isUnderMean({ slope, meanBelow }: Slope): boolean {
  return meanBelow !== null && !atMost(meanBelow, slope);
}

function whyChosen(decision: Decision, chosen: Slope): ReasonFinding[] {
  const { curve, slopes, obstacle } = decision;
  const level = slopes.indexOf(chosen);
  const eligible: ReasonFinding = {
    kind: "eligible",
    point: curve.points[level]!,
    from: slopes[level - 1]!.target,
    slope: chosen.slope,
    meanBelow: chosen.meanBelow!,
    meanAbove: chosen.meanAbove!,
  };
  return [
    eligible,
    ...obstacle === "straight curve" ? [] : firstStepFindings(decision),
    ...passedOver(decision, chosen),
    nextBest(decision, chosen),
  ];
}

function whyIneligible(row: Slope): ReasonFinding {
  const { target, slope, meanBelow, meanAbove } = row;
  if (meanBelow === null) return { kind: "flatter but first", target };
  if (meanAbove === null) return { kind: "flatter but last", target };
  if (isUnderMean(row)) return { kind: "flatter but under", target, slope, mean: meanBelow };
  return { kind: "flatter but over", target, slope, mean: meanAbove };
}

function passedOver({ slopes, flatSlope }: Decision, chosen: Slope): ReasonFinding[] {
  const flatter = slopes.filter((row) => !atMost(chosen.slope, row.slope));
  const underMean = flatter.filter(isUnderMean);
  const grouped = underMean.length > MOST_PASSED_OVER ? underMean : [];
  const equallyFlat = flatter.filter((row) => row.eligible);
  const findings = flatter.filter((row) => !row.eligible && !grouped.includes(row)).map(whyIneligible);
  if (grouped.length > 0) findings.push({ kind: "all flatter but under", targets: targetsOf(grouped) });
  if (equallyFlat.length > 0) {
    findings.push({ kind: "equally flat", targets: targetsOf(equallyFlat), flatSlope });
  }
  return findings;
}

function nextBest(decision: Decision, chosen: Slope): ReasonFinding {
  const next = runnerUpOf(decision);
  if (!next) return { kind: "no runner-up" };
  const { flatSlope } = decision;
  const ties = same(Math.max(chosen.slope, flatSlope), Math.max(next.slope, flatSlope));
  const kind = ties ? "runner-up ties" : "runner-up steeper";
  return { kind, target: next.target, slope: next.slope, chosenSlope: chosen.slope };
}

function whyNone(slopes: readonly Slope[]): ReasonFinding[] {
  const inner = slopes.slice(1, -1);
  const under = targetsOf(inner.filter(isUnderMean));
  const over = targetsOf(inner.filter((row) => !isUnderMean(row)));
  const findings: ReasonFinding[] = [{ kind: "none eligible" }];
  if (under.length > 0) findings.push({ kind: "under the mean", targets: under });
  if (over.length > 0) findings.push({ kind: "over the mean", targets: over });
  return findings;
}

function shapeFinding({ curve, slopes }: Decision): ReasonFinding {
  const shape = shapeNameOf(curve, slopes);
  if (shape === "straight") return { kind: "equal steps" };
  if (shape !== "nearly straight") return { kind: shape, ...turnsOf(slopes) };
  const [least, most] = extent(slopes.map(({ slope }) => slope));
  return { kind: "on a line", rSquared: rSquaredOf(curve), least, most };
}

function breakEvenReasons(decision: Decision): ReasonFinding[] {
  const { curve, breakEven, breakEvenReading, breakEvenTotal: total, knee } = decision;
  if (total === null) return [];
  const findings: ReasonFinding[] = [{ kind: "total", total }];
  if (isStraight(curve)) return findings;
  if (breakEven !== null && breakEvenReading!.obstacle !== "beyond the last level") {
    if (!isBreakEven(decision)) {
      findings.push({ kind: "break-even network", point: levelAt(curve, breakEven)! });
    }
    findings.push(costOfSteps(curve, breakEven, total));
  }
  return [...findings, knee!.lead > 0 ? { kind: "knee", ...knee! } : { kind: "no lead" }];
}

/** The slopes on each side of break-even. */
function costOfSteps(curve: Curve, target: number, totalArea: number): ReasonFinding {
  const level = curve.points.findIndex((point) => point.target === target);
  const [before, own, next] = slopesOf(curve, { totalArea }).slice(level - 1);
  const levels = [...curve.points.slice(level - 1, level + 2), curve.base, curve.full];
  return {
    kind: "cost of steps",
    from: before!.target,
    target,
    cost: own!.slope,
    nextCost: next!.slope,
    exact: levels.every((point) => gapOf(point) === 0),
  };
}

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
function firstStepFindings({ curve, settings, target }: Decision): ReasonFinding[] {
  const targets = targetsBarredByFirstStep(curve, settings, target!);
  if (targets.length === 0) return [];
  return [{ kind: "steep first step", point: curve.points[0]!, targets }, ...rareFindings(curve)];
}
