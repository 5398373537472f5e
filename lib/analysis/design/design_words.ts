/** What a design asserts, and its sentences. */
import { atMost } from "../../common/compare.ts";
import { type FindingOf, sayAll, type Sentences } from "../../common/findings.ts";
import { noted, notesOf } from "../../common/notes.ts";
import { formatDigits, formatPercentage, formatShare, roundDigits } from "../../common/rounding.ts";
import { countOf, countPatches, formatFixed, formatNumber } from "../../common/words.ts";
import { boundaryName, describeAmount, describeArea, outerWeightOf } from "../../curve/amounts.ts";
import { levelAt } from "../../curve/curve.ts";
import { scopeOfTarget } from "../../landscape/landscape.ts";
import { sourceCaveat } from "../../selection/terms.ts";
import { LEAST_NEW, MOST_BOUNDARY } from "./alternatives.ts";
import type { Design, Designed } from "./design.ts";

/** A gap above this share of the score is called wide. */
const WIDE_GAP = 0.05;

/** Percentages of the cheapest network's cost and boundary. */
type Trade = { cost: number; extra: number | null; patches: number; before: number; saved: number };
type NetworkSize = { target: number; cost: number; boundary: number; patches: number };
type Allowance = { extraCost: number };
type Alternatives = { others: number; extra: number | null };
type Gap = { penalty: number; percent: number };

export const DESIGN = {
  "trade": ({ cost, extra, patches, before, saved }: Trade, { curve }: Designed): string => {
    const price = extra === null ? describeAmount(cost, curve.unit) : `${formatPercentage(extra, 100)} more`;
    const parts = patches === before
      ? `the same ${countPatches(patches)}`
      : `${countPatches(patches)} in place of ${formatFixed(before, 0)}`;
    const saving = `${formatPercentage(saved, 100)} less ${boundaryName(curve)}`;
    return `For ${price}, ${parts}, and ${saving}${sourceCaveat(curve)}.`;
  },
  "is cheapest": (_: object, { curve }: Designed): string =>
    `This network is also the cheapest that was found${sourceCaveat(curve)}.`,
  "size": ({ target, cost, boundary, patches }: NetworkSize, design: Designed): string => {
    const { curve } = design;
    const area = describeArea({ ...levelAt(curve, target)!, area: cost }, curve);
    return `It meets ${target}%${scopeOfTarget(curve.landscape)} with ${area}, in ${countPatches(patches)} ` +
      `with a ${boundaryName(curve)} of ${describeLength(formatNumber(boundary), design)}.`;
  },
  "weighted": ({ weight }: { weight: number }): string =>
    `That is not its length: edges that border no other unit count by ${weight}.`,
  "shortest": ({ extraCost }: Allowance, { curve }: Designed): string =>
    `No network within ${extraCost}% of the cheapest has a shorter ${boundaryName(curve)}.`,
  "may be shorter": ({ extraCost, bound }: Allowance & { bound: number }, design: Designed): string => {
    const least = describeLength(formatDigits(roundDigits(bound, 3, Math.floor), 3), design);
    return `A network within ${extraCost}% of the cheapest may have a shorter ${boundaryName(design.curve)}` +
      (bound === 0 ? "." : `, but not under ${least}.`);
  },
  "optimal": ({ penalty }: { penalty: number }): string =>
    `Under a penalty of ${formatNumber(penalty)}, no network has a lower score.`,
  "gap": ({ penalty, percent }: Gap): string =>
    `Under a penalty of ${formatNumber(penalty)}, the best score is at most ${formatGap(percent)} lower.`,
  "wide gap": ({ penalty, percent }: Gap): string =>
    `Under a penalty of ${formatNumber(penalty)}, the best score could be up to ${formatGap(percent)} ` +
    "lower. That gap is wide, so a better network may exist.",
  "alternatives": ({ others, extra }: Alternatives, { curve }: Designed): string => {
    const price = extra === null ? "" : `costs at most ${formatGap(extra)} more than the cheapest, `;
    return `${countOf(others, "other network meets", "other networks meet")} the target too. ` +
      `Each ${price}has at most ${MOST_BOUNDARY} times this ${boundaryName(curve)}, and has at least ` +
      `${LEAST_NEW}% of its unlocked units outside any one before it.`;
  },
  "fewer": ({ found, sought }: { found: number; sought: number }): string =>
    `The search found only ${found} of the ${sought} networks that were asked for, this one included. More may exist.`,
  "stopped": (): string => "The search was stopped early.",
} satisfies Sentences<Designed>;

/** One thing that a design asserts. */
export type DesignFinding = FindingOf<typeof DESIGN>;

export function describeLength(number: string, { boundaryUnit }: Designed): string {
  return boundaryUnit ? `${number} ${boundaryUnit}` : number;
}

function formatGap(percent: number): string {
  return formatShare(percent / 100, Math.ceil);
}

/** By what percentage a cost is over the cheapest network's; `null` if that costs nothing. */
function extraOver({ tradeOff: [cheapest] }: Designed, cost: number): number | null {
  return cheapest!.cost > 0 ? 100 * (cost / cheapest!.cost - 1) : null;
}

function tradeFinding(design: Designed): DesignFinding {
  const { cost, boundary, patches } = design;
  const cheapest = design.tradeOff[0]!;
  if (atMost(cost, cheapest.cost)) return { kind: "is cheapest" };
  const saved = 100 * (1 - boundary / cheapest.boundary);
  return { kind: "trade", cost, extra: extraOver(design, cost), patches, before: cheapest.patches, saved };
}

/** How far the aim is proven: the shortest boundary within an allowance, or the least score under a penalty. */
function gapFinding(design: Designed): DesignFinding {
  const { score, scoreBound, boundaryPenalty: penalty, extraCost, boundary, boundaryBound } = design;
  if (extraCost !== null) {
    if (atMost(boundary, boundaryBound!)) return { kind: "shortest", extraCost };
    return { kind: "may be shorter", extraCost, bound: boundaryBound! };
  }
  if (scoreBound === score) return { kind: "optimal", penalty };
  const gap = 1 - scoreBound / score;
  return { kind: gap > WIDE_GAP ? "wide gap" : "gap", penalty, percent: 100 * gap };
}

/** The findings of the verdict, in the order in which they are said. */
export function designFindings(design: Designed): DesignFinding[] {
  const { target, cost, boundary, patches, partial, alternatives, alternativesSought: sought } = design;
  const findings: DesignFinding[] = [tradeFinding(design), { kind: "size", target, cost, boundary, patches }];
  const weight = outerWeightOf(design.curve);
  if (weight !== 1) findings.push({ kind: "weighted", weight });
  findings.push(gapFinding(design));
  const others = alternatives.slice(1);
  if (others.length > 0) {
    const dearest = Math.max(design.tradeOff[0]!.cost, ...others.map(({ cost }) => cost));
    findings.push({ kind: "alternatives", others: others.length, extra: extraOver(design, dearest) });
  }
  if (alternatives.length < sought) findings.push({ kind: "fewer", found: alternatives.length, sought });
  return partial ? [...findings, { kind: "stopped" }] : findings;
}

/** Adds the words to the numbers. */
export function explainDesign(designed: Designed): Design {
  const verdict = sayAll(DESIGN, designFindings(designed), designed);
  return { ...designed, verdict, ...noted(notesOf(designed.curve)) };
}
