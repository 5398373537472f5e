/** Coordinate systems, from codes and definitions. This loads a large table, so import it on first use. */
import codes from "npm:epsg-index@2.0.0/all.json" with { type: "json" };
import { quote } from "../common/words.ts";
import type { Crs } from "../landscape/geometry.ts";
import { projectionOf, WGS84 } from "./crs_transform.ts";

export { sameCrs, type Transform, transformer, WGS84 } from "./crs_transform.ts";

const CODES = codes as Record<string, { name: string; proj4: string | null } | undefined>;

/** The system that an EPSG code, "EPSG:n", WKT or a PROJ string names. `subject` opens any error. */
export function crsFrom(definition: string | number, subject: string): Crs {
  const text = String(definition).trim();
  const code = /^(?:EPSG:)?(\d+)$/i.exec(text)?.[1];
  if (code === "4326") return WGS84;
  const entry = code ? CODES[code] : { name: /"([^"]*)"/.exec(text)?.[1] ?? text, proj4: text };
  try {
    const degrees = projectionOf(entry!.proj4!).projName === "longlat";
    return { name: entry!.name, epsg: code ? Number(code) : null, definition: entry!.proj4!, degrees };
  } catch (cause) {
    throw new RangeError(`${subject}: the coordinate system ${quote(text)} is not known.`, { cause });
  }
}
