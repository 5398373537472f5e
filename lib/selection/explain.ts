/** A decision in plain words. */
import { atMost, same } from "../common/compare.ts";
import { digitsToTellApart, formatNumber, formatShare, listOf, listTargets } from "../common/words.ts";
import type { Shape } from "../curve/shape.ts";
import { type Slope, slopeUnit } from "../curve/slopes.ts";
import type { Choice, Decision } from "./choice.ts";

const SHAPES: Record<Shape, string> = {
  "straight":
    "The curve is a straight line. Every inner level ties, so it does not single out a target, and the " +
    "model does not suit it.",
  "convex":
    "The curve is convex: its slope never falls. Every inner level is eligible and the flattest comes " +
    "first, so it does not single out a target, and the model does not suit it.",
  "concave": "The curve is concave: its slope never rises. The model does not suit it.",
  "nearly straight": "The curve is nearly straight: a line fits it with an R² of 0.998 or more. Small " +
    "differences decide, so it hardly singles out a target, and the model suits it poorly.",
  "piecewise convex":
    "The curve is piecewise convex: its slope mostly rises, and falls back in places. That is " +
    "the shape that the model is meant for.",
  "irregular": "The curve is irregular: its slope falls more often than it rises. The model is meant for " +
    "piecewise convex curves, so treat the answer with care.",
};

/** The words that go with a decision. */
export function explain(decision: Decision): Omit<Choice, keyof Decision> {
  const { slopes, target, flatSlope, curve } = decision;
  const chosen = slopes.find((row) => row.target === target);
  const steepness = (row: Slope): number => Math.max(row.slope, flatSlope);
  const others = slopes.filter((row) => row.eligible && row !== chosen);
  const least = Math.min(...others.map(steepness));
  const runnerUp = others.findLast((row) => atMost(steepness(row), least));
  const reasons = chosen
    ? [whyChosen(decision, chosen), ...passedOver(slopes, chosen), nextBest(chosen, runnerUp, flatSlope)]
    : whyNone(slopes);
  return {
    verdict: verdictOf(decision),
    runnerUp: runnerUp?.target ?? null,
    reasons: [...reasons, SHAPES[decision.shape]],
    notes: [
      trustOf(decision),
      ...chosen ? flatNote(decision, chosen) : [],
      ...decision.shape === "straight" || decision.shape === "convex"
        ? [`Warning: a ${decision.shape} curve does not single out a target. Choose one on other grounds.`]
        : [],
      ...curve.notes,
    ],
  };
}

function verdictOf({ target, certain, curve, contenders, couldBeNone, shape }: Decision): string {
  const data = [curve.partial && "a partial curve", curve.origin && `${curve.origin} data`].filter(Boolean);
  const answer = target === null ? "No target is eligible" : `Chosen target: ${target}%`;
  const outcomes = [...contenders.map((contender) => `${contender}%`), ...couldBeNone ? ["no target"] : []];
  const trust = certain
    ? (target === null ? ", and that is certain" : ", certain")
    : outcomes.length > 1
    ? `, not certain: it could be ${listOf(outcomes, "or")}`
    : "";
  const scope = trust && " Certainty concerns solver error only, not gaps in the survey.";
  const singles = shape === "nearly straight"
    ? "hardly singles"
    : shape === "straight" || shape === "convex"
    ? "does not single"
    : "";
  const caveat = singles && target !== null ? ` The curve is ${shape}, so it ${singles} out a target.` : "";
  return `${answer}${trust}${data.length > 0 ? ` (from ${data.join(" and ")})` : ""}.${caveat}${scope}`;
}

/** Two different values, printed with enough digits to look different. */
function pair(a: number, b: number): [string, string] {
  const extra = same(a, b) ? 0 : digitsToTellApart(a, b);
  return [formatNumber(a, extra), formatNumber(b, extra)];
}

function whyChosen({ curve, totalArea, slopes }: Decision, row: Slope): string {
  const from = slopes[slopes.indexOf(row) - 1]!.target, unit = slopeUnit(curve, totalArea);
  const amount = curve.unit === "cost"
    ? `costs ${formatNumber(row.area)}`
    : `takes ${formatNumber(row.area)} ${curve.unit}`;
  return `The network for ${row.target}% ${amount}. From ${from}% to ${row.target}% the slope is ` +
    `${`${formatNumber(row.slope)} ${unit}`.trim()}, which lies between the mean slope at lower targets ` +
    `(${formatNumber(row.meanBelow!)}) and at higher targets (${
      formatNumber(row.meanAbove!)
    }), so the level is eligible.`;
}

function whyIneligible({ slope, meanBelow, meanAbove }: Slope): string {
  if (meanBelow === null) return "the first level is never eligible";
  if (meanAbove === null) return "the last level is never eligible";
  const under = !atMost(meanBelow, slope), [own, mean] = pair(slope, under ? meanBelow : meanAbove);
  return `its slope, ${own}, is ${
    under ? "under the mean at lower" : "over the mean at higher"
  } targets, ${mean}`;
}

function passedOver(slopes: readonly Slope[], chosen: Slope): string[] {
  return slopes.filter((row) => !atMost(chosen.slope, row.slope)).map((row) =>
    `${row.target}% is flatter, but ${
      row.eligible ? "both count as flat, and the higher target wins" : whyIneligible(row)
    }.`
  );
}

function nextBest(chosen: Slope, next: Slope | undefined, flatSlope: number): string {
  if (!next) return "No other level is eligible.";
  const [own, other] = pair(chosen.slope, next.slope);
  return same(Math.max(chosen.slope, flatSlope), Math.max(next.slope, flatSlope))
    ? `The runner-up, ${next.target}%, ties with a slope of ${other}, and ties go to the higher target.`
    : `The runner-up is ${next.target}%: eligible too, but steeper (${other} against ${own}).`;
}

function whyNone(slopes: readonly Slope[]): string[] {
  const inner = slopes.slice(1, -1), under = inner.filter((row) => !atMost(row.meanBelow!, row.slope));
  const line = (rows: readonly Slope[], fault: string): string[] =>
    rows.length === 0
      ? []
      : [`At ${listTargets(rows.map((row) => row.target))} the slope is ${fault} targets.`];
  return [
    "No level has a slope between the mean slope at lower targets and the mean at higher targets.",
    ...line(under, "under the mean at lower"),
    ...line(inner.filter((row) => !under.includes(row)), "over the mean at higher"),
  ];
}

function flatNote({ slopes, flatSlope, totalArea }: Decision, chosen: Slope): string[] {
  const eligible = slopes.filter((row) => row.eligible),
    least = Math.min(...eligible.map((row) => row.slope));
  if (atMost(chosen.slope, least)) return [];
  const flattest = eligible.findLast((row) => atMost(row.slope, least))!;
  return [
    `flatSlope decided this choice: slopes up to ${flatSlope} count as equally flat, and the highest such target ` +
    `wins. The answer therefore depends on ${totalArea ? "totalArea" : "the unit of area"}. ` +
    `The flattest eligible level is ${flattest.target}%.`,
  ];
}

function trustOf({ curve, certain, margin, decisiveTargets }: Decision): string {
  if (curve.partial) {
    return "Warning: the curve is partial, so the choice is not certain. The missing levels could change it.";
  }
  if (certain) {
    return "Every curve between the proven lower bounds and the areas gives this answer, so solver error cannot change it.";
  }
  if (margin === null) {
    const closer = curve.landscape ? "findTarget, or more rounds of it," : "Solving more closely";
    return `The gaps between the areas and their lower bounds at ${listTargets(decisiveTargets)} leave the ` +
      `answer open. ${closer} may settle it.`;
  }
  const size = margin === 0
    ? "The choice rests on a tie: the slightest error in the areas could change it."
    : margin === 1
    ? "No error under 100% in the areas would change the choice."
    : `The margin is ${
      formatShare(margin, Math.floor)
    }: errors in the areas smaller than that cannot change the choice.`;
  const caveat = curve.origin === "reconstructed"
    ? " That is a property of the reconstruction, not of the data."
    : "";
  return `The curve has no lower bounds, so certainty cannot be judged. ${size}${caveat}`;
}
