/** The linear relaxation of a level, by whichever method suits its shape. */
import { type Cover, kindCount } from "./cover.ts";
import type { Deadline } from "./deadline.ts";
import { Multipliers, type Start } from "./multipliers.ts";
import { priceOut, type Pricing } from "./prices.ts";
import { Simplex } from "./simplex.ts";

/** The best prices found, and a fractional count for each kind. */
export interface Relaxation {
  readonly pricing: Pricing;
  readonly fractions: Float64Array;
  /** The optimal basis, if the simplex method was used. */
  readonly simplex?: Simplex;
}

/** A simplex step costs up to rows², and a sweep of multipliers about the entries. These few rows always suit. */
const FEW_ROWS = 100;
/** The inverse of a basis with more rows than this could take over 70 MB. */
export const MOST_SIMPLEX_ROWS = 3000;
/** The simplex method may spend this much, and this much more for each entry. Most solves need a tenth. */
const SIMPLEX_WORK = 2e7;
const SIMPLEX_WORK_PER_ENTRY = 1000;

/** Small penalties find the prices soonest. */
export const RELAXATION_PENALTY = 0.05;
/** The penalties are tuned, and the bound is checked, after this many blocks. */
const BLOCKS_PER_CHECK = 4;
/** The multipliers stop when two checks in a row raise the bound by less than the share `stall`, or after so many. */
interface Stopping {
  readonly stall: number;
  readonly checks: number;
}
const CLOSELY: Stopping = { stall: 3e-5, checks: 40 };
const ROUGHLY: Stopping = { stall: 3e-4, checks: 12 };

/** Multipliers that stop early are about this many times as fast. */
const ROUGH_MARGIN = 2;

/** Beyond this many kinds, a few checks from a near solution take far less time than the simplex method. */
export const MANY_KINDS = 20_000;

/** Whether the simplex method is the faster on a problem of this shape, by so wide a margin. */
export function suitsSimplex({ need: { length }, rows }: Cover, margin = 1): boolean {
  return length <= FEW_ROWS || (margin * length ** 2 <= rows.length && length <= MOST_SIMPLEX_ROWS);
}

/** Solves the relaxation. If the work or the time runs out, the bound is weaker but still proven. */
export function relax(cover: Cover, deadline: Deadline, start?: Start): Relaxation {
  const exact = suitsSimplex(cover) ? relaxExactly(cover, deadline) : null;
  return exact ?? relaxNearly(cover, deadline, start);
}

/** The same, with less work if the solve is `rough` or has a `near` solution to start from. */
export function relaxSparingly(cover: Cover, deadline: Deadline, rough: boolean, near?: Start): Relaxation {
  const isWarm = near !== undefined && kindCount(cover) > MANY_KINDS;
  if (isWarm || (rough && !suitsSimplex(cover, ROUGH_MARGIN))) {
    return relaxNearly(cover, deadline, near, ROUGHLY);
  }
  return relax(cover, deadline, near);
}

/** The relaxation by the simplex method, or `null` if that would take more than `patience` times its usual limit. */
export function relaxExactly(cover: Cover, deadline: Deadline, patience = 1): Relaxation | null {
  if (cover.need.length > MOST_SIMPLEX_ROWS) return null;
  const simplex = new Simplex(cover);
  const work = patience * (SIMPLEX_WORK + SIMPLEX_WORK_PER_ENTRY * cover.rows.length);
  if (simplex.solve(work, deadline) !== "optimal") return null;
  return { pricing: priceOut(cover, simplex.prices()), fractions: simplex.fractions(), simplex };
}

/** The relaxation by the method of multipliers. */
export function relaxNearly(
  cover: Cover,
  deadline: Deadline,
  start?: Start,
  stopping = CLOSELY,
): Relaxation {
  const multipliers = new Multipliers(cover, start);
  let pricing = priceOut(cover, multipliers.prices.slice());
  let stalls = 0;
  for (let check = 0; check < stopping.checks && stalls < 2; check++) {
    multipliers.tune(RELAXATION_PENALTY);
    for (let block = 0; block < BLOCKS_PER_CHECK; block++) multipliers.run(0, 1);
    const next = priceOut(cover, multipliers.prices.slice());
    stalls = Math.abs(next.bound - pricing.bound) < stopping.stall * next.bound ? stalls + 1 : 0;
    if (next.bound > pricing.bound) pricing = next;
    if (deadline.passed) break;
  }
  return { pricing, fractions: multipliers.fractions };
}
