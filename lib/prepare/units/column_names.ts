/** The header of a survey: which line it is, and which of its names are not those of features. */
import { findColumns, keyOf } from "../../formats/table/columns.ts";
import { ANY_SPECIES, columnsFor, heads, rankColumns, type Role } from "../../formats/table/roles.ts";
import { isMissing, isUnitsRow, type Wanted } from "../../formats/table/table.ts";
import { asNumeral, numberIn } from "../profile/profile.ts";
import type { ReadPlanningUnitsOptions } from "./options.ts";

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

/** A value of a row, or several that the wrong separator has left together, as in "11;1250". */
function isDatum(name: string): boolean {
  return Number.isFinite(numberIn(name)) || isMissing(name) || name === "+" ||
    /^(true|false|yes|present|absent)$|[,;\t|]-?\d|\d[;\t|]|;.*;|,\S*,/i.test(name);
}

/** Whether a line numbers its columns, under an empty corner. */
function isNumbered([corner, ...names]: readonly string[]): boolean {
  return corner === "" && names.every((name) => /^\d+$/.test(name)) && new Set(names).size === names.length;
}

/** A header is a line that names an id or the species, or that does not look like anything else. */
function isHeader(line: readonly string[], options: ReadPlanningUnitsOptions): boolean {
  const names = line.filter((name) => name !== "");
  const isMark = (name: string): boolean =>
    asNumeral(name) !== name || name === "r" || !/[\p{L}\p{N}]/u.test(name);
  if (names.slice(1).every(isMark)) return false;
  if (rankColumns(line, "id").length > 0 || headsSurvey(line, options) || isNumbered(line)) return true;
  if (typeof options.id === "string" && findColumns(line, [], options.id).length > 0) return true;
  if (options.headerLine && !names.some((name) => /[,;\t|]-?\d|\d[,;\t|]/.test(name))) return true;
  // A second heading, of units or of groups of species, repeats itself.
  const repeats = 3 * new Set(names).size <= 2 * names.length;
  return !repeats && !isUnitsRow(line) && !names.some(isDatum);
}

/** Whether a line heads a column of species, or the sites and amounts of a long table. */
function headsSurvey(line: readonly string[], { species }: ReadPlanningUnitsOptions): boolean {
  if (typeof species === "string") return findColumns(line, [], species).length > 0;
  const names = line.filter((name) => !/[,;\t|]/.test(name));
  const has = (roles: readonly Role[]): boolean => columnsFor(names, roles).length > 0;
  return has(SPECIES_ROLES) || (has(["site"]) && has(AMOUNT_ROLES));
}

/** What is looked for in a survey table, or a table of sites. */
export function wantedFor(options: ReadPlanningUnitsOptions): Wanted {
  return {
    lacks: (line) => isHeader(line, options) ? [] : ["sites and species"],
    // The rows of a long table can be all words. But a line that opens as a header does is a second heading.
    outranks: (line, later) =>
      headsSurvey(line, options) && later[0] !== "" && columnsFor(later, ["site", "id"]).length === 0,
    namesRows: (name) => heads(name, "site", "id", ...ANY_SPECIES),
    joinsHeadings: true,
    advice: "Give a layer of polygons, or a table of sites and species with a name for each column. " +
      "If the columns are named by numbers, give the line of those names, as in { headerLine: 1 }.",
  };
}
