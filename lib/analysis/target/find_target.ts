/** Builds a quick curve, then spends more work only where it may change the verdict. */
import type { Landscape } from "../../landscape/landscape.ts";
import { Sweep } from "../../network/sweep.ts";
import { type Caveat, levelsInDoubt } from "../../selection/caveats.ts";
import { type Choice, explained } from "../../selection/choice.ts";
import type { Decision } from "../../selection/decision.ts";
import type { FindOptions } from "../inputs/options.ts";
import { DEFAULT_ROUNDS, search } from "./search.ts";
import { levelsWorthTightening } from "./worth.ts";

/** A sweep that records the settings of the search in its curves. */
export function sweepFor(call: string, landscape: Landscape, options: FindOptions): Sweep {
  const { rounds = null, flatSlope = null, totalArea = null } = options;
  return new Sweep(call, landscape, options, { rounds, flatSlope, totalArea });
}

/** The choice for a landscape, settled as far as that is worth the work. */
export async function find(call: string, landscape: Landscape, options: FindOptions): Promise<Choice> {
  const sweep = sweepFor(call, landscape, options);
  return await findWith(call, sweep, landscape.title, options);
}

/** The same, in a sweep that the caller keeps. */
export async function findWith(
  call: string,
  sweep: Sweep,
  stage: string,
  options: FindOptions,
): Promise<Choice> {
  const next = options.rounds === undefined ? levelsWorthTightening : levelsToSettle;
  const first = { gap: options.gap ?? null, round: 0 };
  const outcome = await search(call, sweep, { stage, targets: sweep.targets, first, next }, options);
  return explained(outcome.decision, endingOf(outcome.rounds, options));
}

/** With a budget of rounds, the reading that was asked for comes first. Break-even gets round 1, and what is left. */
function levelsToSettle(decision: Decision, round: number): readonly number[] {
  return round === 1 || decision.certain ? levelsInDoubt(decision) : decision.decisiveTargets;
}

/** Why a search that ran this many rounds went no further. */
export function endingOf(roundsRun: number, { signal, rounds, timeLimit }: FindOptions): Caveat {
  if (signal?.aborted) return { kind: "search stopped" };
  if (timeLimit !== undefined) return { kind: "time spent", timeLimit };
  if (rounds !== undefined || roundsRun === DEFAULT_ROUNDS) {
    return { kind: "rounds spent", rounds: roundsRun };
  }
  return { kind: "not worth more", goOnWith: DEFAULT_ROUNDS };
}
