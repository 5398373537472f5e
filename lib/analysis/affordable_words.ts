/** What a budget buys, in plain words. */
import { atMost, sum } from "../common/compare.ts";
import { detailsOf, info, type Note, warning } from "../common/notes.ts";
import { formatPercentage } from "../common/rounding.ts";
import { countOf } from "../common/words.ts";
import { describeAmount, describeArea } from "../curve/amounts.ts";
import type { Curve } from "../curve/curve.ts";
import type { Landscape } from "../landscape/landscape.ts";
import { sourceCaveat } from "../selection/verdict.ts";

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

/** What a share is a share of: "the 392 cells that hold records", "the cost of all 321 planning units". */
function describeWhole(landscape: Landscape): string {
  const { unit, unitCount } = landscape;
  const units = isFromRecords(landscape)
    ? `the ${countOf(unitCount, "cell")} that hold records`
    : `all ${countOf(unitCount, "planning unit")}`;
  if (unit === "cells") return units;
  return `the ${unit === "cost" ? "cost" : "area"} of ${units}`;
}

function isFromRecords({ notes }: Landscape): boolean {
  return detailsOf(notes).some(({ kind }) => kind === "recorded cells");
}

function describeBudget({ budget, share, curve }: Purchase): string {
  const landscape = curve.landscape!;
  if (share !== null) return `${share}% of ${describeWhole(landscape)}`;
  const whole = sum(landscape.costs);
  const amount = describeAmount(budget, curve.unit).replace("a cost of ", "");
  return whole > 0
    ? `${amount}, which is ${formatPercentage(budget, whole)} of ${describeWhole(landscape)},`
    : amount;
}

function describeCeiling({ target, ceiling }: Purchase): string {
  if (target === 100) return "";
  if (ceiling === target) return " No higher target fits.";
  return ` Solver error leaves targets up to ${ceiling}% open, and none higher fits.`;
}

function describeNothing({ curve, ceiling, budget }: Purchase): string {
  const least = curve.points[0];
  const locks = atMost(curve.baseArea, budget) ? "" : " The locked-in units alone are over the budget.";
  const cost = least?.target === 0.1
    ? `: the least network${ceiling === null ? "" : " found"}, for 0.1% of every feature, takes ${
      describeArea(least, curve)
    }`
    : "";
  const open = ceiling === null ? "" : ` Solver error leaves targets up to ${ceiling}% open.`;
  return `buys no target${ceiling === null ? "" : " that was found"}${
    sourceCaveat(curve)
  }${cost}.${locks}${open}`;
}

/** The first line. */
export function purchaseVerdict(purchase: Purchase): string {
  const { target, curve } = purchase;
  const opening = `A budget of ${describeBudget(purchase)}`;
  const point = curve.points.find((point) => point.target === target);
  if (!point) return `${opening} ${describeNothing(purchase)}`;
  // The network is known to fit, so its own area is in no doubt.
  const amount = describeAmount(point.area, curve.unit);
  return `${opening} buys a target of ${target}%${sourceCaveat(curve)}, with ${amount}.${
    describeCeiling(purchase)
  }`;
}

/** What else a reader should know. `reach` is the highest target that the locks allow. */
export function purchaseNotes({ target, ceiling, partial, share, curve }: Purchase, reach: number): Note[] {
  const notes: Note[] = [];
  if (share !== null && share < 1) {
    notes.push(warning("fraction", `share is a percentage, so this is ${share}%. Write 30 for 30%.`));
  }
  if (partial) {
    notes.push(warning("partial", "the search was stopped early, so a higher target may well fit."));
  } else if (ceiling !== target) {
    notes.push(info("search ended", "More rounds, or { gap: 0 }, may close that range."));
  }
  if (curve.baseArea > 0) {
    const amount = describeAmount(curve.baseArea, curve.unit);
    notes.push(info("locked in", `The locked-in units, at ${amount}, count against the budget.`));
  }
  if (target === reach && reach < 100) {
    notes.push(
      info("out of reach", "It is the locked-out units, and not the budget, that rule out a higher target."),
    );
  }
  return notes;
}
