/** All the rasters of one landscape, with their headers read and their grids compared. */
import type { Note } from "../../common/notes.ts";
import { listOf } from "../../common/words.ts";
import type { Finder } from "../../formats/files/find.ts";
import type { Source } from "../../formats/files/source.ts";
import { rastersIn } from "../../formats/raster/find_rasters.ts";
import { openRaster } from "../../formats/raster/open_raster.ts";
import type { Raster } from "../../formats/raster/raster.ts";
import { crsFrom } from "../../geo/crs/crs.ts";
import type { Crs } from "../../geo/crs/transform.ts";
import type { RasterGrid } from "../../geo/grid.ts";
import { byRaster, type Layer, openLayers } from "../features/bands.ts";
import { featuresKept } from "../features/leave_out.ts";
import { leftOutNotes } from "../features/notes.ts";
import { commonGrid } from "./common_grid.ts";
import { alignNotes, doubtfulFeatureNotes } from "./notes.ts";
import type { RasterSource, ReadRastersOptions } from "./options.ts";

/** The rasters by their roles. */
export interface Stack {
  readonly cost: Raster | null;
  readonly lockedIn: Raster | null;
  readonly lockedOut: Raster | null;
  /** The features that are kept. */
  readonly layers: readonly Layer[];
  /** The names of all features, those left out included. */
  readonly names: readonly string[];
  /** Every raster that is used. The first gives the grid. */
  readonly rasters: readonly Raster[];
  readonly grid: RasterGrid;
  readonly notes: readonly Note[];
}

function isRaster(raster: Raster | null): raster is Raster {
  return raster !== null;
}

/** Opens the raster that an option names, which must have one band. */
async function openSingle(
  finder: Finder,
  option: string,
  source: Source | undefined,
  crs: Crs | null,
): Promise<Raster | null> {
  if (source === undefined) return null;
  const { files } = rastersIn(finder.call, finder.find(source));
  if (files.length > 1) {
    const names = listOf(files.map(({ name }) => name), "or", 3);
    throw new RangeError(
      `${finder.call}: ${option} must be one raster, but there are ${files.length}. Name one: ${names}.`,
    );
  }
  const raster = await openRaster(files[0]!, crs);
  if (raster.bands.length === 1) return raster;
  throw new RangeError(
    `${finder.call}: ${option} must have one band, but ${raster.name} has ${raster.bands.length}.`,
  );
}

/** Opens the features, and the rasters that the options name. */
export async function openStack(
  finder: Finder,
  source: RasterSource,
  options: ReadRastersOptions,
): Promise<Stack> {
  const { call } = finder;
  const givenCrs = options.crs === undefined ? null : crsFrom(options.crs, `${call}, option crs`);
  const cost = await openSingle(finder, "cost", options.cost, givenCrs);
  const lockedIn = await openSingle(finder, "lockedIn", options.lockedIn, givenCrs);
  const lockedOut = await openSingle(finder, "lockedOut", options.lockedOut, givenCrs);
  const opened = await openLayers(finder, source, givenCrs, [cost, lockedIn, lockedOut].filter(isRaster));
  const names = opened.layers.map(({ name }) => name);
  const layers = featuresKept(call, names, options.leaveOut ?? []).map((feature) => opened.layers[feature]!);
  const rasters = [cost, ...byRaster(layers).keys(), lockedIn, lockedOut].filter(isRaster);
  const { grid, strays, notes: gridNotes } = commonGrid(call, rasters, options.align ?? false, givenCrs);
  const notes = [
    ...opened.notes,
    ...rasters.flatMap((raster) => raster.notes),
    ...doubtfulFeatureNotes(layers, opened.found),
    ...leftOutNotes(options.leaveOut),
    ...gridNotes,
    ...alignNotes(options, strays, rasters[0]!),
  ];
  return { cost, lockedIn, lockedOut, layers, names, rasters, grid, notes };
}
