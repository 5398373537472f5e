/** Finds the layers in a file, a folder or a zip archive. A single file is known by its content, not its name. */
import { companionOf, type File, readWhole, stemOf, UNNAMED } from "../files/file.ts";
import { filesOf, Finder, inMemory } from "../files/find.ts";
import type { Source } from "../files/source.ts";
import { unzip } from "../files/zip.ts";
import { looksLikeGeoJson, looksLikeJson, readGeoJson } from "../geojson/read_geojson.ts";
import { looksLikeGeoPackage, openGeoPackage } from "../geopackage/geopackage.ts";
import { looksLikeShapefile, readShapefile } from "../shapefile/shapefile.ts";
import { type Contents, CUT_IT_DOWN, type FoundLayer, type Request } from "./contents.ts";

/** Files that are often taken for layers, by their first bytes or their names. */
const OTHER_FORMATS: readonly { start?: RegExp; name?: RegExp; kind: string }[] = [
  { start: /^(II[*+]\0|MM\0[*+])/, name: /\.(tiff?|asc)$/i, kind: "a raster (which readRasters reads)" },
  { start: /<kml\b/, name: /\.km[lz]$/i, kind: "KML" },
  { name: /\.gdb(table)?$/i, kind: "an Esri file geodatabase" },
  { start: /^fgb/, name: /\.fgb$/i, kind: "FlatGeobuf" },
  { start: /^PAR1/, name: /\.parquet$/i, kind: "Parquet" },
  { start: /^!table/i, name: /\.mif$/i, kind: "a MapInfo file" },
  { name: /\.dbf$/i, kind: "a dBASE table without its .shp" },
  { name: /\.gml$/i, kind: "GML" },
  { name: /\.gz$/i, kind: "compressed with gzip" },
];

/** A download may be an archive of archives, but no deeper. */
const ARCHIVE_DEPTH = 2;

/** Range maps often come as a folder for each species within a folder for each group. */
const FOLDER_DEPTH = 3;

/** Enough of a file to hold the first member of GeoJSON that names a type. */
const OPENING_BYTES = 1 << 16;

/** The formats that are read: the ending of their files' names, how those begin, and the layers that one holds. */
const READERS: readonly {
  ending: RegExp;
  opens(bytes: Uint8Array): boolean;
  layers(file: File): FoundLayer[];
}[] = [
  { ending: /\.shp$/i, opens: looksLikeShapefile, layers: (file) => asOneLayer(file, readShapefile) },
  { ending: /\.gpkg$/i, opens: looksLikeGeoPackage, layers: openGeoPackage },
  { ending: /\.geojson$/i, opens: looksLikeJson, layers: (file) => asOneLayer(file, readGeoJson) },
];

const FORMATS = "a shapefile, GeoJSON or a GeoPackage";

/** What a source holds. */
export interface Search {
  readonly layers: readonly FoundLayer[];
  /** The error to give if there are no layers. */
  readonly refusal: Error;
  /** Whether it may be a table instead. */
  readonly mayBeTable: boolean;
}

/** Looks for layers in a source. */
export function searchSource(call: string, source: Source): Search {
  const found = new Finder(call).find(source);
  if (found.folder) {
    const search = searchAmong(found.name, filesOf(found, FOLDER_DEPTH));
    return { ...search, mayBeTable: search.mayBeTable && found.file !== undefined };
  }
  const named = found.file!;
  const file = /\.(dbf|shx|prj|cpg)$/i.test(named.name) ? companionOf(named, "shp") ?? named : named;
  const bytes = openingOf(file);
  const head = String.fromCharCode(...bytes.subarray(0, 400));
  const other = OTHER_FORMATS.find(({ start, name }) => start?.test(head) || name?.test(file.name));
  const what = other ? `is ${other.kind}, and not` : "is not";
  const cause = bytes.length === 0 ? "is empty" : `${what} ${FORMATS}`;
  return {
    layers: READERS.find(({ opens }) => opens(bytes))?.layers(file) ?? layersByEnding(file),
    refusal: new SyntaxError(`${file.name} ${cause}. Export the polygons from a GIS as a GeoPackage.`),
    mayBeTable: !other,
  };
}

function openingOf(file: File): Uint8Array {
  return file.slice?.(0, OPENING_BYTES) ?? readWhole(file, CUT_IT_DOWN).subarray(0, OPENING_BYTES);
}

function searchAmong(name: string, files: readonly File[]): Search {
  const other = OTHER_FORMATS.find((format) => files.some((file) => format.name?.test(file.name)));
  const orphan = files.find((file) => /\.shx$/i.test(file.name));
  let cause = `holds no file that is ${FORMATS}`;
  if (orphan) cause = `lacks ${stemOf(orphan.name)}.shp`;
  else if (other) cause += `, but one that is ${other.kind}. Export the polygons from a GIS as a GeoPackage`;
  return {
    layers: layersAmong(files, ARCHIVE_DEPTH),
    refusal: new SyntaxError(`${name} ${cause}.`),
    mayBeTable: !other && !orphan,
  };
}

function layersAmong(files: readonly File[], depth: number): FoundLayer[] {
  return files.flatMap((file) => {
    if (/\.zip$/i.test(file.name) && depth > 0) {
      const archive = file.slice ? file : inMemory(readWhole(file, CUT_IT_DOWN), file.pause, file.name);
      return layersAmong([...unzip(archive).files(".").values()], depth - 1);
    }
    if (/\.json$/i.test(file.name) && looksLikeGeoJson(openingOf(file))) return asOneLayer(file, readGeoJson);
    return layersByEnding(file);
  });
}

function layersByEnding(file: File): FoundLayer[] {
  return READERS.find(({ ending }) => ending.test(file.name))?.layers(file) ?? [];
}

function asOneLayer(file: File, reader: (file: File, request: Request) => Contents): FoundLayer[] {
  const { name } = file;
  return [{
    name,
    title: name === UNNAMED ? undefined : stemOf(name),
    read: (request) => reader(file, request),
  }];
}
