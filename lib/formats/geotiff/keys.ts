/** The numbers by which a GeoTIFF gives its coordinate system, after OGC GeoTIFF 1.1, for the reader and the writer. */

export const KEYS = {
  model: 1024,
  rasterType: 1025,
  citation: 1026,
  geographic: 2048,
  datum: 2050,
  angleUnit: 2054,
  ellipsoid: 2056,
  radius: 2057,
  polarRadius: 2058,
  inverseFlattening: 2059,
  meridian: 2061,
  shift: 2062,
  projected: 3072,
  projectedCitation: 3073,
  projection: 3074,
  method: 3075,
  lengthUnit: 3076,
  lengthUnitSize: 3077,
  parallel1: 3078,
  parallel2: 3079,
  originLongitude: 3080,
  originLatitude: 3081,
  falseEasting: 3082,
  falseNorthing: 3083,
  falseOriginLongitude: 3084,
  falseOriginLatitude: 3085,
  falseOriginEasting: 3086,
  falseOriginNorthing: 3087,
  centreLongitude: 3088,
  centreLatitude: 3089,
  centreEasting: 3090,
  centreNorthing: 3091,
  originScale: 3092,
  centreScale: 3093,
  azimuth: 3094,
  poleLongitude: 3095,
  skew: 3096,
} as const;

export type Key = keyof typeof KEYS;

export const MODELS = { projected: 1, geographic: 2 } as const;
export const PIXEL_IS = { area: 1, point: 2 } as const;
export const USER_DEFINED = 32767;
export const DEGREE = 9102;
export const METRE = 9001;

/** What opens a citation that holds a whole definition. */
export const DEFINITION_MARK = "ESRI PE String = ";

/** The key in which each of PROJ's parameters is written. */
type ParameterKeys = Readonly<Record<string, Key>>;

const PARALLELS: ParameterKeys = { lat_1: "parallel1", lat_2: "parallel2" };
const OFFSETS: ParameterKeys = { x_0: "falseEasting", y_0: "falseNorthing" };
const NATURAL_ORIGIN: ParameterKeys = { lon_0: "originLongitude", lat_0: "originLatitude", ...OFFSETS };
const SCALED_ORIGIN: ParameterKeys = { ...NATURAL_ORIGIN, k_0: "originScale" };
const CENTRE: ParameterKeys = { lon_0: "centreLongitude", lat_0: "centreLatitude", ...OFFSETS };
const FALSE_ORIGIN: ParameterKeys = {
  lon_0: "falseOriginLongitude",
  lat_0: "falseOriginLatitude",
  x_0: "falseOriginEasting",
  y_0: "falseOriginNorthing",
};

/** Each projection's code and name. Those that are also written have PROJ's name, and the keys of its parameters. */
export const METHODS: readonly { code: number; name: string; proj?: string; keys?: ParameterKeys }[] = [
  { code: 1, name: "Transverse Mercator", proj: "tmerc", keys: SCALED_ORIGIN },
  { code: 3, name: "Hotine Oblique Mercator (variant A)" },
  { code: 7, name: "Mercator", proj: "merc", keys: SCALED_ORIGIN },
  { code: 8, name: "Lambert Conic Conformal (2SP)", proj: "lcc", keys: { ...PARALLELS, ...FALSE_ORIGIN } },
  { code: 9, name: "Lambert Conic Conformal (1SP)" },
  { code: 10, name: "Lambert Azimuthal Equal Area", proj: "laea", keys: CENTRE },
  { code: 11, name: "Albers Equal Area", proj: "aea", keys: { ...PARALLELS, ...NATURAL_ORIGIN } },
  { code: 12, name: "Azimuthal Equidistant", proj: "aeqd", keys: CENTRE },
  { code: 13, name: "Equidistant Conic", proj: "eqdc", keys: { ...PARALLELS, ...NATURAL_ORIGIN } },
  { code: 14, name: "Stereographic" },
  { code: 15, name: "Polar Stereographic" },
  { code: 16, name: "Oblique Stereographic", proj: "sterea", keys: SCALED_ORIGIN },
  { code: 17, name: "Equirectangular" },
  { code: 18, name: "Cassini-Soldner", proj: "cass", keys: NATURAL_ORIGIN },
  { code: 22, name: "Polyconic", proj: "poly", keys: NATURAL_ORIGIN },
  { code: 23, name: "Robinson", proj: "robin", keys: CENTRE },
  { code: 24, name: "Sinusoidal", proj: "sinu", keys: CENTRE },
  { code: 26, name: "New Zealand Map Grid" },
  { code: 27, name: "Transverse Mercator (South Orientated)" },
  { code: 28, name: "Cylindrical Equal Area", proj: "cea", keys: { lat_ts: "parallel1", ...NATURAL_ORIGIN } },
  { code: 9815, name: "Hotine Oblique Mercator (variant B)" },
];
