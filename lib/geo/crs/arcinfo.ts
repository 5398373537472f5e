/** Reads the `.prj` files of ArcInfo, which ArcGIS still writes beside an ASCII grid. */
import { baseCodeNamed } from "./codes.ts";
import { type Conversion, DefinitionError, type Parameters, utm } from "./definition.ts";

/** The codes of the datums, and then of the bare ellipsoids, that ArcInfo abbreviates. */
const BASES: Readonly<Record<string, number>> = {
  WGS84: 4326,
  NAD83: 4269,
  NAD27: 4267,
  GDA94: 4283,
  GRS80: 4019,
  GRS1980: 4019,
  CLARKE1866: 4008,
};

const CONIC = ["parallel1", "parallel2", "longitude", "latitude", "easting", "northing"] as const;

/** Each projection's method, and the order of its parameters. */
const PROJECTIONS: Readonly<Record<string, readonly [string, readonly (keyof Parameters)[]]>> = {
  ALBERS: ["Albers Equal Area", CONIC],
  LAMBERT: ["Lambert Conic Conformal", CONIC],
  TRANSVERSE: ["Transverse Mercator", ["scale", "longitude", "latitude", "easting", "northing"]],
};

/** ArcInfo's feet are the US survey's. */
const METRES: Readonly<Record<string, number>> = { METERS: 1, FEET: 1200 / 3937 };

/** Whether a text is in this format. */
export function looksLikeArcInfo(text: string): boolean {
  return /^Projection\s+\w/i.test(text);
}

/** A plain number, or degrees, minutes and seconds. */
function valueOf(line: string): number {
  const [whole = NaN, minutes = 0, seconds = 0] = line.split(/\s+/).map((word) => Math.abs(Number(word)));
  return (line.includes("-") ? -1 : 1) * (whole + minutes / 60 + seconds / 3600);
}

/** The code of a text's longitudes and latitudes, and its projection if it has one. */
export function readArcInfo(text: string): { baseCode: number; conversion: Conversion | null } {
  const [head = "", tail = ""] = text.toUpperCase().replace(/\/\*.*/g, "").split("PARAMETERS");
  const field = (name: string): string => new RegExp(`^\\s*${name}[ \\t]+(\\S+)`, "m").exec(head)?.[1] ?? "";
  const base = field("DATUM") || field("SPHEROID");
  const baseCode = BASES[base] ?? baseCodeNamed([base]);
  if (!baseCode) throw new DefinitionError("its datum is not known");
  const projection = field("PROJECTION");
  if (projection === "GEOGRAPHIC") {
    if (!["DD", ""].includes(field("UNITS"))) throw new DefinitionError("its angles are not degrees");
    return { baseCode, conversion: null };
  }
  const metresPerUnit = METRES[field("UNITS")];
  if (!metresPerUnit) throw new DefinitionError("its unit of length is not known");
  const { method, parameters } = projection === "UTM" ? zoneOf(field("ZONE")) : listed(projection, tail);
  const easting = (parameters.easting ?? 0) + Number(field("XSHIFT")) * metresPerUnit;
  const northing = (parameters.northing ?? 0) + Number(field("YSHIFT")) * metresPerUnit;
  return {
    baseCode,
    conversion: { method, parameters: { ...parameters, easting, northing }, metresPerUnit },
  };
}

/** A southern zone is negative, or else has a shift of its northings. */
function zoneOf(text: string): Omit<Conversion, "metresPerUnit"> {
  const zone = Number(text);
  if (!zone) throw new DefinitionError("it names no zone");
  return utm(Math.abs(zone), zone < 0);
}

function listed(projection: string, lines: string): Omit<Conversion, "metresPerUnit"> {
  const [method, order] = PROJECTIONS[projection] ?? [];
  if (!method || !order) throw new DefinitionError(`its projection, ${projection}, is not supported`);
  const values = lines.split(/[\r\n]+/).map((line) => line.trim()).filter(Boolean).map(valueOf);
  return { method, parameters: Object.fromEntries(order.map((name, at) => [name, values[at] ?? NaN])) };
}
