/** The cheapest units to add to a network for each one that is taken from it. */
import { distinctRising } from "../../common/compare.ts";
import { exactAmountsOf } from "../../landscape/exact_amounts.ts";
import { keepFeatures, type Landscape } from "../../landscape/landscape.ts";
import { costOf, covers } from "../../network/level/cover.ts";
import type { Solution, Task } from "../../network/level/task.ts";
import { solveBatch } from "../../network/pool.ts";
import { toProblem } from "../../network/problem.ts";
import type { RankOptions } from "../inputs/options.ts";

/** What some features lack without a unit, on the grid of the requirements, and all the units of which that is so. */
export interface Loss {
  readonly features: readonly number[];
  readonly lacks: readonly number[];
  readonly units: number[];
}

/** The cost of the cheapest additions found, and a cost that none are below. */
export interface Addition {
  readonly cost: number;
  readonly bound: number;
}

/** A notebook is slow to show each report of progress, so there are about this many. */
const PROGRESS_REPORTS = 100;

/** The different losses from barring each of `units`. `lack` is what the whole network lacks, which is 0 or less. */
export function lossesOf(
  landscape: Landscape,
  lack: Float64Array,
  units: readonly number[],
): Loss[] {
  const holdings = exactAmountsOf(landscape);
  const losses = new Map<string, Loss>();
  for (const unit of units) {
    const features: number[] = [];
    const lacks: number[] = [];
    for (let entry = holdings.starts[unit]!; entry < holdings.starts[unit + 1]!; entry++) {
      const feature = holdings.features[entry]!;
      const without = lack[feature]! + holdings.amounts[entry]!;
      if (without <= 0) continue;
      features.push(feature);
      lacks.push(without);
    }
    const key = `${features} ${lacks}`;
    if (!losses.has(key)) losses.set(key, { features, lacks, units: [] });
    losses.get(key)!.units.push(unit);
  }
  return [...losses.values()];
}

/** Makes good each loss from the free units outside the network. A run that is stopped leaves some out. */
export async function solveLosses(
  landscape: Landscape,
  selected: Uint8Array,
  target: number,
  losses: readonly Loss[],
  options: RankOptions,
): Promise<Map<number, Addition>> {
  // With only the features that can fall short, far more units hold the same, and so are one kind.
  const tight = distinctRising(losses.flatMap(({ features }) => features));
  const rowOf = new Map(tight.map((feature, row) => [feature, row]));
  const locks = landscape.locks.map((lock, unit) => selected[unit] ? "in" : lock);
  const { cover } = toProblem(keepFeatures({ ...landscape, locks }, tight));
  const needOf = ({ features, lacks }: Loss): Float64Array => {
    const need = new Float64Array(tight.length);
    features.forEach((feature, at) => need[rowOf.get(feature)!] = lacks[at]!);
    return need;
  };
  const taskFor = (at: number): Task => (
    {
      need: needOf(losses[at]!),
      gap: options.gap ?? null,
      round: 0,
      takesFew: true,
      baseCost: 0,
      seconds: Infinity,
    }
  );

  const additions = new Map<number, Addition>();
  const total = losses.reduce((count, { units }) => count + units.length, 0);
  const progress = { stage: "replacement costs", total, counting: "units" };
  let reported = 0;
  const onSolved = (at: number, { counts, bound }: Solution): void => {
    const loss = losses[at]!;
    if (!covers({ ...cover, need: needOf(loss) }, counts)) throw new Error("a replacement falls short");
    const addition = { cost: costOf(cover, counts), bound };
    for (const unit of loss.units) additions.set(unit, addition);
    if (additions.size < Math.min(total, reported + total / PROGRESS_REPORTS)) return;
    reported = additions.size;
    options.onProgress?.({ ...progress, done: reported, target });
  };

  if (total > 0) options.onProgress?.({ ...progress, done: 0, target: null });
  try {
    await solveBatch({ cover, targets: [...losses.keys()], taskFor, onSolved }, options);
  } catch (cause) {
    const detail = cause instanceof Error ? cause.message : String(cause);
    throw new Error(`rankUnits: the run failed (${detail}).`, { cause });
  }
  return additions;
}
