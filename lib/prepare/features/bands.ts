/** The bands of rasters, each with a name of its own and the description of its layer. */
import { basename, dirname, join, resolve } from "node:path";
import { checkLimit } from "../../common/limits.ts";
import { info, type Note, warning } from "../../common/notes.ts";
import { isRecord } from "../../common/options.ts";
import { listOf, listSome, quote } from "../../common/words.ts";
import { stemOf, UNNAMED } from "../../formats/files/file.ts";
import type { Finder } from "../../formats/files/find.ts";
import { recordedSource } from "../../formats/layer/options.ts";
import { rastersIn } from "../../formats/raster/find_rasters.ts";
import { openRaster } from "../../formats/raster/open_raster.ts";
import type { Raster } from "../../formats/raster/raster.ts";
import { crsFrom } from "../../geo/crs/crs.ts";
import type { Crs } from "../../geo/crs/transform.ts";
import { checkRole, type LayerDescription } from "../layers.ts";
import { listRasters } from "../overlay/rasters.ts";
import { distinctNames } from "./names.ts";
import { checkFeatureNames } from "./options.ts";

/** One band of a raster. */
export interface Band {
  readonly name: string;
  readonly raster: Raster;
  readonly band: number;
  readonly layer: LayerDescription;
  /** The layer's threshold for this band, if it has one. */
  readonly threshold?: number;
}

/** A raster that a layer gave. */
interface Opened {
  readonly raster: Raster;
  readonly layer: LayerDescription;
  /** Whether it was found in a folder or an archive, and not named itself. */
  readonly found: boolean;
}

/** What else bears on the bands that are opened. */
export interface BandOptions {
  /** The system of the rasters that state none. */
  readonly crs?: Crs | null;
  /** Rasters that serve another purpose. They are passed over in a folder or an archive. */
  readonly others?: readonly Raster[];
  readonly leaveOut?: readonly string[];
}

/** What terra, raster, GDAL and ArcGIS call a band that was given no name. */
const PLACEHOLDER = /^((layer|lyr|band)[ ._]?\d*)?$/i;

/** Words in a file's name that suggest costs, locks or planning units. */
const NOT_A_FEATURE =
  /(?<![a-z])(costs?|lock(ed|s)?(in|out)?|pus?|pas?|planning.?units?|protected.?areas?)(?![a-z])/i;

/** The grids that Maxent writes beside a species' own. */
const MAXENT_EXTRA = /_(stddev|clamping|novel|novel_limiting|lowerci)\.asc$/i;

/** What follows a species' name in the files of Maxent's replicates, and of their summaries other than the mean. */
const REPLICATE = /_(\d+|max|min|median|stddev|lowerci)$/i;

/** Whether a band gives a feature for each class, or for each band of values. */
export function isClassed({ layer }: Pick<Band, "layer">): boolean {
  return Boolean(layer.classes) || layer.breaks !== undefined;
}

/** The rasters of one layer. */
async function openRasters(
  finder: Finder,
  layer: LayerDescription,
  crs: Crs | null,
): Promise<{ opened: Opened[]; notes: Note[] }> {
  const place = finder.find(layer.file);
  const { files, notes } = rastersIn(finder.call, place);
  const corrections = {
    crs: layer.crs === undefined ? undefined : crsFrom(layer.crs, `${finder.call}, option crs`),
    noData: layer.noData === undefined ? undefined : [layer.noData].flat(),
    column: typeof layer.classes === "boolean" ? undefined : layer.classes,
  };
  const opened: Opened[] = [];
  for (const file of files) {
    opened.push({ raster: await openRaster(file, crs, corrections), layer, found: Boolean(place.folder) });
  }
  return { opened, notes };
}

/** Opens a layer that must be one raster of one band. `option` names it in an error. */
export async function openSingle(
  finder: Finder,
  option: string,
  layer: LayerDescription,
  crs: Crs | null = null,
): Promise<Band> {
  if (isRecord(layer.threshold) || layer.classes) {
    throw new TypeError(
      `${finder.call}: ${option} is one band, so threshold can only be one number, and classes only false.`,
    );
  }
  const { opened } = await openRasters(finder, layer, crs);
  const { raster } = opened[0]!;
  if (opened.length > 1) {
    const names = listOf(opened.map(({ raster }) => raster.name), "or", 3);
    throw new RangeError(
      `${finder.call}: ${option} must be one raster, but there are ${opened.length}. Name one: ${names}.`,
    );
  }
  if (raster.bands.length > 1) {
    throw new RangeError(
      `${finder.call}: ${option} must have one band, but ${raster.name} has ${raster.bands.length}.`,
    );
  }
  return {
    name: layer.name ?? raster.label,
    raster,
    band: 0,
    layer,
    threshold: layer.threshold as number | undefined,
  };
}

/** Whether a file that was found among the features is one that serves another purpose. */
function isSameFile(found: Raster, other: Raster): boolean {
  const unnamed = stemOf(other.label) === other.label;
  return found.inputs[0]!.sha256 === other.inputs[0]!.sha256 && (unnamed || found.label === other.label);
}

/** The names that a band may take, from the best to the last resort. */
function candidatesFor({ raster, layer, found }: Opened, band: number, position: number): string[] {
  const description = raster.bands[band]!.normalize();
  const several = raster.bands.length > 1;
  // The description of a map of classes is that of its table, such as "levels".
  const described = !PLACEHOLDER.test(description) && (several || !isClassed({ layer }));
  const stem = raster.name === UNNAMED ? `layer ${position + 1}` : stemOf(raster.label).normalize();
  const suffix = several ? ` band ${band + 1}` : "";
  const folder = basename(dirname(resolve(raster.name)));
  const names = [
    ...described ? [description] : [],
    ...described && several
      ? [`${stem}: ${description}`, `${stem}${suffix}: ${description}`]
      : [stem + suffix],
    `${folder}/${stem}${suffix}`,
    `${raster.label}${suffix} (file ${position + 1})`,
  ];
  const given = layer.name?.normalize();
  if (given === undefined) return names;
  return several || found ? names.map((name) => `${given}: ${name}`) : [given];
}

function checkMeaning(call: string, layer: LayerDescription): void {
  checkRole(call, layer, "a raster of features");
  const file = recordedSource(layer.file);
  const ways = (["classes", "breaks", "threshold"] as const).filter((way) => (layer[way] ?? false) !== false);
  if (ways.length > 1) throw new TypeError(`${call}: ${file} has both ${listOf(ways)}. Give one of them.`);
}

async function openAll(
  finder: Finder,
  layers: readonly LayerDescription[],
  options: BandOptions,
  notes: Note[],
): Promise<Opened[]> {
  const { crs = null, others = [] } = options;
  const all: Opened[] = [];
  const seen = new Set<string>();
  for (const layer of layers) {
    checkMeaning(finder.call, layer);
    const rasters = await openRasters(finder, layer, crs);
    notes.push(...rasters.notes);
    for (const opened of rasters.opened) {
      const { raster, found } = opened;
      if (found && others.some((other) => isSameFile(raster, other))) continue;
      // One file may well be read in two ways.
      const key = JSON.stringify([resolve(raster.name), raster.inputs[0]!.sha256, { ...layer, file: null }]);
      if (seen.has(key) && raster.name !== UNNAMED) {
        throw new RangeError(`${finder.call}: ${raster.name} is given twice among the features.`);
      }
      seen.add(key);
      all.push(opened);
    }
  }
  if (all.length > 0) return all;
  throw new RangeError(
    `${finder.call}: found no raster for the features, apart from those of costs and locks.`,
  );
}

/** The rasters that Maxent made on the way to a mean that is among the same ones. */
function replicatesAmong(rasters: readonly Raster[]): Raster[] {
  const pathOf = ({ name }: Raster): string => join(dirname(name), stemOf(name));
  const paths = new Set(rasters.map(pathOf));
  return rasters.filter((raster) =>
    REPLICATE.test(pathOf(raster)) && paths.has(pathOf(raster).replace(REPLICATE, "_avg"))
  );
}

/** Gives each band its threshold. `names` includes the bands that are left out. */
function withThresholds(call: string, bands: readonly Band[], names: readonly string[]): Band[] {
  const tables = new Map<unknown, Map<string, number>>();
  for (const [threshold, alike] of Map.groupBy(bands, ({ layer }) => layer.threshold)) {
    if (typeof threshold !== "object") continue;
    const byName = new Map(Object.entries(threshold).map(([name, value]) => [name.normalize(), value]));
    checkFeatureNames(call, "threshold", byName.keys(), names);
    const missing = alike.filter(({ name }) => !byName.has(name)).map(({ name }) => quote(name));
    if (missing.length > 0) {
      throw new RangeError(`${call}: threshold has no value for ${listOf(missing, "or", 5)}.`);
    }
    tables.set(threshold, byName);
  }
  return bands.map((band) => {
    const { threshold } = band.layer;
    return {
      ...band,
      threshold: typeof threshold === "object" ? tables.get(threshold)!.get(band.name) : threshold,
    };
  });
}

/** A warning about the bands that came with a folder, and whose files are named like something else. */
function doubtfulNotes(bands: readonly (Band & Opened)[]): Note[] {
  const named = bands.filter(({ raster, found }) =>
    found && (NOT_A_FEATURE.test(raster.label) || MAXENT_EXTRA.test(raster.label))
  )
    .map(({ name, raster }) => name === stemOf(raster.label) ? name : `${name} (${raster.label})`);
  if (named.length === 0) return [];
  const advice = named.length < bands.length
    ? "Give such a file as cost, lockedIn or lockedOut, or name it in leaveOut."
    : "No other raster was read. If these are not features, give the features' rasters in their place.";
  const text = `Taken as features, though named like costs, locks or a model's diagnostics: ` +
    `${listSome(named, 5)}. ${advice}`;
  return [warning("doubtful features", text, "some layers may not be features")];
}

/** Opens the rasters of some layers as features. `unread` lists the bands that `leaveOut` names. */
export async function openBands(
  finder: Finder,
  layers: readonly LayerDescription[],
  options: BandOptions,
): Promise<{ bands: Band[]; unread: string[]; notes: Note[] }> {
  const notes: Note[] = [];
  const unnamed = (await openAll(finder, layers, options, notes)).flatMap((opened, position) =>
    opened.raster.bands.map((_, band) => ({
      ...opened,
      band,
      candidates: candidatesFor(opened, band, position),
    }))
  );
  checkLimit("features", unnamed.length, `${finder.call}: the number of bands`);
  const names = distinctNames(unnamed.map(({ candidates }) => candidates));
  const unwanted = new Set(options.leaveOut?.map((name) => name.normalize()));
  const wanted = unnamed.map((band, at) => ({ ...band, name: names[at]! })).filter(({ name }) =>
    !unwanted.has(name)
  );
  const replicates = new Set(
    replicatesAmong(wanted.filter(({ found }) => found).map(({ raster }) => raster)),
  );
  if (replicates.size > 0) {
    const text = `Passed over Maxent's replicates and summaries, since their mean (_avg) stands for them: ` +
      `${listRasters([...replicates])}. To read one, give its own path.`;
    notes.push(info("replicates", text, "Maxent's replicates passed over"));
  }
  const kept = wanted.filter(({ raster }) => !replicates.has(raster));
  return {
    bands: withThresholds(finder.call, kept, names),
    unread: names.filter((name) => unwanted.has(name)),
    notes: [...notes, ...doubtfulNotes(kept)],
  };
}

/** The bands of each raster. */
export function byRaster(bands: readonly Band[]): Map<Raster, Band[]> {
  return Map.groupBy(bands, ({ raster }) => raster);
}
