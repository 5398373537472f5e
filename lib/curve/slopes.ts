/** The slope at each level, the means on either side of it, and who is eligible. */
import { cached } from "../common/cached.ts";
import { atMost, sum } from "../common/compare.ts";
import { subtract } from "../common/decimal.ts";
import { POSITIVE, type Rules } from "../common/options.ts";
import { isOccupied } from "../landscape/feature_sample.ts";
import type { Landscape } from "../landscape/landscape.ts";
import { leavesNoChoice } from "../landscape/requirements.ts";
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
  /**
   * The area of the whole region, in the curve's unit, or "landscape" for the most that a target can add.
   * Targets become shares of it, and slopes lose their unit.
   */
  readonly totalArea?: number | "landscape";
}

export const SLOPE_RULES: Rules<SlopeOptions> = {
  totalArea: {
    expected: `${POSITIVE.expected}, or "landscape"`,
    numeric: true,
    accepts: (value) => value === "landscape" || POSITIVE.accepts(value),
  },
};

/** The cost of all the units, of the unlocked ones, and of the unlocked ones that hold some feature or none. */
type CostTotals = Record<"all" | "unlocked" | "occupied" | "empty", number>;

/** A landscape's totals. Every slope in shares needs them, so they are summed once. */
export const costTotals: (landscape: Landscape) => Readonly<CostTotals> = cached(
  (landscape) => {
    const { costs, locks } = landscape;
    const totals = { all: sum(costs), unlocked: 0, occupied: 0, empty: 0 };
    costs.forEach((cost, unit) => {
      if (locks[unit] !== "free") return;
      totals.unlocked += cost;
      totals[isOccupied(landscape, unit) ? "occupied" : "empty"] += cost;
    });
    return totals;
  },
);

/**
 * The most that a target can add to level 0. With no rules, it is the cost of the unlocked units that hold some
 * feature. `null` if it is unknown, or 0.
 */
export function addableArea({ landscape, landscapeArea, full, baseArea }: Curve): number | null {
  if (!landscape) return landscapeArea ?? null;
  if (landscape.rules && !leavesNoChoice(landscape)) {
    return full && full.area > baseArea ? subtract(full.area, baseArea) : null;
  }
  return costTotals(landscape).occupied || null;
}

/** The total that the option `totalArea` stands for; `null` if it is not given. */
export function totalAreaOf(curve: Curve, { totalArea }: SlopeOptions): number | null {
  if (totalArea !== "landscape") return totalArea ?? null;
  const total = addableArea(curve);
  if (total !== null) return total;
  throw new RangeError(
    curve.landscape
      ? 'totalArea is "landscape", but no target is known to add any cost. Give totalArea as a number above 0.'
      : `totalArea is "landscape", but this curve has no landscape. Give the total as a number, in ${curve.unit}.`,
  );
}

/** What each level's difference in area is divided by. */
export function stepWidths(curve: Curve, options: SlopeOptions): number[] {
  const { points } = curve;
  const scale = (totalAreaOf(curve, options) ?? 100) / 100;
  return points.map((point, k) => subtract(point.target, points[k - 1]?.target ?? 0) * scale);
}

/** The slope table. Time grows with the square of the number of levels. */
export function slopesOf(curve: Curve, options: SlopeOptions): Slope[] {
  const { points, baseArea } = curve;
  const widths = stepWidths(curve, options);
  const slopes = points.map((point, k) => subtract(point.area, points[k - 1]?.area ?? baseArea) / widths[k]!);
  return points.map(({ target, area }, k) => {
    const slope = slopes[k]!;
    const meanBelow = mean(slopes.slice(0, k));
    const meanAbove = mean(slopes.slice(k + 1));
    const eligible = meanBelow !== null && meanAbove !== null && atMost(meanBelow, slope) &&
      atMost(slope, meanAbove);
    return { target, area, slope, meanBelow, meanAbove, eligible };
  });
}

function mean(values: readonly number[]): number | null {
  if (values.length === 0) return null;
  const total = sum(values);
  const size = sum(values.map(Math.abs));
  // Rises and falls that cancel leave rounding error, which no relative tolerance would take for 0.
  return Math.abs(total) <= 4 * Number.EPSILON * size ? 0 : total / values.length;
}

/** The unit of a slope in words; empty when it has none. */
export function slopeUnit(curve: Curve, totalArea: number | null | undefined): string {
  return totalArea ? "" : `${curve.unit} per percentage point`;
}
