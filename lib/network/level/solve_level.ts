/** The cheapest network for one target: fix what is certain, relax, round, and then improve as far as asked. */
import { sum } from "../../common/compare.ts";
import type { Solver } from "../../solver/highs.ts";
import { CoreSearch, SHORT_SEARCH } from "./core_search.ts";
import { byRows, costOf, type Cover, kindCount, kindSizes, rounded } from "./cover.ts";
import type { Deadline } from "./deadline.ts";
import type { LevelBuffers } from "./entry_buffer.ts";
import { enumerate } from "./enumeration.ts";
import { improve, sharpenPrices } from "./improve.ts";
import { Level } from "./level.ts";
import { restateNearEqualRows } from "./near_equal.ts";
import { priceOut } from "./prices.ts";
import { rarityFirst } from "./rarity.ts";
import { MANY_KINDS, relaxSparingly } from "./relaxation.ts";
import { prune } from "./repair.ts";
import { certainUnits, restrict } from "./restriction.ts";
import { ROUGH_ROUND, type Solution, type Task } from "./task.ts";

/** A quick solve stops at this gap, which is too small to see in a curve. */
const QUICK_GAP = 2e-4;

/** A level that started from a near solution, and is left with a wider gap than this, gets exact prices. */
const GAP_FROM_NEAR = 0.02;

function gapToReach({ gap, round, goal }: Task): number {
  return gap ?? (round <= 0 && goal === undefined ? QUICK_GAP : 0);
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
  const whole = { ...units, need: task.need };
  const { start, ranges, goal } = task;
  const open = restrict(whole, { least: certainUnits(whole), most: kindSizes(whole) }, buffers?.byKinds);
  const greedy = ranges && rarityFirst(whole, ranges);
  if (open.cover.need.length === 0) {
    return { counts: greedy ?? prune(whole, open.lift(kindSizes(open.cover))), bound: open.fixedCost };
  }

  const cover = restateNearEqualRows(open.cover);
  // The methods below all get this copy.
  byRows(cover, buffers?.byRows);
  const aim = { fixedCost: task.baseCost + open.fixedCost, gap: gapToReach(task), goal, deadline };
  const rough = task.round === ROUGH_ROUND;
  const known = start?.relaxed?.rough && !rough ? undefined : start?.relaxed;
  const near = task.near &&
    { counts: open.project(task.near.counts), prices: open.projectPrices(task.near.prices) };
  const fresh = known ? undefined : relaxSparingly(cover, deadline, rough, near);
  const relaxedUnits = known?.units ?? sum(fresh!.fractions);
  const level = new Level(cover, fresh?.pricing ?? priceOut(cover, open.projectPrices(known!.prices)), aim);
  if (greedy) level.offer(open.project(greedy));
  else if (fresh) {
    level.offer(rounded(fresh.fractions));
    if (!level.done && task.takesFew) enumerate(level);
    if (!level.done) new CoreSearch(level, ROUGH_ROUND).run(SHORT_SEARCH);
    if (near && !fresh.simplex && kindCount(cover) > MANY_KINDS && level.gap > GAP_FROM_NEAR) {
      sharpenPrices(level, 1);
    }
  }
  if (start) {
    level.offer(open.project(start.counts));
    level.restore(start.bound - open.fixedCost);
  }
  if (!greedy && !rough) {
    await improve(loadSolver, level, task, { units: relaxedUnits, simplex: fresh?.simplex });
  }

  const best = prune(whole, open.lift(level.counts));
  const bound = level.optimal ? costOf(whole, best) : open.fixedCost + level.bound;
  return {
    counts: greedy ?? best,
    bound,
    relaxed: { prices: open.liftPrices(level.pricing.prices), units: relaxedUnits, rough },
  };
}
