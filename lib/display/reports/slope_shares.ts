/** How the features that make a step dear show themselves. */
import type { SlopeShare } from "../../analysis/features/slope_shares.ts";
import { formatPercentage } from "../../common/rounding.ts";
import { formatFixed } from "../../common/words.ts";
import type { Curve } from "../../curve/curve.ts";
import { labelled } from "../labels.ts";
import type { Report } from "../report.ts";

/** The step from one level of a curve to the next, split among the features. */
export interface Step {
  readonly from: number;
  readonly to: number;
  readonly shares: readonly SlopeShare[];
}

function formatPart(share: number): string {
  if (share < 1) return "under 1%";
  return share > 99 ? formatPercentage(share, 100) : `${formatFixed(share, 0)}%`;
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
