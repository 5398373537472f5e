/** The options of `readPlanningUnits` and `createUnits`. */
import { numberRule, oneOf, type Rules } from "../../common/options.ts";
import { LABEL_RULES, type LabelOptions } from "../../common/provenance.ts";
import { LAYER_RULES, type LayerOptions } from "../../formats/layer/options.ts";
import { COLUMN, type Column } from "../../formats/table/columns.ts";
import { TABLE_RULES, type TableOptions } from "../../formats/table/table.ts";
import { LEAVE_OUT, type LeaveOutOptions } from "../features/leave_out.ts";
import { AMOUNTS, type Amounts, LAYERS, type Layers, MEANING_RULES } from "../layers.ts";

/** The options of `readPlanningUnits`. Columns that are not named are looked for under their usual names. */
export interface ReadPlanningUnitsOptions extends LayerOptions, TableOptions, LeaveOutOptions, LabelOptions {
  /** The column of ids. Whole numbers are kept; with any other ids, units are numbered by row. */
  readonly id?: Column;
  /** The column of costs. Where no column is so named, "area" is each polygon's true area and "count" is 1. */
  readonly cost?: Column;
  /** The column that marks units as locked in, by 1, true or yes. */
  readonly lockedIn?: Column;
  /** The column that marks units as locked out. */
  readonly lockedOut?: Column;
  /** The columns of amounts, or a pattern for their names such as `/^sp_/`. With `[]` there are none yet. */
  readonly features?: Column | readonly Column[] | RegExp;
  /** Rasters to lay over the polygons as features: a file, a folder, a zip archive or a list. */
  readonly rasters?: Layers;
  /** "area" multiplies the values of those rasters by their cells' km². */
  readonly amounts?: Amounts;
  /** The values that mean no data, in the columns of amounts and costs and in the rasters. */
  readonly noData?: number | readonly number[];
  /** A table's column of longitudes or eastings. */
  readonly x?: Column;
  /** A table's column of latitudes or northings. */
  readonly y?: Column;
}

export const READ_PLANNING_UNITS_RULES: Rules<ReadPlanningUnitsOptions> = {
  id: COLUMN,
  cost: COLUMN,
  lockedIn: COLUMN,
  lockedOut: COLUMN,
  features: {
    expected: 'a list of columns, such as ["koala", "curlew"], or a pattern, such as /^sp_/',
    accepts: (value) => value instanceof RegExp || [value].flat().every(COLUMN.accepts),
  },
  rasters: LAYERS,
  amounts: AMOUNTS,
  noData: MEANING_RULES.noData,
  x: COLUMN,
  y: COLUMN,
  leaveOut: LEAVE_OUT,
  ...LABEL_RULES,
  ...LAYER_RULES,
  ...TABLE_RULES,
};

/** The options of `createUnits`. */
export interface CreateUnitsOptions extends LabelOptions {
  /** Polygons of the study region. */
  readonly region: Layers;
  /** The area of a whole unit, in km². */
  readonly area: number;
  /** The default is "square". */
  readonly shape?: "square" | "hexagon";
}

export const CREATE_UNITS_RULES: Rules<CreateUnitsOptions> = {
  region: LAYERS,
  area: numberRule(
    "the area of a unit in km², from 0.000001 to 100,000,000",
    (value) => value >= 1e-6 && value <= 1e8,
  ),
  shape: oneOf("square", "hexagon"),
  ...LABEL_RULES,
};
