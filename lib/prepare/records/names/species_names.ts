/** Which names are one species, and which are not a species at all. */
import { sum } from "../../../common/compare.ts";
import { isMissing } from "../../../formats/table/table.ts";
import { hasCommonWord, isLower, latinVote, type NameParts, partsOf, tidyName } from "./name_parts.ts";
import { NAME_RULES, type NameContext } from "./name_rules.ts";

/** What becomes of a spelling. */
export interface Resolution {
  /** Its species' name, or `null` if it names none. */
  readonly species: string | null;
  /** The name of the rule that decided. */
  readonly rule: string;
}

/**
 * Resolves the spellings of one list together, since whether "Beta" is a genus depends on its company. Their order
 * does not matter. Names that come to differ only in case, spacing, accents or the writing of "sp." and "×" are one
 * species. `ranked` are the spellings that are known to be of species.
 */
export function resolveNames(spellings: readonly string[], ranked: readonly string[] = []): Resolution[] {
  const names = spellings.map(partsOf);
  const context = { ...contextOf(names), ranked: new Set(ranked.map(tidyName)) };
  const resolved = names.map((name) => {
    const rule = NAME_RULES.find((rule) => rule.fits(name, context))!;
    const species = rule.species(name, context);
    return {
      species,
      rule: rule.name,
      key: species === null || rule.name === "code" ? species : keyOf(species),
    };
  });
  const preferred = new Map<string | null, string | null>();
  for (const [key, group] of Map.groupBy(resolved, ({ key }) => key)) {
    preferred.set(key, key === null ? null : bestSpelling(group.map(({ species }) => species!)));
  }
  return resolved.map(({ key, rule }) => ({ species: preferred.get(key) ?? null, rule }));
}

/** Takes each spelling for a species, as it is written. */
export function keepNames(spellings: readonly string[]): Resolution[] {
  return spellings.map(tidyName)
    .map((name) =>
      isMissing(name) ? { species: null, rule: "no name" } : { species: name, rule: "verbatim" }
    );
}

function contextOf(names: readonly NameParts[]): Omit<NameContext, "ranked"> {
  const epithets = new Map<string, Set<string>>();
  for (const name of names) {
    if (!isLower(name.epithet) || /^(spp?|species)$/.test(name.epithet) || hasCommonWord(name)) continue;
    const genus = name.genus.toLowerCase();
    epithets.set(genus, (epithets.get(genus) ?? new Set()).add(name.epithet));
  }
  return { scientific: sum(names.map(latinVote)) > 0, epithets };
}

/** What the spellings of one species share. A leading space keeps it apart from any code. */
function keyOf(species: string): string {
  const plain = withoutAccents(partsOf(species).text.toLowerCase()).replace(/× ?/g, "").replaceAll("’", "'");
  const numbered = ` ${plain}`.replace(/ (?:sp|spec|species)(?:\. ?| |(?=\d))(?:no\.? ?|#)?0*/, " sp. ");
  // Past the first word, "novae-angliae" and "novaeangliae" are one.
  return numbered.replace(/[\s-]+/g, " ").replace(/(?<=\S .*\p{L}) (?=\p{L})/gu, "");
}

/** In other scripts, a mark on a letter makes another letter. */
function withoutAccents(text: string): string {
  return text.normalize("NFD").replace(/(?<=[a-z])\p{M}+/gu, "").replaceAll("æ", "ae").replaceAll("œ", "oe");
}

/** Of several spellings, the one that is written most as a binomial is, and else the first in sorted order. */
function bestSpelling(spellings: readonly string[]): string {
  const habits = [/^(× )?\p{Lu}\P{Lu}*$/u, /^[^_]*$/, / sp\. |×/, /^\S+ /];
  const faults = (name: string): string => habits.map((habit) => habit.test(name) ? 0 : 1).join("") + name;
  return spellings.reduce((best, name) => faults(name) < faults(best) ? name : best);
}
