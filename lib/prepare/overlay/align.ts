/** Brings a raster's cells to those of another grid, by the areas that they share. */
import { checkLimit } from "../../common/limits.ts";
import type { Pause } from "../../common/pace.ts";
import { repeatAcross } from "../../geo/antimeridian.ts";
import { outlinerOf } from "../../geo/cell_outlines.ts";
import { coverCells } from "../../geo/coverage.ts";
import { sameCrs } from "../../geo/crs/crs.ts";
import {
  boxOfGrid,
  cellFrameOf,
  determinantOf,
  frameOf,
  inCells,
  type RasterGrid,
  type Window,
} from "../../geo/grid.ts";
import { boxOf, signedArea } from "../../geo/shapes.ts";
import type { MultiPolygon } from "../../landscape/geometry.ts";
import { Links, type Spread } from "./links.ts";

/** The cells of a grid that values may go to. */
export interface Target {
  readonly grid: RasterGrid;
  /** For each cell, 0 if it takes no values. */
  readonly open: Uint8Array;
  /** It holds every open cell. */
  readonly window: Window;
}

/** A spread whose places are the cells of a target. */
export interface Alignment extends Spread {
  /** The area of a target's cell, counted in cells of the raster. */
  sizeOf(place: number): number;
}

/** An overlap below this share of a cell is the rounding of a header's numbers. */
const SLIVER = 1e-6;

/** For a raster that is on the target's grid already. */
export function inPlace({ grid, open, window }: Target): Alignment {
  return {
    window,
    sizeOf: () => 1,
    spread(row, column, values, receive) {
      const first = row * grid.columns + column;
      for (let at = 0; at < values.length; at++) {
        if (open[first + at] && !Number.isNaN(values[at])) receive(values[at]!, first + at, first + at, 1);
      }
    },
  };
}

/** As `coverCells`, for an outline that is a rectangle along the rows, at a fraction of the cost. */
function coverRectangles(
  shape: MultiPolygon,
  grid: RasterGrid,
  visit: (cell: number, share: number) => void,
): void {
  const snap = (edge: number): number => Math.abs(edge - Math.round(edge)) < SLIVER ? Math.round(edge) : edge;
  for (const polygon of shape) {
    const { west, south, east, north } = boxOf([polygon]);
    const left = Math.max(0, snap(west));
    const right = Math.min(grid.columns, snap(east));
    const top = Math.max(0, snap(-north));
    const bottom = Math.min(grid.rows, snap(-south));
    for (let row = Math.floor(top); row < bottom; row++) {
      const height = Math.min(bottom, row + 1) - Math.max(top, row);
      for (let column = Math.floor(left); column < right; column++) {
        visit(row * grid.columns + column, height * (Math.min(right, column + 1) - Math.max(left, column)));
      }
    }
  }
}

/** Links each cell of `from` to the open cells that it overlaps. `name` opens the error for too many cells. */
export async function alignTo(
  name: string,
  from: RasterGrid,
  target: Target,
  pause: Pause,
): Promise<Alignment> {
  const { grid, open, window } = target;
  const openCount = open.reduce((count, state) => count + Math.sign(state), 0);
  checkLimit(
    "alignedCells",
    openCount,
    `Aligning ${name}`,
    "Give a region, or a cost layer with larger cells.",
  );
  const outlineOf = outlinerOf(grid, from);
  const box = boxOfGrid(from);
  const cellArea = Math.abs(determinantOf(from.affine));
  const oneSystem = !from.crs || !grid.crs || sameCrs(from.crs, grid.crs);
  const rectangles = oneSystem && frameOf(from) !== null && frameOf(grid) !== null;
  const frame = cellFrameOf(from);
  const links = new Links(from);
  const sizes = new Float64Array(open.length);
  for (let top = window.top; top < window.bottom; top++) {
    for (let left = window.left; left < window.right; left++) {
      const place = top * grid.columns + left;
      if (!open[place]) continue;
      const link = (cell: number, share: number): void => links.add(cell, place, share);
      for (const ring of outlineOf({ top, left, bottom: top + 1, right: left + 1 })) {
        const shape = inCells(from.crs?.degrees ? repeatAcross([[ring]], box) : [[ring]], from);
        if (rectangles) coverRectangles(shape, from, link);
        else coverCells(shape, frame, link);
        sizes[place]! += Math.abs(signedArea(ring)) / cellArea;
      }
    }
    await pause();
  }
  return { window: links.window, spread: links.spread.bind(links), sizeOf: (place) => sizes[place]! };
}
