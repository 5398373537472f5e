/** A curve's shape, and how well a straight line fits it. */
import { atMost, same, sum } from "../common/compare.ts";
import type { Curve, Point } from "./curve.ts";
import type { Slope } from "./slopes.ts";

/** The shapes that a curve is sorted into. The model is meant for "piecewise convex". */
export type Shape = "straight" | "convex" | "concave" | "nearly straight" | "piecewise convex" | "irregular";

/** A least-squares line through a curve's points. */
export interface LinearFit {
  /** Area for each percentage point. */
  readonly slope: number;
  /** The line's area at a target of 0%. */
  readonly intercept: number;
  /** The share of the variance in area that the line explains; 1 if the area is constant. */
  readonly rSquared: number;
}

/** The R² from which a curve counts as nearly straight. */
const NEARLY_STRAIGHT = 0.998;

/** At how many levels the slope rises, and at how many it falls. */
export interface Turns {
  readonly rises: number;
  readonly falls: number;
}

/** Compares each slope with the one before. */
export function turnsOf(table: readonly Slope[]): Turns {
  const slopes = table.map((row) => row.slope);
  const turns = slopes.slice(1).map((slope, k) =>
    same(slope, slopes[k]!) ? 0 : Math.sign(slope - slopes[k]!)
  );
  return { rises: turns.filter((turn) => turn > 0).length, falls: turns.filter((turn) => turn < 0).length };
}

/** The first shape that fits, in the order of {@link Shape}. */
export function shapeOf(curve: Curve, table: readonly Slope[]): Shape {
  const { rises, falls } = turnsOf(table);
  if (falls === 0) return rises === 0 ? "straight" : "convex";
  if (rises === 0) return "concave";
  if (isStraight(curve)) return "nearly straight";
  return rises >= falls ? "piecewise convex" : "irregular";
}

/** A stretch is flat only if two steps in a row before it are on average this many times as steep. */
export const STEEPER_BEFORE = 1.25;

/**
 * Whether a level ends a real flat stretch. The first step does not count, since it must buy a whole unit of every
 * rare feature, and one steep step alone may be a ripple.
 */
export function endsFlatStretch(table: readonly Slope[], level: number): boolean {
  const earlier = table.slice(1, level).map(({ slope }) => slope);
  const pairs = earlier.slice(1).map((slope, k) => (slope + earlier[k]!) / 2);
  return pairs.some((mean) => mean > 0 && atMost(STEEPER_BEFORE * table[level]!.slope, mean));
}

/** A shape as it is told to a reader. */
export type ShapeName = Shape | "convex after its first step" | "convex but for ripples";

/** "Piecewise convex" is the paper's finding, so it is said only of a curve that steepens and then flattens again. */
export function shapeNameOf(curve: Curve, table: readonly Slope[]): ShapeName {
  const shape = shapeOf(curve, table);
  if (shape !== "straight" && isStraight(curve)) return "nearly straight";
  if (shape !== "piecewise convex" || table.some((_, level) => endsFlatStretch(table, level))) return shape;
  return turnsOf(table.slice(1)).falls === 0 ? "convex after its first step" : "convex but for ripples";
}

/**
 * How well a line fits: the lesser R² with and without level 0. Without it the first step would not count, and with it
 * a few high levels would fit a line whatever their slopes.
 */
export function rSquaredOf({ points, baseArea }: Curve): number {
  return Math.min(fitLine(points).rSquared, fitLine([{ target: 0, area: baseArea }, ...points]).rSquared);
}

/** Whether a line fits closely. That can hold for a convex or a concave curve too. */
export function isStraight(curve: Curve): boolean {
  return rSquaredOf(curve) >= NEARLY_STRAIGHT;
}

/** Ordinary least squares of area on target. */
export function fitLine(points: readonly Pick<Point, "target" | "area">[]): LinearFit {
  const mean = (value: (point: (typeof points)[number]) => number): number =>
    sum(points.map(value)) / points.length;
  const target = mean((point) => point.target);
  const area = mean((point) => point.area);
  const covariance = mean((point) => (point.target - target) * (point.area - area));
  const slope = covariance / mean((point) => (point.target - target) ** 2);
  const constant = points.every((point) => point.area === points[0]!.area);
  const rSquared = constant ? 1 : Math.min(1, slope * covariance / mean((point) => (point.area - area) ** 2));
  return { slope, intercept: area - slope * target, rSquared };
}
