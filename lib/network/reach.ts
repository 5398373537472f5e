/** What locked units do to the range of targets. */
import { formatFixed, listOf, listTargets } from "../common/words.ts";
import { featureTotals, type Landscape } from "../landscape/landscape.ts";
import { kindSizes, shortfalls } from "./level/cover.ts";
import type { Problem } from "./problem.ts";

/** The targets, of those given in rising order, that can be met, and notes on what the locks did. */
export function reachableTargets(
  call: string,
  landscape: Landscape,
  problem: Problem,
  wanted: readonly number[],
): { targets: readonly number[]; notes: string[] } {
  if (landscape.locks.every((lock) => lock === "free")) return { targets: wanted, notes: [] };
  const { cover, totals } = problem, everything = kindSizes(cover), notes: string[] = [];
  const lackAt = (target: number): Float64Array =>
    shortfalls({ ...cover, need: problem.needAt(target) }, everything);
  const beyond = wanted.find((target) => lackAt(target).some((lack) => lack > 0));
  const targets = wanted.filter((target) => beyond === undefined || target < beyond);
  if (beyond !== undefined) {
    const lack = lackAt(beyond), open = featureTotals(landscape, (unit) => landscape.locks[unit] !== "out");
    const culprits = landscape.features.flatMap((name, feature) => {
      const most = Math.floor(1000 * open[feature]! / totals[feature]! + 1e-9) / 10;
      return lack[feature]! > 0 ? [`${name} (at most ${formatFixed(most, 1)}%)`] : [];
    });
    const cause = `locked-out units put ${beyond}% out of reach for ${listOf(culprits, "and", 50)}`;
    if (targets.length === 0) {
      throw new RangeError(
        `${call}: no target can be met, because ${cause}. Unlock units, or use lower targets.`,
      );
    }
    notes.push(`The curve ends at ${targets.at(-1)}%, because ${cause}.`);
  }
  const met = targets.filter((target) => problem.needAt(target).every((need) => need <= 0));
  if (met.length > 0) {
    notes.push(`The locked-in units already meet ${listTargets(met)}, so the curve is flat there.`);
  }
  return { targets, notes };
}
