/** The amounts of rasters' features in polygons. */
import { distinctNotes, type Note, warning } from "../../common/notes.ts";
import { checkValue } from "../../common/options.ts";
import { distinctInputs, type InputFile, type Origin } from "../../common/provenance.ts";
import { Finder } from "../../formats/files/find.ts";
import { isUsable, unusable } from "../../formats/raster/checks.ts";
import type { Raster } from "../../formats/raster/raster.ts";
import { datumNotes, describeCrs, sameCrs } from "../../geo/crs/crs.ts";
import type { Crs } from "../../geo/crs/transform.ts";
import { nearnessTest } from "../../geo/globe.ts";
import { describeBox, describeGrid, type RasterGrid } from "../../geo/grid.ts";
import { reproject } from "../../geo/reproject.ts";
import { boxOf, type MultiPolygon } from "../../geo/shapes.ts";
import type { Holdings } from "../../landscape/landscape.ts";
import { overlay } from "../overlay/overlay.ts";
import { doubtfulFeatureNotes, emptyFeatureNotes, listRasters } from "../rasters/notes.ts";
import { RASTER_SOURCE, type RasterSource } from "../rasters/options.ts";
import { byGrid, byRaster, openLayers } from "./bands.ts";
import { Tally } from "./tally.ts";

/** The features of rasters, with a row of holdings for each polygon. */
export interface RasterFeatures {
  readonly features: string[];
  readonly holdings: Holdings;
  readonly inputs: InputFile[];
  readonly notes: Note[];
  readonly origin: Origin | null;
}

/** Brings shapes to a grid's system. Where either system is unknown, the two are taken to be one. */
function moverTo(grid: RasterGrid, crs: Crs | null): (shape: MultiPolygon) => MultiPolygon {
  const system = grid.crs;
  if (!crs || !system || sameCrs(crs, system)) return (shape) => shape;
  const isNear = nearnessTest(grid, system, crs);
  return (shape) => reproject(shape.filter((polygon) => isNear(boxOf([polygon]))), crs, system);
}

/** Units that lack a system can be given one, so that is an error. A raster that lacks one is taken to share theirs. */
function systemNotes(call: string, rasters: readonly Raster[], crs: Crs | null): Note[] {
  const placed = rasters.find(({ grid }) => grid.crs);
  if (!crs && placed) {
    throw new RangeError(
      `${call}: the units have no coordinate system, so ${placed.name}, which is in ` +
        `${describeCrs(placed.grid.crs!)}, cannot be laid over them. Give theirs as the option crs.`,
    );
  }
  const shifts = rasters.flatMap(({ grid }) => crs && grid.crs ? datumNotes(crs, grid.crs) : []);
  const unplaced = rasters.filter(({ grid }) => !grid.crs);
  if (unplaced.length === 0) return shifts;
  const text =
    `No coordinate system is known for ${listRasters(unplaced)}, so that of the units was assumed. ` +
    "If it is another, put a .prj file beside each raster.";
  return [...shifts, warning("coordinate system assumed", text, "coordinate system assumed")];
}

/**
 * Sums, for each polygon, each cell's value times the share of the cell that is inside it. Each raster keeps its own
 * grid and system, and the polygons are brought to it.
 */
export async function overlayRasters(
  call: string,
  source: RasterSource,
  polygons: readonly MultiPolygon[],
  crs: Crs | null,
  signal?: AbortSignal,
): Promise<RasterFeatures> {
  checkValue(call, "rasters", source, RASTER_SOURCE);
  const finder = new Finder(call, signal);
  const { layers, notes, found } = await openLayers(finder, source, null);
  const featuresOf = byRaster(layers);
  const rasters = [...featuresOf.keys()];
  notes.push(...systemNotes(call, rasters, crs));
  const tally = new Tally(
    layers.length,
    polygons.length,
    `${call}: the overlay`,
    "Use fewer units or features.",
  );
  let overlaps = false;
  for (const alike of byGrid(rasters)) {
    const grid = { ...alike[0]!.grid, crs: alike[0]!.grid.crs ?? crs };
    const move = moverTo(grid, crs);
    const outlines = polygons.entries().map(([unit, shape]) => [unit, move(shape)] as const);
    const links = await overlay(grid, outlines, polygons.length, finder.disk.pause);
    if (links.window.bottom === 0) continue;
    overlaps = true;
    for (const raster of alike) {
      const features = featuresOf.get(raster)!;
      await raster.scan([...features.keys()], links.window, (band, row, column, values) => {
        const feature = features.get(band)!;
        links.spread(row, column, values, (value, cell, unit, share) => {
          if (!isUsable(value)) throw unusable(raster, band, cell, value, "an amount");
          if (value * share > 0) tally.add(feature, unit, value * share);
        });
      });
    }
  }
  if (!overlaps) {
    const system = crs ? `in ${describeCrs(crs)}` : "with no coordinate system";
    throw new RangeError(
      `${call}: no raster overlaps the units, which cover ${
        describeBox(boxOf(polygons.flat()))
      }, ${system}. ` +
        `${rasters[0]!.name} has ${describeGrid(rasters[0]!.grid)}. Check their coordinate systems.`,
    );
  }
  const features = layers.map(({ name }) => name);
  const holdings = tally.toHoldings(polygons.length);
  return {
    features,
    holdings,
    inputs: distinctInputs(rasters.flatMap(({ inputs }) => inputs)),
    notes: distinctNotes([
      ...notes,
      ...rasters.flatMap((raster) => raster.notes),
      ...doubtfulFeatureNotes(layers, found),
      ...emptyFeatureNotes(features, holdings),
    ]),
    origin: rasters.some(({ synthetic }) => synthetic) ? "synthetic" : null,
  };
}
