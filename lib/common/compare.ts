/** The project's one rule for equality in floating point. */

/** Values within this share of the larger one are equal. */
export const TOLERANCE = 1e-9;

/** Whether two values are equal within {@link TOLERANCE}. */
export function same(a: number, b: number): boolean {
  return Math.abs(a - b) <= TOLERANCE * Math.max(Math.abs(a), Math.abs(b));
}

/** a ≤ b, or equal within {@link TOLERANCE}. */
export function atMost(a: number, b: number): boolean {
  return a <= b || same(a, b);
}

/** The least and greatest of any number of values. */
export function extent(values: Iterable<number>): [number, number] {
  let low = Infinity;
  let high = -Infinity;
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low, high];
}

/** The sum of the values, from first to last. */
export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** The positions of the first value that comes twice, if any does. `null` is no value. */
export function firstRepeat(values: readonly unknown[]): [first: number, second: number] | undefined {
  const firsts = new Map<unknown, number>();
  const second = values.findIndex((value, at) => value !== null && firsts.getOrInsert(value, at) < at);
  return second < 0 ? undefined : [firsts.get(values[second])!, second];
}

/** The different values, in rising order. */
export function distinctRising(values: Iterable<number>): number[] {
  return [...new Set(values)].sort((a, b) => a - b);
}
