/** A landscape from rasters. */
import { distinctNotes } from "../../common/notes.ts";
import { isRecord } from "../../common/options.ts";
import { distinctInputs, type RecordedOptions, recordedOptions } from "../../common/provenance.ts";
import { listSome } from "../../common/words.ts";
import { stemOf } from "../../formats/files/file.ts";
import { Finder } from "../../formats/files/find.ts";
import { isBytes } from "../../formats/files/source.ts";
import { type LayerSource, recordedSource, splitSource } from "../../formats/layer/options.ts";
import { cellAreasOf } from "../../geo/cell_areas.ts";
import { describeGrid } from "../../geo/grid.ts";
import type { Landscape } from "../../landscape/landscape.ts";
import { markByArea } from "../features/band_tally.ts";
import { checkedNames, RENAME } from "../features/names.ts";
import { describeLayers, type Layers, recordedLayers } from "../layers.ts";
import { makeLandscape } from "../make_landscape.ts";
import { openRegion } from "../region.ts";
import { AmountReader } from "./amounts.ts";
import { readLocks } from "./locks.ts";
import { aggregateNotes, regionNotes, thresholdNotes, unitNotes } from "./notes.ts";
import type { RasterSource, ReadRastersOptions } from "./options.ts";
import { openStack, withinLimit } from "./stack.ts";
import { StudyArea, type Units } from "./study_area.ts";

const CALL = "readRasters";

function titleOf(source: RasterSource): string {
  const sources = describeLayers(CALL, source).map(({ file }) => file);
  if (sources.some(isBytes)) return "Rasters";
  return listSome(sources.map((part) => stemOf(recordedSource(part))), 2);
}

/** The options, with files by their names alone. */
function optionsOf(source: Layers, options: ReadRastersOptions): RecordedOptions {
  const { cost, lockedIn, lockedOut, region, threshold, ...plain } = options;
  const { file = region, options: ofRegion = {} } = isRecord(region)
    ? splitSource(region as LayerSource)
    : {};
  const files = Object.entries({ cost, lockedIn, lockedOut, region: file });
  return recordedOptions({
    layers: [source].flat().some(isRecord) ? recordedLayers(source) : undefined,
    ...Object.fromEntries(files.map(([option, layers]) => [option, layers && recordedLayers(layers)])),
    regionOptions: Object.keys(ofRegion).length > 0 ? ofRegion : undefined,
    threshold: isRecord(threshold) ? Object.entries(threshold).map((entry) => entry.join(": ")) : threshold,
    ...plain,
  });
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
  const finder = new Finder(CALL, signal);
  const measure = options.cost === "area" || options.cost === "count" ? options.cost : undefined;
  const { aggregate = 1 } = options;
  const opened = await openStack(finder, source, measure ? { ...options, cost: undefined } : options);
  const region = options.region === undefined ? null : openRegion(CALL, options.region);
  const stack = withinLimit(opened, region, aggregate);
  const { cost, bands, rasters, grid } = stack;
  if (measure === "area" && !grid.crs) {
    throw new RangeError(
      `${CALL}: cost is "area", but the rasters have no coordinate system. Give the option crs.`,
    );
  }
  const title = options.title ?? titleOf(source);
  const subject = `${CALL}: ${title}`;

  const area = new StudyArea(CALL, grid, aggregate, finder.disk.pause);
  if (region) area.cutTo(region);
  const costed = cost && await area.takeCosted(cost);
  // Costs settle the units, so too many of them are refused before the features are read.
  const costedUnits = cost && await area.units(subject);
  const reader = new AmountReader(area, bands, !region);
  await reader.read();
  area.close();
  const units = costedUnits ?? await area.units(subject);
  if (units.blocks.length === 0) {
    const where = region ? " in the region" : "";
    const layer = cost?.raster.name ?? "any feature";
    throw new RangeError(
      `${CALL}: there are no planning units, since no cell${where} has a value in ${layer}. ` +
        `The grid has ${describeGrid(grid)}.`,
    );
  }

  const { names, byArea, holdings } = reader.tally.gather(
    units.blocks.length,
    (block) => units.unitOf[block]!,
  );
  const features = checkedNames(subject, names, RENAME);
  if (holdings.amounts.length === 0) {
    const advice = bands.some(({ threshold }) => threshold !== undefined)
      ? "No value reaches the threshold: lower it"
      : "Check that the layers cover the same area";
    throw new RangeError(`${subject}: no unit holds any feature. ${advice}.`);
  }
  const { locks, notes: lockNotes } = await readLocks(area, units, stack);
  const { unit, costs } = costed
    ? { unit: "cost", costs: units.blocks.map((block) => costed.costs[block]!) }
    : await ownCosts(area, units, measure);
  const synthetic = rasters.some((raster) => raster.synthetic) || region?.origin === "synthetic";
  return makeLandscape(CALL, subject, {
    title,
    origin: options.origin ?? (synthetic ? "synthetic" : null),
    unit,
    costs,
    locks,
    features,
    ...markByArea(features, byArea),
    holdings,
    geometry: area.geometryOf(units),
    notes: distinctNotes([
      ...stack.notes,
      ...region ? regionNotes(region, grid.crs!, [opened.cost ?? [], opened.bands].flat()) : [],
      ...unitNotes(options, cost !== null, grid.crs !== null),
      ...thresholdNotes(bands),
      ...aggregateNotes(bands, aggregate, unit),
      ...costed?.notes ?? [],
      ...reader.notes,
      ...lockNotes,
    ]),
    inputs: distinctInputs([...rasters.flatMap(({ inputs }) => inputs), ...region?.inputs ?? []]),
    options: optionsOf(source, options),
  }, { leaveOut: options.leaveOut, unread: stack.unread });
}
