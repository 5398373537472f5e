/** Landscapes from polygons, site tables and range maps. */
import { checkOptions, checkValue } from "../common/options.ts";
import { withStopButton } from "../display/jupyter.ts";
import { rangesReport } from "../display/reports/ranges_report.ts";
import type { Source } from "../formats/files/source.ts";
import { oneOrMore, SOURCE } from "../formats/layer/options.ts";
import type { Landscape } from "../landscape/landscape.ts";
import type { Ranges } from "../landscape/ranges.ts";
import {
  GRID_RANGES_RULES,
  type GridRangesOptions,
  READ_RANGES_RULES,
  type ReadRangesOptions,
} from "../prepare/ranges/options.ts";
import {
  LOCK_RULES,
  type LockOptions,
  READ_PLANNING_UNITS_RULES,
  type ReadPlanningUnitsOptions,
} from "../prepare/units/options.ts";
import { expectKind } from "./boundary/arguments.ts";
import { present, presentLandscape } from "./boundary/present.ts";

export type { LayerOptions, LayerSource } from "../formats/layer/options.ts";
export type { GridRangesOptions, LockOptions, Ranges, ReadPlanningUnitsOptions, ReadRangesOptions };

/**
 * Reads planning units from a shapefile, GeoJSON or a GeoPackage, zipped or not, or from a table with a row for each
 * site and a column for each species. The display lists the columns that were taken as features, and the rest.
 *
 * ```ts
 * import { readPlanningUnits } from "../../mod.ts";
 *
 * console.log(await readPlanningUnits("data/synthetic/maps/units.geojson", { cost: "cost" }));
 * ```
 */
export async function readPlanningUnits(
  source: Source,
  options: ReadPlanningUnitsOptions = {},
): Promise<Landscape> {
  checkOptions("readPlanningUnits", options, READ_PLANNING_UNITS_RULES);
  const { planningUnitsFrom } = await import("../prepare/units/read_units.ts");
  return presentLandscape(
    await withStopButton(undefined, (signal) => planningUnitsFrom(source, options, signal)),
  );
}

/**
 * Reads range maps: one layer with a column of species, or a folder, a zip archive or a list with a layer for each.
 *
 * ```ts
 * import { readRanges } from "../../mod.ts";
 *
 * console.log(await readRanges("data/synthetic/maps/ranges.geojson"));
 * ```
 */
export async function readRanges(
  source: Source | readonly Source[],
  options: ReadRangesOptions = {},
): Promise<Ranges> {
  checkValue("readRanges", "the first argument", source, oneOrMore(SOURCE));
  checkOptions("readRanges", options, READ_RANGES_RULES);
  const { rangesFrom } = await import("../prepare/ranges/read_ranges.ts");
  return present(
    await withStopButton(undefined, (signal) => rangesFrom(source, options, signal)),
    rangesReport,
  );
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
