/** The options of the calls that go from data to a choice. */
import { LIST, NOT_NEGATIVE, numberRule, type Rule, type Rules } from "../common/options.ts";
import { BUILD_RULES, type BuildOptions, SWEEP_RULES, type SweepOptions } from "../network/options.ts";
import { GRID_RULES, type GridOptions } from "../prepare/records/grid.ts";
import { TARGET_RULES, type TargetOptions } from "../prepare/targets/options.ts";
import { MODEL_RULES, type ModelOptions } from "../selection/program.ts";

/** The options of `findTarget`. */
export interface FindOptions extends SweepOptions, ModelOptions {
  /**
   * The budget: how many times to tighten the levels in doubt, each with several times the work. Without it, the
   * search ends once more work is unlikely to change the verdict, and after three rounds at most.
   */
  readonly rounds?: number;
}

/** The options of `compareResolutions`. */
export interface CompareOptions
  extends FindOptions, BuildOptions, Omit<GridOptions, "resolution">, TargetOptions {
  /** Cell sizes in degrees. The default is 0.01, 0.02, 0.04, 0.05, 0.06, 0.08 and 0.1. */
  readonly resolutions?: ArrayLike<number>;
}

/** The options of `assessStability`. Those of the grid, and the rules, are for records and range maps, which need `resolution`. */
export interface StabilityOptions extends FindOptions, Partial<GridOptions>, TargetOptions {
  /** How many samples of the records, or of the features, to draw. The default is 20. */
  readonly replicates?: number;
  /** Another seed draws other samples. The default is 1. */
  readonly seed?: number;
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

function wholeNumber(least: number, most: number): Rule {
  return numberRule(
    `a whole number from ${least} to ${most}`,
    (value) => Number.isInteger(value) && value >= least && value <= most,
  );
}

const { resolution: _resolution, ...GRIDDING_RULES } = GRID_RULES;
const { targets: _targets, targetUnit: _targetUnit, ...SOLVING_RULES } = SWEEP_RULES;

export const FIND_RULES: Rules<FindOptions> = { ...SWEEP_RULES, ...MODEL_RULES, rounds: wholeNumber(0, 10) };

export const COMPARE_RULES: Rules<CompareOptions> = {
  resolutions: LIST,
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
  ...FIND_RULES,
};

export const BUDGET_RULES: Rules<BudgetOptions> = {
  share: numberRule("a percentage from 0 to 100", (value) => value >= 0 && value <= 100),
  area: NOT_NEGATIVE,
  rounds: FIND_RULES.rounds,
  ...SOLVING_RULES,
};
