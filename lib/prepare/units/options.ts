/** The options of `readPlanningUnits` and `createUnits`. */
import { isRecord, numberRule, oneOf, type Rules } from "../../common/options.ts";
import { LABEL_RULES, type LabelOptions } from "../../common/provenance.ts";
import { isSource, type Source } from "../../formats/files/source.ts";
import { LAYER_RULES, type LayerOptions } from "../../formats/layer/options.ts";
import { COLUMN, type Column } from "../../formats/table/columns.ts";
import { TABLE_RULES, type TableOptions } from "../../formats/table/table.ts";
import { LEAVE_OUT, type LeaveOutOptions } from "../features/options.ts";
import { type Amounts, LAYERS, type Layers, MEANING_RULES } from "../layers.ts";

/** What each row of a table is. "records" are the rows of a long table: a site, a species and perhaps an amount. */
export type Rows = "sites" | "species" | "records";

/** A table of sites: a path, a file URL or bytes, or one of those with its column of ids and how it is written. */
export type SitesSource = Source | (TableOptions & { readonly file: Source; readonly id?: Column });

/** The options of `readPlanningUnits`. Columns that are not named are looked for under their usual names. */
export interface ReadPlanningUnitsOptions extends LayerOptions, TableOptions, LeaveOutOptions, LabelOptions {
  /** What each row of a table is, where its values leave a doubt. */
  readonly rows?: Rows;
  /** The column of species, where the rows are species or records. */
  readonly species?: Column;
  /** The column of amounts, where the rows are records. */
  readonly amount?: Column;
  /** A second table, joined by id, with the coordinates, costs or locks of the sites. */
  readonly sites?: SitesSource;
  /** The column of ids, or of a long table's sites. Whole numbers are kept; with any other ids, units are numbered by row. */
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
  /** "area" multiplies the values of those rasters by their cells' km². "presence" reads every amount in a column as 1. */
  readonly amounts?: Amounts | "presence";
  /** The values that mean no data, in the columns of amounts and costs and in the rasters. */
  readonly noData?: number | readonly number[];
  /** A table's column of longitudes or eastings. */
  readonly x?: Column;
  /** A table's column of latitudes or northings. */
  readonly y?: Column;
}

/** What may be given with the file of the option `sites`. */
export const SITES_RULES: Rules<TableOptions & { readonly id?: Column }> = { id: COLUMN, ...TABLE_RULES };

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
  amounts: oneOf("area", "plain", "presence"),
  rows: oneOf("sites", "species", "records"),
  species: COLUMN,
  amount: COLUMN,
  sites: {
    expected: 'a table, such as "sites.csv" or { file: "survey.xlsx", sheet: "sites" }',
    accepts: (value) => isSource(value) || (isRecord(value) && isSource(value.file)),
  },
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
