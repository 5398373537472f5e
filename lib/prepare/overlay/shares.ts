/** How much of each planning unit a shape covers. */
import { clipToBox } from "../../geo/clip.ts";
import { pointTest } from "../../geo/contains.ts";
import { type Box, boxOf, type MultiPolygon } from "../../geo/shapes.ts";
import { commonArea } from "../../geo/trapezoids.ts";
import type { Geometry } from "../../landscape/geometry.ts";
import { unitShape } from "../../landscape/unit_shapes.ts";

interface Placed extends Box {
  readonly unit: number;
}

/** The box of a unit's outline, or of its point. It is NaN for a unit that has neither. */
function boxOfUnit(geometry: Geometry, unit: number): Box {
  const shape = unitShape(geometry, unit);
  if (shape) return boxOf(shape);
  const x = geometry.x[unit] ?? NaN;
  const y = geometry.y[unit] ?? NaN;
  return { west: x, south: y, east: x, north: y };
}

function boxAround(boxes: Iterable<Box>): Box {
  const all = { west: Infinity, south: Infinity, east: -Infinity, north: -Infinity };
  for (const { west, south, east, north } of boxes) {
    if (west < all.west) all.west = west;
    if (south < all.south) all.south = south;
    if (east > all.east) all.east = east;
    if (north > all.north) all.north = north;
  }
  return all;
}

/** The least box that holds all the units. */
export function boxOfUnits(geometry: Geometry): Box {
  return boxAround(geometry.x.keys().map((unit) => boxOfUnit(geometry, unit)));
}

/**
 * The share of each unit that lies inside `cover`, measured in their common coordinates. A unit that is only a point
 * has 1 or 0, and one with no place has NaN.
 *
 * The units are halved again and again, and each half keeps only the part of the cover in its box. So a vertex is
 * met about log₂(units) times, and each unit is measured against the few edges near it.
 */
export function sharesCovered(geometry: Geometry, cover: MultiPolygon): Float64Array {
  const shares = new Float64Array(geometry.x.length);
  const outlined: Placed[] = [];
  let contains: ((x: number, y: number) => boolean) | undefined;
  for (let unit = 0; unit < shares.length; unit++) {
    const box = boxOfUnit(geometry, unit);
    if (Number.isNaN(box.west + box.south)) shares[unit] = NaN;
    else if (box.west < box.east && box.south < box.north) outlined.push({ unit, ...box });
    else shares[unit] = Number((contains ??= pointTest(cover))(box.west, box.south));
  }

  const measure = (units: Placed[], wider: MultiPolygon): void => {
    const box = boxAround(units);
    const near = clipToBox(wider, box);
    if (near.length === 0) return;
    if (units.length === 1) {
      const shape = unitShape(geometry, units[0]!.unit)!;
      shares[units[0]!.unit] = Math.min(1, commonArea(shape, near) / commonArea(shape)) || 0;
      return;
    }
    const wide = box.east - box.west > box.north - box.south;
    units.sort(wide ? (a, b) => a.west - b.west : (a, b) => a.south - b.south);
    measure(units.slice(0, units.length >> 1), near);
    measure(units.slice(units.length >> 1), near);
  };
  if (outlined.length > 0) measure(outlined, cover);
  return shares;
}
