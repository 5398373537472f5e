/** What a test of stability asserts, and its sentences. */
import { extent, sum } from "../../common/compare.ts";
import type { FindingOf, Sentences } from "../../common/findings.ts";
import { countOf, formatFixed, listOf } from "../../common/words.ts";
import type { Decision } from "../../selection/decision.ts";
import { sourceCaveat, type TargetOrNone } from "../../selection/terms.ts";
import { countsOf, firmnessOf, talliesOf, type TargetCount, type Trial } from "./agreement.ts";
import type { TrialKind } from "./variations.ts";

/** The trials of a choice, and whether the run was stopped before the last. */
export interface Evidence {
  readonly choice: Decision;
  readonly trials: readonly Trial[];
  readonly partial: boolean;
}

type Level = { target: number };
type Counts = { counts: readonly TargetCount[]; kinds: readonly TrialKind[] };

/** Past this many different answers, the rarest are given as a range. */
const MOST_COUNTED = 4;

export const STABILITY = {
  "counts": ({ counts, kinds }: Counts, { curve }: Decision): string => {
    const varied = kinds.every((kind) => kind === "spacing")
      ? "other levels"
      : "slightly different data or levels";
    return `In ${countOf(trialsIn(counts), "rerun")} with ${varied}${sourceCaveat(curve)}, ${
      describeCounts(counts)
    }.`;
  },
  "stable": ({ target }: Level): string => `So the suggestion of ${target}% is stable.`,
  "close": ({ target }: Level): string =>
    `So the suggestion of ${target}% holds to within one step, but is not exact.`,
  "unstable": ({ target, kinds }: Level & { kinds: readonly TrialKind[] }): string =>
    `So the suggestion of ${target}% is not stable: it depends on ${
      listOf(kinds.map((kind) => `the ${kind}`))
    }.`,
  "not fully tested": ({ target }: Level): string =>
    `The run was stopped early, so the suggestion of ${target}% is not fully tested.`,
  "nothing suggested": (): string => "The full analysis suggests no target.",
  "left open": ({ trials }: { trials: number }): string =>
    `The networks are near-optimal, so better ones could change the answer in ${countOf(trials, "rerun")}.`,
  "stopped at once": (_: object, { curve }: Decision): string =>
    `Stability was not tested${sourceCaveat(curve)}: the run was stopped before any rerun ended.`,
  "too few levels": (_: object, { curve }: Decision): string =>
    `Stability was not tested${sourceCaveat(curve)}: the curve has too few levels to vary.`,
  "sensitivity": (): string => "This is sensitivity, not a confidence interval.",
} satisfies Sentences<Decision>;

/** One thing that a test of stability asserts. */
export type StabilityFinding = FindingOf<typeof STABILITY>;

function trialsIn(counts: readonly TargetCount[]): number {
  return sum(counts.map(({ trials }) => trials));
}

/** "30% to 50%", "50%", "30% to 50%, or no target". */
export function describeRange(outcomes: readonly TargetOrNone[]): string {
  const targets = outcomes.filter((outcome) => outcome !== null);
  if (targets.length === 0) return "no target";
  const [low, high] = extent(targets);
  const range = low === high ? `${low}%` : `${low}% to ${high}%`;
  return targets.length < outcomes.length ? `${range}, or no target` : range;
}

/** "20 gave 60%, 4 gave 65% and 1 gave 62.5%". */
export function describeCounts(counts: readonly TargetCount[]): string {
  const named = counts.length > MOST_COUNTED ? counts.slice(0, MOST_COUNTED - 1) : counts;
  const clauses = named.map(({ target, trials }) =>
    `${formatFixed(trials, 0)} gave ${describeRange([target])}`
  );
  const rest = counts.slice(named.length);
  if (rest.length === 0) return listOf(clauses);
  const others = describeRange(rest.map(({ target }) => target));
  return listOf([...clauses, `the other ${formatFixed(trialsIn(rest), 0)} gave ${others}`]);
}

function judgementOn({ choice, trials, partial }: Evidence): StabilityFinding {
  const { target } = choice.recommendation;
  if (target === null) return { kind: "nothing suggested" };
  if (partial) return { kind: "not fully tested", target };
  const kind = firmnessOf(choice, trials);
  if (kind !== "unstable") return { kind, target };
  const kinds = talliesOf(trials, "suggested").filter(({ holds }) => !holds).map((tally) => tally.kind);
  return { kind, target, kinds };
}

/** What the trials gave, and what follows for the suggestion. */
export function conclusionsOf(evidence: Evidence): StabilityFinding[] {
  const { choice, trials, partial } = evidence;
  if (trials.length === 0) {
    return [{ kind: partial && !choice.curve.partial ? "stopped at once" : "too few levels" }];
  }
  const kinds = [...new Set(trials.map(({ kind }) => kind))];
  return [{ kind: "counts", counts: countsOf(trials), kinds }, judgementOn(evidence)];
}

/** What must be said with the conclusions. */
export function qualificationsOf({ trials }: Evidence): StabilityFinding[] {
  if (trials.length === 0) return [];
  const open = trials.filter(({ readings }) => readings.suggested.outcomes.length > 1).length;
  const leftOpen: StabilityFinding[] = open > 0 ? [{ kind: "left open", trials: open }] : [];
  return [...leftOpen, { kind: "sensitivity" }];
}
