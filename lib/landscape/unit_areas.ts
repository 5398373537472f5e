/** The true areas of planning units. */
import { cached } from "../common/cached.ts";
import { cellAreasOf } from "../geo/cell_areas.ts";
import { clipToBox } from "../geo/clip.ts";
import type { Crs } from "../geo/crs/transform.ts";
import { gridOfFrame } from "../geo/grid.ts";
import { smallAreas, trueArea } from "../geo/measure.ts";
import { WORLD } from "../geo/shapes.ts";
import type { Geometry } from "./geometry.ts";
import { crsOf, unitShape } from "./unit_shapes.ts";

/** Why the units' areas are not known. */
export type NoAreas =
  | { readonly kind: "no outlines" | "no coordinate system" }
  | { readonly kind: "outlines missing"; readonly missing: number };

/** Tracing more projected polygons than this on the globe would keep a result from showing for seconds. */
const MOST_TRACED = 20_000;

/** The km² of each unit's outline; `null` for a unit that has none. */
export function measureUnits(geometry: Geometry, crs: Crs): (number | null)[] {
  const { grid } = geometry;
  if (grid) {
    const areaAt = cellAreasOf(gridOfFrame(grid, crs), crs);
    return grid.cells.map((cell) => areaAt(cell % grid.columns, Math.floor(cell / grid.columns)));
  }
  return geometry.x.map((_, unit) => {
    const shape = unitShape(geometry, unit);
    // A grid of latitude and longitude ends at 180°, even in the middle of a cell.
    return shape && trueArea(geometry.polygons ? shape : clipToBox(shape, WORLD), crs);
  });
}

const measureAll = cached((geometry: Geometry): readonly number[] | NoAreas => {
  const missing = geometry.x.filter((_, unit) => !unitShape(geometry, unit)).length;
  if (missing === geometry.x.length) return { kind: "no outlines" };
  if (missing > 0) return { kind: "outlines missing", missing };
  const crs = crsOf(geometry);
  if (!crs) return { kind: "no coordinate system" };
  const { polygons = [] } = geometry;
  if (polygons.length > MOST_TRACED && !crs.degrees) return polygons.map(smallAreas(crs));
  return measureUnits(geometry, crs) as number[];
});

/** The km² of every unit, or why some are not known. */
export function unitAreas(geometry: Geometry | null): readonly number[] | NoAreas {
  return geometry ? measureAll(geometry) : { kind: "no outlines" };
}
