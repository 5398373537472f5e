/** Where a curve bends, and how sharply. */
import { atMost } from "../common/compare.ts";
import type { Curve, Point } from "./curve.ts";

/** The level with the greatest lead: its target, less the percentage of the total that its network adds. */
export interface Knee {
  /** That level. Of equals it is the highest. */
  readonly target: number;
  /** Its lead, in percentage points. */
  readonly lead: number;
  /** The levels whose lead is within one point of it, itself included. The more there are, the gentler the bend. */
  readonly nearTargets: readonly number[];
}

/** The knee of a curve in shares of `total`. */
export function kneeOf({ points, baseArea }: Curve, total: number): Knee {
  const share = ({ area }: Point): number => 100 * (area - baseArea) / total;
  const lead = Math.max(...points.map((point) => point.target - share(point)));
  // A lead can be 0, where no relative tolerance would hold, so each side of the comparison is a percentage.
  const within = (distance: number): number[] =>
    points.filter((point) => atMost(lead + share(point), point.target + distance)).map(({ target }) =>
      target
    );
  return { target: within(0).at(-1)!, lead, nearTargets: within(1) };
}

/** Some of a curve's targets, grouped into runs of neighbouring levels. */
export function runsOf({ points }: Curve, targets: readonly number[]): number[][] {
  const runs: number[][] = [];
  points.forEach(({ target }, level) => {
    if (!targets.includes(target)) return;
    if (level > 0 && targets.includes(points[level - 1]!.target)) runs.at(-1)!.push(target);
    else runs.push([target]);
  });
  return runs;
}
