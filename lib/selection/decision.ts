/** The numbers of a choice: both readings of the model for one curve. */
import { same } from "../common/compare.ts";
import type { Curve } from "../curve/curve.ts";
import { type Knee, kneeOf } from "../curve/knee.ts";
import { type Shape, shapeOf } from "../curve/shape.ts";
import { occupiedArea, type Slope, totalAreaOf } from "../curve/slopes.ts";
import { leavesNoChoice } from "../landscape/requirements.ts";
import type { Solver } from "../solver/highs.ts";
import { marginOf } from "./margin.ts";
import type { Answer } from "./obstacles.ts";
import { DEFAULT_FLAT_SLOPE, type ModelOptions } from "./program.ts";
import { answerOf, breakEvenOf, hasBounds, type Reading, readingOf } from "./reading.ts";

/** The reading that was asked for, which is the printed one unless `totalArea` is given, and break-even beside it. */
export interface Decision extends Reading {
  /** The optimum of the program: by how much the chosen slope exceeds `flatSlope`. */
  readonly objective: number | null;
  /** The model's target as printed, in area per percentage point. It is `target` unless `totalArea` is given. */
  readonly asPrinted: number | null;
  /**
   * The model's target in shares of `breakEvenTotal`: the highest eligible level that ends a step on which a point
   * costs on average at most 1% of it. It is `null` if there is no such level, or if the total is not known.
   */
  readonly breakEven: number | null;
  /** Whether `breakEven` is singled out, and what solver error leaves open; `null` if the total is not known. */
  readonly breakEvenReading: Reading | null;
  /** The total that `breakEven` is in shares of: `totalArea`, or else the cost of the unlocked units that hold some feature. */
  readonly breakEvenTotal: number | null;
  /** Where the curve bends in shares of that total, and how sharply; `null` if the total is not known. */
  readonly knee: Knee | null;
  /** `target` if it is singled out, or else `breakEven` if that is, or else `null`. */
  readonly singledOutTarget: number | null;
  /** The curve that was chosen from. */
  readonly curve: Curve;
  /** Its slope table. */
  readonly slopes: readonly Slope[];
  /** Its shape. */
  readonly shape: Shape;
  /** For a curve with no bounds, the smallest relative error in the areas that could change the choice, up to 1. */
  readonly margin: number | null;
  /** The slope up to which levels counted as flat. */
  readonly flatSlope: number;
  /** The total area that the slopes are relative to, if one was given. */
  readonly totalArea: number | null;
}

/** Solves the model in both readings. */
export function decide(solver: Solver, curve: Curve, settings: ModelOptions): Decision {
  const totalArea = totalAreaOf(curve, settings);
  const flatSlope = settings.flatSlope ?? DEFAULT_FLAT_SLOPE;
  const options = { flatSlope, totalArea: totalArea ?? undefined };
  const answer = answerOf(solver, curve, options);
  const { slopes, level } = answer;
  const printed = totalArea === null ? answer : answerOf(solver, curve, {});
  const breakEvenTotal = totalArea ?? occupiedArea(curve);
  const breakEvenReading = breakEvenTotal === null ? null : breakEvenOf(solver, curve, breakEvenTotal);
  const reading = readingOf(solver, answer);
  return {
    ...reading,
    objective: objectiveOf(answer, flatSlope),
    asPrinted: printed.level === null ? null : slopes[printed.level]!.target,
    breakEven: breakEvenReading?.target ?? null,
    breakEvenReading,
    breakEvenTotal,
    knee: breakEvenTotal === null || leavesNoChoice(curve.landscape) ? null : kneeOf(curve, breakEvenTotal),
    singledOutTarget: [reading, breakEvenReading].find((either) => either?.singledOut)?.target ?? null,
    curve,
    slopes,
    shape: shapeOf(curve, slopes),
    margin: hasBounds(curve) ? null : marginOf(solver, curve, slopes, options, level),
    flatSlope,
    totalArea,
  };
}

function objectiveOf({ slopes, level }: Answer, flatSlope: number): number | null {
  if (level === null) return null;
  const { slope } = slopes[level]!;
  return same(slope, flatSlope) ? 0 : Math.max(0, slope - flatSlope);
}

/** Whether `target` and `breakEven` are one and the same reading, so that it should be reported once. */
export function isBreakEven({ totalArea, flatSlope, target, obstacle, breakEvenReading }: Decision): boolean {
  if (totalArea === null || flatSlope !== DEFAULT_FLAT_SLOPE) return false;
  return target === breakEvenReading!.target && obstacle === breakEvenReading!.obstacle;
}

/** The target to say more about: the one that is singled out, or else whichever reading has one. */
export function shownTarget({ singledOutTarget, breakEven, target }: Decision): number | null {
  return singledOutTarget ?? breakEven ?? target;
}
