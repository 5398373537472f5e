/** Outlines with no more points and digits than a drawing needs. */
import simplify from "npm:simplify-js@1.2.4";
import { sum } from "../../common/compare.ts";
import {
  type Box,
  boxOf,
  type MultiPolygon,
  orient,
  type Polygon,
  rectangle,
  vertexCount,
} from "../../geo/shapes.ts";

/** Lines may stray by this share of the map's size: a sixth of a pixel, which leaves room to zoom in. */
const MAP_PRECISION = 1 / 4000;

/** Small units must keep their shape when zoomed in on, so outlines stray by no more than this share of a unit. */
const UNIT_PRECISION = 1 / 20;

/** Outlines are made coarser until they have no more points than this, with which the slider is still quick. */
const MOST_POINTS = 200_000;

/** But they are never made to stray by more than this share of the map's size, which is about a pixel. */
const COARSEST = 1 / 600;

/** Each round of coarsening lets outlines stray this much further. Small steps keep as much detail as fits. */
const COARSENING = 1.4;

/** The points of a triangle, with the first repeated. */
const FEWEST_POINTS = 4;

/** The function that drops the decimals which are worth less than `step`. */
export function rounderFor(step: number): (value: number) => number {
  const scale = 10 ** Math.max(0, Math.min(12, Math.ceil(-Math.log10(step))));
  return (value) => Math.round(value * scale) / scale;
}

function sizeOf({ west, south, east, north }: Box): number {
  return Math.max(east - west, north - south);
}

/** How far a line may stray on a map of this box. */
export function toleranceFor(box: Box): number {
  return sizeOf(box) * MAP_PRECISION;
}

/** A line of x, y, x, y, … with fewer points, by the method of Douglas and Peucker. */
export function simplifyLine(line: readonly number[], tolerance: number): number[] {
  const points: { x: number; y: number }[] = [];
  for (let at = 0; at < line.length; at += 2) points.push({ x: line[at]!, y: line[at + 1]! });
  const kept: number[] = [];
  for (const { x, y } of simplify(points, tolerance)) kept.push(x, y);
  return kept;
}

/** Islands and holes that are too small to see are dropped. A unit that is too small keeps a box. */
function simplifyShape(shape: MultiPolygon, tolerance: number): MultiPolygon {
  const visible = (ring: readonly number[]): boolean => ring.length >= 2 * FEWEST_POINTS;
  const kept = shape
    .map((polygon) => polygon.map((ring) => simplifyLine(ring, tolerance)))
    .filter(([outer]) => visible(outer!))
    .map((polygon) => polygon.filter(visible));
  if (kept.length > 0 || shape.length === 0) return kept;
  // A sliver is thin but long, and a box round it would cover far more than it does.
  const speck = shape.reduce((a, b) => sizeOf(boxOf([b])) > sizeOf(boxOf([a])) ? b : a);
  return sizeOf(boxOf([speck])) > 2 * tolerance ? [[speck[0]!]] : rectangle(boxOf([speck]));
}

/** One SVG path for each shape. Holes run against their outer rings, so that the non-zero rule leaves them empty. */
export function polygonPaths(shapes: readonly MultiPolygon[], box: Box, unitSize: number): string[] {
  let tolerance = Math.min(toleranceFor(box), unitSize * UNIT_PRECISION);
  const short = rounderFor(tolerance);
  let simple = shapes.map((shape) => simplifyShape(shape, tolerance));
  while (sum(simple.map(vertexCount)) > MOST_POINTS && COARSENING * tolerance <= sizeOf(box) * COARSEST) {
    tolerance *= COARSENING;
    simple = simple.map((shape) => simplifyShape(shape, tolerance));
  }
  const pathOf = (polygon: Polygon): string => {
    let path = "";
    for (const ring of orient(polygon)) {
      for (let at = 0; at < ring.length - 2; at += 2) {
        path += `${at === 0 ? "M" : "L"}${short(ring[at]!)},${short(ring[at + 1]!)}`;
      }
      path += "Z";
    }
    return path;
  };
  return simple.map((shape) => shape.map(pathOf).join(""));
}
