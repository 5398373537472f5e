/** `rankUnits` on Victoria, against one native HiGHS program for each unit. */
import * as ta from "../../mod.ts";
import { Requirements } from "../../lib/landscape/requirements.ts";
import { solveNatively } from "./baseline.ts";
import type { Bench } from "./bench.ts";
import { realData } from "./inputs.ts";
import { AS, printTable, time } from "./measure.ts";

const TARGET = 45;
const SAMPLE_SIZE = 30;
const SPEED_GOAL = 100;

/** With any gap, a share of the whole network's cost, the baseline's answer for one unit would mean nothing. */
const SETTINGS = { mip_rel_gap: 0, time_limit: 20 };

/** The two may differ by this much of a unit of cost, through the baseline's tolerances. */
const AGREEMENT = 1e-4;

/** Times all the units, and the baseline on an even sample of them. It fails if the two disagree. */
export async function benchRanks(bench: Bench): Promise<void> {
  const data = realData("rankUnits");
  const python = data && await bench.pythonWith("highspy");
  if (!data || !python) return;
  const layer = (name: string): string => data.path(`rasters/victoria/vic_${name}.tif`);
  const landscape = await ta.readRasters(layer("species"), { cost: layer("cost"), lockedIn: layer("pa") });
  const curve = await ta.buildCurve(landscape, { progress: false });
  const start = performance.now();
  const ranks = await ta.rankUnits(curve, TARGET, { workers: 1, progress: false });
  const ours = { seconds: (performance.now() - start) / 1000 };

  // The baseline is not charged for essential units, whose programs have no solution.
  const units = [...ranks.keys()].filter((unit) => Number.isFinite(ranks[unit]!.replacementCost));
  const sample = Array.from(
    { length: SAMPLE_SIZE },
    (_, at) => units[Math.floor((at + 0.5) * units.length / SAMPLE_SIZE)]!,
  );
  const needs = [...new Requirements(landscape).stated(TARGET)];
  const programs = sample.map((barred) => ({
    target: TARGET,
    needs,
    lower: ranks.map(({ selected }, unit) => Number(selected && unit !== barred)),
    upper: landscape.locks.map((lock, unit) => Number(lock !== "out" && unit !== barred)),
  }));
  const native = await solveNatively(python, bench.folder, landscape, programs, SETTINGS);
  const { area } = curve.points.find(({ target }) => target === TARGET)!;
  sample.forEach((unit, at) => {
    const { id, replacementCost, replacementBound } = ranks[unit]!;
    const rise = (native.points[at]?.area ?? NaN) - area;
    if (rise >= replacementBound! - AGREEMENT && rise <= replacementCost! + AGREEMENT) return;
    throw new Error(`Unit ${id}: the baseline gives ${rise}, not ${replacementBound} to ${replacementCost}.`);
  });

  const baseline = { seconds: native.seconds * units.length / SAMPLE_SIZE };
  const speedUp = baseline.seconds / ours.seconds;
  bench.goals.atLeast("rankUnits, Victoria: speed against the baseline", speedUp, SPEED_GOAL, AS.times);
  printTable("rankUnits", [{
    "Units to replace": String(units.length),
    "Not proven": String(ranks.filter(({ proven }) => proven === false).length),
    "Ours, one worker": time(ours),
    [`Baseline, ${SAMPLE_SIZE} units`]: time(native),
    "Scaled to all": time(baseline),
    "Against that": AS.times(speedUp),
  }]);
}
