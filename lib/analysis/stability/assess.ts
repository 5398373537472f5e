/** Repeats the analysis under the choices that an analyst makes by accident. */
import { sayAll } from "../../common/findings.ts";
import { info, inherit, type Note, type Noted, noted, warning } from "../../common/notes.ts";
import { type RecordedOptions, recordedOptions } from "../../common/provenance.ts";
import type { Landscape } from "../../landscape/landscape.ts";
import { subsetOf } from "../../landscape/occurrences.ts";
import { requireChoice } from "../../landscape/requirements.ts";
import { poolOf } from "../../network/pool.ts";
import type { Choice } from "../../selection/choice.ts";
import { decide } from "../../selection/decision.ts";
import { loadSolver } from "../../solver/highs.ts";
import { requireMadeFrom } from "../inputs/given_choice.ts";
import type { Gridder } from "../inputs/gridding.ts";
import type { StabilityOptions } from "../inputs/options.ts";
import { findWith, sweepFor } from "../target/find_target.ts";
import {
  AGREEMENT,
  countsOf,
  firmnessOf,
  staysClose,
  type TargetCount,
  type Trial,
  trialOf,
} from "./agreement.ts";
import { runTrial } from "./trial.ts";
import { stageName, tryVariations } from "./try_variations.ts";
import {
  featureSamples,
  FEWEST_FEATURES,
  movedGrids,
  otherSpacings,
  samples,
  type Sampling,
  thinnedSpacings,
  type Variation,
} from "./variations.ts";
import { conclusionsOf, type Evidence, qualificationsOf, STABILITY } from "./verdict.ts";

/** A choice, and how it fares when the analysis is varied. */
export interface Stability extends Noted {
  /** The choice that was tested. */
  readonly choice: Choice;
  /** The suggestion and both readings under each change. */
  readonly trials: readonly Trial[];
  /** How many trials suggest each target, the commonest first. */
  readonly counts: readonly TargetCount[];
  /** Whether most trials suggest the same target as the choice and, of each kind, 80% lie within a step of it. */
  readonly suggestionStable: boolean;
  /** Whether `choice.target` is singled out and, in each kind of trial, at least 80% lie within a step of it. */
  readonly stable: boolean;
  /** The same for `choice.breakEven`; `false` if there is none. */
  readonly breakEvenStable: boolean;
  /** Whether the run was stopped before the last trial. Nothing then counts as stable. */
  readonly partial: boolean;
  /** The settings that the trials were run with. */
  readonly options: RecordedOptions;
  /** What the trials suggest, and how to take that. */
  readonly verdict: string;
}

const CALL = "assessStability";

const OUT_OF_MEMORY = warning(
  "reruns out of memory",
  "the solver HiGHS ran out of memory during this test. The best networks that it found were kept, with bounds " +
    "that still hold, so more reruns may be left open. A wider gap or larger units need less memory.",
  "solver ran out of memory",
);

function samplingOf({ replicates = 20, seed = 1 }: StabilityOptions): Sampling {
  return { replicates, seed };
}

function conclude(
  evidence: Evidence & { choice: Choice },
  notes: readonly Note[],
  options: object,
): Stability {
  const { choice, trials, partial } = evidence;
  const rule = info(
    "rule",
    `A suggestion is stable if most reruns give it, and at least ${AGREEMENT}% of each kind lie within one step of it.`,
  );
  const isTested = !partial && trials.length > 0 && choice.recommendation.target !== null;
  return {
    choice,
    trials,
    counts: countsOf(trials),
    suggestionStable: isTested && firmnessOf(choice, trials) === "stable",
    stable: !partial && staysClose(choice, trials, "target"),
    breakEvenStable: !partial && staysClose(choice, trials, "breakEven"),
    partial,
    options: recordedOptions(options),
    verdict: sayAll(STABILITY, [...conclusionsOf(evidence), ...qualificationsOf(evidence)], choice),
    ...noted([rule, ...notes, ...inherit(choice.curve)]),
  };
}

/** Tests a choice whose curve cannot be solved again. Only its spacing can be varied. */
export async function assessCurve(choice: Choice, options: StabilityOptions): Promise<Stability> {
  const solver = await loadSolver();
  const { curve } = choice;
  const trials = thinnedSpacings(curve.points.map(({ target }) => target)).map(({ label, targets }) => {
    const points = curve.points.filter(({ target }) => targets.includes(target));
    return trialOf("spacing", label, choice, decide(solver, { ...curve, points }, options));
  });
  const note = info(
    "not tried",
    "Only the spacing could be varied. Give the records or the landscape to test more.",
  );
  return conclude({ choice, trials, partial: curve.partial }, [note], {});
}

/** Tests a landscape, and the choice of the options if there is one. */
export function assessLandscape(landscape: Landscape, options: StabilityOptions): Promise<Stability> {
  return assess(landscape, featureSamples(landscape, samplingOf(options)), options);
}

/** Tests records or range maps on a grid of this resolution. */
export function assessGridded(
  gridder: Gridder,
  resolution: number,
  options: StabilityOptions,
): Promise<Stability> {
  const { records } = gridder;
  const landscape = gridder.grid(resolution);
  if (options.choice) requireMadeFrom(CALL, options.choice, landscape, options);
  const sampling = samplingOf(options);
  const sampled = records
    ? samples(
      "records",
      records.recordCount,
      sampling,
      (kept) => gridder.gridSample(subsetOf(records, kept), resolution),
    )
    : featureSamples(landscape, sampling);
  return assess(landscape, [...movedGrids((shift) => gridder.grid(resolution, shift)), ...sampled], options);
}

async function assess(
  landscape: Landscape,
  variations: readonly Variation[],
  options: StabilityOptions,
): Promise<Stability> {
  requireChoice(CALL, landscape, "no choice to test");
  const { choice, trials, planned } = await trySpacings(landscape, variations.length, options);
  trials.push(...await tryVariations(CALL, choice, variations, trials.length, options));
  const sampled = variations.some(({ kind }) => kind !== "grid");
  const notes = sampled || options.replicates === 0
    ? []
    : [info("not tried", `The features were not sampled, since there are fewer than ${FEWEST_FEATURES}.`)];
  if (poolOf(options)?.ranOutOfMemory) notes.push(OUT_OF_MEMORY);
  const { gap, rounds, timeLimit } = options;
  const partial = choice.curve.partial || trials.length < planned;
  return conclude({ choice, trials, partial }, notes, { ...samplingOf(options), gap, rounds, timeLimit });
}

/** Makes the choice or takes in its levels, and tries the other spacings in the same sweep, so that no level is solved twice. */
async function trySpacings(
  landscape: Landscape,
  otherTrials: number,
  options: StabilityOptions,
): Promise<{ choice: Choice; trials: Trial[]; planned: number }> {
  const sweep = sweepFor(CALL, landscape, options);
  sweep.startFrom(options.choice?.curve);
  const choice = options.choice ?? await findWith(CALL, sweep, landscape.title, options);
  const spacings = otherSpacings(sweep.targets);
  const planned = spacings.length + otherTrials;
  const trials: Trial[] = [];
  for (const { label, targets } of spacings) {
    if (options.signal?.aborted) break;
    const stage = stageName(trials.length, planned, label);
    const decision = await runTrial(CALL, sweep, { kind: "spacing", stage, targets, choice }, options);
    if (decision) trials.push(trialOf("spacing", label, choice, decision));
  }
  return { choice, trials, planned };
}
