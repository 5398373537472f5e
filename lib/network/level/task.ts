/** What is asked of one level, and what comes back. */
import { atMost } from "../../common/compare.ts";
import type { UnitLayout } from "../compact/problem.ts";
import type { Counts } from "./cover.ts";

/** The round that gives a bound and a rounded network, and searches no further. */
export const ROUGH_ROUND = -1;

/** A problem of no more entries than this is cheap enough for HiGHS in every round. */
export const SMALL_PROBLEM = 3000;

/** How much work to spend on a level. */
export interface Effort {
  /** The gap to reach, however long it takes; `null` for a fixed amount of work. */
  readonly gap: number | null;
  /** The fixed amount of work: {@link ROUGH_ROUND}, 0 for a quick solve, then several times more each round. */
  readonly round: number;
  /** A budget, locked-in units included. The solve ends once the network fits it or the bound does not. */
  readonly goal?: number;
  /** Set where the network is of no use, so that no work goes into making it cheaper. */
  readonly onlyBound?: boolean;
}

/** The one rule for whether an area fits a budget. */
export function fits(area: number, budget: number): boolean {
  return atMost(area, budget);
}

/** The gist of a solved relaxation. */
export interface Relaxed {
  /** The price of each row that the certain units leave unmet. */
  readonly prices: Float64Array;
  /** How many units it takes besides those. */
  readonly units: number;
}

/** A solution for the free units. */
export interface Solution {
  /** How many units of each kind are taken or, for a task that takes few, which kinds. */
  readonly counts: Counts;
  /** No solution costs less. It is the cost of `counts` when they are optimal. */
  readonly bound: number;
  /** What a later solve needs of the relaxation, unless the level had none. */
  readonly relaxed?: Relaxed;
  /** Whether HiGHS ran out of memory on the way. */
  readonly outOfMemory?: boolean;
}

/** One level to solve. */
export interface Task extends Effort {
  readonly need: Float64Array;
  /** The cost of the locked-in units, which counts in the relative gap. */
  readonly baseCost: number;
  readonly seconds: number;
  /** Set to use the greedy rule: the number of units that hold each feature. */
  readonly ranges?: Int32Array;
  /** Set where a few units are likely to be enough. Every unit is then a kind of its own, the cheapest first. */
  readonly takesFew?: boolean;
  /** An earlier solution to improve on. */
  readonly start?: Solution;
  /** Set to seek the least score, and not the least cost. Every unit is then a kind of its own, at `costs` if given. */
  readonly compact?: { readonly layout: UnitLayout; readonly penalty: number; readonly costs?: Float64Array };
}

/** Whether a task is likely to take only milliseconds. */
export function isBrief({ gap, round, takesFew }: Task): boolean {
  return gap === null && (round === ROUGH_ROUND || takesFew === true);
}
