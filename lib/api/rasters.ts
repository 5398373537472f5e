/** Landscapes from rasters. */
import { checkOptions, checkValue } from "../common/options.ts";
import { withStopButton } from "../display/jupyter.ts";
import type { Landscape } from "../landscape/landscape.ts";
import {
  RASTER_SOURCE,
  type RasterSource,
  READ_RASTERS_RULES,
  type ReadRastersOptions,
} from "../prepare/rasters/options.ts";
import { presentLandscape } from "./boundary/present.ts";

export type { RasterSource, ReadRastersOptions };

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
  const landscape = await withStopButton(undefined, async (signal) => {
    const { landscapeFromRasters } = await import("../prepare/rasters/read_rasters.ts");
    return await landscapeFromRasters(features, options, signal);
  });
  return presentLandscape(landscape);
}
