/** Which features make the step above a level dear. */
import { same, sum } from "../../common/compare.ts";
import type { Landscape } from "../../landscape/landscape.ts";
import { noLimits } from "../../network/level/cover.ts";
import { Deadline } from "../../network/level/deadline.ts";
import { relax } from "../../network/level/relaxation.ts";
import { restrict } from "../../network/level/restriction.ts";
import { toProblem } from "../../network/problem.ts";

/** One feature's part in the cost of a step. */
export interface SlopeShare {
  /** The feature's name. */
  readonly feature: string;
  /** Its percentage of the step's cost, as the linear relaxation estimates it. */
  readonly share: number;
}

/** A smaller share of the step than this is the noise of prices that are not exact. */
const NOISE = 1e-4;

/** How far up the step the prices are taken. At its very ends, whole requirements leave them undetermined. */
const PLACES = [0.001, 0.25, 0.5, 0.75, 0.999];

/** The prices at one place on the step, and the line under the relaxation's cost that they prove. */
interface Tangent {
  /** What each open feature would add to the cost over the whole step, at these prices. */
  readonly costs: Float64Array;
  readonly atStart: number;
  readonly slope: number;
}

/** How much of the step each line is the highest on. Together they trace the relaxation's cost, which is convex. */
function spansOf(tangents: readonly Tangent[]): number[] {
  return tangents.map((own, position) => {
    let start = 0;
    let end = 1;
    tangents.forEach((other, otherPosition) => {
      const crossing = (other.atStart - own.atStart) / (own.slope - other.slope);
      if (same(own.slope, other.slope)) end = otherPosition < position ? 0 : end;
      else if (own.slope > other.slope) start = Math.max(start, crossing);
      else end = Math.min(end, crossing);
    });
    return Math.max(0, end - start);
  });
}

/**
 * The features that have a share in the step between two levels, the largest first. A share is the feature's mean
 * price over the step, times what the step adds to its requirement.
 */
export function slopeSharesOf(landscape: Landscape, from: number, to: number): SlopeShare[] {
  const { cover, available, needAt } = toProblem(landscape);
  const low = needAt(from).map((need) => Math.max(0, need));
  const rise = needAt(to).map((need, feature) => Math.max(0, need) - low[feature]!);
  if (rise.every((added) => added === 0)) return [];
  // Asking for all that there is drops the rows that are met, and cuts no amount of the others.
  const need = available.map((all, feature) => low[feature]! + rise[feature]! > 0 ? all : 0);
  const { cover: open, projectPrices: forOpenRows } = restrict({ ...cover, need }, noLimits(cover));
  const features = forOpenRows(Float64Array.from(need.keys()));
  const tangents = PLACES.map((place): Tangent => {
    const partWay = features.map((feature) => low[feature]! + place * rise[feature]!);
    const { prices, bound } =
      relax({ ...open, need: partWay }, new Deadline(Infinity, new Int32Array(1))).pricing;
    const costs = features.map((feature, row) => prices[row]! * rise[feature]!);
    return { costs, atStart: bound - place * sum(costs), slope: sum(costs) };
  });
  const spans = spansOf(tangents);
  const costs = features.map((_, row) =>
    sum(tangents.map((tangent, at) => spans[at]! * tangent.costs[row]!))
  );
  const total = sum(costs);
  return Array.from(
    features,
    (feature, row) => ({ feature: landscape.features[feature]!, share: 100 * costs[row]! / total }),
  )
    .filter(({ share }) => share > 100 * NOISE)
    .sort((a, b) => b.share - a.share);
}
