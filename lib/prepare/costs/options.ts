/** What `setCosts` takes. */
import { LIST, oneOf, type Rule, type Rules } from "../../common/options.ts";
import { LAYERS, type Layers } from "../layers.ts";

/** A raster, a cost for each unit, "area" for each unit's km², or "count" for 1. */
export type Costs = Layers | ArrayLike<number>;

/** The options of `setCosts`. */
export interface CostOptions {
  /** Whether a unit costs the sum of a raster's values in it (the default), or their mean. */
  readonly combine?: "sum" | "mean";
}

export const COST_RULES: Rules<CostOptions> = { combine: oneOf("sum", "mean") };

/** Whether costs are given one for each unit. Bytes are a file, unless there is one for each unit. */
export function isCostList(costs: unknown, unitCount: number): costs is ArrayLike<number> {
  if (costs instanceof Uint8Array) return costs.length === unitCount;
  return LIST.accepts(costs) && !LAYERS.accepts(costs);
}

export const COSTS: Rule = {
  expected: 'a raster, such as "land_value.tif", a list with a cost for each unit, "area" or "count"',
  accepts: (value) => LIST.accepts(value) || LAYERS.accepts(value),
};
