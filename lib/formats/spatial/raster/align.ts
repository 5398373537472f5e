/** Brings a raster's cells to those of another grid, by the areas that they share. */
import { sum } from "../../../common/compare.ts";
import { checkLimit } from "../../../common/limits.ts";
import { longitudeNear, repeatAcross } from "../../../geo/antimeridian.ts";
import { coverCells } from "../../../geo/coverage.ts";
import { sameCrs, transformer } from "../../../geo/crs.ts";
import { boxOf, signedArea } from "../../../geo/shapes.ts";
import type { MultiPolygon, Ring } from "../../../landscape/geometry.ts";
import {
  boxOfGrid,
  cellFrameOf,
  determinantOf,
  frameOf,
  inCells,
  metresPerCell,
  placeInCells,
  pointAt,
  type RasterGrid,
  ringOf,
  type Window,
} from "./grid.ts";
import { Links, type Spread } from "./links.ts";
import type { Pause } from "./pace.ts";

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

/** A target's cell, and its area, measured in the cells of a raster. */
interface Outline {
  readonly shape: MultiPolygon;
  readonly size: number;
}

const NOWHERE: Outline = { shape: [], size: 0 };

/** A straight piece of this length strays from its true image by less than a thousandth of that length. */
const PIECE_METRES = 25e3;

/** A cell lies across the edge of a map, or near a pole, if its centre lands this share of its size off centre. */
const TORN = 0.01;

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

/** Gives the outline of each cell of `to`, in the cells of `from`. It is empty for a cell that has no place there. */
function outliner(from: RasterGrid, to: RasterGrid): (cell: Window) => Outline {
  const box = boxOfGrid(from);
  const placed = (ring: Ring): Outline => ({
    shape: inCells(from.crs?.degrees ? repeatAcross([[ring]], box) : [[ring]], from),
    size: Math.abs(signedArea(ring) / determinantOf(from.affine)),
  });
  if (!from.crs || !to.crs || sameCrs(from.crs, to.crs)) return (cell) => placed(ringOf(to.affine, cell));
  const { degrees } = from.crs;
  const move = transformer(to.crs, from.crs);
  const pieces = Math.ceil(metresPerCell(to, to.crs) / PIECE_METRES);
  return (cell) => {
    const [centreX, centreY] = move(...pointAt(to.affine, cell.left + 0.5, cell.top + 0.5));
    if (Number.isNaN(centreX)) return NOWHERE;
    const ring = ringOf(to.affine, cell, pieces);
    for (let at = 0; at < ring.length; at += 2) {
      const [x, y] = move(ring[at]!, ring[at + 1]!);
      ring[at] = degrees ? longitudeNear(x, centreX) : x;
      ring[at + 1] = y;
    }
    const { west, south, east, north } = boxOf([[ring]]);
    if (Number.isNaN(west)) return NOWHERE;
    const centred = Math.abs((west + east) / 2 - centreX) < TORN * (east - west) &&
      Math.abs((south + north) / 2 - centreY) < TORN * (north - south);
    if (centred) return placed(ring);
    const shape = placeInCells([[ringOf(to.affine, cell)]], to.crs, from);
    return { shape, size: sum(shape.map(([outer]) => Math.abs(signedArea(outer!)))) };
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
  const outlineOf = outliner(from, grid);
  const oneSystem = !from.crs || !grid.crs || sameCrs(from.crs, grid.crs);
  const rectangles = oneSystem && frameOf(from) !== null && frameOf(grid) !== null;
  const frame = cellFrameOf(from);
  const links = new Links(from);
  const sizes = new Float64Array(open.length);
  for (let top = window.top; top < window.bottom; top++) {
    for (let left = window.left; left < window.right; left++) {
      const place = top * grid.columns + left;
      if (!open[place]) continue;
      const { shape, size } = outlineOf({ top, left, bottom: top + 1, right: left + 1 });
      const link = (cell: number, share: number): void => links.add(cell, place, share);
      if (rectangles) coverRectangles(shape, from, link);
      else coverCells(shape, frame, link);
      sizes[place] = size;
    }
    await pause();
  }
  return { window: links.window, spread: links.spread.bind(links), sizeOf: (place) => sizes[place]! };
}
