/** Solves one trial, only as closely as it takes to tell whether it agrees. */
import { distinctRising } from "../../common/compare.ts";
import { ROUGH_ROUND } from "../../network/level/task.ts";
import type { Sweep } from "../../network/sweep.ts";
import { levelsInDoubt } from "../../selection/caveats.ts";
import type { Decision } from "../../selection/decision.ts";
import { outcomesOf } from "../../selection/reading.ts";
import type { FindOptions } from "../inputs/options.ts";
import { search } from "../target/search.ts";
import { canSettle, isSmall, mayLeave, ruleMaySuggest } from "../target/worth.ts";
import { compareReading, readingIn } from "./agreement.ts";

/** There are dozens of trials, so they stop a round or two short of the choice itself. */
const LAST_ROUND = 1;
const LAST_ROUND_IF_SMALL = 2;

/** One trial of a choice. */
export interface TrialPlan {
  readonly stage: string;
  readonly targets: readonly number[];
  readonly choice: Decision;
}

/** Whether a reading of a trial is worth a round of work. */
function earnsRound(choice: Decision, trial: Decision, key: "target" | "breakEven", round: number): boolean {
  const reading = readingIn(trial, key);
  if (!reading || reading.certain) return false;
  const { singledOut } = readingIn(choice, key) ?? {};
  const mayDisagree = compareReading(choice, trial, key)!.agreementOpen && singledOut === true;
  if (isSmall(trial)) return round <= 0 || (mayDisagree && canSettle(trial, reading));
  if (round > 0 && !canSettle(trial, reading)) return false;
  if (key === "target") return mayDisagree || (round <= 0 && ruleMaySuggest(trial));
  if (mayDisagree) return true;
  const isNearlyPlaced = outcomesOf(reading).length === 2;
  return round <= 0 && (isNearlyPlaced || mayLeave(reading, choice.recommendation.range));
}

/** The levels that keep a reading in doubt, where that matters. */
function levelsToTighten(choice: Decision, trial: Decision, round: number): number[] {
  if (round > (isSmall(trial) ? LAST_ROUND_IF_SMALL : LAST_ROUND)) return [];
  const keys = (["target", "breakEven"] as const).filter((key) => earnsRound(choice, trial, key, round));
  return distinctRising(keys.flatMap((key) => readingIn(trial, key)!.decisiveTargets));
}

/** The trial's decision, or `null` if the run was stopped first. */
export async function runTrial(
  call: string,
  sweep: Sweep,
  { stage, targets, choice }: TrialPlan,
  options: FindOptions,
): Promise<Decision | null> {
  const first = options.gap === undefined
    ? { gap: null, round: ROUGH_ROUND }
    : { gap: options.gap, round: 0 };
  const next = (trial: Decision, round: number): readonly number[] =>
    options.rounds === undefined ? levelsToTighten(choice, trial, round) : levelsInDoubt(trial);
  try {
    const { decision } = await search(call, sweep, { stage, targets, first, next }, options);
    return options.signal?.aborted ? null : decision;
  } catch (error) {
    if (options.signal?.aborted) return null;
    throw error;
  }
}
