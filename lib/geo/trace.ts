/** Follows the edges of a ring into another coordinate system, where they bend. */
import { longitudeNear } from "./antimeridian.ts";
import type { Crs, Transform } from "./crs/transform.ts";
import type { Point, Ring } from "./shapes.ts";

/**
 * What a traced ring is true to. For its `outline`, every point is on the true curve. For its `area`, each piece gets
 * one more point, up to 3 cm off the curve, that gives back the sliver between the piece and the curve.
 */
export type Fidelity = "outline" | "area";

/** How far a straight edge may stray from the true curve: about 10 cm, in degrees and in metres. */
export const STRAY = { degrees: 1e-6, projected: 0.1 };

/** Edges are first cut to about 100 km, since a longer one can bend both ways, or go right round the globe. */
const STEP = { degrees: 1, projected: 1e5 };

/** How often a piece may be halved. One that still strays is then a few millimetres long. */
const MOST_HALVINGS = 24;

/** Such a piece lies across a seam if its image is longer than this. Robinson's table has steps of 2 m. */
const LEAST_SEAM = 1000;

/** A stray in longitude counts by its length on the ground, but for at least this, so that small polar shapes keep form. */
const LEAST_PARALLEL = 1e-3;

/** A triangle has the area of a parabola on the same chord if it is this much higher. */
const PARABOLA = 4 / 3;

/**
 * The function that gives a ring's image under `move`. If the longitudes that it gives leap at 180°, they are made
 * continuous, so that the image of a ring round a pole ends 360° from its start.
 */
export function ringTracer(
  from: Crs,
  to: Crs,
  move: Transform,
  fidelity: Fidelity,
  { leaps = false } = {},
): (ring: Ring) => Ring {
  const stray = to.degrees ? STRAY.degrees : STRAY.projected;
  const step = from.degrees ? STEP.degrees : STEP.projected;

  const place = ([x, y]: Point, previous?: Point): Point => {
    const [newX, newY] = move(x, y);
    if (!Number.isFinite(newX + newY)) {
      throw new RangeError(
        `the point ${x}, ${y} of ${from.name} has no place in ${to.name}. ` +
          "Check the layer's coordinate system, or cut the layer to the study area.",
      );
    }
    return [leaps && previous ? longitudeNear(newX, previous[0]) : newX, newY];
  };

  const distance = (a: Point, b: Point): number => {
    const parallel = to.degrees ? Math.max(LEAST_PARALLEL, Math.cos(a[1] * Math.PI / 180)) : 1;
    return Math.hypot((a[0] - b[0]) * parallel, a[1] - b[1]);
  };

  /** Extends a line, which ends at the image of `start`, to the image of `end`. */
  const extend = (line: number[], start: Point, end: Point, endImage: Point, halvings: number): void => {
    const last: Point = [line.at(-2)!, line.at(-1)!];
    const image: Point = leaps ? [longitudeNear(endImage[0], last[0]), endImage[1]] : endImage;
    const middle = between(start, end, 0.5);
    const bend = place(middle, last);
    const chord = between(last, image, 0.5);
    if (distance(bend, chord) <= stray) {
      if (fidelity === "area") line.push(...between(chord, bend, PARABOLA));
      line.push(...image);
    } else if (halvings < MOST_HALVINGS) {
      extend(line, start, middle, bend, halvings + 1);
      extend(line, middle, end, image, halvings + 1);
    } else if (to.degrees || distance(last, image) < LEAST_SEAM) {
      line.push(...image);
    } else {
      throw new RangeError(
        `a polygon runs off the edge of ${to.name}. Cut the layer to the study area first.`,
      );
    }
  };

  return (ring) => {
    let start: Point = [ring[0]!, ring[1]!];
    const line = [...place(start)];
    for (let at = 2; at < ring.length; at += 2) {
      const corner = start;
      const next: Point = [ring[at]!, ring[at + 1]!];
      const pieces = Math.ceil(Math.hypot(next[0] - corner[0], next[1] - corner[1]) / step);
      for (let piece = 1; piece <= pieces; piece++) {
        const end = piece === pieces ? next : between(corner, next, piece / pieces);
        extend(line, start, end, place(end), 0);
        start = end;
      }
    }
    return line;
  };
}

function between(a: Point, b: Point, share: number): Point {
  return [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share];
}
