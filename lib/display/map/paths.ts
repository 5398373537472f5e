/** Outlines with no more points and digits than a drawing needs. */
import simplify from "npm:simplify-js@1.2.4";
import { sum } from "../../common/compare.ts";
import { mergeRuns, type Run } from "../../geo/runs.ts";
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

/** Polygons that have too many points even as triangles are drawn in strips, no higher than this share of the map. */
const HIGHEST_STRIP = 1 / 1000;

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
function toleranceFor(box: Box): number {
  return sizeOf(box) * MAP_PRECISION;
}

/** A line of x, y, x, y, … with fewer points, by the method of Douglas and Peucker. */
function simplifyLine(line: readonly number[], tolerance: number): number[] {
  const points: { x: number; y: number }[] = [];
  for (let at = 0; at < line.length; at += 2) points.push({ x: line[at]!, y: line[at + 1]! });
  const kept: number[] = [];
  for (const { x, y } of simplify(points, tolerance)) kept.push(x, y);
  return kept;
}

/** Lines as Plotly takes them, with `null` between one and the next. */
export interface Lines {
  readonly x: readonly (number | null)[];
  readonly y: readonly (number | null)[];
}

/** Lines of x, y, x, y, … as a map of this box draws them. */
export function linesOn(box: Box, lines: Iterable<readonly number[]>): Lines {
  const tolerance = toleranceFor(box);
  const short = rounderFor(tolerance);
  const values = [...lines].flatMap((line) => [...simplifyLine(line, tolerance).map(short), null, null]);
  return { x: values.filter((_, at) => at % 2 === 0), y: values.filter((_, at) => at % 2 === 1) };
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

/** The SVG path of a rectangle. */
export function boxPath(west: number, south: number, east: number, north: number): string {
  return `M${west},${south}H${east}V${north}H${west}Z`;
}

/** One SVG path for each shape. Holes run against their outer rings, so that the non-zero rule leaves them empty. */
function polygonPaths(shapes: readonly MultiPolygon[], box: Box, unitSize: number): string[] {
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

/** The x at which each edge of a polygon crosses a level line, from west to east. */
function crossings(polygon: Polygon, y: number): number[] {
  const found: number[] = [];
  for (const ring of polygon) {
    for (let at = 2; at < ring.length; at += 2) {
      const before = ring[at - 1]! - y;
      const after = ring[at + 1]! - y;
      if (before > 0 !== after > 0) {
        found.push((ring[at - 2]! * after - ring[at]! * before) / (after - before));
      }
    }
  }
  return found.sort((a, b) => a - b);
}

/** One SVG path of level strips, in which neighbours merge. A speck that lies between two strips' middles is kept. */
function stripPath(shapes: readonly MultiPolygon[], height: number): string {
  const short = rounderFor(height / 10);
  const rows = new Map<number, Run[]>();
  const add = (row: number, west: number, east: number): void =>
    void rows.getOrInsertComputed(row, () => []).push([short(west), short(east)]);
  for (const polygon of shapes.flat()) {
    const { west, south, east, north } = boxOf([polygon]);
    const first = Math.round(south / height);
    const end = Math.round(north / height);
    if (first === end) add(Math.floor(south / height), west, east);
    for (let row = first; row < end; row++) {
      const ends = crossings(polygon, (row + 0.5) * height);
      for (let at = 0; at < ends.length; at += 2) add(row, ends[at]!, ends[at + 1]!);
    }
  }
  return [...rows].map(([row, runs]) =>
    mergeRuns(runs).map(([west, east]) => boxPath(west, short(row * height), east, short((row + 1) * height)))
      .join("")
  ).join("");
}

/** The function that gives one SVG path which covers some of these units. */
export function outliner(
  shapes: readonly MultiPolygon[],
  box: Box,
  unitSize: number,
): (units: readonly number[]) => string {
  if (shapes.length * FEWEST_POINTS > MOST_POINTS) {
    const height = Math.max(toleranceFor(box), Math.min(sizeOf(box) * HIGHEST_STRIP, unitSize));
    return (units) => stripPath(units.map((unit) => shapes[unit]!), height);
  }
  const paths = polygonPaths(shapes, box, unitSize);
  return (units) => units.map((unit) => paths[unit]).join("");
}
