/** The edges of a grid's cells. Neighbours are known by row and column, in far less memory than outlines take. */
import { gridRound } from "../../geo/cells.ts";
import { type Box, boxOf } from "../../geo/shapes.ts";
import type { Geometry } from "../../landscape/geometry.ts";
import { unitShape } from "../../landscape/unit_shapes.ts";
import type { Plane } from "./plane.ts";
import type { Edge, Shares } from "./sides.ts";

/** A grid goes right round its map if it does so to this share of a cell. */
const CLOSES = 0.01;

/** How the columns of a grid go round the globe. */
interface Wrap {
  /** The number of columns after which the first comes again. */
  readonly columns: number;
  /** Whether cells end at 180°, as those of records do where a whole cell would reach past it. */
  readonly isCut: boolean;
}

/** The outer and shared lengths of cells; `null` if the grid covers some ground twice, or two cells meet twice. */
export function cellShares(geometry: Geometry, { lengthOf, period }: Plane): Shares | null {
  const grid = geometry.grid ?? gridRound(geometry.x, geometry.y, geometry.resolution!);
  const columns = grid.cells.map((cell) => cell % grid.columns);
  const rows = grid.cells.map((cell) => Math.floor(cell / grid.columns));
  const span = columns.reduce((most, column) => Math.max(most, column + 1), 0);
  const wrap = wrapOf(geometry, period);
  if (span > wrap.columns || wrap.columns <= 2) return null;
  const unitAt = new Map(columns.map((column, unit) => [rows[unit]! * span + column, unit]));
  const neighbour = (unit: number, east: number, north: number): number | undefined => {
    const beside = columns[unit]! + east;
    const column = beside < 0 ? wrap.columns - 1 : beside % wrap.columns;
    return column < span ? unitAt.get((rows[unit]! - north) * span + column) : undefined;
  };

  const outer = new Float64Array(columns.length);
  const edges: Edge[] = [];
  for (const one of columns.keys()) {
    const { west, south, east, north } = boxOfCell(geometry, one, wrap);
    const share = (other: number | undefined, ...line: Parameters<Plane["lengthOf"]>): void => {
      if (other !== undefined && other < one) return;
      const length = lengthOf(...line);
      if (other === undefined) outer[one]! += length;
      else if (length > 0) edges.push({ one, other, length });
    };
    share(neighbour(one, -1, 0), west, south, 0, north - south);
    share(neighbour(one, 1, 0), east, south, 0, north - south);
    share(neighbour(one, 0, -1), west, south, east - west, 0);
    share(neighbour(one, 0, 1), west, north, east - west, 0);
  }
  return { outer, edges: edges.sort((a, b) => a.one - b.one || a.other - b.other) };
}

function wrapOf({ grid, resolution, x }: Geometry, period: number | null): Wrap {
  if (period === null) return { columns: Infinity, isCut: false };
  const width = grid?.cellWidth ?? resolution!;
  const columns = Math.round(period / width);
  const closes = Math.abs(period / width - columns) < CLOSES;
  if (grid) return { columns: closes ? columns : Infinity, isCut: false };
  const overhangs = x.some((centre) => centre + width / 2 > 180 + CLOSES * width);
  if (closes && !overhangs) return { columns, isCut: false };
  const columnAt = (longitude: number): number => Math.round((longitude - x[0]!) / width);
  return { columns: columnAt(180 - CLOSES * width) - columnAt(CLOSES * width - 180) + 1, isCut: true };
}

function boxOfCell(geometry: Geometry, unit: number, { isCut }: Wrap): Box {
  const box = boxOf(unitShape(geometry, unit)!);
  return isCut ? { ...box, west: Math.max(-180, box.west), east: Math.min(180, box.east) } : box;
}
