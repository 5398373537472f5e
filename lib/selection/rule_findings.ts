/** What a verdict and a budget both say of the rules for targets. */
import { cached } from "../common/cached.ts";
import { atMost } from "../common/compare.ts";
import { type FindingOf, say, type Sentences } from "../common/findings.ts";
import { formatShare } from "../common/rounding.ts";
import { countOf, formatFixed } from "../common/words.ts";
import { describeAmount, describeArea, gapOf } from "../curve/amounts.ts";
import { baseOf, type Curve, type Point } from "../curve/curve.ts";
import { type Landscape, lockedInCost } from "../landscape/landscape.ts";
import { Requirements } from "../landscape/requirements.ts";

/** A landscape's requirements. They take a pass over every amount, and several findings need them. */
export const requirementsOf: (landscape: Landscape) => Requirements = cached((landscape) =>
  new Requirements(landscape)
);

type Base = { base: Point };
type Effect = { target: number; all: number; raised: number; lowered: number; moved: number };

export const RULES = {
  "free rules": (): string => "The rules alone add no cost.",
  "cost of rules": ({ base }: Base, curve: Curve): string =>
    `The rules alone take ${describeArea(base, curve)}.`,
  "with reserves": ({ cost }: { cost: number }, { unit }: Curve): string =>
    `That counts the locked-in units, at ${describeAmount(cost, unit)}.`,
  "gap": ({ percent }: { percent: number }): string =>
    `The best network for them may cost up to ${formatShare(percent / 100, Math.ceil)} less.`,
  "effect": ({ target, all, raised, lowered, moved }: Effect): string =>
    `At ${target}%, they raise what is asked for ${formatFixed(raised, 0)} of the ` +
    `${countOf(all, "feature")}, and lower it for ${formatFixed(lowered, 0)}. ` +
    `A higher target would ask more for ${formatFixed(moved, 0)}.`,
} satisfies Sentences<Curve>;

/** One thing that is asserted of the rules. */
export type RuleFinding = FindingOf<typeof RULES>;

function costFindings(curve: Curve): RuleFinding[] {
  const base = baseOf(curve);
  const cost = lockedInCost(curve.landscape!);
  if (atMost(base.area, cost)) return [{ kind: "free rules" }];
  const findings: RuleFinding[] = [{ kind: "cost of rules", base }];
  if (cost > 0) findings.push({ kind: "with reserves", cost });
  if (gapOf(base) > 0) findings.push({ kind: "gap", percent: 100 * gapOf(base) / base.area });
  return findings;
}

/** The findings on a curve's rules, if it has any. `target` is the one that is shown. */
export function ruleFindings(curve: Curve, target: number | null): RuleFinding[] {
  if (!curve.landscape?.rules || !curve.base) return [];
  if (target === null) return costFindings(curve);
  const requirements = requirementsOf(curve.landscape);
  const held = [...requirements.totals.keys()].filter((feature) => requirements.totals[feature]! > 0);
  const count = (test: (asked: number, share: number, feature: number) => boolean): number =>
    held.filter((feature) =>
      test(requirements.demand(feature, target).amount, requirements.totals[feature]! * target / 100, feature)
    ).length;
  return [...costFindings(curve), {
    kind: "effect",
    target,
    all: held.length,
    raised: count((asked, share) => !atMost(asked, share)),
    lowered: count((asked, share) => !atMost(share, asked)),
    moved: count((asked, _, feature) => !atMost(requirements.demand(feature, 100).amount, asked)),
  }];
}

/** Those findings in words. */
export function ruleSentences(curve: Curve, target: number | null): string[] {
  return ruleFindings(curve, target).map((finding) => say(RULES, finding, curve));
}
