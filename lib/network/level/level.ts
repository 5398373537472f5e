/** The best solution and the best bound of a level while it is solved. */
import { TOLERANCE } from "../../common/compare.ts";
import { costStepOf, roundUp } from "./cost_step.ts";
import { costOf, type Counts, type Cover, kindSizes } from "./cover.ts";
import type { Deadline } from "./deadline.ts";
import { type Pricing, unitsWithin } from "./prices.ts";
import { repair } from "./repair.ts";
import { restrict, type Restriction } from "./restriction.ts";
import { fits } from "./task.ts";

/** A bound within this share of a solution's cost proves it optimal: a tenth of what counts as equal. */
const CLOSED = TOLERANCE / 10;

/** A problem, and prices for its rows. */
export interface Priced {
  readonly cover: Cover;
  readonly pricing: Pricing;
}

/** When a solve has done what was asked. */
export interface Aim {
  /** The cost outside the problem, which counts in the gap and in the goal. */
  readonly fixedCost: number;
  readonly gap: number;
  /** A budget that the network should fit, or the bound should not. */
  readonly goal: number | undefined;
  readonly deadline: Deadline;
}

/** Every method offers its solutions and its bounds here, and asks here whether to go on. */
export class Level {
  counts: Counts;
  cost: number;
  bound = 0;
  /** All costs are multiples of this, unless it is 0. */
  readonly costStep: number;

  constructor(readonly cover: Cover, public pricing: Pricing, public aim: Aim) {
    this.counts = kindSizes(cover);
    this.cost = costOf(cover, this.counts);
    this.costStep = costStepOf(cover);
    this.raise(pricing.bound);
  }

  get gap(): number {
    return (this.cost - this.bound) / (this.cost + this.aim.fixedCost);
  }

  get optimal(): boolean {
    return this.rulesOut(this.bound);
  }

  get done(): boolean {
    return this.wouldBeDone(this.cost, this.bound);
  }

  /** The cost at which a solution would end the solve. */
  get goodEnough(): number {
    const { fixedCost, gap, goal = 0 } = this.aim;
    return Math.max((this.bound + fixedCost) / (1 - gap), goal) - fixedCost;
  }

  /** Whether a bound on some solutions shows that none of them beats the best one. */
  rulesOut(bound: number): boolean {
    return roundUp(bound, this.costStep) >= this.cost * (1 - CLOSED);
  }

  /** Whether the solve could end with a solution of this cost and this bound. */
  wouldBeDone(cost: number, bound: number): boolean {
    const { fixedCost, gap, goal, deadline } = this.aim;
    const proven = Math.max(this.bound, roundUp(bound, this.costStep));
    if (goal !== undefined && (fits(cost + fixedCost, goal) || !fits(proven + fixedCost, goal))) return true;
    return this.rulesOut(proven) || cost - proven <= gap * (cost + fixedCost) || deadline.passed;
  }

  /** Completes and prunes any counts, and keeps them if they are the cheapest yet. Returns them either way. */
  offer(rough: Counts): Counts {
    const counts = repair(this.cover, rough, this.pricing.prices);
    const cost = costOf(this.cover, counts);
    if (cost < this.cost) {
      this.counts = counts;
      this.cost = cost;
    }
    return counts;
  }

  /** Takes a bound from an earlier solve. It is not rounded up, since it has been through sums with other costs. */
  restore(bound: number): void {
    this.bound = Math.max(this.bound, Math.min(this.cost, bound));
  }

  /** Takes a bound on all solutions that are cheaper than the best one. */
  raise(bound: number): void {
    const rounded = Math.min(this.cost, roundUp(bound, this.costStep));
    if (rounded > this.bound) this.bound = rounded;
  }

  /**
   * The problem that holds every cheaper solution. Going against a unit's reduced cost adds that much to the bound,
   * so the units whose reduced costs exceed the gap are decided. `cover` may have more rows than the level's own.
   */
  undecidedPart({ cover, pricing }: Priced): Restriction {
    const width = Math.max(0, this.cost - this.costStep - pricing.bound) + TOLERANCE * this.cost;
    return restrict(cover, unitsWithin(cover, pricing, width));
  }
}
