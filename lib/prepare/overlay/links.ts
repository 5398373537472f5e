/** Which share of each cell of a raster goes to which place: a polygon, or a cell of another grid. */
import type { RasterGrid, Window } from "../../geo/grid.ts";

/** Receives a value that is not missing, with its cell, a place that it goes to, and the share that goes there. */
export type Receiver = (value: number, cell: number, place: number, share: number) => void;

/** Hands the values of a raster to places. */
export interface Spread {
  /** It holds every cell that goes somewhere. */
  readonly window: Window;
  /** Hands on the values along part of one row. */
  spread(row: number, column: number, values: Float64Array, receive: Receiver): void;
}

/** Runs are filed by stretches of this many cells, so that a narrow tile finds its own quickly. */
const STRETCH = 64;

/** The whole numbers of a run: its first cell, the cell after its last, its place, and the run filed before it. */
const FIELDS = 4;

/** Links kept as runs of cells with one share, so that the inside of a large polygon takes little memory. */
export class Links implements Spread {
  readonly window = { top: Infinity, bottom: 0, left: Infinity, right: 0 };
  readonly #columns: number;
  /** The last run filed for each stretch. Runs count from 1, and 0 is none. */
  readonly #lastRuns: Int32Array;
  #runs = new Int32Array(FIELDS * STRETCH);
  #shares = new Float64Array(STRETCH);
  #count = 0;

  constructor({ columns, rows }: RasterGrid) {
    this.#columns = columns;
    this.#lastRuns = new Int32Array(Math.ceil(columns * rows / STRETCH));
  }

  add(cell: number, place: number, share: number): void {
    const { window } = this;
    const row = Math.floor(cell / this.#columns);
    const column = cell % this.#columns;
    window.top = Math.min(window.top, row);
    window.bottom = Math.max(window.bottom, row + 1);
    window.left = Math.min(window.left, column);
    window.right = Math.max(window.right, column + 1);

    const last = FIELDS * this.#count;
    const continues = cell % STRETCH !== 0 && this.#runs[last + 1] === cell && this.#runs[last + 2] === place;
    if (continues && this.#shares[this.#count] === share) {
      this.#runs[last + 1] = cell + 1;
      return;
    }
    if (++this.#count === this.#shares.length) this.#grow();
    const stretch = Math.floor(cell / STRETCH);
    this.#runs.set([cell, cell + 1, place, this.#lastRuns[stretch]!], FIELDS * this.#count);
    this.#shares[this.#count] = share;
    this.#lastRuns[stretch] = this.#count;
  }

  spread(row: number, column: number, values: Float64Array, receive: Receiver): void {
    const runs = this.#runs;
    const first = row * this.#columns + column;
    const end = first + values.length;
    for (let stretch = Math.floor(first / STRETCH); stretch * STRETCH < end; stretch++) {
      for (let run = this.#lastRuns[stretch]!; run > 0; run = runs[FIELDS * run + 3]!) {
        const stop = Math.min(end, runs[FIELDS * run + 1]!);
        for (let cell = Math.max(first, runs[FIELDS * run]!); cell < stop; cell++) {
          const value = values[cell - first]!;
          if (!Number.isNaN(value)) receive(value, cell, runs[FIELDS * run + 2]!, this.#shares[run]!);
        }
      }
    }
  }

  #grow(): void {
    this.#runs = new Int32Array(this.#runs.buffer.transferToFixedLength(2 * this.#runs.byteLength));
    this.#shares = new Float64Array(this.#shares.buffer.transferToFixedLength(2 * this.#shares.byteLength));
  }
}
