/** The network of least score for one target: relax, anneal in rounds, and then branch if that is worth it or asked. */
import type { Solver } from "../../solver/highs.ts";
import { type Cover, rounded } from "../level/cover.ts";
import type { Deadline } from "../level/deadline.ts";
import { relax } from "../level/relaxation.ts";
import { ROUGH_ROUND, type Solution, type Task } from "../level/task.ts";
import { anneal } from "./anneal.ts";
import { branchAndCut } from "./branch.ts";
import { Incumbent } from "./incumbent.ts";
import { PrimalDual } from "./primal_dual.ts";
import { type CompactProblem, compactProblem } from "./problem.ts";
import { SearchState } from "./search_state.ts";

/** Unless a gap is asked for, a solve stops at this one, which no map would show. */
const QUICK_GAP = 0.002;

/** A rough solve has the first round alone. Under a heavy penalty runs differ by a few percent, so there are several. */
const FIRST_ROUND = { steps: 500, stages: 60 };
const LATER_ROUND = { steps: 400, stages: 200 };
const LATER_ROUNDS = 3;
/** A small problem gets further rounds, up to this many, while they come to no more than this many units in all. */
const SMALL = { rounds: 20, units: 20_000 };

/** Up to this many units, HiGHS is given this many checkpoints to prove the optimum. */
const PROVEN = { units: 80, checkpoints: 20_000 };

/** The relaxation with no edges needs costs above 0, so none is under this share of a typical one. */
const LEAST_COST = 0.01;

function startRelaxation(problem: CompactProblem, deadline: Deadline): PrimalDual {
  const { cover, typical } = problem;
  const least = LEAST_COST * (typical.cost + typical.weight) || 1;
  const plain = { ...cover, costs: cover.costs.map((cost) => Math.max(least, cost)) };
  return new PrimalDual(problem, cover.need.length > 0 ? relax(plain, deadline) : undefined);
}

function roundsFor(unitCount: number, { round }: Task): (typeof FIRST_ROUND)[] {
  const later = Math.max(LATER_ROUNDS, Math.min(SMALL.rounds, Math.floor(SMALL.units / unitCount)));
  return [FIRST_ROUND, ...Array(round === ROUGH_ROUND ? 0 : later).fill(LATER_ROUND)];
}

/**
 * Without a limit on `seconds`, the result depends on nothing but the arguments. Its bound is on the whole score, and
 * is `Infinity` if the network is optimal.
 */
export async function solveCompact(
  loadSolver: () => Promise<Solver>,
  units: Cover,
  task: Task,
  deadline: Deadline,
): Promise<Solution> {
  const { layout, penalty, costs = units.costs } = task.compact!;
  const problem = compactProblem({ ...units, costs, need: task.need }, layout, penalty);
  const unitCount = problem.cover.costs.length;
  const best = new Incumbent(problem, deadline);
  if (unitCount === 0) return { counts: problem.lift(best.taken), bound: Infinity };
  if (task.start) best.offer(problem.project(task.start.counts));

  const isSmall = unitCount <= PROVEN.units;
  const gap = task.gap ?? (isSmall ? 0 : QUICK_GAP);
  const relaxation = startRelaxation(problem, deadline);
  for (const [seed, { steps, stages }] of roundsFor(unitCount, task).entries()) {
    relaxation.run(steps, deadline);
    best.bound = Math.max(0, relaxation.bound);
    const start = new SearchState(problem, rounded(relaxation.fractions));
    best.offer(anneal(start, relaxation.prices, { stages, seed }, deadline));
    if (best.isWithin(gap) || deadline.passed) break;
  }
  const mayBranch = task.gap !== null || (isSmall && task.round !== ROUGH_ROUND);
  if (mayBranch && !best.isWithin(gap) && !deadline.passed) {
    branchAndCut(await loadSolver(), best, gap, task.gap === null ? PROVEN.checkpoints : Infinity);
  }
  return { counts: problem.lift(best.taken), bound: best.isWithin(0) ? Infinity : best.bound };
}
