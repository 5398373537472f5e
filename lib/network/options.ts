/** The options of the calls that solve. */
import { FLAG, LIST, numberRule, oneOf, POSITIVE, QUANTITY_RULE, type Rules } from "../common/options.ts";

/** How far a run has come. */
export interface Progress {
  /** What is being done, in words. */
  readonly stage: string;
  /** The levels of this stage that are solved. */
  readonly done: number;
  /** The levels in this stage. */
  readonly total: number;
  /** The level that was just solved; `null` at the start of a stage. */
  readonly target: number | null;
  /** What `done` and `total` count, where that is not levels. */
  readonly counting?: string;
}

/** What every call that solves accepts. */
export interface SweepOptions {
  /** The percentages to solve for. The default is 5, 10, … 95. */
  readonly targets?: ArrayLike<number>;
  /** Says how to read targets that are all 1 or less. */
  readonly targetUnit?: "percent" | "fraction";
  /** Solve until (area − lower bound) / area is at most this. 0 proves each network optimal. */
  readonly gap?: number;
  /** The most seconds to spend on one level. Results then depend on the machine and its load. */
  readonly timeLimit?: number;
  /** How many levels to solve at once. The default is the number of cores, up to 4. It does not change results. */
  readonly workers?: number;
  /** Ends the run early. The finished levels are returned as a partial curve. */
  readonly signal?: AbortSignal;
  /** Called at the start of each stage and after each level. */
  readonly onProgress?: (progress: Progress) => void;
  /** Set to `false` for no progress bar. */
  readonly progress?: boolean;
}

/** The options of `buildCurve`. */
export interface BuildOptions extends SweepOptions {
  /** "optimal" (the default) seeks the cheapest network. "rarity" is the classic greedy rule. */
  readonly method?: "optimal" | "rarity";
}

/** How much a network's boundary counts. */
export interface CompactOptions {
  /** The cost of a unit of boundary: a km, or the unit of a Marxan project's file. It is Marxan's BLM. */
  readonly boundaryPenalty?: number;
  /** The weight of the edges that border no other unit, from 0 to 1. The default is 1. */
  readonly outerEdges?: number;
}

export const COMPACT_RULES: Rules<CompactOptions> = {
  boundaryPenalty: QUANTITY_RULE,
  outerEdges: numberRule("a weight from 0 to 1", (value) => value >= 0 && value <= 1),
};

export const SWEEP_RULES: Rules<SweepOptions> = {
  targets: LIST,
  targetUnit: oneOf("percent", "fraction"),
  gap: numberRule("a share from 0 to under 1, such as 0.01 for 1%", (value) => value >= 0 && value < 1),
  timeLimit: POSITIVE,
  workers: numberRule(
    "a whole number from 1 to 64",
    (value) => Number.isInteger(value) && value >= 1 && value <= 64,
  ),
  signal: { expected: "an AbortSignal", accepts: (value) => value instanceof AbortSignal },
  onProgress: { expected: "a function", accepts: (value) => typeof value === "function" },
  progress: FLAG,
};

export const BUILD_RULES: Rules<BuildOptions> = { ...SWEEP_RULES, method: oneOf("optimal", "rarity") };

/** A time limit without a gap means: as close to optimal as that time allows. */
export function gapToReach({ gap, timeLimit }: SweepOptions): number | null {
  return gap ?? (timeLimit === undefined ? null : 0);
}
