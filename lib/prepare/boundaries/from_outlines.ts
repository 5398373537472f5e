/** Measures the outer and shared edges of cells or polygons. */
import { info, warning } from "../../common/notes.ts";
import { type MultiPolygon, planeArea } from "../../geo/shapes.ts";
import type { Boundaries } from "../../landscape/boundaries.ts";
import type { Geometry } from "../../landscape/geometry.ts";
import { overlapNotes, overlapsOf } from "./overlaps.ts";
import { type Plane, planeOf } from "./plane.ts";
import { contactsOf, type Side, sidesOf } from "./sides.ts";

/** Edges are one if they are within this share of the median unit's width, and within so many metres. */
const ROUNDING = { share: 0.003, metres: 25 };

/** What two units share. */
interface Edge {
  readonly one: number;
  readonly other: number;
  /** Its length in the plane of the coordinates. */
  inPlane: number;
  length: number;
}

const NO_NEIGHBOURS = warning(
  "no neighbours",
  "No two planning units share an edge, so no network of them is compact. If they should meet, close the gaps in a GIS.",
);

/** The boundaries of units with these shapes. `names` are what notes call the units. */
export function measureBoundaries(
  geometry: Geometry,
  shapes: readonly MultiPolygon[],
  names: readonly string[],
): Boundaries {
  const plane = planeOf(geometry);
  const tolerance = toleranceOf(shapes, plane);
  const { outer, edges } = shareOut(shapes, plane, tolerance);
  const overlaps = geometry.polygons ? overlapsOf(shapes, outer, tolerance, plane.period) : [];
  const measured = `Boundaries were measured from the ${geometry.polygons ? "polygons" : "cells"}, ` +
    `${plane.description}.`;
  return {
    outer,
    ones: new Int32Array(edges.map(({ one }) => one)),
    others: new Int32Array(edges.map(({ other }) => other)),
    lengths: new Float64Array(edges.map(({ length }) => length)),
    unit: plane.metresPerUnit === null ? null : "km",
    notes: [
      info("boundaries", measured),
      ...overlapNotes(overlaps, names),
      ...edges.length === 0 && shapes.length > 1 ? [NO_NEIGHBOURS] : [],
    ],
  };
}

function toleranceOf(shapes: readonly MultiPolygon[], { metresPerUnit }: Plane): number {
  const areas = new Float64Array(shapes.map(planeArea)).sort();
  const width = Math.sqrt(Math.abs(areas[areas.length >> 1]!));
  return Math.min(
    ROUNDING.share * width,
    metresPerUnit === null ? Infinity : ROUNDING.metres / metresPerUnit,
  );
}

/** Gives each side's length to its closest neighbours first, so that none of it counts twice. What is left is outer. */
function shareOut(
  shapes: readonly MultiPolygon[],
  { lengthOf, period }: Plane,
  tolerance: number,
): { outer: Float64Array; edges: Edge[] } {
  const sides = sidesOf(shapes);
  const measure = ({ x, y, across, up, length }: Side, from: number, to: number): number => {
    const start = from / length;
    const share = (to - from) / length;
    return lengthOf(x + start * across, y + start * up, share * across, share * up);
  };
  const leftInPlane = new Float64Array(sides.map(({ length }) => length));
  const given = new Float64Array(sides.length);
  const edges = new Map<number, Edge>();
  for (const contact of contactsOf(sides, tolerance, period)) {
    const { from, to } = contact;
    const inPlane = Math.min(to - from, leftInPlane[contact.one.index]!, leftInPlane[contact.other.index]!);
    if (inPlane <= 0) continue;
    const length = measure(contact.one, from, to) * (inPlane / (to - from));
    for (const { index } of [contact.one, contact.other]) {
      leftInPlane[index]! -= inPlane;
      given[index]! += length;
    }
    const one = Math.min(contact.one.unit, contact.other.unit);
    const other = Math.max(contact.one.unit, contact.other.unit);
    const pair = one * shapes.length + other;
    const edge = edges.get(pair) ?? { one, other, inPlane: 0, length: 0 };
    edge.inPlane += inPlane;
    edge.length += length;
    edges.set(pair, edge);
  }

  // Either end of a stretch may be out by the tolerance, so one that is no longer than this is a point.
  const point = 2 * tolerance;
  const outer = new Float64Array(shapes.length);
  for (const side of sides) {
    const isUsedUp = leftInPlane[side.index]! <= Math.min(point, side.length / 2);
    if (!isUsedUp) outer[side.unit]! += Math.max(0, measure(side, 0, side.length) - given[side.index]!);
  }
  const shared = [...edges.values()].filter((edge) =>
    edge.one !== edge.other && edge.inPlane > point && edge.length > 0
  );
  return { outer, edges: shared.sort((a, b) => a.one - b.one || a.other - b.other) };
}
