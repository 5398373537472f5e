/** A layer of polygons with its attributes and its coordinate system, whatever its format. */
import { basename } from "node:path";
import { info, type Note, warning } from "../../common/notes.ts";
import { checkOptions } from "../../common/options.ts";
import type { Origin } from "../../common/provenance.ts";
import { countOf, formatNumber, listOf, quote } from "../../common/words.ts";
import { leaps, withoutLeaps } from "../../geo/antimeridian.ts";
import { crsFrom, WGS84 } from "../../geo/crs/crs.ts";
import type { Crs } from "../../geo/crs/transform.ts";
import { type Box, boxOf, encloses } from "../../geo/shapes.ts";
import { type Column, namedColumn } from "../table/columns.ts";
import { saysSynthetic } from "../table/table.ts";
import type { Contents, Field } from "./contents.ts";
import { overrideNotes } from "./crs_override.ts";
import { type FoundLayer, onlyLayer, searchSource } from "./find_layers.ts";
import { LAYER_RULES, type LayerOptions, type LayerSource, splitSource } from "./options.ts";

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
export function openLayer(call: string, source: LayerSource, defaults: LayerOptions = {}): Layer {
  const { file, options } = splitSource(source);
  checkOptions(call, options, LAYER_RULES);
  const settings = { ...defaults, ...options };
  return readLayer(onlyLayer(searchSource(call, file), settings, withFile), settings);
}

/** Reads the layers that a source holds, where they are the parts of one; otherwise as {@link openLayer}. */
export function openParts(call: string, source: LayerSource): Layer[] {
  return [openLayer(call, source)];
}

/**
 * Reads a layer that was found. One that is read `amongOthers` may turn out to hold no polygon, and takes the option
 * `crs` only if it states no system itself.
 */
export function readLayer(found: FoundLayer, options: LayerOptions, amongOthers = false): Layer {
  const { name, title } = found;
  const whole = found.read(options.encoding);
  const contents = options.where ? keepRows(name, whole, options.where) : whole;
  if (!amongOthers && !hasPolygons(contents)) throw noPolygons(name, whole, options);
  const notes = [...contents.notes];
  if (whole.otherKinds.size > 0) {
    const others = listOf([...whole.otherKinds]);
    notes.push(
      warning("not polygons", `Passed over the ${others} in ${basename(name)}: only polygons count.`),
    );
  }
  const box = boxOf(contents.shapes.flat());
  const given = amongOthers && whole.systems.length > 0 ? undefined : options.crs;
  const crs = given === undefined ? statedCrs(name, whole, box) : givenCrs(name, whole, given, notes);
  let { shapes } = contents;
  if (crs?.degrees) {
    checkDegrees(name, crs, box);
    const crossing = shapes.filter((shape) => shape.some((polygon) => polygon.some(leaps))).length;
    if (crossing > 0) {
      shapes = shapes.map((shape) => shape.map(withoutLeaps));
      notes.push(info(
        "antimeridian",
        `In ${countOf(crossing, "row")} of ${
          basename(name)
        }, an edge leaps from one side of the world map to ` +
          "the other. It was taken to go the short way, across the antimeridian.",
      ));
    }
  }
  if (crs && !crs.degrees && hasPolygons(contents) && encloses(DEGREES, box)) {
    notes.push(warning(
      "coordinate system",
      `${
        basename(name)
      } is said to be in ${crs.name}, but its coordinates look like degrees. If they are, give the option crs: 4326.`,
      "coordinate system in doubt",
    ));
  }
  const origin = saysSynthetic(whole.descriptions) ? "synthetic" : null;
  return {
    name,
    title,
    shapes,
    rows: contents.rows,
    fields: contents.fields,
    crs,
    origin,
    inputs: whole.inputs,
    notes,
  };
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

/** The first of the file's definitions that is understood. */
function statedCrs(name: string, { systems, impliesDegrees }: Contents, box: Box): Crs | null {
  for (const system of systems.slice(0, -1)) {
    const crs = crsIfKnown(system, name);
    if (crs) return crs;
  }
  if (systems.length > 0) return crsFrom(systems.at(-1)!, name);
  return impliesDegrees && encloses(DEGREES, box) ? WGS84 : null;
}

function crsIfKnown(system: string | number, name: string): Crs | undefined {
  try {
    return crsFrom(system, name);
  } catch {
    return undefined;
  }
}

function givenCrs(name: string, { systems }: Contents, given: string | number, notes: Note[]): Crs {
  const crs = crsFrom(given, "The option crs");
  const stated = systems.map((system) => crsIfKnown(system, name)).find((known) => known !== undefined);
  notes.push(...overrideNotes(basename(name), stated, crs));
  return crs;
}

/** Whether any row has an outline. */
export function hasPolygons({ shapes }: Pick<Contents, "shapes">): boolean {
  return shapes.some((shape) => shape.length > 0);
}

function noPolygons(name: string, whole: Contents, { where = {} }: LayerOptions): Error {
  if (hasPolygons(whole)) {
    const held = Object.keys(where).map((column) => {
      const field = fieldNamed(name, whole, "where", column);
      return `${quote(field.name)} holds ${listOf([...new Set(field.values)].map(quote), "and", 10)}`;
    });
    return new RangeError(`${name}: no polygon meets the option where. The column ${held.join("; ")}.`);
  }
  const others = whole.otherKinds.size > 0 ? `${listOf([...whole.otherKinds])}, and ` : "";
  return new SyntaxError(`${name} holds ${others}no polygons. Give a layer of polygons.`);
}

/** The column that an option names. */
export function fieldNamed(
  name: string,
  { fields }: Pick<Contents, "fields">,
  option: string,
  column: Column,
): Field {
  return fields[namedColumn({ name, header: fields.map((field) => field.name) }, option, column)]!;
}

/** Applies the option `where`. Values are compared as text, in any case. */
function keepRows(name: string, contents: Contents, where: NonNullable<LayerOptions["where"]>): Contents {
  const textOf = (value: unknown): string =>
    String(typeof value === "boolean" ? Number(value) : value).toLowerCase();
  let kept = [...contents.rows.keys()];
  for (const [column, wanted] of Object.entries(where)) {
    const { values } = fieldNamed(name, contents, "where", column);
    const texts = new Set([wanted].flat().map(textOf));
    kept = kept.filter((row) => texts.has(textOf(values[row])));
  }
  if (kept.length === contents.rows.length) return contents;
  const note = info(
    "rows kept",
    `Kept ${formatNumber(kept.length)} of ${countOf(contents.rows.length, "row")} of ${basename(name)}, ` +
      `by ${listOf(Object.keys(where))}.`,
  );
  const pick = <T>(values: readonly T[]): T[] => kept.map((row) => values[row]!);
  return {
    ...contents,
    shapes: pick(contents.shapes),
    rows: pick(contents.rows),
    fields: contents.fields.map((field) => ({ name: field.name, values: pick(field.values) })),
    notes: [...contents.notes, note],
  };
}
