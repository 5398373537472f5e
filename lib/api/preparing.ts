/** The calls that make a landscape from data that are already read, or change one. */
import { checkOptions, checkValue } from "../common/options.ts";
import { withStopButton } from "../display/jupyter.ts";
import defer * as systems from "../geo/crs/crs.ts";
import type { Landscape } from "../landscape/landscape.ts";
import type { Occurrences } from "../landscape/occurrences.ts";
import type { Ranges } from "../landscape/ranges.ts";
import { COST_RULES, type CostOptions, COSTS, type Costs } from "../prepare/costs/options.ts";
import { ADD_FEATURES_RULES, type AddFeaturesOptions } from "../prepare/features/options.ts";
import { LAYERS, type Layers } from "../prepare/layers.ts";
import { LOCK_RULES, type LockOptions } from "../prepare/locks/options.ts";
import { GRID_RANGES_RULES, type GridRangesOptions } from "../prepare/ranges/options.ts";
import { grid, GRID_RULES, type GridOptions } from "../prepare/records/grid.ts";
import { narrow } from "../prepare/records/narrow.ts";
import {
  type FixedTargets,
  TARGET_RULES,
  type TargetOptions,
  withoutRules,
} from "../prepare/targets/options.ts";
import { type RuleSetter, ruleSetter } from "../prepare/targets/set_targets.ts";
import { LANDSCAPE_RULES, landscapeFromArrays, type LandscapeInput } from "../prepare/units/from_arrays.ts";
import { CREATE_UNITS_RULES, type CreateUnitsOptions } from "../prepare/units/options.ts";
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
export function gridOccurrences(
  records: Occurrences,
  options: GridOptions & TargetOptions<FixedTargets>,
): Landscape;
/** With a table of fixed targets, it must be awaited. */
export function gridOccurrences(
  records: Occurrences,
  options: GridOptions & TargetOptions,
): Promise<Landscape>;
export function gridOccurrences(
  records: Occurrences,
  options: GridOptions & TargetOptions,
): Landscape | Promise<Landscape> {
  expectKind("gridOccurrences", "records", records);
  checkOptions("gridOccurrences", options ?? {}, { ...GRID_RULES, ...TARGET_RULES });
  checkValue("gridOccurrences", "resolution", options?.resolution, GRID_RULES.resolution);
  const gridded = grid(narrow("gridOccurrences", records, options), withoutRules(options));
  return presentRuled("gridOccurrences", gridded, options, records.species);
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
export async function gridRanges(
  ranges: Ranges,
  options: GridRangesOptions & TargetOptions,
): Promise<Landscape> {
  expectKind("gridRanges", "ranges", ranges);
  checkOptions("gridRanges", options ?? {}, { ...GRID_RANGES_RULES, ...TARGET_RULES });
  checkValue("gridRanges", "resolution", options?.resolution, GRID_RANGES_RULES.resolution);
  const { rangeGrid } = await import("../prepare/ranges/range_grid.ts");
  // This cannot be interrupted. Stop then does nothing, where it would otherwise end the kernel.
  const gridded = await withStopButton(() => rangeGrid(ranges, withoutRules(options)));
  return presentRuled("gridRanges", gridded, options, ranges.species);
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
 * Makes planning units of equal area over a region: squares or hexagons of `area` km², cut to its edge. They have no
 * features until `addFeatures` gives them some.
 *
 * ```ts
 * import { createUnits } from "../../mod.ts";
 *
 * console.log(await createUnits({ region: "data/synthetic/maps/reserves.geojson", area: 25, shape: "hexagon" }));
 * ```
 */
export async function createUnits(options: CreateUnitsOptions): Promise<Landscape> {
  checkOptions("createUnits", options ?? {}, CREATE_UNITS_RULES);
  for (const name of ["region", "area"] as const) {
    checkValue("createUnits", name, options?.[name], CREATE_UNITS_RULES[name]);
  }
  const { unitsOver } = await import("../prepare/units/create_units.ts");
  return presentLandscape(await withStopButton((signal) => unitsOver(options, signal)));
}

/**
 * Makes a new landscape with more features, from rasters or polygons. Classes, bands of values and polygons give the
 * km² that they cover in each unit, and any other raster the sum of its values there.
 *
 * ```ts
 * import { addFeatures, readPlanningUnits } from "../../mod.ts";
 *
 * const units = await readPlanningUnits("data/synthetic/maps/units.geojson", { features: [] });
 * console.log(await addFeatures(units, { file: "data/synthetic/maps/ranges.geojson", classes: "species" }));
 * ```
 */
export async function addFeatures(
  landscape: Landscape,
  layers: Layers,
  options: AddFeaturesOptions = {},
): Promise<Landscape> {
  expectKind("addFeatures", "landscape", landscape);
  checkValue("addFeatures", "layers", layers, LAYERS);
  checkOptions("addFeatures", options, ADD_FEATURES_RULES);
  const { withFeatures } = await import("../prepare/features/add_features.ts");
  return presentLandscape(await withStopButton((signal) => withFeatures(landscape, layers, options, signal)));
}

/**
 * Makes a new landscape with other costs: from a raster, from a list with one for each unit, "area" or "count". A
 * unit for which a raster has no value is left out, with a warning.
 *
 * ```ts
 * import { readPlanningUnits, setCosts } from "../../mod.ts";
 *
 * const units = await readPlanningUnits("data/synthetic/maps/units.geojson");
 * console.log(await setCosts(units, { file: "data/synthetic/maps/cost.tif", combine: "mean" }));
 * ```
 */
export async function setCosts(
  landscape: Landscape,
  costs: Costs,
  options: CostOptions = {},
): Promise<Landscape> {
  expectKind("setCosts", "landscape", landscape);
  checkValue("setCosts", "costs", costs, COSTS);
  checkOptions("setCosts", options, COST_RULES);
  const { withCosts } = await import("../prepare/costs/set_costs.ts");
  return presentLandscape(await withStopButton((signal) => withCosts(landscape, costs, options, signal)));
}

/**
 * Makes a new landscape in which existing reserves are locked in, or excluded land is locked out. Polygons or a raster lock the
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
  return presentLandscape(await withStopButton((signal) => withLocks(landscape, options, signal)));
}

/**
 * Makes a new landscape with rules that give some features a target of their own. The swept level is then the target
 * of the rest.
 *
 * ```ts
 * import { gridOccurrences, readOccurrences, setTargets } from "../../mod.ts";
 *
 * const cells = gridOccurrences(await readOccurrences("data/synthetic/records.csv"), { resolution: 0.1 });
 * console.log(setTargets(cells, { rare: { full: 3, common: 50 }, atMost: 40 }));
 * ```
 */
export function setTargets(landscape: Landscape, options: TargetOptions<FixedTargets>): Landscape;
/** With a table of fixed targets, it must be awaited. */
export function setTargets(landscape: Landscape, options: TargetOptions): Promise<Landscape>;
export function setTargets(landscape: Landscape, options: TargetOptions): Landscape | Promise<Landscape> {
  expectKind("setTargets", "landscape", landscape);
  checkOptions("setTargets", options, TARGET_RULES);
  return presentRuled("setTargets", landscape, options, landscape.features);
}

/** A landscape with the rules among some options. `names` are those that a fixed target may have. */
function presentRuled(
  call: string,
  landscape: Landscape,
  options: TargetOptions,
  names: readonly string[],
): Landscape | Promise<Landscape> {
  const setter = ruleSetter(call, options, names);
  const finish = (withRules: RuleSetter): Landscape => presentLandscape(withRules(landscape));
  return setter instanceof Promise ? setter.then(finish) : finish(setter);
}
