/** The amounts of rasters' features in planning units. */
import { info, type Note } from "../../common/notes.ts";
import type { InputFile, Origin } from "../../common/provenance.ts";
import type { Finder } from "../../formats/files/find.ts";
import type { Geometry } from "../../landscape/geometry.ts";
import type { LayerDescription } from "../layers.ts";
import { listRasters } from "../overlay/rasters.ts";
import { layOverUnits, noOverlap } from "../overlay/unit_overlay.ts";
import { BandTally, type Gathered } from "./band_tally.ts";
import { byRaster, openBands } from "./bands.ts";
import { scanMeasures } from "./measure.ts";

/** Features from layers, with a row of holdings for each unit. */
export interface LayerFeatures extends Gathered {
  /** The features that `leaveOut` names, and that were never read. */
  readonly unread: readonly string[];
  readonly inputs: readonly InputFile[];
  readonly notes: readonly Note[];
  readonly origin: Origin | null;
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
