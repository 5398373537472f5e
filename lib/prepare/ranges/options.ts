/** The options of `readRanges` and `gridRanges`. */
import type { Rules } from "../../common/options.ts";
import { CURVE_RULES } from "../../curve/curve.ts";
import {
  LAYER_RULES,
  LAYER_SOURCE,
  type LayerOptions,
  type LayerSource,
} from "../../formats/layer/options.ts";
import { COLUMN, type Column } from "../../formats/table/columns.ts";
import type { Origin } from "../../landscape/landscape.ts";
import { LEAVE_OUT, type LeaveOutOptions } from "../features/leave_out.ts";
import { GRID_RULES } from "../records/grid.ts";

/** The options of `readRanges`. Among several files, `crs` serves only those that state no system. */
export interface ReadRangesOptions extends LayerOptions {
  /** The column of species names. A layer that has none is one species, named after it. */
  readonly species?: Column;
  /** A name for figures and tables. The default is the file's or the folder's. */
  readonly title?: string;
  /** Marks data that are not observations. */
  readonly origin?: Origin;
}

/** How to lay a grid over range maps. */
export interface GridRangesOptions extends LeaveOutOptions {
  /** The side of a cell, in degrees. */
  readonly resolution: number;
  /** Polygons of the study region. The units are then the cells whose centre lies in it. */
  readonly region?: LayerSource;
  /** What a cell costs: its area in km² (the default), or 1. */
  readonly cost?: "area" | "count";
  /** A name for figures and tables. The default is that of the ranges, with the resolution. */
  readonly title?: string;
  /** Marks data that are not observations. */
  readonly origin?: Origin;
}

const { title, origin } = CURVE_RULES;

export const READ_RANGES_RULES: Rules<ReadRangesOptions> = { species: COLUMN, ...LAYER_RULES, title, origin };

export const GRID_RANGES_RULES: Rules<GridRangesOptions> = {
  resolution: GRID_RULES.resolution,
  region: LAYER_SOURCE,
  cost: GRID_RULES.cost,
  leaveOut: LEAVE_OUT,
  title,
  origin,
};
