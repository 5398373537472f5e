/** Places as directions from the centre of the Earth, where neither the poles nor 180° are special. */
import { transformer, WGS84 } from "../../../geo/crs_transform.ts";
import { cellArea } from "../../../landscape/cells.ts";
import type { Crs } from "../../../landscape/geometry.ts";
import { pointAt, type RasterGrid } from "./grid.ts";

export type Vector = readonly [number, number, number];

/** Half the area of the WGS 84 ellipsoid, in km². */
export const HEMISPHERE = cellArea(0, 90, 360);

export function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** The angle between two directions, in radians. */
export function angleBetween(a: Vector, b: Vector): number {
  return Math.acos(Math.max(-1, Math.min(1, dot(a, b))));
}

/** Puts places in a grid on the unit sphere onto which WGS 84 maps with all areas in proportion. */
export function onGlobe({ affine }: RasterGrid, crs: Crs): (column: number, row: number) => Vector {
  const toDegrees = transformer(crs, WGS84);
  return (column, row) => {
    const [longitude, latitude] = toDegrees(...pointAt(affine, column, row));
    const z = cellArea(0, latitude, 360) / HEMISPHERE;
    const across = Math.sqrt(1 - z * z);
    const angle = longitude * Math.PI / 180;
    return [across * Math.cos(angle), across * Math.sin(angle), z];
  };
}
