/** Lays a raster over places: planning units, or the cells of another grid. */
import type { Pause } from "../../common/pace.ts";
import { repeatAcross } from "../../geo/antimeridian.ts";
import { coverCells } from "../../geo/coverage.ts";
import { boxOfGrid, determinantOf, type RasterGrid } from "../../geo/grid.ts";
import { type MultiPolygon, planeArea } from "../../geo/shapes.ts";
import { Links, type Spread } from "./links.ts";

/** A spread, with the size of each place. */
export interface Overlay extends Spread {
  /** The area of a place, counted in cells of the raster. */
  sizeOf(place: number): number;
}

/** Links each cell of a grid to the places that it overlaps. Their outlines are in the grid's own system. */
export async function overlay(
  grid: RasterGrid,
  outlines: Iterable<readonly [place: number, outline: MultiPolygon]>,
  placeCount: number,
  pause: Pause,
): Promise<Overlay> {
  const box = boxOfGrid(grid);
  const cellArea = Math.abs(determinantOf(grid.affine));
  const links = new Links(grid);
  const sizes = new Float64Array(placeCount);
  let count = 0;
  for (const [place, outline] of outlines) {
    const shape = grid.crs?.degrees ? repeatAcross(outline, box) : outline;
    coverCells(shape, grid, (cell, share) => links.add(cell, place, share));
    sizes[place]! += planeArea(outline) / cellArea;
    if (++count % 100 === 0) await pause();
  }
  return { window: links.window, spread: links.spread.bind(links), sizeOf: (place) => sizes[place]! };
}
