/** Shapes from one coordinate system to another. */
import { clipOnGlobe, gatherRings, longitudeNear } from "./antimeridian.ts";
import { clipToBox } from "./clip.ts";
import { type Crs, sameCrs, transformer, WGS84 } from "./crs/transform.ts";
import { type Box, boxOf, type MultiPolygon, type Polygon, rectangle, type Ring, WORLD } from "./shapes.ts";

type Point = readonly [number, number];

/** How far a straight edge may stray from the true curve: about 10 cm, in degrees and in metres. */
const STRAY = { degrees: 1e-6, projected: 0.1 };

/** Edges are first cut to about 100 km, since a longer one can bend both ways, or go right round the globe. */
const STEP = { degrees: 1, projected: 1e5 };

/**
 * How often a piece may be halved. In a projection, one that still strays is then a few millimetres long, and so
 * lies across a seam. Degrees have no seam, and there pieces of 25 m stray only at a pole.
 */
const MOST_HALVINGS = { degrees: 12, projected: 24 };

/** The degrees left clear on each side of a seam, so that no point falls on the wrong side of it. */
const SEAM_GAP = 1e-6;

/** The margin round a box, as a share of its size, that keeps the edges made by clipping well outside it. */
const MARGIN = 0.02;

type Tracer = (polygon: Polygon) => Polygon;

/** Setting up a transform takes longer than moving a planning unit, so each pair of systems is set up once. */
const TRACERS = new WeakMap<Crs, WeakMap<Crs, Tracer | null>>();

/** A ring ran off one side of a projected map, at this x of its own system, and came back on the other. */
class Seam extends RangeError {
  constructor(readonly x: number, to: Crs) {
    super(`a polygon runs off the edge of ${to.name}. Cut the layer to the study area first.`);
  }
}

/**
 * A shape in another system. Points are added to edges that bend. Longitudes come out continuous, so they may pass
 * 180°: see `repeatAcross`. A polygon that lies across the edge of a projected map is cut in two.
 */
export function reproject(shape: MultiPolygon, from: Crs, to: Crs): MultiPolygon {
  const trace = tracerFor(from, to);
  if (!trace) return shape;
  return shape.flatMap((polygon) => {
    try {
      return [trace(polygon)];
    } catch (error) {
      if (!(error instanceof Seam)) throw error;
      if (!from.degrees) return reproject(reproject([polygon], from, WGS84), WGS84, to);
      const map = { west: error.x + SEAM_GAP, south: -90, east: error.x + 360 - SEAM_GAP, north: 90 };
      return clipOnGlobe([polygon], map).map(trace);
    }
  });
}

/**
 * The part of a shape that lies in or near a box of the system `to`, in that system and at the box's own longitudes.
 * The rest is cut away first, since a projection made for one region fails on the far side of the world.
 */
export function reprojectInto(shape: MultiPolygon, from: Crs, to: Crs, box: Box): MultiPolygon {
  const clip = (part: MultiPolygon, crs: Crs, within: Box): MultiPolygon =>
    crs.degrees ? clipOnGlobe(part, within) : clipToBox(part, within);
  const wanted = widen(box, to);
  if (!tracerFor(from, to)) return clip(shape, to, wanted);
  // Any projected shape has a place in degrees, but not every box has a place in the shape's projection.
  const system = from.degrees ? from : WGS84;
  const near = clipOnGlobe(reproject(shape, from, system), windowOn(box, to, system));
  return clip(reproject(near, system, to), to, wanted);
}

/** The longitudes and latitudes round a box. The corners of a world map's box may lie off the globe. */
function windowOn(box: Box, crs: Crs, degrees: Crs): Box {
  try {
    return widen(boxOf(reproject(rectangle(box), crs, degrees)), degrees);
  } catch (error) {
    if (error instanceof RangeError) return WORLD;
    throw error;
  }
}

function widen({ west, south, east, north }: Box, crs: Crs): Box {
  const least = crs.degrees ? STRAY.degrees : STRAY.projected;
  const across = MARGIN * (east - west) + least;
  const up = MARGIN * (north - south) + least;
  const pole = crs.degrees ? 90 : Infinity;
  return {
    west: west - across,
    south: Math.max(-pole, south - up),
    east: east + across,
    north: Math.min(pole, north + up),
  };
}

/** The function that moves a polygon; `null` if the systems are the same. */
function tracerFor(from: Crs, to: Crs): Tracer | null {
  if (!TRACERS.has(from)) TRACERS.set(from, new WeakMap());
  const known = TRACERS.get(from)!;
  if (!known.has(to)) known.set(to, sameCrs(from, to) ? null : polygonTracer(from, to));
  return known.get(to)!;
}

function polygonTracer(from: Crs, to: Crs): Tracer {
  const transform = transformer(from, to);
  const stray = to.degrees ? STRAY.degrees : STRAY.projected;
  const mostHalvings = to.degrees ? MOST_HALVINGS.degrees : MOST_HALVINGS.projected;
  const step = from.degrees ? STEP.degrees : STEP.projected;

  const place = ([x, y]: Point, previous?: Point): Point => {
    const [newX, newY] = transform(x, y);
    if (!Number.isFinite(newX + newY)) {
      throw new RangeError(
        `the point ${x}, ${y} of ${from.name} has no place in ${to.name}. ` +
          "Check the layer's coordinate system, or cut the layer to the study area.",
      );
    }
    return [to.degrees && previous ? longitudeNear(newX, previous[0]) : newX, newY];
  };

  /** Extends a line, which ends at the image of `start`, to `image`, the image of `end`. */
  const extend = (line: number[], start: Point, end: Point, image: Point, halvings: number): void => {
    const last: Point = [line.at(-2)!, line.at(-1)!];
    const middle = between(start, end, 0.5);
    const bend = place(middle, last);
    const chord = between(last, image, 0.5);
    const straight = Math.hypot(bend[0] - chord[0], bend[1] - chord[1]) <= stray;
    if (!straight && halvings < mostHalvings) {
      extend(line, start, middle, bend, halvings + 1);
      extend(line, middle, end, image, halvings + 1);
      return;
    }
    if (!straight && !to.degrees) throw new Seam(middle[0], to);
    line.push(image[0], image[1]);
  };

  const traceRing = (ring: Ring): Ring => {
    let start: Point = [ring[0]!, ring[1]!];
    let image = place(start);
    const line = [...image];
    for (let at = 2; at < ring.length; at += 2) {
      const corner = start;
      const next: Point = [ring[at]!, ring[at + 1]!];
      const pieces = Math.ceil(Math.hypot(next[0] - corner[0], next[1] - corner[1]) / step);
      for (let piece = 1; piece <= pieces; piece++) {
        const end = piece === pieces ? next : between(corner, next, piece / pieces);
        image = place(end, image);
        extend(line, start, end, image, 0);
        start = end;
      }
    }
    return line;
  };
  return (polygon) => to.degrees ? gatherRings(polygon.map(traceRing)) : polygon.map(traceRing);
}

function between(a: Point, b: Point, share: number): Point {
  return [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share];
}
