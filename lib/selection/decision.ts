/** The numbers of a choice: both readings of the model for one curve. */
import { same } from "../common/compare.ts";
import type { Curve } from "../curve/curve.ts";
import { type Knee, kneeOf } from "../curve/knee.ts";
import { type Shape, shapeOf } from "../curve/shape.ts";
import { addableArea, type Slope, totalAreaOf } from "../curve/slopes.ts";
import { leavesNoChoice } from "../landscape/requirements.ts";
import type { Solver } from "../solver/highs.ts";
import { marginOf } from "./certainty.ts";
import { DEFAULT_FLAT_SLOPE, type ModelOptions } from "./program.ts";
import { breakEvenOf, hasBounds, type Reading, readingOf } from "./reading.ts";
import { type Answer, answerOf } from "./solve_program.ts";
import { type Suggestion, suggestionFrom } from "./suggestion.ts";

/** The reading that was asked for, which is the paper's rule unless settings are given, and the others beside it. */
export interface Decision extends Reading {
  /** The target to use, if one stands out. */
  readonly recommendation: Suggestion;
  /** The optimum of the program: by how much the chosen slope exceeds `flatSlope`. */
  readonly objective: number | null;
  /** The model's target in area per percentage point. It is `target` unless `totalArea` is given. */
  readonly asPrinted: number | null;
  /** The paper's own rule, whatever the settings: slopes in area per percentage point, and flat up to 1. */
  readonly paperReading: Reading;
  /**
   * The model's target in shares of `breakEvenTotal`: the highest eligible level that ends a step on which a point
   * costs on average at most 1% of it. It is `null` if there is no such level, or if the total is not known.
   */
  readonly breakEven: number | null;
  /** Whether `breakEven` is singled out, and what solver error leaves open; `null` if the total is not known. */
  readonly breakEvenReading: Reading | null;
  /** The total that `breakEven` is in shares of: `totalArea`, or else the most that a target can add to level 0. */
  readonly breakEvenTotal: number | null;
  /** Where the curve bends in shares of that total, and how sharply; `null` if the total is not known. */
  readonly knee: Knee | null;
  /** `target` if it is singled out, or else `breakEven` if that is, or else `null`. Prefer `recommendation`. */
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
  /** `flatSlope` and `totalArea` as they were given, to choose in the same way again. Defaults are left out. */
  readonly settings: ModelOptions;
}

/** Those of some options that change the model. */
export function settingsOf({ flatSlope = DEFAULT_FLAT_SLOPE, totalArea }: ModelOptions): ModelOptions {
  return {
    ...(flatSlope !== DEFAULT_FLAT_SLOPE && { flatSlope }),
    ...(totalArea !== undefined && { totalArea }),
  };
}

/** Solves the model in both readings. */
export function decide(solver: Solver, curve: Curve, options: ModelOptions): Decision {
  const settings = settingsOf(options);
  const totalArea = totalAreaOf(curve, settings);
  const answer = answerOf(solver, curve, settings);
  const { slopes, flatSlope } = answer;
  const reading = readingOf(solver, answer);
  const isPaperRule = Object.keys(settings).length === 0;
  const paperReading = isPaperRule ? reading : readingOf(solver, answerOf(solver, curve, {}));
  const breakEvenTotal = totalArea ?? addableArea(curve);
  const breakEvenReading = breakEvenTotal === null
    ? null
    : breakEvenOf(solver, curve, settings.totalArea ?? "landscape");
  const readings = {
    ...reading,
    objective: objectiveOf(answer),
    asPrinted: totalArea === null ? reading.target : paperReading.target,
    paperReading,
    breakEven: breakEvenReading?.target ?? null,
    breakEvenReading,
    breakEvenTotal,
    knee: breakEvenTotal === null || leavesNoChoice(curve.landscape) ? null : kneeOf(curve, breakEvenTotal),
    singledOutTarget: [reading, breakEvenReading].find((either) => either?.singledOut)?.target ?? null,
    curve,
    slopes,
    shape: shapeOf(curve, slopes),
    margin: hasBounds(curve) ? null : marginOf(solver, answer),
    flatSlope,
    totalArea,
    settings,
  };
  return { recommendation: suggestionFrom(readings), ...readings };
}

function objectiveOf({ slopes, level, flatSlope }: Answer): number | null {
  if (level === null) return null;
  const { slope } = slopes[level]!;
  return same(slope, flatSlope) ? 0 : Math.max(0, slope - flatSlope);
}

/** Whether `target` and `breakEven` are one and the same reading, so that it should be reported once. */
export function isBreakEven({ totalArea, flatSlope, target, obstacle, breakEvenReading }: Decision): boolean {
  if (totalArea === null || flatSlope !== DEFAULT_FLAT_SLOPE) return false;
  return target === breakEvenReading!.target && obstacle === breakEvenReading!.obstacle;
}
