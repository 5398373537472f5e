/** The options of `lockUnits`. */
import { numberRule, type Rule, type Rules } from "../../common/options.ts";
import { LAYERS, type Layers } from "../layers.ts";

/** The options of `lockUnits`. */
export interface LockOptions {
  /** The units that every network must hold: their ids, polygons, a raster that is above 0 there, or a list of layers. */
  readonly lockedIn?: readonly number[] | Layers;
  /** The units that no network may hold, given in the same ways. */
  readonly lockedOut?: readonly number[] | Layers;
  /** The percentage of a unit that a layer must cover to lock it. The default is 50; with 0, any overlap will do. */
  readonly share?: number;
}

/** Whether units are given by their ids. */
export function isIdList(value: unknown): value is readonly number[] {
  return Array.isArray(value) && value.every(Number.isSafeInteger);
}

const UNITS: Rule = {
  expected: 'a list of unit ids, such as [3, 17], or a layer, such as "parks.shp"',
  accepts: (value) => isIdList(value) || LAYERS.accepts(value),
};

export const LOCK_RULES: Rules<LockOptions> = {
  lockedIn: UNITS,
  lockedOut: UNITS,
  share: numberRule("a percentage from 0 to 100", (value) => value >= 0 && value <= 100),
};
