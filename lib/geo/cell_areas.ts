/** The area on the ground of a grid's cells, in any coordinate system. */
import { cellArea } from "./cells.ts";
import { type Crs, projectionOf } from "./crs/transform.ts";
import { dot, HEMISPHERE, onGlobe, type Vector } from "./globe.ts";
import { determinantOf, frameOf, metresPerCell, pointAt, type RasterGrid } from "./grid.ts";

/** The area in km² of the cell in a column and a row. */
export type CellAreas = (column: number, row: number) => number;

/** The projections that keep areas, and those that do so only on a sphere. */
const EQUAL_AREA = ["aea", "laea", "cea", "eqearth", "sinu"];
const EQUAL_AREA_ON_SPHERE = ["moll", "eck4", "eck6"];

/** Smaller cells are measured this far apart. Interpolating between them is then right to a few parts in a million. */
const SPACING_METRES = 10e3;

/** The signed solid angle of a triangle, by the formula of Van Oosterom and Strackee (1983). */
function solidAngle(a: Vector, b: Vector, c: Vector): number {
  const cross: Vector = [b[1] * c[2] - b[2] * c[1], b[2] * c[0] - b[0] * c[2], b[0] * c[1] - b[1] * c[0]];
  return 2 * Math.atan2(dot(a, cross), 1 + dot(a, b) + dot(b, c) + dot(c, a));
}

/** Measures squares of `stride` cells on the ellipsoid. One that is partly off the map gives NaN. */
function measurer({ affine }: RasterGrid, crs: Crs, stride: number): CellAreas {
  const place = onGlobe(crs);
  return (column, row) => {
    const corner = (across: number, down: number): Vector =>
      place(...pointAt(affine, column + 0.5 + across * stride / 2, row + 0.5 + down * stride / 2));
    const first = corner(-1, -1);
    const opposite = corner(1, 1);
    const angle = solidAngle(first, corner(1, -1), opposite) + solidAngle(first, opposite, corner(-1, 1));
    return Math.abs(angle) * HEMISPHERE / (2 * Math.PI) / stride ** 2;
  };
}

/** Measures every `stride`-th cell of every `stride`-th row, and interpolates between them. */
function interpolated(measure: CellAreas, stride: number, columns: number): CellAreas {
  const known = new Map<number, number>();
  const node = (across: number, down: number): number => {
    const key = down * (columns + 1) + across;
    if (!known.has(key)) known.set(key, measure(across * stride, down * stride));
    return known.get(key)!;
  };
  return (column, row) => {
    const across = Math.floor(column / stride);
    const down = Math.floor(row / stride);
    const east = column / stride - across;
    const south = row / stride - down;
    const upper = node(across, down) * (1 - east) + node(across + 1, down) * east;
    const lower = node(across, down + 1) * (1 - east) + node(across + 1, down + 1) * east;
    return upper * (1 - south) + lower * south;
  };
}

/** The km² in a square of a projection's unit, if the projection keeps areas; otherwise `null`. */
export function equalAreaScale({ definition }: Crs): number | null {
  const { projName, a, b, to_meter = 1 } = projectionOf(definition);
  const keepsAreas = EQUAL_AREA.includes(projName) || (a === b && EQUAL_AREA_ON_SPHERE.includes(projName));
  return keepsAreas ? to_meter ** 2 / 1e6 : null;
}

/** The areas of a grid's cells. In an equal-area projection, they are all the area that the grid states. */
export function cellAreasOf(grid: RasterGrid, crs: Crs): CellAreas {
  const frame = frameOf(grid);
  if (crs.degrees && frame) {
    const { north, cellWidth, cellHeight } = frame;
    const byRow = new Float64Array(grid.rows)
      .map((_, row) => cellArea(north - (row + 1) * cellHeight, north - row * cellHeight, cellWidth));
    return (_column, row) => byRow[row]!;
  }
  const { projName, a, b, to_meter = 1 } = projectionOf(crs.definition);
  const nominal = Math.abs(determinantOf(grid.affine)) * to_meter ** 2 / 1e6;
  if (EQUAL_AREA.includes(projName) || (a === b && EQUAL_AREA_ON_SPHERE.includes(projName))) {
    return () => nominal;
  }
  const stride = Math.max(1, Math.floor(SPACING_METRES / metresPerCell(grid, crs)));
  const measure = measurer(grid, crs, stride);
  const areaOf = stride === 1 ? measure : interpolated(measure, stride, grid.columns);
  // A cell on the rim of a world map has corners that are nowhere on Earth.
  return (column, row) => areaOf(column, row) || nominal;
}
