/** The names and phrases that sentences about a decision share. */
import { distinctRising } from "../common/compare.ts";
import { formatApart } from "../common/rounding.ts";
import { listOf } from "../common/words.ts";
import { quantityOf, slopeDigits } from "../curve/amounts.ts";
import type { Curve, Point } from "../curve/curve.ts";
import { runsOf } from "../curve/knee.ts";
import { isPresenceGrid } from "../landscape/landscape.ts";
import type { Decision } from "./decision.ts";

/** A target, or `null` for none. */
export type TargetOrNone = number | null;

/** Facts that many findings state. */
export type AtTarget = { target: number };
export type AtTargets = { targets: readonly number[] };
export type AtPoint = { point: Point };
export type LastTarget = { last: number };

/** "60%", or "none". */
export function nameOf(target: TargetOrNone): string {
  return target === null ? "none" : `${target}%`;
}

/** Past this many, targets are counted. */
const MOST_LISTED = 3;

/** "15% or 20%", "any of 9 levels from 10% to 60%", "20% or no target". */
export function describeOutcomes(outcomes: readonly TargetOrNone[], none = "no target"): string {
  const targets = distinctRising(outcomes.filter((outcome) => outcome !== null));
  const names = targets.length > MOST_LISTED
    ? [`any of ${targets.length} levels from ${targets[0]}% to ${targets.at(-1)}%`]
    : targets.map((target) => `${target}%`);
  return listOf(outcomes.includes(null) ? [...names, none] : names, "or");
}

/** Some of a curve's levels, with neighbours joined: "25% and 60% to 75%". */
export function describeLevels(curve: Curve, targets: readonly number[]): string {
  const names = runsOf(curve, targets).flatMap((run) =>
    run.length > 2 ? [`${run[0]}% to ${run.at(-1)}%`] : run.map((target) => `${target}%`)
  );
  return listOf(names);
}

/** What break-even is in shares of. */
export function totalName({ curve, settings }: Decision): string {
  const quantity = quantityOf(curve);
  return typeof settings.totalArea === "number"
    ? `the total ${quantity} that was given`
    : `all the ${quantity} that a target could add`;
}

/** One percentage point of the target, in plain words. */
export function oneMorePercent({ landscape }: Curve): string {
  if (landscape?.rules) return "one more percent of the target";
  return `one more percent of each ${landscape && isPresenceGrid(landscape) ? "range" : "feature"}`;
}

/** The name of the reading that was asked for. */
export function readingName({ settings }: Decision): string {
  return Object.keys(settings).length === 0 ? "the paper's rule" : "the rule with your settings";
}

/** " (from synthetic data)", or nothing. */
export function sourceCaveat({ partial, origin }: Pick<Curve, "partial" | "origin">): string {
  const sources = [...partial ? ["a partial curve"] : [], ...origin ? [`${origin} data`] : []];
  return sources.length > 0 ? ` (from ${listOf(sources)})` : "";
}

/** Slopes that are compared with the one at `target`, to the digits that its bounds leave known. */
export function formatSlopes(decision: Decision, target: number, values: readonly number[]): string[] {
  const { curve, slopes, totalArea } = decision;
  const level = slopes.findIndex((row) => row.target === target);
  const digits = slopeDigits(curve, { totalArea: totalArea ?? undefined }, level, slopes[level]!.slope);
  return formatApart(values, digits);
}
