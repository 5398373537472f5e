/** The boundaries of a landscape's units: from a Marxan project's own file, or else from their outlines. */
import { info } from "../../common/notes.ts";
import { countOf, listOf } from "../../common/words.ts";
import type { Boundaries } from "../../landscape/boundaries.ts";
import type { BoundaryFile } from "../../landscape/boundary_file.ts";
import type { Landscape } from "../../landscape/landscape.ts";
import { measureBoundaries } from "./from_shapes.ts";

/** Coordinates would not do, since a point has no edges. */
const WAYS_TO_A_SHAPE =
  "Name a boundary file in Marxan's parameter file (BOUNDNAME), give readMarxan the project's polygon layer as " +
  "{ units }, or give readPlanningUnits a polygon layer.";

const KNOWN = new WeakMap<Landscape, Boundaries>();

/** The outer and shared lengths of a landscape's units. They are found once, so callers must not change them. */
export function boundariesOf(call: string, landscape: Landscape): Boundaries {
  if (!KNOWN.has(landscape)) {
    const { boundaryFile } = landscape;
    KNOWN.set(landscape, boundaryFile ? fromFile(call, boundaryFile) : fromShapes(call, landscape));
  }
  return KNOWN.get(landscape)!;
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
  const names: readonly (string | number)[] = unitNames ?? ids;
  const bare = names.filter((_, unit) => geometry.polygons?.[unit]?.length === 0).map(String);
  if (bare.length > 0) {
    throw new TypeError(
      `${call}: boundaries need the shape of every unit, and there is none for ${
        countOf(bare.length, "unit")
      }: ` +
        `${listOf(bare, "and", 10)}. Add the missing polygons to the layer.`,
    );
  }
  return measureBoundaries(geometry, names);
}
