/** Range maps, from a layer for each species or from layers with a column of species. */
import { basename } from "node:path";
import { checkLimit } from "../../common/limits.ts";
import { distinctNotes, info, type Note, noted, warning } from "../../common/notes.ts";
import { isRecord } from "../../common/options.ts";
import { pauseFor } from "../../common/pace.ts";
import { distinctInputs, type InputFile, type Origin, recordedOptions } from "../../common/provenance.ts";
import { countOf, listOf, listQuoted, listSome, quote, singleSpaced } from "../../common/words.ts";
import { stemOf } from "../../formats/files/file.ts";
import { isBytes, type Source } from "../../formats/files/source.ts";
import { layersNamed } from "../../formats/layer/choose_layers.ts";
import { CUT_IT_DOWN, type Field } from "../../formats/layer/contents.ts";
import { searchSource } from "../../formats/layer/find_layers.ts";
import {
  asOption,
  hasPolygons,
  type Layer,
  placing,
  readLayer,
  requireCrs,
} from "../../formats/layer/layer.ts";
import { recordedSource } from "../../formats/layer/options.ts";
import { fieldNamed } from "../../formats/layer/where.ts";
import { keyOf, severalColumns } from "../../formats/table/columns.ts";
import { columnsFor, heads } from "../../formats/table/roles.ts";
import { isMissing } from "../../formats/table/table.ts";
import { datumNotes, WGS84 } from "../../geo/crs/transform.ts";
import { reproject } from "../../geo/reproject.ts";
import { type Polygon, vertexCount } from "../../geo/shapes.ts";
import type { Ranges } from "../../landscape/ranges.ts";
import { checkRole, describeLayers, type Layers, polygonSource, recordedLayers } from "../layers.ts";
import type { ReadRangesOptions } from "./options.ts";

const CALL = "readRanges";

/** Columns by which atlases mark polygons that are not part of the present, native range. */
const DOUBTFUL = [
  { column: "presence", codes: [4, 5, 6], meaning: "extinct or uncertain in IUCN's maps", keep: "[1, 2, 3]" },
  { column: "origin", codes: [3, 4], meaning: "introduced or vagrant in IUCN's maps", keep: "[1, 2]" },
  { column: "code", codes: [0], meaning: "a gap within the range in Little's tree maps", keep: "1" },
];

/** The polygons of one species so far, under each spelling of its name. */
interface Gathered {
  readonly spellings: Set<string>;
  readonly polygons: Polygon[];
}

/** Reads every layer of the sources. All rows of one species make its range. */
export async function rangesFrom(
  source: Layers,
  given: ReadRangesOptions,
  signal?: AbortSignal,
): Promise<Ranges> {
  const pause = pauseFor(signal);
  const described = describeLayers(CALL, source);
  const sources = described.map(({ file }) => file);
  const found = described.flatMap((layer) => {
    checkRole(CALL, layer, "these polygons");
    const { file, ...own } = polygonSource(layer);
    const options = { ...given, ...own };
    const layers = layersNamed(searchSource(CALL, file), options);
    return layers.map((unread) => ({
      unread,
      options,
      name: layer.name,
      isAlone: layers.length === 1 && own.crs !== undefined,
    }));
  });
  const gathered = new Map<string, Gathered>();
  const namedByFile = new Map<string, string>();
  const columns = new Set<string>();
  const inputs: InputFile[] = [];
  const notes: Note[] = [];
  let origin: Origin | null = null;
  let vertices = 0;

  for (const { unread, options, name, isAlone } of found) {
    await pause();
    const layer = readLayer(
      { ...unread, title: name ?? unread.title },
      options,
      found.length > 1 && !isAlone,
    );
    const field = name === undefined ? speciesField(layer, options) : undefined;
    if (field) columns.add(field.name);
    const names = field ? namesIn(layer, field, notes) : nameOfLayer(layer, namedByFile, found.length, notes);
    const crs = hasPolygons(layer) ? requireCrs(layer, asOption) : WGS84;
    names.forEach((name, row) => {
      if (name === null) return;
      const shape = placing(layer, () => reproject(layer.shapes[row] ?? [], crs, WGS84));
      checkLimit("vertices", vertices += vertexCount(shape), `${CALL}: the set of ranges`, CUT_IT_DOWN);
      const range = gathered.getOrInsert(spellingKey(name), { spellings: new Set(), polygons: [] });
      range.spellings.add(name);
      for (const polygon of shape) range.polygons.push(polygon);
    });
    checkLimit("features", gathered.size, layer.name);
    notes.push(...layer.notes, ...datumNotes(crs, WGS84), ...doubtfulRows(layer, options));
    inputs.push(...layer.inputs);
    origin ??= layer.origin;
  }

  const ranges = [...gathered.values()].map(({ spellings, polygons }) => ({
    names: [...spellings].sort(),
    polygons,
  }))
    .sort((a, b) => a.names[0]! < b.names[0]! ? -1 : 1);
  if (ranges.every(({ polygons }) => polygons.length === 0)) {
    throw new SyntaxError(
      `${CALL}: found no polygon of a named species in ${listOf(sources.map(recordedSource), "or", 5)}.`,
    );
  }
  const merged = ranges.filter(({ names }) => names.length > 1).map(({ names }) =>
    names.map(quote).join(" = ")
  );
  if (merged.length > 0) notes.push(info("spellings", `Taken as one species: ${listSome(merged)}.`));
  return {
    title: given.title ?? titleOf(sources),
    origin: given.origin ?? origin,
    speciesCount: ranges.length,
    species: ranges.map(({ names }) => names[0]!),
    rangeMaps: ranges.map(({ polygons }) => polygons),
    ...noted([...namingNotes(columns, namedByFile), ...distinctNotes(notes)]),
    inputs: distinctInputs(inputs),
    options: recordedOptions({
      ...given,
      layers: [source].flat().some(isRecord) ? recordedLayers(source) : undefined,
    }),
  };
}

function titleOf([first, ...others]: readonly Source[]): string {
  return others.length > 0 || isBytes(first) ? "Range maps" : stemOf(recordedSource(first!));
}

/** "Acer rubrum" in a column and acer_rubrum.shp are one species. */
function spellingKey(name: string): string {
  return name.toLowerCase().replaceAll("_", " ");
}

function speciesField(layer: Layer, { species }: ReadRangesOptions): Field | undefined {
  if (species !== undefined) return fieldNamed(layer.name, layer, "species", species);
  const texts = layer.fields.filter(({ values }) => values.some((value) => typeof value === "string"));
  const header = texts.map(({ name }) => name);
  const found = columnsFor(header, ["binomial", "species"]);
  if (found.length > 1) throw severalColumns({ name: layer.name, header }, "species", found);
  return texts[found[0] ?? -1];
}

/** The species of each row; `null` where it has none. Where a column holds only epithets, the genus goes in front. */
function namesIn(layer: Layer, field: Field, notes: Note[]): (string | null)[] {
  const genera = layer.fields.find((other) => other !== field && heads(other.name, "genus"))?.values;
  const names = field.values.map((value, row) => {
    const name = singleSpaced(String(value ?? ""));
    if (isMissing(name)) return null;
    return genera?.[row] && /^[\p{Ll}-]+$/u.test(name) ? singleSpaced(`${genera[row]} ${name}`) : name;
  });
  const unnamed = layer.rows.filter((_, row) => names[row] === null).map(String);
  if (unnamed.length > 0) {
    notes.push(warning(
      "no species",
      `Left out ${countOf(unnamed.length, "row")} of ${basename(layer.name)} with no name in ` +
        `${quote(field.name)}: ${listSome(unnamed)}.`,
    ));
  }
  return names;
}

/** The layer's own name for each row, and at least once, so that a species whose layer is empty is still listed. */
function nameOfLayer(layer: Layer, taken: Map<string, string>, layerCount: number, notes: Note[]): string[] {
  const header = layer.fields.map(({ name }) => quote(name));
  const advice = 'Name the column of species with { species: "…" }. The columns are ' +
    `${listSome(header, 30) || "none"}.`;
  if (layer.title === undefined) {
    throw new SyntaxError(
      `${layer.name} has no column of species, and no file name to take one from. ${advice}`,
    );
  }
  const name = singleSpaced(layer.title);
  const other = taken.get(name);
  if (other !== undefined) {
    throw new SyntaxError(
      `${other} and ${layer.name} would both be the species ${quote(name)}. Rename one, or give a list of ` +
        "the files to read.",
    );
  }
  taken.set(name, layer.name);
  const varied = layer.fields.some(({ values }) =>
    new Set(values.filter((value) => typeof value === "string")).size > 1
  );
  if (layerCount === 1 && varied) {
    const text = `All ${countOf(layer.rows.length, "row")} were taken as one species. Are there several? ` +
      `${advice}`;
    notes.push(warning("one species", text, "all polygons taken as one species"));
  }
  return new Array(Math.max(1, layer.rows.length)).fill(name);
}

function namingNotes(columns: ReadonlySet<string>, namedByFile: ReadonlyMap<string, string>): Note[] {
  const byColumn = info("names", `Species are named by the column ${listOf([...columns].map(quote), "or")}.`);
  if (namedByFile.size === 0) return [byColumn];
  if (columns.size === 0) return [info("names", "Each layer is one species, named after it.")];
  const names = listQuoted(namedByFile.keys());
  return [byColumn, warning("names", `Layers with no such column were each taken as one species: ${names}.`)];
}

function doubtfulRows({ name, fields }: Layer, { where = {} }: ReadRangesOptions): Note[] {
  return DOUBTFUL.flatMap(({ column, codes, meaning, keep }) => {
    const field = fields.find((found) => keyOf(found.name) === column);
    if (!field || Object.keys(where).some((chosen) => keyOf(chosen) === column)) return [];
    const marked = field.values.filter((value) => codes.includes(value as number));
    if (marked.length === 0) return [];
    return [warning(
      "doubtful range",
      `In ${countOf(marked.length, "row")} of ${basename(name)}, ${field.name} is ` +
        `${listOf([...new Set(marked)].sort().map(String), "or")}, which means ${meaning}. Such rows were ` +
        `kept as range. To leave them out, give { where: { ${field.name}: ${keep} } }.`,
      "ranges may include land that the species does not occupy",
    )];
  });
}
