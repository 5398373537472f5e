/** Where planning units lie. Coordinates are always x then y: longitude then latitude, or easting then northing. */
import type { Crs } from "../geo/crs/transform.ts";
import type { GridFrame, MultiPolygon } from "../geo/shapes.ts";

/** A grid, and the cell of each planning unit. */
export interface UnitGrid extends GridFrame {
  /** Each unit's cell: its row times `columns`, plus its column. */
  readonly cells: readonly number[];
}

/** Where the planning units lie. */
export interface Geometry {
  /** The longitude or easting of each unit's centre; NaN for a polygon of which nothing is known. */
  readonly x: readonly number[];
  /** The latitude or northing of each unit's centre. */
  readonly y: readonly number[];
  /** Whether the coordinates are degrees. */
  readonly degrees: boolean;
  /** The side of a square grid cell in degrees; `null` for any other kind of unit. */
  readonly resolution: number | null;
  /** The coordinate system. Where it is absent, degrees are WGS 84 and other coordinates have no known place. */
  readonly crs?: Crs;
  /** The grid, for units that are the cells of a raster. */
  readonly grid?: UnitGrid;
  /** Each unit's outline, for units that are polygons. A unit whose outline is not known has an empty list. */
  readonly polygons?: readonly MultiPolygon[];
  /** The outline of the study region, where one was given. */
  readonly region?: MultiPolygon;
}

/** The advice for a landscape whose units have no coordinates. */
export const WAYS_TO_A_PLACE: string =
  "Add xloc and yloc to Marxan's table of units, give readMarxan the project's polygon layer as { units }, " +
  "or give x and y to readPlanningUnits or createLandscape.";

/** The geometry that a map needs. */
export function requireGeometry(call: string, { geometry }: { geometry: Geometry | null }): Geometry {
  if (geometry) return geometry;
  throw new TypeError(
    `${call}: the planning units have no coordinates. ${WAYS_TO_A_PLACE} ` +
      "Or write a .csv with saveNetwork or saveTable, and join it to your own map.",
  );
}
