/** Which names are one species, and which are not a species at all. */
import { checkLimit } from "../../common/limits.ts";
import { countOf } from "../../common/words.ts";
import { isMissing } from "../table/table.ts";

/** A name in one Unicode form, with single spaces. The copy also frees the block of text that it was cut from. */
function tidy(name: string): string {
  return [...name.normalize("NFKC").replace(/\p{Cf}/gu, "").replace(/\s+/g, " ").trim()].join("");
}

const UNKNOWN =
  /^(unknown|unidentified|indet\.?|undetermined|spp?\.?)$|[ _](spp?|indet|species)\.?$|(^| )cf[. ]|\?/i;
const PHRASE_NAME = /^\S+ (sp|aff|nr)(\. ?| )\S/i;
const BINOMIAL = /^((?:× ?)?[\p{L}-]+)(?: \(\p{L}+\))? ((?:× ?|x )?[\p{L}-]{2,})(?= |$)/u;
const HYBRID_FORMULA = /^\S+ \S+ (.* )?[x×] \S/;
const AUTHOR_PARTICLE = /^(de|del|van|von|der|den|du|da|la|le|ex|et)$/;

/** Collects the spellings met in a file, then resolves them together. */
export class SpeciesNames {
  readonly #ids = new Map<string, number>();
  readonly #spellings: string[] = [];

  constructor(private readonly file: string) {}

  /** A number for this spelling. */
  idOf(name: string): number {
    let id = this.#ids.get(name);
    if (id === undefined) {
      this.#ids.set([...name].join(""), id = this.#spellings.push(tidy(name)) - 1);
      // Authors and subspecies make several spellings of each species.
      checkLimit("features", id / 10, this.file, "Is the right column taken for the species?");
    }
    return id;
  }

  /**
   * For each spelling, its species' name, or `null` if it names none. Full scientific names are cut down to genus
   * and epithet. Names that then differ only in case, or in _ for a space, are one species.
   */
  resolve(fullNames: boolean): { names: (string | null)[]; notes: string[] } {
    const spellings = this.#spellings, lower = (name: string): string => name.toLowerCase();
    const keyOf = (name: string): string => lower(name).replaceAll("_", " ");
    const binomials = spellings.map((name) => BINOMIAL.exec(name)).filter((match) => match !== null);
    const genera = new Set(
      binomials.filter((match) => match[2] === lower(match[2]!)).map((match) => lower(match[1]!)),
    );
    const epithets = new Set(binomials.map((match) => `${lower(match[1]!)} ${match[2]}`));
    const cut = spellings.map((name): string | null => {
      if (isMissing(name) || UNKNOWN.test(name) || genera.has(lower(name))) return null;
      if (!fullNames || genera.size === 0 && !BINOMIAL.test(name)) return name;
      if (PHRASE_NAME.test(name) || HYBRID_FORMULA.test(name) || /^\S*[_\d]\S*$/.test(name)) return name;
      const match = BINOMIAL.exec(name);
      if (!match) return null;
      const [, genus = "", second = ""] = match;
      // In "Acacia Miller" the second word is an author, unless the file also writes it as an epithet.
      const isAuthor = AUTHOR_PARTICLE.test(second) || (genera.size > 0 && second !== lower(second) &&
        second !== second.toUpperCase() && !epithets.has(lower(`${genus} ${second}`)));
      return isAuthor ? null : `${genus} ${second}`;
    });
    // Of several spellings, keep the one written as a binomial is, and else the first in sorted order.
    const kept = new Map<string, string>(), proper = (name: string): boolean => /^\p{Lu}\P{Lu}*$/u.test(name);
    for (const name of cut.filter((name) => name !== null).sort()) {
      const known = kept.get(keyOf(name));
      if (known === undefined || (proper(name) && !proper(known))) kept.set(keyOf(name), name);
    }
    const merged = cut.filter((name) => name !== null).length - kept.size;
    const how = fullNames ? "authors, subspecies, case or spacing" : "case, spacing or Unicode form";
    return {
      names: cut.map((name) => name === null ? null : kept.get(keyOf(name))!),
      notes: merged === 0
        ? []
        : [`Merged ${countOf(merged, "name")} into others that differ only in ${how}.`],
    };
  }
}
