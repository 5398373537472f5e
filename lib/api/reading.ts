/** The calls that read data. */
import { checkOptions, checkValue } from "../common/options.ts";
import type { Curve } from "../curve/curve.ts";
import { withStopButton } from "../display/jupyter.ts";
import { occurrencesReport, rangesReport } from "../display/reports/data_reports.ts";
import type { Source } from "../formats/files/source.ts";
import { type LayerSource, splitSource } from "../formats/layer/options.ts";
import type { Landscape } from "../landscape/landscape.ts";
import type { Occurrences } from "../landscape/occurrences.ts";
import type { Ranges } from "../landscape/ranges.ts";
import { LAYERS, type Layers } from "../prepare/layers.ts";
import { READ_MARXAN_RULES, type ReadMarxanOptions } from "../prepare/marxan/options.ts";
import { READ_RANGES_RULES, type ReadRangesOptions } from "../prepare/ranges/options.ts";
import {
  RASTER_SOURCE,
  type RasterSource,
  READ_RASTERS_RULES,
  type ReadRastersOptions,
} from "../prepare/rasters/options.ts";
import {
  READ_OCCURRENCES_RULES,
  type ReadOccurrencesOptions,
  RECORD_RULES,
  type RecordOptions,
} from "../prepare/records/options.ts";
import { READ_PLANNING_UNITS_RULES, type ReadPlanningUnitsOptions } from "../prepare/units/options.ts";
import { READ_CURVE_RULES, type ReadCurveOptions } from "../saved/options.ts";
import type { Choice } from "../selection/choice.ts";
import { asChoice, savedSettings } from "./boundary/choices.ts";
import { present, presentChoice, presentCurve, presentLandscape } from "./boundary/present.ts";
import defer * as creating from "../prepare/records/create_occurrences.ts";

/**
 * Reads a curve from a table of targets and areas (text, `.xlsx` or zipped), or from JSON that `saveCurve` wrote.
 *
 * ```ts
 * import { readCurve } from "../../mod.ts";
 *
 * console.log(await readCurve("data/synthetic/curve.csv"));
 * ```
 */
export async function readCurve(source: Source, options: ReadCurveOptions = {}): Promise<Curve> {
  checkOptions("readCurve", options, READ_CURVE_RULES);
  const { Finder } = await import("../formats/files/find.ts");
  const { curveFrom } = await import("../saved/read_curve.ts");
  const curve = await curveFrom(new Finder("readCurve").file(source), options);
  const lacksFullLevel = curve.landscape?.rules && !curve.full && curve.points.length > 0;
  if (!lacksFullLevel) return presentCurve(curve);
  const { withFullLevel } = await import("../network/sweep.ts");
  return presentCurve(await withFullLevel("readCurve", curve));
}

/**
 * Reads a curve that `saveCurve` wrote as JSON, and chooses from it with the `flatSlope` and `totalArea` that were
 * saved with it.
 *
 * ```ts
 * import { loadQueensland, readChoice, saveCurve, selectTarget } from "../../mod.ts";
 *
 * await saveCurve(await selectTarget(await loadQueensland(), { totalArea: 5000 }), "out/choice.json");
 * console.log((await readChoice("out/choice.json")).totalArea);
 * ```
 */
export async function readChoice(source: Source): Promise<Choice> {
  const curve = await readCurve(source);
  return presentChoice(await asChoice("readChoice", curve, savedSettings(curve)));
}

/**
 * Reads species records: a table of species, latitude and longitude, a download from GBIF, ALA, iNaturalist, eBird
 * or OBIS, a Darwin Core archive, or a layer of points.
 *
 * ```ts
 * import { readOccurrences } from "../../mod.ts";
 *
 * console.log(await readOccurrences("data/synthetic/records.csv", { maxUncertainty: 5000 }));
 * ```
 */
export async function readOccurrences(
  source: Source,
  options: ReadOccurrencesOptions = {},
): Promise<Occurrences> {
  checkOptions("readOccurrences", options, READ_OCCURRENCES_RULES);
  const { Finder } = await import("../formats/files/find.ts");
  const { occurrencesFrom } = await import("../prepare/records/read_occurrences.ts");
  const records = await withStopButton((signal) =>
    occurrencesFrom(new Finder("readOccurrences", signal), source, options)
  );
  return present(records, occurrencesReport);
}

/**
 * Reads a Marxan project from its folder, its parameter file, or a zip archive of its folder.
 *
 * ```ts
 * import { readMarxan } from "../../mod.ts";
 *
 * console.log(await readMarxan("data/synthetic/marxan"));
 * ```
 */
export async function readMarxan(source: Source, options: ReadMarxanOptions = {}): Promise<Landscape> {
  checkOptions("readMarxan", options, READ_MARXAN_RULES);
  const { marxanFrom } = await import("../prepare/marxan/read_marxan.ts");
  return presentLandscape(await marxanFrom(source, options));
}

/**
 * Makes records from rows that are already in a notebook. Their fields are read as the columns of a file are.
 *
 * ```ts
 * import { createOccurrences } from "../../mod.ts";
 *
 * console.log(createOccurrences([
 *   { species: "Alpha una Smith", latitude: -17.1, longitude: 145.2 },
 *   { species: "Beta duo", latitude: -17.4, longitude: 145.6 },
 * ], { origin: "synthetic" }));
 * ```
 */
export function createOccurrences(rows: Iterable<object>, options: RecordOptions = {}): Occurrences {
  checkOptions("createOccurrences", options, RECORD_RULES);
  return present(creating.occurrencesOf(rows, options), occurrencesReport);
}

/**
 * Reads a landscape from GeoTIFF files or ESRI ASCII grids. Each band is a feature, and each cell that has a cost is a
 * planning unit. `features` is a file, a folder, a zip archive, bytes, or a list of those.
 *
 * ```ts
 * import { readRasters } from "../../mod.ts";
 *
 * console.log(await readRasters("data/synthetic/maps/species", { cost: "data/synthetic/maps/cost.tif" }));
 * ```
 */
export async function readRasters(
  features: RasterSource,
  options: ReadRastersOptions = {},
): Promise<Landscape> {
  checkValue("readRasters", "features", features, RASTER_SOURCE);
  checkOptions("readRasters", options, READ_RASTERS_RULES);
  const landscape = await withStopButton(async (signal) => {
    const { landscapeFromRasters } = await import("../prepare/rasters/read_rasters.ts");
    return await landscapeFromRasters(features, options, signal);
  });
  return presentLandscape(landscape);
}

/**
 * Reads planning units from a shapefile, GeoJSON or a GeoPackage, zipped or not, or from a survey table with a row
 * for each site, for each species, or for each species at each site. The display says which it was, and lists the
 * columns that were taken and the rest.
 *
 * ```ts
 * import { readPlanningUnits } from "../../mod.ts";
 *
 * console.log(await readPlanningUnits("data/synthetic/maps/units.geojson", { cost: "cost" }));
 * ```
 */
export async function readPlanningUnits(
  source: LayerSource,
  options: ReadPlanningUnitsOptions = {},
): Promise<Landscape> {
  const { file, options: own } = splitSource(source);
  for (const given of [options, own]) {
    checkOptions<ReadPlanningUnitsOptions>("readPlanningUnits", given, READ_PLANNING_UNITS_RULES);
  }
  const { planningUnitsFrom } = await import("../prepare/units/read_units.ts");
  return presentLandscape(
    await withStopButton((signal) => planningUnitsFrom(file, { ...options, ...own }, signal)),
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
  source: Layers,
  options: ReadRangesOptions = {},
): Promise<Ranges> {
  checkValue("readRanges", "the first argument", source, LAYERS);
  checkOptions("readRanges", options, READ_RANGES_RULES);
  const { rangesFrom } = await import("../prepare/ranges/read_ranges.ts");
  return present(await withStopButton((signal) => rangesFrom(source, options, signal)), rangesReport);
}
