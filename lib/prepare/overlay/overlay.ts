/** Lays a raster over places: planning units, or pieces of another grid. */
import { checkLimit, LIMITS } from "../../common/limits.ts";
import type { Pause } from "../../common/pace.ts";
import type { Raster } from "../../formats/raster/raster.ts";
import { repeatAcross } from "../../geo/antimeridian.ts";
import { clipToBox } from "../../geo/clip.ts";
import { coverRuns } from "../../geo/coverage.ts";
import { boxOfGrid, determinantOf, pixelsIn, type RasterGrid } from "../../geo/grid.ts";
import { type MultiPolygon, planeArea } from "../../geo/shapes.ts";
import { Links, type Receiver, type Spread } from "./links.ts";

/** A spread, with what is known of each place. */
export interface Overlay extends Spread {
  readonly placeCount: number;
  /** The area of a place, counted in cells of the raster. */
  sizeOf(place: number): number;
  /** The share of a place that lies on the raster. */
  shareOn(place: number): number;
}

/** The pause is awaited after this many places, since a promise costs more than a small outline. */
const PLACES_BETWEEN_PAUSES = 100;

/**
 * Links each cell of a raster's grid to the places that it overlaps. `outlineOf` gives a place in the grid's own
 * system. `name` opens the error for too large a window.
 */
export async function overlay(
  name: string,
  grid: RasterGrid,
  placeCount: number,
  outlineOf: (place: number) => MultiPolygon,
  pause: Pause,
): Promise<Overlay> {
  const box = boxOfGrid(grid);
  const cellArea = Math.abs(determinantOf(grid.affine));
  const links = new Links(grid);
  const sizes = new Float64Array(placeCount);
  const covered = new Float64Array(placeCount);
  const checkWindow = (pixels: number): void =>
    checkLimit(
      "overlaidPixels",
      pixels,
      `The part of ${name} that the units span`,
      "Make its cells larger in a GIS.",
    );
  for (let place = 0; place < placeCount; place++) {
    const outline = outlineOf(place);
    sizes[place] = planeArea(outline) / cellArea;
    const shape = grid.crs?.degrees ? repeatAcross(outline, box) : outline;
    // One place may be too large by itself, and must not be linked before that is seen.
    if (sizes[place]! > LIMITS.overlaidPixels) checkWindow(planeArea(clipToBox(shape, box)) / cellArea);
    coverRuns(shape, grid, (row, start, end, share) => {
      links.add(row, start, end, place, share);
      covered[place]! += (end - start) * share;
    });
    checkWindow(pixelsIn(links.window));
    if (place % PLACES_BETWEEN_PAUSES === 0) await pause();
  }
  return {
    placeCount,
    window: links.window,
    spread: links.spread.bind(links),
    sizeOf: (place) => sizes[place]!,
    shareOn: (place) => Math.min(1, covered[place]! / sizes[place]!) || 0,
  };
}

/** Scans some bands of a raster, and hands the values of each to its receiver. */
export async function scanOver(
  raster: Raster,
  { window, spread }: Spread,
  receivers: ReadonlyMap<number, Receiver>,
): Promise<void> {
  if (window.bottom === 0 || receivers.size === 0) return;
  await raster.scan([...receivers.keys()], window, (band, row, column, values) => {
    spread(row, column, values, receivers.get(band)!);
  });
}
