/** Whether more work on a curve has a fair chance of settling its verdict soon. */
import { distinctRising, extent, sum } from "../../common/compare.ts";
import { gapOf } from "../../curve/amounts.ts";
import { type Point, solvedLevels } from "../../curve/curve.ts";
import { endsFlatStretch, isStraight } from "../../curve/shape.ts";
import { SMALL_PROBLEM } from "../../network/level/task.ts";
import type { Decision } from "../../selection/decision.ts";
import { outcomesOf, type Reading, readingOf } from "../../selection/reading.ts";
import { answerOf } from "../../selection/solve_program.ts";
import { loadSolver } from "../../solver/highs.ts";

/** With more outcomes open than this, across more levels than that, nearly every gap would have to close. */
const MOST_OUTCOMES = 4;
const MOST_LEVELS = 8;

/** Round 1 takes about a second a level, so this few get it whatever their gaps. */
const FEW_LEVELS = 3;

/** Unless a landscape is small, a round seldom closes more than this share of the gaps. */
const LIKELY_PROGRESS = 0.5;

/** Round 2 must then close this share of the decisive gaps to earn a third. */
const GOOD_PROGRESS = 0.2;

/** The obstacles that closer solving can remove, and none. */
const MAY_STAND: readonly Reading["obstacle"][] = [null, "solver error", "distant tie"];

/** Whether one of a decision's readings is in doubt, and could be settled. */
export function canSettle({ curve }: Decision, reading: Reading): boolean {
  // Whichever level won on a straight curve, the verdict would be the same.
  if (reading.certain || isStraight(curve)) return false;
  return outcomesOf(reading).length <= MOST_OUTCOMES || reading.decisiveTargets.length <= MOST_LEVELS;
}

/** Whether a decision's landscape is so small that branch and bound often closes a gap at a stroke. */
export function isSmall({ curve }: Decision): boolean {
  return curve.landscape!.holdings.amounts.length <= SMALL_PROBLEM;
}

/** Whether the paper's rule, or the user's own, could come to give the suggestion or does so already. */
export function ruleMaySuggest({ settings, paperReading, slopes }: Decision): boolean {
  const endsStretch = (target: number): boolean =>
    endsFlatStretch(slopes, slopes.findIndex((row) => row.target === target));
  return settings.flatSlope !== undefined || paperReading.contenders.some(endsStretch);
}

/** Whether some outcome that a reading leaves open lies outside a range of targets. */
export function mayLeave(reading: Reading, range: readonly number[] | null): boolean {
  const [low, high] = extent(range ?? []);
  return outcomesOf(reading).some((target) => target === null || target < low || target > high);
}

/** The share of the decisive gaps of one decision that the next has closed. */
function progressOf(before: Decision, after: Decision): number {
  const gapsIn = ({ curve }: Decision): number =>
    sum(solvedLevels(curve).filter(({ target }) => before.decisiveTargets.includes(target)).map(gapOf));
  return 1 - gapsIn(after) / gapsIn(before);
}

function withLikelyBound(point: Point): Point {
  const bound = point.lowerBound!;
  return { ...point, lowerBound: bound + LIKELY_PROGRESS * (point.area - bound) };
}

/**
 * Whether the progress that a round is likely to make would settle the choice. On a coarse grid it seldom would: two
 * steps add the same number of cells, and only a proof at each of their ends can tell them apart.
 */
async function isNearlySettled({ curve, flatSlope, totalArea }: Decision): Promise<boolean> {
  const solver = await loadSolver();
  const base = curve.base && withLikelyBound(curve.base);
  const closer = { ...curve, base, points: curve.points.map(withLikelyBound) };
  const answer = answerOf(solver, closer, { flatSlope, totalArea: totalArea ?? undefined });
  return readingOf(solver, answer).certain === true;
}

async function earnsRound(decision: Decision, round: number, before?: Decision): Promise<boolean> {
  if (!canSettle(decision, decision)) return false;
  if (isSmall(decision)) return true;
  if (round === 1 && decision.decisiveTargets.length <= FEW_LEVELS) return true;
  if (!ruleMaySuggest(decision)) return false;
  if (round === 1) return await isNearlySettled(decision);
  // Later rounds take seconds a level, which is too much to spend on a target that would not stand anyway.
  if (!MAY_STAND.includes(decision.obstacle)) return false;
  if (round > 2 && progressOf(before!, decision) < GOOD_PROGRESS) return false;
  return await isNearlySettled(decision);
}

/** On a large landscape, break-even is solved further only if it could leave the levels where the curve bends. */
function earnsBreakEven(decision: Decision): boolean {
  const { breakEvenReading, knee } = decision;
  if (!breakEvenReading || !canSettle(decision, breakEvenReading)) return false;
  return isSmall(decision) || mayLeave(breakEvenReading, knee!.nearTargets);
}

/** The levels to tighten in a round, when no budget was given. `before` is the decision of one round earlier. */
export async function levelsWorthTightening(
  decision: Decision,
  round: number,
  before?: Decision,
): Promise<readonly number[]> {
  const asked = await earnsRound(decision, round, before) ? decision.decisiveTargets : [];
  // Break-even gets only the first round, which is cheap.
  const breakEven = round === 1 && earnsBreakEven(decision) ? decision.breakEvenReading!.decisiveTargets : [];
  return distinctRising([...asked, ...breakEven]);
}
