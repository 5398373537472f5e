/** The calls that make a landscape from data that are already read, or change one. */
import { checkOptions, checkValue } from "../common/options.ts";
import { withStopButton } from "../display/jupyter.ts";
import defer * as systems from "../geo/crs/crs.ts";
import type { Landscape } from "../landscape/landscape.ts";
import type { Occurrences } from "../landscape/occurrences.ts";
import type { Ranges } from "../landscape/ranges.ts";
import { GRID_RANGES_RULES, type GridRangesOptions } from "../prepare/ranges/options.ts";
import { grid, GRID_RULES, type GridOptions } from "../prepare/records/grid.ts";
import { narrow } from "../prepare/records/narrow.ts";
import { LANDSCAPE_RULES, landscapeFromArrays, type LandscapeInput } from "../prepare/units/from_arrays.ts";
import { LOCK_RULES, type LockOptions } from "../prepare/units/options.ts";
import { expectKind } from "./boundary/arguments.ts";
import { presentLandscape } from "./boundary/present.ts";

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
  return presentLandscape(grid(narrow("gridOccurrences", records, options), options));
}

/**
 * Lays a grid over range maps. A species is in the cells whose centre its range covers or, if there are none, in
 * the cells that it touches.
 *
 * ```ts
 * import { gridRanges, readRanges } from "../../mod.ts";
 *
 * const ranges = await readRanges("data/synthetic/maps/ranges.geojson");
 * console.log(await gridRanges(ranges, { resolution: 0.1 }));
 * ```
 */
export async function gridRanges(ranges: Ranges, options: GridRangesOptions): Promise<Landscape> {
  expectKind("gridRanges", "ranges", ranges);
  checkOptions("gridRanges", options ?? {}, GRID_RANGES_RULES);
  checkValue("gridRanges", "resolution", options?.resolution, GRID_RANGES_RULES.resolution);
  const { rangeGrid } = await import("../prepare/ranges/range_grid.ts");
  return presentLandscape(await outlastingStop(() => rangeGrid(ranges, options)));
}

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

/**
 * Makes a new landscape in which existing reserves are locked in, or excluded land is locked out. Polygons lock the
 * units that they cover by at least half, or by `share` percent.
 *
 * ```ts
 * import { lockUnits, readPlanningUnits } from "../../mod.ts";
 *
 * const units = await readPlanningUnits("data/synthetic/maps/units.geojson");
 * console.log(await lockUnits(units, { lockedIn: "data/synthetic/maps/reserves.geojson", lockedOut: [1, 2] }));
 * ```
 */
export async function lockUnits(landscape: Landscape, options: LockOptions): Promise<Landscape> {
  expectKind("lockUnits", "landscape", landscape);
  checkOptions("lockUnits", options ?? {}, LOCK_RULES);
  if (options?.lockedIn === undefined && options?.lockedOut === undefined) {
    throw new TypeError(
      'lockUnits: say which units to lock, as in { lockedIn: "parks.shp" } or { lockedOut: [3, 17] }.',
    );
  }
  const { withLocks } = await import("../prepare/locks/lock_units.ts");
  return presentLandscape(await outlastingStop(() => withLocks(landscape, options)));
}

/** Runs work that cannot be interrupted. Stop then does nothing, where it would otherwise end the kernel. */
function outlastingStop<T>(work: () => T): Promise<T> {
  return withStopButton(undefined, () => Promise.resolve(work()));
}
