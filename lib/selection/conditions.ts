/**
 * Comparisons of slopes and means, as linear conditions on a box of curves.
 *
 * Area i of a curve in the box is `centre[i] + radius[i] · z[i]`, with each z from −1 to 1; index 0 is the base
 * area. Every condition errs towards being satisfiable, so that nothing possible is ruled out.
 */
import { TOLERANCE } from "../common/compare.ts";
import type { Slope } from "../curve/slopes.ts";

/** A quantity that is `value + Σ weights[i] · z[i]`. */
export interface Form {
  readonly value: number;
  readonly weights: ReadonlyMap<number, number>;
}

/** `value + Σ weights[i] · z[i] ≥ 0`. */
export interface Condition extends Form {
  /** The most that the sum can move either way. */
  readonly reach: number;
}

/** Conditions that must hold together. */
export type Case = readonly Condition[];

/** The comparisons that the model makes, for levels counted from 0. */
export interface Comparisons {
  readonly levelCount: number;
  eligible(level: number): Case;
  /** The ways in which a level can fail to be eligible. */
  ineligible(level: number): Case[];
  /** The ways in which `level`, if eligible, keeps an eligible `other` from being chosen. */
  beats(level: number, other: number): Case[];
  /** What must hold, in one way or another, if `level` is chosen while `other` is eligible. */
  survives(level: number, other: number): Case[];
}

/**
 * The comparisons over a box, given the slopes of its centre and the widths of the steps. With `onlyFlat`, a level
 * that is steeper than `flat` counts as ineligible, as it does for break-even.
 */
export function comparisonsOver(
  centre: readonly Slope[],
  radius: readonly number[],
  widths: readonly number[],
  flat: Form,
  onlyFlat = false,
): Comparisons {
  const meanOver = (from: number, to: number, value: number): Form => {
    const weights = new Map<number, number>();
    for (let i = from; i <= to; i++) {
      const rate = (i > from ? 1 / widths[i - 1]! : 0) - (i < to ? 1 / widths[i]! : 0);
      if (rate * radius[i]! !== 0) weights.set(i, rate * radius[i]! / (to - from));
    }
    return { value, weights };
  };
  const slope = centre.map((row, k) => meanOver(k, k + 1, row.slope));
  const below = centre.map((row, k) => meanOver(0, k, row.meanBelow ?? 0));
  const above = centre.map((row, k) => meanOver(k + 1, centre.length, row.meanAbove ?? 0));
  const eligible = centre.map((_, k) => [atLeast(slope[k]!, below[k]!), atLeast(above[k]!, slope[k]!)]);
  const ineligible = centre.map((_, k) => [[exceeds(below[k]!, slope[k]!)], [exceeds(slope[k]!, above[k]!)]]);
  if (onlyFlat) {
    eligible.forEach((conditions, k) => conditions.push(atLeast(flat, slope[k]!)));
    ineligible.forEach((ways, k) => ways.push([exceeds(slope[k]!, flat)]));
  }
  const noSteeper = (
    k: number,
    j: number,
  ): Case[] => [[atLeast(flat, slope[k]!)], [atLeast(slope[j]!, slope[k]!)]];
  // A lower level beats only one that is not flat, and with `onlyFlat` that one is ineligible in any case.
  const flatter = (k: number, j: number): Case[] =>
    onlyFlat ? [] : [[exceeds(slope[j]!, flat), exceeds(slope[j]!, slope[k]!)]];
  return {
    levelCount: centre.length,
    eligible: (k) => eligible[k]!,
    ineligible: (k) => ineligible[k]!,
    beats: (k, j) => k > j ? noSteeper(k, j) : flatter(k, j),
    // Ties are with the flattest eligible level, so a higher level that lost may be steeper by very little.
    survives: (k, j) =>
      k > j ? noSteeper(k, j) : [[exceeds(slope[j]!, flat), compare(slope[j]!, slope[k]!, 0)]],
  };
}

function reachOf({ weights }: Form): number {
  let reach = 0;
  for (const weight of weights.values()) reach += Math.abs(weight);
  return reach;
}

/** a − b + allowance ≥ 0. With no allowance, values that differ by rounding error alone do not pass. */
function compare(a: Form, b: Form, allowance: number): Condition {
  const weights = new Map(a.weights);
  for (const [i, weight] of b.weights) weights.set(i, (weights.get(i) ?? 0) - weight);
  const rounding = -8 * Number.EPSILON * Math.max(Math.abs(a.value), Math.abs(b.value)) - Number.MIN_VALUE;
  const form = { value: a.value - b.value + (allowance || rounding), weights };
  return { ...form, reach: reachOf(form) };
}

/** a ≥ b, with the widest tolerance that any curve in the box would get. */
function atLeast(a: Form, b: Form): Condition {
  const largest = Math.max(Math.abs(a.value) + reachOf(a), Math.abs(b.value) + reachOf(b));
  return compare(a, b, 1.001 * TOLERANCE * largest + Number.MIN_VALUE);
}

/** a > b, with the narrowest tolerance that any curve in the box would get. */
function exceeds(a: Form, b: Form): Condition {
  const smallest = Math.max(0, Math.abs(a.value) - reachOf(a), Math.abs(b.value) - reachOf(b));
  return compare(a, b, -0.999 * TOLERANCE * smallest);
}

/** Whether some curve in the box meets the condition. */
export function canHold({ value, reach }: Condition): boolean {
  return value + reach >= 0;
}

/** Whether every curve in the box meets the condition. */
export function mustHold({ value, reach }: Condition): boolean {
  return value - reach >= 0;
}

/** The levels that can be chosen: all but the first and the last. */
export function innerLevels({ levelCount }: Comparisons): number[] {
  return Array.from({ length: levelCount - 2 }, (_, k) => k + 1);
}

/** All the ways for the choice to be other than `chosen`: it turns ineligible, or an eligible level beats it. */
export function threatsTo(comparisons: Comparisons, chosen: number | null): Case[] {
  const { eligible, ineligible, beats } = comparisons;
  const inner = innerLevels(comparisons);
  if (chosen === null) return inner.map(eligible);
  const rivals = inner.filter((level) => level !== chosen);
  return [
    ...ineligible(chosen),
    ...rivals.flatMap((level) => beats(level, chosen).map((way) => [...eligible(level), ...way])),
  ];
}
