/**
 * The outlines of a grid's cells in another coordinate system. `reproject` traces an edge to 10 cm, which takes
 * milliseconds for a large cell; here a cell takes a few points, and only those that need it are cut up.
 */
import { longitudeNear } from "./antimeridian.ts";
import { sameCrs, transformer, WGS84 } from "./crs/crs.ts";
import type { Crs } from "./crs/transform.ts";
import { nearnessTest } from "./globe.ts";
import { determinantOf, metresPerCell, pointAt, type RasterGrid, ringOf, type Window } from "./grid.ts";
import { boxOf, type Ring } from "./shapes.ts";

/** Gives rings that together make up a cell, less any part that is nowhere near the raster. */
export type Outliner = (cell: Window) => Ring[];

/** A straight piece of this length strays from its true image by about a thousandth of that length. */
const PIECE_METRES = 25e3;

/** Past this latitude, straight lines bend sharply in degrees, so edges get this many times the pieces. */
const POLAR = { latitude: 80, factor: 8 };

/** A ring lies across the edge of a map if its centre lands this share of its size off centre. */
const TORN = 0.1;

/** A ring that spans more degrees than this may go round a pole. */
const WIDEST_DEGREES = 90;

/** A torn cell is quartered this many times. What is still torn then is dropped: 1/256 of the cell along a seam. */
const MOST_QUARTERINGS = 8;

/** A point is on its map if it comes back from longitude and latitude to within this share of a cell. */
const ROUND_TRIP = 0.01;

function quartersOf({ top, bottom, left, right }: Window): Window[] {
  const row = (top + bottom) / 2;
  const column = (left + right) / 2;
  return [
    { top, bottom: row, left, right: column },
    { top, bottom: row, left: column, right },
    { top: row, bottom, left, right: column },
    { top: row, bottom, left: column, right },
  ];
}

/** Tells whether a window of a grid is on Earth. The corners of a world map's grid are not. */
function earthTest({ affine }: RasterGrid, crs: Crs): (part: Window) => "all" | "some" | "none" {
  const toDegrees = transformer(crs, WGS84);
  const back = transformer(WGS84, crs);
  const tolerance = ROUND_TRIP * Math.sqrt(Math.abs(determinantOf(affine)));
  const isOnEarth = (column: number, row: number): boolean => {
    const [x, y] = pointAt(affine, column, row);
    if (crs.degrees) return Math.abs(y) <= 90 + tolerance;
    const [sameX, sameY] = back(...toDegrees(x, y));
    return Math.hypot(sameX - x, sameY - y) < tolerance;
  };
  return ({ top, bottom, left, right }) => {
    const corners = [
      isOnEarth(left, top),
      isOnEarth(right, top),
      isOnEarth(left, bottom),
      isOnEarth(right, bottom),
    ];
    if (!corners.includes(false)) return "all";
    return corners.includes(true) ? "some" : "none";
  };
}

function isWhole(ring: Ring, [x, y]: readonly [number, number], degrees: boolean): boolean {
  const { west, south, east, north } = boxOf([[ring]]);
  if (degrees) return east - west <= WIDEST_DEGREES;
  return Math.hypot((west + east) / 2 - x, (south + north) / 2 - y) <=
    TORN * Math.hypot(east - west, north - south);
}

/** The outliner of a grid's cells in the system of `raster`. Where either system is unknown, the two are taken to be one. */
export function outlinerOf(grid: RasterGrid, raster: RasterGrid): Outliner {
  const system = raster.crs;
  const { affine, crs } = grid;
  if (!crs || !system || sameCrs(crs, system)) return (cell) => [ringOf(affine, cell)];
  const move = transformer(crs, system);
  const onEarth = earthTest(grid, crs);
  const isNear = nearnessTest(raster, system, crs);
  const piecesPerCell = metresPerCell(grid, crs) / PIECE_METRES;

  const moved = (part: Window, [centreX, centreY]: readonly [number, number]): Ring => {
    const polar = system.degrees && Math.abs(centreY) > POLAR.latitude;
    const side = Math.max(part.right - part.left, part.bottom - part.top);
    const pieces = Math.ceil(piecesPerCell * side * (polar ? POLAR.factor : 1));
    const ring = ringOf(affine, part, pieces);
    for (let at = 0; at < ring.length; at += 2) {
      const [x, y] = move(ring[at]!, ring[at + 1]!);
      ring[at] = system.degrees ? longitudeNear(x, centreX) : x;
      ring[at + 1] = y;
    }
    return ring;
  };

  const outline = (part: Window, quarterings: number): Ring[] => {
    const earth = onEarth(part);
    const centre = move(...pointAt(affine, (part.left + part.right) / 2, (part.top + part.bottom) / 2));
    if (earth === "none" || (earth === "all" && Number.isNaN(centre[0]))) return [];
    if (earth === "all") {
      const ring = moved(part, centre);
      if (isWhole(ring, centre, system.degrees)) return [ring];
    }
    if (quarterings === MOST_QUARTERINGS) return [];
    return quartersOf(part).flatMap((quarter) => outline(quarter, quarterings + 1));
  };
  return (cell) => isNear(boxOf([[ringOf(affine, cell)]])) ? outline(cell, 0) : [];
}
