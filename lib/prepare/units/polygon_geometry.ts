/** The geometry of planning units that are polygons. */
import { type Note, warning } from "../../common/notes.ts";
import type { Crs } from "../../geo/crs/transform.ts";
import { centreOf } from "../../geo/measure.ts";
import type { MultiPolygon } from "../../geo/shapes.ts";
import type { Geometry } from "../../landscape/geometry.ts";
import { pointGeometry } from "../make_landscape.ts";

/** The geometry of units that are polygons. A unit with no outline has NaN for its centre. */
export function polygonGeometry(polygons: readonly MultiPolygon[], crs: Crs | null): Geometry {
  const centres = polygons.map(centreOf);
  return { ...pointGeometry(centres.map(([x]) => x), centres.map(([, y]) => y), crs), polygons };
}

/** Says that units have outlines or points, but no place on Earth. `spell` shows how to give an option. */
export function noPlaceNote(subject: string, spell: (option: string) => string): Note {
  return warning(
    "no coordinate system",
    `${subject} no coordinate system, so the units have no known place on Earth. Give its EPSG code: for ` +
      `longitude and latitude, ${spell("crs: 4326")}.`,
    "no coordinate system",
  );
}
