/** The options of the calls that read records. */
import { NOT_NEGATIVE, oneOf, type Rules } from "../../common/options.ts";
import { LABEL_RULES, type LabelOptions } from "../../common/provenance.ts";
import { LAYER_RULES, type LayerOptions } from "../../formats/layer/options.ts";
import { COLUMN, type Column } from "../../formats/table/columns.ts";
import { TABLE_RULES, type TableOptions } from "../../formats/table/table.ts";
import { CRS } from "../../geo/crs/option.ts";

/** How rows become records: the options of `createOccurrences`. */
export interface RecordOptions extends Pick<TableOptions, "decimal">, LabelOptions {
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
}

/** The options of `readOccurrences`. */
export interface ReadOccurrencesOptions
  extends RecordOptions, TableOptions, Pick<LayerOptions, "layer" | "where"> {}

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
  ...LABEL_RULES,
  decimal: TABLE_RULES.decimal,
};

export const READ_OCCURRENCES_RULES: Rules<ReadOccurrencesOptions> = {
  ...RECORD_RULES,
  ...TABLE_RULES,
  layer: LAYER_RULES.layer,
  where: LAYER_RULES.where,
};
