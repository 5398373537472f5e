/** All the rasters of one landscape, with their headers read and their grids compared. */
import type { Note } from "../../common/notes.ts";
import type { Finder } from "../../formats/files/find.ts";
import type { Raster } from "../../formats/raster/raster.ts";
import { crsFrom } from "../../geo/crs/crs.ts";
import type { RasterGrid } from "../../geo/grid.ts";
import { type Band, byRaster, isClassed, openBands, openSingle } from "../features/bands.ts";
import { featuresKept } from "../features/leave_out.ts";
import { checkRole, describeLayers, type LayerRole, type Layers, withDefaults } from "../layers.ts";
import { commonGrid } from "./common_grid.ts";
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
  readonly gone: readonly string[];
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
  const { bands, gone, notes } = await openBands(finder, layers, { crs, others, leaveOut });
  // The names of classes are not known until they are read.
  if (!bands.some(isClassed)) featuresKept(call, [...bands.map(({ name }) => name), ...gone], leaveOut);
  const rasters = [...byRaster([...costs, ...bands, ...lockedIn, ...lockedOut]).keys()];
  const { grid, strays, notes: gridNotes } = commonGrid(call, rasters, options.align ?? false, crs);
  notes.push(
    ...rasters.flatMap((raster) => raster.notes),
    ...gridNotes,
    ...alignNotes(bands, strays, rasters[0]!),
  );
  return { cost: costs[0] ?? null, lockedIn, lockedOut, bands, gone, rasters, grid, notes };
}
