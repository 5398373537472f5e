/** The options of `addFeatures`. */
import type { Rules } from "../../common/options.ts";
import { AMOUNTS, type Amounts } from "../layers.ts";
import { LEAVE_OUT, type LeaveOutOptions } from "./leave_out.ts";

/** The options of `addFeatures`. `leaveOut` may name features that were there before, and new ones. */
export interface AddFeaturesOptions extends LeaveOutOptions {
  /** "area" multiplies each raster's values by their cells' km², unless the layer says otherwise. */
  readonly amounts?: Amounts;
}

export const ADD_FEATURES_RULES: Rules<AddFeaturesOptions> = { amounts: AMOUNTS, leaveOut: LEAVE_OUT };
