/** Measures the outer and shared edges of cells or polygons. */
import { info, type Note, warning } from "../../common/notes.ts";
import { type MultiPolygon, planeArea } from "../../geo/shapes.ts";
import type { Boundaries } from "../../landscape/boundaries.ts";
import type { Geometry } from "../../landscape/geometry.ts";
import { unitShape } from "../../landscape/unit_shapes.ts";
import { cellShares } from "./cell_shares.ts";
import { overlapNotes, overlapsOf } from "./overlaps.ts";
import { type Plane, planeOf } from "./plane.ts";
import { shareOut, type Shares } from "./share_out.ts";

/** Edges are one if they are within this share of the median unit's width, and within so many metres. */
const ROUNDING = { share: 0.003, metres: 25 };

const NO_NEIGHBOURS = warning(
  "no neighbours",
  "No two planning units share an edge, so the boundary cannot draw a network together. " +
    "If they should meet, use larger cells, or close the gaps between polygons in a GIS.",
);

/** The boundaries of units that all have a shape. `names` are what notes call them. */
export function measureBoundaries(geometry: Geometry, names: readonly (string | number)[]): Boundaries {
  const plane = planeOf(geometry);
  const kind = geometry.polygons ? "polygons" : "cells";
  const notes = [info("boundaries", `Boundaries were measured from the ${kind}, ${plane.description}.`)];
  const ofCells = kind === "cells" ? cellShares(geometry, plane) : null;
  const { outer, edges } = ofCells ?? outlineShares(geometry, plane, names, notes);
  if (edges.length === 0 && outer.length > 1) notes.push(NO_NEIGHBOURS);
  return {
    outer,
    ones: new Int32Array(edges.map(({ one }) => one)),
    others: new Int32Array(edges.map(({ other }) => other)),
    lengths: new Float64Array(edges.map(({ length }) => length)),
    unit: plane.metresPerUnit === null ? null : "km",
    notes,
  };
}

function outlineShares(
  geometry: Geometry,
  plane: Plane,
  names: readonly (string | number)[],
  notes: Note[],
): Shares {
  const shapes = geometry.x.map((_, unit) => unitShape(geometry, unit)!);
  const tolerance = toleranceOf(shapes, plane);
  const shares = shareOut(shapes, plane, tolerance);
  notes.push(...overlapNotes(overlapsOf(shapes, shares.outer, tolerance, plane.period), names));
  return shares;
}

function toleranceOf(shapes: readonly MultiPolygon[], { metresPerUnit }: Plane): number {
  const areas = new Float64Array(shapes.map(planeArea)).sort();
  const width = Math.sqrt(Math.abs(areas[areas.length >> 1]!));
  return Math.min(
    ROUNDING.share * width,
    metresPerUnit === null ? Infinity : ROUNDING.metres / metresPerUnit,
  );
}
