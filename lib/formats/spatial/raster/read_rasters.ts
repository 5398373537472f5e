/** A landscape from rasters. */
import { basename, resolve } from "node:path";
import { listNotes } from "../../../common/notes.ts";
import { listOf } from "../../../common/words.ts";
import { crsFrom, datumNotes } from "../../../geo/crs.ts";
import { featuresKept } from "../../../landscape/features.ts";
import type { Crs } from "../../../landscape/geometry.ts";
import type { Landscape, RecordedOptions } from "../../../landscape/landscape.ts";
import { isBytes, type Source, toPath } from "../../table/source.ts";
import { splitSource } from "../vector/options.ts";
import { openRegion } from "../vector/region.ts";
import { AmountReader, cutoffsOf } from "./amounts.ts";
import { cellAreasOf } from "./cell_areas.ts";
import { commonGrid } from "./common_grid.ts";
import { Finder, stemOf } from "./files.ts";
import { describeGrid } from "./grid.ts";
import { byRaster, distinctInputs, openLayers } from "./layers.ts";
import { readLocks } from "./locks.ts";
import {
  aggregateNotes,
  alignNotes,
  distinctNotes,
  doubtfulFeatureNotes,
  emptyFeatureNotes,
  leftOutNotes,
  thresholdNotes,
  unitNotes,
} from "./notes.ts";
import { openRaster } from "./open_raster.ts";
import type { RasterSource, ReadRastersOptions } from "./options.ts";
import { pauseFor } from "./pace.ts";
import type { Raster } from "./raster.ts";
import { StudyArea, type Units } from "./study_area.ts";

const CALL = "readRasters";

/** Opens the raster that an option names, which must have one band. */
async function openSingle(
  finder: Finder,
  option: string,
  source: Source | undefined,
  crs: Crs | null,
): Promise<Raster | null> {
  if (source === undefined) return null;
  const { files } = await finder.find(source);
  if (files.length > 1) {
    const names = listOf(files.map(({ name }) => name), "or", 3);
    throw new RangeError(
      `${CALL}: ${option} must be one raster, but there are ${files.length}. Name one: ${names}.`,
    );
  }
  const raster = await openRaster(files[0]!, crs);
  if (raster.bands.length === 1) return raster;
  throw new RangeError(
    `${CALL}: ${option} must have one band, but ${raster.name} has ${raster.bands.length}.`,
  );
}

function nameOf(source: Source): string {
  return isBytes(source) ? "the given data" : basename(resolve(toPath(CALL, source)));
}

function titleOf(source: RasterSource): string {
  const sources: readonly Source[] = Array.isArray(source) ? source : [source];
  if (sources.some(isBytes)) return "Rasters";
  return listOf(sources.map((part) => stemOf(nameOf(part))), "and", 2);
}

/** The options, with files by their names alone. */
function recordedOptions(options: ReadRastersOptions): RecordedOptions {
  const { cost, lockedIn, lockedOut, region, threshold, leaveOut, ...plain } = options;
  const { file, options: ofRegion = {} } = region === undefined ? {} : splitSource(region);
  const files = Object.entries({ cost, lockedIn, lockedOut, region: file });
  const all = {
    ...Object.fromEntries(files.map(([option, source]) => [option, source && nameOf(source)])),
    regionOptions: Object.keys(ofRegion).length > 0 ? JSON.stringify(ofRegion) : undefined,
    threshold: typeof threshold === "object"
      ? Object.entries(threshold).map((entry) => entry.join(": "))
      : threshold,
    leaveOut: leaveOut && [...leaveOut],
    ...plain,
  };
  return Object.fromEntries(
    Object.entries(all).filter(([, value]) => value !== undefined),
  ) as RecordedOptions;
}

/** What units cost where there is no cost layer. */
async function ownCosts(
  area: StudyArea,
  { blocks }: Units,
  asked: "area" | "count" | undefined,
): Promise<Pick<Landscape, "unit" | "costs">> {
  const { grid } = area;
  if (asked === "count" || !grid.crs) return { unit: "cells", costs: blocks.map(() => 1) };
  const areas = await area.sumByBlock(cellAreasOf(grid, grid.crs));
  return { unit: "km²", costs: blocks.map((block) => areas[block]!) };
}

/** Reads rasters into a landscape. Every header is checked before any values are read. */
export async function landscapeFromRasters(
  source: RasterSource,
  options: ReadRastersOptions,
  signal?: AbortSignal,
): Promise<Landscape> {
  const finder = new Finder(CALL, pauseFor(signal), signal);
  const givenCrs = options.crs === undefined ? null : crsFrom(options.crs, `${CALL}, option crs`);
  const measure = options.cost === "area" || options.cost === "count" ? options.cost : undefined;
  const cost = await openSingle(finder, "cost", measure ? undefined : options.cost, givenCrs);
  const lockedIn = await openSingle(finder, "lockedIn", options.lockedIn, givenCrs);
  const lockedOut = await openSingle(finder, "lockedOut", options.lockedOut, givenCrs);
  const opened = await openLayers(finder, source, givenCrs, [cost, lockedIn, lockedOut].filter(isRaster));
  const names = opened.layers.map(({ name }) => name);
  const layers = featuresKept(CALL, names, options.leaveOut ?? []).map((feature) => opened.layers[feature]!);
  const cutoffs = cutoffsOf(CALL, layers, names, options.threshold);
  const rasters = [cost, ...byRaster(layers).keys(), lockedIn, lockedOut].filter(isRaster);
  const { grid, strays, notes: gridNotes } = commonGrid(CALL, rasters, options.align ?? false, givenCrs);
  if (measure === "area" && !grid.crs) {
    throw new RangeError(
      `${CALL}: cost is "area", but the rasters have no coordinate system. Give the option crs.`,
    );
  }
  const title = options.title ?? titleOf(source);
  const subject = `${CALL}: ${title}`;

  const area = new StudyArea(CALL, grid, options.aggregate ?? 1, finder.pause);
  const region = options.region === undefined ? null : openRegion(CALL, options.region);
  if (region) area.cutTo(region);
  const blockCosts = cost && await area.takeCosted(cost);
  // Costs settle the units, so too many of them are refused before the features are read.
  const costedUnits = cost && await area.units(subject);
  const reader = new AmountReader(area, layers, cutoffs, subject, !cost && !region);
  await reader.read();
  area.close();
  const units = costedUnits ?? await area.units(subject);
  if (units.blocks.length === 0) {
    const where = region ? " in the region" : "";
    throw new RangeError(
      `${CALL}: there are no planning units, since no cell${where} has a value in ${
        cost?.name ?? "any feature"
      }. ` +
        `The grid has ${describeGrid(grid)}.`,
    );
  }

  const features = layers.map(({ name }) => name);
  const holdings = reader.tally.toHoldings(
    units.blocks.length,
    (block) => units.unitOf[block]!,
    cutoffs !== null,
  );
  if (holdings.amounts.length === 0) {
    const advice = cutoffs
      ? "No value reaches the threshold: lower it"
      : "Check that the layers cover the same area";
    throw new RangeError(`${subject}: no unit holds any feature. ${advice}.`);
  }
  const { locks, notes: lockNotes } = await readLocks(area, units, lockedIn, lockedOut);
  const { unit, costs } = blockCosts
    ? { unit: "cost", costs: units.blocks.map((block) => blockCosts[block]!) }
    : await ownCosts(area, units, measure);
  const synthetic = rasters.some((raster) => raster.synthetic) || region?.origin === "synthetic";
  return {
    title,
    origin: options.origin ?? (synthetic ? "synthetic" : null),
    unit,
    costs,
    unitCount: units.blocks.length,
    featureCount: features.length,
    presence: holdings.amounts.every((amount) => amount === 1),
    ids: units.blocks.map((_, unit) => unit + 1),
    locks,
    features,
    holdings,
    geometry: area.geometryOf(units),
    notes: listNotes(distinctNotes([
      ...opened.notes,
      ...rasters.flatMap(({ notes }) => notes),
      ...doubtfulFeatureNotes(layers, opened.found),
      ...gridNotes,
      ...region ? [...region.notes, ...datumNotes(region.crs, grid.crs!)] : [],
      ...unitNotes(options, cost !== null, grid.crs !== null),
      ...alignNotes(options, strays, rasters[0]!),
      ...thresholdNotes(options),
      ...aggregateNotes(options, unit),
      ...leftOutNotes(options.leaveOut),
      ...reader.notes,
      ...lockNotes,
      ...emptyFeatureNotes(features, holdings),
    ])),
    inputs: distinctInputs([...rasters.flatMap(({ inputs }) => inputs), ...region?.inputs ?? []]),
    options: recordedOptions(options),
  };
}

function isRaster(raster: Raster | null): raster is Raster {
  return raster !== null;
}
