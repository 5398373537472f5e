/** Arithmetic on numbers as they are written in decimal, where doubles would be a hair off. */

/** A decimal number: `digits` × 10^`exponent`. */
export interface Decimal {
  readonly digits: bigint;
  readonly exponent: number;
}

/** The decimal that a plain numeral spells; for a number, its shortest numeral. */
export function toDecimal(value: number | string): Decimal {
  const [mantissa = "", power = "0"] = String(value).toLowerCase().split("e");
  const [whole = "", fraction = ""] = mantissa.split(".");
  return { digits: BigInt(whole + fraction), exponent: Number(power) - fraction.length };
}

/** a − b, rounded only once: 1000000.3 − 1000000.2 is 0.1. */
export function subtract(a: number | string, b: number | string): number {
  const x = toDecimal(a);
  const y = toDecimal(b);
  const exponent = Math.min(x.exponent, y.exponent);
  const aligned = (value: Decimal): bigint => value.digits * 10n ** BigInt(value.exponent - exponent);
  return Number(`${aligned(x) - aligned(y)}e${exponent}`);
}

/** A fraction as a percentage: 0.55 is 55, not 55.00000000000001. */
export function toPercent(fraction: number): number {
  const { digits, exponent } = toDecimal(fraction);
  return Number(`${digits}e${exponent + 2}`);
}
