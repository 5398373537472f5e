/** A layer of polygons or points with its attributes and its coordinate system, whatever its format. */
import { basename } from "node:path";
import { attempt } from "../../common/attempt.ts";
import { sum } from "../../common/compare.ts";
import { checkLimit } from "../../common/limits.ts";
import { info, type Note, warning } from "../../common/notes.ts";
import { checkOptions } from "../../common/options.ts";
import type { Origin } from "../../common/provenance.ts";
import { countOf, formatNumber, listOf } from "../../common/words.ts";
import { leaps, withoutLeaps } from "../../geo/antimeridian.ts";
import { crsFrom, overrideNotes, WGS84 } from "../../geo/crs/crs.ts";
import type { Crs } from "../../geo/crs/transform.ts";
import { type Box, boxOf, encloses, type MultiPolygon, type Polygon, vertexCount } from "../../geo/shapes.ts";
import { saysSynthetic } from "../table/table.ts";
import { homeOf, onlyLayer, partsIn } from "./choose_layers.ts";
import { type Contents, CUT_IT_DOWN, type FoundLayer, type Request } from "./contents.ts";
import { searchSource } from "./find_layers.ts";
import { LAYER_RULES, type LayerOptions, type LayerSource, splitSource } from "./options.ts";
import { conditionsOf, keepRows, noRowMeets, rowsMeeting } from "./where.ts";

/** A layer. In degrees, its longitudes are continuous, and so may pass 180°. */
export interface Layer extends Pick<Contents, "shapes" | "rows" | "fields" | "inputs" | "notes"> {
  /** How to name it in an error. */
  readonly name: string;
  /** Its own name, if it has one. */
  readonly title: string | undefined;
  /** Its coordinate system; `null` if neither the file nor the caller gave one. */
  readonly crs: Crs | null;
  readonly origin: Origin | null;
}

/** Longitudes run from −180° or from 0°, and a grid's outer cells may overhang the edge of the map. */
const DEGREES: Box = { west: -361, south: -91, east: 361, north: 91 };

/** How an option is written by a caller who gives it beside the other options of a call. */
export function asOption(option: string): string {
  return `{ ${option} }`;
}

/** How an option is written by a caller who gives it with the file. */
export function withFile(option: string): string {
  return `{ file: …, ${option} } in place of the path`;
}

/** Reads the one layer that a source holds, or that its options choose. */
export function openLayer(call: string, source: LayerSource): Layer {
  const { file, options } = splitSource(source);
  checkOptions(call, options, LAYER_RULES);
  return readLayer(onlyLayer(searchSource(call, file), options, withFile), options);
}

/** Reads the layers that a source holds, where they are the parts of one; otherwise as {@link openLayer}. */
export function openParts(call: string, source: LayerSource): Layer[] {
  const { file, options } = splitSource(source);
  checkOptions(call, options, LAYER_RULES);
  const { parts, notes } = partsIn(searchSource(call, file), options, withFile);
  const home = homeOf(parts);
  const wholes: Contents[] = [];
  let vertices = 0;
  for (const part of parts) {
    const whole = contentsOf(part, options);
    vertices += sum(whole.shapes.map(vertexCount));
    checkLimit("vertices", vertices, home, CUT_IT_DOWN);
    wholes.push(whole);
  }
  if (!wholes.some(hasPolygons)) throw noPolygons(home, wholes, options);
  const layers = parts.map((part, at) => layerOf(part, wholes[at]!, options));
  return layers.with(0, { ...layers[0]!, notes: [...notes, ...layers[0]!.notes] });
}

/**
 * Reads a layer that was found. One that is read `amongOthers` may turn out to hold no polygon, and takes the option
 * `crs` only if it states no system itself.
 */
export function readLayer(found: FoundLayer, options: LayerOptions, amongOthers = false): Layer {
  const whole = contentsOf(found, options);
  if (!amongOthers && !hasPolygons(whole)) throw noPolygons(found.name, [whole], options);
  const crs = amongOthers && whole.systems.length > 0 ? undefined : options.crs;
  return layerOf(found, whole, { ...options, crs });
}

/** Every row of a layer, with the outlines of those that meet the option `where`. */
function contentsOf(found: FoundLayer, options: LayerOptions): Contents {
  const where = conditionsOf(options);
  return found.read({
    encoding: options.encoding,
    pick: where && ((fields) => new Set(rowsMeeting(found.name, fields, where))),
  });
}

function layerOf({ name, title }: FoundLayer, whole: Contents, options: LayerOptions): Layer {
  const where = conditionsOf(options);
  const contents = where ? keepRows(name, whole, where) : whole;
  const notes = [...contents.notes];
  if (whole.otherKinds.size > 0) {
    const others = listOf([...whole.otherKinds]);
    notes.push(
      warning("not polygons", `Passed over the ${others} in ${basename(name)}: only polygons count.`),
    );
  }
  const box = boxOf(contents.shapes.flat());
  const given = options.crs === undefined ? undefined : crsFrom(options.crs, "The option crs");
  if (given) notes.push(...overrideNotes(basename(name), firstKnown(whole.systems), given));
  const crs = given ?? statedCrs(name, whole, box);
  let { shapes } = contents;
  if (crs?.degrees) {
    checkDegrees(name, crs, box);
    shapes = withEdgesRead(name, shapes, options, notes);
  }
  if (crs && !crs.degrees && hasPolygons(contents) && encloses(DEGREES, box)) {
    notes.push(warning(
      "coordinate system",
      `${basename(name)} is said to be in ${crs.name}, but its coordinates look like degrees. If they are, ` +
        "give the option crs: 4326.",
      "coordinate system in doubt",
    ));
  }
  const origin = saysSynthetic(whole.descriptions) ? "synthetic" : null;
  const { rows, fields, inputs } = contents;
  return { name, title, shapes, rows, fields, crs, origin, inputs, notes };
}

/** Shapes in degrees, with their longest edges taken as the option `edges` asks. Without it, either may be meant. */
function withEdgesRead(
  name: string,
  shapes: readonly MultiPolygon[],
  { edges }: LayerOptions,
  notes: Note[],
): readonly MultiPolygon[] {
  if (edges === "straight") return shapes;
  const longest = edges === "short" ? 180 : undefined;
  const crossing = shapes.filter((shape) => shape.flat().some((ring) => leaps(ring, longest))).length;
  if (crossing === 0) return shapes;
  const text =
    `In ${countOf(crossing, "row")} of ${basename(name)}, an edge leaps from one side of the world map ` +
    "to the other. It was taken to go the short way, across the antimeridian.";
  const advice =
    'If that is right, give the layer the option edges: "short". If the edge runs across the map, ' +
    'give edges: "straight".';
  notes.push(
    edges ? info("antimeridian", text) : warning("antimeridian", `${text} ${advice}`, "long edges in doubt"),
  );
  return shapes.map((shape) => shape.map((polygon) => withoutLeaps(polygon, longest)));
}

/** A layer's coordinate system, or an error that shows how to give one. */
export function requireCrs({ name, crs, shapes }: Layer, spell: (option: string) => string): Crs {
  if (crs) return crs;
  const box = boxOf(shapes.flat());
  const advice = encloses(DEGREES, box)
    ? `If they are longitude and latitude on WGS 84, give ${spell("crs: 4326")}`
    : `They are not degrees. Give the EPSG code of their projection, as in ${spell("crs: 3577")}`;
  throw new SyntaxError(
    `${name} states no coordinate system${/\.shp$/i.test(name) ? ": it has no .prj" : ""}. ` +
      `Its coordinates run ${spanOf(box)}. ${advice}.`,
  );
}

/** Does some reprojecting, and names the layer if a point of it turns out to have no place. */
export function placing<T>({ name }: Pick<Layer, "name">, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    throw new RangeError(`${name}: ${cause.message}`, { cause });
  }
}

function spanOf({ west, south, east, north }: Box): string {
  return `from ${formatNumber(west)} to ${formatNumber(east)} in x, and from ${formatNumber(south)} to ` +
    `${formatNumber(north)} in y`;
}

function checkDegrees(name: string, crs: Crs, box: Box): void {
  if (encloses(DEGREES, box)) return;
  throw new RangeError(
    `${name} is said to be in degrees (${crs.name}), but its coordinates run ${spanOf(box)}. ` +
      "Give its true system with the option crs or, if latitude comes first, swap the coordinates in a GIS.",
  );
}

/** The first of a file's definitions that is understood. */
function firstKnown(systems: Contents["systems"]): Crs | undefined {
  return systems.values().map((system) => attempt(() => crsFrom(system, ""))).find(Boolean);
}

/** The system of a layer that was given none. If no definition is understood, the fault of the last is the error. */
function statedCrs(name: string, { systems, impliesDegrees }: Contents, box: Box): Crs | null {
  if (systems.length > 0) return firstKnown(systems) ?? crsFrom(systems.at(-1)!, name);
  return impliesDegrees && encloses(DEGREES, box) ? WGS84 : null;
}

/** Whether any row has an outline. */
export function hasPolygons({ shapes }: Pick<Contents, "shapes">): boolean {
  return shapes.some((shape) => shape.length > 0);
}

function noPolygons(name: string, wholes: readonly Contents[], options: LayerOptions): Error {
  const where = conditionsOf(options);
  if (where && wholes.some(({ holdsPolygons }) => holdsPolygons)) return noRowMeets(name, wholes, where);
  const kinds = new Set(wholes.flatMap(({ otherKinds }) => [...otherKinds]));
  const others = kinds.size > 0 ? `${listOf([...kinds])}, and ` : "";
  return new SyntaxError(`${name} holds ${others}no polygons. Give a layer of polygons.`);
}

/** Each point is given as a polygon of one vertex, so that `where` and the coordinate system work as for any layer. */
export function readPoints(found: FoundLayer, options: LayerOptions): Layer {
  const read = (request: Request): Contents => {
    const contents = found.read(request);
    const others = [...contents.otherKinds].filter((kind) => kind !== "points");
    if (contents.holdsPolygons) others.push("polygons");
    if (contents.points.size === 0) {
      const held = others.length > 0 ? `${listOf(others)}, and ` : "";
      throw new SyntaxError(
        `${found.name} holds ${held}no points. Give a layer of points, or read polygons with readRanges or readPlanningUnits.`,
      );
    }
    const where = conditionsOf(options);
    if (where && request.pick?.(contents.fields).size === 0) {
      throw noRowMeets(found.name, [contents], where, "point");
    }
    const passed = warning(
      "not points",
      `Passed over the ${listOf(others)} in ${basename(found.name)}: only points count.`,
    );
    return {
      ...contents,
      shapes: contents.rows.map((row) => verticesOf(contents.points.get(row) ?? [])),
      otherKinds: new Set(),
      notes: others.length > 0 ? [...contents.notes, passed] : contents.notes,
    };
  };
  return readLayer({ ...found, read }, options);
}

function verticesOf(points: readonly number[]): Polygon[] {
  return Array.from({ length: points.length / 2 }, (_, at) => [points.slice(2 * at, 2 * at + 2)]);
}
