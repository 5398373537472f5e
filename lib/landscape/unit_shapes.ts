/** The outline and the coordinate system of planning units of any kind. */
import { type Crs, WGS84 } from "../geo/crs/transform.ts";
import { type MultiPolygon, rectangle } from "../geo/shapes.ts";
import type { Geometry } from "./geometry.ts";

/** The system of a geometry's coordinates; `null` if they have no known place. */
export function crsOf(geometry: Geometry): Crs | null {
  return geometry.crs ?? (geometry.degrees ? WGS84 : null);
}

/** A unit's outline in the geometry's own coordinates; `null` for a unit that is known only as a point. */
export function unitShape(geometry: Geometry, unit: number): MultiPolygon | null {
  const { polygons, grid, resolution } = geometry;
  if (polygons) return polygons[unit]!.length > 0 ? polygons[unit]! : null;
  if (grid) {
    const row = Math.floor(grid.cells[unit]! / grid.columns);
    const column = grid.cells[unit]! % grid.columns;
    return rectangle({
      west: grid.west + column * grid.cellWidth,
      south: grid.north - (row + 1) * grid.cellHeight,
      east: grid.west + (column + 1) * grid.cellWidth,
      north: grid.north - row * grid.cellHeight,
    });
  }
  if (resolution === null) return null;
  // Rounding gives neighbours the very same edge: 145.3, and not 145.29999999999998 for one of them.
  const edge = (centre: number, side: number): number =>
    Math.round((centre + side * resolution / 2) * 1e11) / 1e11;
  return rectangle({
    west: edge(geometry.x[unit]!, -1),
    south: Math.max(-90, edge(geometry.y[unit]!, -1)),
    east: edge(geometry.x[unit]!, 1),
    north: Math.min(90, edge(geometry.y[unit]!, 1)),
  });
}
