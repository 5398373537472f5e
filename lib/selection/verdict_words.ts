/** The sentences on each reading, which follow the recommendation. */
import { type FindingOf, say, type Sentences } from "../common/findings.ts";
import { quantityOf } from "../curve/amounts.ts";
import type { Decision } from "./decision.ts";
import { describeLevels, describeOutcomes, oneMorePercent, type Outcome, totalName } from "./terms.ts";

type Level = { target: number };
type Rivals = { rivals: readonly Outcome[] };
type Last = { last: number };

/** Why a reading's target is not the suggestion, as a clause. */
export const HINDRANCES = {
  "straight": (): string => "the curve is straight, so it only wins a tie",
  "nearly straight": (): string => "the curve is nearly straight, so small differences pick it",
  "unit of area": (_: object, { curve }: Decision): string =>
    `the rule passed over a flatter step: it counts all slopes up to 1 as equal, whatever the unit of ${
      quantityOf(curve)
    }`,
  "flat to the end": ({ last }: Last): string =>
    `every slope from there to the last level, ${last}%, counts as flat`,
  "lowest level": (): string => "it is only the lowest level that can be chosen",
  "highest level": (): string => "it is only the highest level that can be chosen",
  "distant tie": ({ others }: { others: readonly number[] }, { curve }: Decision): string =>
    `it only wins a tie with ${describeLevels(curve, others)}`,
  "partial curve": (): string => "some levels are missing",
  "solver error": ({ rivals }: Rivals): string =>
    `the networks are near-optimal, and better ones could make it ${describeOutcomes(rivals)}`,
  "first step": (): string => "it only marks where the curve recovers from its steep first step",
  "no steep stretch": (): string => "no stretch between the first step and it is markedly steeper",
  "own flat slope": (): string => "you gave a flatSlope",
} satisfies Sentences<Decision>;

/** An obstacle, with the facts that show it. */
export type Hindrance = FindingOf<typeof HINDRANCES>;

export const VERDICT = {
  "already met": ({ target }: Level): string => `The locked-in units already meet ${target}%.`,

  "paper's rule": ({ target }: { target: Outcome }): string =>
    `The paper's rule (Justus et al. 2008) gives ${
      target === null ? "no target" : `${target}%`
    }. It takes the ` +
    "flattest of the steps whose slope lies between the average before and the average after.",
  "own rule": ({ target, flatSlope }: Level & { flatSlope: number }, decision: Decision): string => {
    const shares = decision.totalArea === null ? "" : `, in shares of ${totalName(decision)},`;
    return `With slopes up to ${flatSlope}${shares} counted as flat, it gives ${target}%.`;
  },
  "ties": ({ from, target }: Level & { from: number }): string =>
    `The levels from ${from}% to ${target}% tie, and it takes the highest.`,
  "rivals": ({ rivals }: Rivals): string =>
    `The networks are near-optimal, so it could also be ${describeOutcomes(rivals)}.`,
  "not suggested": ({ target, why }: Level & { why: Hindrance }, decision: Decision): string =>
    `${target}% is not suggested, because ${say(HINDRANCES, why, decision)}.`,

  "break-even": ({ target }: Level, decision: Decision): string =>
    `Break-even is ${target}%: the last of those steps on which ${isCheap(decision)}.`,
  "no break-even": (_: object, decision: Decision): string =>
    `There is no break-even, which would be the last of those steps on which ${isCheap(decision)}.`,
  "not reached": ({ last }: Last, decision: Decision): string => {
    const place = last === 100
      ? "is not reached even at 100%"
      : `may lie at or beyond the last level, ${last}%`;
    return `Break-even ${place}: even on the last step, ${isCheap(decision)}.`;
  },
} satisfies Sentences<Decision>;

/** One thing that is asserted of a reading. */
export type VerdictFinding = FindingOf<typeof VERDICT>;

function isCheap(decision: Decision): string {
  return `${oneMorePercent(decision.curve)} costs on average at most 1% of ${totalName(decision)}`;
}
