/** The numbers of what a budget buys, and the sentences that assert them. */
import { sum } from "../../common/compare.ts";
import { type FindingOf, say, type Sentences } from "../../common/findings.ts";
import { info, type Note, warning } from "../../common/notes.ts";
import { formatKnown, formatPercentage } from "../../common/rounding.ts";
import { countOf } from "../../common/words.ts";
import { describeAmount, describeArea } from "../../curve/amounts.ts";
import type { Curve, Point } from "../../curve/curve.ts";
import { isRecordedCells, type Landscape, scopeOfTarget } from "../../landscape/landscape.ts";
import { sourceCaveat } from "../../selection/terms.ts";

/** The numbers of what a budget buys. */
export interface Purchase {
  /** The highest target, to 0.1, for which a network was found that fits; `null` if none was. */
  readonly target: number | null;
  /** That network's area, or cost, locked-in units included; `null` with no target. */
  readonly area: number | null;
  /** The highest target that the lower bounds do not rule out; `null` if they rule out even 0.1%. */
  readonly ceiling: number | null;
  /** The budget, in the landscape's unit. */
  readonly budget: number;
  /** The budget as a percentage of the landscape, if it was given so. */
  readonly share: number | null;
  /** Whether the search was stopped early. `target` still fits and `ceiling` still holds. */
  readonly partial: boolean;
  /** The level `target` with its network, or else the least network, and the levels that prove the ceiling. */
  readonly curve: Curve;
}

type Next = { next: number };

export const PURCHASE = {
  // The network is known to fit, so its own area is in no doubt.
  "buys": ({ target, area }: { target: number; area: number }, purchase: Purchase): string =>
    `${budgetBuys(`a target of ${target}%`, purchase)}, with ${describeAmount(area, purchase.curve.unit)}.`,
  "cheapest fits": ({ target, area }: { target: number; area: number }, purchase: Purchase): string =>
    `${budgetBuys(`a target of ${target}%`, purchase)}, whose cheapest network takes ${
      describeAmount(area, "km²")
    }.`,
  "no cheapest fits": (_: object, purchase: Purchase): string =>
    `${budgetBuys("no target whose cheapest network was found to fit", purchase)}.`,
  "dearer may fit": ({ ceiling }: { ceiling: number }): string =>
    `Other networks may fit targets up to ${ceiling}%, at a cost that could be much higher.`,
  "buys nothing": (_: object, purchase: Purchase): string => `${budgetBuys("no target", purchase)}.`,
  "nothing found": (_: object, purchase: Purchase): string =>
    `${budgetBuys("no target that was found", purchase)}.`,
  "least network": ({ point }: { point: Point }, { curve }: Purchase): string => {
    const network = point.lowerBound === point.area ? "The least network" : "The least network found";
    return `${network}, for ${point.target}%${scopeOfTarget(curve.landscape)}, takes ${
      describeArea(point, curve)
    }.`;
  },
  "locks over budget": (): string => "The locked-in units alone are over the budget.",
  "range open": ({ ceiling }: { ceiling: number }): string => `Targets up to ${ceiling}% are not ruled out.`,
  "too dear": ({ next }: Next): string => `No network for ${next}% or more fits.`,
  "out of reach": ({ next }: Next): string =>
    `Locked-out units put ${next}% out of reach, whatever the budget.`,

  "fraction": ({ share }: { share: number }): string =>
    `share is a percentage, so this is ${share}%. Write 30 for 30%.`,
  "stopped": (): string => "the search was stopped early, so a higher target may well fit.",
  "try harder": (): string =>
    "To narrow the range that is not ruled out, set { rounds: 3 }. To close it, which can take very long, set { gap: 0 }.",
  "try longer": (): string => "A longer timeLimit may close that range.",
  "locked in": ({ area }: { area: number }, { curve }: Purchase): string =>
    `The locked-in units, at ${describeAmount(area, curve.unit)}, count against the budget.`,
} satisfies Sentences<Purchase>;

/** One thing that a purchase asserts. */
export type PurchaseFinding = FindingOf<typeof PURCHASE>;

/** A finding as a note. */
export function purchaseNote(finding: PurchaseFinding, purchase: Purchase): Note {
  const make = finding.kind === "fraction" || finding.kind === "stopped" ? warning : info;
  return make(finding.kind, say(PURCHASE, finding, purchase));
}

/** What a share is a share of: "the 392 cells that hold records", "the cost of all 321 planning units". */
export function describeWhole(landscape: Landscape): string {
  const { unit, unitCount } = landscape;
  const units = isRecordedCells(landscape)
    ? `the ${countOf(unitCount, "cell")} that hold records`
    : `all ${countOf(unitCount, "planning unit")}`;
  if (unit === "cells") return units;
  return unit === "cost" ? `the cost of ${units}` : `the area of ${units}`;
}

function describeBudget({ budget, share, curve }: Purchase): string {
  const landscape = curve.landscape!;
  if (share !== null) return `${share}% of ${describeWhole(landscape)}`;
  const whole = sum(landscape.costs);
  const amount = curve.unit === "cost" ? formatKnown(budget) : describeAmount(budget, curve.unit);
  if (whole === 0) return amount;
  return `${amount}, which is ${formatPercentage(budget, whole)} of ${describeWhole(landscape)},`;
}

function budgetBuys(what: string, purchase: Purchase): string {
  return `A budget of ${describeBudget(purchase)} buys ${what}${sourceCaveat(purchase.curve)}`;
}
