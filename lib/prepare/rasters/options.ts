/** The options of `readRasters`. */
import { FLAG, numberRule, type Rule, type Rules } from "../../common/options.ts";
import { LABEL_RULES, type LabelOptions } from "../../common/provenance.ts";
import { CRS } from "../../geo/crs/option.ts";
import { LEAVE_OUT, type LeaveOutOptions } from "../features/options.ts";
import { LAYERS, type Layers, MEANING_RULES, type MeaningOptions } from "../layers.ts";

/** Rasters: a file, a folder, a zip archive or bytes; one of those described; or a list. */
export type RasterSource = Layers;

/** The options of `readRasters`. Those that say what values mean apply to each layer that does not say so itself. */
export interface ReadRastersOptions extends MeaningOptions, LeaveOutOptions, LabelOptions {
  /**
   * A raster of costs, whose cells with a value are the units. Or "area" (the default) or "count", with which the
   * units are the cells where any feature has a value.
   */
  readonly cost?: Layers;
  /** A raster that is above 0 in the cells that every network must hold. */
  readonly lockedIn?: Layers;
  /** A raster that is above 0 in the cells that no network may hold. */
  readonly lockedOut?: Layers;
  /** Polygons. Only cells whose centre is inside can be units. */
  readonly region?: Layers;
  /** Merges blocks of this many cells by this many. */
  readonly aggregate?: number;
  /** Brings layers on other grids to that of the cost layer, or else of the first feature, by area. */
  readonly align?: boolean;
  /** The coordinate system of the rasters that state none: an EPSG code, WKT or a PROJ string. */
  readonly crs?: string | number;
}

export const RASTER_SOURCE: Rule = {
  expected:
    'a raster file, a folder, a zip archive, bytes, one of those as in { file: "cover.tif", classes: true }, or a list',
  accepts: LAYERS.accepts,
};

export const READ_RASTERS_RULES: Rules<ReadRastersOptions> = {
  cost: { ...LAYERS, expected: `"area", "count" or ${LAYERS.expected}` },
  lockedIn: LAYERS,
  lockedOut: LAYERS,
  region: LAYERS,
  ...MEANING_RULES,
  aggregate: numberRule(
    "a whole number of cells, 1 or more",
    (value) => Number.isInteger(value) && value >= 1,
  ),
  align: FLAG,
  crs: CRS,
  leaveOut: LEAVE_OUT,
  ...LABEL_RULES,
};
