/** The names and phrases that sentences about a decision share. */
import { distinctRising } from "../common/compare.ts";
import { formatApart } from "../common/rounding.ts";
import { listOf } from "../common/words.ts";
import { slopeDigits } from "../curve/amounts.ts";
import type { Curve } from "../curve/curve.ts";
import { runsOf } from "../curve/knee.ts";
import { occupiedArea } from "../curve/slopes.ts";
import { hasLocks } from "../landscape/landscape.ts";
import type { Decision } from "./decision.ts";

/** A target, or `null` for none. */
export type Outcome = number | null;

/** Past this many, targets are counted. */
const MOST_LISTED = 3;

/** "15% or 20%", "any of 9 levels from 10% to 60%", "20% or no target". */
export function describeOutcomes(outcomes: readonly Outcome[], none = "no target"): string {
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
export function totalName({ curve, breakEvenTotal }: Decision): string {
  const ofCost = curve.unit === "cost";
  if (breakEvenTotal !== occupiedArea(curve)) return ofCost ? "the total cost" : "the total area";
  const land = hasLocks(curve.landscape) ? "the unlocked, occupied landscape" : "the occupied landscape";
  return ofCost ? `${land}'s cost` : land;
}

/** The words that open a sentence on the reading that was asked for. */
export function readingName(decision: Decision): string {
  return decision.totalArea === null ? "As printed" : `In shares of ${totalName(decision)}`;
}

/** " (from synthetic data)", or nothing. */
export function sourceCaveat({ partial, origin }: Curve): string {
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
