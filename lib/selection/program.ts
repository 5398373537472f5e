/**
 * The integer program (1)–(9) of Justus, Fuller & Sarkar (2008), Appendix 1. {@link integerProgram} lists its parts.
 *
 * Level k, counted from 1, has the slope b_k, and the mean slopes l̄_k below it and ū_k above it. x_k is 1 at the
 * chosen level, y_k is 1 where the limits on the slope are lifted, and w_k is the chosen slope's excess over flat.
 */
import { atMost } from "../common/compare.ts";
import { numberRule, type Rules } from "../common/options.ts";
import { type Slope, SLOPE_RULES, type SlopeOptions } from "../curve/slopes.ts";

/** The settings of the model. */
export interface ModelOptions extends SlopeOptions {
  /** Slopes up to this count as flat, and tie. The default is the appendix's 1. */
  readonly flatSlope?: number;
}

export const MODEL_RULES: Rules<ModelOptions> = {
  flatSlope: numberRule("a number", () => true),
  ...SLOPE_RULES,
};

/** The slope that the appendix calls horizontal. */
export const DEFAULT_FLAT_SLOPE = 1;

/** One constraint. Variables are named `x3`, `y3`, `w3` after their level, counted from 1. */
export interface Constraint {
  /** `eq4_12` is equation (4) at level 12. `ends` keeps the first and last levels from being chosen. */
  readonly name: string;
  /** The coefficient of each variable. */
  readonly terms: Readonly<Record<string, number>>;
  /** How the sum of the terms relates to `limit`. */
  readonly relation: "<=" | "=" | ">=";
  /** The right-hand side. */
  readonly limit: number;
}

/** A minimisation, in variables that are named as in {@link Constraint}. */
export interface IntegerProgram {
  readonly objective: Constraint["terms"];
  readonly constraints: readonly Constraint[];
  readonly binary: readonly string[];
  readonly nonNegative: readonly string[];
}

/** A level as the program sees it. `slope` is b_k, and `excess` has the two numbers of (2) in the unit of w. */
interface ProgramLevel extends Slope {
  readonly k: number;
  readonly excess: { readonly slope: number; readonly flatSlope: number };
}

/** The program for a slope table. `excessOf` gives the numbers of (2) for a row of the table. */
export function integerProgram(
  slopes: readonly Slope[],
  excessOf: (row: Slope, index: number) => ProgramLevel["excess"],
): IntegerProgram {
  const levels = slopes.map((row, index) => ({ ...row, k: index + 1, excess: excessOf(row, index) }));
  return {
    objective: totalExcessSlope(levels), // (1)
    constraints: [
      ...levels.map(excessSlope), // (2)
      oneLevelChosen(levels), // (3)
      ...levels.flatMap(atMostMeanAbove), // (4)
      ...levels.flatMap(atLeastMeanBelow), // (5)
      ...levels.map(chosenOnlyWithinLimits), // (6)
      neitherEndChosen(levels),
    ],
    binary: [
      ...levels.map(({ k }) => `x${k}`), // (7) x_k ∈ {0, 1}: whether the level is chosen
      ...levels.map(({ k }) => `y${k}`), // (8) y_k ∈ {0, 1}: whether its limits are lifted
    ],
    nonNegative: levels.map(({ k }) => `w${k}`), // (9) w_k ≥ 0: a flat slope has no excess
  };
}

/** (1) The objective: minimise Σ w_k. */
function totalExcessSlope(levels: readonly ProgramLevel[]): Constraint["terms"] {
  return Object.fromEntries(levels.map(({ k }) => [`w${k}`, 1]));
}

/** (2) w_k ≥ b_k x_k − 1, where 1 is the slope that counts as flat. */
function excessSlope({ k, excess: { slope, flatSlope } }: ProgramLevel): Constraint {
  return { name: `eq2_${k}`, terms: { [`w${k}`]: 1, [`x${k}`]: -slope }, relation: ">=", limit: -flatSlope };
}

/** (3) Σ x_k = 1. */
function oneLevelChosen(levels: readonly ProgramLevel[]): Constraint {
  const terms = Object.fromEntries(levels.map(({ k }) => [`x${k}`, 1]));
  return { name: "eq3", terms, relation: "=", limit: 1 };
}

/** (4) b_k x_k ≤ ū_k + M y_k. The last level has no ū_k, and so no such row. */
function atMostMeanAbove({ k, slope, meanAbove }: ProgramLevel): Constraint[] {
  return meanAbove === null ? [] : [bigMRow(`eq4_${k}`, k, slope, meanAbove)];
}

/** (5) −b_k x_k ≤ M y_k − l̄_k. The first level has no l̄_k, and so no such row. */
function atLeastMeanBelow({ k, slope, meanBelow }: ProgramLevel): Constraint[] {
  return meanBelow === null ? [] : [bigMRow(`eq5_${k}`, k, -slope, -meanBelow)];
}

/** (6) x_k ≤ M (1 − y_k), with the larger M of (4) and (5). */
function chosenOnlyWithinLimits(level: ProgramLevel): Constraint {
  const { k } = level;
  const limits = [...atMostMeanAbove(level), ...atLeastMeanBelow(level)];
  const bigM = Math.max(...limits.map(({ terms }) => -terms[`y${k}`]!));
  return { name: `eq6_${k}`, terms: { [`x${k}`]: 1, [`y${k}`]: bigM }, relation: "<=", limit: bigM };
}

/** Not in the appendix: the first and last levels lack a mean on one side, so neither is eligible. */
function neitherEndChosen({ length }: readonly ProgramLevel[]): Constraint {
  return { name: "ends", terms: { x1: 1, [`x${length}`]: 1 }, relation: "=", limit: 0 };
}

/**
 * The row `left · x ≤ right + M · y`. A solver works to about 1e-6, while slopes run from 1e-3 to 1e12 and are
 * compared to 1e-9, so the row is conditioned in ways that keep the same whole-number solutions.
 *
 * It is divided by a power of ten if its size is outside 1 to 1,000, and M is twice that size. Sides that are equal
 * within the tolerance are made equal. Where the left exceeds the right by under a thousandth, which a solver could
 * overlook, the right is lowered to make it a thousandth.
 */
function bigMRow(name: string, k: number, left: number, right: number): Constraint {
  const size = Math.max(Math.abs(left), Math.abs(right)) || 1;
  const scale = size >= 1 && size < 1000 ? 1 : 10 ** Math.floor(Math.log10(size));
  const limit = atMost(left, right) ? Math.max(left, right) : Math.min(right, left - size / 1000);
  const terms = { [`x${k}`]: left / scale, [`y${k}`]: -Math.ceil(2 * size / scale) };
  return { name, terms, relation: "<=", limit: limit / scale };
}
