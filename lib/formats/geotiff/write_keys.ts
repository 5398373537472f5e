/** A coordinate system as the keys of a GeoTIFF. The numbers are those of OGC GeoTIFF 1.1. */
import { type Projection, projectionOf } from "../../geo/crs/transform.ts";
import type { Crs } from "../../landscape/geometry.ts";

/** Each key, with a code, a text or a list of measures. */
export type GeoKeys = (readonly [key: number, value: number | string | readonly number[]])[];

const KEYS = {
  modelType: 1024,
  rasterType: 1025,
  citation: 1026,
  geographicType: 2048,
  datum: 2050,
  angularUnits: 2054,
  ellipsoid: 2056,
  semiMajorAxis: 2057,
  semiMinorAxis: 2058,
  toWgs84: 2062,
  projectedType: 3072,
  projectedCitation: 3073,
  projection: 3074,
  method: 3075,
  linearUnits: 3076,
  linearUnitSize: 3077,
} as const;

const MODEL = { projected: 1, geographic: 2 } as const;
const USER_DEFINED = 32767;
const PIXEL_IS_AREA = 1;
const DEGREE = 9102;
const METRE = 9001;

/** The EPSG codes of the datums that PROJ strings name. */
const DATUMS: Readonly<Record<string, number>> = { WGS84: 4326, NAD83: 4269, NAD27: 4267 };

const PARALLELS = { lat_1: 3078, lat_2: 3079 };
const OFFSETS = { x_0: 3082, y_0: 3083 };
const NATURAL_ORIGIN = { lon_0: 3080, lat_0: 3081, ...OFFSETS };
const FALSE_ORIGIN = { lon_0: 3084, lat_0: 3085, x_0: 3086, y_0: 3087 };
const CENTRE = { lon_0: 3088, lat_0: 3089, ...OFFSETS };
const SCALE = { k_0: 3092 };

/** For each of PROJ's common projections, GeoTIFF's code and the key of each parameter. */
const METHODS: Readonly<Record<string, readonly [code: number, keys: Readonly<Record<string, number>>]>> = {
  tmerc: [1, { ...NATURAL_ORIGIN, ...SCALE }],
  merc: [7, { ...NATURAL_ORIGIN, ...SCALE }],
  lcc: [8, { ...PARALLELS, ...FALSE_ORIGIN }],
  laea: [10, CENTRE],
  aea: [11, { ...PARALLELS, ...NATURAL_ORIGIN }],
  aeqd: [12, CENTRE],
  eqdc: [13, { ...PARALLELS, ...NATURAL_ORIGIN }],
  sterea: [16, { ...NATURAL_ORIGIN, ...SCALE }],
  cass: [18, NATURAL_ORIGIN],
  poly: [22, NATURAL_ORIGIN],
  robin: [23, CENTRE],
  sinu: [24, CENTRE],
  cea: [28, { lat_ts: 3078, ...NATURAL_ORIGIN }],
};

/** The parameters that concern no one projection: they give the Earth's shape, the units, or nothing. */
const COMMON = new Set("proj datum ellps a b rf R towgs84 units to_meter no_defs type wktext".split(" "));

/** The keys that say what the system is: by its code, else by its parameters, else by its definition. */
export function geoKeysOf(crs: Crs): GeoKeys {
  const keys = byCode(crs) ?? byParameters(crs) ?? byDefinition(crs);
  return [[KEYS.rasterType, PIXEL_IS_AREA], [KEYS.citation, crs.name], ...keys];
}

function byCode({ epsg, degrees }: Crs): GeoKeys | null {
  if (epsg === null || epsg >= USER_DEFINED) return null;
  if (degrees) return [[KEYS.modelType, MODEL.geographic], [KEYS.geographicType, epsg]];
  return [[KEYS.modelType, MODEL.projected], [KEYS.projectedType, epsg]];
}

/** The parameters of a PROJ string, with a UTM zone spelled out and the two names of the scale made one. */
function parametersOf(definition: string): Record<string, string> {
  const pairs = [...definition.matchAll(/\+(\w+)(?:=(\S+))?/g)];
  const given = Object.fromEntries(
    pairs.map(([, name, value]) => [name === "k" ? "k_0" : name, value ?? "true"]),
  );
  if (given.proj !== "utm") return given;
  const { zone, south, ...rest } = given;
  const origin = {
    lon_0: `${6 * Number(zone) - 183}`,
    x_0: "500000",
    y_0: south === undefined ? "0" : "1e7",
  };
  return { ...rest, ...origin, proj: "tmerc", k_0: "0.9996" };
}

/** The value that a parameter has when it is not given. */
function neutral(name: string): number {
  return name in SCALE ? 1 : 0;
}

/** Keys for a definition; `null` if it holds anything that they cannot say. */
function byParameters({ definition, degrees }: Crs): GeoKeys | null {
  const parameters = parametersOf(definition);
  const [method, keys = {}] = METHODS[parameters.proj!] ?? [];
  const own = Object.keys(parameters).filter((name) => !COMMON.has(name));
  const sayable = own.every((name) => {
    const value = Number(parameters[name]);
    return name in keys ? Number.isFinite(value) : value === neutral(name);
  });
  const knownDatum = parameters.datum === undefined || parameters.datum in DATUMS;
  const oneParallel = "lat_2" in keys && parameters.lat_2 === undefined;
  if (!sayable || !knownDatum || oneParallel) return null;
  const figure = projectionOf(definition);
  const earth = earthKeys(parameters, figure);
  if (degrees) return [[KEYS.modelType, MODEL.geographic], ...earth];
  if (method === undefined) return null;
  const metres = figure.to_meter ?? 1;
  const valueOf = (name: string): number => {
    const value = Number(parameters[name] ?? neutral(name));
    // PROJ gives offsets in metres, and GeoTIFF in the system's own unit.
    return name in OFFSETS ? value / metres : value;
  };
  const units: GeoKeys = metres === 1
    ? [[KEYS.linearUnits, METRE]]
    : [[KEYS.linearUnits, USER_DEFINED], [KEYS.linearUnitSize, [metres]]];
  return [
    [KEYS.modelType, MODEL.projected],
    [KEYS.projectedType, USER_DEFINED],
    [KEYS.projection, USER_DEFINED],
    [KEYS.method, method],
    ...earth,
    ...units,
    ...Object.entries(keys).map(([name, key]) => [key, [valueOf(name)]] as const),
  ];
}

function earthKeys({ datum, towgs84 }: Record<string, string>, { a, b }: Projection): GeoKeys {
  if (datum) return [[KEYS.geographicType, DATUMS[datum]!], [KEYS.angularUnits, DEGREE]];
  const keys: GeoKeys = [
    [KEYS.geographicType, USER_DEFINED],
    [KEYS.datum, USER_DEFINED],
    [KEYS.ellipsoid, USER_DEFINED],
    [KEYS.angularUnits, DEGREE],
    [KEYS.semiMajorAxis, [a]],
    [KEYS.semiMinorAxis, [b]],
  ];
  if (towgs84) keys.push([KEYS.toWgs84, towgs84.split(",").map(Number)]);
  return keys;
}

/**
 * WKT in a citation, which is where GDAL looks for a system that the keys cannot describe. Its extension carries the
 * PROJ string, and overrides all that stands before it.
 */
function byDefinition({ definition, degrees }: Crs): GeoKeys {
  const { a, b, to_meter: metres = 1 } = projectionOf(definition);
  const spheroid = `SPHEROID["unknown",${a},${a === b ? 0 : a / (a - b)}]`;
  const earth = `"unknown",DATUM["unknown",${spheroid}],PRIMEM["Greenwich",0],UNIT["degree",${
    Math.PI / 180
  }]`;
  const extension = `EXTENSION["PROJ4","${definition}"]`;
  const wkt = degrees
    ? `GEOGCS[${earth},${extension}]`
    : `PROJCS["unknown",GEOGCS[${earth}],PROJECTION["custom_proj4"],UNIT["unknown",${metres}],${extension}]`;
  return [[KEYS.modelType, USER_DEFINED], [KEYS.projectedCitation, `ESRI PE String = ${wkt}`]];
}
