/** The register of EPSG and Esri codes, and the shifts of their datums. Each list is parsed on first use. */
import "npm:@esri/proj-codes@3.7.0/package.json" with { type: "json" };
import { packageFile } from "../../common/package_data.ts";
import { plainName } from "./definition.ts";
import { projectionOf } from "./transform.ts";

/** One system in the register. */
export interface Entry {
  readonly wkid: number;
  readonly latestWkid: number;
  /** The code of a projection's longitudes and latitudes. */
  readonly gcsWkid?: number;
  /** The name that Esri's `.prj` files use. */
  readonly name: string;
  readonly description: string;
  readonly wkt: string;
}

// `deno pack` rewrites these only where they stand alone, and not inside another call.
const GEOGRAPHIC_LIST = import.meta.resolve("npm:@esri/proj-codes@3.7.0/pe_list_geogcs.json");
const PROJECTED_LIST = import.meta.resolve("npm:@esri/proj-codes@3.7.0/pe_list_projcs.json");

/** Codes from here up are Esri's own. */
const FIRST_ESRI_CODE = 32768;

/** Codes that Esri once gave to zones of Pulkovo 1995, as PROJ still reads them, and that EPSG has since taken. */
export const CONTESTED_CODES: readonly number[] = [20002, 20003];

/**
 * Southern Africa's zones, two degrees apart. The register lacks them, since their axes point west and south.
 * Namibia's are in German legal metres.
 */
const LO_SERIES = [
  { name: "Hartebeesthoek94 / Lo", base: 4148, code: 2046, step: 1, meridian: 15, zones: 10 },
  { name: "Cape / Lo", base: 4222, code: 22275, step: 2, meridian: 15, zones: 10 },
  {
    name: "Schwarzeck / Lo22/",
    base: 4293,
    code: 29371,
    step: 2,
    meridian: 11,
    zones: 8,
    latitude: -22,
    metres: 1.0000135965,
  },
];

const IG05_12 = [23.772, 17.49, 17.859, -0.3132, -1.85274, 1.67299, -5.4262];
const XRAIL84 = [-19.019, -115.122, 97.287, -3.577824, 3.484437, 2.767646, -18.6084754];

/**
 * The shifts that replace or add to proj4's. Its AGD66 is fitted to Papua New Guinea; this is EPSG's for Australia.
 * The grids of Israel and London stand on a modern ellipsoid, and would pass for modern datums without theirs.
 */
const SHIFTS: Readonly<Record<number, readonly number[]>> = {
  4202: [-117.808, -51.536, 137.784, 0.303, 0.446, 0.234, -0.29],
  6989: IG05_12,
  6990: IG05_12,
  10992: XRAIL84,
  10993: XRAIL84,
};

function geographic(): readonly Entry[] {
  const list = packageFile(GEOGRAPHIC_LIST);
  return (list as { GeographicCoordinateSystems: Entry[] }).GeographicCoordinateSystems;
}

function projected(): readonly Entry[] {
  const list = packageFile(PROJECTED_LIST);
  return (list as { ProjectedCoordinateSystems: Entry[] }).ProjectedCoordinateSystems;
}

function southernAfrican(): Entry[] {
  return LO_SERIES.flatMap((series) => {
    const base = entryWithCode(series.base)!.wkt;
    return Array.from({ length: series.zones }, (_, zone) => {
      const code = series.code + series.step * zone;
      const meridian = series.meridian + 2 * zone;
      const name = `${series.name}${meridian}`;
      const wkt = `PROJCS["${name}",${base},PROJECTION["Transverse_Mercator_South_Orientated"],` +
        `PARAMETER["Central_Meridian",${meridian}],PARAMETER["Latitude_Of_Origin",${series.latitude ?? 0}],` +
        `UNIT["Meter",${series.metres ?? 1}]]`;
      return { wkid: code, latestWkid: code, name, description: name, wkt };
    });
  });
}

/** The system with an EPSG or Esri code. */
export function entryWithCode(code: number): Entry | undefined {
  const matches = ({ wkid }: Entry): boolean => wkid === code;
  return geographic().find(matches) ?? projected().find(matches) ?? southernAfrican().find(matches);
}

/** The system that Esri calls by this name. */
export function entryNamed(name: string, isProjected: boolean): Entry | undefined {
  return (isProjected ? projected() : geographic()).find((entry) => entry.name === name);
}

/** An entry's current EPSG code, if it has one. */
export function epsgOf({ latestWkid }: Entry): number | null {
  return latestWkid < FIRST_ESRI_CODE ? latestWkid : null;
}

/** The code of the longitudes and latitudes that go by one of these names. */
export function baseCodeNamed(names: readonly string[]): number | null {
  const bare = (name: string): string => plainName(name.replace(/^(GCS|D)_/i, ""));
  const wanted = new Set(names.map(bare));
  const found = geographic().find(({ name, description }) =>
    wanted.has(bare(name)) || wanted.has(bare(description))
  );
  return found?.latestWkid ?? null;
}

/** The shift to WGS 84 of the longitudes and latitudes with this code, if it is known. */
export function shiftOf(code: number | null): readonly number[] | null {
  if (code === null) return null;
  return SHIFTS[code] ?? projectionOf(`+proj=longlat +datum=EPSG_${code}`).datum_params?.map(Number) ?? null;
}

/** A map with a system of heights: "EPSG:28355+5711", and OGC's name and address for it. The map comes first. */
const PAIRS = [
  /^((?:\w+:)?\d+)\s*\+\s*(?:\w+:)?\d+$/,
  /^urn:ogc:def:crs,\s*crs:([^,]+),/i,
  /^https?:\S*\/crs-compound\?1=([^&]+)&/i,
];

/**
 * The register has no compound codes. These are those of the world and of national surveys: the code, the code of
 * its horizontal part and, where both run on in step, how many there are.
 */
// deno-fmt-ignore
const RUNS: readonly (readonly [compound: number, horizontal: number, count?: number])[] = [
  // The world
  [6893, 3395], [9518, 4326], [9705, 4326], [9707, 4326],
  // Australia, New Zealand and Asia
  [9462, 7844], [9463, 7844], [9464, 4283], [9527, 4167], [9528, 4167], [6696, 4612],
  [6697, 6668], [6927, 3414],
  // North America
  [5498, 4269], [5499, 4152], [5500, 4759], [6349, 6318], [7406, 4267], [6649, 4617],
  [6650, 3154, 4], [6654, 2955, 3], [6657, 3158, 3], [6660, 2958, 5],
  // Europe
  [7409, 4258], [7423, 4258], [7405, 27700], [9920, 27700], [9922, 2157], [7415, 28992],
  [9286, 4258], [6190, 31370], [8370, 3812], [5698, 2154], [5699, 2154], [5554, 25831, 3],
  [4097, 4093, 4], [7416, 25832, 2], [5942, 4258], [5945, 5105, 26], [5971, 25831, 6], [6171, 25831, 6],
  [5628, 4619], [5845, 3006, 13], [3901, 2393], [3902, 5048], [3903, 5048],
];

/** The first part of a text that names two systems; any other text as it is. */
export function horizontalPart(text: string): string {
  return PAIRS.map((pair) => pair.exec(text)?.[1]).find(Boolean) ?? text;
}

/** The code of a compound system's horizontal part; any other code as it is. */
export function horizontalCode(code: number): number {
  const run = RUNS.find(([first, , count = 1]) => code >= first && code < first + count);
  return run ? run[1] + code - run[0] : code;
}
