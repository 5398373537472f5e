/** From records to a landscape. */
import { checkOptions, checkValue } from "../common/options.ts";
import { grid, GRID_RULES, type GridOptions } from "../landscape/grid.ts";
import type { Landscape } from "../landscape/landscape.ts";
import type { Occurrences } from "../landscape/occurrences.ts";
import { expectKind } from "./arguments.ts";
import { presentLandscape } from "./present.ts";

/**
 * Lays a grid over records. Each cell that holds a record becomes a planning unit.
 *
 * ```ts
 * import { gridOccurrences, readOccurrences } from "../../mod.ts";
 *
 * const records = await readOccurrences("data/synthetic/records.csv");
 * console.log(gridOccurrences(records, { resolution: 0.1 }));
 * ```
 */
export function gridOccurrences(records: Occurrences, options: GridOptions): Landscape {
  expectKind("gridOccurrences", "records", records);
  checkOptions("gridOccurrences", options ?? {}, GRID_RULES);
  checkValue("gridOccurrences", "resolution", options?.resolution, GRID_RULES.resolution);
  return presentLandscape(grid(records, options));
}
