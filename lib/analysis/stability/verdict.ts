/** A test of stability in plain words. */
import { extent } from "../../common/compare.ts";
import { countOf, listOf } from "../../common/words.ts";
import { type Decision, isBreakEven } from "../../selection/decision.ts";
import { readingName, sourceCaveat } from "../../selection/verdict.ts";
import { readingIn, type ReadingKey, talliesOf, type Tally, type Trial } from "./agreement.ts";
import type { TrialKind } from "./variations.ts";

/** The trials of a choice, and whether the run was stopped before the last. */
export interface Evidence {
  readonly choice: Decision;
  readonly trials: readonly Trial[];
  readonly partial: boolean;
}

const KINDS: Record<TrialKind, string> = {
  spacing: "the spacing",
  grid: "the grid",
  records: "the records",
  features: "the features",
};

/** "30% to 50%", "always 50%", "30% to 50%, or none". */
export function describeRange(outcomes: readonly (number | null)[]): string {
  const targets = outcomes.filter((outcome) => outcome !== null);
  if (targets.length === 0) return "none";
  const [low, high] = extent(targets);
  const range = low === high ? `${low}%` : `${low}% to ${high}%`;
  return targets.length < outcomes.length ? `${range}, or none` : range;
}

/** The readings to report: break-even only if it is known, and is not the target itself. */
export function readingKeys(choice: Decision): ReadingKey[] {
  return choice.breakEvenReading && !isBreakEven(choice) ? ["target", "breakEven"] : ["target"];
}

function describeMovers(tallies: readonly Tally[]): string {
  const movers = tallies.filter(({ agreeing, trials }) => agreeing < trials)
    .map(({ kind, agreeing, trials }) =>
      `${KINDS[kind]} (${trials - agreeing} of ${countOf(trials, "trial")})`
    );
  return movers.length === 0 ? "" : `, moved by ${listOf(movers)}`;
}

function judgementOf({ choice, partial }: Evidence, key: ReadingKey, tallies: readonly Tally[]): string {
  if (!readingIn(choice, key)!.singledOut) return "is not singled out, so it cannot count as stable";
  if (partial) return "is not fully tested";
  const holds = tallies.every((tally) => tally.holds);
  const sureFailure = tallies.some((tally) => !tally.holds && !tally.holdsOpen);
  const open = !sureFailure && tallies.some((tally) => tally.holdsOpen);
  const judgement = holds
    ? `is stable to ${listOf(tallies.map(({ kind }) => KINDS[kind]))}`
    : "is not stable";
  return open ? `${judgement}, though solver error could reverse that` : judgement;
}

function sentenceOn(evidence: Evidence, key: ReadingKey): string {
  const { choice, trials } = evidence;
  const target = choice[key];
  const source = key === "target" ? sourceCaveat(choice.curve) : "";
  const range = describeRange(trials.map((trial) => trial[key]));
  if (target === null) {
    const opening = key === "target"
      ? `${readingName(choice)}, there is no target`
      : "There is no break-even";
    return `${opening} to test${source}: the trials give ${range}.`;
  }
  const tallies = talliesOf(trials, key);
  const subject = key === "target"
    ? `${readingName(choice)}, ${target}%${source}`
    : `Break-even, ${target}%,`;
  return `${subject} ${judgementOf(evidence, key, tallies)}: the trials give ${range}${
    describeMovers(tallies)
  }.`;
}

/** One sentence for each reading. */
export function findingsOf(evidence: Evidence): string[] {
  const { choice, trials, partial } = evidence;
  if (trials.length > 0) return readingKeys(choice).map((key) => sentenceOn(evidence, key));
  const cause = partial
    ? "the run was stopped before any trial ended"
    : "the curve has too few levels to vary";
  return [`Stability was not tested${sourceCaveat(choice.curve)}: ${cause}.`];
}

/** What must be said with the findings. */
export function qualificationsOf({ choice, trials, partial }: Evidence): string[] {
  if (trials.length === 0) return [];
  const open = trials.filter(({ certain }) => certain === false).length;
  const choiceOpen = choice.certain === false || choice.breakEvenReading?.certain === false;
  const openOnes = [
    ...choiceOpen ? ["the choice itself"] : [],
    ...open > 0 ? [`${open} of ${countOf(trials.length, "trial")}`] : [],
  ];
  const thinned = trials.some(({ kind }) => kind === "records");
  return [
    ...partial ? [`The run was stopped after ${countOf(trials.length, "trial")}.`] : [],
    ...openOnes.length > 0 ? [`Solver error leaves a target open in ${listOf(openOnes, "and in")}.`] : [],
    "This is sensitivity, not a confidence interval.",
    ...thinned ? ["Thinning records tends to raise the printed reading."] : [],
  ];
}
