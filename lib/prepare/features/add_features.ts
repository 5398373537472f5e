/** More features for a landscape, from rasters and polygons. */
import { sum } from "../../common/compare.ts";
import { checkLimit } from "../../common/limits.ts";
import { distinctNotes, info, inherit } from "../../common/notes.ts";
import { distinctInputs, type RecordedOptions, recordedOptions } from "../../common/provenance.ts";
import { Finder } from "../../formats/files/find.ts";
import { isRasterLayer } from "../../formats/raster/find_rasters.ts";
import type { Geometry } from "../../landscape/geometry.ts";
import type { Holdings, Landscape } from "../../landscape/landscape.ts";
import {
  describeLayers,
  type LayerDescription,
  type Layers,
  recordedLayers,
  withDefaults,
} from "../layers.ts";
import { type LandscapeParts, makeLandscape } from "../make_landscape.ts";
import { listRasters } from "../overlay/rasters.ts";
import { layOverUnits, noOverlap, outlinedGeometry } from "../overlay/unit_overlay.ts";
import { withRulesDescribed } from "../targets/set_targets.ts";
import { BandTally, type Gathered, type LayerFeatures, markByArea } from "./band_tally.ts";
import { byRaster, openBands } from "./bands.ts";
import { scanMeasures } from "./measure.ts";
import { checkedNames, RENAME } from "./names.ts";
import type { AddFeaturesOptions } from "./options.ts";
import { polygonFeatures } from "./polygon_features.ts";

const CALL = "addFeatures";

/** The same units, with the features of some layers after those that they have. */
export async function withFeatures(
  landscape: Landscape,
  layers: Layers,
  options: AddFeaturesOptions,
  signal?: AbortSignal,
): Promise<Landscape> {
  const geometry = outlinedGeometry(CALL, landscape);
  const finder = new Finder(CALL, signal);
  const parts: LayerFeatures[] = [];
  // Rasters that follow one another are read together, so that those on one grid share the work of placing it.
  let rasters: LayerDescription[] = [];
  const readRasters = async (): Promise<void> => {
    if (rasters.length > 0) parts.push(await rasterFeatures(finder, rasters, geometry, options.leaveOut));
    rasters = [];
  };
  for (const layer of describeLayers(CALL, layers)) {
    if (await isRasterLayer(finder, layer)) rasters.push(withDefaults(layer, { amounts: options.amounts }));
    else {
      await readRasters();
      parts.push(await polygonFeatures(finder, layer, geometry));
    }
  }
  await readRasters();
  const record = (name: string, values: readonly string[]): RecordedOptions =>
    values.length === 0 ? {} : { [name]: [landscape.options[name] as string[] ?? [], values].flat() };
  const joined = joinFeatures(
    CALL,
    { ...landscape, notes: inherit(landscape) },
    parts,
    options.leaveOut,
  );
  return {
    ...joined,
    options: {
      ...landscape.options,
      ...recordedOptions({ amounts: options.amounts }),
      ...record("addFeatures", [recordedLayers(layers)].flat()),
      ...record("leaveOut", options.leaveOut ?? []),
    },
  };
}

/** A landscape with the features of layers after its own, less those in `leaveOut`. */
export function joinFeatures(
  call: string,
  landscape: LandscapeParts,
  parts: readonly LayerFeatures[],
  leaveOut: readonly string[] = [],
): Landscape {
  const inKm2 = new Set(landscape.featuresByArea);
  const own: Gathered = {
    names: landscape.features.map((name) => [name]),
    byArea: landscape.features.map((name) => inKm2.has(name)),
    holdings: landscape.holdings,
  };
  const features = checkedNames(call, [own, ...parts].flatMap(({ names }) => names), RENAME);
  const holdings = sideBySide(call, [own, ...parts]);
  const whole = {
    ...landscape,
    origin: landscape.origin ?? parts.find(({ origin }) => origin)?.origin ?? null,
    presence: undefined,
    features,
    ...markByArea(features, [own, ...parts].flatMap(({ byArea }) => byArea)),
    holdings,
    notes: [...landscape.notes, ...distinctNotes(parts.flatMap(({ notes }) => notes))],
    inputs: distinctInputs([landscape, ...parts].flatMap(({ inputs }) => inputs)),
  };
  return withRulesDescribed(
    makeLandscape(call, call, whole, { leaveOut, unread: parts.flatMap(({ unread }) => unread) }),
  );
}

/** The holdings of the same units in several sets of features, each numbered after the last. */
function sideBySide(call: string, all: readonly Gathered[]): Holdings {
  const parts = all.filter(({ names }) => names.length > 0);
  if (parts.length <= 1) return (parts[0] ?? all[0]!).holdings;
  checkLimit("amounts", sum(parts.map(({ holdings }) => holdings.amounts.length)), `${call}: the overlay`);
  const starts = [0];
  const features: number[] = [];
  const amounts: number[] = [];
  for (let unit = 0; unit + 1 < parts[0]!.holdings.starts.length; unit++) {
    let offset = 0;
    for (const { holdings, names } of parts) {
      for (let entry = holdings.starts[unit]!; entry < holdings.starts[unit + 1]!; entry++) {
        features.push(holdings.features[entry]! + offset);
        amounts.push(holdings.amounts[entry]!);
      }
      offset += names.length;
    }
    starts.push(features.length);
  }
  return { starts, features, amounts };
}

/** Sums, for each unit, what each cell holds times the share of the cell that is inside it. */
export async function rasterFeatures(
  finder: Finder,
  layers: readonly LayerDescription[],
  geometry: Geometry,
  leaveOut: readonly string[] = [],
): Promise<LayerFeatures> {
  const { bands, unread, notes } = await openBands(finder, layers, { leaveOut });
  const bandsOf = byRaster(bands);
  const rasters = [...bandsOf.keys()];
  const tally = new BandTally(finder.call, bands, geometry.x.length, "Use fewer units or features.");
  const meeting = await layOverUnits(finder, geometry, rasters, async (alike, grid, overlay) => {
    const measuresOf = alike.map((raster) => tally.measuresOf(bandsOf.get(raster)!, grid));
    for (const measures of measuresOf) {
      for (const measure of measures) await measure.findBreaks(overlay);
      await scanMeasures(
        measures,
        overlay,
        (measure) => (value, cell, unit, share) => measure.add(value, cell, share, unit),
      );
    }
    tally.compareCells(measuresOf.flat(), grid, overlay.window);
  });
  if (rasters.length > 0 && !meeting.overlaps) throw noOverlap(finder.call, geometry, rasters[0]!);
  const thresholded = rasters.filter((raster) =>
    bandsOf.get(raster)!.some(({ threshold }) => threshold !== undefined)
  );
  const text = `In ${listRasters(thresholded)}, a cell counts as 1 if it reaches the threshold, and ` +
    "otherwise as 0.";
  return {
    ...tally.gather(geometry.x.length),
    unread,
    inputs: rasters.flatMap(({ inputs }) => inputs),
    notes: [
      ...notes,
      ...meeting.notes,
      ...meeting.unitsOff,
      ...tally.notes,
      ...thresholded.length > 0 ? [info("threshold", text, "cells cut at a threshold")] : [],
    ],
    origin: rasters.some(({ synthetic }) => synthetic) ? "synthetic" : null,
  };
}
