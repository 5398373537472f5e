/** How far a choice holds when the areas are wrong: by the gaps to their lower bounds, or by a share of each. */
import { distinctRising, TOLERANCE } from "../common/compare.ts";
import { subtract } from "../common/decimal.ts";
import { gapOf } from "../curve/amounts.ts";
import { baseOf } from "../curve/curve.ts";
import { addableArea, slopesOf, stepWidths, totalAreaOf } from "../curve/slopes.ts";
import { leavesNoChoice } from "../landscape/requirements.ts";
import type { Solver } from "../solver/highs.ts";
import { feasiblePoint, meets, scaleLowerBound, scaleToMeet } from "./box_programs.ts";
import {
  canHold,
  comparisonsOver,
  innerLevels,
  type LinearSum,
  mustHold,
  type System,
  waysToChange,
} from "./conditions.ts";
import type { Answer } from "./solve_program.ts";

/** What the bounds leave open. Levels are counted from 0. */
interface PossibleOutcomes {
  /** The outcomes that are not ruled out; `null` stands for no eligible level. */
  readonly outcomes: readonly (number | null)[];
  /** The levels whose gaps keep another outcome possible. The base, at a target of 0, is −1, and the total follows the last. */
  readonly decisiveLevels: readonly number[];
}

/**
 * The slope that counts as flat. A total that is taken from two solved levels is in doubt too, which comes to the same
 * as doubt about this slope. It is then the box's last dimension.
 */
function flatSlopeOver({ curve, flatSlope, totalArea }: Answer): LinearSum {
  const weights = new Map<number, number>();
  if (totalArea !== "landscape") return { value: flatSlope, weights };
  const perArea = flatSlope / addableArea(curve)!;
  const up = perArea * gapOf(curve.base);
  const down = perArea * gapOf(curve.full);
  if (up + down !== 0) weights.set(curve.points.length + 1, (up + down) / 2);
  return { value: flatSlope + (up - down) / 2, weights };
}

/** Assesses a curve that has bounds. An outcome is left out only when it is proven impossible. */
export function possibleOutcomes(solver: Solver, answer: Answer, onlyFlat: boolean): PossibleOutcomes {
  const { curve, level: chosen } = answer;
  const settled = { outcomes: [chosen], decisiveLevels: [] };
  if (leavesNoChoice(curve.landscape)) return settled;
  const levels = [baseOf(curve), ...curve.points];
  const gaps = levels.map(({ area, lowerBound }) => subtract(area, lowerBound ?? area));
  const flat = flatSlopeOver(answer);
  if (gaps.every((gap) => gap === 0) && flat.weights.size === 0) return settled;
  const centres = levels.map((point, k) => ({ ...point, area: point.area - gaps[k]! / 2 }));
  // The centre is rounded to a double, so the radius grows by that much.
  const radius = gaps.map((gap, k) => gap && gap / 2 + 2 * Number.EPSILON * centres[k]!.area);
  const totalArea = totalAreaOf(curve, answer) ?? undefined;
  const slopes = slopesOf({ ...curve, baseArea: centres[0]!.area, points: centres.slice(1) }, { totalArea });
  const comparisons = comparisonsOver(slopes, radius, stepWidths(curve, answer), flat, onlyFlat);
  const changes = waysToChange(comparisons, chosen).filter((change) => feasiblePoint(solver, change));
  if (changes.length === 0) return settled;

  const { eligible, ineligible, chosenOver } = comparisons;
  const inner = innerLevels(comparisons);
  const budget = Math.ceil(60_000 / comparisons.levelCount ** 2);
  const possible = (level: number | null): boolean => {
    if (level === null) return satisfiable(solver, [], inner.map(ineligible), budget);
    if (!eligible(level).every(canHold)) return false;
    const others = inner.filter((other) => other !== level);
    const disjunctions = others.map((other) => [...chosenOver(level, other), ...ineligible(other)]);
    return satisfiable(solver, eligible(level), disjunctions, budget);
  };
  return {
    outcomes: [...inner, null].filter((level) => level === chosen || possible(level)),
    decisiveLevels: decisiveLevelsOf(changes),
  };
}

/**
 * Whether a curve in the box can meet `given` and one system of each disjunction. A depth-first search, with a linear
 * program at each step; if `budget` programs do not settle it, the answer is yes.
 */
function satisfiable(solver: Solver, given: System, all: readonly System[][], budget: number): boolean {
  const disjunctions = all.map((systems) => systems.filter((way) => way.every(canHold)))
    .filter((systems) => !systems.some((way) => way.every(mustHold)))
    .sort((a, b) => a.length - b.length);
  if (disjunctions[0]?.length === 0) return false;
  const search = (conditions: System, left: readonly System[][]): boolean => {
    if (budget-- <= 0) return true;
    const point = feasiblePoint(solver, conditions);
    if (!point) return false;
    const unmet = left.find((systems) => !systems.some((way) => meets(point, way)));
    return !unmet ||
      unmet.some((way) => search([...conditions, ...way], left.filter((systems) => systems !== unmet)));
  };
  const forced = disjunctions.filter((systems) => systems.length === 1).flat(2);
  return search([...given, ...forced], disjunctions.filter((systems) => systems.length > 1));
}

/** The levels that supply a fair share of the movement in some undecided inequality of a way to change the choice. */
function decisiveLevelsOf(changes: readonly System[]): number[] {
  const levels = new Set<number>();
  for (const condition of changes.flat()) {
    if (mustHold(condition)) continue;
    const largest = Math.max(...condition.weights.values().map(Math.abs));
    for (const [area, weight] of condition.weights) {
      if (Math.abs(weight) >= largest / 10) levels.add(area - 1);
    }
  }
  return distinctRising(levels);
}

/**
 * The least e such that moving each area by up to e times itself, either way, can change the choice. It is 0 when
 * the choice rests on a tie, and is capped at 1.
 */
export function marginOf(solver: Solver, answer: Answer): number {
  const { curve, slopes, level: chosen, flatSlope } = answer;
  // A box this small has the tolerances of the curve itself.
  const probe = TOLERANCE;
  const radius = [curve.baseArea, ...slopes.map(({ area }) => area)].map((area) => area * probe);
  const flat = { value: flatSlope, weights: new Map() };
  const changes = waysToChange(comparisonsOver(slopes, radius, stepWidths(curve, answer), flat), chosen)
    .map((change) => ({ change, floor: scaleLowerBound(change) * probe }))
    .filter(({ floor }) => floor < 1)
    .sort((a, b) => a.floor - b.floor);
  let margin = 1;
  for (const { change, floor } of changes) {
    if (floor >= margin) break;
    margin = Math.min(margin, scaleToMeet(solver, change) * probe);
  }
  return margin <= 2 * TOLERANCE ? 0 : margin;
}
