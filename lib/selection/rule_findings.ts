/** What a verdict and a budget both say of the rules for targets. */
import { atMost } from "../common/compare.ts";
import { type FindingOf, say, type Sentences } from "../common/findings.ts";
import { formatFixed, formatShare } from "../common/words.ts";
import { describeAmount, describeArea, gapOf } from "../curve/amounts.ts";
import { baseOf, type Curve, type Point } from "../curve/curve.ts";
import { lockedInCost } from "../landscape/landscape.ts";
import { leavesNoChoice, Requirements } from "../landscape/requirements.ts";
import { sourceCaveat } from "./terms.ts";

type Base = { base: Point };
type Unruled = { target: number; unruled: number; all: number };

export const RULES = {
  "nothing to choose": ({ base }: Base, curve: Curve): string =>
    `The rules fix every feature's target, so there is nothing to choose${sourceCaveat(curve)}. ` +
    `Their network takes ${describeArea(base, curve)}.`,
  "free rules": (): string => "The rules add no cost before the sweep begins.",
  "cost of rules": ({ base }: Base, curve: Curve): string =>
    `Before the sweep begins, the rules take ${describeArea(base, curve)}.`,
  "with reserves": ({ cost }: { cost: number }, { unit }: Curve): string =>
    `That counts the locked-in units, at ${describeAmount(cost, unit)}.`,
  "gap": ({ percent }: { percent: number }): string =>
    `The best network for them may cost up to ${formatShare(percent / 100, Math.ceil)} less.`,
  "unruled": ({ target, unruled, all }: Unruled): string =>
    `A target here applies only to the features that no rule holds: at ${target}%, ` +
    `${formatFixed(unruled, 0)} of the ${formatFixed(all, 0)}.`,
} satisfies Sentences<Curve>;

/** One thing that is asserted of the rules. */
export type RuleFinding = FindingOf<typeof RULES>;

function costFindings(curve: Curve): RuleFinding[] {
  const base = baseOf(curve);
  const cost = lockedInCost(curve.landscape!);
  const isFixed = leavesNoChoice(curve.landscape);
  if (!isFixed && atMost(base.area, cost)) return [{ kind: "free rules" }];
  const findings: RuleFinding[] = [{ kind: isFixed ? "nothing to choose" : "cost of rules", base }];
  if (cost > 0) findings.push({ kind: "with reserves", cost });
  if (gapOf(base) > 0) findings.push({ kind: "gap", percent: 100 * gapOf(base) / base.area });
  return findings;
}

/** The findings on a curve's rules, if it has any. `target` is the one that is shown. */
export function ruleFindings(curve: Curve, target: number | null): RuleFinding[] {
  if (!curve.landscape?.rules || !curve.base) return [];
  if (target === null) return costFindings(curve);
  const requirements = new Requirements(curve.landscape);
  const held = [...requirements.totals.keys()].filter((feature) => requirements.totals[feature]! > 0);
  const unruled = held.filter((feature) => requirements.demand(feature, target).rule === "level");
  return [...costFindings(curve), { kind: "unruled", target, unruled: unruled.length, all: held.length }];
}

/** Those findings in words. */
export function ruleSentences(curve: Curve, target: number | null): string[] {
  return ruleFindings(curve, target).map((finding) => say(RULES, finding, curve));
}
