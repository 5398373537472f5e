/** Moves points between coordinate systems. */
import type Proj4 from "npm:proj4@2.23.0";
import "npm:proj4@2.23.0/package.json" with { type: "json" };
import { info, type Note, warning } from "../../common/notes.ts";
import { packageFile } from "../../common/package_data.ts";
import { ECKERT_IV, MENDED, type Method } from "./mended.ts";

// `deno pack` rewrites this only where it stands alone, and not inside another call.
const LIBRARY = import.meta.resolve("npm:proj4@2.23.0");
const proj4 = packageFile(LIBRARY) as typeof Proj4;

const METHODS = proj4.Proj.projections as unknown as { add(method: object): void; get(name: string): Method };
METHODS.add(ECKERT_IV);
for (const [name, mend] of Object.entries(MENDED)) METHODS.add(mend(METHODS.get(name)));

/** A coordinate system, as plain data that can be saved. */
export interface Crs {
  /** A name for messages and axes, such as "GDA94 / Australian Albers". */
  readonly name: string;
  /** Its EPSG code, if it has one. */
  readonly epsg: number | null;
  /** Its definition, as a PROJ string. */
  readonly definition: string;
  /** Whether its coordinates are longitude and latitude in degrees. */
  readonly degrees: boolean;
}

/** Longitude and latitude, as GPS and GeoJSON give them. */
export const WGS84: Crs = Object.freeze({
  name: "WGS 84",
  epsg: 4326,
  definition: "+proj=longlat +datum=WGS84 +no_defs",
  degrees: true,
});

/** Takes x then y, and gives x then y. A point that has no place in the other system gives NaN. */
export type Transform = (x: number, y: number) => [number, number];

/** What proj4 makes of a definition. Angles are in radians. */
export interface Projection {
  readonly projName: string;
  readonly long0: number;
  readonly longc?: number;
  readonly lat0: number;
  readonly a: number;
  readonly b: number;
  readonly axis: string;
  readonly units?: string;
  readonly to_meter?: number;
  readonly datum_params?: readonly (number | string)[] | null;
}

/** The radii of WGS 84 in metres. Those of GRS 80, on which modern datums stand, are the same to 0.1 mm. */
export const MODERN_RADIUS = 6378137;
const MODERN_POLAR_RADIUS = 6356752.3142;

/** Where two systems are compared, in degrees east and towards the equator from the first one's origin. */
const PROBES = [[1, 2], [-2, 5], [3, 9]] as const;

/** Systems that agree to about 10 cm differ only by the rounding of their parameters. */
const SAME_PLACE = { degrees: 1e-6, units: 0.1 };

/** Callers move thousands of shapes one by one, so each definition is parsed, and each pair compared, only once. */
const PARSED = new Map<string, InstanceType<typeof proj4.Proj>>();
const COMPARED = new Map<string, boolean>();

function parsed(definition: string): InstanceType<typeof proj4.Proj> {
  return PARSED.getOrInsertComputed(definition, () => new proj4.Proj(definition));
}

/** Parses a definition. It throws whatever proj4 throws, which may be a bare string. */
export function projectionOf(definition: string): Projection {
  return parsed(definition) as unknown as Projection;
}

/** The longitudes and latitudes from which a system is projected. */
export function degreesOf({ definition }: Crs): Crs {
  const datum = definition.match(/\+(datum|ellps|a|b|rf|R|R_A|towgs84|nadgrids|pm)\b\S*/gi) ?? [];
  const name = "longitude and latitude";
  return { name, epsg: null, definition: ["+proj=longlat", ...datum].join(" "), degrees: true };
}

/** The factors that turn x and y into eastings and northings, and back. */
function signsOf({ definition }: Crs): [number, number] {
  const { axis } = projectionOf(definition);
  return [axis.includes("w") ? -1 : 1, axis.includes("s") ? -1 : 1];
}

/** The function that moves points from one system to another. */
export function transformer(from: Crs, to: Crs): Transform {
  if (from.definition === to.definition) return (x, y) => [x, y];
  const { forward } = proj4(parsed(from.definition), parsed(to.definition));
  const [fromEast, fromNorth] = signsOf(from);
  const [toEast, toNorth] = signsOf(to);
  return (x, y) => {
    try {
      const [east, north] = forward([x * fromEast, y * fromNorth]) as [number, number];
      return Number.isFinite(east) && Number.isFinite(north) ? [east * toEast, north * toNorth] : [NaN, NaN];
    } catch {
      // For some points that have no place, proj4 throws.
      return [NaN, NaN];
    }
  };
}

/** Whether coordinates mean the same place in both systems, however each is written. */
export function sameCrs(a: Crs, b: Crs): boolean {
  if (a.definition === b.definition || (a.epsg !== null && a.epsg === b.epsg)) return true;
  const pair = `${a.definition}\n${b.definition}`;
  return COMPARED.getOrInsertComputed(pair, () => a.degrees === b.degrees && agreeAtProbes(a, b));
}

/** Some longitudes and latitudes that any system can place, since they are near its origin. */
export function probesOf({ definition }: Crs): [number, number][] {
  const { long0, longc = long0, lat0 } = projectionOf(definition);
  return PROBES.map(([east, inwards]) => [
    longc * 180 / Math.PI + east,
    lat0 * 180 / Math.PI + (lat0 > 0 ? -inwards : inwards),
  ]);
}

function agreeAtProbes(a: Crs, b: Crs): boolean {
  const intoA = transformer(WGS84, a);
  const intoB = transformer(WGS84, b);
  return probesOf(a).every(([longitude, latitude]) => {
    const [ax, ay] = intoA(longitude, latitude);
    const [bx, by] = intoB(longitude, latitude);
    return Math.hypot(ax - bx, ay - by) < (a.degrees ? SAME_PLACE.degrees : SAME_PLACE.units);
  });
}

/** A system's name, with its code if it has one. */
export function describeCrs({ name, epsg }: Crs): string {
  return epsg === null ? name : `${name} (EPSG:${epsg})`;
}

/** How a system's datum stands to WGS 84. Two systems with one `key` share a datum. */
function standingOf({ definition }: Crs): { kind: "modern" | "shifted" | "unknown"; key: string } {
  const { a, b, datum_params } = projectionOf(definition);
  const shift = datum_params?.map(Number) ?? [];
  const key = [a.toFixed(1), b.toFixed(1), ...shift.filter((value) => value !== 0)].join();
  const modern = Math.abs(a - MODERN_RADIUS) < 1 && Math.abs(b - MODERN_POLAR_RADIUS) < 1;
  if (shift.some((value) => value !== 0)) return { kind: "shifted", key };
  // A sphere only serves the projection: its latitudes are taken as they are, as in GDAL.
  return { kind: modern || a === b || shift.length > 0 ? "modern" : "unknown", key };
}

/** What to tell a reader when coordinates are moved between these systems. Modern datums need no word. */
export function datumNotes(from: Crs, to: Crs): Note[] {
  if (standingOf(from).key === standingOf(to).key) return [];
  return [from, to].flatMap((crs) => {
    const { kind } = standingOf(crs);
    if (kind === "modern") return [];
    if (kind === "shifted") {
      const text = `The datum of ${describeCrs(crs)} was shifted by one formula for its whole area, so ` +
        "positions may be off by some tens of metres.";
      return [info("datum shift", text)];
    }
    const text =
      `No datum shift is known for ${describeCrs(crs)}, so none was applied, and positions may be ` +
      "off by several hundred metres. If that matters at the size of these units, reproject the layer in a GIS.";
    return [warning("datum shift", text, "datum shift not applied")];
  });
}
