/** The options of the readers. */
import { NOT_NEGATIVE, oneOf, type Rules, TEXT } from "../../common/options.ts";
import { CURVE_RULES, type CurveInput } from "../../curve/curve.ts";
import { LAYER_SOURCE, type LayerSource } from "../../formats/layer/options.ts";
import { COLUMN, type Column } from "../../formats/table/columns.ts";
import { TABLE_RULES, type TableOptions } from "../../formats/table/table.ts";
import { CRS } from "../../geo/crs/option.ts";
import type { Origin, RecordedOptions } from "../../landscape/landscape.ts";
import { LEAVE_OUT, type LeaveOutOptions } from "../features/leave_out.ts";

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

/** How rows become records: the options of `createOccurrences`. */
export interface RecordOptions extends Pick<TableOptions, "decimal"> {
  /** The column of species names. */
  readonly species?: Column;
  /** The column of latitudes, or of northings where `crs` is projected. */
  readonly latitude?: Column;
  /** The column of longitudes, or of eastings where `crs` is projected. */
  readonly longitude?: Column;
  /** The coordinate system: an EPSG code, WKT or a PROJ string. The default is WGS 84. */
  readonly crs?: string | number;
  /** Under a header such as "Latitude (°S)", whether the header or each value's own sign gives the hemisphere. */
  readonly signs?: "header" | "values";
  /** "species", the default, cuts scientific names to species and leaves out other taxa. "verbatim" keeps each. */
  readonly names?: "species" | "verbatim";
  /** The one column that says whether the species was present. By default every column that can say so is read. */
  readonly presence?: Column;
  /** The column of coordinate uncertainties, in metres unless its header gives a unit. */
  readonly uncertainty?: Column;
  /** Leave out records whose stated uncertainty is above this many metres. Records that state none are kept. */
  readonly maxUncertainty?: number;
  /** "skip" counts and leaves out rows whose coordinates are unreadable or out of range. The default is "error". */
  readonly invalidRows?: "error" | "skip";
  /** What to do with fossils. The default is "skip". */
  readonly fossils?: "keep" | "skip";
  /** What to do with records that are marked captive or cultivated. The default is "skip". */
  readonly captive?: "keep" | "skip";
  /** What to do with living specimens that are not so marked. By default they are kept, with a warning. */
  readonly livingSpecimens?: "keep" | "skip";
  /** A name for figures and tables. The default is the file's. */
  readonly title?: string;
  /** Marks the records as not being observations. */
  readonly origin?: Origin;
}

/** The options of `readOccurrences`. */
export interface ReadOccurrencesOptions extends RecordOptions, TableOptions {}

/** The options of `readMarxan`. */
export interface ReadMarxanOptions extends Pick<TableOptions, "encoding" | "decimal">, LeaveOutOptions {
  /** The name of the parameter file, where a folder or a zip archive holds several. */
  readonly parameterFile?: string;
  /** Whether xloc and yloc are degrees. By default they are, if they are in range and not all whole numbers. */
  readonly coordinates?: "degrees" | "planar";
  /** The polygon layer of the planning units, for maps and exports. */
  readonly units?: LayerSource;
  /** The column of `units` that holds the units' ids. */
  readonly id?: Column;
  /** A name for figures and tables. The default is the folder's. */
  readonly title?: string;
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

const KEEP_OR_SKIP = oneOf("keep", "skip");

export const RECORD_RULES: Rules<RecordOptions> = {
  species: COLUMN,
  latitude: COLUMN,
  longitude: COLUMN,
  crs: CRS,
  signs: oneOf("header", "values"),
  names: oneOf("species", "verbatim"),
  presence: COLUMN,
  uncertainty: COLUMN,
  maxUncertainty: NOT_NEGATIVE,
  invalidRows: oneOf("error", "skip"),
  fossils: KEEP_OR_SKIP,
  captive: KEEP_OR_SKIP,
  livingSpecimens: KEEP_OR_SKIP,
  title,
  origin,
  decimal: TABLE_RULES.decimal,
};

export const READ_OCCURRENCES_RULES: Rules<ReadOccurrencesOptions> = { ...RECORD_RULES, ...TABLE_RULES };

export const READ_MARXAN_RULES: Rules<ReadMarxanOptions> = {
  parameterFile: TEXT,
  leaveOut: LEAVE_OUT,
  units: LAYER_SOURCE,
  id: COLUMN,
  coordinates: oneOf("degrees", "planar"),
  title,
  encoding: TABLE_RULES.encoding,
  decimal: TABLE_RULES.decimal,
};

/** The options that were given and can be written down. */
export function recorded(options: object): RecordedOptions {
  // A copy, because results are frozen and a caller's own list must not be.
  return structuredClone(
    Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)),
  );
}
