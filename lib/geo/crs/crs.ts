/** Coordinate systems, from codes and definitions. */
import { type Note, warning } from "../../common/notes.ts";
import { quote } from "../../common/words.ts";
import { looksLikeArcInfo, readArcInfo } from "./arcinfo.ts";
import {
  baseCodeNamed,
  CONTESTED_CODES,
  type Entry,
  entryNamed,
  entryWithCode,
  epsgOf,
  horizontalCode,
  horizontalPart,
  shiftOf,
} from "./codes.ts";
import { type Conversion, type Datum, DefinitionError, definitionOf } from "./definition.ts";
import {
  type Crs,
  MODERN_RADIUS,
  probesOf,
  type Projection,
  projectionOf,
  sameCrs,
  transformer,
  WGS84,
} from "./transform.ts";
import { readWkt, type WktSystem } from "./wkt.ts";

export { datumNotes, describeCrs, sameCrs, type Transform, transformer, WGS84 } from "./transform.ts";

/** "3577", "EPSG:3577", "ESRI:54009", "+init=epsg:3577", and OGC's names and addresses for a code. */
const CODE = /^(?:(?:\+init=|urn:[\w:-]*:|https?:\S*\/)?(?:EPSG|ESRI)(?:[:/][\d.]*[:/]|[: ]\s*))?(\d+)$/i;

/** The names of WGS 84 that hold no code. */
const WGS84_NAME = /^(WGS ?(19)?84|\S*CRS:?84h?)$/i;

/** A smaller shift only follows the drift of a continent. It is dropped, so that modern datums all agree. */
const LEAST_SHIFT_METRES = 3;

const NAD27 = 4267;

/**
 * Terms that move places in PROJ, and that proj4 passes over or misreads: other ways to give the figure of the Earth,
 * axes that are both turned and swapped, and numbers with minutes or fractions.
 */
const MISREAD_TERM = /^\+((R_\w+|f|es?|geoc|czech|guam)(=|$)|axis=(s|nw)|\w+=-?[\d.]+([dDrR/°]|[NSEW]$))/;

/** The system that an EPSG code, "EPSG:n", WKT or a PROJ string names. `subject` opens any error. */
export function crsFrom(definition: string | number, subject: string): Crs {
  const text = String(definition).trim();
  try {
    return parseCrs(text);
  } catch (cause) {
    if (!(cause instanceof DefinitionError)) throw cause;
    throw new RangeError(
      `${subject}: the coordinate system ${quote(text)} cannot be used, because ${cause.message}. ` +
        "Give an EPSG code such as 3577, or reproject the data in a GIS.",
      { cause },
    );
  }
}

/** As {@link crsFrom}, but a fault is a `DefinitionError`, for callers that can do without a system. */
export function parseCrs(whole: string): Crs {
  const text = horizontalPart(whole);
  const code = CODE.exec(text)?.[1];
  if (code) return fromCode(Number(code), /ESRI/i.test(text));
  if (WGS84_NAME.test(text)) return WGS84;
  if (/^\+?\w+=/.test(text)) return fromProjString(text);
  return looksLikeArcInfo(text) ? fromArcInfo(text) : fromWkt(readWkt(text));
}

/** A system that a file spells out in parts. With no name, it is called after its projection. */
export function crsFromParts(name: string, datum: Datum, conversion: Conversion | null): Crs {
  const slight = datum.shift?.every((value) => Math.abs(value) < LEAST_SHIFT_METRES) &&
    datum.radius === MODERN_RADIUS;
  const definition = definitionOf(slight ? { ...datum, shift: null } : datum, conversion);
  const nameless = /^(|unknown|unnamed|undefined)$/i.test(name);
  const shown = nameless ? conversion?.method ?? "longitude and latitude" : name;
  return { name: shown.replaceAll("_", " "), epsg: null, definition, degrees: conversion === null };
}

/** The datum of the system that has this code. */
export function datumWithCode(code: number): Datum {
  return datumOf(readWkt(registered(code).wkt));
}

/** The projection of the system that has this code; `null` for longitudes and latitudes. */
export function conversionWithCode(code: number): Conversion | null {
  return readWkt(registered(code).wkt).conversion;
}

function fromCode(code: number, isEsris: boolean): Crs {
  if (isEsris && CONTESTED_CODES.includes(code)) {
    throw new DefinitionError(`Esri has given the code ${code} to two different systems`);
  }
  return fromEntry(registered(code));
}

function registered(code: number): Entry {
  const entry = entryWithCode(horizontalCode(code));
  if (!entry) throw new DefinitionError(`the code ${code} is not known`);
  return entry;
}

/** The datum, with the shift that the text states, or else the one that is known for it. */
function datumOf({ datum, baseCode, baseNames }: WktSystem): Datum {
  return { ...datum, shift: datum.shift ?? shiftOf(baseCode ?? baseCodeNamed(baseNames)) };
}

function fromEntry(entry: Entry): Crs {
  if (entry.latestWkid === WGS84.epsg) return WGS84;
  const system = readWkt(entry.wkt);
  return { ...crsFromParts(entry.description, datumOf(system), system.conversion), epsg: epsgOf(entry) };
}

function fromWkt(system: WktSystem): Crs {
  const crs = system.extension
    ? { ...fromProjString(system.extension), name: system.name }
    : crsFromParts(system.name, datumOf(system), system.conversion);
  return system.epsg === null ? withCodeOfNamesake(crs, system.name) : { ...crs, epsg: system.epsg };
}

/** Esri's files hold a name and no code. People edit a system and keep its name, so the two must also agree. */
export function withCodeOfNamesake(crs: Crs, name: string): Crs {
  // Esri's names hold no spaces. Passing over the others spares parsing the register.
  const entry = /^(unknown|unnamed|)$| /i.test(name) ? undefined : entryNamed(name, !crs.degrees);
  const namesake = entry && fromEntry(entry);
  return namesake && sameCrs(namesake, crs) ? namesake : crs;
}

function fromArcInfo(text: string): Crs {
  const { baseCode, conversion } = readArcInfo(text);
  return conversion ? crsFromParts("", datumWithCode(baseCode), conversion) : fromEntry(registered(baseCode));
}

function fromProjString(text: string): Crs {
  const definition = text.split(/\s+/)
    .map((term) => term.replace(/^\+?/, "+"))
    // proj4 splits at every plus, and holds no grids of shifts.
    .map((term) => term.replace(/(\d)e\+/gi, "$1e"))
    .filter((term) => !/^\+nadgrids=(?!@null$)/.test(term))
    .map((term) => /^\+datum=NAD27$/i.test(term) ? `+ellps=clrk66 +towgs84=${shiftOf(NAD27)}` : term)
    .join(" ");
  const { projName } = checkedProjection(definition);
  const degrees = projName === "longlat";
  const name = degrees ? "longitude and latitude" : `${projName} projection`;
  const crs = { name, epsg: null, definition, degrees };
  const zoneless = projName === "utm" && !definition.includes("+zone=");
  if (!zoneless && isUsable(crs)) return crs;
  throw new DefinitionError("its projection lacks a parameter");
}

/** proj4 takes an unknown unit for the metre, and an unknown ellipsoid for WGS 84. */
function checkedProjection(definition: string): Projection {
  const misread = definition.split(" ").find((term) => MISREAD_TERM.test(term));
  if (misread) throw new DefinitionError(`its term ${misread} is not supported`);
  let projection: Projection;
  try {
    projection = projectionOf(definition);
  } catch (cause) {
    throw new DefinitionError("its projection is not supported", { cause });
  }
  const { projName, units = "m", to_meter, a } = projection;
  if (projName !== "longlat" && units !== "m" && !to_meter) {
    throw new DefinitionError(`its unit, ${units}, is not known`);
  }
  const ellipsoid = /\+ellps=(\S+)/.exec(definition)?.[1];
  if (
    ellipsoid && a === MODERN_RADIUS && !/^(WGS84|GRS80|MERIT)$/i.test(ellipsoid) &&
    !definition.includes("+a=")
  ) {
    throw new DefinitionError(`its ellipsoid, ${ellipsoid}, is not known`);
  }
  return projection;
}

/** Whether a place near the system's origin has coordinates in it. */
function isUsable(crs: Crs): boolean {
  const [place] = probesOf(crs);
  return Number.isFinite(transformer(WGS84, crs)(...place!)[0]);
}

/** A warning, if a caller's system takes the place of another that the file states. */
export function overrideNotes(label: string, stated: Crs | null | undefined, given: Crs): Note[] {
  if (!stated || sameCrs(stated, given)) return [];
  const text =
    `${label} says that it is in ${stated.name}, but it was taken to be in ${given.name}, as asked.`;
  return [warning("coordinate system", text)];
}
