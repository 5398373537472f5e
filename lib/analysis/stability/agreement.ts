/** Whether trials agree with a choice. */
import { atMost } from "../../common/compare.ts";
import type { Decision } from "../../selection/decision.ts";
import { outcomesOf, type Reading } from "../../selection/reading.ts";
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

/** Both readings, under one change. */
export interface Trial {
  /** What was varied. */
  readonly kind: TrialKind;
  /** How, in a few words. */
  readonly label: string;
  /** The trial's `target`. */
  readonly target: number | null;
  /** The trial's `breakEven`. */
  readonly breakEven: number | null;
  /** Whether solver error can change neither; `null` for a curve with no bounds. */
  readonly certain: boolean | null;
  /** How each compares with the choice's. `breakEven` is `null` if the total is not known. */
  readonly readings: { readonly target: TrialReading; readonly breakEven: TrialReading | null };
}

/** The two readings, by the fields that hold their targets. */
export type ReadingKey = "target" | "breakEven";

/** One reading of a decision. */
export function readingIn(decision: Decision, key: ReadingKey): Reading | null {
  return key === "target" ? decision : decision.breakEvenReading;
}

/** The distance from a level to its neighbour on the side of `other`. */
function stepTowards({ slopes }: Decision, target: number, other: number): number {
  const level = slopes.findIndex((row) => row.target === target);
  return Math.abs(slopes[other > target ? level + 1 : level - 1]!.target - target);
}

/** Compares one reading of a trial with the choice's. No target agrees only with no target. */
export function compareReading(choice: Decision, trial: Decision, key: ReadingKey): TrialReading | null {
  const reading = readingIn(trial, key);
  if (!reading) return null;
  const chosen = choice[key];
  const agrees = (found: number | null): boolean => {
    if (found === null || chosen === null) return found === chosen;
    const step = Math.max(stepTowards(choice, chosen, found), stepTowards(trial, found, chosen));
    return atMost(Math.abs(found - chosen), step);
  };
  const outcomes = outcomesOf(reading);
  return { agrees: agrees(reading.target), outcomes, agreementOpen: new Set(outcomes.map(agrees)).size > 1 };
}

/** A trial's decision, set against the choice. */
export function trialOf(kind: TrialKind, label: string, choice: Decision, trial: Decision): Trial {
  return {
    kind,
    label,
    target: trial.target,
    breakEven: trial.breakEven,
    certain: trial.certain && (trial.breakEvenReading?.certain ?? true),
    readings: {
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
  /** Whether solver error could change `holds`. */
  readonly holdsOpen: boolean;
}

/** The percentage of the trials of each kind that must agree. */
export const AGREEMENT = 80;

/** One tally for each kind that has trials. */
export function talliesOf(trials: readonly Trial[], key: ReadingKey): Tally[] {
  return [...Map.groupBy(trials, ({ kind }) => kind)].map(([kind, group]) => {
    const count = (test: (reading: TrialReading) => boolean): number =>
      group.filter(({ readings }) => readings[key] !== null && test(readings[key])).length;
    const enough = (agreeing: number): boolean => 100 * agreeing >= AGREEMENT * group.length;
    const agreeing = count(({ agrees }) => agrees);
    const fewest = count(({ agrees, agreementOpen }) => agrees && !agreementOpen);
    const most = count(({ agrees, agreementOpen }) => agrees || agreementOpen);
    return {
      kind,
      trials: group.length,
      agreeing,
      open: count(({ outcomes }) => outcomes.length > 1),
      targets: group.map((trial) => trial[key]),
      holds: enough(agreeing),
      holdsOpen: enough(fewest) !== enough(most),
    };
  });
}

/** Whether a reading is singled out, was tried, and holds in each kind of trial. */
export function isStable(choice: Decision, trials: readonly Trial[], key: ReadingKey): boolean {
  const singledOut = readingIn(choice, key)?.singledOut ?? false;
  return singledOut && trials.length > 0 && talliesOf(trials, key).every(({ holds }) => holds);
}
