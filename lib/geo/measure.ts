/** The true area and the centre of a shape. */
import { attempt } from "../common/attempt.ts";
import { extent } from "../common/compare.ts";
import { cellArea } from "./cells.ts";
import { clipToBox } from "./clip.ts";
import { type Crs, projectionOf, WGS84 } from "./crs/transform.ts";
import { reproject } from "./reproject.ts";
import { boxOf, type MultiPolygon, rectangle, vertexCount } from "./shapes.ts";
import { commonArea, sweepTrapezoids } from "./trapezoids.ts";

/**
 * A shape of more points is halved at a meridian, up to so many times. A border that wavers along a parallel would
 * otherwise take the square of its length to sweep.
 */
const STRIPS = { points: 500, halvings: 10 };

/** A shape's area in km² on the WGS 84 ellipsoid, whatever its projection does to areas. */
export function trueArea(shape: MultiPolygon, crs: Crs): number {
  return areaInStrips(crs.degrees ? shape : reproject(shape, crs, WGS84, "area"), STRIPS.halvings);
}

function areaInStrips(inDegrees: MultiPolygon, halvings: number): number {
  if (halvings === 0 || vertexCount(inDegrees) <= STRIPS.points) return areaInDegrees(inDegrees);
  const box = boxOf(inDegrees);
  const middle = (box.west + box.east) / 2;
  return areaInStrips(clipToBox(inDegrees, { ...box, east: middle }), halvings - 1) +
    areaInStrips(clipToBox(inDegrees, { ...box, west: middle }), halvings - 1);
}

/** The km² that lie inside every one of some shapes in degrees. */
export function areaInDegrees(...shapes: MultiPolygon[]): number {
  const { south, north } = boxOf(shapes[0]!);
  const parallels: number[] = [];
  for (let latitude = Math.ceil(south); latitude < north; latitude++) parallels.push(latitude);
  let area = 0;
  sweepTrapezoids(shapes, (low, high, west, east) => {
    // The width changes evenly with latitude, and Simpson's rule shares the band between its two ends.
    const band = cellArea(low, high, 1);
    const lowShare = (4 * cellArea(low, (low + high) / 2, 1) + band) / 6;
    area += (east.foot - west.foot) * lowShare + (east.head - west.head) * (band - lowShare);
  }, parallels);
  return area;
}

/** The centre of a shape's area in the plane; of its box, if it has no area; NaN, if it is empty. */
export function centreOf(shape: MultiPolygon): [number, number] {
  const box = boxOf(shape);
  const middleX = (box.west + box.east) / 2;
  const middleY = (box.south + box.north) / 2;
  let area = 0;
  let momentX = 0;
  let momentY = 0;
  sweepTrapezoids([shape], (low, high, west, east) => {
    // Simpson's rule is exact here, since each moment is quadratic in y.
    for (const [along, weight] of [[0, 1], [0.5, 4], [1, 1]] as const) {
      const left = west.foot + (west.head - west.foot) * along - middleX;
      const right = east.foot + (east.head - east.foot) * along - middleX;
      const strip = weight * (high - low) * (right - left);
      area += strip;
      momentX += strip * (left + right) / 2;
      momentY += strip * (low + (high - low) * along - middleY);
    }
  });
  return area > 0 ? [middleX + momentX / area, middleY + momentY / area] : [middleX, middleY];
}

/** The scale is measured at the corners of tiles of this side, over squares a tenth as wide. */
const TILE_METRES = 10e3;

/** Where the scale varies by more than this share over a tile, as at the rim of a map, it is not interpolated. */
const MOST_VARIATION = 1e-3;

/**
 * Measures very many small shapes, from their areas on the map and its local scale. It gives `trueArea` to about one
 * part in 10,000 at worst, and far closer for a compact shape.
 */
export function smallAreas(crs: Crs): (shape: MultiPolygon) => number {
  const side = TILE_METRES / (projectionOf(crs.definition).to_meter ?? 1);
  const reach = side / 20;
  const measured = new Map<number, Map<number, number>>();
  const measure = (x: number, y: number): number => {
    const square = rectangle({ west: x - reach, south: y - reach, east: x + reach, north: y + reach });
    return attempt(() => trueArea(square, crs) / (2 * reach) ** 2, RangeError) ?? NaN;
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
