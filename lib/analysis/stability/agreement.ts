/** Whether trials agree with a choice. */
import { atMost } from "../../common/compare.ts";
import type { Decision } from "../../selection/decision.ts";
import { outcomesOf, type Reading } from "../../selection/reading.ts";
import { suggestedReading } from "../../selection/suggestion.ts";
import type { TrialKind } from "./variations.ts";

/** One reading in one trial. */
export interface TrialReading {
  /** Whether the trial's target lies within one step of the choice's. */
  readonly agrees: boolean;
  /** The targets that solver error leaves open, the trial's own included; `null` stands for no target. */
  readonly outcomes: readonly (number | null)[];
  /** Whether some of those agree and some do not. */
  readonly agreementOpen: boolean;
}

/** The suggestion and both readings, under one change. */
export interface Trial {
  /** What was varied. */
  readonly kind: TrialKind;
  /** How, in a few words. */
  readonly label: string;
  /** The trial's suggested target. */
  readonly suggested: number | null;
  /** The trial's `target`. */
  readonly target: number | null;
  /** The trial's `breakEven`. */
  readonly breakEven: number | null;
  /** Whether solver error can change neither; `null` for a curve with no bounds. */
  readonly certain: boolean | null;
  /** How each compares with the choice's. `breakEven` is `null` if the total is not known. */
  readonly readings: {
    readonly suggested: TrialReading;
    readonly target: TrialReading;
    readonly breakEven: TrialReading | null;
  };
}

/** The suggestion and the two readings, by the fields of a trial that hold their targets. */
export type ReadingKey = "suggested" | "target" | "breakEven";

/** One reading of a decision. */
export function readingIn(decision: Decision, key: ReadingKey): Reading | null {
  if (key === "suggested") return suggestedReading(decision);
  return key === "target" ? decision : decision.breakEvenReading;
}

/** A trial's suggestion. Break-even counts too where only the trial's coarser levels put it next to an end. */
function suggestedIn(trial: Decision, choice: Decision): Reading | null {
  const { breakEvenReading, slopes } = trial;
  const isAtAnEnd = ["lowest level", "highest level"].includes(breakEvenReading?.obstacle ?? "");
  const counts = isAtAnEnd && choice.recommendation.basis === "break-even" &&
    slopes.length < choice.slopes.length;
  return suggestedReading(trial) ?? (counts ? breakEvenReading : null);
}

/** The distance from a level to its neighbour on the side of `other`. */
function stepTowards({ slopes }: Decision, target: number, other: number): number {
  const level = slopes.findIndex((row) => row.target === target);
  return Math.abs(slopes[other > target ? level + 1 : level - 1]!.target - target);
}

/** Compares one reading of a trial with the choice's. No target agrees only with no target. */
export function compareReading(choice: Decision, trial: Decision, key: ReadingKey): TrialReading | null {
  const reading = key === "suggested" ? suggestedIn(trial, choice) : readingIn(trial, key);
  if (!reading && key !== "suggested") return null;
  const chosen = readingIn(choice, key)?.target ?? null;
  const agrees = (found: number | null): boolean => {
    if (found === null || chosen === null) return found === chosen;
    const step = Math.max(stepTowards(choice, chosen, found), stepTowards(trial, found, chosen));
    return atMost(Math.abs(found - chosen), step);
  };
  const outcomes = reading ? outcomesOf(reading) : [null];
  return {
    agrees: agrees(reading?.target ?? null),
    outcomes,
    agreementOpen: new Set(outcomes.map(agrees)).size > 1,
  };
}

/** A trial's decision, set against the choice. */
export function trialOf(kind: TrialKind, label: string, choice: Decision, trial: Decision): Trial {
  return {
    kind,
    label,
    suggested: suggestedIn(trial, choice)?.target ?? null,
    target: trial.target,
    breakEven: trial.breakEven,
    certain: trial.certain && (trial.breakEvenReading?.certain ?? true),
    readings: {
      suggested: compareReading(choice, trial, "suggested")!,
      target: compareReading(choice, trial, "target")!,
      breakEven: compareReading(choice, trial, "breakEven"),
    },
  };
}

/** One reading over all the trials of one kind. */
export interface Tally {
  readonly kind: TrialKind;
  readonly trials: number;
  readonly agreeing: number;
  /** The trials whose target solver error leaves open. */
  readonly open: number;
  readonly targets: readonly (number | null)[];
  /** Whether enough trials agree. */
  readonly holds: boolean;
}

/** The percentage of the trials of each kind that must agree. */
export const AGREEMENT = 80;

/** One tally for each kind that has trials. */
export function talliesOf(trials: readonly Trial[], key: ReadingKey): Tally[] {
  return [...Map.groupBy(trials, ({ kind }) => kind)].map(([kind, group]) => {
    const count = (test: (reading: TrialReading) => boolean): number =>
      group.filter(({ readings }) => readings[key] !== null && test(readings[key])).length;
    const agreeing = count(({ agrees }) => agrees);
    return {
      kind,
      trials: group.length,
      agreeing,
      open: count(({ outcomes }) => outcomes.length > 1),
      targets: group.map((trial) => trial[key]),
      holds: 100 * agreeing >= AGREEMENT * group.length,
    };
  });
}

/** Whether a reading is singled out, was tried, and stays within a step in each kind of trial. */
export function staysClose(choice: Decision, trials: readonly Trial[], key: ReadingKey): boolean {
  const singledOut = readingIn(choice, key)?.singledOut ?? false;
  return singledOut && trials.length > 0 && talliesOf(trials, key).every(({ holds }) => holds);
}

/** How many trials suggest one target, or none. */
export interface TargetCount {
  /** The target; `null` for none. */
  readonly target: number | null;
  /** The number of trials. */
  readonly trials: number;
}

/** The trials' suggestions, the commonest first, and of equals the lowest. */
export function countsOf(trials: readonly Trial[]): TargetCount[] {
  return [...Map.groupBy(trials, ({ suggested }) => suggested)]
    .map(([target, alike]) => ({ target, trials: alike.length }))
    .sort((a, b) => b.trials - a.trials || (a.target ?? Infinity) - (b.target ?? Infinity));
}

/** How a suggestion fares: most trials give it, or they stay within a step of it, or neither. */
export function firmnessOf(choice: Decision, trials: readonly Trial[]): "stable" | "close" | "unstable" {
  if (!talliesOf(trials, "suggested").every(({ holds }) => holds)) return "unstable";
  const alike = trials.filter(({ suggested }) => suggested === choice.recommendation.target);
  return 2 * alike.length > trials.length ? "stable" : "close";
}
