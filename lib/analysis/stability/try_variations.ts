/** Runs the trials of other landscapes in their order, each one started while the one before is still being decided. */
import type { Progress } from "../../network/options.ts";
import type { Choice } from "../../selection/choice.ts";
import type { StabilityOptions } from "../inputs/options.ts";
import { sweepFor } from "../target/find_target.ts";
import { type Trial, trialOf } from "./agreement.ts";
import { runTrial } from "./trial.ts";
import type { Variation } from "./variations.ts";

/** The name of a trial, for the progress bar. */
export function stageName(finished: number, planned: number, label: string): string {
  return `trial ${finished + 1} of ${planned}, ${label}`;
}

/** Waits for a trial that is under way. It gives `null` if the run was stopped. */
type Finish = () => Promise<Trial | null>;

/** Starts a trial, and holds back its reports of progress until it is waited for. */
function start(
  call: string,
  choice: Choice,
  { kind, label, make }: Variation,
  stage: string,
  options: StabilityOptions,
): Finish {
  const held: Progress[] = [];
  let report = (progress: Progress): void => void held.push(progress);
  const onProgress = (progress: Progress): void => report(progress);
  const targets = choice.curve.points.map(({ target }) => target);
  const run = async (): Promise<Trial | null> => {
    const sweep = sweepFor(call, make(), { ...options, onProgress, targets, targetUnit: "percent" });
    const decision = await runTrial(call, sweep, { kind, stage, targets: sweep.targets, choice }, options);
    return decision && trialOf(kind, label, choice, decision);
  };
  const trial = run();
  // Its error is thrown when its turn comes.
  trial.catch(() => {});
  return async () => {
    report = (progress) => options.onProgress?.(progress);
    for (const progress of held.splice(0)) if (!options.signal?.aborted) report(progress);
    return options.signal?.aborted ? null : await trial;
  };
}

/** The trials, which come after so many `earlier` ones. A stopped run gives those that it finished. */
export async function tryVariations(
  call: string,
  choice: Choice,
  variations: readonly Variation[],
  earlier: number,
  options: StabilityOptions,
): Promise<Trial[]> {
  const started = new Map<string, Finish>();
  const begin = (at: number): Finish => {
    const variation = variations[at]!;
    const { label, identity = label } = variation;
    const stage = stageName(earlier + at, earlier + variations.length, label);
    return started.getOrInsertComputed(identity, () => start(call, choice, variation, stage, options));
  };
  const trials: Trial[] = [];
  for (const [at, { label }] of variations.entries()) {
    if (options.signal?.aborted) break;
    const finish = begin(at);
    if (at + 1 < variations.length) begin(at + 1);
    const trial = await finish();
    if (!trial) break;
    trials.push({ ...trial, label });
  }
  return trials;
}
