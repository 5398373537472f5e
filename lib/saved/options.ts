/** The options of `readCurve`. */
import { oneOf, type Rules } from "../common/options.ts";
import { CURVE_RULES, type CurveInput } from "../curve/curve.ts";
import { COLUMN, type Column } from "../formats/table/columns.ts";
import { TABLE_RULES, type TableOptions } from "../formats/table/table.ts";

/** The options of `readCurve`. */
export interface ReadCurveOptions
  extends TableOptions, Pick<CurveInput, "baseArea" | "unit" | "title" | "origin" | "targetUnit"> {
  /** The column of targets. */
  readonly target?: Column;
  /** The column of areas or costs. */
  readonly area?: Column;
  /** The column of lower bounds. */
  readonly lowerBound?: Column;
  /** How to combine several runs for one target. Without it, a repeated target is an error. */
  readonly combine?: "min" | "mean" | "median";
}

const { baseArea, unit, title, origin, targetUnit } = CURVE_RULES;

export const READ_CURVE_RULES: Rules<ReadCurveOptions> = {
  target: COLUMN,
  area: COLUMN,
  lowerBound: COLUMN,
  combine: oneOf("min", "mean", "median"),
  baseArea,
  unit,
  title,
  origin,
  targetUnit,
  ...TABLE_RULES,
};
