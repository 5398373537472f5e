/** Whole-number costs raise a bound to the next cost that a solution can have. */
import type { Cover } from "./cover.ts";

/** A bound may be above a multiple of the step by this share of a step, or of itself, through rounding error. */
const STEP_NOISE = 1e-5;
const BOUND_NOISE = 1e-9;

/** The greatest common divisor of two numbers, each a whole multiple of some power of two. It is exact. */
export function commonDivisor(one: number, other: number): number {
  return other === 0 ? one : commonDivisor(other, one % other);
}

/** The greatest common divisor of the costs if they are whole numbers with an exact sum, and otherwise 0. */
export function costStepOf({ costs }: Cover): number {
  let step = 0;
  let total = 0;
  for (const cost of costs) {
    total += cost;
    if (!Number.isInteger(cost) || total > Number.MAX_SAFE_INTEGER) return 0;
    if (step !== 1) step = commonDivisor(cost, step);
  }
  return step;
}

/** A bound raised to the next multiple of `step`, unless it is above one by mere rounding error. */
export function roundUp(bound: number, step: number): number {
  if (step === 0 || !Number.isFinite(bound)) return bound;
  return Math.ceil(bound / step - Math.min(0.5, STEP_NOISE + BOUND_NOISE * bound / step)) * step;
}
