/** Lays polygons over planning units. */
import { basename } from "node:path";
import { type Note, warning } from "../../common/notes.ts";
import { type Layer, placing, requireCrs, withFile } from "../../formats/layer/layer.ts";
import { clipToBox } from "../../geo/clip.ts";
import { pointTest } from "../../geo/contains.ts";
import { type Crs, datumNotes } from "../../geo/crs/transform.ts";
import { reprojectInto } from "../../geo/reproject.ts";
import {
  type Box,
  type BoxedPolygon,
  boxedPolygons,
  boxOf,
  encloses,
  type MultiPolygon,
  vertexCount,
} from "../../geo/shapes.ts";
import { commonArea } from "../../geo/trapezoids.ts";
import type { Geometry } from "../../landscape/geometry.ts";
import { unitShape } from "../../landscape/unit_shapes.ts";

interface UnitBox extends Box {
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

/** A unit's outline, and the part of each cover that lies in its box. */
export interface UnitNear {
  readonly unit: number;
  readonly shape: MultiPolygon;
  readonly near: ReadonlyMap<number, MultiPolygon>;
}

/** Clipping a polygon with fewer points than this costs more than it saves. */
const FEW_POINTS = 64;

function partsIn(parts: readonly BoxedPolygon[], box: Box): BoxedPolygon[] {
  return parts.flatMap((part) => {
    if (part.east <= box.west || part.west >= box.east) return [];
    if (part.north <= box.south || part.south >= box.north) return [];
    if (encloses(box, part) || vertexCount([part.polygon]) < FEW_POINTS) return part;
    return boxedPolygons(clipToBox([part.polygon], box), part.owner);
  });
}

/**
 * Each unit with an outline that some cover comes near, in their common coordinates.
 *
 * The units are halved again and again, and each half keeps only what lies in its box. So a vertex is met about
 * log₂(units) times, and each unit is measured against the few edges near it.
 */
export function unitsNear(geometry: Geometry, covers: readonly MultiPolygon[]): Iterable<UnitNear> {
  function* halve(units: UnitBox[], wider: readonly BoxedPolygon[]): Generator<UnitNear> {
    const box = boxAround(units);
    const parts = partsIn(wider, box);
    if (parts.length === 0) return;
    if (units.length === 1) {
      const { unit } = units[0]!;
      const near = Map.groupBy(parts, ({ owner }) => owner).entries()
        .map(([cover, own]) => [cover, clipToBox(own.map(({ polygon }) => polygon), box)] as const);
      return yield { unit, shape: unitShape(geometry, unit)!, near: new Map(near) };
    }
    const wide = box.east - box.west > box.north - box.south;
    units.sort(wide ? (a, b) => a.west - b.west : (a, b) => a.south - b.south);
    yield* halve(units.slice(0, units.length >> 1), parts);
    yield* halve(units.slice(units.length >> 1), parts);
  }
  const outlined = geometry.x.map((_, unit) => ({ unit, ...boxOfUnit(geometry, unit) })).filter(hasArea);
  return halve(outlined, covers.flatMap(boxedPolygons));
}

function hasArea({ west, south, east, north }: Box): boolean {
  return west < east && south < north;
}

/**
 * The share of each unit that lies inside `cover`, measured in their common coordinates. A unit that is only a point
 * has 1 or 0, and one with no place has NaN.
 */
export function sharesCovered(geometry: Geometry, cover: MultiPolygon): Float64Array {
  let contains: ((x: number, y: number) => boolean) | undefined;
  const shares = Float64Array.from(geometry.x, (_, unit) => {
    const box = boxOfUnit(geometry, unit);
    if (Number.isNaN(box.west + box.south)) return NaN;
    return hasArea(box) ? 0 : Number((contains ??= pointTest(cover))(box.west, box.south));
  });
  for (const { unit, shape, near } of unitsNear(geometry, [cover])) {
    shares[unit] = Math.min(1, commonArea(shape, near.get(0)!) / commonArea(shape)) || 0;
  }
  return shares;
}

/** Brings a layer's polygons to the system of some units, less those that are nowhere near their box. */
export function moverOnto(
  call: string,
  layer: Layer,
  crs: Crs | null,
  box: Box,
  notes: Note[],
): (shape: MultiPolygon) => MultiPolygon {
  if (crs) {
    const own = requireCrs(layer, withFile);
    notes.push(...datumNotes(own, crs));
    return (shape) => placing(layer, () => reprojectInto(shape, own, crs, box));
  }
  if (layer.crs) {
    throw new TypeError(
      `${call}: ${layer.name} is in ${layer.crs.name}, but the units have no coordinate system, so the two cannot be ` +
        "matched. Read the units with the option crs.",
    );
  }
  const text = `Neither the units nor ${basename(layer.name)} state a coordinate system. They were taken ` +
    "to share one.";
  notes.push(warning("no coordinate system", text));
  return (shape) => shape;
}
