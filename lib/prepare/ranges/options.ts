/** The options of `readRanges` and `gridRanges`. */
import type { Rules } from "../../common/options.ts";
import { LABEL_RULES, type LabelOptions } from "../../common/provenance.ts";
import { LAYER_RULES, type LayerOptions } from "../../formats/layer/options.ts";
import { COLUMN, type Column } from "../../formats/table/columns.ts";
import { GRID_RULES, type GridOptions } from "../records/grid.ts";

/** The options of `readRanges`. Among several files, `crs` serves only those that state no system. */
export interface ReadRangesOptions extends LayerOptions, LabelOptions {
  /** The column of species names. A layer that has none is one species, named after it. */
  readonly species?: Column;
}

/** How to lay a grid over range maps. */
export interface GridRangesOptions extends GridOptions, LabelOptions {}

export const READ_RANGES_RULES: Rules<ReadRangesOptions> = {
  species: COLUMN,
  ...LAYER_RULES,
  ...LABEL_RULES,
};

export const GRID_RANGES_RULES: Rules<GridRangesOptions> = { ...GRID_RULES, ...LABEL_RULES };
