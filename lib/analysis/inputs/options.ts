/** The options of the calls that go from data to a choice. */
import { isRecord, LIST, NOT_NEGATIVE, numberRule, type Rule, type Rules } from "../../common/options.ts";
import {
  BUILD_RULES,
  type BuildOptions,
  COMPACT_RULES,
  type CompactOptions,
  SWEEP_RULES,
  type SweepOptions,
} from "../../network/options.ts";
import { GRID_RULES, type GridOptions } from "../../prepare/records/grid.ts";
import { TARGET_RULES, type TargetOptions } from "../../prepare/targets/options.ts";
import { MOST_ROUNDS } from "../../selection/caveats.ts";
import type { Choice } from "../../selection/choice.ts";
import { MODEL_RULES, type ModelOptions } from "../../selection/program.ts";

/** The options of `findTarget`. */
export interface FindOptions extends SweepOptions, ModelOptions {
  /**
   * The budget: how many times to tighten the levels in doubt, each with several times the work. Without it, the
   * search ends once the next round is unlikely to settle the verdict, and after three rounds at most.
   */
  readonly rounds?: number;
}

/** The options of `compareResolutions`. */
export interface CompareOptions
  extends FindOptions, BuildOptions, Omit<GridOptions, "resolution">, TargetOptions {
  /** Cell sizes in degrees. The default is 0.01, 0.02, 0.04, 0.05, 0.06, 0.08 and 0.1. */
  readonly resolutions?: ArrayLike<number>;
  /** A choice that was made from the same data and options. It stands for its resolution, which is not solved again. */
  readonly choice?: Choice;
}

/** The options of `assessStability`. Those of the grid, and the rules, are for records and range maps, which need `resolution`. */
export interface StabilityOptions extends FindOptions, Partial<GridOptions>, TargetOptions {
  /** How many samples of the records, or of the features, to draw. The default is 20. */
  readonly replicates?: number;
  /** Another seed draws other samples. The default is 1. */
  readonly seed?: number;
  /** For records and range maps: the choice that was made from them on this grid. It is tested, and not made again. */
  readonly choice?: Choice;
}

/** The options of `findAffordableTarget`. Give `area` or `share`. */
export interface BudgetOptions extends Omit<SweepOptions, "targets" | "targetUnit"> {
  /** The budget, in the landscape's unit of cost. */
  readonly area?: number;
  /** The budget, as a percentage of the cost of all the planning units, locked ones included. */
  readonly share?: number;
  /** How many times to work harder between the target that fits and the ceiling. The default is 1. */
  readonly rounds?: number;
}

/** The options of `compareBudgets`. */
export interface BudgetsOptions extends Omit<BudgetOptions, "area" | "share"> {
  /** The budgets, as percentages of all the planning units, locked ones included. The default is 17, 30 and 50. */
  readonly shares?: ArrayLike<number>;
}

/** The options of `designNetwork`. Give `boundaryPenalty` or `extraCost`, or neither. `gap` is that of the score. */
export interface DesignOptions extends Omit<SweepOptions, "targets" | "targetUnit">, CompactOptions {
  /** The representation target, in percent. */
  readonly target: number | null;
  /** The percentage by which the cost may exceed the cheapest network's. The default is 5. */
  readonly extraCost?: number;
  /** How many different networks to seek, the design included. The default is 1. */
  readonly alternatives?: number;
}

/** The options of `rankUnits`. */
export interface RankOptions extends Pick<SweepOptions, "workers" | "onProgress" | "progress"> {
  /** Solve until the cost of the units added for each one is within this share of its bound. 0 proves them all. */
  readonly gap?: number;
  /** Ends the run early. The units that it did not reach have no replacement cost, and are marked as not proven. */
  readonly signal?: AbortSignal;
}

function wholeNumber(least: number, most: number): Rule {
  return numberRule(
    `a whole number from ${least} to ${most}`,
    (value) => Number.isInteger(value) && value >= least && value <= most,
  );
}

const PERCENTAGE = numberRule("a percentage from 0 to 100", (value) => value >= 0 && value <= 100);

const CHOICE: Rule = {
  expected: "a choice, from findTarget or selectTarget",
  accepts: (value) => isRecord(value) && "contenders" in value,
};

const { resolution: _resolution, ...GRIDDING_RULES } = GRID_RULES;
const { targets: _targets, targetUnit: _targetUnit, ...SOLVING_RULES } = SWEEP_RULES;
const { timeLimit: _timeLimit, ...UNTIMED_RULES } = SOLVING_RULES;

export const RANK_RULES: Rules<RankOptions> = UNTIMED_RULES;

export const FIND_RULES: Rules<FindOptions> = {
  ...SWEEP_RULES,
  ...MODEL_RULES,
  rounds: wholeNumber(0, MOST_ROUNDS),
};

export const COMPARE_RULES: Rules<CompareOptions> = {
  resolutions: LIST,
  choice: CHOICE,
  ...GRIDDING_RULES,
  ...TARGET_RULES,
  ...FIND_RULES,
  ...BUILD_RULES,
};

export const STABILITY_RULES: Rules<StabilityOptions> = {
  ...GRID_RULES,
  ...TARGET_RULES,
  replicates: wholeNumber(0, 1000),
  seed: wholeNumber(0, 2 ** 32 - 1),
  choice: CHOICE,
  ...FIND_RULES,
};

export const BUDGET_RULES: Rules<BudgetOptions> = {
  share: PERCENTAGE,
  area: NOT_NEGATIVE,
  rounds: FIND_RULES.rounds,
  ...SOLVING_RULES,
};

export const BUDGETS_RULES: Rules<BudgetsOptions> = {
  shares: LIST,
  rounds: FIND_RULES.rounds,
  ...SOLVING_RULES,
};

export const DESIGN_RULES: Rules<DesignOptions> = {
  target: PERCENTAGE,
  extraCost: NOT_NEGATIVE,
  alternatives: wholeNumber(1, 100),
  ...COMPACT_RULES,
  ...SOLVING_RULES,
};
