/** Lays a raster over places, which are planning units or pieces of another grid: which share of each cell goes where. */
import { checkLimit, LIMITS } from "../../common/limits.ts";
import type { Pause } from "../../common/pace.ts";
import type { Raster } from "../../formats/raster/raster.ts";
import { repeatAcross } from "../../geo/antimeridian.ts";
import { clipToBox } from "../../geo/clip.ts";
import { coverRuns } from "../../geo/coverage.ts";
import { boxOfGrid, determinantOf, pixelsIn, type RasterGrid, type Window } from "../../geo/grid.ts";
import { type MultiPolygon, planeArea } from "../../geo/shapes.ts";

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
