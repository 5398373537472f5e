/** Whether the column that a header offers as the species holds them, by its values and those of the others. */
import { type Note, warning } from "../../common/notes.ts";
import { quote } from "../../common/words.ts";
import { ANY_SPECIES, heads } from "../../formats/table/roles.ts";
import { holdsNumbers, type Profile, profileOf } from "../profile/profile.ts";
import { resolveNames } from "./names/species_names.ts";
import type { RecordTable, Sample } from "./record_columns.ts";

/** Fewer names than this may each lie at one place by chance. */
const FEWEST_SITES = 3;

/** Fewer records than this may each be of another species by chance. */
const FEWEST_IDS = 10;

/** Refuses the column if the values speak against it, and warns if another would give other species. */
export function checkSpeciesColumn(table: RecordTable, column: number, sample: Sample): Note[] {
  const title = quote(table.header[column]);
  const keep = `{ species: ${title} }`;
  const names = sample.rows.map(({ name }) => name || null);
  const own = profileOf(names);
  const isWeak = heads(table.header[column]!, "doubtfulSpecies");
  const areSites = isWeak && liesAsSites(sample, own);
  if (own.holds === "binomials" && !areSites) return [];

  const rival = rivalOf(table, column, sample, own);
  if (rival !== undefined) {
    const other = quote(table.header[rival] || rival + 1);
    const change = changeBetween(names, sample.values(rival));
    if (isWeak || holdsNumbers(own) || own.holds === "groups" || change === "more species") {
      throw new SyntaxError(
        `${table.where()}: ${title} could be the species, but the values of ${other} fit better. ` +
          `Choose with { species: ${other} } or ${keep}.`,
      );
    }
    if (change === "none") return [];
    const text =
      `The species are from ${title}, but ${other} holds scientific names, which give other species. ` +
      `To use those, pass { species: ${other} }.`;
    return [warning("species column", text, "another column may hold the species")];
  }

  const advice = `Name the column of species with the option species, or keep this one with ${keep}.`;
  if (areSites && own.holds !== "binomials") {
    throw new SyntaxError(
      `${table.where()}: ${title} looks like the names of sites, since each comes several times at one place. ${advice}`,
    );
  }
  if (own.holds === "groups") {
    const text = `${title} holds groups such as ${quote(names.find(Boolean))}, and not species. ${advice}`;
    return [warning("species column", text, "groups taken for species")];
  }
  if (holdsNumbers(own) && own.isUnique && own.distinct >= FEWEST_IDS) {
    const text = `${title} gives each record a number of its own, so each counts as a species. ${advice}`;
    return [warning("species column", text, "ids taken for species")];
  }
  return [];
}

/** Whether each name comes several times, and always at one place. */
function liesAsSites({ rows }: Sample, { distinct }: Profile): boolean {
  const pairs = new Set(rows.map(({ name, place }) => `${name}\n${place}`));
  return distinct >= FEWEST_SITES && pairs.size === distinct && rows.length >= 2 * distinct;
}

/** Another column of binomials. Beside mere groups, any finer column that is headed as species will do. */
function rivalOf({ header }: RecordTable, column: number, sample: Sample, own: Profile): number | undefined {
  const others = [...header.keys()].filter((at) => at !== column);
  const isFiner = (at: number): boolean =>
    heads(header[at]!, ...ANY_SPECIES) && sample.profile(at).distinct > own.distinct;
  const binomials = others.find((at) => sample.profile(at).holds === "binomials");
  return binomials ?? (own.holds === "groups" ? others.find(isFiner) : undefined);
}

/** What would change if the rows had other names. A row with no other name says nothing. */
function changeBetween(
  names: readonly (string | null)[],
  otherNames: readonly (string | null)[],
): "none" | "more species" | "other species" {
  const rows = [...names.keys()].filter((row) => otherNames[row] !== null);
  const speciesIn = (list: readonly (string | null)[]): (string | null)[] =>
    resolveNames(rows.map((row) => list[row] ?? "")).map(({ species }) => species);
  const count = (species: readonly (string | null)[]): number => new Set(species.filter(Boolean)).size;
  const before = speciesIn(names);
  const after = speciesIn(otherNames);
  if (count(after) > count(before)) return "more species";
  const pairs = before.map((species, at) => species || after[at] ? `${species}\n${after[at]}` : null);
  return count(pairs) === count(after) ? "none" : "other species";
}
