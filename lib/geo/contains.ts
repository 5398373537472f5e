/** Whether points lie in a shape. */
import { boxOf, type MultiPolygon, type Ring, vertexCount } from "./shapes.ts";

/** Whether a ray that runs east from a point crosses the edge of a ring that ends at position `at`. */
function crosses(ring: Ring, at: number, x: number, y: number): boolean {
  if (ring[at - 1]! > y === ring[at + 1]! > y) return false;
  // Going up every edge gives the same x for a border that two polygons share.
  const lower = ring[at - 1]! > y ? at : at - 2;
  const upper = lower === at ? at - 2 : at;
  const along = (y - ring[lower + 1]!) / (ring[upper + 1]! - ring[lower + 1]!);
  return x < ring[lower]! + (ring[upper]! - ring[lower]!) * along;
}

/** The edges of one polygon that reach into a band. */
interface EdgesInBand {
  readonly polygon: number;
  readonly rings: Ring[];
  readonly ends: number[];
}

/**
 * A test for many points. A point on the outline is inside on the west and south sides only. Edges are filed by
 * bands of y, so that a test meets little more than the edges level with its point. With `degrees`, longitudes that
 * are 360° apart are the same place.
 */
export function pointTest(shape: MultiPolygon, degrees = false): (x: number, y: number) => boolean {
  const { west, south, east, north } = boxOf(shape);
  const count = bandCount(shape, north - south);
  const bandOf = (y: number): number =>
    Math.min(count - 1, Math.floor((y - south) / (north - south) * count));
  const bands = Array.from({ length: count }, (): EdgesInBand[] => []);
  shape.forEach((rings, polygon) => {
    for (const ring of rings) {
      for (let at = 2; at < ring.length; at += 2) {
        const last = bandOf(Math.max(ring[at - 1]!, ring[at + 1]!));
        for (let band = bandOf(Math.min(ring[at - 1]!, ring[at + 1]!)); band <= last; band++) {
          const filed = bands[band]!;
          if (filed.at(-1)?.polygon !== polygon) filed.push({ polygon, rings: [], ends: [] });
          filed.at(-1)!.rings.push(ring);
          filed.at(-1)!.ends.push(at);
        }
      }
    }
  });

  const inPlane = (x: number, y: number): boolean => {
    if (!(x >= west && x < east && y >= south && y < north)) return false;
    return bands[bandOf(y)]!.some(({ rings, ends }) => {
      let inside = false;
      for (let edge = 0; edge < ends.length; edge++) {
        if (crosses(rings[edge]!, ends[edge]!, x, y)) inside = !inside;
      }
      return inside;
    });
  };
  return degrees ? (x, y) => inPlane(x, y) || inPlane(x + 360, y) || inPlane(x - 360, y) : inPlane;
}

/** So many bands that an edge of the mean height spans about one, which keeps the index as small as the shape. */
function bandCount(shape: MultiPolygon, height: number): number {
  let climb = 0;
  for (const ring of shape.flat()) {
    for (let at = 3; at < ring.length; at += 2) climb += Math.abs(ring[at]! - ring[at - 2]!);
  }
  return climb > 0 ? Math.ceil(vertexCount(shape) * Math.min(1, height / climb)) : 1;
}
