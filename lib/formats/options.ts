/** The options of the readers. */
import { NOT_NEGATIVE, oneOf, type Rules, TEXT } from "../common/options.ts";
import { CURVE_RULES, type CurveInput } from "../curve/curve.ts";
import { LEAVE_OUT, type LeaveOutOptions } from "../landscape/features.ts";
import type { RecordedOptions } from "../landscape/landscape.ts";
import { COLUMN, type Column } from "./table/columns.ts";
import { TABLE_RULES, type TableOptions } from "./table/table.ts";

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

/** The options of `readOccurrences`. */
export interface ReadOccurrencesOptions extends TableOptions {
  /** The column of species names. */
  readonly species?: Column;
  /** The column of latitudes. */
  readonly latitude?: Column;
  /** The column of longitudes. */
  readonly longitude?: Column;
  /** The column of coordinate uncertainties, in metres. */
  readonly uncertainty?: Column;
  /** Leave out records whose stated uncertainty is above this many metres. Records that state none are kept. */
  readonly maxUncertainty?: number;
  /** "skip" counts and leaves out rows whose coordinates are unreadable or out of range. The default is "error". */
  readonly invalidRows?: "error" | "skip";
  /** A name for figures and tables. The default is the file's. */
  readonly title?: string;
}

/** The options of `readMarxan`. */
export interface ReadMarxanOptions extends Pick<TableOptions, "encoding" | "decimal">, LeaveOutOptions {
  /** The name of the parameter file, where a folder or a zip archive holds several. */
  readonly parameterFile?: string;
  /** Whether xloc and yloc are degrees. By default they are, if they are in range and not all whole numbers. */
  readonly coordinates?: "degrees" | "planar";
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

export const READ_OCCURRENCES_RULES: Rules<ReadOccurrencesOptions> = {
  species: COLUMN,
  latitude: COLUMN,
  longitude: COLUMN,
  uncertainty: COLUMN,
  maxUncertainty: NOT_NEGATIVE,
  invalidRows: oneOf("error", "skip"),
  title,
  ...TABLE_RULES,
};

export const READ_MARXAN_RULES: Rules<ReadMarxanOptions> = {
  parameterFile: TEXT,
  leaveOut: LEAVE_OUT,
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
