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
import type { TrialKind } from "./variations.ts";

/** There are dozens of trials, so they stop a round or two short of the choice itself. */
const LAST_ROUND = 1;
const LAST_ROUND_IF_SMALL = 2;

/** One trial of a choice. */
export interface TrialPlan {
  readonly kind: TrialKind;
  readonly stage: string;
  readonly targets: readonly number[];
  readonly choice: Decision;
}

/** Whether a reading of a trial is worth a round of work. */
function earnsRound(
  { choice, kind }: TrialPlan,
  trial: Decision,
  key: "target" | "breakEven",
  round: number,
): boolean {
  const reading = readingIn(trial, key);
  if (!reading || reading.certain) return false;
  const stoodOut = readingIn(choice, key)?.singledOut ?? false;
  const mayDisagree = stoodOut && compareReading(choice, trial, key)!.agreementOpen;
  if (round > 0) return mayDisagree && canSettle(trial, reading);
  // The quick solve is cheap on a small landscape, and there are only two other spacings.
  if (mayDisagree || isSmall(trial) || kind === "spacing") return true;
  if (key === "target") return ruleMaySuggest(trial);
  const isNearlyPlaced = outcomesOf(reading).length === 2;
  return isNearlyPlaced || mayLeave(reading, choice.recommendation.range);
}

/** The levels that keep a reading in doubt, where that matters. */
function levelsToTighten(plan: TrialPlan, trial: Decision, round: number): number[] {
  if (round > (isSmall(trial) ? LAST_ROUND_IF_SMALL : LAST_ROUND)) return [];
  const keys = (["target", "breakEven"] as const).filter((key) => earnsRound(plan, trial, key, round));
  return distinctRising(keys.flatMap((key) => readingIn(trial, key)!.decisiveTargets));
}

/** The trial's decision, or `null` if the run was stopped first. */
export async function runTrial(
  call: string,
  sweep: Sweep,
  plan: TrialPlan,
  options: FindOptions,
): Promise<Decision | null> {
  const { stage, targets } = plan;
  const first = options.gap === undefined
    ? { gap: null, round: ROUGH_ROUND }
    : { gap: options.gap, round: 0 };
  const next = (trial: Decision, round: number): readonly number[] =>
    options.rounds === undefined ? levelsToTighten(plan, trial, round) : levelsInDoubt(trial);
  try {
    const { decision } = await search(call, sweep, { stage, targets, first, next }, options);
    return options.signal?.aborted ? null : decision;
  } catch (error) {
    if (options.signal?.aborted) return null;
    throw error;
  }
}
