/** Says so when the choice is an effect of a steep first step. */
import { atMost } from "../common/compare.ts";
import { countOf, formatFixed, listTargets } from "../common/words.ts";
import { describeAmount, gapOf } from "../curve/amounts.ts";
import type { Curve } from "../curve/curve.ts";
import type { Slope } from "../curve/slopes.ts";
import { featureTotals } from "../landscape/landscape.ts";
import { flattestEligible } from "./reading.ts";

/** A first step is called steep only if it is this many times the second, so that a ripple is not. */
const STEEP = 1.1;

/** Whether the first step is the steepest up to the choice, and so bars a flatter level that follows it. */
function decides(slopes: readonly Slope[], chosen: Slope): boolean {
  const [first, ...between] = slopes.slice(0, slopes.indexOf(chosen));
  const steepest = [...between, chosen].every((row) => !atMost(first!.slope, row.slope));
  const barred = between.some((row) =>
    !atMost(chosen.slope, row.slope) && !atMost(row.meanBelow!, row.slope)
  );
  const steep = first!.slope >= STEEP * slopes[1]!.slope;
  return steep && steepest && barred && chosen === flattestEligible(slopes);
}

/** The targets with the least area, above the base area, for each point. */
function cheapestPerPoint({ points, baseArea }: Curve): number[] {
  const rates = points.map(({ target, area }) => (area - baseArea) / target);
  const least = Math.min(...rates);
  return points.filter((_, level) => atMost(rates[level]!, least)).map(({ target }) => target);
}

/** Why the first step is steep. The species can be counted only where the landscape is at hand. */
function causeOf({ landscape, points }: Curve): string {
  const { target } = points[0]!;
  const ranges = landscape?.presence ? featureTotals(landscape) : [];
  const rare = ranges.filter((cells) => cells > 0 && cells * target < 100).length;
  if (rare === 0) return "as happens when each rare species needs its first whole cell at once";
  const species = `${formatFixed(rare, 0)} of the ${countOf(ranges.length, "species", "species")}`;
  return `because each rare species needs its first whole cell at once, and for ${species} one cell is more than ${target}%`;
}

/** One reason if a steep first step decides the choice, and otherwise none. */
export function firstStepReasons(curve: Curve, slopes: readonly Slope[], chosen: Slope): string[] {
  if (!decides(slopes, chosen)) return [];
  const first = curve.points[0]!;
  const cheapest = cheapestPerPoint(curve);
  return [
    `A steep first step decides this. Even ${first.target}% takes ` +
    `${describeAmount(first.area, curve.unit, gapOf(first))}, ${
      causeOf(curve)
    }. That keeps the flatter levels ` +
    `after it from being eligible, until past the target that is cheapest per point: ${
      listTargets(cheapest, "or")
    }.`,
  ];
}
