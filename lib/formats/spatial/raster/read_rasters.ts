/** A landscape from rasters. */
import { basename, resolve } from "node:path";
import { info, listNotes, type Note, warning } from "../../../common/notes.ts";
import { countOf, listOf } from "../../../common/words.ts";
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
import {
  byRaster,
  distinctInputs,
  distinctNotes,
  doubtfulFeatureNotes,
  emptyFeatureNotes,
  listRasters,
  openLayers,
} from "./layers.ts";
import { readLocks } from "./locks.ts";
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

/** How the units and their amounts were made. */
function methodNotes(
  { cost, threshold, aggregate = 1, leaveOut = [] }: ReadRastersOptions,
  area: StudyArea,
  costed: boolean,
): Note[] {
  const notes: Note[] = [];
  if (!costed) notes.push(info("units", "The planning units are the cells where any feature has a value."));
  if (!area.grid.crs) {
    const counted = !costed && cost !== "count";
    const text = `The rasters have no coordinate system, so ${
      counted ? "every cell costs 1, whatever its area" : "their place on Earth is not known"
    }. Give it as the option crs, as in { crs: 4326 } for longitude and latitude.`;
    notes.push(
      counted
        ? warning("no coordinate system", text, "cells counted, not measured")
        : info("no coordinate system", text),
    );
  }
  if (threshold !== undefined) {
    const level = typeof threshold === "number" ? `${threshold} or more` : "at least its own threshold";
    const text = `A feature is present where its value is ${threshold === 0 ? "above 0" : level}.`;
    notes.push(info("threshold", text, "presences by threshold"));
  }
  if (aggregate > 1) {
    const features = threshold === undefined
      ? "Its amounts are their sums (for presences, give a threshold)."
      : "It holds a feature if any of them does.";
    const costs = costed || (area.grid.crs && cost !== "count") ? "Its cost is the sum of theirs. " : "";
    const text = `Each unit is a block of up to ${aggregate} × ${aggregate} cells. ${costs}${features}`;
    notes.push(info("aggregated", text, `blocks of ${aggregate} × ${aggregate} cells`));
  }
  if (leaveOut.length > 0) {
    notes.push(info("features left out", `Left out, as asked: ${listOf(leaveOut, "and", 10)}.`));
  }
  return notes;
}

function alignmentNotes(strays: readonly Raster[], first: Raster, presences: boolean): Note[] {
  if (strays.length === 0) return [];
  const rule = presences
    ? "The threshold applies to each new cell's mean."
    : "Each cell's value is shared among the cells that it overlaps, so totals are kept.";
  const text =
    `${countOf(strays.length, "file was", "files were")} brought to the grid of ${first.label} by area: ` +
    `${listRasters(strays)}. ${rule}`;
  return [info("aligned", text, "layers aligned by area")];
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
  const synthetic = rasters.some((raster) => raster.synthetic) || region?.origin === "synthetic";
  return {
    title,
    origin: options.origin ?? (synthetic ? "synthetic" : null),
    ...(blockCosts
      ? { unit: "cost", costs: units.blocks.map((block) => blockCosts[block]!) }
      : await ownCosts(area, units, measure)),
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
      ...methodNotes(options, area, cost !== null),
      ...alignmentNotes(strays, rasters[0]!, cutoffs !== null),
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
