/** Rounds the relaxation gradually, so that the prices can answer for each unit that is rounded. */
import { type Counts, type Cover, jitteredCosts, rounded } from "./cover.ts";
import type { Deadline } from "./deadline.ts";
import { Multipliers, type Start } from "./multipliers.ts";
import { RELAXATION_PENALTY } from "./relaxation.ts";

/** How long an annealing takes, and which way it goes. */
export interface AnnealingPlan {
  readonly blocks: number;
  readonly seed: number;
  readonly deadline: Deadline;
}

/** A block takes about as long as a local search takes to visit each entry this many times. */
export const BLOCK_WORK_PER_ENTRY = 15;

/** Costs are jittered by up to this share, so that each seed leads to another network. */
const JITTER = 0.02;
/** The blocks that it takes to get from a network back to the relaxation. */
const MELTING_BLOCKS = 6;
/** Large penalties and slow prices keep the rows met while counts are drawn to whole numbers. */
const ANNEALING_PENALTY = 0.35;
const PACE = 0.4;
/** The pull towards whole numbers grows between these shares of a unit's cost. */
const FIRST_PULL = 0.02;
const LAST_PULL = 1;

/** Whole counts, which may leave a few rows short. The multipliers run under an ever stronger pull towards them. */
export function anneal(cover: Cover, start: Start, { blocks, seed, deadline }: AnnealingPlan): Counts {
  const multipliers = new Multipliers({ ...cover, costs: jitteredCosts(cover, JITTER, seed) }, start);
  multipliers.tune(RELAXATION_PENALTY);
  for (let block = 0; block < MELTING_BLOCKS; block++) multipliers.run(0, 1);
  multipliers.tune(ANNEALING_PENALTY);
  for (let block = 0; block < blocks && !deadline.passed; block++) {
    multipliers.run(FIRST_PULL * (LAST_PULL / FIRST_PULL) ** (block / blocks), PACE);
  }
  return rounded(multipliers.fractions);
}
