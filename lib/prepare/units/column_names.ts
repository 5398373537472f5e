/** The headers of a survey, and the columns that are not features, as GIS programs, Marxan and R write them. */
import { keyOf } from "../../formats/table/columns.ts";
import { ANY_SPECIES, heads, type Role } from "../../formats/table/roles.ts";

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
  { kind: "ids", test: matches(/^(joincount|gridcode|index|(row|col|column)(index|no|num)?)$/) },
  { kind: "ids", test: (name) => heads(name, "id", "site") },
  { kind: "visits", test: (name) => heads(name, "visit") },
  // The row names of R and pandas
  { kind: "ids", test: (name) => /^(|\.\.\.\d+|X\.\d+|Unnamed: \d+)$/.test(name) },
  { kind: "ids", test: isCoverageNumber },
  {
    kind: "coordinates",
    test: (name) => heads(name, "longitude", "latitude", "x", "y", "easting", "northing"),
  },
  // The edges that QGIS gives to each cell of a grid
  { kind: "coordinates", test: matches(/^(left|right|top|bottom|[xy](min|max)|(min|max)[xy])$/) },
  { kind: "costs", test: namesCost },
  {
    kind: "locks",
    test: matches(/^(pu)?status$/, /^(is)?(lock(ed)?(in|out)?|protected|reserved?|excluded?)$/),
  },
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

/** The headers of a survey's column of species. A mere "name" is as often the site's. */
export const SPECIES_ROLES: readonly Role[] = ANY_SPECIES.filter((role) => role !== "name");

/** The headers of the amounts in a long table. */
export const AMOUNT_ROLES: readonly Role[] = ["amount", "count", "presence", "pa", "coverScale"];
