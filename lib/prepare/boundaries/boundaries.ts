/** The boundaries of a landscape's units: from a Marxan project's own file, or else from their outlines. */
import { info, type Note, warning } from "../../common/notes.ts";
import { countOf, listSome } from "../../common/words.ts";
import { type MultiPolygon, planeArea } from "../../geo/shapes.ts";
import type { Boundaries } from "../../landscape/boundaries.ts";
import type { BoundaryFile } from "../../landscape/boundary_file.ts";
import type { Geometry } from "../../landscape/geometry.ts";
import type { Landscape } from "../../landscape/landscape.ts";
import { unitShape } from "../../landscape/unit_shapes.ts";
import { cellShares } from "./cell_shares.ts";
import { overlapNotes, overlapsOf, type UnitNames } from "./overlaps.ts";
import { type Plane, planeOf } from "./plane.ts";
import { shareOut, type Shares } from "./sides.ts";

/** Coordinates would not do, since a point has no edges. */
const WAYS_TO_A_SHAPE =
  "Name a boundary file in Marxan's parameter file (BOUNDNAME), give readMarxan the project's polygon layer as " +
  "{ units }, or give readPlanningUnits a polygon layer.";

/** Edges are one if they are within this share of the median unit's width, and within so many metres. */
const ROUNDING = { share: 0.003, metres: 25 };

const NO_NEIGHBOURS = warning(
  "no neighbours",
  "No two planning units share an edge, so the boundary cannot draw a network together. " +
    "If they should meet, use larger cells, or close the gaps between polygons in a GIS.",
);

const KNOWN = new WeakMap<Landscape, Boundaries>();

/** The outer and shared lengths of a landscape's units. They are found once, so callers must not change them. */
export function boundariesOf(call: string, landscape: Landscape): Boundaries {
  const { boundaryFile: file } = landscape;
  return KNOWN.getOrInsertComputed(
    landscape,
    () => file ? fromFile(call, file) : fromShapes(call, landscape),
  );
}

function fromFile(call: string, file: BoundaryFile): Boundaries {
  if ("fault" in file) {
    throw new RangeError(`${call}: the project's boundaries cannot be used. ${file.fault}`);
  }
  return {
    outer: Float64Array.from(file.outer),
    ones: Int32Array.from(file.ones),
    others: Int32Array.from(file.others),
    lengths: Float64Array.from(file.lengths),
    unit: null,
    notes: [
      info("boundaries", `Boundaries are from ${file.name}, in its own unit of length.`),
      ...file.notes,
    ],
  };
}

function fromShapes(call: string, { geometry, ids, unitNames }: Landscape): Boundaries {
  if (!geometry || !(geometry.polygons || geometry.grid || geometry.resolution)) {
    throw new TypeError(
      `${call}: boundaries need cells or polygons, and these planning units have no shape. ${WAYS_TO_A_SHAPE}`,
    );
  }
  const names: UnitNames = unitNames ?? ids;
  const bare = names.filter((_, unit) => geometry.polygons?.[unit]?.length === 0).map(String);
  if (bare.length > 0) {
    throw new TypeError(
      `${call}: boundaries need the shape of every unit, and there is none for ` +
        `${countOf(bare.length, "unit")}: ${listSome(bare)}. Add the missing polygons to the ` +
        "layer.",
    );
  }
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

function outlineShares(geometry: Geometry, plane: Plane, names: UnitNames, notes: Note[]): Shares {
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
