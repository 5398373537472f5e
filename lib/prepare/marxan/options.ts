/** The options of `readMarxan`. */
import { oneOf, type Rules, TEXT } from "../../common/options.ts";
import { LAYER_SOURCE, type LayerSource } from "../../formats/layer/options.ts";
import type { ProjectOptions } from "../../formats/marxan/project.ts";
import { COLUMN, type Column } from "../../formats/table/columns.ts";
import { TABLE_RULES } from "../../formats/table/table.ts";
import { LEAVE_OUT, type LeaveOutOptions } from "../features/options.ts";

/** The options of `readMarxan`. */
export interface ReadMarxanOptions extends ProjectOptions, LeaveOutOptions {
  /** Whether xloc and yloc are degrees. By default they are, if they are in range and not all whole numbers. */
  readonly coordinates?: "degrees" | "planar";
  /** The polygon layer of the planning units, for maps and exports. */
  readonly units?: LayerSource;
  /** The column of `units` that holds the units' ids. */
  readonly id?: Column;
  /** A name for figures and tables. The default is the folder's. */
  readonly title?: string;
}

export const READ_MARXAN_RULES: Rules<ReadMarxanOptions> = {
  parameterFile: TEXT,
  leaveOut: LEAVE_OUT,
  units: LAYER_SOURCE,
  id: COLUMN,
  coordinates: oneOf("degrees", "planar"),
  title: TEXT,
  encoding: TABLE_RULES.encoding,
  decimal: TABLE_RULES.decimal,
};
