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
/** The multipliers stop when two checks in a row raise the bound by less than this share, or after so many checks. */
const STALL = 3e-5;
const MOST_CHECKS = 40;

/** A rough solve also stops once a check gains less than this share of the cost that rounding will move. */
const ROUGH_STALL = 1 / 30;

/** Beyond this many kinds, and with more than a few rows, the multipliers take a small part of the simplex method's time. */
export const MANY_KINDS = 20_000;

/** A row may need hundreds of units. Were its bid to answer to each one, prices would swing and never settle. */
const NEED_SHARE = 1 / 30;

/** Where a kind holds more rows than this on average, few rows have a price, and a sweep wastes its time on the rest. */
const DENSE = 40;

/** Whether a problem has too many kinds for the simplex method to be worth trying. */
export function isWide(cover: Cover): boolean {
  return cover.need.length > FEW_ROWS && kindCount(cover) > MANY_KINDS;
}

/** Whether each kind holds many rows. */
export function isDense(cover: Cover): boolean {
  return cover.rows.length >= DENSE * kindCount(cover);
}

/** Whether the simplex method is the faster on a problem of this shape. */
export function suitsSimplex(cover: Cover): boolean {
  const { need, rows } = cover;
  if (isWide(cover)) return false;
  return need.length <= FEW_ROWS || (need.length ** 2 <= rows.length && need.length <= MOST_SIMPLEX_ROWS);
}

/**
 * Solves the relaxation. If the work or the time runs out, the bound is weaker but still proven. A `rough` solve has no
 * use for a basis, so it turns to the multipliers sooner.
 */
export function relax(cover: Cover, deadline: Deadline, start?: Start, rough = false): Relaxation {
  const hasManySparseRows = cover.need.length > FEW_ROWS && !isDense(cover);
  if (isWide(cover) || (rough && hasManySparseRows)) {
    return relaxNearly(cover, deadline, start, NEED_SHARE, rough ? ROUGH_STALL : 0);
  }
  return (suitsSimplex(cover) ? relaxExactly(cover, deadline) : null) ?? relaxNearly(cover, deadline, start);
}

/** The relaxation by the simplex method, or `null` if that would take more than `patience` times its usual limit. */
export function relaxExactly(cover: Cover, deadline: Deadline, patience = 1): Relaxation | null {
  if (cover.need.length > MOST_SIMPLEX_ROWS) return null;
  const simplex = new Simplex(cover);
  const work = patience * (SIMPLEX_WORK + SIMPLEX_WORK_PER_ENTRY * cover.rows.length);
  if (simplex.solve(work, deadline) !== "optimal") return null;
  return { pricing: priceOut(cover, simplex.prices()), fractions: simplex.fractions(), simplex };
}

/** The cost that is added or dropped when counts are rounded. */
function costToRound({ first, costs }: Cover, fractions: Float64Array): number {
  let moved = 0;
  for (let kind = 0; kind < fractions.length; kind++) {
    moved += costs[first[kind]!]! * Math.abs(fractions[kind]! - Math.round(fractions[kind]!));
  }
  return moved;
}

/** The relaxation by the method of multipliers. */
export function relaxNearly(
  cover: Cover,
  deadline: Deadline,
  start?: Start,
  needShare = 0,
  stall = 0,
): Relaxation {
  const multipliers = new Multipliers(cover, start);
  let pricing = priceOut(cover, multipliers.prices.slice());
  let stalls = 0;
  for (let check = 0; check < MOST_CHECKS && stalls < 2; check++) {
    multipliers.tune(RELAXATION_PENALTY, needShare);
    for (let block = 0; block < BLOCKS_PER_CHECK; block++) multipliers.run(0, 1);
    const next = priceOut(cover, multipliers.prices.slice());
    const change = Math.abs(next.bound - pricing.bound);
    stalls = change < STALL * next.bound ? stalls + 1 : 0;
    if (next.bound > pricing.bound) pricing = next;
    if (deadline.passed || (check > 0 && change < stall * costToRound(cover, multipliers.fractions))) break;
  }
  return { pricing, fractions: multipliers.fractions };
}
