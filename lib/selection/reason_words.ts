/** The sentences that give the reasons for a decision. */
import { same } from "../common/compare.ts";
import type { FindingOf, Sentences } from "../common/findings.ts";
import { formatApart, formatRSquared } from "../common/rounding.ts";
import {
  capitalised,
  countOf,
  formatFixed,
  formatNumber,
  formatPercent,
  isTiny,
  listTargets,
} from "../common/words.ts";
import { describeAmount, describeArea, formatLead, gapOf } from "../curve/amounts.ts";
import type { Point } from "../curve/curve.ts";
import type { Knee } from "../curve/knee.ts";
import type { Turns } from "../curve/shape.ts";
import { slopeUnit } from "../curve/slopes.ts";
import { isPresenceGrid } from "../landscape/landscape.ts";
import type { Decision } from "./decision.ts";
import {
  type AtPoint,
  type AtTarget,
  type AtTargets,
  describeLevels,
  formatSlopes,
  oneMorePercent,
  readingName,
  totalName,
} from "./terms.ts";

type Eligible = { point: Point; from: number; slope: number; meanBelow: number; meanAbove: number };
type AgainstMean = AtTarget & { slope: number; mean: number };
type AgainstChosen = AtTarget & { slope: number; chosenSlope: number };
type LineFit = { rSquared: number; least: number; most: number };
type RareFeatures = AtTarget & { rare: number; all: number };
type Steps = AtTarget & { from: number; cost: number; nextCost: number; exact: boolean };

export const REASONS = {
  "eligible": ({ point, from, slope, meanBelow, meanAbove }: Eligible, decision: Decision): string => {
    const [own, below, above] = formatSlopes(decision, point.target, [slope, meanBelow, meanAbove]);
    return `${capitalised(readingName(decision))} gives ${point.target}%, whose network takes ` +
      `${describeArea(point, decision.curve)}. From ${from}% to ${point.target}% the slope is ` +
      `${withSlopeUnit(own!, decision)}, which lies between the mean slope at lower targets (${below}) and ` +
      `at higher targets (${above}), so the level is eligible.`;
  },
  "steep first step": ({ point, targets }: AtTargets & AtPoint, { curve }: Decision): string => {
    const amount = describeAmount(point.area, curve.unit, gapOf(point));
    return `A steep first step decides this: even ${point.target}% takes ${amount}. If that step were no steeper ` +
      `than the second, ${describeLevels(curve, targets)} would be eligible, and flatter.`;
  },
  "rare features": ({ target, rare, all }: RareFeatures, { curve }: Decision): string => {
    const [features, unit] = isPresenceGrid(curve.landscape!) ? ["species", "cell"] : ["features", "unit"];
    return `For ${formatFixed(rare, 0)} of the ${formatFixed(all, 0)} ${features}, one ${unit} is more ` +
      `than ${target}% of the range, and the first step must add that whole ${unit}.`;
  },

  "flatter but first": ({ target }: AtTarget): string =>
    `${target}% is flatter, but the first level is never eligible.`,
  "flatter but last": ({ target }: AtTarget): string =>
    `${target}% is flatter, but the last level is never eligible.`,
  "flatter but under": ({ target, slope, mean }: AgainstMean, decision: Decision): string => {
    const [own, other] = formatSlopes(decision, target, [slope, mean]);
    return `${target}% is flatter, but its slope, ${own}, is under the mean at lower targets, ${other}.`;
  },
  "flatter but over": ({ target, slope, mean }: AgainstMean, decision: Decision): string => {
    const [own, other] = formatSlopes(decision, target, [slope, mean]);
    return `${target}% is flatter, but its slope, ${own}, is over the mean at higher targets, ${other}.`;
  },
  "all flatter but under": ({ targets }: AtTargets): string =>
    `${areFlatter(targets)}, but each is under the mean slope at lower targets, and so not eligible.`,
  "equally flat": ({ targets, flatSlope }: AtTargets & { flatSlope: number }): string =>
    `${areFlatter(targets)}, but slopes up to ${flatSlope} count as equally flat, ` +
    "and the highest target wins.",

  "no runner-up": (): string => "No other level is eligible.",
  "runner-up ties": ({ target, slope, chosenSlope }: AgainstChosen, decision: Decision): string => {
    const [other] = formatSlopes(decision, decision.target!, [slope, chosenSlope]);
    return `The runner-up, ${target}%, ties with a slope of ${other}, and ties go to the higher target.`;
  },
  "runner-up steeper": ({ target, slope, chosenSlope }: AgainstChosen, decision: Decision): string => {
    const [other, own] = formatSlopes(decision, decision.target!, [slope, chosenSlope]);
    return `The runner-up is ${target}%: eligible too, but steeper (${other} against ${own}).`;
  },

  "none eligible": (): string =>
    "No level has a slope that is at least the mean slope at lower targets, and at most the mean at higher targets.",
  "under the mean": ({ targets }: AtTargets): string =>
    `At ${listTargets(targets)} the slope is under the mean at lower targets.`,
  "over the mean": ({ targets }: AtTargets): string =>
    `At ${listTargets(targets)} the slope is over the mean at higher targets.`,

  "equal steps": (): string => "Every step has the same slope.",
  "on a line": ({ rSquared, least, most }: LineFit, decision: Decision): string => {
    const [low, high] = formatApart([least, most], 3);
    return `A line fits the curve with an R² of ${formatRSquared(rSquared)}, ` +
      `and its slopes run from ${low} to ${withSlopeUnit(high!, decision)}.`;
  },
  "convex": (_: Turns): string =>
    "The curve is convex: its slope never falls, so every level but the first and the last is eligible.",
  "concave": (_: Turns): string => "The curve is concave: its slope never rises. The model does not suit it.",
  "piecewise convex": (turns: Turns): string => `The curve is piecewise convex: ${describeTurns(turns)}.`,
  "convex after its first step": (_: Turns): string =>
    "The curve is convex after its first step: its slope falls once, and then never again.",
  "convex but for ripples": (turns: Turns): string =>
    `The curve is convex but for its start and some ripples: ${describeTurns(turns)}, ` +
    "but no later stretch is markedly steeper than a step that follows it.",
  "irregular": (turns: Turns): string =>
    `The curve is irregular: ${describeTurns(turns)}. ` +
    "The model is meant for piecewise convex curves, so treat the answer with care.",

  "total": ({ total }: { total: number }, decision: Decision): string =>
    `Break-even is the same program's answer with slopes in shares of ${totalName(decision)}: ` +
    `${describeAmount(total, decision.curve.unit, gapOf(decision.curve.full) + gapOf(decision.curve.base))}.`,
  "break-even network": ({ point }: AtPoint, { curve }: Decision): string =>
    `The network for ${point.target}% takes ${describeArea(point, curve)}.`,
  "cost of steps": ({ from, target, cost, nextCost, exact }: Steps, { curve }: Decision): string =>
    `From ${from}% to ${target}%, ${oneMorePercent(curve)} costs on average ${describeCost(cost, exact)} ` +
    `of that total. On the next step it costs ${describeCost(nextCost, exact)}.`,
  "knee": ({ target, lead, nearTargets }: Knee, { curve }: Decision): string => {
    const levels = describeLevels(curve, nearTargets);
    const near = nearTargets.length > 1
      ? `It is within one percentage point of that at ${levels}, where the curve bends.`
      : "No other level comes within one percentage point of that.";
    return `The target is furthest above the share of that total which its network adds at ${target}%, by ` +
      `${formatLead(lead, curve)}. ${near}`;
  },
  "no lead": (): string => "No target is above the share of that total which its network adds.",
} satisfies Sentences<Decision>;

/** One thing that the reasons assert. */
export type ReasonFinding = FindingOf<typeof REASONS>;

function withSlopeUnit(slope: string, { curve, totalArea }: Decision): string {
  if (totalArea !== null) return slope;
  return curve.unit === "cost"
    ? `a cost of ${slope} per percentage point`
    : `${slope} ${slopeUnit(curve, null)}`;
}

function areFlatter(targets: readonly number[]): string {
  return `${listTargets(targets)} ${targets.length === 1 ? "is" : "are"} flatter`;
}

function describeTurns({ rises, falls }: Turns): string {
  return `its slope rises at ${countOf(rises, "level")} and falls at ${falls}`;
}

/** "0.92%", "about 0.92%", "under 0.01%". */
function describeCost(cost: number, exact: boolean): string {
  const text = formatPercent(cost, formatCost);
  if (exact) return text;
  return isTiny(cost) ? `perhaps ${text}` : `about ${text}`;
}

/** A slope in shares to two decimals, or to as many as tell it from 1. */
function formatCost(cost: number): string {
  if (Math.abs(cost) < 0.01) return formatNumber(cost);
  let places = 2;
  while (!same(cost, 1) && Number(cost.toFixed(places)) === 1) places++;
  return formatFixed(cost, places);
}
