/** The slope at each level, the means on either side of it, and who is eligible. */
import { atMost } from "../common/compare.ts";
import { subtract } from "../common/decimal.ts";
import { POSITIVE, type Rules } from "../common/options.ts";
import type { Curve } from "./curve.ts";

/** One level's slope, and how it compares with the others. */
export interface Slope {
  /** The target, in percent. */
  readonly target: number;
  /** The area at this target. */
  readonly area: number;
  /** b: the area added since the level before, for each percentage point. */
  readonly slope: number;
  /** l̄: the plain mean of the slopes at lower targets; `null` at the first level. */
  readonly meanBelow: number | null;
  /** ū: the plain mean of the slopes at higher targets; `null` at the last level. */
  readonly meanAbove: number | null;
  /** Whether l̄ ≤ b ≤ ū. */
  readonly eligible: boolean;
}

/** How slopes are measured. */
export interface SlopeOptions {
  /** The area of the whole region, in the curve's unit. Targets become shares of it, and slopes lose their unit. */
  readonly totalArea?: number;
}

export const SLOPE_RULES: Rules<SlopeOptions> = { totalArea: POSITIVE };

/** What each level's difference in area is divided by. */
export function stepWidths({ points }: Curve, { totalArea }: SlopeOptions): number[] {
  const scale = totalArea === undefined ? 1 : totalArea / 100;
  return points.map((point, k) => subtract(point.target, points[k - 1]?.target ?? 0) * scale);
}

/** The slope table. Time grows with the square of the number of levels. */
export function slopesOf(curve: Curve, options: SlopeOptions): Slope[] {
  const { points, baseArea } = curve, widths = stepWidths(curve, options);
  const slopes = points.map((point, k) => subtract(point.area, points[k - 1]?.area ?? baseArea) / widths[k]!);
  return points.map(({ target, area }, k) => {
    const slope = slopes[k]!, meanBelow = mean(slopes.slice(0, k)), meanAbove = mean(slopes.slice(k + 1));
    const eligible = meanBelow !== null && meanAbove !== null && atMost(meanBelow, slope) &&
      atMost(slope, meanAbove);
    return { target, area, slope, meanBelow, meanAbove, eligible };
  });
}

function mean(values: readonly number[]): number | null {
  if (values.length === 0) return null;
  let total = 0, size = 0;
  for (const value of values) {
    total += value;
    size += Math.abs(value);
  }
  // Rises and falls that cancel leave rounding error, which no relative tolerance would take for 0.
  return Math.abs(total) <= 4 * Number.EPSILON * size ? 0 : total / values.length;
}

/** The unit of a slope in words; empty when it has none. */
export function slopeUnit(curve: Curve, totalArea: number | null | undefined): string {
  return totalArea ? "" : `${curve.unit} per percentage point`;
}
