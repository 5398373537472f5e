/** Checks findings, and keeps count of their kinds. */
import { assert, assertEquals } from "@std/assert";
import { say } from "../../lib/common/findings.ts";

/** A check returns this if its sentence quotes text, whose numerals it has compared itself. */
export const QUOTED = Symbol("quoted");

export const near = (a, b) => Math.abs(a - b) <= 1e-9 * Math.max(Math.abs(a), Math.abs(b));
export const atMost = (a, b) => a <= b || near(a, b);
export const total = (values) => values.reduce((a, b) => a + b, 0);

export function assertNear(actual, expected) {
  const pairs = [actual].flat().map((value, at) => [value, [expected].flat()[at]]);
  assert(pairs.every(([a, b]) => near(a, b) || Math.abs(a - b) < 1e-11), `${actual} is not ${expected}`);
}

const SCALES = { million: 1e6, billion: 1e9, trillion: 1e12 };

/** Each numeral of a sentence, with the size of its last digit. */
function numeralsIn(sentence) {
  return [...sentence.matchAll(/(−?)(\d+(?:,\d{3})*)(?:\.(\d+))?(?:e([−+]\d+))?(?: ([mbtr]+illion))?/g)].map(
    ([text, sign, grouped, fraction = "", power = "0", word]) => {
      const whole = grouped.replaceAll(",", "");
      const scale = (SCALES[word] ?? 1) * 10 ** Number(power.replace("−", "-"));
      const zeros = fraction === "" && whole.length > 2 ? /0*$/.exec(whole)[0].length : 0;
      const value = (sign ? -1 : 1) * Number(`${whole}.${fraction}`) * scale;
      return { text, value, digit: 10 ** (zeros - fraction.length) * scale };
    },
  );
}

/** In place of a number, a check may give a test of the numeral as it is printed. */
export const roundedUp = (fact) => (value) => value >= fact - 1e-9 && value <= Math.max(0.01, 1.11 * fact);
export const roundedDown = (fact) => (value) => value <= fact + 1e-9 && value >= 0.9 * fact;

/** The numeral of a percentage, which is never printed as 0 or 100 unless it is. */
export function percentage(part, whole) {
  const percent = 100 * part / whole;
  if (percent >= 99.5 && percent < 100 && !near(part, whole)) return 99;
  return percent > 0 && percent < 0.01 ? 0.01 : percent;
}

/** The numerals of what a network takes: its area and, if the whole is known, its share. */
export const takes = (area, whole) => whole ? [area, percentage(area, whole)] : [area];

/** Throws unless the sentence has just these numerals, in this order. */
export function assertNumerals(sentence, expected) {
  const numerals = numeralsIn(sentence);
  assertEquals(numerals.length, expected.length, `its numerals should be ${expected}`);
  numerals.forEach(({ text, value, digit }, place) => {
    const fact = expected[place];
    const isRight = typeof fact === "function" ? fact(value) : Math.abs(fact - value) <= 0.5001 * digit;
    assert(isRight, `numeral ${place + 1} is ${text}, and should be ${fact}`);
  });
}

/**
 * A table of sentences, with a check for each kind. A check throws unless the finding is true. It returns the numbers
 * that the sentence should print, in their order, and each numeral must be a rounding of the number in its place.
 */
export function ledgerOf(sentences, checks) {
  const seen = new Set();
  return {
    /** The numbers that a finding's sentence should print. */
    numbersOf(finding, context, truth) {
      const numbers = checks[finding.kind](finding, truth, say(sentences, finding, context));
      seen.add(finding.kind);
      return numbers ?? [];
    },
    /** The sentences of these findings, each checked against the truth. */
    check(findings, context, truth) {
      return findings.map((finding) => {
        const sentence = say(sentences, finding, context);
        try {
          const numbers = this.numbersOf(finding, context, truth);
          assert(!/undefined|NaN|null|Infinity|\[object/.test(sentence));
          if (numbers !== QUOTED) assertNumerals(sentence, numbers);
        } catch (cause) {
          throw new Error(`"${sentence}" (${finding.kind}): ${cause.message}, for ${truth.name}`, { cause });
        }
        return sentence;
      });
    },
    assertComplete() {
      assertEquals(Object.keys(checks).sort(), Object.keys(sentences).sort(), "every kind needs a check");
      assertEquals(Object.keys(sentences).filter((kind) => !seen.has(kind)), [], "never produced");
    },
  };
}
