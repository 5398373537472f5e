/** Costs that are whole multiples of one step raise a bound to the next cost that a solution can have. */
import type { Cover } from "./cover.ts";

/** A bound may be above a multiple of the step by this share of a step, or of itself, through rounding error. */
const STEP_NOISE = 1e-5;
const BOUND_NOISE = 1e-9;

/** A step that is not a whole number is sought down to this many parts of the cheapest cost. */
const MOST_PARTS = 100;
/** Past this many steps, a cost could pass for a multiple by chance. */
const MOST_STEPS = 1e6;

/** The greatest common divisor of two numbers, each a whole multiple of some power of two. It is exact. */
export function commonDivisor(one: number, other: number): number {
  return other === 0 ? one : commonDivisor(other, one % other);
}

/** The greatest common divisor of the costs if they are whole numbers with an exact sum, and otherwise 0. */
function wholeStepOf(costs: Float64Array): number {
  let step = 0;
  let total = 0;
  for (const cost of costs) {
    total += cost;
    if (!Number.isInteger(cost) || total > Number.MAX_SAFE_INTEGER) return 0;
    if (step !== 1) step = commonDivisor(cost, step);
  }
  return step;
}

/** Whether a cost is a whole number of steps, but for the rounding of the product that made it. */
function isMultiple(cost: number, step: number): boolean {
  const steps = cost / step;
  return steps <= MOST_STEPS && Math.abs(steps - Math.round(steps)) <= 4 * Number.EPSILON * steps;
}

/** The step of costs that are small whole numbers in another unit, such as cells at 123.4 each; otherwise 0. */
function scaledStepOf(costs: Float64Array): number {
  const cheapest = costs.reduce((least, cost) => cost > 0 ? Math.min(least, cost) : least, Infinity);
  for (let parts = 1; parts <= MOST_PARTS && cheapest < Infinity; parts++) {
    if (costs.every((cost) => isMultiple(cost, cheapest / parts))) return cheapest / parts;
  }
  return 0;
}

/** A step that every cost is a whole multiple of, or 0 if none is found. */
export function costStepOf({ costs }: Cover): number {
  return wholeStepOf(costs) || scaledStepOf(costs);
}

/** A bound raised to the next multiple of `step`, unless it is above one by mere rounding error. */
export function roundUp(bound: number, step: number): number {
  if (step === 0 || !Number.isFinite(bound)) return bound;
  return Math.ceil(bound / step - Math.min(0.5, STEP_NOISE + BOUND_NOISE * bound / step)) * step;
}
