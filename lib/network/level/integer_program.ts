/** HiGHS's branch and cut, on the units that reduced costs leave open. */
import type { Outcome, Problem, Search, Settings, Solver } from "../../solver/highs.ts";
import { covers, kindSizes } from "./cover.ts";
import type { Level } from "./level.ts";
import type { Restriction } from "./restriction.ts";
import { SafeProgram } from "./safe_program.ts";

/** How far HiGHS may go. */
export interface BranchPlan {
  /** How many of its checkpoints may pass: a measure of work that does not depend on the clock. */
  readonly checkpoints: number;
  /** Its cuts depend on chance, so each seed gives another bound. */
  readonly seed: number;
  /** Whether to leave out its own searches for solutions, which are nine tenths of a run on a large program. */
  readonly boundOnly: boolean;
}

/** How many times the program is solved again when its answer turns out to miss a true need. */
export const MOST_RETRIES = 8;

/** HiGHS's own gaps stay at 0, so that it never discards a branch that could lower the bound it reports. */
export const NO_GAPS = { mip_rel_gap: 0, mip_abs_gap: 0 };

const NO_HEURISTICS = {
  mip_heuristic_effort: 0,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_root_reduced_cost: false,
};

/** Where costs have a step, a proof is near if the bound lacks less than this share of a step. */
const NEAR_PROOF = 0.1;

/** How a search ended: as planned, as planned with a proof near, or with HiGHS unable to go on. */
export type Ending = "ended" | "near a proof" | "gave up";

/** One run of HiGHS, or `null` if it failed: a failure proves nothing, and the level keeps what it had. */
export function runSafely(
  solver: Solver,
  problem: Problem,
  settings: Settings,
  search: Search,
): Outcome | null {
  try {
    const outcome = solver.open(problem, settings, (session) => session.solve(search));
    // The program has a solution, so "infeasible" is a failure too.
    return outcome.status === "optimal" || outcome.status === "stopped" ? outcome : null;
  } catch {
    return null;
  }
}

/** Raises the level's bound, and may improve its solution. `part` must hold every cheaper solution. */
export function branchAndCut(solver: Solver, level: Level, part: Restriction, plan: BranchPlan): Ending {
  const { cover, fixedCost } = part;
  const { deadline } = level.aim;
  if (cover.need.length === 0 || fixedCost >= level.cost || !covers(cover, kindSizes(cover))) {
    return "gave up";
  }
  const program = new SafeProgram(cover, part.project(level.counts), level.cost - fixedCost, level.costStep);
  const settings = { ...NO_GAPS, ...(plan.boundOnly && NO_HEURISTICS), random_seed: plan.seed };
  const inFull = (scaled: number): number => fixedCost + program.boundOf(scaled);
  let checkpointsLeft = plan.checkpoints;
  let unroundedBound = 0;
  const stop = (cost: number, bound: number): boolean => {
    unroundedBound = inFull(bound);
    return checkpointsLeft-- <= 0 || level.wouldBeDone(Math.min(level.cost, inFull(cost)), unroundedBound);
  };

  for (let retry = 0; retry <= MOST_RETRIES; retry++) {
    const best = part.project(level.counts);
    const search = { stop, ...(covers(cover, best) && { start: program.valuesOf(best) }) };
    const outcome = runSafely(solver, program.problem, { ...settings, time_limit: deadline.seconds }, search);
    if (!outcome) return "gave up";
    const counts = outcome.feasible ? program.countsOf(outcome.values) : null;
    if (counts) level.offer(part.lift(counts));
    level.raise(inFull(outcome.bound));
    if (level.done) return "ended";
    if (checkpointsLeft <= 0) {
      return level.rulesOut(unroundedBound + NEAR_PROOF * level.costStep) ? "near a proof" : "ended";
    }
    if (!counts || !program.ruleOut(counts)) return "gave up";
  }
  return "gave up";
}
