/** A coordinate system as the keys of a GeoTIFF. */
import { utm } from "../../geo/crs/definition.ts";
import { type Crs, type Projection, projectionOf } from "../../geo/crs/transform.ts";
import { DEFINITION_MARK, DEGREE, type Key, METHODS, METRE, MODELS, PIXEL_IS, USER_DEFINED } from "./keys.ts";

/** Each key, with a code, a text or a list of measures. */
export type KeyValues = (readonly [key: Key, value: number | string | readonly number[]])[];

/** The EPSG codes of the datums that PROJ strings name. */
const DATUMS: Readonly<Record<string, number>> = { WGS84: 4326, NAD83: 4269, NAD27: 4267 };

/** The parameters that concern no one projection: they give the Earth's shape, the units, or nothing. */
const COMMON = new Set("proj datum ellps a b rf R towgs84 units to_meter no_defs type wktext".split(" "));

/** The keys that say what the system is: by its code, else by its parameters, else by its definition. */
export function keysFor(crs: Crs): KeyValues {
  const keys = byCode(crs) ?? byParameters(crs) ?? byDefinition(crs);
  return [["rasterType", PIXEL_IS.area], ["citation", crs.name], ...keys];
}

function byCode({ epsg, degrees }: Crs): KeyValues | null {
  if (epsg === null || epsg >= USER_DEFINED) return null;
  if (degrees) return [["model", MODELS.geographic], ["geographic", epsg]];
  return [["model", MODELS.projected], ["projected", epsg]];
}

/** The parameters of a PROJ string, with a UTM zone spelled out and the two names of the scale made one. */
function parametersOf(definition: string): Record<string, string> {
  const pairs = [...definition.matchAll(/\+(\w+)(?:=(\S+))?/g)];
  const given = Object.fromEntries(
    pairs.map(([, name, value]) => [name === "k" ? "k_0" : name, value ?? "true"]),
  );
  if (given.proj !== "utm") return given;
  const { zone, south, ...rest } = given;
  const { longitude, scale, easting, northing } = utm(Number(zone), south !== undefined).parameters;
  return {
    ...rest,
    proj: "tmerc",
    lon_0: `${longitude}`,
    k_0: `${scale}`,
    x_0: `${easting}`,
    y_0: `${northing}`,
  };
}

/** The value that a parameter has when it is not given. */
function neutral(name: string): number {
  return name === "k_0" ? 1 : 0;
}

/** Keys for a definition; `null` if it holds anything that they cannot say. */
function byParameters({ definition, degrees }: Crs): KeyValues | null {
  const parameters = parametersOf(definition);
  const { code: method, keys = {} } = METHODS.find(({ proj }) => proj === parameters.proj) ?? {};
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
  if (degrees) return [["model", MODELS.geographic], ...earth];
  if (method === undefined) return null;
  const metres = figure.to_meter ?? 1;
  const valueOf = (name: string): number => {
    const value = Number(parameters[name] ?? neutral(name));
    // PROJ gives offsets in metres, and GeoTIFF in the system's own unit.
    return name === "x_0" || name === "y_0" ? value / metres : value;
  };
  const units: KeyValues = metres === 1
    ? [["lengthUnit", METRE]]
    : [["lengthUnit", USER_DEFINED], ["lengthUnitSize", [metres]]];
  return [
    ["model", MODELS.projected],
    ["projected", USER_DEFINED],
    ["projection", USER_DEFINED],
    ["method", method],
    ...earth,
    ...units,
    ...Object.entries(keys).map(([name, key]) => [key, [valueOf(name)]] as const),
  ];
}

function earthKeys({ datum, towgs84 }: Record<string, string>, { a, b }: Projection): KeyValues {
  if (datum) return [["geographic", DATUMS[datum]!], ["angleUnit", DEGREE]];
  const keys: KeyValues = [
    ["geographic", USER_DEFINED],
    ["datum", USER_DEFINED],
    ["ellipsoid", USER_DEFINED],
    ["angleUnit", DEGREE],
    ["radius", [a]],
    ["polarRadius", [b]],
  ];
  if (towgs84) keys.push(["shift", towgs84.split(",").map(Number)]);
  return keys;
}

/**
 * WKT in a citation, which is where GDAL looks for a system that the keys cannot describe. Its extension carries the
 * PROJ string, and overrides all that stands before it.
 */
function byDefinition({ definition, degrees }: Crs): KeyValues {
  const { a, b, to_meter: metres = 1 } = projectionOf(definition);
  const spheroid = `SPHEROID["unknown",${a},${a === b ? 0 : a / (a - b)}]`;
  const earth = `"unknown",DATUM["unknown",${spheroid}],PRIMEM["Greenwich",0],UNIT["degree",${
    Math.PI / 180
  }]`;
  const extension = `EXTENSION["PROJ4","${definition}"]`;
  const wkt = degrees
    ? `GEOGCS[${earth},${extension}]`
    : `PROJCS["unknown",GEOGCS[${earth}],PROJECTION["custom_proj4"],UNIT["unknown",${metres}],${extension}]`;
  return [["model", USER_DEFINED], ["projectedCitation", `${DEFINITION_MARK}${wkt}`]];
}
