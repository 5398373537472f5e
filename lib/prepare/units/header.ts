/** Which line of a survey table is its header. Species and sites can have any names, so no name is required. */
import { findColumns } from "../../formats/table/columns.ts";
import { ANY_SPECIES, columnsFor, heads, rankColumns, type Role } from "../../formats/table/roles.ts";
import { isMissing, isUnitsRow, type Wanted } from "../../formats/table/table.ts";
import { asNumeral, numberIn } from "../profile/profile.ts";
import { AMOUNT_ROLES, SPECIES_ROLES } from "./column_names.ts";
import type { ReadPlanningUnitsOptions } from "./options.ts";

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
