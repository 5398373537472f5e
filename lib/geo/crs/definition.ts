/**
 * Writes a coordinate system as a PROJ string. WKT, GeoTIFF keys and codes all pass through here, because proj4's
 * own reading of WKT misplaces several projections by kilometres with no error.
 */

/** The figure of the Earth, and how it lies against WGS 84. */
export interface Datum {
  /** The equatorial radius, in metres. */
  readonly radius: number;
  /** 0 for a sphere. */
  readonly inverseFlattening: number;
  /** The prime meridian, in degrees east of Greenwich. */
  readonly meridian: number;
  /** The 3 or 7 numbers of the shift to WGS 84, if they are known. */
  readonly shift: readonly number[] | null;
}

/** A projection's parameters, in degrees and metres. */
export interface Parameters {
  readonly latitude?: number;
  readonly longitude?: number;
  readonly parallel1?: number;
  readonly parallel2?: number;
  readonly scale?: number;
  readonly azimuth?: number;
  readonly skew?: number;
  readonly easting?: number;
  readonly northing?: number;
}

/** How the Earth is laid flat. */
export interface Conversion {
  /** The method's name, as EPSG, GDAL or Esri spells it. */
  readonly method: string;
  readonly parameters: Parameters;
  /** The length of one unit of the coordinates. */
  readonly metresPerUnit: number;
}

/** A fault in a definition, as a clause that can follow "because". */
export class DefinitionError extends Error {}

type Terms = Record<string, string | number | true | undefined>;

/** proj4 takes a standard parallel of exactly 0 for a missing one. This is a hundredth of a millimetre away. */
const ALMOST_EQUATOR = 1e-10;

/** A name without its case, spaces and punctuation, which differ from one writer to the next. */
export function plainName(name: string): string {
  return name.toLowerCase().replace(/[^a-z0-9]/g, "");
}

/** A zone of the Universal Transverse Mercator. */
export function utm(zone: number, south: boolean): Omit<Conversion, "metresPerUnit"> {
  return {
    method: "Transverse Mercator",
    parameters: { longitude: 6 * zone - 183, scale: 0.9996, easting: 500e3, northing: south ? 10e6 : 0 },
  };
}

function centred(proj: string): (parameters: Parameters) => Terms {
  return ({ latitude = 0, longitude = 0, scale }) => ({
    proj,
    lat_0: latitude,
    lon_0: longitude,
    k_0: scale,
  });
}

function conic(proj: string): (parameters: Parameters) => Terms {
  return (parameters) => {
    const first = parameters.parallel1 ?? parameters.latitude;
    const second = parameters.parallel2 ?? first;
    return { ...centred(proj)(parameters), lat_1: first || ALMOST_EQUATOR, lat_2: second || ALMOST_EQUATOR };
  };
}

function cylindrical(proj: string): (parameters: Parameters) => Terms {
  return ({ longitude = 0, parallel1 = 0, scale }) => ({
    proj,
    lon_0: longitude,
    lat_ts: parallel1,
    k_0: scale,
  });
}

function southOriented(parameters: Parameters): Terms {
  return { ...centred("tmerc")(parameters), k_0: Math.abs(parameters.scale ?? 1), axis: "wsu" };
}

/** Esri writes South Africa's westings and southings as a scale of −1. */
function transverseMercator(parameters: Parameters): Terms {
  return (parameters.scale ?? 1) < 0 ? southOriented(parameters) : centred("tmerc")(parameters);
}

/** The latitude is either the pole, with a scale, or the parallel of true scale. */
function polarStereographic(
  { latitude = 90, parallel1 = latitude, longitude = 0, scale }: Parameters,
): Terms {
  const terms = { proj: "stere", lat_0: parallel1 < 0 ? -90 : 90, lon_0: longitude };
  return Math.abs(parallel1) === 90 ? { ...terms, k_0: scale } : { ...terms, lat_ts: parallel1 };
}

function obliqueFromCentre({ latitude, longitude, azimuth, skew = azimuth, scale }: Parameters): Terms {
  return { proj: "omerc", lat_0: latitude, lonc: longitude, alpha: azimuth, gamma: skew, k_0: scale };
}

/** Each method's plain names, and its terms. Those marked `sphere` ignore the flattening. */
const METHODS: readonly { names: RegExp; terms: (parameters: Parameters) => Terms; sphere?: true }[] = [
  { names: /^(transversemercator(complex|3d)?|gausskruger)$/, terms: transverseMercator },
  { names: /^transversemercatorsouthorient(at)?ed$/, terms: southOriented },
  { names: /^albers((conic)?equalarea)?$/, terms: conic("aea") },
  { names: /^lambert(conformalconic|conicconformal)([12]sp)?$/, terms: conic("lcc") },
  { names: /^equidistantconic$/, terms: conic("eqdc") },
  { names: /^lambertazimuthalequalarea$/, terms: centred("laea") },
  { names: /^(modified)?azimuthalequidistant$/, terms: centred("aeqd") },
  { names: /^mercator([12]sp|variant[ab])?$/, terms: cylindrical("merc") },
  {
    names: /^(popularvisualisationpseudomercator|mercatorauxiliarysphere)$/,
    terms: cylindrical("merc"),
    sphere: true,
  },
  { names: /^(lambert)?cylindricalequalarea$/, terms: cylindrical("cea") },
  { names: /^behrmann$/, terms: (parameters) => cylindrical("cea")({ ...parameters, parallel1: 30 }) },
  {
    names: /^(equirectangular|platecarree|equidistantcylindrical(spherical)?)$/,
    terms: (parameters) => ({ ...cylindrical("eqc")(parameters), lat_0: parameters.latitude }),
    sphere: true,
  },
  { names: /^(polarstereographic(variant[ab])?|stereographic(north|south)pole)$/, terms: polarStereographic },
  { names: /^stereographic$/, terms: centred("stere") },
  { names: /^(oblique|double)stereographic$/, terms: centred("sterea") },
  {
    names: /^(hotineobliquemercator(variantb|azimuthcenter)|rectifiedskeworthomorphiccenter)$/,
    terms: obliqueFromCentre,
  },
  {
    names: /^(hotineobliquemercator(varianta|azimuthnaturalorigin)?|rectifiedskeworthomorphicnaturalorigin)$/,
    terms: (parameters) => ({ ...obliqueFromCentre(parameters), no_uoff: true }),
  },
  { names: /^krovaknorthorientated$/, terms: centred("krovak") },
  { names: /^cassini(soldner)?$/, terms: centred("cass") },
  { names: /^(american)?polyconic$/, terms: centred("poly") },
  { names: /^newzealandmapgrid$/, terms: centred("nzmg") },
  { names: /^sinusoidal$/, terms: centred("sinu") },
  { names: /^equalearth$/, terms: centred("eqearth") },
  { names: /^mollweide$/, terms: centred("moll") },
  { names: /^eckertiv$/, terms: centred("eck4") },
  { names: /^eckertvi$/, terms: centred("eck6") },
  { names: /^robinson$/, terms: centred("robin") },
];

function datumTerms({ radius, inverseFlattening, meridian, shift }: Datum): Terms {
  return {
    a: radius,
    ...(inverseFlattening === 0 ? { b: radius } : { rf: inverseFlattening }),
    pm: meridian || undefined,
    towgs84: shift?.join(","),
  };
}

function projectedTerms(datum: Datum, { method, parameters, metresPerUnit }: Conversion): Terms {
  // On a sphere, a method's spherical form is the method itself.
  const name = datum.inverseFlattening === 0
    ? plainName(method).replace(/spherical$/, "")
    : plainName(method);
  const known = METHODS.find(({ names }) => names.test(name));
  if (!known) throw new DefinitionError(`its projection, ${method.replaceAll("_", " ")}, is not supported`);
  return {
    ...known.terms(parameters),
    x_0: parameters.easting ?? 0,
    y_0: parameters.northing ?? 0,
    ...datumTerms(known.sphere ? { ...datum, inverseFlattening: 0, shift: null } : datum),
    ...(metresPerUnit === 1 ? { units: "m" } : { to_meter: metresPerUnit }),
  };
}

/** The PROJ string of a projected system or, with no conversion, of longitude and latitude. */
export function definitionOf(datum: Datum, conversion: Conversion | null): string {
  const terms = conversion ? projectedTerms(datum, conversion) : { proj: "longlat", ...datumTerms(datum) };
  const written: string[] = [];
  for (const [name, value] of Object.entries(terms)) {
    if (Number.isNaN(value)) throw new DefinitionError("one of its numbers is missing");
    if (value !== undefined) written.push(value === true ? `+${name}` : `+${name}=${value}`);
  }
  return `${written.join(" ")} +no_defs`;
}
