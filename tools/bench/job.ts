/** One measurement. It runs in a process of its own, so that its peak memory is its own. */
import type * as TargetArea from "../../mod.ts";
import { type Input, readInput } from "./inputs.ts";
import { ownPeakMegabytes } from "./memory.ts";

/** What to measure. */
export type Job =
  & {
    /** The URL of the version of `mod.ts` to use. The default is this checkout's. */
    readonly module?: string;
  }
  & (
    | { readonly action: "build"; readonly input: Input; readonly options?: TargetArea.BuildOptions }
    | { readonly action: "find" | "read"; readonly input: Input }
    | {
      readonly action: "baseline";
      readonly input: Input;
      readonly python: string | null;
      readonly folder: string;
    }
    | { readonly action: "stability"; readonly records: string; readonly resolution: number }
    | { readonly action: "design"; readonly input: Input; readonly options: TargetArea.DesignOptions }
    | { readonly action: "overlay"; readonly units: string; readonly layer: TargetArea.LayerDescription }
    | { readonly action: "compare" | "read records"; readonly records: string }
  );

/** What was measured. Only reading jobs count the time to read the input; memory always includes it. */
export interface Measurement {
  readonly seconds: number;
  readonly megabytes: number;
  readonly points: readonly TargetArea.Point[];
  readonly summary: string;
  /** For an overlay: the sum of the squares of its amounts, by which a peer's answer is compared. */
  readonly checksum?: number;
  /** For a search: each reading in a few words, and whether solver error can change it. */
  readonly readings?: readonly { readonly summary: string; readonly settled: boolean }[];
}

/** The part of a job that is timed. It may give its own time and memory. */
type Work = () => Promise<Partial<Measurement>>;

function sizeOf({ unitCount, featureCount, holdings }: TargetArea.Landscape): string {
  const count = (value: number): string => value.toLocaleString("en-US");
  return `${count(unitCount)} units, ${count(featureCount)} features, ${
    count(holdings.amounts.length)
  } amounts`;
}

function describeReading({ target, certain, contenders, couldBeNone }: TargetArea.Reading): string {
  const answer = target === null ? "none" : `${target}%`;
  return certain ? `${answer}, settled` : `${answer}, one of ${contenders.length + Number(couldBeNone)}`;
}

async function prepare(ta: typeof TargetArea, job: Job): Promise<Work> {
  switch (job.action) {
    case "read records":
      return async () => ({ summary: `${(await ta.readOccurrences(job.records)).rowCount}` });
    case "read":
      return async () => ({ summary: sizeOf(await readInput(ta, job.input)) });
    case "overlay":
      return async () => {
        const units = await ta.readPlanningUnits(job.units, { features: [] });
        const { amounts } = (await ta.addFeatures(units, job.layer)).holdings;
        return { checksum: amounts.reduce((sum, amount) => sum + amount ** 2, 0) };
      };
    case "compare": {
      const records = await ta.readOccurrences(job.records);
      return async () => {
        const comparison = await ta.compareResolutions(records, { cost: "count" });
        const settled = comparison.filter(({ choice }) => choice.certain);
        return { summary: `${settled.length} of ${comparison.length} settled` };
      };
    }
    case "stability": {
      const records = await ta.readOccurrences(job.records);
      return async () => {
        const { trials } = await ta.assessStability(records, { resolution: job.resolution });
        return { summary: `${trials.length} trials` };
      };
    }
    case "build": {
      const landscape = await readInput(ta, job.input);
      return async () => ({
        points: (await ta.buildCurve(landscape, job.options)).points,
        summary: sizeOf(landscape),
      });
    }
    case "find": {
      const landscape = await readInput(ta, job.input);
      return async () => {
        const choice = await ta.findTarget(landscape);
        const readings = [choice, choice.breakEvenReading!].map((reading) => (
          { summary: describeReading(reading), settled: reading.certain === true }
        ));
        return { readings };
      };
    }
    case "design": {
      const landscape = await readInput(ta, job.input);
      return async () => ({
        points: (await ta.designNetwork(landscape, job.options)).curve.points,
        summary: sizeOf(landscape),
      });
    }
    case "baseline": {
      const landscape = await readInput(ta, job.input);
      const { baselineCurve } = await import("./baseline.ts");
      return () => baselineCurve(landscape, job.python, job.folder);
    }
  }
}

if (import.meta.main) {
  const job: Job = JSON.parse(Deno.args[0]!);
  const work = await prepare(await import(job.module ?? import.meta.resolve("../../mod.ts")), job);
  const start = performance.now();
  const { points = [], ...rest } = await work();
  const measurement: Measurement = {
    seconds: (performance.now() - start) / 1000,
    megabytes: ownPeakMegabytes(),
    points: points.map(({ network: _network, ...point }) => point),
    summary: "",
    ...rest,
  };
  console.log(JSON.stringify(measurement));
}
