/** What is asserted of each reading: its target, and why that is not the suggestion. It follows the recommendation. */
import { type FindingOf, say, type Sentences } from "../common/findings.ts";
import { quantityOf } from "../curve/amounts.ts";
import { isStraight } from "../curve/shape.ts";
import type { Decision } from "./decision.ts";
import { type Reading, rivalsOf } from "./reading.ts";
import { targetsBarredByFirstStep } from "./reasons.ts";
import { requirementsOf } from "./rule_findings.ts";
import { findsFlatStretch } from "./suggestion.ts";
import {
  type AtTarget,
  describeLevels,
  describeOutcomes,
  type LastTarget,
  oneMorePercent,
  type TargetOrNone,
  totalName,
} from "./terms.ts";

type Rivals = { rivals: readonly TargetOrNone[] };

/** Why a reading's target is not the suggestion, as a clause. */
export const WHY_NOT_SUGGESTED = {
  "straight": (): string => "the curve is straight, so it only wins a tie",
  "nearly straight": (): string => "the curve is nearly straight, so small differences pick it",
  "unit of area": (_: object, { curve }: Decision): string =>
    "the rule passed over a flatter step: it counts all slopes up to 1 as equal, " +
    `whatever the unit of ${quantityOf(curve)}`,
  "flat to the end": ({ last }: LastTarget): string =>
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
type WhyNot = FindingOf<typeof WHY_NOT_SUGGESTED>;

export const VERDICT = {
  "already met": ({ target }: AtTarget): string => `The locked-in units already meet ${target}%.`,

  "paper's rule": ({ target }: { target: TargetOrNone }): string =>
    `The paper's rule (Justus et al. 2008) gives ${
      describeOutcomes([target])
    }. It takes the flattest of the ` +
    "steps whose slope lies between the average before and the average after.",
  "own rule": ({ target, flatSlope }: AtTarget & { flatSlope: number }, decision: Decision): string => {
    const shares = decision.totalArea === null ? "" : `, in shares of ${totalName(decision)},`;
    return `With slopes up to ${flatSlope}${shares} counted as flat, it gives ${target}%.`;
  },
  "ties": ({ from, target }: AtTarget & { from: number }): string =>
    `The levels from ${from}% to ${target}% tie, and it takes the highest.`,
  "rivals": ({ rivals }: Rivals): string =>
    `The networks are near-optimal, so it could also be ${describeOutcomes(rivals)}.`,
  "not suggested": ({ target, why }: AtTarget & { why: WhyNot }, decision: Decision): string =>
    `${target}% is not suggested, because ${say(WHY_NOT_SUGGESTED, why, decision)}.`,

  "break-even": ({ target }: AtTarget, decision: Decision): string =>
    `Break-even is ${target}%: the last of those steps on which ${isCheap(decision)}.`,
  "no break-even": (_: object, decision: Decision): string =>
    `There is no break-even, which would be the last of those steps on which ${isCheap(decision)}.`,
  "not reached": ({ last }: LastTarget, decision: Decision): string => {
    const place = last === 100
      ? "is not reached even at 100%"
      : `may lie at or beyond the last level, ${last}%`;
    return `Break-even ${place}: even on the last step, ${isCheap(decision)}.`;
  },
} satisfies Sentences<Decision>;

/** One thing that is asserted of a reading. */
type VerdictFinding = FindingOf<typeof VERDICT>;

function isCheap(decision: Decision): string {
  return `${oneMorePercent(decision.curve)} costs on average at most 1% of ${totalName(decision)}`;
}

/** The findings that follow the recommendation, as paragraphs. */
export function verdictFindings(decision: Decision): VerdictFinding[][] {
  if (decision.obstacle === "nothing to choose") return [];
  const rule = [...paperFindings(decision), ...ownFindings(decision)];
  return [alreadyMet(decision), rule, breakEvenFindings(decision)].filter((findings) => findings.length > 0);
}

function alreadyMet({ curve: { landscape }, recommendation: { target } }: Decision): VerdictFinding[] {
  if (target === null || !landscape?.locks.includes("in")) return [];
  const unmet = requirementsOf(landscape).unmet(target, (unit) => landscape.locks[unit] === "in");
  return unmet.length === 0 ? [{ kind: "already met", target }] : [];
}

/** A reading with no obstacle is passed over only if it is the paper's rule. */
function whyPassedOver(decision: Decision): WhyNot {
  if (findsFlatStretch(decision)) return { kind: "own flat slope" };
  const barred = targetsBarredByFirstStep(decision.curve, {}, decision.paperReading.target!);
  return { kind: barred.length > 0 ? "first step" : "no steep stretch" };
}

function whyNotSuggested(decision: Decision, reading: Reading): WhyNot {
  const { obstacle, ties, target } = reading;
  switch (obstacle) {
    case null:
      return whyPassedOver(decision);
    case "straight curve":
      return { kind: decision.shape === "straight" ? "straight" : "nearly straight" };
    case "beyond the last level":
      return { kind: "flat to the end", last: decision.curve.points.at(-1)!.target };
    case "distant tie":
      return { kind: obstacle, others: ties.filter((tie) => tie !== target) };
    case "solver error":
      return { kind: obstacle, rivals: rivalsOf(reading) };
    default:
      return { kind: obstacle as Exclude<typeof obstacle, "nothing to choose" | "no target"> };
  }
}

/** What else a reading could be. On a straight curve that says nothing, since any level could win. */
function rivalFindings({ curve }: Decision, reading: Reading): VerdictFinding[] {
  const rivals = rivalsOf(reading);
  return rivals.length === 0 || isStraight(curve) ? [] : [{ kind: "rivals", rivals }];
}

/** What follows a reading's target: its ties, its rivals and, unless it is the suggestion, why not. */
function remarksOn(decision: Decision, reading: Reading): VerdictFinding[] {
  const { target, ties, singledOut, obstacle } = reading;
  const tied: VerdictFinding[] = singledOut && ties.length > 1
    ? [{ kind: "ties", from: ties[0]!, target: target! }]
    : [];
  const remarks = [...tied, ...rivalFindings(decision, reading)];
  if (target === null || target === decision.recommendation.target) return remarks;
  const whyNot: VerdictFinding = { kind: "not suggested", target, why: whyNotSuggested(decision, reading) };
  return obstacle === "solver error" ? [whyNot] : [...remarks, whyNot];
}

function paperFindings(decision: Decision): VerdictFinding[] {
  const { paperReading } = decision;
  return [{ kind: "paper's rule", target: paperReading.target }, ...remarksOn(decision, paperReading)];
}

function ownFindings(decision: Decision): VerdictFinding[] {
  const { settings: { flatSlope }, target } = decision;
  if (flatSlope === undefined || target === null) return [];
  return [{ kind: "own rule", target, flatSlope }, ...remarksOn(decision, decision)];
}

function breakEvenFindings(decision: Decision): VerdictFinding[] {
  const { breakEvenReading: reading, curve, recommendation } = decision;
  if (!reading) return [];
  const { target, obstacle } = reading;
  if (target === null) return [{ kind: "no break-even" }, ...rivalFindings(decision, reading)];
  if (obstacle === "beyond the last level") {
    return [{ kind: "not reached", last: curve.points.at(-1)!.target }];
  }
  const remarks = recommendation.target === null
    ? remarksOn(decision, reading)
    : rivalFindings(decision, reading);
  return [{ kind: "break-even", target }, ...remarks];
}
