/** The register of EPSG and Esri codes, and the shifts of their datums. Each list is parsed on first use. */
import "npm:@esri/proj-codes@3.7.0/package.json" with { type: "json" };
import { packageJson } from "../../common/package_data.ts";
import { plainName } from "./definition.ts";
import { projectionOf } from "./transform.ts";

/** One system in the register. */
export interface Entry {
  readonly wkid: number;
  readonly latestWkid: number;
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

const HARTEBEESTHOEK_94 = 4148;

/** The shifts that replace proj4's. Its AGD66 is fitted to Papua New Guinea; this is EPSG's for Australia. */
const SHIFTS: Readonly<Record<number, readonly number[]>> = {
  4202: [-117.808, -51.536, 137.784, 0.303, 0.446, 0.234, -0.29],
};

function geographic(): readonly Entry[] {
  const list = packageJson(GEOGRAPHIC_LIST);
  return (list as { GeographicCoordinateSystems: Entry[] }).GeographicCoordinateSystems;
}

function projected(): readonly Entry[] {
  const list = packageJson(PROJECTED_LIST);
  return (list as { ProjectedCoordinateSystems: Entry[] }).ProjectedCoordinateSystems;
}

/** South Africa's Lo15 to Lo33. The register lacks them, since their axes point west and south. */
function southAfrican(): Entry[] {
  const base = entryWithCode(HARTEBEESTHOEK_94)!.wkt;
  return Array.from({ length: 10 }, (_, zone) => {
    const meridian = 15 + 2 * zone;
    const name = `Hartebeesthoek94 / Lo${meridian}`;
    const wkt = `PROJCS["${name}",${base},PROJECTION["Transverse_Mercator_South_Orientated"],` +
      `PARAMETER["Central_Meridian",${meridian}],UNIT["Meter",1]]`;
    return { wkid: 2046 + zone, latestWkid: 2046 + zone, name, description: name, wkt };
  });
}

/** The system with an EPSG or Esri code. */
export function entryWithCode(code: number): Entry | undefined {
  const matches = ({ wkid }: Entry): boolean => wkid === code;
  return geographic().find(matches) ?? projected().find(matches) ?? southAfrican().find(matches);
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
