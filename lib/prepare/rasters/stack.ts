/** All the rasters of one landscape, with their grids compared, and cut down if they are too large to hold. */
import { checkLimit, LIMITS } from "../../common/limits.ts";
import { info, type Note, warning } from "../../common/notes.ts";
import { formatFixed } from "../../common/words.ts";
import type { Finder } from "../../formats/files/find.ts";
import type { Raster, Scan } from "../../formats/raster/raster.ts";
import { boxInCells } from "../../geo/coverage.ts";
import { crsFrom, describeCrs, sameCrs } from "../../geo/crs/crs.ts";
import type { Crs } from "../../geo/crs/transform.ts";
import {
  boxOfGrid,
  describeGrid,
  pixelsIn,
  type RasterGrid,
  sameGrid,
  startingAt,
  wholeOf,
  type Window,
} from "../../geo/grid.ts";
import { reprojectInto } from "../../geo/reproject.ts";
import { type Band, byRaster, isClassed, openBands, openSingle } from "../features/bands.ts";
import { featuresKept } from "../features/options.ts";
import { checkRole, describeLayers, type LayerRole, type Layers, withDefaults } from "../layers.ts";
import { listRasters, refuseUnusableCrs, systemNotes } from "../overlay/rasters.ts";
import type { Region } from "../region.ts";
import { alignNotes } from "./notes.ts";
import type { ReadRastersOptions } from "./options.ts";

/** The rasters by their roles. */
export interface Stack {
  readonly cost: Band | null;
  readonly lockedIn: readonly Band[];
  readonly lockedOut: readonly Band[];
  /** The bands of features that are kept. */
  readonly bands: readonly Band[];
  /** The names of those that `leaveOut` names. */
  readonly unread: readonly string[];
  /** Every raster that is used. The first gives the grid. */
  readonly rasters: readonly Raster[];
  readonly grid: RasterGrid;
  readonly notes: readonly Note[];
}

/** Opens the features, and the rasters that the options name. */
export async function openStack(finder: Finder, source: Layers, options: ReadRastersOptions): Promise<Stack> {
  const { call } = finder;
  const crs = options.crs === undefined ? null : crsFrom(options.crs, `${call}, option crs`);
  const open = async (option: "cost" | "lockedIn" | "lockedOut", role: LayerRole): Promise<Band[]> => {
    const bands: Band[] = [];
    for (const layer of describeLayers(call, options[option] ?? [])) {
      checkRole(call, layer, role);
      bands.push(await openSingle(finder, option, withDefaults(layer, { noData: options.noData }), crs));
    }
    return bands;
  };
  const costs = await open("cost", "a raster of costs");
  if (costs.length > 1) {
    throw new RangeError(`${call}: cost must be one raster, but the list has ${costs.length}.`);
  }
  const lockedIn = await open("lockedIn", "a raster of locks");
  const lockedOut = await open("lockedOut", "a raster of locks");
  const others = [...costs, ...lockedIn, ...lockedOut].map(({ raster }) => raster);
  const layers = describeLayers(call, source).map((layer) => withDefaults(layer, options));
  const { leaveOut = [] } = options;
  const { bands, unread, notes } = await openBands(finder, layers, { crs, others, leaveOut });
  // The names of classes are not known until they are read.
  if (!bands.some(isClassed)) featuresKept(call, [...bands.map(({ name }) => name), ...unread], leaveOut);
  const rasters = [...byRaster([...costs, ...bands, ...lockedIn, ...lockedOut]).keys()];
  // The grid is that of the first raster, in the system of any on it that states one.
  const first = rasters[0]!;
  const placed = rasters.find((raster) => raster.grid.crs && sameGrid(first.grid, raster.grid));
  const grid = { ...first.grid, crs: placed?.grid.crs ?? null };
  const strays = rasters.filter((raster) => !sameGrid(grid, raster.grid));
  for (const stray of strays) checkCanAlign(call, first, grid, stray, options.align ?? false);
  const assumed = (names: string): Note =>
    info(
      "coordinate system assumed",
      `No coordinate system is known for ${names}. ` +
        `That of the other layers on the same grid, ${describeCrs(grid.crs!)}, was assumed.`,
    );
  notes.push(
    ...rasters.flatMap((raster) => raster.notes),
    ...grid.crs ? systemNotes(call, rasters, grid.crs, assumed) : [],
    ...crs ? givenCrsNotes(rasters, crs) : [],
    ...alignNotes(bands, strays, first),
  );
  return { cost: costs[0] ?? null, lockedIn, lockedOut, bands, unread, rasters, grid, notes };
}

function checkCanAlign(call: string, first: Raster, grid: RasterGrid, other: Raster, align: boolean): void {
  const both = `${first.name} has ${describeGrid(grid)}. ${other.name} has ${describeGrid(other.grid)}.`;
  if (!align) {
    throw new RangeError(
      `${call}: the layers are on different grids. ${both} ` +
        `Give { align: true } to bring them all to the grid of ${first.label}, by area.`,
    );
  }
  [first, other].forEach((raster) => refuseUnusableCrs(call, raster));
  if ((grid.crs === null) !== (other.grid.crs === null)) {
    throw new RangeError(
      `${call}: a layer with no coordinate system cannot be aligned with one that has one. ${both} ` +
        "Give the missing one as the option crs, as in { crs: 4326 }.",
    );
  }
}

/** What became of the option `crs`. */
function givenCrsNotes(rasters: readonly Raster[], given: Crs): Note[] {
  const helped = rasters.filter(({ crsGiven }) => crsGiven);
  if (helped.length > 0) {
    return [info("coordinate system given", `${listRasters(helped)}: in ${describeCrs(given)}, as given.`)];
  }
  if (rasters.every((raster) => sameCrs(raster.grid.crs!, given))) return [];
  const text = "The option crs was not used, since every raster states its own coordinate system.";
  return [warning("option not used", text)];
}

/** The same raster, with only the cells of a window. */
function cropped(raster: Raster, window: Window, grid: RasterGrid): Raster {
  const { top, left } = window;
  const scan: Scan = (bands, part, visit) => {
    const inFile = {
      top: top + part.top,
      bottom: top + part.bottom,
      left: left + part.left,
      right: left + part.right,
    };
    return raster.scan(
      bands,
      inFile,
      (band, row, column, values) => visit(band, row - top, column - left, values),
    );
  };
  return { ...raster, grid: { ...grid, crs: raster.grid.crs }, scan };
}

/** The whole blocks round a region, or all the grid if the region misses it. */
function windowFor(region: Region, grid: RasterGrid, side: number): Window {
  const box = boxInCells(reprojectInto(region.shapes.flat(), region.crs, grid.crs!, boxOfGrid(grid)), grid);
  if (box.west > box.east) return { top: 0, bottom: 1, left: 0, right: 1 };
  const down = (edge: number): number => side * Math.floor(edge / side);
  const up = (edge: number, limit: number): number => Math.min(limit, down(edge) + side);
  return {
    top: down(box.south),
    bottom: up(box.north, grid.rows),
    left: down(box.west),
    right: up(box.east, grid.columns),
  };
}

/**
 * The stack on a grid that is within the limit on pixels. One that is so already keeps its own, so that saved
 * networks lie on the grid of the file.
 */
export function withinLimit(stack: Stack, region: Region | null, side: number): Stack {
  const whole = stack.grid;
  if (pixelsIn(wholeOf(whole)) <= LIMITS.pixels) return stack;
  const window = region && whole.crs ? windowFor(region, whole, side) : wholeOf(whole);
  const columns = window.right - window.left;
  const rows = window.bottom - window.top;
  const size = `${formatFixed(columns, 0)} × ${formatFixed(rows, 0)} cells`;
  const { name } = stack.rasters[0]!;
  checkLimit(
    "pixels",
    columns * rows,
    region ? `The part of ${name} round the region, with ${size},` : `${name}, with ${size},`,
    `Give a ${region ? "smaller " : ""}region, or lay it over planning units with addFeatures.`,
  );
  const grid = { ...whole, columns, rows, affine: startingAt(whole.affine, window.left, window.top) };
  const onGrid = (raster: Raster): Raster =>
    sameGrid(whole, raster.grid) ? cropped(raster, window, grid) : raster;
  const cuts = new Map(stack.rasters.map((raster) => [raster, onGrid(raster)]));
  const cut = (band: Band): Band => ({ ...band, raster: cuts.get(band.raster)! });
  return {
    ...stack,
    grid,
    rasters: [...cuts.values()],
    bands: stack.bands.map(cut),
    cost: stack.cost && cut(stack.cost),
    lockedIn: stack.lockedIn.map(cut),
    lockedOut: stack.lockedOut.map(cut),
  };
}
