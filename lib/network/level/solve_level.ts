/** The cheapest network for one target: fix what is certain, relax, round, and then improve as far as asked. */
import { sum } from "../../common/compare.ts";
import type { Solver } from "../../solver/highs.ts";
import { CoreSearch, SHORT_SEARCH } from "./core_search.ts";
import { byRows, costOf, type Cover, kindSizes, largestAmounts, rounded } from "./cover.ts";
import type { Deadline } from "./deadline.ts";
import type { LevelBuffers } from "./entry_buffer.ts";
import { enumerate } from "./enumeration.ts";
import { improve } from "./improve.ts";
import { Level } from "./level.ts";
import { restateNearEqualRows } from "./near_equal.ts";
import { priceOut } from "./prices.ts";
import { rarityFirst } from "./rarity.ts";
import { isDense, relax, suitsSimplex } from "./relaxation.ts";
import { prune } from "./repair.ts";
import { certainUnits, restrict, unrestricted } from "./restriction.ts";
import { ROUGH_ROUND, type Solution, type Task } from "./task.ts";

/** A quick solve stops at this gap, which is too small to see in a curve. */
const QUICK_GAP = 2e-4;

function gapToReach({ gap, round, goal }: Task): number {
  return gap ?? (round <= 0 && goal === undefined ? QUICK_GAP : 0);
}

/**
 * Whether a rough solve gains by a restricted copy of the matrix. A dense one takes longer to copy than to solve, so
 * it is copied only to cut amounts to their needs or to take the units that cost nothing.
 */
function isWorthRestricting(cover: Cover): boolean {
  if (!isDense(cover) || !suitsSimplex(cover) || cover.costs.includes(0)) return true;
  return largestAmounts(cover).some((amount, row) => cover.need[row]! > 0 && amount > cover.need[row]!);
}

/**
 * Solves one level. Without a limit on `seconds`, the result depends on nothing but the arguments. HiGHS is loaded
 * only if it is needed. Nothing else may use the `buffers` until this is done.
 */
export async function solveLevel(
  loadSolver: () => Promise<Solver>,
  units: Cover,
  task: Task,
  deadline: Deadline,
  buffers?: LevelBuffers,
): Promise<Solution> {
  const { start, ranges, goal } = task;
  const whole = { ...units, need: task.need };
  const isCopied = task.round !== ROUGH_ROUND || isWorthRestricting(whole);
  const open = isCopied
    ? restrict(whole, { least: certainUnits(whole), most: kindSizes(whole) }, buffers?.byKinds)
    : unrestricted(whole);
  const greedy = ranges && rarityFirst(whole, ranges);
  if (open.cover.need.length === 0) {
    return { counts: greedy ?? prune(whole, open.lift(kindSizes(open.cover))), bound: open.fixedCost };
  }

  const cover = isCopied ? restateNearEqualRows(open.cover) : whole;
  // The methods below all get this copy.
  if (isCopied) byRows(cover, buffers?.byRows);
  const aim = { fixedCost: task.baseCost + open.fixedCost, gap: gapToReach(task), goal, deadline };
  const fresh = start?.relaxed ? undefined : relax(cover, deadline, undefined, task.round === ROUGH_ROUND);
  const relaxed = start?.relaxed ?? { prices: fresh!.pricing.prices, units: sum(fresh!.fractions) };
  const level = new Level(cover, fresh?.pricing ?? priceOut(cover, relaxed.prices), aim);
  if (greedy) level.offer(open.project(greedy));
  else if (fresh) {
    level.offer(rounded(fresh.fractions));
    if (!level.done && task.takesFew) enumerate(level);
    if (!level.done) new CoreSearch(level, ROUGH_ROUND).run(SHORT_SEARCH);
  }
  if (start) {
    level.offer(open.project(start.counts));
    level.restore(start.bound - open.fixedCost);
  }
  if (!greedy && task.round !== ROUGH_ROUND) {
    await improve(loadSolver, level, task, { units: relaxed.units, simplex: fresh?.simplex });
  }

  // A later round restricts the problem, so it has no use for the prices of the whole.
  if (!isCopied) return { counts: greedy ?? level.counts, bound: level.optimal ? level.cost : level.bound };
  const best = prune(whole, open.lift(level.counts));
  const bound = level.optimal ? costOf(whole, best) : open.fixedCost + level.bound;
  return { counts: greedy ?? best, bound, relaxed: { ...relaxed, prices: level.pricing.prices } };
}
