/** GeoJSON, by RFC 7946 or with the `crs` member of the 2008 specification. */
import { Buffer, isUtf8 } from "node:buffer";
import { basename } from "node:path";
import { info, type Note } from "../../common/notes.ts";
import { isRecord } from "../../common/options.ts";
import { quote } from "../../common/words.ts";
import { type File, inputOf, readWhole } from "../files/file.ts";
import { strictDecoder } from "../files/text.ts";
import {
  type Contents,
  CUT_IT_DOWN,
  type Field,
  type Request,
  ShapeList,
  toValue,
  type Value,
} from "../layer/contents.ts";
import { isLarge, LargeJson } from "./large_json.ts";

type Json = Readonly<Record<string, unknown>>;

const POINT_TYPES: readonly unknown[] = ["Point", "MultiPoint"];

const OTHER_KINDS = new Map([
  ["Point", "points"],
  ["MultiPoint", "points"],
  ["LineString", "lines"],
  ["MultiLineString", "lines"],
]);

const UTF8 = new TextDecoder();

/** Text in another encoding is converted this many bytes at a time. */
const PIECE_BYTES = 1 << 20;

function wideEncoding(bytes: Uint8Array): string | undefined {
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || bytes[1] === 0) return "utf-16le";
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || bytes[0] === 0) return "utf-16be";
}

function headOf(bytes: Uint8Array): string {
  return new TextDecoder(wideEncoding(bytes)).decode(bytes);
}

/** Whether bytes begin as a JSON object does. */
export function looksLikeJson(bytes: Uint8Array): boolean {
  return /^\s*\{\s*["}]/.test(headOf(bytes));
}

/** Whether JSON names a GeoJSON type, which tells a layer from the other .json files of a folder. */
export function looksLikeGeoJson(bytes: Uint8Array): boolean {
  return /"type"\s*:\s*"(Feature|FeatureCollection|Polygon|MultiPolygon)"/.test(headOf(bytes));
}

/** Reads a collection of features, one feature or a bare geometry. */
export function readGeoJson(file: File, { encoding, pick }: Request): Contents {
  const bytes = readWhole(file, CUT_IT_DOWN);
  const notes: Note[] = [];
  const text = inUtf8(file.name, bytes, encoding, notes);
  const large = isLarge(text.length) ? new LargeJson(file.name, text) : undefined;
  const root = parse(file.name, UTF8.decode(large?.outline ?? text), large !== undefined);
  const features = featuresOf(file.name, root);
  const fields = fieldsOf(file.name, features.map((feature) => isRecord(feature) ? feature : {}));
  const picked = pick?.(fields);
  if (large) {
    const needed: unknown[] = [];
    visitShapes(features, new ShapeList(file.name, picked), ({ coordinates }) => needed.push(coordinates));
    large.checkRoom(needed);
  }
  const list = new ShapeList(file.name, picked);
  visitShapes(features, list, ({ type, coordinates }) => {
    const unparsed = large?.bytesOf(coordinates);
    const parsed = unparsed ? parseCoordinates(unparsed, list) : coordinates;
    const parts = type === "Polygon" || type === "Point" ? [parsed] : parsed;
    if (POINT_TYPES.includes(type)) addPoints(parts, list);
    else addPolygons(parts, list);
  });
  return {
    ...list.contents,
    fields,
    systems: systemsOf(root.crs),
    impliesDegrees: true,
    descriptions: [root.description, root.name].filter((text) => typeof text === "string"),
    inputs: [inputOf(file, bytes)],
    notes,
  };
}

function inUtf8(name: string, bytes: Uint8Array, given: string | undefined, notes: Note[]): Uint8Array {
  const known = wideEncoding(bytes) ?? given ?? (isUtf8(bytes) ? "utf-8" : undefined);
  if (known === undefined) {
    const text = `${basename(name)} is not UTF-8, so it was read as Windows-1252. ` +
      "If names look wrong, set the option encoding.";
    notes.push(info("encoding", text));
  }
  const decoder = strictDecoder(name, known ?? "windows-1252");
  if (decoder.encoding === "utf-8" && isUtf8(bytes)) return bytes;
  try {
    const pieces: Uint8Array[] = [];
    for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
      const end = start + PIECE_BYTES;
      pieces.push(Buffer.from(decoder.decode(bytes.subarray(start, end), { stream: end < bytes.length })));
    }
    return Buffer.concat(pieces);
  } catch {
    throw new SyntaxError(`${name} is not valid ${decoder.encoding} text. Check the option encoding.`);
  }
}

/** In text that is `abridged`, the place of a fault is not its place in the file. */
function parse(name: string, text: string, abridged: boolean): Json {
  if (text.trim() === "") throw new SyntaxError(`${name} is empty.`);
  let root: unknown;
  try {
    root = JSON.parse(withoutNaN(text));
  } catch (cause) {
    const unfinished = text.trimStart().startsWith("{") && !/\]\s*\}\s*$/.test(text.slice(-100));
    const fault = unfinished ? "cut short (truncated) or damaged" : "damaged";
    const detail = (cause as Error).message.replace(/\s+/g, " ");
    const reason = abridged ? detail.replace(/ at position.*/, "") : detail;
    throw new SyntaxError(`${name} is ${fault}: ${reason}. Export it again as GeoJSON.`, { cause });
  }
  if (!isRecord(root)) {
    throw new SyntaxError(`${name} is JSON, but not GeoJSON. Export the layer as GeoJSON.`);
  }
  return root;
}

/** Python writes a missing number as NaN, which JSON does not allow. Text in quotes is left alone. */
function withoutNaN(text: string): string {
  if (!text.includes("NaN")) return text;
  return text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|NaN/g, (token) => token === "NaN" ? "null" : token);
}

function featuresOf(name: string, root: Json): unknown[] {
  const refuse = (kind: string): SyntaxError =>
    new SyntaxError(`${name} is ${kind}. Export the layer as GeoJSON.`);
  if (root.type === "Topology") throw refuse("TopoJSON");
  if ("geometryType" in root || "spatialReference" in root) throw refuse("Esri JSON");
  if (Array.isArray(root.features)) return root.features;
  if (["geometry", "coordinates", "geometries"].some((member) => member in root)) return [root];
  throw refuse("JSON, but not GeoJSON");
}

function parseCoordinates(bytes: Uint8Array, list: ShapeList): unknown {
  try {
    return JSON.parse(withoutNaN(UTF8.decode(bytes)));
  } catch {
    throw list.fault("the coordinates are damaged");
  }
}

/** Starts a row for each feature, and visits the polygons of the rows that are needed, and all points. */
function visitShapes(features: readonly unknown[], list: ShapeList, visit: (geometry: Json) => void): void {
  const enter = (geometry: unknown, depth: number): void => {
    if (geometry === null || geometry === undefined) return;
    list.checkDepth(depth);
    const { type, geometries } = geometry as Json;
    if (type === "Polygon" || type === "MultiPolygon") {
      list.holdsPolygons = true;
      if (list.needs()) visit(geometry as Json);
    } else if (type === "GeometryCollection") {
      for (const part of listed(geometries, list)) enter(part, depth + 1);
    } else if (OTHER_KINDS.has(type as string)) {
      list.otherKinds.add(OTHER_KINDS.get(type as string)!);
      if (POINT_TYPES.includes(type)) visit(geometry as Json);
    } else throw list.fault(`${quote(type)} is not a type of GeoJSON geometry`);
  };
  for (const feature of features) {
    list.startRow();
    if (!isRecord(feature)) throw list.fault(`expected a feature, but found ${quote(feature)}`);
    enter(feature.type === "Feature" || "geometry" in feature ? feature.geometry : feature, 0);
  }
}

function listed(value: unknown, list: ShapeList): unknown[] {
  if (!Array.isArray(value)) throw list.fault("the coordinates are not nested as their type requires");
  return value;
}

function addPoints(points: unknown, list: ShapeList): void {
  for (const point of [points].flat()) if (Array.isArray(point)) list.addPoint(point[0], point[1]);
}

function addPolygons(polygons: unknown, list: ShapeList): void {
  const toLine = (ring: unknown): number[] => {
    list.expect(listed(ring, list).length);
    const line: unknown[] = [];
    for (const point of listed(ring, list)) line.push(listed(point, list)[0], listed(point, list)[1]);
    return line as number[];
  };
  for (const rings of listed(polygons, list)) list.addPolygon(listed(rings, list).map(toLine));
}

/** A column for each property that any feature has, and for the features' own ids unless a property is so named. */
function fieldsOf(file: string, features: readonly Json[]): Field[] {
  const valueIn = (row: number, value: unknown): Value => {
    try {
      return toValue(value);
    } catch (cause) {
      throw new RangeError(`${file}, row ${row + 1}: an attribute is nested too deeply. Remove it.`, {
        cause,
      });
    }
  };
  const columns = new Map<string, Value[]>();
  features.forEach(({ properties }, row) => {
    for (const [name, value] of Object.entries(isRecord(properties) ? properties : {})) {
      columns.getOrInsertComputed(name, () => features.map(() => null))[row] = valueIn(row, value);
    }
  });
  const hasIdColumn = columns.keys().some((name) => name.toLowerCase() === "id");
  if (!hasIdColumn && features.length > 0 && features.every(({ id }) => id !== undefined)) {
    columns.set("id", features.map(({ id }, row) => valueIn(row, id)));
  }
  return [...columns].map(([name, values]) => ({ name, values }));
}

/** The system that a `crs` member names, as in "urn:ogc:def:crs:EPSG::3577". Any other name is kept. */
function systemsOf(crs: unknown): (string | number)[] {
  if (crs === null || crs === undefined) return [];
  const properties = isRecord(crs) && isRecord(crs.properties) ? crs.properties : {};
  const name = String(properties.name ?? properties.code ?? properties.href ?? JSON.stringify(crs));
  if (/^[\w :/.-]*CRS:?84h?$/i.test(name)) return [4326];
  const code = /^(?:[\w :/.-]*EPSG[:/](?:[\d.]*[:/])?)?(\d+)$/i.exec(name)?.[1];
  return [code ? Number(code) : name];
}
