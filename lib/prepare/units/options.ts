/** The options of `readPlanningUnits` and `lockUnits`. */
import { numberRule, oneOrMore, type Rule, type Rules } from "../../common/options.ts";
import { LABEL_RULES, type LabelOptions } from "../../common/provenance.ts";
import {
  LAYER_RULES,
  LAYER_SOURCE,
  type LayerOptions,
  type LayerSource,
} from "../../formats/layer/options.ts";
import { COLUMN, type Column } from "../../formats/table/columns.ts";
import { TABLE_RULES, type TableOptions } from "../../formats/table/table.ts";
import { LEAVE_OUT, type LeaveOutOptions } from "../features/leave_out.ts";
import { RASTER_SOURCE, type RasterSource } from "../rasters/options.ts";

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
  /** The columns of amounts, or a pattern for their names such as `/^sp_/`. */
  readonly features?: Column | readonly Column[] | RegExp;
  /** Rasters to lay over the polygons as features: a file, a folder, a zip archive or a list. */
  readonly rasters?: RasterSource;
  /** A table's column of longitudes or eastings. */
  readonly x?: Column;
  /** A table's column of latitudes or northings. */
  readonly y?: Column;
}

const COLUMNS = oneOrMore(COLUMN);

export const READ_PLANNING_UNITS_RULES: Rules<ReadPlanningUnitsOptions> = {
  id: COLUMN,
  cost: COLUMN,
  lockedIn: COLUMN,
  lockedOut: COLUMN,
  features: {
    expected: 'a list of columns, such as ["koala", "curlew"], or a pattern, such as /^sp_/',
    accepts: (value) => value instanceof RegExp || COLUMNS.accepts(value),
  },
  rasters: RASTER_SOURCE,
  x: COLUMN,
  y: COLUMN,
  leaveOut: LEAVE_OUT,
  ...LABEL_RULES,
  ...LAYER_RULES,
  ...TABLE_RULES,
};

/** The options of `lockUnits`. */
export interface LockOptions {
  /** The units that every network must hold: their ids, a layer of polygons, or a list of layers. */
  readonly lockedIn?: readonly number[] | LayerSource | readonly LayerSource[];
  /** The units that no network may hold, given in the same ways. */
  readonly lockedOut?: readonly number[] | LayerSource | readonly LayerSource[];
  /** The percentage of a unit that polygons must cover to lock it. The default is 50; with 0, any overlap will do. */
  readonly share?: number;
}

/** Whether units are given by their ids. */
export function isIdList(value: unknown): value is readonly number[] {
  return Array.isArray(value) && value.every(Number.isSafeInteger);
}

const UNITS: Rule = {
  expected: 'a list of unit ids, such as [3, 17], or polygons, such as "parks.shp"',
  accepts: (value) => isIdList(value) || oneOrMore(LAYER_SOURCE).accepts(value),
};

export const LOCK_RULES: Rules<LockOptions> = {
  lockedIn: UNITS,
  lockedOut: UNITS,
  share: numberRule("a percentage from 0 to 100", (value) => value >= 0 && value <= 100),
};
