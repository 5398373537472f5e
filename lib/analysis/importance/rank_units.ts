/** Ranks every planning unit from one network of a curve. */
import { atMost, same, sum } from "../../common/compare.ts";
import { type Curve, type Point, solvedLevels } from "../../curve/curve.ts";
import { isEssential, type UnitRank } from "../../curve/ranks.ts";
import { type Landscape, membership } from "../../landscape/landscape.ts";
import { Requirements } from "../../landscape/requirements.ts";
import type { RankOptions } from "../inputs/options.ts";
import { essentialLevels } from "./essential.ts";
import { type Addition, lossesOf, solveLosses } from "./replacement.ts";

type Replacement = Pick<UnitRank, "replacementCost" | "replacementBound" | "proven">;

const NOT_APPLICABLE: Replacement = { replacementCost: null, replacementBound: null, proven: null };
const IRREPLACEABLE: Replacement = { replacementCost: Infinity, replacementBound: Infinity, proven: true };

/** The significant digits of a sum of costs that are not rounding error. */
const SURE_DIGITS = 14;

/** A difference without the noise that it lays bare: 10.3 less 10.2 is 0.1. */
function difference(one: number, other: number): number {
  if (same(one, other)) return 0;
  const lostDigits = Math.floor(Math.log10(Math.max(one, other) / Math.abs(one - other)));
  return Number((one - other).toPrecision(SURE_DIGITS - lostDigits));
}

/** What it costs to give up a unit of cost `own` for an addition, which a stopped run may not have found. */
function replacementBy(addition: Addition | undefined, own: number): Replacement {
  const rise = (added: number): number => difference(added, own);
  if (!addition) return { replacementCost: null, replacementBound: rise(0), proven: false };
  const { cost, bound } = addition;
  const proven = atMost(cost, bound);
  return { replacementCost: rise(cost), replacementBound: rise(proven ? cost : bound), proven };
}

/** A row for each unit, in the landscape's order. */
export async function rank(
  curve: Curve,
  landscape: Landscape,
  { target, network }: Point,
  options: RankOptions,
): Promise<UnitRank[]> {
  const { ids, locks, costs } = landscape;
  const requirements = new Requirements(landscape);
  const selected = membership(landscape, network!);
  const lack = requirements.shortfalls(target, (unit) => selected[unit] === 1);
  const breaksLock = locks.some((lock, unit) => lock === (selected[unit] ? "out" : "in"));
  if (breaksLock || lack.some((amount) => amount > 0)) {
    throw new RangeError(
      `rankUnits: the network for ${target}% misses its target or breaks a lock. Use the curve as it was built.`,
    );
  }

  const levels = solvedLevels(curve);
  const memberships = levels.map((level) => membership(landscape, level.network ?? []));
  const essentialFrom = essentialLevels(landscape, requirements, levels.map((level) => level.target));
  const wasChosen = (unit: number): boolean => selected[unit] === 1 && locks[unit] === "free";
  const isNeeded = (unit: number): boolean => isEssential({ essentialFrom: essentialFrom[unit]! }, target);
  const replaceable = [...ids.keys()].filter((unit) => wasChosen(unit) && !isNeeded(unit));
  const losses = lossesOf(landscape, lack, replaceable);
  const additions = await solveLosses(landscape, selected, target, losses, options);
  const replacementOf = (unit: number): Replacement => {
    if (!wasChosen(unit)) return NOT_APPLICABLE;
    return isNeeded(unit) ? IRREPLACEABLE : replacementBy(additions.get(unit), costs[unit]!);
  };
  return ids.map((id, unit) => ({
    id,
    selected: selected[unit] === 1,
    essentialFrom: essentialFrom[unit] ?? null,
    levelsSelected: sum(memberships.map((taken) => taken[unit]!)),
    ...replacementOf(unit),
  }));
}
