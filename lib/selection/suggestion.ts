/** The rule that turns the readings of the model into one suggested target. It is this project's, not the paper's. */
import { extent } from "../common/compare.ts";
import type { Curve } from "../curve/curve.ts";
import type { Knee } from "../curve/knee.ts";
import { endsFlatStretch, isStraight } from "../curve/shape.ts";
import type { Slope } from "../curve/slopes.ts";
import type { ModelOptions } from "./program.ts";
import type { Reading } from "./reading.ts";

/** The numbers of a recommendation. */
export interface Suggestion {
  /** The target to use, in percent; `null` if none stands out. */
  readonly target: number | null;
  /** The lowest and the highest target that have about as good a claim; `null` with no target. */
  readonly range: readonly [low: number, high: number] | null;
  /** The reading that gave the target; `null` with no target. */
  readonly basis: "flat stretch" | "break-even" | null;
  /** Whether it is a break-even on a curve that hardly bends. */
  readonly weak: boolean;
}

/** The reading that was asked for, and all else that the rule draws on. */
interface Readings extends Reading {
  readonly curve: Curve;
  readonly slopes: readonly Slope[];
  readonly settings: ModelOptions;
  readonly paperReading: Reading;
  readonly breakEvenReading: Reading | null;
  readonly knee: Knee | null;
}

/** A break-even is weak if the greatest lead is under this many percentage points. */
const WEAK_LEAD = 10;

const NONE: Suggestion = { target: null, range: null, basis: null, weak: false };

/** Whether the user gave a `flatSlope`, and it singles out a target. */
export function followsFlatSlope({ settings, singledOut }: Readings): boolean {
  return settings.flatSlope !== undefined && singledOut;
}

/** Whether the paper's rule singles out a target that ends a real flat stretch. */
export function findsFlatStretch({ paperReading, slopes }: Readings): boolean {
  const level = slopes.findIndex(({ target }) => target === paperReading.target);
  return paperReading.singledOut && endsFlatStretch(slopes, level);
}

function flatStretch({ target, ties, contenders }: Reading): Suggestion {
  return { target, range: extent([...ties, ...contenders]), basis: "flat stretch", weak: false };
}

function breakEven({ target, contenders }: Reading, { lead, nearTargets }: Knee): Suggestion {
  const range = extent([...contenders, ...nearTargets]);
  return { target, range, basis: "break-even", weak: lead < WEAK_LEAD };
}

/** The first that applies: the user's own flat slope, a real flat stretch, and break-even. */
export function suggestionFrom(evidence: Readings): Suggestion {
  const { curve, paperReading, breakEvenReading, knee } = evidence;
  if (curve.partial || isStraight(curve)) return NONE;
  if (followsFlatSlope(evidence)) return flatStretch(evidence);
  if (findsFlatStretch(evidence)) return flatStretch(paperReading);
  if (breakEvenReading?.singledOut || breakEvenReading?.obstacle === "solver error") {
    return breakEven(breakEvenReading, knee!);
  }
  return NONE;
}

/** The reading that a suggestion comes from, if there is one. */
export function suggestedReading(evidence: Readings & { recommendation: Suggestion }): Reading | null {
  const { basis } = evidence.recommendation;
  if (basis === null) return null;
  if (basis === "break-even") return evidence.breakEvenReading;
  return followsFlatSlope(evidence) ? evidence : evidence.paperReading;
}
