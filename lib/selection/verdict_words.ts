/** The sentences of a verdict. */
import { same } from "../common/compare.ts";
import { type FindingOf, say, type Sentences } from "../common/findings.ts";
import { capitalised, formatFixed, formatNumber, formatPercent, isTiny } from "../common/words.ts";
import { formatLead } from "../curve/amounts.ts";
import type { Decision } from "./decision.ts";
import {
  describeLevels,
  describeOutcomes,
  type Outcome,
  readingName,
  sourceCaveat,
  totalName,
} from "./terms.ts";

type Level = { target: number };
type Rivals = { rivals: readonly Outcome[] };
type ToTheEnd = Level & { last: number };
type Steps = Level & { from: number; cost: number; nextCost: number; exact: boolean };

/** Why a target is not singled out, as a clause that suits either reading. */
export const HINDRANCES = {
  "no target": (): string => "no level is eligible",
  "straight": ({ target }: Level): string => `the curve is straight, so ${target}% only wins a tie`,
  "nearly straight": ({ target }: Level): string =>
    `the curve is nearly straight, so small differences pick ${target}%`,
  "unit of area": ({ target }: Level, { curve }: Decision): string => {
    const quantity = curve.unit === "cost" ? "cost" : "area";
    return `${target}% comes from the unit of ${quantity}, not from the curve`;
  },
  "beyond the last level": ({ target, last }: ToTheEnd, decision: Decision): string =>
    `break-even lies beyond the last level, ${last}%, since ${noSteepStep(target, decision)}`,
  "never reached": ({ target, last }: ToTheEnd, decision: Decision): string =>
    `break-even is not reached even at ${last}%, since ${noSteepStep(target, decision)}`,
  "flat to the end": ({ target, last, flatSlope }: ToTheEnd & { flatSlope: number }): string =>
    `no slope from ${target}% to the last level, ${last}%, is over the flatSlope of ${flatSlope}`,
  "lowest level": ({ target }: Level): string => `${target}% is only the lowest level it can choose`,
  "highest level": ({ target }: Level): string => `${target}% is only the highest level it can choose`,
  "distant tie": ({ target, others }: Level & { others: readonly number[] }, { curve }: Decision): string =>
    `${target}% only wins a tie with ${describeLevels(curve, others)}`,
  "partial curve": ({ target }: Level): string =>
    `the levels that were solved give ${target}%, but some are missing`,
  "solver error": ({ target, rivals }: Level & Rivals): string =>
    `the areas as found give ${target}%, but solver error could make it ${describeOutcomes(rivals)}`,
} satisfies Sentences<Decision>;

/** An obstacle, with the facts that show it. */
export type Hindrance = FindingOf<typeof HINDRANCES>;

export const VERDICT = {
  "singled out": ({ target }: Level, decision: Decision): string =>
    modelDoes(`singles out ${target}%`, decision) + ".",
  "picked": ({ target }: Level, decision: Decision): string => modelDoes(`picks ${target}%`, decision) + ".",
  "flat stretch": ({ from, target }: Level & { from: number }, decision: Decision): string =>
    modelDoes(`finds a flat stretch, where the levels from ${from}% to ${target}% tie`, decision) +
    `, and takes the highest, ${target}%.`,
  "not singled out": ({ why }: { why: Hindrance }, decision: Decision): string =>
    `${modelDoes("does not single out a target", decision)}: ${say(HINDRANCES, why, decision)}.`,
  "settled": (): string => "Solver error cannot change this target.",
  "rivals": ({ rivals }: Rivals): string => `Solver error could make it ${describeOutcomes(rivals)}.`,
  "already met": ({ target }: Level): string => `The locked-in units already meet ${target}%.`,

  "is break-even": (_: Level): string => "That is break-even.",
  "break-even": ({ target, rivals }: Level & Rivals): string => {
    if (rivals.length === 0) return `Break-even is ${target}%.`;
    return `Break-even is ${target}% (or ${describeOutcomes(rivals)}, within solver error).`;
  },
  "cost of steps": ({ from, target, cost, nextCost, exact }: Steps, decision: Decision): string => {
    return `From ${from}% to ${target}% a point costs on average ${describeCost(cost, exact)} of ` +
      `${totalName(decision)}; the next step costs ${describeCost(nextCost, exact)}.`;
  },
  "shallow knee": (
    { lead, nearTargets }: { lead: number; nearTargets: readonly number[] },
    { curve }: Decision,
  ): string => {
    const opening = `The knee is shallow: at best the target leads its share of the cost by ${
      formatLead(lead, curve)
    }`;
    if (nearTargets.length === 1) return `${opening}.`;
    return `${opening}, and ${describeLevels(curve, nearTargets)} are within a point of that.`;
  },
  "break-even not singled out": ({ why }: { why: Hindrance }, decision: Decision): string => {
    const clause = say(HINDRANCES, why, decision);
    return "last" in why ? `${capitalised(clause)}.` : `Break-even is not singled out: ${clause}.`;
  },
  "no firmer": ({ target }: Level): string => `Break-even, at ${target}%, is no firmer.`,
  "no break-even": (_: object, decision: Decision): string =>
    `There is no break-even: ${noCheapLevel(decision)}.`,
  "no break-even found": (_: object, decision: Decision): string =>
    `There is no break-even, though solver error could give one: ${noCheapLevel(decision)}.`,
} satisfies Sentences<Decision>;

/** One thing that a verdict asserts. */
export type VerdictFinding = FindingOf<typeof VERDICT>;

function modelDoes(action: string, decision: Decision): string {
  return `${readingName(decision)}, the model ${action}${sourceCaveat(decision.curve)}`;
}

function noSteepStep(target: number, decision: Decision): string {
  return `no step after ${target}% costs on average over 1% of ${totalName(decision)} a point`;
}

function noCheapLevel(decision: Decision): string {
  return `no eligible level ends a step on which a point costs on average 1% of ${
    totalName(decision)
  } or less`;
}

/** "0.92%", "about 0.92%", "under 0.01%". */
function describeCost(cost: number, exact: boolean): string {
  const text = formatPercent(cost, formatCost);
  if (exact) return text;
  return isTiny(cost) ? `perhaps ${text}` : `about ${text}`;
}

/** A slope in shares to two decimals, or to as many as tell it from 1. */
function formatCost(cost: number): string {
  if (Math.abs(cost) < 0.01) return formatNumber(cost);
  let places = 2;
  while (!same(cost, 1) && Number(cost.toFixed(places)) === 1) places++;
  return formatFixed(cost, places);
}
