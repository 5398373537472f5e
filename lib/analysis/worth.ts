/** Whether more work on a curve is likely to change what the verdict says. */
import { distinctRising, sum } from "../common/compare.ts";
import { gapOf } from "../curve/amounts.ts";
import { solvedLevels } from "../curve/curve.ts";
import { isStraight } from "../curve/shape.ts";
import type { Decision } from "../selection/decision.ts";
import { outcomesOf, type Reading } from "../selection/reading.ts";

/** With more outcomes open than this, across more levels than that, nearly every gap would have to close. */
const MOST_OUTCOMES = 4;
const MOST_LEVELS = 8;

/** Up to this many amounts, branch and bound often closes a gap at a stroke, so slow progress says little. */
const SMALL_LANDSCAPE = 5000;

/** On a larger landscape, the share of the decisive gaps that round 2 must close to earn a third. */
const GOOD_PROGRESS = 0.2;

/** The obstacles that closer solving can remove, and none. */
const MAY_STAND: readonly Reading["obstacle"][] = [null, "solver error", "distant tie"];

/** Whether one of a decision's readings is in doubt, and could be settled. */
export function canSettle({ curve }: Decision, reading: Reading): boolean {
  // Whichever level won on a straight curve, the verdict would be the same.
  if (reading.certain || isStraight(curve)) return false;
  return outcomesOf(reading).length <= MOST_OUTCOMES || reading.decisiveTargets.length <= MOST_LEVELS;
}

/** Whether a decision's landscape is small enough for the later rounds to be cheap. */
export function isSmall({ curve }: Decision): boolean {
  return curve.landscape!.holdings.amounts.length <= SMALL_LANDSCAPE;
}

/** The share of the decisive gaps of one decision that the next has closed. */
function progressOf(before: Decision, after: Decision): number {
  const gapsIn = ({ curve }: Decision): number =>
    sum(solvedLevels(curve).filter(({ target }) => before.decisiveTargets.includes(target)).map(gapOf));
  return 1 - gapsIn(after) / gapsIn(before);
}

function earnsRound(decision: Decision, round: number, before: Decision | undefined): boolean {
  if (round === 1 || isSmall(decision)) return true;
  // Later rounds take seconds a level, which is too much to spend on a target that would not stand anyway.
  if (!MAY_STAND.includes(decision.obstacle)) return false;
  return round === 2 || progressOf(before!, decision) >= GOOD_PROGRESS;
}

/** The levels to tighten in a round, when no budget was given. `before` is the decision of one round earlier. */
export function levelsWorthTightening(
  decision: Decision,
  round: number,
  before?: Decision,
): readonly number[] {
  const { breakEvenReading } = decision;
  const asked = canSettle(decision, decision) && earnsRound(decision, round, before)
    ? decision.decisiveTargets
    : [];
  // Break-even comes unasked, so it gets only the first round, which is cheap.
  const breakEven = round === 1 && breakEvenReading && canSettle(decision, breakEvenReading)
    ? breakEvenReading.decisiveTargets
    : [];
  return distinctRising([...asked, ...breakEven]);
}
