/** What every call that solves shares: the progress bar, Stop, and the finished levels of a run that failed. */
import type { Comparison } from "../../analysis/target/compare_resolutions.ts";
import { forgetUnfrozen } from "../../common/cached.ts";
import type { Curve } from "../../curve/curve.ts";
import { inKernel } from "../../display/jupyter.ts";
import { withProgress } from "../../display/progress.ts";
import type { SweepOptions } from "../../network/options.ts";
import { presentComparison, presentCurve } from "./present.ts";

/** The finished levels of the last run that ended in an error. */
export let rescued: Curve | null = null;

/** In a kernel, Deno holds each new worker for half a second, in case a debugger wants it. So some are kept ready. */
export async function readyWorkers(count?: number): Promise<void> {
  if (inKernel()) (await import("../../network/spare_workers.ts")).keepSpareWorkers(20_000, count);
}

/** Runs a solve with its workers and a progress bar, and holds on to the finished levels if it fails. */
export async function run<Options extends SweepOptions, T>(
  options: Options,
  work: (options: Options) => Promise<T>,
): Promise<T> {
  forgetUnfrozen();
  await readyWorkers(0);
  const { Pool } = await import("../../network/pool.ts");
  try {
    return await withProgress(options, async (all) => {
      using pool = new Pool(options.workers);
      return await work(pool.sharedBy(all));
    });
  } catch (error) {
    const { curve, comparison } = (error ?? {}) as { curve?: Curve; comparison?: Comparison };
    if (curve) rescued = presentCurve(curve);
    if (comparison) presentComparison(comparison);
    throw error;
  }
}
