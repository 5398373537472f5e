/** The default curve against the baseline, on real data. */
import { atMost, sum } from "../../lib/common/compare.ts";
import { type Bench, speedUp } from "./bench.ts";
import { type DataSet, realData } from "./inputs.ts";
import type { Measurement } from "./job.ts";
import {
  AS,
  cost,
  gapOf,
  measure,
  measureSteadily,
  printTable,
  type Row,
  time,
  widestGap,
} from "./measure.ts";

/** The most memory for a curve, reading included, in MB. */
export const MEMORY_GOAL = 700;

/** The baseline's networks may miss a need by its tolerance, and so undercut a true bound by about this share. */
const BASELINE_TOLERANCE = 1e-5;

function dataSets(path: (file: string) => string): DataSet[] {
  const rasters = (features: string, costs: string) => (
    { rasters: path(`rasters/${features}.tif`), options: { cost: path(`rasters/${costs}.tif`) } }
  );
  return [
    { name: "Queensland, 0.1°", input: { records: path("acacia/queensland.csv"), resolution: 0.1 } },
    { name: "Queensland, 0.01°", input: { records: path("acacia/queensland.csv"), resolution: 0.01 } },
    { name: "Australia, 0.01°", input: { records: path("acacia/australia.csv"), resolution: 0.01 } },
    { name: "Marxan sample", input: { marxan: path("marxan/sample_12178") } },
    { name: "Washington", input: rasters("washington/wa_features", "washington/wa_pu") },
    { name: "Victoria", input: rasters("victoria/vic_species", "victoria/vic_cost") },
  ];
}

/** All that was measured on one data set. */
interface Result {
  readonly name: string;
  readonly ours: Measurement;
  readonly oneWorker: Measurement;
  readonly baseline: Measurement | null;
}

/** Our area over another's, at each level that it solved. */
function ratios(ours: Measurement, other: Measurement | null): number[] {
  return (other?.points ?? []).map(({ target, area }) =>
    ours.points.find((point) => point.target === target)!.area / area
  );
}

const mean = (values: readonly number[]): number => sum(values) / values.length;
const geometricMean = (values: readonly number[]): number => Math.exp(mean(values.map(Math.log)));
const worst = (values: readonly number[]): number => values.length > 0 ? Math.max(...values) : NaN;

/** Throws if the baseline found a network below one of our bounds. */
export function checkBounds(name: string, ours: Measurement, baseline: Measurement | null): void {
  for (const { target, area } of baseline?.points ?? []) {
    const { lowerBound } = ours.points.find((point) => point.target === target)!;
    if (atMost(lowerBound!, area * (1 + BASELINE_TOLERANCE))) continue;
    throw new Error(`${name}: at ${target}% the bound ${lowerBound} is above a network of ${area}.`);
  }
}

function check({ name, ours, oneWorker, baseline }: Result): void {
  if (JSON.stringify(oneWorker.points) !== JSON.stringify(ours.points)) {
    throw new Error(`${name}: the number of workers changed the curve.`);
  }
  checkBounds(name, ours, baseline);
}

/** The mean and the worst of our areas over the baseline's, in one cell. */
export function areaRatios(ours: Measurement, baseline: Measurement): string {
  const values = ratios(ours, baseline);
  return values.length > 0 ? `${AS.ratio(mean(values))}, ${AS.ratio(worst(values))}` : "none in time";
}

function levelRows({ ours, baseline }: Result): Row[] {
  return ours.points.map((point) => {
    const other = baseline?.points.find(({ target }) => target === point.target);
    return {
      "Target": `${point.target}%`,
      "Our area": point.area.toFixed(1),
      "Our gap": `${gapOf(point).toFixed(2)}%`,
      ...(baseline && {
        "Baseline area": other?.area.toFixed(1) ?? "none in time",
        "Baseline gap": other ? `${gapOf(other).toFixed(2)}%` : "",
        "Ratio": other ? AS.ratio(point.area / other.area) : "",
      }),
    };
  });
}

function speedRow({ name, ours, oneWorker, baseline }: Result): Row {
  return {
    "Data": name,
    "Ours": cost(ours),
    "One worker": time(oneWorker),
    ...(baseline && { "Baseline": time(baseline), "Our speed": AS.times(speedUp(ours, baseline)) }),
  };
}

function areaRow({ name, ours, baseline }: Result): Row {
  return {
    "Data": name,
    "Size": ours.summary,
    "Widest gap": widestGap(ours),
    ...(baseline && {
      "Ratio: mean, worst": areaRatios(ours, baseline),
      "Baseline's levels": `${baseline.points.length} of ${ours.points.length}`,
    }),
  };
}

function recordGoals({ goals }: Bench, results: readonly Result[]): void {
  for (const { name, ours, baseline } of results) {
    goals.atLeast(`${name}: speed against the baseline`, speedUp(ours, baseline), 30, AS.times);
    goals.atMost(`${name}: worst area over the baseline's`, worst(ratios(ours, baseline)), 1.01, AS.ratio);
    goals.atMost(`${name}: mean area over the baseline's`, mean(ratios(ours, baseline)), 1, AS.ratio);
    goals.atMost(`${name}: memory`, ours.megabytes, MEMORY_GOAL, AS.megabytes);
  }
  const overall = geometricMean(results.map(({ ours, baseline }) => speedUp(ours, baseline)));
  goals.atLeast("Geometric mean: speed against the baseline", overall, 50, AS.times);
}

async function benchDataSets(bench: Bench, withBaseline: boolean): Promise<void> {
  const data = realData("the curves");
  if (!data) return;
  const results: Result[] = [];
  for (const { name, input } of dataSets(data.path)) {
    const result = {
      name,
      oneWorker: await measure({ action: "build", input, options: { workers: 1 } }),
      ours: await measureSteadily({ action: "build", input }),
      baseline: withBaseline ? await bench.measureBaseline(input) : null,
    };
    printTable(`${name}: ${result.ours.summary}`, levelRows(result));
    check(result);
    results.push(result);
  }
  printTable("buildCurve: time and memory", results.map(speedRow));
  printTable("buildCurve: areas", results.map(areaRow));
  recordGoals(bench, results);
}

/** Measures each data set, level by level and in sum. */
export function benchCurves(bench: Bench): Promise<void> {
  return benchDataSets(bench, true);
}

/** The same without the baseline, which takes nearly all of the time. */
export function benchCurvesQuickly(bench: Bench): Promise<void> {
  return benchDataSets(bench, false);
}
