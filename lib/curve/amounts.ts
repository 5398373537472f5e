/** A curve's areas and slopes in words, rounded to what its bounds leave known. */
import { sum } from "../common/compare.ts";
import { formatKnown, formatPercentage, isExactCount, knownDigits } from "../common/rounding.ts";
import { formatFixed, formatNumber } from "../common/words.ts";
import { type Curve, type Point, solvedLevels } from "./curve.ts";
import { type SlopeOptions, stepWidths } from "./slopes.ts";

/** How much smaller than its area a level's best network could be. */
export function gapOf(point: Pick<Point, "area" | "lowerBound"> | undefined): number {
  return point ? point.area - (point.lowerBound ?? point.area) : 0;
}

/** An amount with its unit: "97 cells", "about 29,100 km²", "a cost of 11.3 million". */
export function describeAmount(amount: number, unit: string, doubt = 0): string {
  const number = formatKnown(amount, doubt);
  const hedged = doubt > 0 && !isExactCount(amount, doubt) ? `about ${number}` : number;
  if (unit === "cost") return `a cost of ${hedged}`;
  return `${hedged} ${unit === "cells" && amount === 1 ? "cell" : unit}`;
}

/** The cost of all the planning units, locked ones included; `null` if it is not known. */
export function wholeArea({ landscape, landscapeArea }: Curve): number | null {
  return (landscape ? sum(landscape.costs) : landscapeArea) || null;
}

/** A network's area and then, where it is known, its share of the landscape. */
export function areaPhrases(point: Pick<Point, "area" | "lowerBound">, curve: Curve): string[] {
  const amount = describeAmount(point.area, curve.unit, gapOf(point));
  const whole = wholeArea(curve);
  if (whole === null) return [amount];
  const of = curve.unit === "cost" ? "the landscape's cost" : "the landscape";
  return [amount, `${formatPercentage(point.area, whole)} of ${of}`];
}

/** The same as one phrase: "about 29,100 km², 4.7% of the landscape". */
export function describeArea(point: Pick<Point, "area" | "lowerBound">, curve: Curve): string {
  return areaPhrases(point, curve).join(", ");
}

/** Neighbouring slopes are close, so with fewer digits the reasons for a choice would not make sense. */
const FEWEST_SLOPE_DIGITS = 3;

/** The significant digits to which the bounds leave a level's slope known. */
export function slopeDigits(curve: Curve, options: SlopeOptions, level: number, slope: number): number {
  const doubt = gapOf(curve.points[level]) + gapOf(curve.points[level - 1] ?? curve.base);
  return Math.max(FEWEST_SLOPE_DIGITS, knownDigits(slope, doubt / stepWidths(curve, options)[level]!));
}

/** A lead in words: "24.4 points", or "about 24.4 points" where a smaller network might raise it. */
export function formatLead(lead: number, curve: Curve): string {
  const number = lead < 0.1 ? formatNumber(lead) : formatFixed(lead, 1);
  return solvedLevels(curve).some((point) => gapOf(point) > 0)
    ? `about ${number} points`
    : `${number} points`;
}
