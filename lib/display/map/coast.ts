/** The coasts that cross a map, in the map's own coordinates. */
import { longitudeNear } from "../../geo/antimeridian.ts";
import { RADIANS } from "../../geo/cells.ts";
import { type Crs, type Transform, transformer, WGS84 } from "../../geo/crs/transform.ts";
import type { Box } from "../../geo/shapes.ts";
import { worldCoasts } from "./atlas.ts";
import { type Lines, linesOn } from "./paths.ts";

/** The part of the globe within an angle, in degrees, of a centre. */
interface Cap {
  readonly radius: number;
  angleTo(longitude: number, latitude: number): number;
}

/** The atlas is good to a kilometre or two. On a map that reaches less far from its centre (5 km) it would mislead. */
const LEAST_RADIUS = 0.045;

/** In degrees, more than the longest step along a coast. Coasts are followed this far beyond the map. */
const LONGEST_STEP = 1;

/** In degrees, more than the one longer step, where the atlas cuts Siberia at 180°. */
const LONGEST_CUT = 4;

/** A longer step than this, in degrees or in metres, has left by one side of a world map and come in by the other. */
const LEAP = { degrees: 90, projected: 5e6 };

/** How far the map reaches is judged from a lattice with this many steps each way. */
const LATTICE_STEPS = 8;

/** The coasts within a box. It is empty inland, on the open sea, and on a map too close for the atlas. */
export function coastIn(box: Box, crs: Crs): Lines {
  const cap = capOver(box, transformer(crs, WGS84));
  return linesOn(box, cap.radius < LEAST_RADIUS ? [] : piecesIn(box, crs, cap));
}

/** A cap, unlike a box of degrees, needs no special case at 180° or at a pole. */
function capOver({ west, south, east, north }: Box, toDegrees: Transform): Cap {
  const placeAt = (across: number, up: number): [number, number] =>
    toDegrees(west + across * (east - west), south + up * (north - south));
  const [longitude, latitude] = placeAt(0.5, 0.5);
  const sine = Math.sin(latitude * RADIANS);
  const cosine = Math.cos(latitude * RADIANS);
  const angleTo = (x: number, y: number): number => {
    const along = sine * Math.sin(y * RADIANS) +
      cosine * Math.cos(y * RADIANS) * Math.cos((x - longitude) * RADIANS);
    return Math.acos(Math.max(-1, Math.min(1, along))) / RADIANS;
  };
  let radius = 0;
  for (let across = 0; across <= LATTICE_STEPS; across++) {
    for (let up = 0; up <= LATTICE_STEPS; up++) {
      radius = Math.max(radius, angleTo(...placeAt(across / LATTICE_STEPS, up / LATTICE_STEPS)));
    }
  }
  // The corners of a world map lie off the globe.
  return { radius: Number.isNaN(radius) ? 180 : radius, angleTo };
}

/** The stretches of coast that touch the box. Only the cap is projected: a local projection fails far from home. */
function* piecesIn(box: Box, crs: Crs, cap: Cap): Generator<number[]> {
  const project = transformer(WGS84, crs);
  const leap = crs.degrees ? LEAP.degrees : LEAP.projected;
  const place = (longitude: number, latitude: number): [number, number] => {
    const [x, y] = project(longitude, latitude);
    return [crs.degrees ? longitudeNear(x, (box.west + box.east) / 2) : x, y];
  };
  const shows = ([ax, ay]: [number, number], [bx, by]: [number, number]): boolean =>
    Math.max(ax, bx) >= box.west && Math.min(ax, bx) <= box.east &&
    Math.max(ay, by) >= box.south && Math.min(ay, by) <= box.north && Math.hypot(bx - ax, by - ay) < leap;
  for (const coast of worldCoasts()) {
    let piece: number[] = [];
    let last: [number, number] = [NaN, NaN];
    for (let at = 0; at < coast.length; at += 2) {
      const beyond = cap.angleTo(coast[at]!, coast[at + 1]!) - cap.radius - LONGEST_STEP;
      const next: [number, number] = beyond > 0 ? [NaN, NaN] : place(coast[at]!, coast[at + 1]!);
      if (shows(last, next) && !isCut(coast, at)) {
        if (piece.length === 0) piece.push(...last);
        piece.push(...next);
      } else if (piece.length > 0) {
        yield piece;
        piece = [];
      }
      last = next;
      // So many steps cannot bring a far coast near.
      if (beyond > LONGEST_CUT) at += 2 * Math.floor((beyond - LONGEST_CUT) / LONGEST_STEP);
    }
    if (piece.length > 0) yield piece;
  }
}

/** The atlas cuts some land at 180°. Whether the step that ends at this position runs along such a cut. */
function isCut(coast: Float64Array, at: number): boolean {
  return Math.abs(coast[at]!) + Math.abs(coast[at - 2]!) > 360 - 1e-6;
}
