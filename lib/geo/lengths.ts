/** The length on the ground of lines that are straight in some coordinate system. */
import { ECCENTRICITY, EQUATORIAL_RADIUS_KM, RADIANS } from "./cells.ts";
import { type Crs, transformer, WGS84 } from "./crs/transform.ts";
import type { Vector } from "./globe.ts";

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
