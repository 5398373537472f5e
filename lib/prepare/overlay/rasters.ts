/** What the calls that read several rasters share. */
import type { Note } from "../../common/notes.ts";
import { formatPercentage } from "../../common/rounding.ts";
import { listSome } from "../../common/words.ts";
import type { Raster } from "../../formats/raster/raster.ts";
import { type Crs, datumNotes } from "../../geo/crs/transform.ts";

/** Some rasters in a note. */
export function listRasters(rasters: readonly Raster[]): string {
  return listSome(rasters.map(({ label }) => label), 5);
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

/** Notes on bringing rasters to a system. Those that state none are taken to share it, and `assumed` says so of them. */
export function systemNotes(
  call: string,
  rasters: readonly Raster[],
  crs: Crs | null,
  assumed: (names: string) => Note,
): Note[] {
  const unplaced = rasters.filter(({ grid }) => !grid.crs);
  unplaced.forEach((raster) => refuseUnusableCrs(call, raster));
  const shifts = rasters.flatMap(({ grid }) => crs && grid.crs ? datumNotes(grid.crs, crs) : []);
  return unplaced.length > 0 ? [...shifts, assumed(listRasters(unplaced))] : shifts;
}

/** A smaller share of anything than this is not reported as lost. */
export const LEAST_LOSS = 1e-3;

/** "75% of fish", for each feature whose loss is worth telling. The greatest come first. */
export function describeLosses(losses: readonly (readonly [name: string, share: number])[]): string[] {
  return losses.filter(([, share]) => share >= LEAST_LOSS).sort((a, b) => b[1] - a[1])
    .map(([name, share]) => `${formatPercentage(share, 1)} of ${name}`);
}
