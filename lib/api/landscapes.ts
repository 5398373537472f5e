/** Landscapes from a notebook's own arrays. */
import { checkOptions, checkValue } from "../common/options.ts";
import defer * as systems from "../geo/crs/crs.ts";
import type { Landscape } from "../landscape/landscape.ts";
import { LANDSCAPE_RULES, landscapeFromArrays, type LandscapeInput } from "../prepare/units/from_arrays.ts";
import { presentLandscape } from "./boundary/present.ts";

export type { LandscapeInput };

/**
 * Makes a landscape from lists: a cost for each planning unit, and a row of amounts with one for each feature.
 *
 * ```ts
 * import { createLandscape } from "../../mod.ts";
 *
 * console.log(createLandscape({
 *   costs: [3, 1, 2],
 *   amounts: [[1, 0], [0, 2], [4, 1]],
 *   features: ["koala", "curlew"],
 *   locks: ["free", "in", "free"],
 * }));
 * ```
 */
export function createLandscape(input: LandscapeInput): Landscape {
  checkOptions("createLandscape", input, LANDSCAPE_RULES);
  checkValue("createLandscape", "costs", input.costs, LANDSCAPE_RULES.costs);
  checkValue("createLandscape", "amounts", input.amounts, LANDSCAPE_RULES.amounts);
  const crs = input.crs === undefined ? null : systems.crsFrom(input.crs, "createLandscape");
  return presentLandscape(landscapeFromArrays(input, crs));
}
