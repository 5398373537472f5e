/** Which share of each cell of a raster goes to which place: a polygon, or some cells of another grid. */
import type { RasterGrid, Window } from "../../geo/grid.ts";

/** Receives a value that is not missing, with its cell, a place that it goes to, and the share that goes there. */
export type Receiver = (value: number, cell: number, place: number, share: number) => void;

/** Hands the values of a raster to places. */
export interface Spread {
  /** It holds every cell that goes somewhere. With no such cell, its bottom is 0. */
  readonly window: Window;
  /** Hands on the values along part of one row. */
  spread(row: number, column: number, values: Float64Array, receive: Receiver): void;
}

/** Runs are filed by stretches of this many cells, so that a narrow tile finds its own quickly. */
const STRETCH = 64;

/** The whole numbers of a run: its first column, the column after its last, its place, and the run filed before it. */
const FIELDS = 4;

/** Links kept as runs of cells with one share, so that the inside of a large polygon takes little memory. */
export class Links implements Spread {
  readonly window = { top: Infinity, bottom: 0, left: Infinity, right: 0 };
  readonly #columns: number;
  /** For each row that has links, the last run filed for each stretch. Runs count from 1, and 0 is none. */
  readonly #lastRuns = new Map<number, Int32Array>();
  #runs = new Int32Array(FIELDS * STRETCH);
  #shares = new Float64Array(STRETCH);
  #count = 0;

  constructor({ columns }: RasterGrid) {
    this.#columns = columns;
  }

  /** Links the cells of one row from `start` up to `end`. */
  add(row: number, start: number, end: number, place: number, share: number): void {
    const { window } = this;
    window.top = Math.min(window.top, row);
    window.bottom = Math.max(window.bottom, row + 1);
    window.left = Math.min(window.left, start);
    window.right = Math.max(window.right, end);
    if (!this.#lastRuns.has(row)) this.#lastRuns.set(row, new Int32Array(Math.ceil(this.#columns / STRETCH)));
    const lastRuns = this.#lastRuns.get(row)!;
    for (let stretch = Math.floor(start / STRETCH); stretch * STRETCH < end; stretch++) {
      if (++this.#count === this.#shares.length) this.#grow();
      const at = FIELDS * this.#count;
      this.#runs[at] = Math.max(start, stretch * STRETCH);
      this.#runs[at + 1] = Math.min(end, (stretch + 1) * STRETCH);
      this.#runs[at + 2] = place;
      this.#runs[at + 3] = lastRuns[stretch]!;
      this.#shares[this.#count] = share;
      lastRuns[stretch] = this.#count;
    }
  }

  spread(row: number, column: number, values: Float64Array, receive: Receiver): void {
    const lastRuns = this.#lastRuns.get(row);
    if (!lastRuns) return;
    const runs = this.#runs;
    const end = column + values.length;
    const rowStart = row * this.#columns;
    for (let stretch = Math.floor(column / STRETCH); stretch * STRETCH < end; stretch++) {
      for (let run = lastRuns[stretch]!; run > 0; run = runs[FIELDS * run + 3]!) {
        const stop = Math.min(end, runs[FIELDS * run + 1]!);
        const place = runs[FIELDS * run + 2]!;
        const share = this.#shares[run]!;
        for (let at = Math.max(column, runs[FIELDS * run]!); at < stop; at++) {
          const value = values[at - column]!;
          if (!Number.isNaN(value)) receive(value, rowStart + at, place, share);
        }
      }
    }
  }

  #grow(): void {
    this.#runs = new Int32Array(this.#runs.buffer.transferToFixedLength(2 * this.#runs.byteLength));
    this.#shares = new Float64Array(this.#shares.buffer.transferToFixedLength(2 * this.#shares.byteLength));
  }
}
