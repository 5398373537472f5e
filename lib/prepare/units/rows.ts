/** What a row of a survey table is: a site, a species, or the record of a species at a site. */
import { info, type Note, warning } from "../../common/notes.ts";
import { listOf, listQuoted, quote } from "../../common/words.ts";
import { namedColumn, noColumn, severalColumns } from "../../formats/table/columns.ts";
import { columnsFor, heads, rankColumns } from "../../formats/table/roles.ts";
import { areBinomials, holdsNumbers } from "../profile/profile.ts";
import { AMOUNT_ROLES, SPECIES_ROLES } from "./column_names.ts";
import { reasonAgainst } from "./feature_columns.ts";
import type { ReadPlanningUnitsOptions, Rows } from "./options.ts";
import { mostly, titleOf, type UnitTable } from "./table.ts";

/** The columns that could play each part in a table whose rows are not sites. */
export interface Candidates {
  readonly species: readonly number[];
  readonly sites: readonly number[];
  /** The other columns that could hold amounts. */
  readonly numeric: readonly number[];
  /** The columns that are headed as amounts. */
  readonly amounts: readonly number[];
}

const READ_AS: Record<Rows, string> = {
  sites: "Each row was read as a site, and each column of amounts as a feature.",
  species: "Each row was read as a species, and each column of amounts as a site.",
  records: "Each row was read as the record of one species at one site.",
};

/** A long table seldom has more columns of numbers than a site, an amount and one other. */
const MOST_IN_LONG_TABLE = 3;

/** The share of a long table's rows that have a pair of site and species to themselves. */
const DISTINCT_PAIRS = 0.8;

/** Finds the candidates by header and by values. An option names the only one. */
export function candidatesIn(table: UnitTable): Candidates {
  const { header, profile, options } = table;
  const all = [...header.keys()];
  const given = (option: "id" | "species" | "amount"): number[] | undefined =>
    options[option] === undefined ? undefined : [namedColumn(table, option, options[option])];
  const filled = all.filter((at) => profile(at).holds !== "nothing");
  const repeatedIds = rankColumns(header, "id").filter((at) => profile(at).repeats).slice(0, 1);
  const headedSites = filled.filter((at) => heads(header[at]!, "site"));
  const sites = given("id") ?? (headedSites.length > 0 ? headedSites : repeatedIds);
  // A column of numbers called "species" holds their codes if sites repeat, and is otherwise their count.
  const mayBeCodes = options.rows !== undefined || sites.some((at) => profile(at).repeats);
  const others = filled.filter((at) => !sites.includes(at));
  // In a table of sites, a "feature" may be a landform.
  const isLong = sites.length > 0 && columnsFor(header, AMOUNT_ROLES).length > 0;
  const headed = others.filter((at) =>
    heads(header[at]!, ...SPECIES_ROLES) || (isLong && heads(header[at]!, "feature"))
  );
  const worded = headed.filter((at) => !holdsNumbers(profile(at)) && !table.isNumeric(at));
  const named = [...new Set([...worded, ...others.filter((at) => profile(at).holds === "binomials")])];
  const species = given("species") ?? (named.length === 0 && mayBeCodes ? headed : named);
  const rest = others.filter((at) => !species.includes(at));
  return {
    species,
    sites,
    numeric: rest.filter((at) => !headed.includes(at) && reasonAgainst(table, at, true) === undefined),
    amounts: given("amount") ?? rest.filter((at) => heads(header[at]!, ...AMOUNT_ROLES)),
  };
}

/** What the options say, or else what the values leave no doubt of. A note says which it is. */
export function chooseRows(table: UnitTable, found: Candidates): Rows {
  const asked = askedRows(table.options);
  const rows = asked ?? guessRows(table, found);
  table.notes.push(info("rows", READ_AS[rows]));
  if (asked) return rows;
  const guessed = "That layout was found from the values. To set another, use the option rows.";
  table.notes.push(...rows === "sites" ? doubtsOfSites(table, found) : [info("rows guessed", guessed)]);
  return rows;
}

function askedRows({ rows, amount, species, features }: ReadPlanningUnitsOptions): Rows | undefined {
  if (rows !== undefined) return rows;
  if (amount !== undefined) return "records";
  return features !== undefined && species === undefined ? "sites" : undefined;
}

function guessRows(table: UnitTable, found: Candidates): Rows {
  const { header, profile, options } = table;
  const { species, sites, numeric, amounts } = found;
  const titles = numeric.map((at) => header[at]!);
  const [column] = species;
  if (column === undefined) {
    if (titles.length < 2 || !titles.every((title) => heads(title, "oneSite"))) return "sites";
    throw inDoubt(table, `the columns ${listQuoted(titles, 3)} are named as sites are`);
  }
  const isHeaded = options.species !== undefined || heads(header[column]!, ...SPECIES_ROLES, "feature");
  const columnsAreSpecies = areBinomials(titles);
  const sitesRepeat = sites.some((at) => profile(at).repeats);
  const unexplained = numeric.filter((at) => !amounts.includes(at));

  const hasOneAmount = amounts.length === 1 && isHeaded && !columnsAreSpecies;
  if (sites.length > 0 && hasOneAmount) return "records";
  if (sitesRepeat && unexplained.length === 0) return "records";
  // A table of sites may name each one's dominant species.
  if (!isHeaded && (columnsAreSpecies || hasOwnIds(table, column))) return "sites";
  const reasons = header.map((_, at) => reasonAgainst(table, at));
  const describesPlaces = reasons.includes("coordinates") || reasons.includes("costs");
  const isWide = numeric.filter((at) => at > column).length > 1;
  const isMatrix = isWide && sites.length === 0 && amounts.length === 0 && !describesPlaces;
  if (isMatrix && !columnsAreSpecies && !profile(column).repeats) return "species";
  const example = table.values(column).findIndex((value) => value !== null);
  throw inDoubt(
    table,
    `${titleOf(table, column)} holds species, such as ${quote(table.values(column)[example])} on ` +
      `${table.placeOf(example)}`,
  );
}

/** Whether another column gives each row an id: by its header, or by standing first. Mere row numbers do not. */
function hasOwnIds(table: UnitTable, species: number): boolean {
  const { header, profile } = table;
  const isId = (at: number): boolean => heads(header[at]!, "id", "site");
  const isLabel = (at: number): boolean => at < species && (profile(species).repeats || !table.isNumeric(at));
  return header.some((_, at) => at !== species && profile(at).isUnique && (isId(at) || isLabel(at)));
}

function inDoubt({ name }: UnitTable, sign: string): SyntaxError {
  return new SyntaxError(
    `${name}: ${sign}, but it is not clear what a row is. For a row for each species and a column for each site, ` +
      'pass { rows: "species" }. For a row for each species at each site, pass { rows: "records" }. For a row for ' +
      'each site, pass { rows: "sites" }. Or, if each row has coordinates, read records with readOccurrences.',
  );
}

/** Warns where rows that were taken for sites show signs of being something else. */
function doubtsOfSites(table: UnitTable, { numeric, sites }: Candidates): Note[] {
  const { header, profile } = table;
  const namesEachSite = sites.some((at) => profile(at).isUnique && heads(header[at]!, "site"));
  if (namesEachSite || areBinomials(numeric.map((at) => header[at]!))) return [];
  const doubt = (sign: string, rows: Rows): Note[] => {
    const text = `The rows were read as sites, but ${sign}. If they are ${rows}, pass { rows: "${rows}" }. ` +
      'If they are sites, { rows: "sites" } says so.';
    return [warning("rows in doubt", text, "rows may not be sites")];
  };
  const all = [...header.keys()];
  const pair = numeric.length <= MOST_IN_LONG_TABLE ? keyPair(table) : undefined;
  if (pair) {
    return doubt(
      `${listOf(pair.map((at) => titleOf(table, at)))} repeat as sites and species would`,
      "records",
    );
  }
  const namesSpecies = (at: number): boolean =>
    ["binomials", "common names"].includes(profile(at).holds) ||
    mostly(table.values(at), (name) => heads(String(name), "oneSpecies"));
  const names = all.find((at) => profile(at).isUnique && !heads(header[at]!, "site") && namesSpecies(at));
  return names === undefined ? [] : doubt(`${titleOf(table, names)} holds the names of species`, "species");
}

/** Two columns of labels, one of them text, that each repeat, but seldom together. */
function keyPair(table: UnitTable): [number, number] | undefined {
  const { header, profile } = table;
  const labels = [...header.keys()].filter((at) => {
    const { holds, repeats, distinct, hasGaps } = profile(at);
    return repeats && distinct > 1 && !hasGaps && (holds === "whole numbers" || !holdsNumbers(profile(at)));
  });
  for (const words of labels.filter((at) => !holdsNumbers(profile(at)))) {
    const names = table.values(words);
    const other = labels.find((at) => {
      const pairs = new Set(table.values(at).map((value, row) => `${value}\n${names[row]}`));
      return at !== words && pairs.size >= DISTINCT_PAIRS * names.length;
    });
    if (other !== undefined) return [other, words];
  }
}

/** The one candidate for a part. Several are one if they tell the same rows apart, as a name and its code do. */
export function onlyCandidate(table: UnitTable, option: "species" | "id", found: readonly number[]): number {
  const [first] = found;
  if (first === undefined) {
    const noun = option === "id" ? "sites" : "species";
    throw noColumn(table, `of ${noun}`, `Name it with { ${option}: "…" }, or give its position.`);
  }
  const columns = found.map((at) => table.values(at));
  const together = new Set(table.rows.map((_, row) => columns.map((values) => values[row]).join("\n"))).size;
  if (columns.some((values) => new Set(values).size < together)) {
    const finestFirst = found.toSorted((a, b) => table.profile(b).distinct - table.profile(a).distinct);
    throw severalColumns(table, option, finestFirst);
  }
  return found.find((at) => table.profile(at).holds === "binomials") ?? first;
}

/**
 * The column of ids, if several rows are visits to one site. Unless the option `rows` says so, that takes several
 * columns of amounts, and another that tells the visits apart, since a row may simply have been copied.
 */
export function revisitedSites(table: UnitTable, found: Candidates): number | undefined {
  const { header, profile, options } = table;
  const ids = options.id === undefined ? rankColumns(header, "id") : found.sites;
  const [site] = ids;
  if (site === undefined || ids.some((at) => !profile(at).repeats)) return undefined;
  if (options.rows === "sites") return site;
  const sites = table.values(site);
  const tellsApart = (at: number): boolean =>
    ["text", "visits", "years", "ids"].includes(reasonAgainst(table, at) ?? "") &&
    new Set(table.values(at).map((value, row) => `${sites[row]}\n${value}`)).size > profile(site).distinct;
  const isWide = found.numeric.length > 1 && found.amounts.length === 0;
  return isWide && header.some((_, at) => tellsApart(at)) ? site : undefined;
}
