/** The one grid on which a landscape's rasters are read. */
import { info, type Note, warning } from "../../common/notes.ts";
import type { Raster } from "../../formats/raster/raster.ts";
import { datumNotes, describeCrs, sameCrs } from "../../geo/crs/crs.ts";
import type { Crs } from "../../geo/crs/transform.ts";
import { describeGrid, type RasterGrid, sameGrid } from "../../geo/grid.ts";
import { listRasters, refuseUnusableCrs } from "../overlay/rasters.ts";

function checkCanAlign(call: string, first: Raster, grid: RasterGrid, other: Raster, align: boolean): void {
  const both = `${first.name} has ${describeGrid(grid)}. ${other.name} has ${describeGrid(other.grid)}.`;
  if (!align) {
    throw new RangeError(
      `${call}: the layers are on different grids. ${both} ` +
        `Give { align: true } to bring them all to the grid of ${first.label}, by area.`,
    );
  }
  [first, other].forEach((raster) => refuseUnusableCrs(call, raster));
  if ((grid.crs === null) !== (other.grid.crs === null)) {
    throw new RangeError(
      `${call}: a layer with no coordinate system cannot be aligned with one that has one. ${both} ` +
        "Give the missing one as the option crs, as in { crs: 4326 }.",
    );
  }
}

function systemNotes(call: string, rasters: readonly Raster[], grid: RasterGrid, given: Crs | null): Note[] {
  const notes = rasters.flatMap((raster) =>
    raster.grid.crs && grid.crs ? datumNotes(raster.grid.crs, grid.crs) : []
  );
  const lacking = rasters.filter((raster) => !raster.grid.crs);
  if (grid.crs && lacking.length > 0) {
    lacking.forEach((raster) => refuseUnusableCrs(call, raster));
    const text = `No coordinate system is known for ${listRasters(lacking)}. ` +
      `That of the other layers on the same grid, ${describeCrs(grid.crs)}, was assumed.`;
    notes.push(info("coordinate system assumed", text));
  }
  if (!given) return notes;
  const helped = rasters.filter(({ crsGiven }) => crsGiven);
  if (helped.length > 0) {
    return [
      ...notes,
      info("coordinate system given", `${listRasters(helped)}: in ${describeCrs(given)}, as given.`),
    ];
  }
  if (rasters.every((raster) => sameCrs(raster.grid.crs!, given))) return notes;
  const text = "The option crs was not used, since every raster states its own coordinate system.";
  return [...notes, warning("option not used", text)];
}

/** The grid of the first raster, and the rasters that are on another. Without `align`, any such is an error. */
export function commonGrid(
  call: string,
  rasters: readonly Raster[],
  align: boolean,
  givenCrs: Crs | null,
): { grid: RasterGrid; strays: Raster[]; notes: Note[] } {
  const first = rasters[0]!;
  const placed = rasters.find((raster) => raster.grid.crs && sameGrid(first.grid, raster.grid));
  const grid = { ...first.grid, crs: placed?.grid.crs ?? null };
  const strays = rasters.filter((raster) => !sameGrid(grid, raster.grid));
  for (const stray of strays) checkCanAlign(call, first, grid, stray, align);
  return { grid, strays, notes: systemNotes(call, rasters, grid, givenCrs) };
}
