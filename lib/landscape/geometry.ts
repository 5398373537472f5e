/** Where planning units lie. Coordinates are always x then y: longitude then latitude, or easting then northing. */

/** A coordinate system, as plain data that can be saved. */
export interface Crs {
  /** A name for messages and axes, such as "GDA94 / Australian Albers". */
  readonly name: string;
  /** Its EPSG code, if it has one. */
  readonly epsg: number | null;
  /** Its definition, as a PROJ string. */
  readonly definition: string;
  /** Whether its coordinates are longitude and latitude in degrees. */
  readonly degrees: boolean;
}

/** A grid of equal cells with north at the top. Cells are numbered from 0, row by row from the north-west. */
export interface GridFrame {
  /** The x of the west edge. */
  readonly west: number;
  /** The y of the north edge. */
  readonly north: number;
  /** The side of a cell along x. */
  readonly cellWidth: number;
  /** The side of a cell along y, above 0. */
  readonly cellHeight: number;
  /** The number of cells from west to east. */
  readonly columns: number;
  /** The number of cells from north to south. */
  readonly rows: number;
}

/** A grid, and the cell of each planning unit. */
export interface UnitGrid extends GridFrame {
  /** Each unit's cell: its row times `columns`, plus its column. */
  readonly cells: readonly number[];
}

/** A closed line, as x, y, x, y, …. Its last point repeats its first. */
export type Ring = readonly number[];

/** One or more polygons. Each is its outer ring, then its holes. */
export type MultiPolygon = readonly (readonly Ring[])[];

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
}

/** The advice for a landscape whose units have no coordinates. */
export const WAYS_TO_A_PLACE: string =
  "Add xloc and yloc to Marxan's table of units, give readMarxan the project's polygon layer as { units }, " +
  "or give x and y to readPlanningUnits or createLandscape.";
