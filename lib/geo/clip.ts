/** The part of a shape that lies in a box, and the removal of the spikes of no width that cutting leaves. */
import {
  type Box,
  boxOf,
  closeRing,
  encloses,
  type MultiPolygon,
  type Point,
  type Polygon,
  type Ring,
} from "./shapes.ts";

/**
 * Clips each ring by the method of Sutherland and Hodgman, in time linear in its length. The result has the right
 * inside, but may have edges of no width along the box, so it is for measuring rather than for drawing.
 */
export function clipToBox(shape: MultiPolygon, box: Box): MultiPolygon {
  const clipped: Ring[][] = [];
  for (const polygon of shape) {
    const rings = polygon.map((ring) => clipRing(ring, box)).filter((ring) => ring.length > 0);
    if (rings.length > 0) clipped.push(rings);
  }
  return clipped;
}

function clipRing(ring: Ring, box: Box): Ring {
  const own = boxOf([[ring]]);
  if (encloses(box, own)) return ring;
  if (own.east < box.west || own.west > box.east || own.north < box.south || own.south > box.north) return [];
  let rest = ring;
  if (own.west < box.west) rest = keepSide(rest, 0, box.west, 1);
  if (own.east > box.east) rest = keepSide(rest, 0, box.east, -1);
  if (own.south < box.south) rest = keepSide(rest, 1, box.south, 1);
  if (own.north > box.north) rest = keepSide(rest, 1, box.north, -1);
  return rest;
}

/** The part of a ring where x (axis 0) or y (axis 1) is above the limit (side 1) or below it (side −1). */
function keepSide(ring: Ring, axis: 0 | 1, limit: number, side: 1 | -1): Ring {
  const kept: number[] = [];
  const other = 1 - axis;
  for (let at = 2; at < ring.length; at += 2) {
    const before = side * (ring[at - 2 + axis]! - limit);
    const after = side * (ring[at + axis]! - limit);
    if (before >= 0 !== after >= 0) {
      const start = ring[at - 2 + other]!;
      const crossing = start + (ring[at + other]! - start) * before / (before - after);
      if (axis === 0) kept.push(limit, crossing);
      else kept.push(crossing, limit);
    }
    if (after >= 0) kept.push(ring[at]!, ring[at + 1]!);
  }
  return closeRing(kept);
}

/** Whether a line stands still at `b`, or turns straight back there along an axis. */
function foldsAt(a: Point, b: Point, c: Point): boolean {
  const alongAxis = (a[0] === b[0] && b[0] === c[0]) || (a[1] === b[1] && b[1] === c[1]);
  const onwards = (b[0] - a[0]) * (c[0] - b[0]) + (b[1] - a[1]) * (c[1] - b[1]);
  return (alongAxis && onwards <= 0) || (b[0] === c[0] && b[1] === c[1]);
}

function unfolded(ring: Ring): Ring {
  const points: Point[] = [];
  for (let at = 0; at < ring.length - 2; at += 2) {
    const next: Point = [ring[at]!, ring[at + 1]!];
    while (points.length > 1 && foldsAt(points.at(-2)!, points.at(-1)!, next)) points.pop();
    points.push(next);
  }
  // The ring may also start on a spike.
  while (points.length > 2) {
    if (foldsAt(points.at(-2)!, points.at(-1)!, points[0]!)) points.pop();
    else if (foldsAt(points.at(-1)!, points[0]!, points[1]!)) points.shift();
    else return closeRing(points.flat());
  }
  return [];
}

/** A polygon with the same inside, and no spike along a meridian or a parallel. A ring that is all spike is left out, so there may be none. */
export function withoutSpikes(polygon: Polygon): Polygon {
  return polygon.map(unfolded).filter((ring) => ring.length > 0);
}
