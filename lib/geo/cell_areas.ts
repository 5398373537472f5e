/** The area on the ground of a grid's cells, in any coordinate system. */
import { extent } from "../common/compare.ts";
import { cellArea } from "./cells.ts";
import { type Crs, degreesOf, projectionOf, transformer, WGS84 } from "./crs/transform.ts";
import { type WorldMap, worldMapOf } from "./crs/world_map.ts";
import { dot, HEMISPHERE, onGlobe, type Vector } from "./globe.ts";
import {
  determinantOf,
  frameOf,
  metresPerCell,
  pointAt,
  type RasterGrid,
  ringOf,
  wholeOf,
  type Window,
} from "./grid.ts";
import { trueArea } from "./measure.ts";
import { rectangle, toPositions } from "./shapes.ts";

/** The area in km² of the cell in a column and a row. */
export type CellAreas = (column: number, row: number) => number;

/** The projections that keep areas, and those that do so only on a sphere. */
const EQUAL_AREA = ["aea", "laea", "cea", "eqearth", "sinu"];
const EQUAL_AREA_ON_SPHERE = ["moll", "eck4", "eck6"];

/** Smaller cells are measured this far apart. Interpolating between them is then right to a few parts in a million. */
const SPACING_METRES = 10e3;

/** A cell that loses less than this share of its area lies over the rim only because the grid was rounded. */
const ROUNDING = 1e-6;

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
export function equalAreaScale(crs: Crs): number | null {
  const { projName, to_meter = 1 } = projectionOf(crs.definition);
  // proj4 gives Eckert VI the radii of a sphere, whatever its datum.
  const { a, b } = projectionOf(degreesOf(crs).definition);
  const keepsAreas = EQUAL_AREA.includes(projName) || (a === b && EQUAL_AREA_ON_SPHERE.includes(projName));
  return keepsAreas ? to_meter ** 2 / 1e6 : null;
}

/** The area of each cell of an equal-area grid; `null` if the projection does not keep areas. */
function statedArea({ affine }: RasterGrid, crs: Crs): number | null {
  const scale = equalAreaScale(crs);
  return scale && Math.abs(determinantOf(affine)) * scale;
}

/** Measures the part of a cell that is on the map. */
function outlineMeasurer(grid: RasterGrid, crs: Crs): CellAreas {
  const stated = statedArea(grid, crs);
  return (left, top) => {
    const area = trueArea([[ringOf(grid.affine, { left, top, right: left + 1, bottom: top + 1 })]], crs);
    return stated !== null && Math.abs(area / stated - 1) < ROUNDING ? stated : area;
  };
}

/** On a world map, the whole cells of a level row are all of one area. Only those on the rim are measured one by one. */
function onWorldMap(grid: RasterGrid, crs: Crs, { middle, equator, reachAt }: WorldMap): CellAreas {
  const { x, y, xPerColumn, yPerRow } = grid.affine;
  const half = Math.abs(xPerColumn) / 2;
  const stated = statedArea(grid, crs);
  const measure = outlineMeasurer(grid, crs);
  const describe = (row: number): { least: number; most: number; whole: number } => {
    const [south, north] = extent([y + row * yPerRow, y + (row + 1) * yPerRow]);
    const least = Math.min(reachAt(south), reachAt(north));
    const most = reachAt(Math.max(south, Math.min(north, equator)));
    const central = rectangle({ west: middle - half, south, east: middle + half, north });
    return { least, most, whole: stated ?? (most < 0 ? 0 : trueArea(central, crs)) };
  };
  const rows: ReturnType<typeof describe>[] = [];
  return (column, row) => {
    const { least, most, whole } = rows[row] ??= describe(row);
    const offset = Math.abs(x + (column + 0.5) * xPerColumn - middle);
    if (offset + half <= least) return whole;
    return most < 0 || offset - half >= most ? 0 : measure(column, row);
  };
}

/** Lambert's azimuthal map is a disc, and the corners of a hemisphere's grid may lie off it. */
function onDisc(grid: RasterGrid, crs: Crs, stated: number): CellAreas {
  const toDegrees = transformer(crs, WGS84);
  const overhangs = (block: Window): boolean =>
    toPositions(ringOf(grid.affine, block)).some(([x, y]) => Number.isNaN(toDegrees(x, y)[0]));
  if (!overhangs(wholeOf(grid))) return () => stated;
  const measure = outlineMeasurer(grid, crs);
  return (left, top) =>
    overhangs({ left, top, right: left + 1, bottom: top + 1 }) ? measure(left, top) : stated;
}

/**
 * The areas of a grid's cells. In an equal-area projection, whole cells have the area that the grid states. Of a cell
 * that overhangs the map, only the part on it counts.
 */
export function cellAreasOf(grid: RasterGrid, crs: Crs): CellAreas {
  const frame = frameOf(grid);
  if (crs.degrees && frame) {
    const { north, cellWidth, cellHeight } = frame;
    const byRow = new Float64Array(grid.rows)
      .map((_, row) => cellArea(north - (row + 1) * cellHeight, north - row * cellHeight, cellWidth));
    return (_column, row) => byRow[row]!;
  }
  const map = worldMapOf(crs);
  if (map && grid.affine.xPerRow === 0 && grid.affine.yPerColumn === 0) return onWorldMap(grid, crs, map);
  const stated = statedArea(grid, crs);
  if (stated !== null) {
    return projectionOf(crs.definition).projName === "laea" ? onDisc(grid, crs, stated) : () => stated;
  }
  const stride = Math.max(1, Math.floor(SPACING_METRES / metresPerCell(grid, crs)));
  const measure = measurer(grid, crs, stride);
  const areaOf = stride === 1 ? measure : interpolated(measure, stride, grid.columns);
  const nominal = (metresPerCell(grid, crs) / 1000) ** 2;
  // Far from its origin, a projection made for one region may give a cell no place.
  return (column, row) => areaOf(column, row) || nominal;
}
