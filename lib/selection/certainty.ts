/** Which targets the model could choose for curves between the lower bounds and the areas. */
import { subtract } from "../common/decimal.ts";
import { gapOf } from "../curve/amounts.ts";
import { baseOf, type Curve } from "../curve/curve.ts";
import { addableArea, slopesOf, stepWidths, totalAreaOf } from "../curve/slopes.ts";
import type { Solver } from "../solver/highs.ts";
import { findWitness, meets } from "./box_programs.ts";
import {
  canHold,
  type Case,
  comparisonsOver,
  type Form,
  innerLevels,
  mustHold,
  threatsTo,
} from "./conditions.ts";
import { DEFAULT_FLAT_SLOPE, type ModelOptions } from "./program.ts";

/** What the bounds leave open. Levels are counted from 0. */
export interface Doubt {
  /** The outcomes that are not ruled out; `null` stands for no eligible level. */
  readonly outcomes: readonly (number | null)[];
  /** The levels whose gaps keep another outcome possible. The base, at a target of 0, is −1, and the total follows the last. */
  readonly culprits: readonly number[];
}

/**
 * The slope that counts as flat. A total that is taken from two solved levels is in doubt too, which comes to the same
 * as doubt about this slope. It is then the box's last dimension.
 */
function flatSlopeOver(curve: Curve, { flatSlope = DEFAULT_FLAT_SLOPE, totalArea }: ModelOptions): Form {
  const weights = new Map<number, number>();
  if (totalArea !== "landscape") return { value: flatSlope, weights };
  const perArea = flatSlope / addableArea(curve)!;
  const up = perArea * gapOf(curve.base);
  const down = perArea * gapOf(curve.full);
  if (up + down !== 0) weights.set(curve.points.length + 1, (up + down) / 2);
  return { value: flatSlope + (up - down) / 2, weights };
}

/** Assesses a curve that has bounds. An outcome is left out only when it is proven impossible. */
export function assessDoubt(
  solver: Solver,
  curve: Curve,
  options: ModelOptions,
  chosen: number | null,
  onlyFlat = false,
): Doubt {
  const levels = [baseOf(curve), ...curve.points];
  const gaps = levels.map(({ area, lowerBound }) => subtract(area, lowerBound ?? area));
  const flat = flatSlopeOver(curve, options);
  if (gaps.every((gap) => gap === 0) && flat.weights.size === 0) return { outcomes: [chosen], culprits: [] };
  const centres = levels.map((point, k) => ({ ...point, area: point.area - gaps[k]! / 2 }));
  // The centre is rounded to a double, so the radius grows by that much.
  const radius = gaps.map((gap, k) => gap && gap / 2 + 2 * Number.EPSILON * centres[k]!.area);
  const totalArea = totalAreaOf(curve, options) ?? undefined;
  const comparisons = comparisonsOver(
    slopesOf({ ...curve, baseArea: centres[0]!.area, points: centres.slice(1) }, { totalArea }),
    radius,
    stepWidths(curve, options),
    flat,
    onlyFlat,
  );
  const threats = threatsTo(comparisons, chosen).filter((threat) => findWitness(solver, threat));
  if (threats.length === 0) return { outcomes: [chosen], culprits: [] };

  const { eligible, ineligible, survives } = comparisons;
  const inner = innerLevels(comparisons);
  const budget = Math.ceil(60_000 / comparisons.levelCount ** 2);
  const possible = (level: number | null): boolean => {
    if (level === null) return satisfiable(solver, [], inner.map(ineligible), budget);
    if (!eligible(level).every(canHold)) return false;
    const others = inner.filter((other) => other !== level);
    const demands = others.map((other) => [...survives(level, other), ...ineligible(other)]);
    return satisfiable(solver, eligible(level), demands, budget);
  };
  return {
    outcomes: [...inner, null].filter((level) => level === chosen || possible(level)),
    culprits: culpritsOf(threats),
  };
}

/**
 * Whether a curve in the box can meet `given` and one case of each demand. A depth-first search, with a linear
 * program at each step; if `budget` programs do not settle it, the answer is yes.
 */
function satisfiable(solver: Solver, given: Case, all: readonly Case[][], budget: number): boolean {
  const demands = all.map((cases) => cases.filter((way) => way.every(canHold)))
    .filter((cases) => !cases.some((way) => way.every(mustHold)))
    .sort((a, b) => a.length - b.length);
  if (demands[0]?.length === 0) return false;
  const search = (conditions: Case, left: readonly Case[][]): boolean => {
    if (budget-- <= 0) return true;
    const witness = findWitness(solver, conditions);
    if (!witness) return false;
    const unmet = left.find((cases) => !cases.some((way) => meets(witness, way)));
    return !unmet ||
      unmet.some((way) => search([...conditions, ...way], left.filter((cases) => cases !== unmet)));
  };
  const forced = demands.filter((cases) => cases.length === 1).flat(2);
  return search([...given, ...forced], demands.filter((cases) => cases.length > 1));
}

/** The levels that supply a fair share of the play in some open condition of a threat. */
function culpritsOf(threats: readonly Case[]): number[] {
  const levels = new Set<number>();
  for (const condition of threats.flat()) {
    if (mustHold(condition)) continue;
    const largest = Math.max(...condition.weights.values().map(Math.abs));
    for (const [area, weight] of condition.weights) {
      if (Math.abs(weight) >= largest / 10) levels.add(area - 1);
    }
  }
  return [...levels].sort((a, b) => a - b);
}
