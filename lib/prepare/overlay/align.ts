/** Brings a raster's cells to those of another grid, by the areas that they share. */
import { checkLimit } from "../../common/limits.ts";
import type { Pause } from "../../common/pace.ts";
import { outlinerOf } from "../../geo/cell_outlines.ts";
import type { RasterGrid, Window } from "../../geo/grid.ts";
import type { MultiPolygon } from "../../geo/shapes.ts";
import { type Overlay, overlay } from "./overlay.ts";

/** The cells of a grid that values may go to. */
export interface Target {
  readonly grid: RasterGrid;
  /** For each cell, 0 if it takes no values. */
  readonly open: Uint8Array;
  /** It holds every open cell. */
  readonly window: Window;
}

/** For a raster that is on the target's grid already. */
export function inPlace({ grid, open, window }: Target): Overlay {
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

/** Links each cell of `from` to the open cells that it overlaps. `name` opens the error for too many cells. */
export function alignTo(
  name: string,
  from: RasterGrid,
  target: Target,
  pause: Pause,
): Promise<Overlay> {
  const { grid, open, window } = target;
  const openCount = open.reduce((count, state) => count + Math.sign(state), 0);
  checkLimit(
    "alignedCells",
    openCount,
    `Aligning ${name}`,
    "Give a region, or a cost layer with larger cells.",
  );
  const outlineOf = outlinerOf(grid, from);
  function* outlines(): Generator<[number, MultiPolygon]> {
    for (let top = window.top; top < window.bottom; top++) {
      for (let left = window.left; left < window.right; left++) {
        const place = top * grid.columns + left;
        if (!open[place]) continue;
        for (const ring of outlineOf({ top, left, bottom: top + 1, right: left + 1 })) {
          yield [place, [[ring]]];
        }
      }
    }
  }
  return overlay(from, outlines(), open.length, pause);
}
