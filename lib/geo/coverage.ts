/** Which cells of a grid a shape covers. Shape and grid are in one coordinate system. */
import { clipToBox } from "./clip.ts";
import { determinantOf, type RasterGrid } from "./grid.ts";
import { mergeRuns, type Run } from "./runs.ts";
import { type Box, boxOf, isRectangle, type MultiPolygon, type Polygon, type Ring } from "./shapes.ts";
import { sweepTrapezoids, type TrapezoidSide } from "./trapezoids.ts";

/** A length or an area below this share of a cell's is rounding error, as where an edge runs along a grid line. */
const ROUNDING = 1e-9;

/** The edges of two grids that differ by less than this share of a cell differ by the rounding of their headers. */
const SLIVER = 1e-6;

/** A value, or the multiple of a half that is within `tolerance` of it. */
function snapped(value: number, tolerance: number): number {
  const nearestHalf = Math.round(2 * value) / 2;
  return Math.abs(value - nearestHalf) < tolerance ? nearestHalf : value;
}

/** A shape as columns and rows, so that y runs south. In that form a rotated grid is like any other. */
function inCells(shape: MultiPolygon, { affine }: RasterGrid): MultiPolygon {
  const determinant = determinantOf(affine);
  const convert = (ring: Ring): Ring => {
    const converted: number[] = [];
    for (let at = 0; at < ring.length; at += 2) {
      const x = ring[at]! - affine.x;
      const y = ring[at + 1]! - affine.y;
      converted.push(
        snapped((x * affine.yPerRow - y * affine.xPerRow) / determinant, ROUNDING),
        snapped((y * affine.xPerColumn - x * affine.yPerColumn) / determinant, ROUNDING),
      );
    }
    return converted;
  };
  return shape.map((polygon) => polygon.map(convert));
}

/** The part of a shape that lies on a grid, as columns and rows. */
function onGrid(shape: MultiPolygon, grid: RasterGrid): MultiPolygon {
  return clipToBox(inCells(shape, grid), { west: 0, south: 0, east: grid.columns, north: grid.rows });
}

/** The box of that part. Its south is the first row, and its north the last. */
export function boxInCells(shape: MultiPolygon, grid: RasterGrid): Box {
  return boxOf(onGrid(shape, grid));
}

/** Receives the cells of one row from `start` up to `end`, which a shape covers by the same share. */
type ShareVisitor = (row: number, start: number, end: number, share: number) => void;

/** Visits once, in rising order, each cell that shares some area with a shape, with the share of the cell covered. */
export function coverRuns(shape: MultiPolygon, grid: RasterGrid, visit: ShareVisitor): void {
  const inside = onGrid(shape, grid);
  if (inside.length === 0) return;
  const box = boxOf(inside);
  if (isRectangle(inside)) return coverBox(box, visit);
  const firstColumn = Math.floor(box.west);
  const shares = new RowShares(firstColumn, Math.ceil(box.east));
  // A shape far smaller than a cell still counts.
  const least = ROUNDING * Math.min(1, (box.east - box.west) * (box.north - box.south));
  const rowEdges: number[] = [];
  for (let edge = Math.ceil(box.south); edge < box.north; edge++) rowEdges.push(edge);

  let row = -1;
  const finishRow = (): void =>
    shares.drain((start, end, share) => {
      if (share <= least || end <= 0 || start >= grid.columns) return;
      visit(row, Math.max(0, start), Math.min(grid.columns, end), share > 1 - ROUNDING ? 1 : share);
    });
  sweepTrapezoids([inside], (low, high, west, east) => {
    if (Math.floor(low) !== row) finishRow();
    row = Math.floor(low);
    shares.addEastOf(west, high - low);
    shares.addEastOf(east, low - high);
  }, rowEdges);
  finishRow();
}

/** The cell of another grid in the same system needs no sweep. */
function coverBox({ west, south, east, north }: Box, visit: ShareVisitor): void {
  const edges = (from: number, to: number): [number, number] =>
    to - from > 4 * SLIVER ? [snapped(from, SLIVER), snapped(to, SLIVER)] : [from, to];
  const [left, right] = edges(west, east);
  const [top, bottom] = edges(south, north);
  for (let row = Math.floor(top); row < bottom; row++) {
    const height = Math.min(bottom, row + 1) - Math.max(top, row);
    for (let start = Math.floor(left); start < right && height > 0;) {
      const end = start < left || start + 1 > right ? start + 1 : Math.floor(right);
      const width = Math.min(right, start + 1) - Math.max(left, start);
      if (width > 0) visit(row, start, end, height * width);
      start = end;
    }
  }
}

/** The covered share of each cell in one row. A trapezoid is all that is east of one side, less that of the other. */
class RowShares {
  /** The area in each cell that a side passes through. */
  readonly #partial: Float64Array;
  /** The area that is added to a cell and to every cell east of it. */
  readonly #onward: Float64Array;
  readonly #origin: number;
  #first = Infinity;
  #last = -Infinity;

  constructor(firstColumn: number, lastColumn: number) {
    // Rounding can put a side a hair outside the columns, so there is a spare cell at each end.
    this.#origin = firstColumn - 1;
    this.#partial = new Float64Array(lastColumn - this.#origin + 2);
    this.#onward = new Float64Array(this.#partial.length);
  }

  addEastOf({ foot, head }: TrapezoidSide, height: number): void {
    const from = Math.min(foot, head);
    const to = Math.max(foot, head);
    const first = Math.floor(from);
    const last = Math.floor(to);
    for (let column = first; column <= last; column++) {
      const start = Math.max(from, column) - column;
      const end = Math.min(to, column + 1) - column;
      const rise = first === last ? height : height * (end - start) / (to - from);
      this.#partial[column - this.#origin]! += rise * (1 - (start + end) / 2);
      this.#onward[column - this.#origin + 1]! += rise;
    }
    this.#first = Math.min(this.#first, first);
    this.#last = Math.max(this.#last, last);
  }

  /** Visits the cells that were reached, and empties the row. Those between two sides come as one run. */
  drain(visit: (start: number, end: number, share: number) => void): void {
    const partial = this.#partial;
    const onward = this.#onward;
    const last = this.#last - this.#origin;
    let carried = 0;
    for (let start = this.#first - this.#origin; start <= last;) {
      carried += onward[start]!;
      let end = start + 1;
      while (partial[start] === 0 && end <= last && partial[end] === 0 && onward[end] === 0) end++;
      visit(start + this.#origin, end + this.#origin, carried + partial[start]!);
      onward[start] = 0;
      partial[start] = 0;
      start = end;
    }
    if (last >= 0) onward[last + 1] = 0;
    this.#first = Infinity;
    this.#last = -Infinity;
  }
}

/**
 * The cells whose centre lies in a shape, as runs that rise and do not overlap. A centre on the outline is inside on
 * the west and south sides only, so that neighbouring shapes neither share a cell nor miss one.
 */
export function runsWithCentreIn(shape: MultiPolygon, grid: RasterGrid): Run[] {
  const runs = inCells(shape, grid).flatMap((polygon) => runsInPolygon(polygon, grid));
  return mergeRuns(runs);
}

/** Each edge marks the first cell east of it in each row that it crosses. In order, the marks open and close runs. */
function runsInPolygon(polygon: Polygon, { columns, rows }: RasterGrid): Run[] {
  const marks: number[] = [];
  for (const ring of polygon) {
    for (let at = 2; at < ring.length; at += 2) {
      const top = ring[at - 1]! < ring[at + 1]! ? at - 2 : at;
      const bottom = top === at ? at - 2 : at;
      const slope = (ring[bottom]! - ring[top]!) / (ring[bottom + 1]! - ring[top + 1]!);
      const endRow = Math.min(rows, Math.floor(ring[bottom + 1]! + 0.5));
      for (let row = Math.max(0, Math.floor(ring[top + 1]! + 0.5)); row < endRow; row++) {
        const x = ring[top]! + slope * (row + 0.5 - ring[top + 1]!);
        marks.push(row * columns + Math.max(0, Math.min(columns, Math.ceil(x - 0.5))));
      }
    }
  }
  marks.sort((a, b) => a - b);
  const runs: Run[] = [];
  for (let at = 0; at < marks.length; at += 2) {
    if (marks[at]! < marks[at + 1]!) runs.push([marks[at]!, marks[at + 1]!]);
  }
  return runs;
}
