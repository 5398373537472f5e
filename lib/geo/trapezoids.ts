/** Cuts the inside of shapes into trapezoids that do not overlap, from which areas follow exactly. */
import type { MultiPolygon } from "./shapes.ts";

/** An edge that is not level, and its x at the foot and at the head of the band being swept. */
interface SweptEdge {
  readonly lowX: number;
  readonly lowY: number;
  readonly highX: number;
  readonly highY: number;
  readonly polygon: number;
  readonly shape: number;
  foot: number;
  head: number;
}

/** A side of a trapezoid: its x at the lower y and at the higher. It is valid only during the visit. */
export interface TrapezoidSide {
  readonly foot: number;
  readonly head: number;
}

/** Edges nearer than this share of their x are one line, whose order rounding alone decides. */
const SAME_LINE = 2 ** -45;

/**
 * Visits trapezoids that together make up the land inside every one of `shapes`, in order of rising y. None spans
 * any y of `cuts`.
 *
 * The plane is cut into bands at each vertex and each crossing of edges. Within a band the edges keep their order,
 * so one pass from west to east tells inside from outside. The cost is the number of bands times the edges in each.
 */
export function sweepTrapezoids(
  shapes: readonly MultiPolygon[],
  visit: (low: number, high: number, west: TrapezoidSide, east: TrapezoidSide) => void,
  cuts: readonly number[] = [],
): void {
  const { edges, polygonCount } = edgesOf(shapes);
  const levels = [...cuts];
  for (const edge of edges) levels.push(edge.lowY, edge.highY);
  const inPolygon = new Uint8Array(polygonCount);
  const depths = shapes.map(() => 0);
  let active: SweptEdge[] = [];
  let entered = 0;
  let low = -Infinity;
  for (const level of new Float64Array(levels).sort()) {
    if (level === low) continue;
    while (active.length > 0 && low < level) {
      const high = orderInBand(active, low, level);
      let shapesAround = 0;
      let west: SweptEdge | undefined;
      for (const edge of active) {
        const entering = (inPolygon[edge.polygon]! ^= 1) === 1;
        const depth = depths[edge.shape]! += entering ? 1 : -1;
        if (entering && depth === 1 && ++shapesAround === shapes.length) west = edge;
        if (!entering && depth === 0 && shapesAround-- === shapes.length) visit(low, high, west!, edge);
      }
      low = high;
    }
    low = level;
    active = active.filter((edge) => edge.highY > level);
    while (edges[entered]?.lowY === level) active.push(edges[entered++]!);
  }
}

/** The area that lies inside every one of `shapes`, in the square of their unit. */
export function commonArea(...shapes: MultiPolygon[]): number {
  let twice = 0;
  sweepTrapezoids(shapes, (low, high, west, east) => {
    twice += (high - low) * ((east.foot - west.foot) + (east.head - west.head));
  });
  return twice / 2;
}

function edgesOf(shapes: readonly MultiPolygon[]): { edges: SweptEdge[]; polygonCount: number } {
  const edges: SweptEdge[] = [];
  let polygon = 0;
  shapes.forEach((polygons, shape) => {
    for (const rings of polygons) {
      for (const ring of rings) {
        for (let at = 2; at < ring.length; at += 2) {
          if (ring[at - 1] === ring[at + 1]) continue;
          const lower = ring[at - 1]! < ring[at + 1]! ? at - 2 : at;
          const upper = lower === at ? at - 2 : at;
          edges.push({
            lowX: ring[lower]!,
            lowY: ring[lower + 1]!,
            highX: ring[upper]!,
            highY: ring[upper + 1]!,
            polygon,
            shape,
            foot: NaN,
            head: NaN,
          });
        }
      }
      polygon++;
    }
  });
  return { edges: edges.sort((a, b) => a.lowY - b.lowY), polygonCount: polygon };
}

function xAt({ lowX, lowY, highX, highY }: SweptEdge, y: number): number {
  return lowX + (highX - lowX) * ((y - lowY) / (highY - lowY));
}

/** Sorts edges from west to east, in a band from `low` in which none cross. Returns where that band ends. */
function orderInBand(edges: SweptEdge[], low: number, limit: number): number {
  for (const edge of edges) edge.foot = xAt(edge, low);
  for (let high = limit;;) {
    for (const edge of edges) edge.head = xAt(edge, high);
    edges.sort((a, b) => (a.foot - b.foot) + (a.head - b.head));
    const crossing = firstCrossing(edges, low, high);
    if (crossing === high) return high;
    high = crossing;
  }
}

/** The lowest y within a band at which neighbours cross; `high` if none do. */
function firstCrossing(edges: readonly SweptEdge[], low: number, high: number): number {
  let first = high;
  for (let at = 1; at < edges.length; at++) {
    const footGap = edges[at]!.foot - edges[at - 1]!.foot;
    const headGap = edges[at]!.head - edges[at - 1]!.head;
    if (Math.min(footGap, headGap) >= -SAME_LINE * Math.abs(edges[at]!.foot)) continue;
    const y = low + (high - low) * footGap / (footGap - headGap);
    if (y > low && y < first) first = y;
  }
  return first;
}
