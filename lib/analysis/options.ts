/** The options of the calls that go from data to a choice. */
import { LIST, numberRule, type Rules } from "../common/options.ts";
import { GRID_RULES, type GridOptions } from "../landscape/grid.ts";
import { BUILD_RULES, type BuildOptions, SWEEP_RULES, type SweepOptions } from "../network/options.ts";
import { MODEL_RULES, type ModelOptions } from "../selection/program.ts";

/** The options of `findTarget`. */
export interface FindOptions extends SweepOptions, ModelOptions {
  /** The budget: how many times to tighten the levels in doubt, each with several times the work. The default is 3. */
  readonly rounds?: number;
}

/** The options of `compareResolutions`. */
export interface CompareOptions extends FindOptions, BuildOptions, Pick<GridOptions, "cost"> {
  /** Cell sizes in degrees. The default is 0.01, 0.02, 0.04, 0.05, 0.06, 0.08 and 0.1. */
  readonly resolutions?: ArrayLike<number>;
}

export const FIND_RULES: Rules<FindOptions> = {
  ...SWEEP_RULES,
  ...MODEL_RULES,
  rounds: numberRule(
    "a whole number from 0 to 10",
    (value) => Number.isInteger(value) && value >= 0 && value <= 10,
  ),
};

export const COMPARE_RULES: Rules<CompareOptions> = {
  resolutions: LIST,
  cost: GRID_RULES.cost,
  ...FIND_RULES,
  ...BUILD_RULES,
};
