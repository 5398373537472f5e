/** A landscape from rasters. */
import { basename, resolve } from "node:path";
import { listNotes } from "../../common/notes.ts";
import { pauseFor } from "../../common/pace.ts";
import { listOf } from "../../common/words.ts";
import { isBytes, type Source, toPath } from "../../formats/files/source.ts";
import { splitSource } from "../../formats/layer/options.ts";
import { Finder, stemOf } from "../../formats/raster/find_rasters.ts";
import { cellAreasOf } from "../../geo/cell_areas.ts";
import { datumNotes } from "../../geo/crs/crs.ts";
import { describeGrid } from "../../geo/grid.ts";
import type { Landscape, RecordedOptions } from "../../landscape/landscape.ts";
import { distinctInputs } from "../features/bands.ts";
import { openRegion } from "../region.ts";
import { AmountReader, cutoffsOf } from "./amounts.ts";
import { readLocks } from "./locks.ts";
import { aggregateNotes, distinctNotes, emptyFeatureNotes, thresholdNotes, unitNotes } from "./notes.ts";
import type { RasterSource, ReadRastersOptions } from "./options.ts";
import { openStack } from "./stack.ts";
import { StudyArea, type Units } from "./study_area.ts";

const CALL = "readRasters";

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
  const pause = pauseFor(signal);
  const measure = options.cost === "area" || options.cost === "count" ? options.cost : undefined;
  const stack = await openStack(
    new Finder(CALL, pause, signal),
    source,
    measure ? { ...options, cost: undefined } : options,
  );
  const { cost, layers, rasters, grid } = stack;
  const cutoffs = cutoffsOf(CALL, layers, stack.names, options.threshold);
  if (measure === "area" && !grid.crs) {
    throw new RangeError(
      `${CALL}: cost is "area", but the rasters have no coordinate system. Give the option crs.`,
    );
  }
  const title = options.title ?? titleOf(source);
  const subject = `${CALL}: ${title}`;

  const area = new StudyArea(CALL, grid, options.aggregate ?? 1, pause);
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
    const layer = cost?.name ?? "any feature";
    throw new RangeError(
      `${CALL}: there are no planning units, since no cell${where} has a value in ${layer}. ` +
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
  const { locks, notes: lockNotes } = await readLocks(area, units, stack.lockedIn, stack.lockedOut);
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
      ...stack.notes,
      ...region ? [...region.notes, ...datumNotes(region.crs, grid.crs!)] : [],
      ...unitNotes(options, cost !== null, grid.crs !== null),
      ...thresholdNotes(options),
      ...aggregateNotes(options, unit),
      ...reader.notes,
      ...lockNotes,
      ...emptyFeatureNotes(features, holdings),
    ])),
    inputs: distinctInputs([...rasters.flatMap(({ inputs }) => inputs), ...region?.inputs ?? []]),
    options: recordedOptions(options),
  };
}
