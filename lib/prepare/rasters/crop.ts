/** Cuts a grid that is too large to hold down to the part that a region needs. */
import { checkLimit, LIMITS } from "../../common/limits.ts";
import { formatFixed } from "../../common/words.ts";
import type { Raster, Scan } from "../../formats/raster/raster.ts";
import { boxInCells } from "../../geo/coverage.ts";
import {
  boxOfGrid,
  pixelsIn,
  type RasterGrid,
  sameGrid,
  startingAt,
  wholeOf,
  type Window,
} from "../../geo/grid.ts";
import { reprojectInto } from "../../geo/reproject.ts";
import type { Band } from "../features/bands.ts";
import type { Region } from "../region.ts";
import type { Stack } from "./stack.ts";

/** The same raster, with only the cells of a window. */
function cropped(raster: Raster, window: Window, grid: RasterGrid): Raster {
  const { top, left } = window;
  const scan: Scan = (bands, part, visit) => {
    const inFile = {
      top: top + part.top,
      bottom: top + part.bottom,
      left: left + part.left,
      right: left + part.right,
    };
    return raster.scan(
      bands,
      inFile,
      (band, row, column, values) => visit(band, row - top, column - left, values),
    );
  };
  return { ...raster, grid: { ...grid, crs: raster.grid.crs }, scan };
}

/** The whole blocks round a region, or all the grid if the region misses it. */
function windowFor(region: Region, grid: RasterGrid, side: number): Window {
  const box = boxInCells(reprojectInto(region.shapes.flat(), region.crs, grid.crs!, boxOfGrid(grid)), grid);
  if (box.west > box.east) return { top: 0, bottom: 1, left: 0, right: 1 };
  const down = (edge: number): number => side * Math.floor(edge / side);
  const up = (edge: number, limit: number): number => Math.min(limit, down(edge) + side);
  return {
    top: down(box.south),
    bottom: up(box.north, grid.rows),
    left: down(box.west),
    right: up(box.east, grid.columns),
  };
}

/**
 * The stack on a grid that is within the limit on pixels. One that is so already keeps its own, so that saved
 * networks lie on the grid of the file.
 */
export function withinLimit(stack: Stack, region: Region | null, side: number): Stack {
  const whole = stack.grid;
  if (pixelsIn(wholeOf(whole)) <= LIMITS.pixels) return stack;
  const window = region && whole.crs ? windowFor(region, whole, side) : wholeOf(whole);
  const columns = window.right - window.left;
  const rows = window.bottom - window.top;
  const size = `${formatFixed(columns, 0)} × ${formatFixed(rows, 0)} cells`;
  const { name } = stack.rasters[0]!;
  checkLimit(
    "pixels",
    columns * rows,
    region ? `The part of ${name} round the region, with ${size},` : `${name}, with ${size},`,
    `Give a ${region ? "smaller " : ""}region, or lay it over planning units with addFeatures.`,
  );
  const grid = { ...whole, columns, rows, affine: startingAt(whole.affine, window.left, window.top) };
  const onGrid = (raster: Raster): Raster =>
    sameGrid(whole, raster.grid) ? cropped(raster, window, grid) : raster;
  const cuts = new Map(stack.rasters.map((raster) => [raster, onGrid(raster)]));
  const cut = (band: Band): Band => ({ ...band, raster: cuts.get(band.raster)! });
  return {
    ...stack,
    grid,
    rasters: [...cuts.values()],
    bands: stack.bands.map(cut),
    cost: stack.cost && cut(stack.cost),
    lockedIn: stack.lockedIn.map(cut),
    lockedOut: stack.lockedOut.map(cut),
  };
}
