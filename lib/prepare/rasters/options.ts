/** The options of `readRasters`. */
import { FLAG, isRecord, numberRule, oneOrMore, type Rule, type Rules } from "../../common/options.ts";
import { LABEL_RULES, type LabelOptions } from "../../common/provenance.ts";
import { SOURCE, type Source } from "../../formats/files/source.ts";
import { LAYER_SOURCE, type LayerSource } from "../../formats/layer/options.ts";
import { CRS } from "../../geo/crs/option.ts";
import { LEAVE_OUT, type LeaveOutOptions } from "../features/leave_out.ts";

/** Rasters: a file, a folder, a zip archive or bytes, or a list of those. */
export type RasterSource = Source | readonly Source[];

/** The options of `readRasters`. */
export interface ReadRastersOptions extends LeaveOutOptions, LabelOptions {
  /**
   * A raster of costs, whose cells with a value are the units. Or "area" (the default) or "count", with which the
   * units are the cells where any feature has a value.
   */
  readonly cost?: Source;
  /** A raster that is above 0 in the cells that every network must hold. */
  readonly lockedIn?: Source;
  /** A raster that is above 0 in the cells that no network may hold. */
  readonly lockedOut?: Source;
  /** Polygons. Only cells whose centre is inside can be units. */
  readonly region?: LayerSource;
  /** Makes presences of the values that reach it: one number for all features, or one for each by name. */
  readonly threshold?: number | Readonly<Record<string, number>>;
  /** Merges blocks of this many cells by this many. */
  readonly aggregate?: number;
  /** Brings layers on other grids to that of the cost layer, or else of the first feature, by area. */
  readonly align?: boolean;
  /** The coordinate system of the rasters that state none: an EPSG code, WKT or a PROJ string. */
  readonly crs?: string | number;
}

export const RASTER_SOURCE: Rule = {
  expected: "a raster file, a folder, a zip archive, bytes, or a list of those",
  accepts: oneOrMore(SOURCE).accepts,
};

const ONE_RASTER: Rule = { ...SOURCE, expected: "a raster's path, file URL or bytes" };

function isThreshold(value: unknown): boolean {
  return Number.isFinite(value) && (value as number) >= 0;
}

export const READ_RASTERS_RULES: Rules<ReadRastersOptions> = {
  cost: { ...ONE_RASTER, expected: `${ONE_RASTER.expected}, or "area" or "count"` },
  lockedIn: ONE_RASTER,
  lockedOut: ONE_RASTER,
  region: LAYER_SOURCE,
  threshold: {
    expected: "a number of 0 or more, or one for each feature, as in { koala: 0.4, quoll: 0.25 }",
    numeric: true,
    accepts: (value) => isRecord(value) ? Object.values(value).every(isThreshold) : isThreshold(value),
  },
  aggregate: numberRule(
    "a whole number of cells, 1 or more",
    (value) => Number.isInteger(value) && value >= 1,
  ),
  align: FLAG,
  crs: CRS,
  leaveOut: LEAVE_OUT,
  ...LABEL_RULES,
};
