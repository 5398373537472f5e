/** HiGHS's branch and bound on the units that reduced costs leave open. */
import type { Solver } from "../../solver/highs.ts";
import { columnsBetween, costScaleOf } from "./columns.ts";
import { type Counts, type Cover, covers, kindSizes, largestAmounts } from "./cover.ts";
import type { Deadline } from "./deadline.ts";

/** When branch and bound stops. */
export interface BranchPlan {
  /** Stop once the solution is within this much cost of the bound. */
  readonly slack: number;
  /** How many of HiGHS's checkpoints may pass: a measure of work that does not depend on the clock. */
  readonly checkpoints: number;
  readonly deadline: Deadline;
  /** All costs are multiples of this, unless it is 0. */
  readonly costStep: number;
  /** Whether to hold rows to 1e-9, not HiGHS's usual 1e-6. */
  readonly strict: boolean;
}

/** The best counts found, which may miss a need by the solver's tolerance, and a lower bound on their cost. */
export function branchAndBound(
  solver: Solver,
  cover: Cover,
  start: Counts,
  plan: BranchPlan,
): { counts: Counts | null; bound: number } {
  const none = new Int32Array(start.length), sizes = kindSizes(cover);
  if (cover.need.length === 0) return { counts: none, bound: 0 };
  if (!covers(cover, sizes)) return { counts: null, bound: Infinity };
  const median = costScaleOf(cover);
  const scale = plan.costStep * 1e6 > median ? plan.costStep : median / 1024;
  const columns = columnsBetween(cover, none, sizes, scale), largest = largestAmounts(cover);
  const problem = {
    ...columns,
    values: columns.values.map((value, e) => value / largest[columns.rows[e]!]!),
    rowLower: cover.need.map((need, row) => need / largest[row]!),
    integer: columns.kinds.map(() => true),
  };
  const left = start.slice();
  const values = columns.kinds.map((kind, j) => {
    const value = Math.min(left[kind]!, columns.upper[j]!);
    left[kind]! -= value;
    return value;
  });
  // HiGHS's own gaps stay at 0, so that it never discards a branch that could lower the bound it reports.
  const settings = {
    mip_rel_gap: 0,
    mip_abs_gap: 0,
    time_limit: plan.deadline.seconds,
    ...(plan.strict && { mip_feasibility_tolerance: 1e-9 }),
  };
  let passed = 0;
  const outcome = solver.open(problem, settings, (session) =>
    session.solve({
      ...(covers(cover, start) && { start: values }),
      stop: (cost, bound) =>
        ++passed > plan.checkpoints || plan.deadline.passed || (cost - bound) * scale < plan.slack,
    }));
  const counts = none.slice();
  outcome.values.forEach((value, j) => counts[columns.kinds[j]!]! += Math.round(value));
  // The problem has a solution, so any other status is the solver's failure and proves nothing.
  const trusted = outcome.status === "optimal" || outcome.status === "stopped";
  return { counts: outcome.feasible ? counts : null, bound: trusted ? outcome.bound * scale : 0 };
}
