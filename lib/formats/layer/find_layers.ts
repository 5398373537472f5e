/** Finds the layers in a file, a folder or a zip archive. A single file is known by its content, not its name. */
import { companionOf, type File, readWhole, stemOf, UNNAMED } from "../files/file.ts";
import { filesOf, Finder, inMemory } from "../files/find.ts";
import type { Source } from "../files/source.ts";
import { unzip } from "../files/zip.ts";
import { looksLikeGeoJson, looksLikeJson, readGeoJson } from "../geojson/read_geojson.ts";
import { looksLikeGeoPackage, openGeoPackage } from "../geopackage/geopackage.ts";
import { looksLikeShapefile, readShapefile } from "../shapefile/shapefile.ts";
import { type Contents, CUT_IT_DOWN, type Request } from "./contents.ts";

/** A layer that has not been read yet. */
export interface FoundLayer {
  /** How to name its file in an error. */
  readonly name: string;
  /** Its own name: its file's without the ending, or its table's. Bytes of GeoJSON have none. */
  readonly title: string | undefined;
  read(request: Request): Contents;
}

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
    layers: layersIn(file, formatOfBytes(bytes) ?? formatOfName(file.name)),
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

type Format = "shp" | "gpkg" | "geojson";

function formatOfBytes(bytes: Uint8Array): Format | undefined {
  if (looksLikeShapefile(bytes)) return "shp";
  if (looksLikeGeoPackage(bytes)) return "gpkg";
  if (looksLikeJson(bytes)) return "geojson";
}

function formatOfName(name: string): Format | undefined {
  return /\.(shp|gpkg|geojson)$/i.exec(name)?.[1]?.toLowerCase() as Format | undefined;
}

function layersAmong(files: readonly File[], depth: number): FoundLayer[] {
  return files.flatMap((file) => {
    if (/\.zip$/i.test(file.name) && depth > 0) {
      const archive = file.slice ? file : inMemory(readWhole(file, CUT_IT_DOWN), file.pause, file.name);
      return layersAmong([...unzip(archive).files(".").values()], depth - 1);
    }
    if (/\.json$/i.test(file.name) && looksLikeGeoJson(openingOf(file))) return layersIn(file, "geojson");
    return layersIn(file, formatOfName(file.name));
  });
}

function layersIn(file: File, format: Format | undefined): FoundLayer[] {
  const { name } = file;
  if (format === undefined) return [];
  if (format === "gpkg") {
    const tables = [...openGeoPackage(file)];
    if (tables.length === 0) throw new SyntaxError(`${name} is a GeoPackage with no layer of polygons.`);
    return tables.map(([title, read]) => ({ name, title, read }));
  }
  const reader = format === "shp" ? readShapefile : readGeoJson;
  const title = name === UNNAMED ? undefined : stemOf(name);
  return [{ name, title, read: (request) => reader(file, request) }];
}

export { layersNamed, onlyLayer } from "./choose_layers.ts";
