/** What the calls that read several rasters share. */
import { listOf } from "../../common/words.ts";
import type { Raster } from "../../formats/raster/raster.ts";

/** Some rasters in a note. */
export function listRasters(rasters: readonly Raster[]): string {
  return listOf(rasters.map(({ label }) => label), "and", 5);
}

/** Rasters in groups that have the very same grid, and so can share the work of placing it. */
export function byGrid(rasters: readonly Raster[]): Raster[][] {
  return [...Map.groupBy(rasters, ({ grid }) => JSON.stringify(grid)).values()];
}

/** Throws if a raster states a system that cannot be used. It must then not be taken to share another. */
export function refuseUnusableCrs(call: string, { name, crsFault }: Raster): void {
  if (crsFault === null) return;
  throw new RangeError(
    `${call}: the coordinate system of ${name} cannot be used, because ${crsFault}. Reproject it in a GIS.`,
  );
}
