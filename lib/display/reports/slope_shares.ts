/** How the features that make a step dear show themselves. */
import defer * as dear from "../../analysis/dear_features.ts";
import type { SlopeShare } from "../../analysis/dear_features.ts";
import { formatPercentage } from "../../common/rounding.ts";
import { formatFixed, listOf } from "../../common/words.ts";
import type { Curve } from "../../curve/curve.ts";
import { labelled } from "../labels.ts";
import type { Report } from "../report.ts";

/** The step from one level of a curve to the next, split among the features. */
export interface Step {
  readonly from: number;
  readonly to: number;
  readonly shares: readonly SlopeShare[];
}

const MOST_NAMED = 5;

const STEPS = new WeakMap<Curve, Map<number, Step>>();

/** The step above a level, if there is one. It takes a solve, so it is found only when it is shown, and once. */
export function stepAbove(curve: Curve, from: number | null): Step | undefined {
  const to = curve.points.find(({ target }) => target > (from ?? Infinity))?.target;
  if (from === null || to === undefined || !curve.landscape || curve.points[0]!.compact) return undefined;
  const known = STEPS.get(curve) ?? new Map<number, Step>();
  const step = known.get(from) ?? { from, to, shares: dear.slopeSharesOf(curve.landscape, from, to) };
  STEPS.set(curve, known.set(from, step));
  return step;
}

function formatPart(share: number): string {
  if (share < 1) return "under 1%";
  return share > 99 ? formatPercentage(share, 100) : `${formatFixed(share, 0)}%`;
}

/** The sentence on the five largest shares, if the step has any. */
export function dearFeatureLines(step: Step | undefined): string[] {
  if (!step || step.shares.length === 0) return [];
  const largest = step.shares.slice(0, MOST_NAMED).map(({ feature, share }) =>
    `${feature} (${formatPart(share)})`
  );
  return [
    `The largest shares in the cost of the next step, from ${step.from}% to ${step.to}%, are those of ` +
    `${listOf(largest)}. These are estimates from the linear relaxation.`,
  ];
}

/** Every share. */
export function slopeSharesReport({ from, to, shares }: Step, curve: Curve): Report {
  return {
    heading: `What makes the step from ${from}% to ${to}% dear: ${labelled(curve)}`,
    lines: shares.length === 0 ? ["In the linear relaxation, this step costs nothing."] : [],
    columns: shares.length === 0 ? [] : [
      { title: "Feature", cells: shares.map(({ feature }) => feature), words: true },
      { title: "Share of the step's cost", cells: shares.map(({ share }) => formatPart(share)) },
    ],
    notes: [
      "These are estimates from the linear relaxation, in which part of a unit can be bought. Features that lie in " +
      "the same units can trade shares, so leaving one out may save less than its share.",
    ],
    data: { rows: shares.map((row) => ({ from, to, ...row })), labels: { origin: curve.origin } },
  };
}
