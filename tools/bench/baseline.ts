/** What a prioritizr user does: a fresh integer program for each level, on one thread, to a 1% gap or 20 s. */
import type { Point } from "../../lib/curve/curve.ts";
import { featureTotals, type Landscape } from "../../lib/landscape/landscape.ts";
import { requirements } from "../../lib/network/requirements.ts";
import { loadSolver } from "../../lib/solver/highs.ts";

/** The baseline's curve at 5, 10, … 95%. */
export async function baselineCurve(landscape: Landscape): Promise<Point[]> {
  const solver = await loadSolver(),
    totals = featureTotals(landscape),
    { costs, locks, holdings } = landscape;
  return Array.from({ length: 19 }, (_, k) => 5 * (k + 1)).map((target) => {
    const { objective, bound, feasible } = solver.open(
      {
        costs,
        lower: locks.map((lock) => Number(lock === "in")),
        upper: locks.map((lock) => Number(lock !== "out")),
        integer: locks.map(() => true),
        starts: holdings.starts,
        rows: holdings.features,
        values: holdings.amounts,
        rowLower: requirements(landscape, totals, target),
      },
      { mip_rel_gap: 0.01, time_limit: 20 },
      (session) => session.solve(),
    );
    if (!feasible) throw new Error(`The baseline found no network for ${target}%.`);
    return { target, area: objective, lowerBound: bound };
  });
}
