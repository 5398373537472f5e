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

function numbersIn(value) {
  if (typeof value === "number") return [value];
  if (typeof value !== "object" || value === null) return [];
  const { network: _, ...fields } = value;
  return Object.values(fields).flatMap(numbersIn);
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

/**
 * A table of sentences, with a check for each kind. A check throws unless the finding is true. It returns any numbers
 * that the sentence may print besides the finding's own, and every numeral must be a rounding of one or the other.
 */
export function ledgerOf(sentences, checks) {
  const seen = new Set();
  return {
    /** The sentences of these findings, each checked against the truth. */
    check(findings, context, truth) {
      return findings.map((finding) => {
        const sentence = say(sentences, finding, context);
        try {
          const more = checks[finding.kind](finding, truth, sentence);
          assert(!/undefined|NaN|null|Infinity|\[object/.test(sentence));
          const known = [1, ...numbersIn(finding), ...Array.isArray(more) ? more : []];
          for (const { text, value, digit } of more === QUOTED ? [] : numeralsIn(sentence)) {
            assert(known.some((fact) => Math.abs(fact - value) <= 0.5001 * digit), `${text} is not a fact`);
          }
        } catch (cause) {
          throw new Error(`"${sentence}" (${finding.kind}) for ${truth.name}: ${cause.message}`, { cause });
        }
        seen.add(finding.kind);
        return sentence;
      });
    },
    assertComplete() {
      assertEquals(Object.keys(checks).sort(), Object.keys(sentences).sort(), "every kind needs a check");
      assertEquals(Object.keys(sentences).filter((kind) => !seen.has(kind)), [], "never produced");
    },
  };
}
