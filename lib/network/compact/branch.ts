/** HiGHS's branch and cut on a compact network, in the form in which its bound can be trusted. */
import { sum } from "../../common/compare.ts";
import type { Solver } from "../../solver/highs.ts";
import { MOST_RETRIES, NO_GAPS, runSafely } from "../level/integer_program.ts";
import { SafeProgram } from "../level/safe_program.ts";
import type { Incumbent } from "./incumbent.ts";
import { SearchState } from "./search_state.ts";

/** The program, and the part of every score that it leaves out. No cost in it is negative. */
function compactProgram({ problem, taken, score }: Incumbent): { program: SafeProgram; offset: number } {
  const { cover, ones, others, weights, fixedScore } = problem;
  const costs = cover.costs.map((cost) => Math.max(0, cost));
  const program = new SafeProgram({ ...cover, costs }, taken, score, 0);
  // A unit that lowers the score is credited from the start, and paid for if it is left out.
  const credits = cover.costs.map((cost) => Math.max(0, -cost));
  credits.forEach((credit, unit) =>
    credit > 0 && program.addSwitch(credit, [{ terms: [[unit, 1]], least: 1 }])
  );
  weights.forEach((weight, edge) => {
    const ends = [ones[edge]!, others[edge]!] as const;
    program.addSwitch(weight, [
      { terms: [[ends[0], 1], [ends[1], -1]], least: 0 },
      { terms: [[ends[0], -1], [ends[1], 1]], least: 0 },
    ]);
  });
  return { program, offset: fixedScore - sum(credits) };
}

/** Raises the bound, and may improve the network, until the gap is reached or so many checkpoints have passed. */
export function branchAndCut(solver: Solver, best: Incumbent, gap: number, checkpoints: number): void {
  const { problem, deadline } = best;
  const { program, offset } = compactProgram(best);
  const wholeScore = (scaled: number): number => offset + program.boundOf(scaled);
  const stop = (found: number, bound: number): boolean => {
    const score = Math.min(best.score, wholeScore(found));
    const isClose = best.isWithin(gap, wholeScore(bound)) ||
      (gap > 0 && score - wholeScore(bound) <= gap * score);
    return checkpoints-- <= 0 || isClose || deadline.passed;
  };
  for (let retry = 0; retry <= MOST_RETRIES; retry++) {
    const outcome = runSafely(solver, program.problem, { ...NO_GAPS, time_limit: deadline.seconds }, {
      stop,
    });
    if (!outcome) return;
    const taken = outcome.feasible ? program.countsOf(outcome.values) : null;
    if (taken) {
      const network = new SearchState(problem, taken);
      network.repairAndImprove();
      best.offer(network.taken);
    }
    best.bound = Math.max(best.bound, wholeScore(outcome.bound));
    if (best.isWithin(gap) || checkpoints <= 0 || deadline.passed || !taken || !program.ruleOut(taken)) {
      return;
    }
  }
}
