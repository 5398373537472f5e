/** Run-time checks of arguments, since notebook cells are not type-checked. */
import { listOf, quote } from "./words.ts";

/** What an option accepts. */
export interface Rule {
  readonly expected: string;
  readonly accepts: (value: unknown) => boolean;
  /** Whether a refused number is of the right type, and so merely out of range. */
  readonly numeric?: boolean;
}

/** One rule for each option of a call. */
export type Rules<Options> = { readonly [Name in keyof Options]-?: Rule };

/** A rule for finite numbers that pass `test`. */
export function numberRule(expected: string, test: (value: number) => boolean): Rule {
  return { expected, numeric: true, accepts: (value) => Number.isFinite(value) && test(value as number) };
}

/** A rule for one of a few strings. */
export function oneOf(...choices: readonly string[]): Rule {
  return {
    expected: listOf(choices.map(quote), "or"),
    accepts: (value) => choices.includes(value as string),
  };
}

export const POSITIVE: Rule = numberRule("a number above 0", (value) => value > 0);
export const NOT_NEGATIVE: Rule = numberRule("a number of 0 or more", (value) => value >= 0);
export const TEXT: Rule = { expected: "text in quotes", accepts: (value) => typeof value === "string" };
export const NAME: Rule = {
  expected: "a name in quotes",
  accepts: (value) => typeof value === "string" && value.trim() !== "",
};
export const FLAG: Rule = { expected: "true or false", accepts: (value) => typeof value === "boolean" };
export const LIST: Rule = {
  expected: "a list of numbers, such as [10, 20, 30]",
  accepts: (value) => Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof DataView)),
};

/** Throws unless `value` passes `rule`. */
export function checkValue(call: string, name: string, value: unknown, rule: Rule): void {
  if (rule.accepts(value)) return;
  const Kind = rule.numeric && typeof value === "number" ? RangeError : TypeError;
  throw new Kind(`${call}: ${name} must be ${rule.expected}, but it is ${quote(value)}.`);
}

/** Refuses unknown options, naming the nearest known one, and values that break their rule. */
export function checkOptions<Options extends object>(
  call: string,
  options: Options,
  rules: Rules<Options>,
): void {
  const known = Object.keys(rules);
  if (!isRecord(options)) {
    throw new TypeError(
      `${call}: options go in braces, as in { ${known[0]}: … }, but found ${quote(options)}.`,
    );
  }
  for (const [name, value] of Object.entries(options)) {
    if (!known.includes(name)) {
      throw new TypeError(
        `${call}: there is no option ${quote(name)}. Did you mean "${nearest(name, known)}"? ` +
          `The options are ${listOf(known)}.`,
      );
    }
    if (value !== undefined) checkValue(call, name, value, rules[name as keyof Options]);
  }
}

/** The candidate that takes the fewest edits to reach from `name`; one that contains it comes first. */
export function nearest(name: string, candidates: readonly string[]): string | undefined {
  const typed = name.toLowerCase().slice(0, 100);
  const distance = (candidate: string): number => {
    const known = candidate.toLowerCase();
    let row = Array.from({ length: known.length + 1 }, (_, j) => j);
    for (let i = 0; i < typed.length; i++) {
      const next = [i + 1];
      for (let j = 0; j < known.length; j++) {
        next.push(Math.min(row[j]! + (typed[i] === known[j] ? 0 : 1), row[j + 1]! + 1, next[j]! + 1));
      }
      row = next;
    }
    return row.at(-1)! - (known.includes(typed) || typed.includes(known) ? 100 : 0);
  };
  return candidates.toSorted((a, b) => distance(a) - distance(b))[0];
}

/** Whether a value is written in braces. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

/** A rule for one value or a list of them. */
export function oneOrMore({ expected, accepts }: Rule): Rule {
  return {
    expected: `${expected}, or a list of them`,
    accepts: (value) => Array.isArray(value) ? value.length > 0 && value.every(accepts) : accepts(value),
  };
}

/** Whether a value can be a cost or an amount. The upper limit keeps their sums finite. */
export function isQuantity(value: unknown): boolean {
  return typeof value === "number" && value >= 0 && value < 1e100;
}

export const QUANTITY_RULE: Rule = {
  expected: "a finite number of 0 or more",
  numeric: true,
  accepts: isQuantity,
};
