/** `designNetwork` on five cases with known scores, beside native HiGHS, and on a growing synthetic landscape. */
import { join } from "node:path";
import * as ta from "../../mod.ts";
import { toHoldings } from "../../lib/landscape/landscape.ts";
import { Requirements } from "../../lib/landscape/requirements.ts";
import { boundariesOf } from "../../lib/prepare/boundaries/boundaries.ts";
import { syntheticRecords } from "../data/synthetic.ts";
import { solveNatively } from "./baseline.ts";
import type { Bench } from "./bench.ts";
import { type Input, readInput, realData } from "./inputs.ts";
import type { Measurement } from "./job.ts";
import { AS, cost, measure, printTable, type Row, time } from "./measure.ts";

interface Case {
  readonly name: string;
  readonly input: Input;
  readonly target: number;
  readonly boundaryPenalty: number;
  /** The best score that long runs of any method had found, Marxan's included. */
  readonly bestKnown: number;
  /** The small case has no goal for speed, and only moderate penalties have one for the gap. */
  readonly kind: "small" | "moderate" | "heavy";
}

const percent = (value: number): string => `${value.toFixed(2)}%`;

function casesIn(path: (file: string) => string): Case[] {
  const layer = (name: string): string => path(`rasters/victoria/vic_${name}.tif`);
  const reef = { name: "reef_653", input: { marxan: path("marxan/reef_653") }, target: 20 };
  const sample = { name: "sample_12178", input: { marxan: path("marxan/sample_12178") }, target: 30 };
  const victoria = { rasters: layer("species"), options: { cost: layer("cost"), lockedIn: layer("pa") } };
  return [
    { ...reef, boundaryPenalty: 0.2, bestKnown: 95.8, kind: "small" },
    { ...sample, boundaryPenalty: 0.01, bestKnown: 1_340_764, kind: "moderate" },
    { ...sample, boundaryPenalty: 0.1, bestKnown: 1_632_160, kind: "moderate" },
    { ...sample, boundaryPenalty: 1, bestKnown: 3_597_732, kind: "heavy" },
    {
      name: "Victoria",
      input: victoria,
      target: 45,
      boundaryPenalty: 0.5,
      bestKnown: 54_592.9,
      kind: "moderate",
    },
  ];
}

/** prioritizr's program: each unit pays for its whole edge, and a column for each shared edge gives twice that back. */
async function baseline(
  python: string,
  folder: string,
  own: Case,
): Promise<{ score: number; seconds: number }> {
  const { target, boundaryPenalty, kind } = own;
  const landscape = await readInput(ta, own.input);
  const { holdings: { starts, features, amounts }, featureCount, unitCount } = landscape;
  const { outer, ones, others, lengths } = boundariesOf("bench", landscape);
  const costs = landscape.costs.map((cost, unit) => cost + boundaryPenalty * outer[unit]!);
  const columns = costs.map((_, unit) =>
    features.slice(starts[unit], starts[unit + 1]).map((
      row,
      at,
    ): [number, number] => [row, amounts[starts[unit]! + at]!])
  );
  const needs = [...new Requirements(landscape).stated(target)];
  lengths.forEach((length, edge) => {
    const row = featureCount + 2 * edge;
    [ones[edge]!, others[edge]!].forEach((unit, end) => {
      costs[unit]! += boundaryPenalty * length;
      columns[unit]!.push([row + end, 1]);
      needs.push(0);
    });
    costs.push(-2 * boundaryPenalty * length);
    columns.push([[row, -1], [row + 1, -1]]);
  });
  const locks = costs.map((_, column) => landscape.locks[column] ?? "free");
  const program = { ...landscape, costs, locks, holdings: toHoldings(columns) };
  const settings = { mip_rel_gap: 0.01, time_limit: kind === "small" ? 30 : 100 };
  const { points, seconds } = await solveNatively(python, folder, program, [{
    target,
    needs,
    integers: unitCount,
  }], settings);
  return { score: points[0]?.area ?? NaN, seconds };
}

async function measureCase({ goals, folder }: Bench, python: string | null, own: Case): Promise<Row> {
  const { name, input, target, boundaryPenalty, bestKnown, kind } = own;
  const what = `designNetwork, ${name} at ${boundaryPenalty}`;
  const ours = await measure({ action: "design", input, options: { target, boundaryPenalty } });
  const native = python ? await baseline(python, folder, own) : { score: NaN, seconds: NaN };
  const { score, scoreBound } = ours.points[0]!.compact!;
  const gap = 100 * (1 - scoreBound / score);
  goals.atMost(
    `${what}: over the best known`,
    100 * (score / bestKnown - 1),
    kind === "heavy" ? 2 : 0.3,
    percent,
  );
  if (kind === "moderate") goals.atMost(`${what}: gap`, gap, 2, percent);
  if (kind !== "small") goals.atLeast(`${what}: speed`, native.seconds / ours.seconds, 20, AS.times);
  goals.atMost(`${what}: memory`, ours.megabytes, 700, AS.megabytes);
  const allowance = await measure({ action: "design", input, options: { target } });
  goals.atMost(`${what}: extraCost's time`, allowance.seconds / ours.seconds, 6, AS.times);
  const ten = await measure({ action: "design", input, options: { target, alternatives: 10 } });
  goals.atMost(`${what}: ten alternatives' time`, ten.seconds / allowance.seconds, 4, AS.times);
  const format = (value: number): string => value.toLocaleString("en-US", { maximumFractionDigits: 1 });
  return {
    "Case: target, penalty": `${name}: ${target}%, ${boundaryPenalty}`,
    "Ours": cost(ours),
    "Score": format(score),
    "Gap": percent(gap),
    "HiGHS": time(native),
    "Its score": Number.isNaN(native.score) ? "none" : format(native.score),
    "Best known": format(bestKnown),
    "extraCost": time(allowance),
    "Ten alternatives": time(ten),
  };
}

async function measureSynthetic(folder: string, side: number): Promise<Measurement> {
  const records = join(folder, `compact_${side}.csv`);
  const flora = { species: 100, columns: side, rows: side, medianRecords: side ** 2 / 50, everyCell: true };
  await Deno.writeTextFile(records, syntheticRecords(flora, 1));
  const input = { records, resolution: 0.1 };
  return await measure({ action: "design", input, options: { target: 30, boundaryPenalty: 2 } });
}

export async function benchDesign(bench: Bench): Promise<void> {
  const small = await measureSynthetic(bench.folder, 100);
  const large = await measureSynthetic(bench.folder, 316);
  bench.goals.atMost("designNetwork, ten times the cells: time", large.seconds / small.seconds, 15, AS.times);
  printTable(
    "designNetwork on a synthetic flora",
    [small, large].map((run) => ({ "Size": run.summary, "Ours": cost(run) })),
  );
  const data = realData("designNetwork");
  if (!data) return;
  const python = await bench.pythonWith("highspy");
  const rows: Row[] = [];
  for (const own of casesIn(data.path)) rows.push(await measureCase(bench, python, own));
  printTable("designNetwork", rows);
}
