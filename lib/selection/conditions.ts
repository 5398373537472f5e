/**
 * Comparisons of slopes and means, as linear conditions on a box of curves.
 *
 * Area i of a curve in the box is `centre[i] + radius[i] · z[i]`, with each z from −1 to 1; index 0 is the base
 * area. Every condition errs towards being satisfiable, so that nothing possible is ruled out.
 */
import { TOLERANCE } from "../common/compare.ts";
import type { Slope } from "../curve/slopes.ts";

/** A quantity that is `value + Σ weights[i] · z[i]`. */
export interface LinearSum {
  readonly value: number;
  readonly weights: ReadonlyMap<number, number>;
}

/** `value + Σ weights[i] · z[i] ≥ 0`. */
interface Inequality extends LinearSum {
  /** The most that the sum can move either way. */
  readonly radius: number;
}

/** Inequalities that must hold together. */
export type System = readonly Inequality[];

/** The comparisons that the model makes, for levels counted from 0. */
interface SlopeComparisons {
  readonly levelCount: number;
  eligible(level: number): System;
  /** The ways in which a level can fail to be eligible. */
  ineligible(level: number): System[];
  /** The ways in which `level`, if eligible, keeps an eligible `other` from being chosen. */
  beats(level: number, other: number): System[];
  /** What must hold, in one way or another, if `level` is chosen while `other` is eligible. */
  chosenOver(level: number, other: number): System[];
}

/**
 * The comparisons over a box, given the slopes of its centre and the widths of the steps. With `onlyFlat`, a level
 * that is steeper than `flat` counts as ineligible, as it does for break-even.
 */
export function comparisonsOver(
  centre: readonly Slope[],
  radius: readonly number[],
  widths: readonly number[],
  flat: LinearSum,
  onlyFlat = false,
): SlopeComparisons {
  const meanOver = (from: number, to: number, value: number): LinearSum => {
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
  ): System[] => [[atLeast(flat, slope[k]!)], [atLeast(slope[j]!, slope[k]!)]];
  // A lower level beats only one that is not flat, and with `onlyFlat` that one is ineligible in any case.
  const flatter = (k: number, j: number): System[] =>
    onlyFlat ? [] : [[exceeds(slope[j]!, flat), exceeds(slope[j]!, slope[k]!)]];
  return {
    levelCount: centre.length,
    eligible: (k) => eligible[k]!,
    ineligible: (k) => ineligible[k]!,
    beats: (k, j) => k > j ? noSteeper(k, j) : flatter(k, j),
    // Ties are with the flattest eligible level, so a higher level that lost may be steeper by very little.
    chosenOver: (k, j) =>
      k > j ? noSteeper(k, j) : [[exceeds(slope[j]!, flat), compare(slope[j]!, slope[k]!, 0)]],
  };
}

function radiusOf({ weights }: LinearSum): number {
  let radius = 0;
  for (const weight of weights.values()) radius += Math.abs(weight);
  return radius;
}

/** a − b + allowance ≥ 0. With no allowance, values that differ by rounding error alone do not pass. */
function compare(a: LinearSum, b: LinearSum, allowance: number): Inequality {
  const weights = new Map(a.weights);
  for (const [i, weight] of b.weights) weights.set(i, (weights.get(i) ?? 0) - weight);
  const rounding = -8 * Number.EPSILON * Math.max(Math.abs(a.value), Math.abs(b.value)) - Number.MIN_VALUE;
  const form = { value: a.value - b.value + (allowance || rounding), weights };
  return { ...form, radius: radiusOf(form) };
}

/** a ≥ b, with the widest tolerance that any curve in the box would get. */
function atLeast(a: LinearSum, b: LinearSum): Inequality {
  const largest = Math.max(Math.abs(a.value) + radiusOf(a), Math.abs(b.value) + radiusOf(b));
  return compare(a, b, 1.001 * TOLERANCE * largest + Number.MIN_VALUE);
}

/** a > b, with the narrowest tolerance that any curve in the box would get. */
function exceeds(a: LinearSum, b: LinearSum): Inequality {
  const smallest = Math.max(0, Math.abs(a.value) - radiusOf(a), Math.abs(b.value) - radiusOf(b));
  return compare(a, b, -0.999 * TOLERANCE * smallest);
}

/** Whether some curve in the box meets the condition. */
export function canHold({ value, radius }: Inequality): boolean {
  return value + radius >= 0;
}

/** Whether every curve in the box meets the condition. */
export function mustHold({ value, radius }: Inequality): boolean {
  return value - radius >= 0;
}

/** The levels that can be chosen: all but the first and the last. */
export function innerLevels({ levelCount }: SlopeComparisons): number[] {
  return Array.from({ length: levelCount - 2 }, (_, k) => k + 1);
}

/** All the ways for the choice to be other than `chosen`: it turns ineligible, or an eligible level beats it. */
export function waysToChange(comparisons: SlopeComparisons, chosen: number | null): System[] {
  const { eligible, ineligible, beats } = comparisons;
  const inner = innerLevels(comparisons);
  if (chosen === null) return inner.map(eligible);
  const rivals = inner.filter((level) => level !== chosen);
  return [
    ...ineligible(chosen),
    ...rivals.flatMap((level) => beats(level, chosen).map((way) => [...eligible(level), ...way])),
  ];
}
