/** Places as seen from the centre of the Earth, where neither the poles nor 180° are special. */
import { cellArea, ECCENTRICITY, EQUATORIAL_RADIUS_KM, RADIANS } from "./cells.ts";
import { type Crs, transformer, WGS84 } from "./crs/transform.ts";
import { pointAt, type RasterGrid } from "./grid.ts";
import type { Box } from "./shapes.ts";

export type Vector = readonly [number, number, number];

/** Half the area of the WGS 84 ellipsoid, in km². */
export const HEMISPHERE = cellArea(0, 90, 360);

/** A raster's reach is found from this many steps along each side, and then widened by this factor. */
const REACH = { steps: 8, margin: 1.2 };

export function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** The angle between two directions, in radians. */
function angleBetween(a: Vector, b: Vector): number {
  return Math.acos(Math.max(-1, Math.min(1, dot(a, b))));
}

/** Puts a system's points on the unit sphere onto which WGS 84 maps with all areas in proportion. */
export function onGlobe(crs: Crs): (x: number, y: number) => Vector {
  const toDegrees = transformer(crs, WGS84);
  return (x, y) => {
    const [longitude, latitude] = toDegrees(x, y);
    const z = cellArea(0, latitude, 360) / HEMISPHERE;
    const across = Math.sqrt(1 - z * z);
    const angle = longitude * Math.PI / 180;
    return [across * Math.cos(angle), across * Math.sin(angle), z];
  };
}

/**
 * Tells whether a box in `crs` may meet a raster in `system`. What does not must not be projected: on the far side
 * of the world, a projection made for one region gives outlines that can cover the whole raster.
 */
export function nearnessTest(
  { affine, columns, rows }: RasterGrid,
  system: Crs,
  crs: Crs,
): (box: Box) => boolean {
  const ofRaster = onGlobe(system);
  const ofBox = onGlobe(crs);
  const middle = ofRaster(...pointAt(affine, columns / 2, rows / 2));
  let reach = 0;
  for (let across = 0; across <= REACH.steps; across++) {
    for (let down = 0; down <= REACH.steps; down++) {
      const place = ofRaster(...pointAt(affine, columns * across / REACH.steps, rows * down / REACH.steps));
      reach = Math.max(reach, REACH.margin * angleBetween(middle, place));
    }
  }
  // Where a place is off the map, its angle is NaN, and then nothing is ruled out.
  return ({ west, south, east, north }) => {
    const centre = ofBox((west + east) / 2, (south + north) / 2);
    const radius = angleBetween(centre, ofBox(west, south)) + angleBetween(centre, ofBox(east, north));
    return !(angleBetween(middle, centre) > reach + radius);
  };
}

/** The length of the line from x, y to x + across, y + up. */
export type LineLength = (x: number, y: number, across: number, up: number) => number;

/** A chord of this length is shorter than its arc by less than a part in a million. */
const PIECE_METRES = 25e3;

/** Measures in km on the WGS 84 ellipsoid. Of a line that overhangs the map, only the pieces on it count. */
export function trueLengths(crs: Crs, metresPerUnit: number): LineLength {
  const toDegrees = transformer(crs, WGS84);
  return (x, y, across, up) => {
    const pieces = Math.ceil(Math.sqrt(across * across + up * up) * metresPerUnit / PIECE_METRES);
    let last = inSpace(toDegrees(x, y));
    let length = 0;
    for (let piece = 1; piece <= pieces; piece++) {
      const next = inSpace(toDegrees(x + across * piece / pieces, y + up * piece / pieces));
      length += Math.sqrt((next[0] - last[0]) ** 2 + (next[1] - last[1]) ** 2 + (next[2] - last[2]) ** 2) ||
        0;
      last = next;
    }
    return length;
  };
}

/** A place in km from the centre of the Earth. */
function inSpace([longitude, latitude]: readonly [number, number]): Vector {
  const sine = Math.sin(Math.max(-90, Math.min(90, latitude)) * RADIANS);
  const normal = EQUATORIAL_RADIUS_KM / Math.sqrt(1 - (ECCENTRICITY * sine) ** 2);
  const fromAxis = normal * Math.sqrt(1 - sine * sine);
  const angle = longitude * RADIANS;
  return [fromAxis * Math.cos(angle), fromAxis * Math.sin(angle), normal * (1 - ECCENTRICITY ** 2) * sine];
}
