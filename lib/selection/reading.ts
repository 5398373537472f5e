/** One reading of the model: its answer, whether the curve singles that answer out, and what solver error leaves open. */
import { atMost, distinctRising } from "../common/compare.ts";
import type { Curve } from "../curve/curve.ts";
import type { Solver } from "../solver/highs.ts";
import { possibleOutcomes } from "./certainty.ts";
import { type Obstacle, obstacleTo, tiedLevels } from "./obstacles.ts";
import { type Answer, answerOf } from "./solve_program.ts";

/** The answer of one reading of the model. */
export interface Reading {
  /** The target in percent, or `null` if there is none. */
  readonly target: number | null;
  /** Whether the curve, and not its spacing, its unit, a tie or solver error, picks this target. */
  readonly singledOut: boolean;
  /** Why the target is not singled out; `null` if it is. */
  readonly obstacle: Obstacle | null;
  /** The eligible targets that are as flat as this one, itself included. Neighbours that tie are a flat stretch. */
  readonly ties: readonly number[];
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

/** Whether every level has a lower bound. */
export function hasBounds({ points }: Curve): boolean {
  return points.every((point) => point.lowerBound !== null);
}

/** Assesses an answer. With `onlyFlat`, a level that is steeper than `flatSlope` is no answer. */
export function readingOf(solver: Solver, answer: Answer, onlyFlat = false): Reading {
  const { curve, slopes, level } = answer;
  const targetsOf = (levels: readonly (number | null)[]): number[] =>
    levels.flatMap((level) => level === null ? [] : [slopes[level]?.target ?? 0]);
  const { outcomes, decisiveLevels } = possibleOutcomes(solver, answer, onlyFlat);
  const settled = outcomes.length === 1;
  const judged = hasBounds(curve) ? settled : null;
  const obstacle = obstacleTo(answer, outcomes);
  return {
    target: targetsOf([level])[0] ?? null,
    singledOut: obstacle === null,
    obstacle,
    ties: targetsOf(tiedLevels(answer)),
    certain: curve.partial ? false : judged,
    contenders: targetsOf(outcomes),
    couldBeNone: outcomes.includes(null),
    decisiveTargets: settled ? [] : distinctRising(targetsOf(decisiveLevels)),
  };
}

/** The program's answer in shares of `totalArea`, provided that its slope is at most 1. */
export function breakEvenOf(solver: Solver, curve: Curve, totalArea: number | "landscape"): Reading {
  const answer = answerOf(solver, curve, { totalArea });
  const flat = answer.level !== null && atMost(answer.slopes[answer.level]!.slope, answer.flatSlope);
  return readingOf(solver, flat ? answer : { ...answer, level: null }, true);
}

/** All that solver error leaves open: the contenders, and `null` for no target. */
export function outcomesOf({ contenders, couldBeNone }: Reading): (number | null)[] {
  return couldBeNone ? [...contenders, null] : [...contenders];
}

/** The outcomes that solver error leaves open, other than the reading's own. */
export function rivalsOf(reading: Reading): (number | null)[] {
  return outcomesOf(reading).filter((outcome) => outcome !== reading.target);
}
