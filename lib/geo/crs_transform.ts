/** Moves points between coordinate systems. Unlike crs.ts, this file loads no table of codes. */
import proj4 from "npm:proj4@2.23.0";
import type { Crs } from "../landscape/geometry.ts";

/** Longitude and latitude, as GPS and GeoJSON give them. */
export const WGS84: Crs = Object.freeze({
  name: "WGS 84",
  epsg: 4326,
  definition: "+proj=longlat +datum=WGS84 +no_defs",
  degrees: true,
});

/** Takes x then y, and gives x then y. A point that has no place in the other system gives NaN. */
export type Transform = (x: number, y: number) => [number, number];

/** What proj4 makes of a definition. Angles are in radians. */
export interface Projection {
  readonly projName: string;
  readonly long0: number;
  readonly lat0: number;
}

/** Parses a definition. It throws whatever proj4 throws, which may be a bare string. */
export function projectionOf(definition: string): Projection {
  return new proj4.Proj(definition) as unknown as Projection;
}

/** The function that moves points from one system to another. */
export function transformer(from: Crs, to: Crs): Transform {
  if (from.definition === to.definition) return (x, y) => [x, y];
  const { forward } = proj4(from.definition, to.definition);
  return (x, y) => {
    if (!Number.isFinite(x) || !Number.isFinite(y)) return [NaN, NaN];
    const [east, north] = forward([x, y]) as [number, number];
    return Number.isFinite(east) && Number.isFinite(north) ? [east, north] : [NaN, NaN];
  };
}

/** Whether coordinates mean the same place in both systems, however each is written. */
export function sameCrs(a: Crs, b: Crs): boolean {
  if (a.definition === b.definition || (a.epsg !== null && a.epsg === b.epsg)) return true;
  if (a.degrees !== b.degrees) return false;
  const { long0, lat0 } = projectionOf(a.definition);
  const intoA = transformer(WGS84, a);
  const intoB = transformer(WGS84, b);
  return [[1, 2], [-2, 5], [3, 9]].every(([east, offset]) => {
    const longitude = long0 * 180 / Math.PI + east!;
    const latitude = lat0 * 180 / Math.PI + (lat0 > 0 ? -offset! : offset!);
    const [ax, ay] = intoA(longitude, latitude);
    const [bx, by] = intoB(longitude, latitude);
    return Math.hypot(ax - bx, ay - by) < (a.degrees ? 1e-6 : 0.1);
  });
}
