/** The part of a shape that lies in a box. */
import { type Box, boxOf, closeRing, encloses, type MultiPolygon, type Ring } from "./shapes.ts";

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
