/** All the rasters of one landscape, with their headers read and their grids compared. */
import { info, type Note, warning } from "../../common/notes.ts";
import type { Finder } from "../../formats/files/find.ts";
import type { Raster } from "../../formats/raster/raster.ts";
import { crsFrom, describeCrs, sameCrs } from "../../geo/crs/crs.ts";
import type { Crs } from "../../geo/crs/transform.ts";
import { describeGrid, type RasterGrid, sameGrid } from "../../geo/grid.ts";
import { type Band, byRaster, isClassed, openBands, openSingle } from "../features/bands.ts";
import { featuresKept } from "../features/leave_out.ts";
import { checkRole, describeLayers, type LayerRole, type Layers, withDefaults } from "../layers.ts";
import { listRasters, refuseUnusableCrs, systemNotes } from "../overlay/rasters.ts";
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
