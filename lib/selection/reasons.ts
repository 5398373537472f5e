/** The reasons for a decision, in plain words. */
import { atMost, same } from "../common/compare.ts";
import { formatApart } from "../common/rounding.ts";
import { listTargets } from "../common/words.ts";
import { describeAmount, describeArea, slopeDigits } from "../curve/amounts.ts";
import { isStraight, type Shape } from "../curve/shape.ts";
import { type Slope, slopeUnit, unlockedArea } from "../curve/slopes.ts";
import { hasLocks } from "../landscape/landscape.ts";
import { type Decision, isBreakEven } from "./decision.ts";
import { firstStepReasons } from "./first_step.ts";

/** Past this many flatter levels, they share a sentence. */
const MOST_PASSED_OVER = 3;

const SHAPES: Record<Shape, string> = {
  "straight": "The curve is a straight line.",
  "nearly straight": "The curve is nearly straight: a line fits it with an R² of 0.998 or more.",
  "convex":
    "The curve is convex: its slope never falls, so every level but the first and the last is eligible.",
  "concave": "The curve is concave: its slope never rises. The model does not suit it.",
  "piecewise convex": "The curve is piecewise convex: its slope mostly rises, and falls back in places.",
  "irregular": "The curve is irregular: its slope falls more often than it rises. The model is meant for " +
    "piecewise convex curves, so treat the answer with care.",
};

const ON_A_LINE =
  "Every point of the target costs about the same, so choose it on other grounds, such as the budget.";

/** The next best eligible level. */
export function runnerUpOf({ slopes, target, flatSlope }: Decision): Slope | undefined {
  const steepness = (row: Slope): number => Math.max(row.slope, flatSlope);
  const others = slopes.filter((row) => row.eligible && row.target !== target);
  const least = Math.min(...others.map(steepness));
  return others.findLast((row) => atMost(steepness(row), least));
}

/** Why this target and not another, the curve's shape, and the other reading. */
export function reasonsFor(decision: Decision): string[] {
  const { slopes, target, curve, shape, obstacle } = decision;
  const chosen = slopes.find((row) => row.target === target);
  const why = !chosen ? whyNone(slopes) : [
    whyChosen(decision, chosen),
    ...isStraight(slopes) ? [] : firstStepReasons(curve, slopes, chosen),
    ...passedOver(decision, chosen),
    nextBest(decision, chosen),
  ];
  // The verdict has already named a straight curve.
  const onShape = obstacle === "straight curve" ? ON_A_LINE : SHAPES[shape];
  return [...why, onShape, ...otherReading(decision)];
}

/** Slopes that are compared with a level's own, to the digits that its bounds leave known. */
export function formatSlopes(decision: Decision, row: Slope, values: readonly number[]): string[] {
  const { curve, slopes, totalArea } = decision;
  const digits = slopeDigits(curve, { totalArea: totalArea ?? undefined }, slopes.indexOf(row), row.slope);
  return formatApart(values, digits);
}

function describeSlope({ curve, totalArea }: Decision, slope: string): string {
  if (totalArea !== null) return slope;
  return curve.unit === "cost"
    ? `a cost of ${slope} per percentage point`
    : `${slope} ${slopeUnit(curve, null)}`;
}

function whyChosen(decision: Decision, row: Slope): string {
  const { curve, slopes } = decision;
  const level = slopes.indexOf(row);
  const [slope, below, above] = formatSlopes(decision, row, [row.slope, row.meanBelow!, row.meanAbove!]);
  return `The network for ${row.target}% takes ${describeArea(curve.points[level]!, curve)}. ` +
    `From ${slopes[level - 1]!.target}% to ${row.target}% the slope is ${
      describeSlope(decision, slope!)
    }, which lies ` +
    `between the mean slope at lower targets (${below}) and at higher targets (${above}), so the level is eligible.`;
}

function isUnderMean({ slope, meanBelow }: Slope): boolean {
  return meanBelow !== null && !atMost(meanBelow, slope);
}

function whyIneligible(decision: Decision, row: Slope): string {
  if (row.meanBelow === null) return "the first level is never eligible";
  if (row.meanAbove === null) return "the last level is never eligible";
  const under = isUnderMean(row);
  const [own, mean] = formatSlopes(decision, row, [row.slope, under ? row.meanBelow : row.meanAbove]);
  return `its slope, ${own}, is ${
    under ? "under the mean at lower" : "over the mean at higher"
  } targets, ${mean}`;
}

function areFlatter(rows: readonly Slope[]): string {
  return `${listTargets(rows.map((row) => row.target))} ${rows.length === 1 ? "is" : "are"} flatter`;
}

function passedOver(decision: Decision, chosen: Slope): string[] {
  const flatter = decision.slopes.filter((row) => !atMost(chosen.slope, row.slope));
  const tied = flatter.filter((row) => row.eligible);
  const underMean = flatter.filter(isUnderMean);
  const grouped = underMean.length > MOST_PASSED_OVER ? underMean : [];
  const reasons = flatter.filter((row) => !row.eligible && !grouped.includes(row))
    .map((row) => `${areFlatter([row])}, but ${whyIneligible(decision, row)}.`);
  if (grouped.length > 0) {
    reasons.push(
      `${areFlatter(grouped)}, but each is under the mean slope at lower targets, and so not eligible.`,
    );
  }
  if (tied.length === 0) return reasons;
  return [
    ...reasons,
    `${
      areFlatter(tied)
    }, but slopes up to ${decision.flatSlope} count as equally flat, and the highest target wins.`,
  ];
}

function nextBest(decision: Decision, chosen: Slope): string {
  const next = runnerUpOf(decision);
  if (!next) return "No other level is eligible.";
  const { flatSlope } = decision;
  const [own, other] = formatSlopes(decision, chosen, [chosen.slope, next.slope]);
  return same(Math.max(chosen.slope, flatSlope), Math.max(next.slope, flatSlope))
    ? `The runner-up, ${next.target}%, ties with a slope of ${other}, and ties go to the higher target.`
    : `The runner-up is ${next.target}%: eligible too, but steeper (${other} against ${own}).`;
}

function whyNone(slopes: readonly Slope[]): string[] {
  const inner = slopes.slice(1, -1);
  const line = (rows: readonly Slope[], fault: string): string[] =>
    rows.length === 0
      ? []
      : [`At ${listTargets(rows.map((row) => row.target))} the slope is ${fault} targets.`];
  return [
    "No level has a slope between the mean slope at lower targets and the mean at higher targets.",
    ...line(inner.filter(isUnderMean), "under the mean at lower"),
    ...line(inner.filter((row) => !isUnderMean(row)), "over the mean at higher"),
  ];
}

/** What the shares are shares of. */
function describeTotal({ curve, breakEvenTotal }: Decision): string {
  const amount = describeAmount(breakEvenTotal!, curve.unit);
  if (breakEvenTotal !== unlockedArea(curve)) return `the total that was given, ${amount}`;
  const locked = hasLocks(curve.landscape);
  return `${locked ? "the units that are neither locked in nor out" : "all the planning units"}, ${amount}`;
}

function otherReading(decision: Decision): string[] {
  const { curve, totalArea, breakEven, breakEvenTotal, asPrinted, singledOut } = decision;
  if (breakEvenTotal === null) {
    const advice =
      `Give totalArea, the size of the whole region in ${curve.unit}, to read the curve in shares of it ` +
      "and find the break-even target.";
    return singledOut ? [] : [advice];
  }
  const point = curve.points.find(({ target }) => target === breakEven);
  const network = point && !isBreakEven(decision)
    ? ` The network for ${breakEven}% takes ${describeArea(point, curve)}.`
    : "";
  if (totalArea === null) {
    return [
      `Break-even is the same program's answer with slopes in shares of ${
        describeTotal(decision)
      }.${network}`,
    ];
  }
  const printed = asPrinted === null ? "no target" : `${asPrinted}%`;
  return [
    `Slopes are in shares of ${describeTotal(decision)}.${network}`,
    `As printed, with slopes in ${slopeUnit(curve, null)}, the program gives ${printed}.`,
  ];
}
