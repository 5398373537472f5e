/** Which features make the step above a level dear. */
import { sum } from "../common/compare.ts";
import type { Landscape } from "../landscape/landscape.ts";
import { noLimits } from "../network/level/cover.ts";
import { Deadline } from "../network/level/deadline.ts";
import { relax } from "../network/level/relaxation.ts";
import { restrict } from "../network/level/restriction.ts";
import { toProblem } from "../network/problem.ts";

/** One feature's part in the cost of a step. */
export interface SlopeShare {
  /** The feature's name. */
  readonly feature: string;
  /** Its percentage of the step's cost, as the linear relaxation estimates it. */
  readonly share: number;
}

/** A smaller share of the step than this is the noise of prices that are not exact. */
const NOISE = 1e-4;

/**
 * The features that have a share in the step between two levels, the largest first. A share is the feature's price
 * times what the step adds to its requirement. Prices are taken halfway up the step: at either end, whole
 * requirements leave them undetermined.
 */
export function slopeSharesOf(landscape: Landscape, from: number, to: number): SlopeShare[] {
  const { cover, available, needAt } = toProblem(landscape);
  const low = needAt(from).map((need) => Math.max(0, need));
  const rise = needAt(to).map((need, feature) => Math.max(0, need) - low[feature]!);
  if (rise.every((added) => added === 0)) return [];
  const halfway = low.map((need, feature) => need + rise[feature]! / 2);
  // Asking for all that there is drops the rows that are met, and cuts no amount of the others.
  const need = available.map((all, feature) => halfway[feature]! > 0 ? all : 0);
  const { cover: open, projectPrices: forOpenRows } = restrict({ ...cover, need }, noLimits(cover));
  const { prices } =
    relax({ ...open, need: forOpenRows(halfway) }, new Deadline(Infinity, new Int32Array(1))).pricing;
  const features = forOpenRows(Float64Array.from(need.keys()));
  const costs = features.map((feature, row) => prices[row]! * rise[feature]!);
  const total = sum(costs);
  return Array.from(
    features,
    (feature, row) => ({ feature: landscape.features[feature]!, share: 100 * costs[row]! / total }),
  )
    .filter(({ share }) => share > 100 * NOISE)
    .sort((a, b) => b.share - a.share);
}
