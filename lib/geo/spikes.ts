/** Takes out the spikes of no width that cutting leaves along a meridian or a parallel. */
import { closeRing, type Polygon, type Ring } from "./shapes.ts";

type Point = readonly [number, number];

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

/** A polygon with the same inside. A ring that is all spike is left out, so there may be none. */
export function withoutSpikes(polygon: Polygon): Polygon {
  return polygon.map(unfolded).filter((ring) => ring.length > 0);
}
