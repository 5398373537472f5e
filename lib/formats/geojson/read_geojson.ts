/** GeoJSON, by RFC 7946 or with the `crs` member of the 2008 specification. */
import { isUtf8 } from "node:buffer";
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
  type Value,
} from "../layer/contents.ts";

type Json = Readonly<Record<string, unknown>>;

const OTHER_KINDS = new Map([
  ["Point", "points"],
  ["MultiPoint", "points"],
  ["LineString", "lines"],
  ["MultiLineString", "lines"],
]);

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
  const root = parse(file.name, decode(file.name, bytes, encoding, notes));
  const features = featuresOf(file.name, root);
  const fields = fieldsOf(features.map((feature) => isRecord(feature) ? feature : {}));
  const list = new ShapeList(file.name, pick?.(fields));
  for (const feature of features) {
    list.startRow();
    if (!isRecord(feature)) throw list.fault(`expected a feature, but found ${quote(feature)}`);
    addGeometry(feature.type === "Feature" || "geometry" in feature ? feature.geometry : feature, list);
  }
  return {
    shapes: list.shapes,
    rows: features.map((_, at) => at + 1),
    fields,
    holdsPolygons: list.holdsPolygons,
    points: list.points,
    otherKinds: list.otherKinds,
    systems: systemsOf(root.crs),
    impliesDegrees: true,
    descriptions: [root.description, root.name].filter((text) => typeof text === "string"),
    inputs: [inputOf(file, bytes)],
    notes,
  };
}

function decode(name: string, bytes: Uint8Array, given: string | undefined, notes: Note[]): string {
  const known = wideEncoding(bytes) ?? given ?? (isUtf8(bytes) ? "utf-8" : undefined);
  if (known === undefined) {
    const text = `${
      basename(name)
    } is not UTF-8, so it was read as Windows-1252. If names look wrong, set the`;
    notes.push(info("encoding", `${text} option encoding.`));
  }
  const decoder = strictDecoder(name, known ?? "windows-1252");
  try {
    return decoder.decode(bytes);
  } catch {
    throw new SyntaxError(`${name} is not valid ${decoder.encoding} text. Check the option encoding.`);
  }
}

function parse(name: string, text: string): Json {
  if (text.trim() === "") throw new SyntaxError(`${name} is empty.`);
  let root: unknown;
  try {
    root = JSON.parse(withoutNaN(text));
  } catch (cause) {
    const unfinished = text.trimStart().startsWith("{") && !/\]\s*\}\s*$/.test(text.slice(-100));
    const fault = unfinished ? "cut short (truncated) or damaged" : "damaged";
    const reason = (cause as Error).message.replace(/\s+/g, " ");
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

function addGeometry(geometry: unknown, list: ShapeList, depth = 0): void {
  if (geometry === null || geometry === undefined) return;
  list.checkDepth(depth);
  const listed = (value: unknown): unknown[] => {
    if (!Array.isArray(value)) throw list.fault("the coordinates are not nested as their type requires");
    return value;
  };
  const toLine = (ring: unknown): number[] => {
    list.expect(listed(ring).length);
    const line: unknown[] = [];
    for (const point of listed(ring)) line.push(listed(point)[0], listed(point)[1]);
    return line as number[];
  };
  const addPolygon = (rings: unknown): void => list.addPolygon(listed(rings).map(toLine));
  const { type, coordinates, geometries } = geometry as Json;
  if (type === "Point" || type === "MultiPoint") {
    const points = type === "Point" ? [coordinates] : [coordinates].flat();
    for (const point of points) if (Array.isArray(point)) list.addPoint(point[0], point[1]);
  }
  if (type === "Polygon" || type === "MultiPolygon") {
    list.holdsPolygons = true;
    if (list.needs()) listed(type === "Polygon" ? [coordinates] : coordinates).forEach(addPolygon);
  } else if (type === "GeometryCollection") {
    for (const part of listed(geometries)) addGeometry(part, list, depth + 1);
  } else if (OTHER_KINDS.has(type as string)) list.otherKinds.add(OTHER_KINDS.get(type as string)!);
  else throw list.fault(`${quote(type)} is not a type of GeoJSON geometry`);
}

/** A column for each property that any feature has, and for the features' own ids unless a property is so named. */
function fieldsOf(features: readonly Json[]): Field[] {
  const columns = new Map<string, Value[]>();
  features.forEach(({ properties }, row) => {
    for (const [name, value] of Object.entries(isRecord(properties) ? properties : {})) {
      if (!columns.has(name)) columns.set(name, features.map(() => null));
      columns.get(name)![row] = toValue(value);
    }
  });
  const hasIdColumn = columns.keys().some((name) => name.toLowerCase() === "id");
  if (!hasIdColumn && features.length > 0 && features.every(({ id }) => id !== undefined)) {
    columns.set("id", features.map(({ id }) => toValue(id)));
  }
  return [...columns].map(([name, values]) => ({ name, values }));
}

function toValue(value: unknown): Value {
  if (value === null || typeof value === "number") return value;
  if (typeof value === "boolean") return Number(value);
  return typeof value === "string" ? value.trim() || null : JSON.stringify(value);
}

/** The system that a `crs` member names, as in "urn:ogc:def:crs:EPSG::3577". One that is not understood is kept. */
function systemsOf(crs: unknown): (string | number)[] {
  if (crs === null || crs === undefined) return [];
  const properties = isRecord(crs) && isRecord(crs.properties) ? crs.properties : {};
  const name = String(properties.name ?? properties.code ?? properties.href ?? JSON.stringify(crs));
  if (/CRS:?84h?$/i.test(name)) return [4326];
  const code = /^(?:.*EPSG[:/](?:[\d.]*[:/])?)?(\d+)"?$/i.exec(name)?.[1];
  return [code ? Number(code) : name];
}
