/** Solves one trial, only as closely as it takes to tell whether it agrees. */
import { ROUGH_ROUND } from "../../network/level/task.ts";
import type { Sweep } from "../../network/sweep.ts";
import { levelsInDoubt } from "../../selection/caveats.ts";
import type { Decision } from "../../selection/decision.ts";
import type { FindOptions } from "../options.ts";
import { search } from "../search.ts";
import { compareReading, readingIn } from "./agreement.ts";

/** One trial of a choice. */
export interface TrialPlan {
  readonly stage: string;
  readonly targets: readonly number[];
  readonly choice: Decision;
}

/** The levels that keep it open whether a reading agrees with a choice that is singled out. */
function levelsThatMatter(choice: Decision, trial: Decision): number[] {
  const levels = (["target", "breakEven"] as const)
    .filter((key) => readingIn(choice, key)?.singledOut && compareReading(choice, trial, key)?.agreementOpen)
    .flatMap((key) => readingIn(trial, key)!.decisiveTargets);
  return [...new Set(levels)].sort((a, b) => a - b);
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
  const next = (trial: Decision, round: number): readonly number[] => {
    if (options.rounds !== undefined || round <= 0) return levelsInDoubt(trial);
    return round === 1 ? levelsThatMatter(choice, trial) : [];
  };
  try {
    const decision = await search(call, sweep, { stage, targets, first, next }, options);
    return options.signal?.aborted ? null : decision;
  } catch (error) {
    if (options.signal?.aborted) return null;
    throw error;
  }
}
