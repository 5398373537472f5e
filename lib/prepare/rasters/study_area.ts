/** Which cells of a grid belong to planning units, and how they merge into blocks. */
import { checkLimit } from "../../common/limits.ts";
import type { Note } from "../../common/notes.ts";
import type { Pause } from "../../common/pace.ts";
import { placing } from "../../formats/layer/layer.ts";
import type { Raster } from "../../formats/raster/raster.ts";
import { runsWithCentreIn } from "../../geo/coverage.ts";
import { describeCrs } from "../../geo/crs/crs.ts";
import {
  boxOfGrid,
  cutIntoTiles,
  describeBox,
  describeGrid,
  frameOf,
  pointAt,
  type RasterGrid,
  ringOf,
  sameGrid,
  wholeOf,
  type Window,
  windowOfCell,
  windowRound,
} from "../../geo/grid.ts";
import { reprojectInto } from "../../geo/reproject.ts";
import { boxOf } from "../../geo/shapes.ts";
import type { Geometry } from "../../landscape/geometry.ts";
import { scanCosts } from "../costs/cost_raster.ts";
import type { Band } from "../features/bands.ts";
import { pointGeometry } from "../make_landscape.ts";
import { type Alignment, alignTo, inPlace, Pieces } from "../overlay/align.ts";
import type { Region } from "../region.ts";

/** What a cell is: no part of the study, a candidate, part of a unit, or a candidate that turned out to have no cost. */
const OUTSIDE = 0;
const CANDIDATE = 1;
const TAKEN = 2;
const GAP = 3;

/** Gaps belong to no block, so they are aligned in squares of at least this many cells a side. */
const GAP_SIDE = 16;

export const FEWER_UNITS = "Merge cells with the option aggregate, or cut the area with region.";

/** The planning units, from south-west to north-east. */
export interface Units {
  /** Each unit's block. */
  readonly blocks: readonly number[];
  /** The unit of each block that is one. */
  readonly unitOf: Int32Array;
  /** For each block, how many of its cells are part of a unit. */
  readonly cellCounts: Float64Array;
}

/** The cells of a study. At first all are candidates; costs or features then take some. */
export class StudyArea {
  #region: Geometry["region"];
  readonly open: Uint8Array;
  /** The grid of blocks, which starts at the same corner. Those on its far edges may be partly empty. */
  readonly blockGrid: RasterGrid;
  window: Window;

  constructor(
    readonly call: string,
    readonly grid: RasterGrid,
    readonly side: number,
    readonly pause: Pause,
  ) {
    const { columns, rows, affine, crs } = grid;
    this.open = new Uint8Array(columns * rows).fill(CANDIDATE);
    this.window = wholeOf(grid);
    this.blockGrid = {
      columns: Math.ceil(columns / side),
      rows: Math.ceil(rows / side),
      crs,
      affine: {
        ...affine,
        xPerColumn: side * affine.xPerColumn,
        yPerColumn: side * affine.yPerColumn,
        xPerRow: side * affine.xPerRow,
        yPerRow: side * affine.yPerRow,
      },
    };
  }

  get blockCount(): number {
    return this.blockGrid.columns * this.blockGrid.rows;
  }

  blockOf(cell: number): number {
    if (this.side === 1) return cell;
    const row = Math.floor(cell / this.grid.columns);
    const column = cell - row * this.grid.columns;
    return Math.floor(row / this.side) * this.blockGrid.columns + Math.floor(column / this.side);
  }

  /** Makes a candidate part of a unit. */
  take(cell: number): void {
    this.open[cell] = TAKEN;
  }

  takeAll({ top, bottom, left, right }: Window): void {
    const { columns } = this.grid;
    for (let row = top; row < bottom; row++) {
      this.open.fill(TAKEN, row * columns + left, row * columns + right);
    }
  }

  isAllTaken({ top, bottom, left, right }: Window): boolean {
    const { columns } = this.grid;
    for (let row = top; row < bottom; row++) {
      if (this.open.subarray(row * columns + left, row * columns + right).includes(CANDIDATE)) return false;
    }
    return true;
  }

  /** Whether a cell would have been part of a unit, if it had a cost. */
  isGap(cell: number): boolean {
    return this.open[cell] === GAP;
  }

  /** Puts the candidates that were not taken outside the study. */
  close(): void {
    for (let cell = 0; cell < this.open.length; cell++) {
      if (this.open[cell] !== TAKEN) this.open[cell] = OUTSIDE;
    }
    this.window = windowRound(this.open, this.grid.columns);
  }

  /** Keeps as candidates only the cells whose centre is in a region. */
  cutTo(region: Region): void {
    const { call, grid } = this;
    if (!grid.crs) {
      throw new RangeError(
        `${call}: the rasters have no coordinate system, so the region cannot be placed on them. ` +
          "Give theirs as the option crs, as in { crs: 4326 }.",
      );
    }
    const shape = region.shapes.flat();
    this.open.fill(OUTSIDE);
    const moved = placing(region, () => reprojectInto(shape, region.crs, grid.crs!, boxOfGrid(grid)));
    this.#region = moved;
    const inside = runsWithCentreIn(moved, grid);
    for (const [start, end] of inside) this.open.fill(CANDIDATE, start, end);
    this.window = windowRound(this.open, grid.columns);
    if (this.window.bottom > 0) return;
    throw new RangeError(
      `${call}: the region holds the centre of no cell. It covers ${describeBox(boxOf(shape))}, in ` +
        `${describeCrs(region.crs)}. The rasters have ${describeGrid(grid)}.`,
    );
  }

  /** Takes the candidates that have a cost, and no others. It gives the cost of each block. */
  async takeCosted(band: Band): Promise<{ costs: Float64Array; notes: Note[] }> {
    const { call, open } = this;
    const costs = new Float64Array(this.blockCount);
    const notes = await scanCosts(call, band, inPlace(this.grid, open, this.window), (cost, cell) => {
      costs[this.blockOf(cell)]! += cost;
      this.take(cell);
    });
    for (let cell = 0; cell < open.length; cell++) if (open[cell] === CANDIDATE) open[cell] = GAP;
    return { costs, notes };
  }

  /** How a raster's values reach the cells that are not outside. From another grid, they go straight to blocks. */
  async alignmentOf(raster: Raster): Promise<Alignment> {
    const { grid, open, window } = this;
    if (sameGrid(grid, raster.grid)) return inPlace(grid, open, window);
    const pieces = new Pieces(grid, raster.name);
    for (const block of cutIntoTiles(window, this.side)) {
      pieces.addWhere(block, (cell) => open[cell] === CANDIDATE || open[cell] === TAKEN);
    }
    for (const square of cutIntoTiles(window, Math.max(GAP_SIDE, this.side))) {
      pieces.addWhere(square, (cell) => this.isGap(cell));
    }
    return await alignTo(raster, pieces, this.pause);
  }

  /** How they reach each single cell of some windows. */
  alignmentByCell(raster: Raster, windows: readonly Window[]): Promise<Alignment> {
    const pieces = new Pieces(this.grid, raster.name);
    for (const window of windows) for (const cell of cutIntoTiles(window, 1)) pieces.add(cell);
    return alignTo(raster, pieces, this.pause);
  }

  /** The sum for each block of some measure of its cells that were taken. */
  async sumByBlock(measure: (column: number, row: number) => number): Promise<Float64Array> {
    const sums = new Float64Array(this.blockCount);
    const { top, bottom, left, right } = this.window;
    for (let row = top; row < bottom; row++) {
      for (let column = left; column < right; column++) {
        const cell = row * this.grid.columns + column;
        if (this.open[cell] === TAKEN) sums[this.blockOf(cell)]! += measure(column, row);
      }
      await this.pause();
    }
    return sums;
  }

  /** The blocks that hold a cell that was taken. `subject` opens the error for too many. */
  async units(subject: string): Promise<Units> {
    const { columns, rows } = this.blockGrid;
    const cellCounts = await this.sumByBlock(() => 1);
    const blocks: number[] = [];
    const unitOf = new Int32Array(this.blockCount);
    for (let row = rows - 1; row >= 0; row--) {
      for (let block = row * columns; block < (row + 1) * columns; block++) {
        if (cellCounts[block]! > 0) unitOf[block] = blocks.push(block) - 1;
      }
      checkLimit("units", blocks.length, subject, FEWER_UNITS);
    }
    return { blocks, unitOf, cellCounts };
  }

  /** Where units lie. The cells of a rotated grid are given as polygons. */
  geometryOf({ blocks }: Units): Geometry {
    const { columns, affine, crs } = this.blockGrid;
    const windowOf = (block: number): Window => windowOfCell(block, columns);
    const centres = blocks.map(windowOf).map(({ top, left }) => pointAt(affine, left + 0.5, top + 0.5));
    const frame = frameOf(this.blockGrid);
    return {
      ...pointGeometry(centres.map(([x]) => x), centres.map(([, y]) => y), crs),
      ...(this.#region && { region: this.#region }),
      ...(frame
        ? { grid: { ...frame, cells: blocks } }
        : { polygons: blocks.map((block) => [[ringOf(affine, windowOf(block))]]) }),
    };
  }
}
