/** A curve that is solved a little at a time, and the decision from it as it stands. */
import { noteOfKind } from "../../common/notes.ts";
import type { Curve } from "../../curve/curve.ts";
import type { Effort } from "../../network/level/task.ts";
import type { Sweep } from "../../network/sweep.ts";
import { checkLevels } from "../../selection/choice.ts";
import { decide, type Decision } from "../../selection/decision.ts";
import { loadSolver } from "../../solver/highs.ts";
import type { FindOptions } from "../inputs/options.ts";

/** The most rounds of tightening, unless `rounds` says otherwise. */
export const DEFAULT_ROUNDS = 3;

/** The decision from a curve that was just built. If it has too few levels, the error carries it as `curve`. */
export async function decideFromBuilt(call: string, curve: Curve, options: FindOptions): Promise<Decision> {
  try {
    checkLevels(call, curve);
  } catch (error) {
    const why = noteOfKind(curve, "out of reach");
    (error as Error).message += `${why ? ` ${why.text}` : ""} recoverCurve() returns the finished levels.`;
    throw Object.assign(error as Error, { curve });
  }
  return decide(await loadSolver(), curve, options);
}

/** What to solve, and how to go on. */
export interface SearchPlan {
  /** The name of the first stage, for the progress bar. */
  readonly stage: string;
  /** The curve's levels. Those that the sweep has already solved are not solved again at first. */
  readonly targets: readonly number[];
  /** The effort of the first pass. */
  readonly first: Effort;
  /** The levels to solve in a later round. None ends the search. `before` is the decision of one round earlier. */
  next(decision: Decision, round: number, before?: Decision): readonly number[] | Promise<readonly number[]>;
}

/** Solves every level once, then the levels that the plan asks for, with several times the work in each round. */
export async function search(
  call: string,
  sweep: Sweep,
  plan: SearchPlan,
  options: FindOptions,
): Promise<{ decision: Decision; rounds: number }> {
  const { signal, rounds = DEFAULT_ROUNDS } = options;
  await sweep.solve(plan.stage, plan.targets.filter((target) => !sweep.pointAt(target)), plan.first);
  let decision = await decideFromBuilt(call, sweep.curve(plan.targets), options);
  let before: Decision | undefined;
  let round = plan.first.round + 1;
  for (; round <= rounds && !signal?.aborted; round++) {
    const wanted = await plan.next(decision, round, before);
    const targets = wanted.filter((target) => sweep.secondsLeft(target) > 0);
    if (targets.length === 0) break;
    await sweep.solve(`${plan.stage}, tightening (round ${round})`, targets, { gap: null, round });
    before = decision;
    decision = await decideFromBuilt(call, sweep.curve(plan.targets), options);
  }
  return { decision, rounds: round - 1 };
}
