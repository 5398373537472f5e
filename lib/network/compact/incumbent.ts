/** The best compact network and the best bound while a problem is solved. */
import { TOLERANCE } from "../../common/compare.ts";
import type { Counts } from "../level/cover.ts";
import type { Deadline } from "../level/deadline.ts";
import { type CompactProblem, scoreOf } from "./problem.ts";

/** Every method offers its solutions here, and raises the bound. */
export class Incumbent {
  taken: Counts;
  score: number;
  bound = 0;

  constructor(readonly problem: CompactProblem, readonly deadline: Deadline) {
    this.taken = new Int32Array(problem.cover.costs.length).fill(1);
    this.score = scoreOf(problem, this.taken);
  }

  /** Takes a solution that meets every need, if it is the best yet. */
  offer(taken: Counts): void {
    const score = scoreOf(this.problem, taken);
    if (score >= this.score) return;
    this.taken = taken;
    this.score = score;
  }

  /** Whether a bound is within a gap of the score. */
  isWithin(gap: number, bound = this.bound): boolean {
    return this.score - bound <= Math.max(gap, TOLERANCE / 10) * this.score;
  }
}
