/** What the names of columns say about them, as GIS programs, Marxan and R write them. */
import { findColumns, keyOf } from "../../formats/table/columns.ts";

/** The names of a unit's own id, likeliest first. Like the patterns below, they apply to `keyOf` a name. */
const ID_NAMES: readonly RegExp[] = [
  /^(pu|planningunit|unit)(id|no|num|number)?$/,
  /^(site|cell|hex|hexagon|grid|plot|quadrat|station|sample|transect)(id|no|num|number|code|name)?$/,
  /^id$/,
  /^(fid|ogcfid|objectid|oid|gid)$/,
];

export const LONGITUDE_NAMES = /^(decimal|centroid|centre|center)?(lon|long|lng|longitude)(dd|deg|wgs84)?$/;
export const LATITUDE_NAMES = /^(decimal|centroid|centre|center)?(lat|latitude)(dd|deg|wgs84)?$/;
export const X_NAMES =
  /^((point|centroid|centre|center|coords?|utm)?x(loc|coord(inate)?|centroid|utm)?|easting)$/;
export const Y_NAMES =
  /^((point|centroid|centre|center|coords?|utm)?y(loc|coord(inate)?|centroid|utm)?|northing)$/;
export const LOCKED_IN_NAMES = /^lock(ed)?in$/;
export const LOCKED_OUT_NAMES = /^lock(ed)?out$/;
export const STATUS_NAMES = /^(pu)?status$/;

/** The words of CLUZ's column of status, in lower case, and the lock that each means. */
export const CLUZ_STATUS: ReadonlyMap<string, "lockedIn" | "lockedOut" | null> = new Map([
  ["available", null],
  ["conserved", "lockedIn"],
  ["earmarked", "lockedIn"],
  ["excluded", "lockedOut"],
]);

/** The words of a name: "roadCost_2020" has "road", "cost" and "2020". */
function wordsOf(name: string): string[] {
  return name.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2").toLowerCase().match(/\p{L}+|\p{N}+/gu) ?? [];
}

/** Whether a name speaks of cost, as "cost_road" does and "Acacia costata" does not. */
export function namesCost(name: string): boolean {
  return wordsOf(name).some((word) => /costs?$/.test(word));
}

/** ArcInfo numbers the polygons of a coverage REEFS twice: in "REEFS_" and in "REEFS_ID", cut to ten letters. */
function isCoverageNumber(name: string, header: readonly string[]): boolean {
  const stem = /^(.+_)(ID?)?$/.exec(name)?.[1];
  return stem !== undefined && header.includes(stem) && header.includes(`${stem}ID`.slice(0, 10)) &&
    stem.length < 10;
}

const matches = (...patterns: RegExp[]) => (name: string): boolean =>
  patterns.some((pattern) => pattern.test(keyOf(name)));

/** The kinds of numeric column that are not features unless the caller says so. */
export const NOT_FEATURES: readonly {
  kind: string;
  test(name: string, header: readonly string[]): boolean;
}[] = [
  // "TARGET_FID", "reefId", "OBJECTID_1"
  {
    kind: "ids",
    test: (name) => wordsOf(name).some((word) => /^(id|fid|oid|uid|objectid|puid)$/.test(word)),
  },
  { kind: "ids", test: matches(...ID_NAMES, /^(joincount|gridcode|index|(row|col|column)(index|no|num)?)$/) },
  // The row names of R and pandas
  { kind: "ids", test: (name) => /^(|\.\.\.\d+|X\.\d+|Unnamed: \d+)$/.test(name) },
  { kind: "ids", test: isCoverageNumber },
  { kind: "coordinates", test: matches(LONGITUDE_NAMES, LATITUDE_NAMES, X_NAMES, Y_NAMES) },
  // The edges that QGIS gives to each cell of a grid
  { kind: "coordinates", test: matches(/^(left|right|top|bottom|[xy](min|max)|(min|max)[xy])$/) },
  { kind: "costs", test: namesCost },
  { kind: "locks", test: matches(STATUS_NAMES, /^(is)?(lock(ed)?(in|out)?|protected|reserved?|excluded?)$/) },
  // "Shape_Leng", "AREA_KM2", "hectares"; but not "koala_area"
  {
    kind: "shape measures",
    test: matches(
      /^(shape|shp|geom|gis|pu|unit|cell|site|poly|total)?(st)?(area|perim(eter)?|le(n(g(th?)?)?)?)(k?m2?|sqk?m|ha|ac)?\d?$/,
      /^(hectares|ha|acres|sqkm|km2)$/,
    ),
  },
  // What Marxan, Zonae Cogito, CLUZ and prioritizr write back: "SSOLN", "BESTSOLN", "SOLN1", "SF_Score", "solution_1"
  {
    kind: "earlier solutions",
    test: matches(
      /^(marxan)?(s|sum|summed|best)?(soln|solution)s?(\d.*)?$/,
      /^(marxan)?(best(sol|run)?|sfscore|sel(ection)?freq(uency)?|minpatch|mp(best|sfscr)|irreplaceability)\d*$/,
    ),
  },
  { kind: "totals", test: matches(/^((grand|row)?totals?|sum|(species)?richness)$/) },
];

/** The columns that may be the unit's own id, likeliest first. */
export function idCandidates(header: readonly string[]): number[] {
  return ID_NAMES.flatMap((pattern) => findColumns(header, [pattern]));
}
