/** What a test of stability asserts, and its sentences. */
import { extent } from "../../common/compare.ts";
import { type FindingOf, say, type Sentences } from "../../common/findings.ts";
import { countOf, listOf } from "../../common/words.ts";
import { type Decision, isBreakEven } from "../../selection/decision.ts";
import { type Outcome, readingName, sourceCaveat } from "../../selection/terms.ts";
import { readingIn, type ReadingKey, talliesOf, type Tally, type Trial } from "./agreement.ts";
import type { TrialKind } from "./variations.ts";

/** The trials of a choice, and whether the run was stopped before the last. */
export interface Evidence {
  readonly choice: Decision;
  readonly trials: readonly Trial[];
  readonly partial: boolean;
}

/** One reading over all the trials. */
interface Tested {
  readonly key: ReadingKey;
  readonly target: Outcome;
  readonly tallies: readonly Tally[];
}

/** A reading that was judged, and whether solver error could reverse the judgement. */
type Judged = Tested & { open: boolean };

type LeftOpen = { inChoice: boolean; inTrials: number; trials: number };

const KINDS: Record<TrialKind, string> = {
  spacing: "the spacing",
  grid: "the grid",
  records: "the records",
  features: "the features",
};

export const STABILITY = {
  "stable": (reading: Judged, choice: Decision): string => {
    const kinds = listOf(reading.tallies.map(({ kind }) => KINDS[kind]));
    return judged(reading, choice, hedged(`is stable to ${kinds}`, reading.open));
  },
  "unstable": (reading: Judged, choice: Decision): string =>
    judged(reading, choice, hedged("is not stable", reading.open)),
  "cannot be stable": (reading: Tested, choice: Decision): string =>
    judged(reading, choice, "is not singled out, so it cannot count as stable"),
  "not fully tested": (reading: Tested, choice: Decision): string =>
    judged(reading, choice, "is not fully tested"),
  "nothing to test": (reading: Tested, choice: Decision): string => {
    if (reading.key === "breakEven") return `There is no break-even to test: ${trialsGive(reading)}.`;
    return `${readingName(choice)}, there is no target to test${sourceCaveat(choice.curve)}: ${
      trialsGive(reading)
    }.`;
  },
  "stopped at once": (_: object, { curve }: Decision): string =>
    `Stability was not tested${sourceCaveat(curve)}: the run was stopped before any trial ended.`,
  "too few levels": (_: object, { curve }: Decision): string =>
    `Stability was not tested${sourceCaveat(curve)}: the curve has too few levels to vary.`,

  "stopped": ({ trials }: { trials: number }): string =>
    `The run was stopped after ${countOf(trials, "trial")}.`,
  "from a partial curve": (): string => "The curve is partial, so the test is too.",
  "left open": ({ inChoice, inTrials, trials }: LeftOpen): string => {
    const places = inChoice ? ["the choice itself"] : [];
    if (inTrials > 0) places.push(`${inTrials} of ${countOf(trials, "trial")}`);
    return `Solver error leaves a target open in ${listOf(places, "and in")}.`;
  },
  "sensitivity": (): string => "This is sensitivity, not a confidence interval.",
  "thinning": (): string => "Thinning records tends to raise the printed reading.",
} satisfies Sentences<Decision>;

/** One thing that a test of stability asserts. */
export type StabilityFinding = FindingOf<typeof STABILITY>;

/** "30% to 50%", "50%", "30% to 50%, or none". */
export function describeRange(outcomes: readonly Outcome[]): string {
  const targets = outcomes.filter((outcome) => outcome !== null);
  if (targets.length === 0) return "none";
  const [low, high] = extent(targets);
  const range = low === high ? `${low}%` : `${low}% to ${high}%`;
  return targets.length < outcomes.length ? `${range}, or none` : range;
}

function hedged(judgement: string, open: boolean): string {
  return open ? `${judgement}, though solver error could reverse that` : judgement;
}

function trialsGive({ tallies }: Tested): string {
  return `the trials give ${describeRange(tallies.flatMap(({ targets }) => targets))}`;
}

function judged(reading: Tested, choice: Decision, judgement: string): string {
  const { key, target, tallies } = reading;
  const subject = key === "target"
    ? `${readingName(choice)}, ${target}%${sourceCaveat(choice.curve)}`
    : `Break-even, ${target}%,`;
  const movers = tallies.filter(({ agreeing, trials }) => agreeing < trials)
    .map(({ kind, agreeing, trials }) =>
      `${KINDS[kind]} (${trials - agreeing} of ${countOf(trials, "trial")})`
    );
  const sentence = `${subject} ${judgement}: ${trialsGive(reading)}`;
  return movers.length === 0 ? `${sentence}.` : `${sentence}, moved by ${listOf(movers)}.`;
}

/** The readings to report: break-even only if it is known, and is not the target itself. */
export function readingKeys(choice: Decision): ReadingKey[] {
  return choice.breakEvenReading && !isBreakEven(choice) ? ["target", "breakEven"] : ["target"];
}

function conclusionOn({ choice, trials, partial }: Evidence, key: ReadingKey): StabilityFinding {
  const tallies = talliesOf(trials, key);
  const reading = { key, target: choice[key], tallies };
  if (reading.target === null) return { kind: "nothing to test", ...reading };
  if (!readingIn(choice, key)!.singledOut) return { kind: "cannot be stable", ...reading };
  if (partial) return { kind: "not fully tested", ...reading };
  const sureFailure = tallies.some((tally) => !tally.holds && !tally.holdsOpen);
  const open = !sureFailure && tallies.some((tally) => tally.holdsOpen);
  return { kind: tallies.every((tally) => tally.holds) ? "stable" : "unstable", ...reading, open };
}

/** One finding for each reading. */
export function conclusionsOf(evidence: Evidence): StabilityFinding[] {
  const { choice, trials, partial } = evidence;
  if (trials.length > 0) return readingKeys(choice).map((key) => conclusionOn(evidence, key));
  return [{ kind: partial && !choice.curve.partial ? "stopped at once" : "too few levels" }];
}

/** What must be said with the conclusions. */
export function qualificationsOf({ choice, trials, partial }: Evidence): StabilityFinding[] {
  if (trials.length === 0) return [];
  const findings: StabilityFinding[] = [];
  const inTrials = trials.filter(({ certain }) => certain === false).length;
  const inChoice = choice.certain === false || choice.breakEvenReading?.certain === false;
  // On a partial curve it is the missing levels, and not solver error, that make `certain` false.
  if (choice.curve.partial) findings.push({ kind: "from a partial curve" });
  else {
    if (partial) findings.push({ kind: "stopped", trials: trials.length });
    if (inChoice || inTrials > 0) {
      findings.push({ kind: "left open", inChoice, inTrials, trials: trials.length });
    }
  }
  findings.push({ kind: "sensitivity" });
  if (trials.some(({ kind }) => kind === "records")) findings.push({ kind: "thinning" });
  return findings;
}

/** Findings on a choice's stability, as text. */
export function inWords(findings: readonly StabilityFinding[], choice: Decision): string {
  return findings.map((finding) => say(STABILITY, finding, choice)).join(" ");
}
