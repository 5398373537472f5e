/** The features that rasters hold: one for each band, each with a name of its own. */
import { basename, dirname, resolve } from "node:path";
import { checkLimit } from "../../common/limits.ts";
import type { Note } from "../../common/notes.ts";
import { stemOf, UNNAMED } from "../../formats/files/file.ts";
import type { Finder } from "../../formats/files/find.ts";
import type { Source } from "../../formats/files/source.ts";
import { rastersIn } from "../../formats/raster/find_rasters.ts";
import { openRaster } from "../../formats/raster/open_raster.ts";
import type { Raster } from "../../formats/raster/raster.ts";
import type { Crs } from "../../geo/crs/transform.ts";
import type { RasterSource } from "../rasters/options.ts";

/** One band, as a feature. */
export interface Layer {
  readonly name: string;
  readonly raster: Raster;
  readonly band: number;
}

/** What terra, raster, GDAL and ArcGIS call a band that was given no name. */
const PLACEHOLDER = /^((layer|lyr|band)[ ._]?\d*)?$/i;

/** Whether a file that was found among the features is one that serves another purpose. */
function isSameFile(found: Raster, other: Raster): boolean {
  const unnamed = stemOf(other.label) === other.label;
  return found.inputs[0]!.sha256 === other.inputs[0]!.sha256 && (unnamed || found.label === other.label);
}

/** The names that a band may take, from the best to the last resort. */
function candidatesFor(raster: Raster, band: number, position: number): string[] {
  const description = raster.bands[band]!.normalize();
  const described = !PLACEHOLDER.test(description);
  const several = raster.bands.length > 1;
  const stem = raster.name === UNNAMED ? `layer ${position + 1}` : stemOf(raster.label).normalize();
  const suffix = several ? ` band ${band + 1}` : "";
  const folder = basename(dirname(resolve(raster.name)));
  return [
    ...described ? [description] : [],
    ...described && several
      ? [`${stem}: ${description}`, `${stem}${suffix}: ${description}`]
      : [stem + suffix],
    `${folder}/${stem}${suffix}`,
    `${raster.label}${suffix} (file ${position + 1})`,
  ];
}

/** Each takes its first candidate. All that share a name then move on to their next, until none do. */
function distinctNames(candidates: readonly string[][]): string[] {
  while (true) {
    const groups = Map.groupBy(candidates, (names) => names[0]!);
    const clashing = [...groups.values()].filter((group) => group.length > 1).flat();
    const movable = clashing.filter((names) => names.length > 1);
    if (movable.length === 0) return candidates.map((names) => names[0]!);
    for (const names of movable) names.shift();
  }
}

/** Opens the rasters of a source. Those found in a folder or an archive that are among `others` are passed over. */
export async function openLayers(
  finder: Finder,
  source: RasterSource,
  crs: Crs | null,
  others: readonly Raster[] = [],
): Promise<{ layers: Layer[]; notes: Note[]; found: Set<Raster> }> {
  const notes: Note[] = [];
  const opened = new Map<string, Raster>();
  const found = new Set<Raster>();
  for (const part of [source].flat() as Source[]) {
    const place = finder.find(part);
    const { files, notes: fileNotes } = rastersIn(finder.call, place);
    notes.push(...fileNotes);
    for (const file of files) {
      const raster = await openRaster(file, crs);
      if (place.folder && others.some((other) => isSameFile(raster, other))) continue;
      if (place.folder) found.add(raster);
      const key = `${resolve(raster.name)} ${raster.inputs[0]!.sha256}`;
      if (opened.has(key) && file.name !== UNNAMED) {
        throw new RangeError(`${finder.call}: ${file.name} is given twice among the features.`);
      }
      opened.set(opened.has(key) ? `${key} ${opened.size}` : key, raster);
    }
  }
  const bands = [...opened.values()].flatMap((raster, position) =>
    raster.bands.map((_, band) => ({ raster, band, candidates: candidatesFor(raster, band, position) }))
  );
  if (bands.length === 0) {
    throw new RangeError(
      `${finder.call}: found no raster for the features, apart from those of costs and locks.`,
    );
  }
  checkLimit("features", bands.length, `${finder.call}: the number of bands`);
  const names = distinctNames(bands.map(({ candidates }) => candidates));
  return {
    layers: bands.map(({ raster, band }, at) => ({ name: names[at]!, raster, band })),
    notes,
    found,
  };
}

/** The layers of each raster, each with its position among all. */
export function byRaster(layers: readonly Layer[]): Map<Raster, Map<number, number>> {
  const rasters = new Map<Raster, Map<number, number>>();
  layers.forEach(({ raster, band }, feature) => {
    rasters.set(raster, (rasters.get(raster) ?? new Map()).set(band, feature));
  });
  return rasters;
}

/** Rasters in groups that have the very same grid, and so can share the work of placing it. */
export function byGrid(rasters: readonly Raster[]): Raster[][] {
  return [...Map.groupBy(rasters, ({ grid }) => JSON.stringify(grid)).values()];
}
