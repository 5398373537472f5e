/**
 * Boxes, and plain measures of shapes.
 *
 * Throughout this folder, a point is inside a polygon if a ray from it crosses the polygon's rings an odd number of
 * times, and inside a shape if it is inside any of its polygons. So the direction of a ring does not matter, a ring
 * may cross itself, and an overlap counts once.
 */

/** An x and a y. */
export type Point = readonly [number, number];

/** A closed line, as x, y, x, y, …. Its last point repeats its first. */
export type Ring = readonly number[];

/** One or more polygons. Each is its outer ring, then its holes. */
export type MultiPolygon = readonly (readonly Ring[])[];

/** A grid of equal cells with north at the top. Cells are numbered from 0, row by row from the north-west. */
export interface GridFrame {
  /** The x of the west edge. */
  readonly west: number;
  /** The y of the north edge. */
  readonly north: number;
  /** The side of a cell along x. */
  readonly cellWidth: number;
  /** The side of a cell along y, above 0. */
  readonly cellHeight: number;
  /** The number of cells from west to east. */
  readonly columns: number;
  /** The number of cells from north to south. */
  readonly rows: number;
}

/** An outer ring, then its holes. */
export type Polygon = readonly Ring[];

/** A rectangle along the axes. An empty one has `west` above `east`. */
export interface Box {
  readonly west: number;
  readonly south: number;
  readonly east: number;
  readonly north: number;
}

/** Every longitude and latitude. */
export const WORLD: Box = { west: -180, south: -90, east: 180, north: 90 };

/** The least box that holds a shape. */
export function boxOf(shape: MultiPolygon): Box {
  let west = Infinity;
  let south = Infinity;
  let east = -Infinity;
  let north = -Infinity;
  for (const polygon of shape) {
    for (const ring of polygon) {
      for (let at = 0; at < ring.length; at += 2) {
        west = Math.min(west, ring[at]!);
        east = Math.max(east, ring[at]!);
        south = Math.min(south, ring[at + 1]!);
        north = Math.max(north, ring[at + 1]!);
      }
    }
  }
  return { west, south, east, north };
}

/** Whether `outer` holds all of `inner`. */
export function encloses(outer: Box, inner: Box): boolean {
  return outer.west <= inner.west && inner.east <= outer.east &&
    outer.south <= inner.south && inner.north <= outer.north;
}

/** A box as a shape. */
export function rectangle({ west, south, east, north }: Box): MultiPolygon {
  return [[[west, south, east, south, east, north, west, north, west, south]]];
}

/** The area inside a ring, by the shoelace formula: above 0 if it runs anticlockwise. */
export function signedArea(ring: Ring): number {
  let twice = 0;
  for (let at = 2; at < ring.length; at += 2) {
    twice += (ring[at - 2]! - ring[at]!) * (ring[at - 1]! + ring[at + 1]! - 2 * ring[1]!);
  }
  return twice / 2;
}

/** Adds the first point to the end of a line, unless it is there already. */
export function closeRing(line: number[]): number[] {
  if (line.length > 0 && (line[0] !== line.at(-2) || line[1] !== line.at(-1))) line.push(line[0]!, line[1]!);
  return line;
}

/** The number of points in a shape's rings. */
export function vertexCount(shape: MultiPolygon): number {
  let count = 0;
  for (const polygon of shape) for (const ring of polygon) count += ring.length / 2;
  return count;
}

/** The area of polygons that do not overlap or cross themselves, in the square of their unit. */
export function planeArea(shape: MultiPolygon): number {
  let area = 0;
  for (const rings of shape) {
    for (let at = 0; at < rings.length; at++) area += (at === 0 ? 1 : -1) * Math.abs(signedArea(rings[at]!));
  }
  return area;
}

/** Whether a shape is one rectangle along the axes. */
export function isRectangle(shape: MultiPolygon): boolean {
  const ring = shape[0]![0]!;
  if (shape.length > 1 || shape[0]!.length > 1 || ring.length !== 10) return false;
  const startsAlong = (axis: number): boolean =>
    ring[axis] === ring[axis + 2] && ring[3 - axis] === ring[5 - axis] && ring[axis + 4] === ring[axis + 6] &&
    ring[7 - axis] === ring[9 - axis];
  return startsAlong(0) || startsAlong(1);
}

/** A ring as a list of points, as GeoJSON and polyclip have it. */
export function toPositions(ring: Ring): [number, number][] {
  return Array.from({ length: ring.length / 2 }, (_, point) => [ring[2 * point]!, ring[2 * point + 1]!]);
}

/** A polygon whose outer ring runs anticlockwise and whose holes run clockwise, as RFC 7946 asks. */
export function orient(polygon: Polygon): Polygon {
  return polygon.map((ring, at) => signedArea(ring) > 0 === (at === 0) ? ring : reversed(ring));
}

function reversed(ring: Ring): Ring {
  return ring.map((_, at) => ring[ring.length - at - (at % 2 === 0 ? 2 : 0)]!);
}

/** A polygon with `shift` added to each x. */
export function movedEast(polygon: Polygon, shift: number): Polygon {
  if (shift === 0) return polygon;
  return polygon.map((ring) => ring.map((value, at) => at % 2 === 0 ? value + shift : value));
}

/** A polygon with its box, and the position of its shape among several. */
export interface BoxedPolygon extends Box {
  readonly owner: number;
  readonly polygon: Polygon;
}

/** Each polygon of the shape that is at position `owner`. */
export function boxedPolygons(shape: MultiPolygon, owner: number): BoxedPolygon[] {
  return shape.map((polygon) => ({ owner, polygon, ...boxOf([polygon]) }));
}
