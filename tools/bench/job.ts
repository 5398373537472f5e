/** One measurement. It runs in a process of its own, so that its peak memory is its own. */
import process from "node:process";
import * as ta from "../../mod.ts";
import { briefly } from "../../lib/display/curve_reports.ts";
import { baselineCurve } from "./baseline.ts";

/** What to measure. A path with no resolution is a Marxan project, unless the action is to read it. */
export interface Job {
  readonly action: "baseline" | "build" | "find" | "compare" | "read";
  readonly path: string;
  readonly resolution?: number;
  readonly workers?: number;
}

/** What was measured. Only "read" counts the time to read the input; memory always includes it. */
export interface Measurement {
  readonly seconds: number;
  readonly megabytes: number;
  readonly points: readonly ta.Point[];
  readonly summary: string;
}

type Work = () => Promise<{ points?: readonly ta.Point[]; summary?: string }>;

async function prepare({ action, path, resolution, workers }: Job): Promise<Work> {
  if (action === "read") return async () => ({ summary: `${(await ta.readOccurrences(path)).rowCount}` });
  if (action === "compare") {
    const records = await ta.readOccurrences(path);
    return async () => {
      const comparison = await ta.compareResolutions(records, { cost: "count" });
      return {
        summary: `${
          comparison.filter(({ choice }) => choice.certain).length
        } of ${comparison.length} certain`,
      };
    };
  }
  const landscape = resolution
    ? ta.gridOccurrences(await ta.readOccurrences(path), { resolution })
    : await ta.readMarxan(path);
  const summary = `${landscape.unitCount} units, ${landscape.featureCount} features`;
  if (action === "baseline") return async () => ({ points: await baselineCurve(landscape), summary });
  if (action === "find") return async () => ({ summary: briefly(await ta.findTarget(landscape)) });
  return async () => ({ points: (await ta.buildCurve(landscape, { workers })).points, summary });
}

if (import.meta.main) {
  const work = await prepare(JSON.parse(Deno.args[0]!)), start = performance.now();
  const { points = [], summary = "" } = await work(), seconds = (performance.now() - start) / 1000;
  const measurement: Measurement = {
    seconds,
    megabytes: process.resourceUsage().maxRSS * 1024 / 1e6,
    points: points.map(({ target, area, lowerBound }) => ({ target, area, lowerBound })),
    summary,
  };
  console.log(JSON.stringify(measurement));
}
