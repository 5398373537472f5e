/** Lays rasters over the planning units of a landscape. Each raster keeps its own grid and system. */
import { sum } from "../../common/compare.ts";
import { type Note, warning } from "../../common/notes.ts";
import { formatPercentage } from "../../common/rounding.ts";
import { countOf, formatFixed } from "../../common/words.ts";
import type { Finder } from "../../formats/files/find.ts";
import { withFile } from "../../formats/layer/layer.ts";
import type { Raster } from "../../formats/raster/raster.ts";
import { outlinerOf } from "../../geo/cell_outlines.ts";
import { describeCrs, sameCrs, transformer } from "../../geo/crs/transform.ts";
import { nearnessTest } from "../../geo/globe.ts";
import {
  describeBox,
  describeGrid,
  determinantOf,
  gridOfFrame,
  type RasterGrid,
  windowOfCell,
} from "../../geo/grid.ts";
import { reproject } from "../../geo/reproject.ts";
import { boxOf, type MultiPolygon, rectangle } from "../../geo/shapes.ts";
import type { Geometry } from "../../landscape/geometry.ts";
import type { Landscape } from "../../landscape/landscape.ts";
import { crsOf, unitShape } from "../../landscape/unit_shapes.ts";
import { type Overlay, overlay } from "./overlay.ts";
import { byGrid, LEAST_LOSS, listRasters, systemNotes } from "./rasters.ts";
import { boxOfUnits } from "./shares.ts";

/** A unit that is only a point is taken as a square of this share of a cell's side. */
const POINT_SIDE = 1e-3;

/** The geometry of units that have outlines or cells, or an error that says how to give them some. */
export function outlinedGeometry(call: string, { geometry, title }: Landscape): Geometry {
  if (geometry && (geometry.polygons || geometry.grid || geometry.resolution !== null)) return geometry;
  throw new TypeError(
    `${call}: the units of ${title} have no outlines, so nothing can be laid over them. Read them from a layer of ` +
      "polygons, give readMarxan that layer as { units }, or make them with createUnits.",
  );
}

/** Gives each unit's outline in the system of a grid, less what is nowhere near it. */
function outlinerFor(geometry: Geometry, grid: RasterGrid): (unit: number) => MultiPolygon {
  const crs = crsOf(geometry);
  const system = grid.crs;
  if (geometry.grid) {
    const { columns, cells } = geometry.grid;
    const outlineOf = outlinerOf(gridOfFrame(geometry.grid, crs), grid);
    return (unit) => outlineOf(windowOfCell(cells[unit]!, columns)).map((ring) => [ring]);
  }
  const moves = crs && system && !sameCrs(crs, system);
  const isNear = moves && nearnessTest(grid, system, crs);
  const move = moves && transformer(crs, system);
  const side = POINT_SIDE * Math.sqrt(Math.abs(determinantOf(grid.affine)));
  return (unit) => {
    const shape = unitShape(geometry, unit);
    if (shape) {
      return isNear ? reproject(shape.filter((polygon) => isNear(boxOf([polygon]))), crs!, system!) : shape;
    }
    const [x, y] = move ? move(geometry.x[unit]!, geometry.y[unit]!) : [geometry.x[unit]!, geometry.y[unit]!];
    return Number.isNaN(x + y) ? [] : rectangle({ west: x, south: y, east: x + side, north: y + side });
  };
}

function assumedSystemNote(names: string): Note {
  const text = `No coordinate system is known for ${names}, so that of the units was assumed. ` +
    `If it is another, give ${withFile("crs: 4326")}, with its own code.`;
  return warning("coordinate system assumed", text, "coordinate system assumed");
}

/** Receives rasters that share a grid, that grid in a known system if there is one, and its overlay. */
type OverlayReader = (alike: readonly Raster[], grid: RasterGrid, overlay: Overlay) => Promise<void>;

/** How some rasters lie over the units. */
interface Meeting {
  /** What there is to say of the rasters and their coordinate systems. */
  readonly notes: Note[];
  /** A warning for each grid that misses part of the units. */
  readonly unitsOff: Note[];
  /** Whether any raster met any unit. */
  readonly overlaps: boolean;
}

/** Lays each grid of some rasters over the units, and hands it to `read`. */
export async function layOverUnits(
  finder: Finder,
  geometry: Geometry,
  rasters: readonly Raster[],
  read: OverlayReader,
): Promise<Meeting> {
  const { call, disk: { pause } } = finder;
  const crs = crsOf(geometry);
  const placed = rasters.find(({ grid }) => grid.crs);
  if (!crs && placed) {
    throw new RangeError(
      `${call}: the units have no coordinate system, so ${placed.name}, which is in ` +
        `${describeCrs(placed.grid.crs!)}, cannot be laid over them. ` +
        "Give theirs as the option crs when you read them.",
    );
  }
  const notes = [
    ...rasters.flatMap(({ notes }) => notes),
    ...systemNotes(call, rasters, crs, assumedSystemNote),
  ];
  const unitsOff: Note[] = [];
  let overlaps = false;
  for (const alike of byGrid(rasters)) {
    const { name, grid: own } = alike[0]!;
    const grid = { ...own, crs: own.crs ?? crs };
    const laid = await overlay(name, grid, geometry.x.length, outlinerFor(geometry, grid), pause);
    await read(alike, grid, laid);
    overlaps ||= laid.window.bottom > 0;
    unitsOff.push(...unitsOffNotes(geometry, alike, laid));
  }
  return { notes, unitsOff, overlaps };
}

/** The error for rasters of which none meets any unit. It describes one of them. */
export function noOverlap(call: string, geometry: Geometry, { name, grid }: Raster): RangeError {
  const crs = crsOf(geometry);
  const system = crs ? `in ${describeCrs(crs)}` : "with no coordinate system";
  const advice = grid.crs
    ? "Check their coordinate systems."
    : `Give the raster's own system: for longitude and latitude, ${withFile("crs: 4326")}.`;
  return new RangeError(
    `${call}: no raster overlaps the units, which cover ${describeBox(boxOfUnits(geometry))}, ` +
      `${system}. ${name} has ${describeGrid(grid)}. ${advice}`,
  );
}

/** Warns of the units that lie off some rasters of one grid, wholly or in part. */
function unitsOffNotes(geometry: Geometry, alike: readonly Raster[], { shareOn }: Overlay): Note[] {
  const units = [...geometry.x.keys()].filter((unit) => geometry.polygons?.[unit]?.length !== 0);
  const off = units.filter((unit) => shareOn(unit) < 1 - LEAST_LOSS);
  if (off.length === 0) return [];
  const wholly = off.filter((unit) => shareOn(unit) === 0).length;
  const share = sum(off.map((unit) => 1 - shareOn(unit))) / units.length;
  const text =
    `Of ${countOf(units.length, "unit")}, ${formatFixed(wholly, 0)} lie wholly off ${listRasters(alike)}, ` +
    `and ${formatFixed(off.length - wholly, 0)} partly. On average, ${formatPercentage(share, 1)} of a ` +
    "unit is beyond the raster's edge, where nothing is counted.";
  return [warning("units off the raster", text, "some units lie off a raster")];
}
