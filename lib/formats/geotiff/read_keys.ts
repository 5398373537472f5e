/** The keys in which a GeoTIFF gives its coordinate system, by a code or in parts. */
import { baseCodeNamed, entryWithCode, shiftOf } from "../../geo/crs/codes.ts";
import {
  conversionWithCode,
  crsFromParts,
  datumWithCode,
  parseCrs,
  withCodeOfNamesake,
} from "../../geo/crs/crs.ts";
import { type Conversion, type Datum, DefinitionError, utm } from "../../geo/crs/definition.ts";
import { type Crs, sameCrs } from "../../geo/crs/transform.ts";
import { type Directory, TAGS } from "./directory.ts";
import {
  DEFINITION_MARK,
  DEGREE,
  type Key,
  KEYS,
  METHODS,
  METRE,
  MODELS,
  PIXEL_IS,
  USER_DEFINED,
} from "./keys.ts";

/** A file's keys. */
export interface GeoKeys {
  numbers(key: Key): number[];
  /** The value of the first of these keys that is present. */
  number(...keys: Key[]): number | undefined;
  /** A key's value, unless it is absent or says that the parts follow. */
  code(key: Key): number | undefined;
  /** All the citations, which hold names, and sometimes a whole definition. */
  readonly citations: string;
}

/** The degree, and the degree as its supplier chose to write it. */
const DEGREE_UNITS = [DEGREE, 9122];

/** The metre, the foot, the US survey foot and the kilometre. */
const METRES: Readonly<Record<number, number>> = { [METRE]: 1, 9002: 0.3048, 9003: 1200 / 3937, 9036: 1000 };

const WEB_MERCATOR = 3857;
const LAST_BARE_ELLIPSOID = 7045;

/** Decodes a directory's keys. */
export function geoKeysOf(directory: Directory): GeoKeys {
  const table = directory.numbers("geoKeys");
  const doubles = directory.numbers("geoNumbers");
  const values = new Map<number, number[]>();
  for (let at = 4; at + 4 <= table.length; at += 4) {
    const [key = 0, tag, count = 0, value = 0] = table.subarray(at, at + 4);
    if (tag === 0) values.set(key, [value]);
    if (tag === TAGS.geoNumbers) values.set(key, [...doubles.subarray(value, value + count)]);
  }
  const numbers = (key: Key): number[] => values.get(KEYS[key]) ?? [];
  return {
    numbers,
    number: (...keys) => keys.flatMap(numbers)[0],
    code: (key) => numbers(key).find((value) => value > 0 && value !== USER_DEFINED),
    citations: directory.text("geoText"),
  };
}

/** Whether the file's coordinates are those of the centres of its cells. */
export function placesCentres(keys: GeoKeys): boolean {
  return keys.number("rasterType") === PIXEL_IS.point;
}

/** The code of the longitudes and latitudes. EPSG numbers their datum 2000 above them. */
function datumCodeOf(keys: GeoKeys): number | undefined {
  const datum = keys.code("datum") ?? 0;
  return keys.code("geographic") ?? (datum > 6000 && datum < 7000 ? datum - 2000 : undefined);
}

/** The same or, with no datum, that of the bare ellipsoid. EPSG numbers the ellipsoid 3000 above it. */
function baseCodeOf(keys: GeoKeys): number | undefined {
  const ellipsoid = keys.number("radius") === undefined ? keys.code("ellipsoid") : undefined;
  return datumCodeOf(keys) ?? (ellipsoid && ellipsoid - 3000);
}

function datumOf(keys: GeoKeys): Datum {
  const stated = keys.numbers("shift");
  const code = baseCodeOf(keys);
  if (code) return { ...datumWithCode(code), ...(stated.length > 0 && { shift: stated }) };
  const radius = keys.number("radius");
  if (radius === undefined) throw new DefinitionError("it names no ellipsoid");
  const polarRadius = keys.number("polarRadius") ?? radius;
  const names = [...keys.citations.matchAll(/(?:GCS Name|Datum) = ([^|]*)/g)].map(([, name]) => name!);
  return {
    radius,
    inverseFlattening: keys.number("inverseFlattening") ??
      (polarRadius === radius ? 0 : radius / (radius - polarRadius)),
    meridian: keys.number("meridian") ?? 0,
    shift: stated.length > 0 ? stated : shiftOf(baseCodeNamed(names)),
  };
}

/** The zones that a file may give by number alone: UTM north and south, and Australia's MGA and AMG. */
function zoneOf(projection = 0): { zone: number; south: boolean } | null {
  const series = projection - projection % 100;
  const zone = projection % 100;
  const known = [16000, 16100].includes(series) ||
    ([17300, 17400].includes(series) && zone >= 48 && zone <= 58);
  return known && zone >= 1 && zone <= 60 ? { zone, south: series !== 16000 } : null;
}

function metresPerUnitOf(keys: GeoKeys): number | undefined {
  const unit = keys.code("lengthUnit");
  const metres = (unit && METRES[unit]) || keys.number("lengthUnitSize");
  if (unit && !metres) throw new DefinitionError(`its unit of length, number ${unit}, is not known`);
  return metres;
}

function conversionOf(keys: GeoKeys, metresPerUnit = metresPerUnitOf(keys) ?? 1): Conversion {
  const zone = zoneOf(keys.code("projection"));
  if (zone) return { ...utm(zone.zone, zone.south), metresPerUnit };
  const method = METHODS.find(({ code }) => code === keys.number("method"))?.name;
  if (!method) throw new DefinitionError("its projection is not stated, or is not supported");
  const parameters = {
    latitude: keys.number("originLatitude", "falseOriginLatitude", "centreLatitude"),
    longitude: keys.number("poleLongitude", "originLongitude", "falseOriginLongitude", "centreLongitude"),
    parallel1: keys.number("parallel1"),
    parallel2: keys.number("parallel2"),
    scale: keys.number("originScale", "centreScale"),
    azimuth: keys.number("azimuth"),
    skew: keys.number("skew"),
    easting: (keys.number("falseEasting", "falseOriginEasting", "centreEasting") ?? 0) * metresPerUnit,
    northing: (keys.number("falseNorthing", "falseOriginNorthing", "centreNorthing") ?? 0) * metresPerUnit,
  };
  return { method, parameters, metresPerUnit };
}

/** The unit of a coded system may be overridden, as where a state plane in metres is used in feet. */
function unitOverCode(keys: GeoKeys, own: number): number {
  const isOwn = (metres: number): boolean => Math.abs(metres / own - 1) < 1e-9;
  const unit = keys.code("lengthUnit");
  // A rare unit, such as Clarke's foot, is taken to be the code's own rare one.
  if (unit && !METRES[unit] && !Object.values(METRES).some(isOwn)) return own;
  const stated = metresPerUnitOf(keys) ?? own;
  return isOwn(stated) ? own : stated;
}

/** EPSG's numbering of bare ellipsoids holds only for the older ones. */
function radiusWithCode(ellipsoid: number): number | undefined {
  const isBare = ellipsoid <= LAST_BARE_ELLIPSOID && entryWithCode(ellipsoid - 3000);
  return isBare ? datumWithCode(ellipsoid - 3000).radius : undefined;
}

/** The datum of a coded system, or the one that another code puts in its place. */
function datumOverCode(keys: GeoKeys, code: number): Datum {
  const base = datumCodeOf(keys);
  const datum = datumWithCode(base && base !== entryWithCode(code)?.gcsWkid ? base : code);
  const ellipsoid = keys.code("ellipsoid");
  const radius = keys.number("radius") ?? (ellipsoid && radiusWithCode(ellipsoid));
  if (radius && Math.abs(radius - datum.radius) > 1) {
    throw new DefinitionError(`its ellipsoid is not that of its code, ${code}`);
  }
  return datum;
}

/** A coded system. Keys may restate its parts, and where they say something else they override it, as in GDAL. */
function codedProjection(keys: GeoKeys, code: number): Crs {
  const coded = parseCrs(String(code));
  const own = conversionWithCode(code);
  if (!own) return coded;
  const metresPerUnit = unitOverCode(keys, own.metresPerUnit);
  // Keys have no word for the web's Mercator, so writers restate it as the ellipsoid's.
  const restated = keys.code("method") !== undefined && coded.epsg !== WEB_MERCATOR;
  const conversion = restated ? conversionOf(keys, metresPerUnit) : { ...own, metresPerUnit };
  const change = metresPerUnit === own.metresPerUnit ? "with other parameters" : "in another unit";
  const stated = crsFromParts(`${coded.name}, ${change}`, datumOverCode(keys, code), conversion);
  if (sameCrs(coded, stated)) return coded;
  if (restated) checkDegrees(keys);
  return stated;
}

function checkDegrees(keys: GeoKeys): void {
  if (!DEGREE_UNITS.includes(keys.code("angleUnit") ?? DEGREE)) {
    throw new DefinitionError("its angles are not degrees");
  }
}

function crsOf(keys: GeoKeys): Crs {
  const projected = keys.code("projected");
  const geographic = keys.code("geographic");
  const inDegrees = keys.number("model") === MODELS.geographic || !isProjected(keys);
  const esri = keys.citations.split(DEFINITION_MARK)[1]?.split("|")[0];
  if (projected && !inDegrees) return codedProjection(keys, projected);
  if (esri) return parseCrs(esri);
  if (geographic && inDegrees) return parseCrs(String(geographic));
  if (inDegrees) checkDegrees(keys);
  const name = /^(?:[PG]CS Name = )?([^|\n]*)/.exec(keys.citations)![1]!.trim();
  return withCodeOfNamesake(crsFromParts(name, datumOf(keys), inDegrees ? null : conversionOf(keys)), name);
}

function isProjected(keys: GeoKeys): boolean {
  return keys.number("model") === MODELS.projected ||
    keys.number("projected", "projection", "method") !== undefined;
}

/** The reader of the coordinate system, if the keys give one. */
export function crsReaderOf(keys: GeoKeys): (() => Crs) | undefined {
  const stated = keys.code("projected") ?? baseCodeOf(keys) ?? keys.number("radius");
  return stated !== undefined || keys.citations.includes(DEFINITION_MARK) ? () => crsOf(keys) : undefined;
}
