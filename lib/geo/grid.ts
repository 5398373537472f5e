/** Where a raster's cells lie. Columns and rows count from 0, and a cell's number is row × columns + column. */
import { METRES_PER_DEGREE } from "./cells.ts";
import { type Crs, describeCrs, projectionOf, sameCrs } from "./crs/transform.ts";
import { type Box, boxOf, type GridFrame } from "./shapes.ts";

/** The outer corner of the first cell, and the step in x and y that one column or one row makes. */
export interface Affine {
  readonly x: number;
  readonly y: number;
  readonly xPerColumn: number;
  readonly yPerColumn: number;
  readonly xPerRow: number;
  readonly yPerRow: number;
}

/** A grid, which may be rotated. */
export interface RasterGrid {
  readonly columns: number;
  readonly rows: number;
  readonly affine: Affine;
  readonly crs: Crs | null;
}

/** The rows from `top` up to `bottom`, and the columns from `left` up to `right`. */
export interface Window {
  readonly top: number;
  readonly bottom: number;
  readonly left: number;
  readonly right: number;
}

/** Grids whose corners agree to this share of a cell are one grid, with its numbers rounded in a header. */
const SAME_CORNER = 0.01;

/** The placing of a grid with north at the top. */
export function northUp(west: number, north: number, cellWidth: number, cellHeight: number): Affine {
  return { x: west, y: north, xPerColumn: cellWidth, yPerColumn: 0, xPerRow: 0, yPerRow: -cellHeight };
}

/** The x and y of a place in a grid. Whole numbers are corners of cells. */
export function pointAt(affine: Affine, column: number, row: number): [number, number] {
  return [
    affine.x + column * affine.xPerColumn + row * affine.xPerRow,
    affine.y + column * affine.yPerColumn + row * affine.yPerRow,
  ];
}

/** The same grid, counted from another place in it. */
export function startingAt(affine: Affine, column: number, row: number): Affine {
  const [x, y] = pointAt(affine, column, row);
  return { ...affine, x, y };
}

/** The area of a cell in the grid's own units: below 0 if north is at the top. */
export function determinantOf({ xPerColumn, yPerColumn, xPerRow, yPerRow }: Affine): number {
  return xPerColumn * yPerRow - xPerRow * yPerColumn;
}

/** The rough side of a cell on the ground. */
export function metresPerCell({ affine }: RasterGrid, crs: Crs): number {
  const metresPerUnit = crs.degrees ? METRES_PER_DEGREE : projectionOf(crs.definition).to_meter ?? 1;
  return Math.sqrt(Math.abs(determinantOf(affine))) * metresPerUnit;
}

/** The grid as a frame; `null` if it is rotated or mirrored. */
export function frameOf({ columns, rows, affine }: RasterGrid): GridFrame | null {
  const { x, y, xPerColumn, yPerColumn, xPerRow, yPerRow } = affine;
  if (xPerRow !== 0 || yPerColumn !== 0 || xPerColumn < 0 || yPerRow > 0) return null;
  return { west: x, north: y, cellWidth: xPerColumn, cellHeight: -yPerRow, columns, rows };
}

/** A frame as a grid. */
export function gridOfFrame(frame: GridFrame, crs: Crs | null = null): RasterGrid {
  const { west, north, cellWidth, cellHeight, columns, rows } = frame;
  return { columns, rows, affine: northUp(west, north, cellWidth, cellHeight), crs };
}

/** Every cell of a grid. */
export function wholeOf({ columns, rows }: Pick<RasterGrid, "columns" | "rows">): Window {
  return { top: 0, bottom: rows, left: 0, right: columns };
}

/** The ring round a window, with each side in this many pieces. */
export function ringOf(affine: Affine, { top, bottom, left, right }: Window, pieces = 1): number[] {
  const ring = pointAt(affine, left, bottom) as number[];
  const across = (right - left) / pieces;
  const down = (bottom - top) / pieces;
  for (let step = 1; step <= pieces; step++) ring.push(...pointAt(affine, left + step * across, bottom));
  for (let step = 1; step <= pieces; step++) ring.push(...pointAt(affine, right, bottom - step * down));
  for (let step = 1; step <= pieces; step++) ring.push(...pointAt(affine, right - step * across, top));
  for (let step = 1; step < pieces; step++) ring.push(...pointAt(affine, left, top + step * down));
  ring.push(ring[0]!, ring[1]!);
  return ring;
}

/** The least box that holds a grid. */
export function boxOfGrid(grid: RasterGrid): Box {
  return boxOf([[ringOf(grid.affine, wholeOf(grid))]]);
}

/** Whether two grids have the same cells. A grid with no coordinate system is compared by its numbers alone. */
export function sameGrid(a: RasterGrid, b: RasterGrid): boolean {
  if (a.columns !== b.columns || a.rows !== b.rows) return false;
  const tolerance = SAME_CORNER * Math.sqrt(Math.abs(determinantOf(a.affine)));
  const corners = ringOf(b.affine, wholeOf(b));
  const agree = ringOf(a.affine, wholeOf(a)).every((value, at) => Math.abs(value - corners[at]!) < tolerance);
  return agree && (!a.crs || !b.crs || sameCrs(a.crs, b.crs));
}

/** A coordinate in a message, with enough digits to tell grids apart. */
export function formatCoordinate(value: number): string {
  return String(Number(value.toPrecision(10)));
}

/** A box in a message. */
export function describeBox({ west, south, east, north }: Box): string {
  const [left, right, low, high] = [west, east, south, north].map(formatCoordinate);
  return `x ${left} to ${right} and y ${low} to ${high}`;
}

/** A grid in a message. */
export function describeGrid(grid: RasterGrid): string {
  const { xPerColumn, yPerColumn, xPerRow, yPerRow } = grid.affine;
  const width = formatCoordinate(Math.hypot(xPerColumn, yPerColumn));
  const height = formatCoordinate(Math.hypot(xPerRow, yPerRow));
  const system = grid.crs ? `in ${describeCrs(grid.crs)}` : "with no coordinate system";
  return `${grid.columns} × ${grid.rows} ${frameOf(grid) ? "" : "rotated "}cells of ${width} × ${height}, ` +
    `over ${describeBox(boxOfGrid(grid))}, ${system}`;
}

/** The least window that holds every cell that is not 0. With no such cell, its bottom is 0. */
export function windowRound(cells: Uint8Array, columns: number): Window {
  const window = { top: Infinity, bottom: 0, left: Infinity, right: 0 };
  for (let row = 0; row * columns < cells.length; row++) {
    const line = cells.subarray(row * columns, (row + 1) * columns);
    const left = line.findIndex((value) => value !== 0);
    if (left < 0) continue;
    window.top = Math.min(window.top, row);
    window.bottom = row + 1;
    window.left = Math.min(window.left, left);
    window.right = Math.max(window.right, line.findLastIndex((value) => value !== 0) + 1);
  }
  return window;
}

/** The number of cells in a window. */
export function pixelsIn({ top, bottom, left, right }: Window): number {
  return Math.max(0, bottom - top) * Math.max(0, right - left);
}

/** The window of one cell. */
export function windowOfCell(cell: number, columns: number): Window {
  const top = Math.floor(cell / columns);
  const left = cell % columns;
  return { top, left, bottom: top + 1, right: left + 1 };
}

/** The parts of a window in each tile of a lattice that starts at the grid's corner, row by row. */
export function* cutIntoTiles(
  { top, bottom, left, right }: Window,
  width: number,
  height = width,
): Generator<Window> {
  for (let row = top - top % height; row < bottom; row += height) {
    for (let column = left - left % width; column < right; column += width) {
      yield {
        top: Math.max(top, row),
        bottom: Math.min(bottom, row + height),
        left: Math.max(left, column),
        right: Math.min(right, column + width),
      };
    }
  }
}
