/** A curve's areas and slopes in words, rounded to what its bounds leave known. */
import { cached } from "../common/cached.ts";
import { sum } from "../common/compare.ts";
import { formatKnown, formatPercentage, isExactCount, knownDigits } from "../common/rounding.ts";
import { formatFixed, formatNumber, listOf } from "../common/words.ts";
import { isRecordedCells, type Landscape, sumOver } from "../landscape/landscape.ts";
import defer * as measuring from "../landscape/unit_areas.ts";
import { type Curve, type Point, solvedLevels } from "./curve.ts";
import { costTotals, type SlopeOptions, stepWidths } from "./slopes.ts";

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
  return (landscape ? costTotals(landscape).all : landscapeArea) || null;
}

/** A network's size, and its units if they are known. */
type Sized = Pick<Point, "area" | "lowerBound" | "network">;

/** "Cost" or "area", whichever a curve measures. */
export function quantityOf({ unit }: Pick<Curve, "unit">): string {
  return unit === "cost" ? "cost" : "area";
}

function wholeName({ unit, landscape }: Curve): string {
  if (unit === "cost") return "the total cost";
  const isRecorded = landscape !== null && isRecordedCells(landscape);
  if (unit === "cells") return isRecorded ? "the cells with records" : "all the cells";
  return isRecorded ? "the area with records" : "the landscape";
}

/** For a landscape, the share of its land that a network takes. Several sentences give it for the same network. */
const landSharesIn = cached((landscape: Landscape) =>
  cached((network: readonly number[]): number | null => {
    const areas = measuring.unitAreas(landscape.geometry);
    return "kind" in areas ? null : sumOver(landscape, network, areas) / sum(areas);
  })
);

/** A network's share of the land, where cost is not area and the units' areas are known. */
export function landShare({ network }: Sized, { landscape, unit }: Curve): number | null {
  return landscape?.geometry && network && unit !== "km²" ? landSharesIn(landscape)(network) : null;
}

/** A network's area and then, where they are known, its shares of the whole and of the land. */
export function areaPhrases(point: Sized, curve: Curve): string[] {
  const amount = describeAmount(point.area, curve.unit, gapOf(point));
  const whole = wholeArea(curve);
  if (whole === null) return [amount];
  const share = formatPercentage(point.area, whole);
  const phrases = [amount, `${share} of ${wholeName(curve)}`];
  const ofLand = landShare(point, curve);
  if (ofLand === null) return phrases;
  const land = formatPercentage(ofLand, 1);
  // A share of the cells is read as one of the land, which it mostly is.
  if (curve.unit === "cells" && land === share) return phrases;
  return [...phrases, `${land} of ${curve.unit === "cells" ? "their area" : "the land"}`];
}

/** The same as one phrase: "about 29,100 km², 4.7% of the landscape". */
export function describeArea(point: Sized, curve: Curve): string {
  const [amount, ...shares] = areaPhrases(point, curve);
  return shares.length === 0 ? amount! : `${amount}, ${listOf(shares)}`;
}

/** Neighbouring slopes are close, so with fewer digits the reasons for a choice would not make sense. */
const FEWEST_SLOPE_DIGITS = 3;

/** The significant digits to which the bounds leave a level's slope known. */
export function slopeDigits(curve: Curve, options: SlopeOptions, level: number, slope: number): number {
  const doubt = gapOf(curve.points[level]) + gapOf(curve.points[level - 1] ?? curve.base);
  return Math.max(FEWEST_SLOPE_DIGITS, knownDigits(slope, doubt / stepWidths(curve, options)[level]!));
}

/** A lead in words: "24.4 percentage points", with "about" where a smaller network might raise it. */
export function formatLead(lead: number, curve: Curve): string {
  const number = lead < 0.1 ? formatNumber(lead) : formatFixed(lead, 1);
  const hedge = solvedLevels(curve).some((point) => gapOf(point) > 0) ? "about " : "";
  return `${hedge}${number} percentage points`;
}

/** The weight of the edges that border no other unit, in a compact curve's boundaries. */
export function outerWeightOf({ provenance }: Curve): number {
  return Number(provenance?.options.outerEdges ?? 1);
}

/** What a compact curve's boundaries are called. They are lengths only if every edge counts in full. */
export function boundaryName(curve: Curve): string {
  return outerWeightOf(curve) === 1 ? "boundary" : "weighted boundary";
}
