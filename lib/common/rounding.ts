/** Numbers for sentences and labels: rounded to what is known, and to what a reader can take in. */
import { same } from "./compare.ts";
import { formatFixed, formatPercent, formatUpTo, isTiny, LEAST_PERCENT } from "./words.ts";

const FEWEST_DIGITS = 2;
const MOST_DIGITS = 4;

/** More digits than this never part two values that count as different. */
const DIGITS_OF_TOLERANCE = 11;

const LARGE_NUMBERS: readonly (readonly [number, string])[] = [
  [1e12, " trillion"],
  [1e9, " billion"],
  [1e6, " million"],
];

/** A number to so many significant digits: "29,100", "11.3 million". */
export function formatDigits(value: number, digits: number): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  if (size === 0) return "0";
  if (size < 1e-4 || size >= 1e15) return rounded.toExponential().replaceAll("-", "−");
  const [scale, word] = LARGE_NUMBERS.find(([scale]) => size >= scale) ?? [1, ""];
  const places = Math.max(0, digits - 1 - Math.floor(Math.log10(size / scale)));
  return formatUpTo(rounded / scale, places) + word;
}

/** A number cut to so many significant digits, downwards with `Math.floor` or upwards with `Math.ceil`. */
export function roundDigits(value: number, digits: number, round: (value: number) => number): number {
  if (value === 0) return 0;
  const step = 10 ** (Math.floor(Math.log10(Math.abs(value))) + 1 - digits);
  return Number((round(Number((value / step).toPrecision(12))) * step).toPrecision(digits));
}

/** The significant digits of a value that may be off by `doubt`: down to the first digit that is in doubt. */
export function knownDigits(value: number, doubt: number): number {
  if (doubt <= 0 || value === 0) return MOST_DIGITS;
  const digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(doubt)) + 1;
  return Math.max(FEWEST_DIGITS, Math.min(MOST_DIGITS, digits));
}

/** Whether a value is a count under a million, with no digit but its last in doubt. */
export function isExactCount(value: number, doubt: number): boolean {
  return doubt < 10 && Number.isInteger(value) && Math.abs(value) < 1e6;
}

/** A value that may be off by `doubt`. An exact count keeps all its digits. */
export function formatKnown(value: number, doubt = 0): string {
  return isExactCount(value, doubt) ? formatFixed(value, 0) : formatDigits(value, knownDigits(value, doubt));
}

/** Values that a sentence compares, with enough digits for those that differ to look different. */
export function formatApart(values: readonly number[], fewestDigits = MOST_DIGITS): string[] {
  const confused = (digits: number): boolean =>
    values.some((a) => values.some((b) => !same(a, b) && a.toPrecision(digits) === b.toPrecision(digits)));
  let digits = fewestDigits;
  while (digits < DIGITS_OF_TOLERANCE && confused(digits)) digits++;
  return values.map((value) => formatDigits(value, digits));
}

/** A part as a percentage of a whole, to two digits, and never rounded up to the whole. */
export function formatPercentage(part: number, whole: number): string {
  const percentage = 100 * part / whole;
  if (percentage >= 99.5 && percentage < 100 && !same(part, whole)) return "over 99%";
  return formatPercent(percentage, (value) => formatDigits(value, value > 100 ? 3 : 2));
}

/** A percentage to one decimal, as in a table. Only 0 shows as 0.0%, and only the whole as 100.0%. */
export function formatTenths(percent: number): string {
  const text = formatFixed(percent, 1);
  if (text === "0.0" && percent !== 0) return percent > 0 ? "<0.1%" : ">−0.1%";
  if (text === "100.0" && percent < 100 && !same(percent, 100)) return ">99.9%";
  return `${text}%`;
}

/** The percentage of a whole that can be had, rounded down so that it can: "62.5%", "under 0.1%". */
export function formatAttainable(part: number, whole: number): string {
  const tenths = Math.floor(1000 * part / whole + 1e-9);
  return tenths === 0 && part > 0 ? "under 0.1%" : `${tenths / 10}%`;
}

/** R² to three decimals, rounded down so that only a straight line shows 1. */
export function formatRSquared(value: number): string {
  return formatFixed(Math.floor(value * 1000 + 1e-9) / 1000, 3);
}

/**
 * A share as a percentage with two significant digits, rounded in the direction that claims less. A tiny one is
 * rounded up to "0.01%", as an upper limit, and otherwise reads "under 0.01%".
 */
export function formatShare(share: number, round: (value: number) => number): string {
  if (isTiny(share * 100)) return formatPercent(round === Math.ceil ? LEAST_PERCENT : share * 100);
  return formatPercent(roundDigits(Math.max(0, share * 100), 2, round));
}
