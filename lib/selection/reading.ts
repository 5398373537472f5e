/** One reading of the model: its answer, whether the curve singles that answer out, and what solver error leaves open. */
import { atMost } from "../common/compare.ts";
import type { Curve } from "../curve/curve.ts";
import { isStraight } from "../curve/shape.ts";
import { type Slope, slopesOf } from "../curve/slopes.ts";
import type { Solver } from "../solver/highs.ts";
import { assessDoubt } from "./certainty.ts";
import { DEFAULT_FLAT_SLOPE, type ModelOptions } from "./program.ts";
import { solveProgram } from "./solve_program.ts";

/** What keeps a curve from singling out a target. */
export type Obstacle = "no target" | "straight curve" | "unit of area" | "lowest level" | "highest level";

/** The answer of one reading of the model. */
export interface Reading {
  /** The target in percent, or `null` if there is none. */
  readonly target: number | null;
  /** Whether the curve, and not its spacing or its unit, picks this target. */
  readonly singledOut: boolean;
  /** Why the target is not singled out; `null` if it is. */
  readonly obstacle: Obstacle | null;
  /**
   * Whether every curve between the lower bounds and the areas gives this answer. It is `null` when the curve has no
   * bounds, and `false` for a partial curve. It concerns solver error only.
   */
  readonly certain: boolean | null;
  /** The targets that some such curve may give, the chosen one included. It may list too many, never too few. */
  readonly contenders: readonly number[];
  /** Whether some such curve may give no target. */
  readonly couldBeNone: boolean;
  /** The targets whose gaps keep the answer in doubt. */
  readonly decisiveTargets: readonly number[];
}

/** A solved program. Levels are counted from 0. */
export interface Answer {
  readonly slopes: readonly Slope[];
  readonly level: number | null;
  readonly options: ModelOptions;
}

/** The obstacles, in the order in which they are tried. */
const OBSTACLES: readonly (readonly [Obstacle, (answer: Answer) => boolean])[] = [
  // Slopes of 5, 4, 3, 2: no level is eligible.
  ["no target", ({ level }) => level === null],
  // Slopes of 3, 3, 3, 3: the rule for ties picks.
  ["straight curve", ({ slopes }) => isStraight(slopes)],
  // Slopes of 0.1, 0.2, 0.5, 3, 9 give the third level, and the second once the areas are in a smaller unit.
  ["unit of area", unitDecides],
  // Slopes of 2, 3, 4, 5, 6 give the second level, wherever that is put.
  ["lowest level", ({ level }) => level === 1],
  // Slopes of 2, 9, 9, 7, 9 give the last level but one, and a longer curve might go further.
  ["highest level", ({ level, slopes }) => level === slopes.length - 2],
];

/** The flattest eligible level, and of equals the highest. */
export function flattestEligible(slopes: readonly Slope[]): Slope | undefined {
  const eligible = slopes.filter((row) => row.eligible);
  const least = Math.min(...eligible.map((row) => row.slope));
  return eligible.findLast((row) => atMost(row.slope, least));
}

function unitDecides({ slopes, level, options }: Answer): boolean {
  const { flatSlope = DEFAULT_FLAT_SLOPE, totalArea } = options;
  if (totalArea !== undefined || flatSlope !== DEFAULT_FLAT_SLOPE) return false;
  return slopes[level!] !== flattestEligible(slopes);
}

/** Solves the program (1)–(9) with these settings. */
export function answerOf(solver: Solver, curve: Curve, options: ModelOptions): Answer {
  const slopes = slopesOf(curve, options);
  return { slopes, level: solveProgram(solver, slopes, options.flatSlope ?? DEFAULT_FLAT_SLOPE), options };
}

/** Whether every level has a lower bound. */
export function hasBounds({ points }: Curve): boolean {
  return points.every((point) => point.lowerBound !== null);
}

/** Assesses an answer. With `onlyFlat`, a level that is steeper than `flatSlope` is no answer. */
export function readingOf(solver: Solver, curve: Curve, answer: Answer, onlyFlat = false): Reading {
  const { slopes, level, options } = answer;
  const targetsOf = (levels: readonly (number | null)[]): number[] =>
    levels.flatMap((level) => level === null ? [] : [slopes[level]!.target]);
  const { outcomes, culprits } = assessDoubt(solver, curve, options, level, onlyFlat);
  const settled = outcomes.length === 1;
  const judged = hasBounds(curve) ? settled : null;
  const [obstacle = null] = OBSTACLES.find(([, applies]) => applies(answer)) ?? [];
  return {
    target: targetsOf([level])[0] ?? null,
    singledOut: obstacle === null,
    obstacle,
    certain: curve.partial ? false : judged,
    contenders: targetsOf(outcomes),
    couldBeNone: outcomes.includes(null),
    decisiveTargets: settled ? [] : targetsOf(culprits),
  };
}

/** The program's answer in shares of `totalArea`, provided that its slope is at most 1. */
export function breakEvenOf(solver: Solver, curve: Curve, totalArea: number): Reading {
  const answer = answerOf(solver, curve, { totalArea });
  const flat = answer.level !== null && atMost(answer.slopes[answer.level]!.slope, DEFAULT_FLAT_SLOPE);
  return readingOf(solver, curve, flat ? answer : { ...answer, level: null }, true);
}

/** All that solver error leaves open: the contenders, and `null` for no target. */
export function outcomesOf({ contenders, couldBeNone }: Reading): (number | null)[] {
  return couldBeNone ? [...contenders, null] : [...contenders];
}
