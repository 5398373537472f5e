/** Brings a raster's cells to those of another grid, by the areas that they share. */
import { sum } from "../../common/compare.ts";
import { checkLimit } from "../../common/limits.ts";
import type { Pause } from "../../common/pace.ts";
import type { Raster } from "../../formats/raster/raster.ts";
import { outlinerOf } from "../../geo/cell_outlines.ts";
import { pixelsIn, type RasterGrid, type Window, windowOfCell } from "../../geo/grid.ts";
import type { MultiPolygon } from "../../geo/shapes.ts";
import { type Overlay, overlay } from "./overlay.ts";

/** An overlay whose places are pieces of a target grid: single cells, or rectangles of them. */
export interface Alignment extends Overlay {
  /** The cells of a piece. */
  pieceOf(place: number): Window;
  /** Its first cell, by which its block is known. */
  firstCellOf(place: number): number;
}

/** Rectangles of a grid's cells, kept as plain numbers since there may be millions. */
export class Pieces {
  readonly #edges: number[] = [];

  /** `name` opens the error for too many. */
  constructor(readonly grid: RasterGrid, private readonly name: string) {}

  get count(): number {
    return this.#edges.length / 4;
  }

  add({ top, bottom, left, right }: Window): void {
    this.#edges.push(top, bottom, left, right);
    checkLimit("alignedCells", this.count, `Aligning ${this.name}`, "Give a region, or a larger aggregate.");
  }

  at(piece: number): Window {
    const [top = 0, bottom = 0, left = 0, right = 0] = this.#edges.slice(4 * piece, 4 * piece + 4);
    return { top, bottom, left, right };
  }

  firstCellOf(piece: number): number {
    return this.#edges[4 * piece]! * this.grid.columns + this.#edges[4 * piece + 2]!;
  }

  /** Adds the cells of a window that pass a test: as one piece if all do, and otherwise in runs along its rows. */
  addWhere(window: Window, test: (cell: number) => boolean): void {
    const { top, bottom, left, right } = window;
    const runs: Window[] = [];
    for (let row = top; row < bottom; row++) {
      for (let column = left; column < right; column++) {
        const start = column;
        while (column < right && test(row * this.grid.columns + column)) column++;
        if (column > start) runs.push({ top: row, bottom: row + 1, left: start, right: column });
      }
    }
    if (sum(runs.map(pixelsIn)) === pixelsIn(window)) this.add(window);
    else runs.forEach((run) => this.add(run));
  }
}

/** For a raster that is on the target's grid already. Each cell is its own place, unless `open` has 0 for it. */
export function inPlace({ columns }: RasterGrid, open: Uint8Array, window: Window): Alignment {
  return {
    placeCount: open.length,
    window,
    sizeOf: () => 1,
    shareOn: () => 1,
    pieceOf: (cell) => windowOfCell(cell, columns),
    firstCellOf: (cell) => cell,
    spread(row, column, values, receive) {
      const first = row * columns + column;
      for (let at = 0; at < values.length; at++) {
        if (open[first + at] && !Number.isNaN(values[at])) receive(values[at]!, first + at, first + at, 1);
      }
    },
  };
}

/** Links each cell of a raster to the pieces that it overlaps. */
export async function alignTo({ name, grid }: Raster, pieces: Pieces, pause: Pause): Promise<Alignment> {
  const ringsOf = outlinerOf(pieces.grid, grid);
  const outlineOf = (place: number): MultiPolygon => ringsOf(pieces.at(place)).map((ring) => [ring]);
  return {
    ...await overlay(name, grid, pieces.count, outlineOf, pause),
    pieceOf: (place) => pieces.at(place),
    firstCellOf: (place) => pieces.firstCellOf(place),
  };
}
