/** Measures the outer and shared edges of cells or polygons. */
import { info, warning } from "../../common/notes.ts";
import { type MultiPolygon, planeArea } from "../../geo/shapes.ts";
import type { Boundaries } from "../../landscape/boundaries.ts";
import type { Geometry } from "../../landscape/geometry.ts";
import { overlapNotes, overlapsOf } from "./overlaps.ts";
import { type Plane, planeOf } from "./plane.ts";
import { shareOut } from "./share_out.ts";

/** Edges are one if they are within this share of the median unit's width, and within so many metres. */
const ROUNDING = { share: 0.003, metres: 25 };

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
