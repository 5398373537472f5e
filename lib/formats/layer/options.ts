/** How a caller names a polygon layer. The rules load with the module, so what they need is deferred. */
import defer * as paths from "node:path";
import { isRecord, oneOf, type Rule, type Rules, TEXT } from "../../common/options.ts";
import { CRS } from "../../geo/crs/option.ts";
import { isBytes, isSource, type Source, toPath } from "../files/source.ts";

/** Options that settle what a polygon layer leaves open. */
export interface LayerOptions {
  /** The layer to read, where a GeoPackage, a folder or a zip archive holds several. */
  readonly layer?: string;
  /** The coordinate system, where the file states none or the wrong one: an EPSG code, WKT or a PROJ string. */
  readonly crs?: string | number;
  /** Reads only the rows with these values, as in `{ IUCN: ["Ia", "II"] }`. */
  readonly where?: Readonly<Record<string, string | number | boolean | readonly (string | number)[]>>;
  /** The encoding of the text, such as "windows-1250", where the file states none or the wrong one. */
  readonly encoding?: string;
  /**
   * How to read an edge that spans more than 180° of longitude: "straight" across the map, as RFC 7946 does, or the
   * "short" way, across the antimeridian.
   */
  readonly edges?: "straight" | "short";
}

/** A polygon layer: a path, a file URL or bytes, or one of those with options, as in `{ file: "a.shp", crs: 4326 }`. */
export type LayerSource = Source | (LayerOptions & { readonly file: Source });

export const LAYER_SOURCE: Rule = {
  expected: 'a polygon layer, such as "parks.shp" or { file: "parks.gpkg", layer: "marine" }',
  accepts: (value) => isSource(value) || (isRecord(value) && isSource(value.file)),
};

export const LAYER_RULES: Rules<LayerOptions> = {
  layer: TEXT,
  crs: CRS,
  where: {
    expected: 'columns and the values to keep, such as { IUCN: ["Ia", "II"] }',
    accepts: (value) =>
      isRecord(value) &&
      Object.values(value).flat().every((kept) => ["string", "number", "boolean"].includes(typeof kept)),
  },
  encoding: TEXT,
  edges: oneOf("straight", "short"),
};

/** A layer's file, and its options. */
export function splitSource(source: LayerSource): { file: Source; options: LayerOptions } {
  if (isSource(source) || !isRecord(source)) return { file: source as Source, options: {} };
  const { file, ...options } = source;
  return { file, options };
}

/** A source as it is recorded with a result: its name without the folders. */
export function recordedSource(source: LayerSource): string {
  const { file, options } = splitSource(source);
  const name = isBytes(file) ? "bytes" : paths.basename(paths.resolve(toPath("", file)));
  return Object.keys(options).length === 0 ? name : `${name} ${JSON.stringify(options)}`;
}
