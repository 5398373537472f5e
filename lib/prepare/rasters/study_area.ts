/** Which cells of a grid belong to planning units, and how they merge into blocks. */
import { checkLimit } from "../../common/limits.ts";
import type { Pause } from "../../common/pace.ts";
import { isUsable, unusable } from "../../formats/raster/checks.ts";
import type { Raster } from "../../formats/raster/raster.ts";
import { runsWithCentreIn } from "../../geo/coverage.ts";
import { describeCrs } from "../../geo/crs/crs.ts";
import {
  boxOfGrid,
  describeBox,
  describeGrid,
  frameOf,
  pointAt,
  type RasterGrid,
  ringOf,
  sameGrid,
  wholeOf,
  type Window,
  windowRound,
} from "../../geo/grid.ts";
import { reprojectInto } from "../../geo/reproject.ts";
import { boxOf } from "../../geo/shapes.ts";
import type { Geometry } from "../../landscape/geometry.ts";
import { alignTo, inPlace, type Target } from "../overlay/align.ts";
import type { Overlay } from "../overlay/overlay.ts";
import type { Region } from "../region.ts";

/** What a cell is: no part of the study, a candidate, or part of a unit. */
const OUTSIDE = 0;
const CANDIDATE = 1;
const TAKEN = 2;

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
export class StudyArea implements Target {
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
    const inside = runsWithCentreIn(reprojectInto(shape, region.crs, grid.crs, boxOfGrid(grid)), grid);
    for (const [start, end] of inside) this.open.fill(CANDIDATE, start, end);
    this.window = windowRound(this.open, grid.columns);
    if (this.window.bottom > 0) return;
    throw new RangeError(
      `${call}: the region holds the centre of no cell. It covers ${describeBox(boxOf(shape))}, in ` +
        `${describeCrs(region.crs)}. The rasters have ${describeGrid(grid)}.`,
    );
  }

  /** Takes the candidates that have a cost, and no others. It gives the cost of each block. */
  async takeCosted(raster: Raster): Promise<Float64Array> {
    const costs = new Float64Array(this.blockCount);
    const { window, spread } = inPlace(this);
    await raster.scan([0], window, (_band, row, column, values) => {
      spread(row, column, values, (cost, cell) => {
        if (!isUsable(cost)) throw unusable(raster, 0, cell, cost, "a cost");
        costs[this.blockOf(cell)]! += cost;
        this.take(cell);
      });
    });
    this.close();
    return costs;
  }

  /** How a raster's values reach the cells that are not outside. */
  async alignmentOf({ name, grid }: Raster): Promise<Overlay> {
    return sameGrid(this.grid, grid) ? inPlace(this) : await alignTo(name, grid, this, this.pause);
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
    const windowOf = (block: number): Window => {
      const top = Math.floor(block / columns);
      const left = block % columns;
      return { top, left, bottom: top + 1, right: left + 1 };
    };
    const centres = blocks.map(windowOf).map(({ top, left }) => pointAt(affine, left + 0.5, top + 0.5));
    const frame = frameOf(this.blockGrid);
    return {
      x: centres.map(([x]) => x),
      y: centres.map(([, y]) => y),
      degrees: crs?.degrees ?? false,
      resolution: null,
      ...(crs && { crs }),
      ...(frame
        ? { grid: { ...frame, cells: blocks } }
        : { polygons: blocks.map((block) => [[ringOf(affine, windowOf(block))]]) }),
    };
  }
}
