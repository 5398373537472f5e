/** The model's answer for a curve. */
import { same } from "../common/compare.ts";
import { type Curve, FEWEST_LEVELS, tooFewLevels } from "../curve/curve.ts";
import { type Shape, shapeOf } from "../curve/shape.ts";
import { type Slope, slopesOf } from "../curve/slopes.ts";
import type { Solver } from "../solver/highs.ts";
import { assessDoubt } from "./certainty.ts";
import { explain } from "./explain.ts";
import { marginOf } from "./margin.ts";
import { DEFAULT_FLAT_SLOPE, type ModelOptions } from "./program.ts";
import { solveProgram } from "./solve_program.ts";

/** The numbers of a choice. */
export interface Decision {
  /** The chosen target in percent, or `null` if no level is eligible. */
  readonly target: number | null;
  /** The optimum of the program: by how much the chosen slope exceeds `flatSlope`. */
  readonly objective: number | null;
  /** The curve that was chosen from. */
  readonly curve: Curve;
  /** Its slope table. */
  readonly slopes: readonly Slope[];
  /** Its shape. */
  readonly shape: Shape;
  /**
   * Whether every curve between the lower bounds and the areas gives this answer. It is `null` when the curve has no
   * bounds, and `false` for a partial curve. It concerns solver error only.
   */
  readonly certain: boolean | null;
  /** The targets that some such curve may give, the chosen one included. It may list too many, never too few. */
  readonly contenders: readonly number[];
  /** Whether some such curve may have no eligible level. */
  readonly couldBeNone: boolean;
  /** The targets whose gaps keep the choice in doubt. */
  readonly decisiveTargets: readonly number[];
  /** For a curve with no bounds, the smallest relative error in the areas that could change the choice, up to 1. */
  readonly margin: number | null;
  /** The slope up to which levels counted as flat. */
  readonly flatSlope: number;
  /** The total area that the slopes are relative to, if one was given. */
  readonly totalArea: number | null;
}

/** The chosen target, with its reasons in plain words. */
export interface Choice extends Decision {
  /** The answer, with the qualifications that must go with it. */
  readonly verdict: string;
  /** The next best eligible target, if there is one. */
  readonly runnerUp: number | null;
  /** Why this target, and not a flatter one. */
  readonly reasons: readonly string[];
  /** How far the answer can be trusted, and warnings. */
  readonly notes: readonly string[];
}

/** Throws unless the model can choose from the curve. */
export function checkLevels(call: string, { points, partial, landscape }: Curve): void {
  if (points.length >= FEWEST_LEVELS) return;
  const advice = partial
    ? "The run that built it was stopped early: run it again."
    : landscape
    ? "Build it for more targets, all within reach."
    : "Add more targets.";
  throw tooFewLevels(call, points.length, advice);
}

/** Solves the model, and assesses and explains the answer. */
export function choose(solver: Solver, curve: Curve, options: ModelOptions): Choice {
  const slopes = slopesOf(curve, options), flatSlope = options.flatSlope ?? DEFAULT_FLAT_SLOPE;
  const level = solveProgram(solver, slopes, flatSlope), row = level === null ? null : slopes[level]!;
  const bounded = curve.points.every((point) => point.lowerBound !== null);
  const doubt = bounded ? assessDoubt(solver, curve, options, level) : { outcomes: [level], culprits: [] };
  const targetsOf = (levels: readonly (number | null)[]): number[] =>
    levels.flatMap((level) => level === null ? [] : [slopes[level]!.target]);
  const decision: Decision = {
    target: row?.target ?? null,
    objective: row && (same(row.slope, flatSlope) ? 0 : Math.max(0, row.slope - flatSlope)),
    curve,
    slopes,
    shape: shapeOf(slopes),
    certain: curve.partial ? false : bounded ? doubt.outcomes.length === 1 : null,
    contenders: targetsOf(doubt.outcomes),
    couldBeNone: doubt.outcomes.includes(null),
    decisiveTargets: doubt.outcomes.length === 1 ? [] : targetsOf(doubt.culprits),
    margin: bounded ? null : marginOf(solver, curve, slopes, options, level),
    flatSlope,
    totalArea: options.totalArea ?? null,
  };
  return { ...decision, ...explain(decision) };
}
