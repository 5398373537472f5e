/** How much each planning unit matters to the networks of a curve. */
import type { Landscape } from "../landscape/landscape.ts";
import type { Curve, Point } from "./curve.ts";

/** One planning unit, seen from the network for one target. Costs are in the curve's unit. */
export interface UnitRank {
  /** The unit's id. */
  readonly id: number;
  /** Whether the network takes it. */
  readonly selected: boolean;
  /** The curve's lowest level that the other available units cannot meet, or `null` if there is none. */
  readonly essentialFrom: number | null;
  /** How many of the curve's networks take it. This is not a probability. */
  readonly levelsSelected: number;
  /**
   * What the cost rises by when the unit is barred and the other selected units are kept: the cost of the units that
   * must be added, less its own. `Infinity` if it is essential; `null` if it is locked, not selected, or was not
   * reached by a run that was stopped.
   */
  readonly replacementCost: number | null;
  /** The true replacement cost is no less than this; `null` if the unit is locked or not selected. */
  readonly replacementBound: number | null;
  /** Whether the replacement cost is proven to be the least; `null` if the unit is locked or not selected. */
  readonly proven: boolean | null;
}

/** The ranks of all the units, in the landscape's order, with the network that they are about. */
export interface Ranking {
  readonly curve: Curve;
  readonly landscape: Landscape;
  readonly point: Point;
  readonly ranks: readonly UnitRank[];
}

/** Whether every network for a target needs the unit. */
export function isEssential({ essentialFrom }: Pick<UnitRank, "essentialFrom">, target: number): boolean {
  return essentialFrom !== null && essentialFrom <= target;
}

/** Whether the run was stopped before it came to the unit. */
export function isUnsolved({ proven, replacementCost }: UnitRank): boolean {
  return proven === false && replacementCost === null;
}
