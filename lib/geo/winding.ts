/** The direction in which rings run. */
import { type Polygon, type Ring, signedArea } from "./shapes.ts";

/** A polygon whose outer ring runs anticlockwise and whose holes run clockwise, as RFC 7946 asks. */
export function orient(polygon: Polygon): Polygon {
  return polygon.map((ring, at) => signedArea(ring) > 0 === (at === 0) ? ring : reversed(ring));
}

function reversed(ring: Ring): Ring {
  return ring.map((_, at) => ring[ring.length - at - (at % 2 === 0 ? 2 : 0)]!);
}
