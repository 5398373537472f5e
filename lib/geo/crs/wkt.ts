/** Reads well-known text: version 1 as GDAL and Esri write it, and version 2. */
import { type Conversion, type Datum, DefinitionError, type Parameters, plainName } from "./definition.ts";

/** What a text says of a system. */
export interface WktSystem {
  readonly name: string;
  readonly epsg: number | null;
  readonly datum: Datum;
  /** The EPSG code of its longitudes and latitudes, if it is stated. */
  readonly baseCode: number | null;
  /** The names of its longitudes and latitudes, and of their datum. */
  readonly baseNames: readonly string[];
  readonly conversion: Conversion | null;
  /** A PROJ string that stands for what version 1 cannot express. */
  readonly extension: string | null;
}

/** `KEYWORD[value, …, CHILD[…], …]`. */
interface Node {
  readonly keyword: string;
  readonly values: string[];
  readonly children: Node[];
}

const PROJECTED = /^(PROJCS|PROJCRS|PROJECTEDCRS)$/;
const GEOGRAPHIC = /^(GEOGCS|(BASE)?GEO[GD]CRS|GEOGRAPHICCRS|GEODETICCRS)$/;
const WRAPPER = /^(COMPD_CS|COMPOUNDCRS|BOUNDCRS|SOURCECRS)$/;
const UNIT = /^(LENGTH|ANGLE|SCALE)?UNIT$/;
const DEGREE = Math.PI / 180;

/** Esri's text has no axes. In these grids of the Austrian Empire, as Esri names them, they run south and west. */
const SOUTH_AND_WEST = /^(Gusterberg|St_Stephen)_Grid_Ferro$/;

/** Each parameter's plain names. */
const PARAMETERS: readonly (readonly [keyof Parameters, RegExp])[] = [
  ["latitude", /^latitudeof((natural|false)?origin|center|projectioncentre)$/],
  ["longitude", /^(centralmeridian|longitudeof((natural|false)?origin|center|projectioncentre))$/],
  ["parallel1", /^(standardparallel1|latitudeof(1st)?standardparallel)$/],
  ["parallel2", /^(standardparallel2|latitudeof2ndstandardparallel)$/],
  ["scale", /^scalefactor/],
  ["azimuth", /^azimuth/],
  ["skew", /^(rectifiedgridangle|xyplanerotation|anglefromrectifiedtoskewgrid)$/],
  ["easting", /^(falseeasting|eastingat)/],
  ["northing", /^(falsenorthing|northingat)/],
];

/** The first outermost node. Esri puts a vertical system after it. */
function parse(text: string): Node {
  const open: Node[] = [];
  for (
    const [token, keyword, quoted] of text.matchAll(/(\w+)\s*[[(]|"((?:[^"]|"")*)"|[\])]|[^\s,[\]()"]+/g)
  ) {
    const parent = open.at(-1);
    if (keyword) {
      const node = { keyword: keyword.toUpperCase(), values: [], children: [] };
      parent?.children.push(node);
      open.push(node);
    } else if (!parent) break;
    else if (token !== "]" && token !== ")") parent.values.push(quoted?.replaceAll('""', '"') ?? token);
    else if (open.length === 1) return parent;
    else open.pop();
  }
  throw new DefinitionError(open.length > 0 ? "its text is cut short" : "it is no code, WKT or PROJ string");
}

function child(node: Node | undefined, keyword: RegExp): Node | undefined {
  return node?.children.find((found) => keyword.test(found.keyword));
}

function children(node: Node | undefined, keyword: string): Node[] {
  return node?.children.filter((found) => found.keyword === keyword) ?? [];
}

/** The part that gives x and y. */
function horizontal(node: Node): Node | undefined {
  if (PROJECTED.test(node.keyword) || GEOGRAPHIC.test(node.keyword)) return node;
  return WRAPPER.test(node.keyword) ? node.children.map(horizontal).find(Boolean) : undefined;
}

function epsgOf(node: Node): number | null {
  const [authority, code] = child(node, /^(AUTHORITY|ID)$/)?.values ?? [];
  return authority?.toUpperCase() === "EPSG" ? Number(code) || null : null;
}

/** The size of a node's unit in metres or radians. Version 2 may state it on the axes. */
function unitOf(node: Node): number | undefined {
  const unit = child(node, UNIT) ?? child(child(node, /^AXIS$/), UNIT);
  return unit && Number(unit.values[1]);
}

/** Writers round the size of a degree, which must not disturb angles that are in degrees already. */
function degreesIn(radians = DEGREE): number {
  return Math.abs(radians / DEGREE - 1) < 1e-6 ? 1 : radians / DEGREE;
}

function datumOf(base: Node, datum: Node | undefined): Datum {
  const ellipsoid = child(datum, /^(SPHEROID|ELLIPSOID)$/);
  if (!ellipsoid) throw new DefinitionError("it names no ellipsoid");
  const meridian = child(base, /^PRIMEM(ERIDIAN)?$/);
  return {
    radius: Number(ellipsoid.values[1]) * (unitOf(ellipsoid) ?? 1),
    inverseFlattening: Number(ellipsoid.values[2]),
    meridian: meridian ? Number(meridian.values[1]) * degreesIn(unitOf(meridian)) : 0,
    shift: child(datum, /^TOWGS84$/)?.values.map(Number) ?? null,
  };
}

/** The method's name, completed by the directions of the axes where version 1 leaves it to them. */
function methodOf(system: Node, holder: Node): string {
  const method = child(holder, /^(PROJECTION|METHOD)$/)?.values[0];
  if (method === undefined) throw new DefinitionError("it names no projection");
  const directions = children(system, "AXIS").map(({ values }) => values[1]?.toLowerCase());
  const westward = directions.includes("west") || SOUTH_AND_WEST.test(system.values[0] ?? "");
  if (westward && !/orient/i.test(method)) return `${method} with an axis to the west`;
  // Esri marks Krovak's eastings and northings by a negative scale.
  const mirrored = children(holder, "PARAMETER")
    .some(({ values: [name, value] }) => name === "X_Scale" && Number(value) < 0);
  return method === "Krovak" && (mirrored || directions[0] === "east") ? "Krovak (North Orientated)" : method;
}

function conversionOf(system: Node, base: Node): Conversion {
  const holder = child(system, /^CONVERSION$/) ?? system;
  const metresPerUnit = unitOf(system) ?? 1;
  const parameters: Partial<Record<keyof Parameters, number>> = {};
  for (const node of children(holder, "PARAMETER")) {
    const name = PARAMETERS.find(([, names]) => names.test(plainName(node.values[0] ?? "")))?.[0];
    const value = Number(node.values[1]);
    if (name === "scale") parameters.scale = value;
    else if (name === "easting" || name === "northing") {
      parameters[name] = value * (unitOf(node) ?? metresPerUnit);
    } else if (name) parameters[name] = value * degreesIn(unitOf(node) ?? unitOf(base));
  }
  return { method: methodOf(system, holder), parameters, metresPerUnit };
}

/** Reads a text. The order of its axes is ignored, since files store x before y whatever it says. */
export function readWkt(text: string): WktSystem {
  const system = horizontal(parse(text));
  const projected = system !== undefined && PROJECTED.test(system.keyword);
  const base = projected ? child(system, GEOGRAPHIC) : system;
  if (!system || !base || child(base, /^CS$/)?.values[0] === "Cartesian") {
    throw new DefinitionError("it is neither a map projection nor longitude and latitude");
  }
  if (!projected && degreesIn(unitOf(base)) !== 1) throw new DefinitionError("its angles are not degrees");
  const datum = child(base, /^((GEODETIC)?DATUM|ENSEMBLE|TRF)$/);
  const extension = children(system, "EXTENSION").find(({ values }) => values[0] === "PROJ4")?.values[1];
  return {
    name: system.values[0] ?? "",
    epsg: epsgOf(system),
    datum: datumOf(base, datum),
    baseCode: epsgOf(base),
    baseNames: [base.values[0] ?? "", datum?.values[0] ?? ""],
    conversion: projected ? conversionOf(system, base) : null,
    extension: extension ?? null,
  };
}
