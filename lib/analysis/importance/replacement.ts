/** The cheapest units to add to a network for each one that is taken from it. */
import { sum } from "../../common/compare.ts";
import { sharedIntegers, sharedNumbers } from "../../common/shared_memory.ts";
import { exactAmountsOf } from "../../landscape/exact_amounts.ts";
import type { Landscape } from "../../landscape/landscape.ts";
import { type Cover, supply } from "../../network/level/cover.ts";
import type { Solution, Task } from "../../network/level/task.ts";
import { solveBatch } from "../../network/pool.ts";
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

/** The free units outside a network, each a kind of its own, the cheapest first, with what they hold of some features. */
function outsiders(landscape: Landscape, selected: Uint8Array, wanted: ReadonlySet<number>): Cover {
  const { costs, locks, featureCount } = landscape;
  const holdings = exactAmountsOf(landscape);
  const units = [...costs.keys()].filter((unit) => locks[unit] === "free" && !selected[unit])
    .sort((a, b) => costs[a]! - costs[b]!);
  const cover = {
    need: new Float64Array(featureCount),
    starts: new Int32Array(units.length + 1),
    rows: sharedIntegers(holdings.features.length),
    amounts: sharedNumbers(holdings.features.length),
    first: Int32Array.from({ length: units.length + 1 }, (_, at) => at),
    costs: Float64Array.from(units, (unit) => costs[unit]!),
  };
  let entries = 0;
  units.forEach((unit, at) => {
    for (let entry = holdings.starts[unit]!; entry < holdings.starts[unit + 1]!; entry++) {
      if (!wanted.has(holdings.features[entry]!)) continue;
      cover.rows[entries] = holdings.features[entry]!;
      cover.amounts[entries++] = holdings.amounts[entry]!;
    }
    cover.starts[at + 1] = entries;
  });
  return { ...cover, rows: cover.rows.subarray(0, entries), amounts: cover.amounts.subarray(0, entries) };
}

/** Makes good each loss from the free units outside the network. A run that is stopped leaves some out. */
export async function solveLosses(
  landscape: Landscape,
  selected: Uint8Array,
  target: number,
  losses: readonly Loss[],
  options: RankOptions,
): Promise<Map<number, Addition>> {
  const cover = outsiders(landscape, selected, new Set(losses.flatMap(({ features }) => features)));
  const needOf = ({ features, lacks }: Loss): Float64Array => {
    const need = new Float64Array(landscape.featureCount);
    features.forEach((feature, at) => need[feature] = lacks[at]!);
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
    const lack = needOf(loss);
    for (const unit of counts) supply(cover, lack, unit, 1);
    if (lack.some((amount) => amount > 0)) throw new Error("a replacement falls short");
    const addition = { cost: sum(Array.from(counts, (unit) => cover.costs[unit]!)), bound };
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
