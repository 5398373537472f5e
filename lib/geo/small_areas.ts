/** The true areas of very many small shapes in a projection, from their areas on the map and the map's local scale. */
import { extent } from "../common/compare.ts";
import { type Crs, projectionOf } from "./crs/transform.ts";
import { trueArea } from "./measure.ts";
import { boxOf, type MultiPolygon, rectangle } from "./shapes.ts";
import { commonArea } from "./trapezoids.ts";

/** The scale is measured at the corners of tiles of this side, over squares a tenth as wide. */
const TILE_METRES = 10e3;

/** Where the scale varies by more than this share over a tile, as at the rim of a map, it is not interpolated. */
const MOST_VARIATION = 1e-3;

/** A function that gives `trueArea` to about one part in 10,000 at worst, and far closer for a compact shape. */
export function smallAreas(crs: Crs): (shape: MultiPolygon) => number {
  const side = TILE_METRES / (projectionOf(crs.definition).to_meter ?? 1);
  const reach = side / 20;
  const measured = new Map<number, Map<number, number>>();
  const measure = (x: number, y: number): number => {
    const square = rectangle({ west: x - reach, south: y - reach, east: x + reach, north: y + reach });
    try {
      return trueArea(square, crs) / (2 * reach) ** 2;
    } catch (error) {
      if (error instanceof RangeError) return NaN;
      throw error;
    }
  };
  const scaleAt = (column: number, row: number): number =>
    measured.getOrInsertComputed(row, () => new Map()).getOrInsertComputed(
      column,
      () => measure(column * side, row * side),
    );
  return (shape) => {
    const { west, south, east, north } = boxOf(shape);
    if (Math.max(east - west, north - south) > side / 2) return trueArea(shape, crs);
    const x = (west + east) / 2 / side;
    const y = (south + north) / 2 / side;
    const column = Math.floor(x);
    const row = Math.floor(y);
    const lower = [scaleAt(column, row), scaleAt(column + 1, row)] as const;
    const upper = [scaleAt(column, row + 1), scaleAt(column + 1, row + 1)] as const;
    const along = ([left, right]: readonly [number, number]): number => left + (x - column) * (right - left);
    const scale = along(lower) + (y - row) * (along(upper) - along(lower));
    const [least, most] = extent([...lower, ...upper]);
    return most - least < MOST_VARIATION * scale ? scale * commonArea(shape) : trueArea(shape, crs);
  };
}
