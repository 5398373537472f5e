/** The rule for names, as a list of cases. The first that fits a name decides what becomes of it. */
import { isMissing } from "../../../formats/table/table.ts";
import { isCommonSpecies } from "./common_words.ts";
import {
  citesAuthor,
  endsInLatin,
  endsInLatinAlone,
  hasCommonWord,
  isHigherTaxon,
  isLower,
  isSurelyScientific,
  isUpper,
  latinVote,
  type NameParts,
} from "./name_parts.ts";

/** What the other names of a list say about one. Words are in lower case. */
export interface NameContext {
  /** Whether the list is mostly of scientific names. */
  readonly scientific: boolean;
  /** For each genus, the epithets that the list writes in lower case. */
  readonly epithets: ReadonlyMap<string, ReadonlySet<string>>;
  /** The spellings to which a column of ranks gives the rank of species. */
  readonly ranked: ReadonlySet<string>;
}

/** One kind of name, and what becomes of it. */
export interface NameRule {
  readonly name: string;
  fits(name: NameParts, context: NameContext): boolean;
  /** The species' name, or `null` to leave the name out. */
  species(name: NameParts, context: NameContext): string | null;
}

/** Matches any of some alternatives as whole words, in any case. */
function words(...alternatives: string[]): RegExp {
  return new RegExp(`(?<=^|[ (.])(${alternatives.join("|")})(?=$|[ .):\\d]|, )`, "iu");
}

const UNIDENTIFIED = words(
  "unknown|unid(ent(ified|ifiable)?)?|undet(ermined)?|indet(erminate|ermined)?|incertae sedis|not identified",
  "(in|no |n[aã]o )(identificad|determinad)[oa]s?|desconocid[oa]|desconhecid[oa]",
  "inconnue?|ind[eé]termin[eé]e?|non identifi[eé]e?|unbe(kannt|stimmt)(e[rs]?)?",
);
const PLACEHOLDER =
  /^(unkn?\.?( .*)?|nil|nothing|blank|empty|others?|total|bare (ground|soil|rock)|(leaf )?litter|no (species|birds?|data|catch|captures?))$/i;
const LIFE_STAGE = /^\S+ (juv|juveniles?|larvae?|larval|seedlings?|eggs?|nymphs?|adults?)\.?$/i;
const QUALIFIER = words("cfr?|aff|nr|near|gr|agg|aggr|aggregate|complex|group|prob|probably|poss|possibly");
const HYBRID = words("hybrids?|h[ií]brid[oa]|hybride");
/** Straight after a genus, "ssp." is a common slip for "spp.". */
const SP = /(?:^| )(?:morpho)?(spp?|spec|species|(?<=^\S+ )(?:sspp?|subsp|sps))(?:\. ?| |(?=[\d,(])|$)(.*)$/i;
/** What follows "sp." when it tells of the specimen, as in "sp. (2 thalli)", "sp. on twig 3" and "sp. (2019)". */
const REMARKS = [
  // One word and a number, as in "sp. black 2", tell one form from another.
  /^(?!(nov|nr|type|morph|form|sensu)\b|no\.? ?\d|\p{Ll}+\.? \d+$)\p{Ll}{2,}[ .,:]/u,
  /^(photo|plot|sample|specimen|site|quadrat|image|seen|found|det|leg|coll)\b/i,
  /^\d+ ?((?!sensu)\p{Ll}{3,}[si]|[cm]m|%|ind|ex|juv|seen|found|(fe)?male|adult|larvae?|plant|specimen)(?!\p{L})/u,
  // A date, within brackets that hold all the rest.
  /^[^(]*(\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?|[;,]) ?(19|20)\d\d\b[^(]*\)$/i,
  /^((19|20)\d\d\)|\d+[./-]\d+[./-]\d+\)?)$/,
];
/** Words that mark a doubt or a life stage, and are also the epithets of real species. */
const ODD_EPITHET = /^(complex|group|aggregate|near|hybrid|larvae?|nymph|juvenile|adult|egg|spec)$/;
const ABOVE_SPECIES = /^(sect|section|subg|subgen|subgenus|ser|series|gen|fam|cv)$/i;
const AUTHOR_PARTICLE = /^(de|del|della|van|von|der|den|du|da|di|dos|la|le|ex|et|auct|hort|sensu)$/;
const LATIN_AUTHOR = /^(Linnaeus|Fabricius)$/;

/** The longest run of capitals that is a code, such as EUCACAMA, and not a word in capitals. */
const LONGEST_CODE = 8;

const leaveOut = (): null => null;
const keepWhole = ({ spelling }: NameParts): string => spelling;

function isQualified({ head, text, epithet }: NameParts): boolean {
  // A phrase, as in "sp. Near Cairns", is a name, and so is an author, as in "alba Gr." and "alba Near, 2008".
  const unphrased = head.replace(/ sp\.? \p{Lu}.*/u, "");
  const doubted = isLower(epithet) ? unphrased.replace(/ \p{Lu}(\p{Ll}?\.|\p{Ll}.* \d{4})$/u, "") : unphrased;
  // Within a word, a question mark stands for a letter that an encoding lost.
  const isQueried = /(?<!\p{L})\?|\?(?!\p{Ll})/u.test(head) || /\((\?|cf\.?|aff\.?)\)/i.test(text);
  return isQueried || (doubted.includes(" ") && QUALIFIER.test(doubted));
}

/** "Mentha × piperita" names a hybrid as a species is named. A formula names its parents. */
function isFormula({ hybrid, genus, epithet, bare, text }: NameParts): boolean {
  if (hybrid) return !isLower(epithet) && !isUpper(genus);
  return /\S{2} [xX] \S|\S{2} ?× ?\p{L}/u.test(bare) || HYBRID.test(text);
}

/** What follows "sp.", where that tells one unnamed species from another: a number, a letter or a phrase. */
function designatorOf({ text }: NameParts): string | undefined {
  const [, mark = "", rest = ""] = SP.exec(text) ?? [];
  const namesOne = /\d|^(\p{L}( |$)|["'‘“]|nov\b|n\.)/u.test(rest) ||
    (/^\p{Lu}\p{L}+/u.test(rest) && !/^\S+\.$/.test(rest));
  const isAuthor = /^\(?\p{Lu}[^\d(]*, ?\d{4}\)?$/u.test(rest);
  const isRemark = REMARKS.some((remark) => remark.test(rest.replace(/^[\s([,;:–-]+/, "")));
  const isPlural = /^(s?spp|sps)$/i.test(mark);
  return namesOne && !isPlural && !isAuthor && !isRemark ? rest : undefined;
}

/** Whether a word that looks like a qualifier is the epithet, as an author or a rank of species shows. */
function hasOddEpithet({ spelling, text, epithet, rest }: NameParts, { ranked }: NameContext): boolean {
  if (!ODD_EPITHET.test(epithet) || text.includes(`${epithet}.`)) return false;
  if (rest === "") return ranked.has(spelling);
  return /^\(?\p{Lu}/u.test(rest) && (citesAuthor(rest) || ranked.has(spelling));
}

/** Whether a name would be cut or left out as a scientific one, though nothing in it is Latin: "Showy Goldenrod". */
function lacksLatin(name: NameParts, { epithets }: NameContext): boolean {
  const words = name.bare.toLowerCase().split(" ");
  const isWhole = isLower(name.epithet) && name.rest === "";
  if (isWhole || name.epithet === "" || name.hybrid || isUpper(name.genus)) return false;
  if (isSurelyScientific(name) || citesAuthor(name.text)) return false;
  // A subspecies often repeats its species' epithet, as in "Falco subbuteo subbuteo".
  if (new Set(words).size < words.length) return false;
  if (epithets.get(words[0]!)?.values().some(endsInLatin)) return false;
  const telling = isLower(name.epithet) ? words : words.slice(0, 2);
  return !telling.some(endsInLatin);
}

/** The epithet of "Mentha xintermedia" without its x, if the list has that epithet too. */
function afterHybridSign({ genus, epithet }: NameParts, { epithets }: NameContext): string | undefined {
  const bare = epithet.slice(1);
  return epithet.startsWith("x") && epithets.get(genus.toLowerCase())?.has(bare) ? bare : undefined;
}

/** Whether "sp." stands where an epithet would. After an epithet, as in "sp. nov.", it does not undo it. */
function hasSp(name: NameParts, { scientific }: NameContext): boolean {
  const followsEpithet = scientific && isLower(name.epithet) &&
    /^(n\. ?sp|sp(ec)?\.? ?n(ov)?)\b/.test(name.rest);
  return SP.test(name.text) && !followsEpithet;
}

/** Whether a name is a code: one with a digit in its first word, or a short run that is not capitalised as a word. */
function isCode({ text, spelling }: NameParts): boolean {
  if (/ |^\p{Lu}\.\p{Ll}/u.test(spelling) || isCommonSpecies(text)) return false;
  const isShort = text.length <= LONGEST_CODE && !/^\p{Lu}?\p{Ll}+( \p{Ll}+)?$/u.test(text);
  return isShort || (/\d/.test(text) && !SP.test(text.replace(/^\S+/, "")));
}

/** In "Acacia Miller" the second word is an author, but in "Acacia Dealbata" it is an epithet. */
function hasEpithet({ genus, epithet, rest, text }: NameParts, { epithets }: NameContext): boolean {
  if (epithet === "" || AUTHOR_PARTICLE.test(epithet) || ABOVE_SPECIES.test(epithet)) return false;
  if (isLower(epithet) || epithets.get(genus.toLowerCase())?.has(epithet.toLowerCase())) return true;
  if (LATIN_AUTHOR.test(epithet) || /^(,|&|et |ex |\d{4})/.test(rest) || text.endsWith(`${epithet}.`)) {
    return false;
  }
  return isUpper(epithet) || epithets.size === 0 || (endsInLatin(epithet) && !citesAuthor(rest));
}

function binomialOf(name: NameParts, genus = name.genus): string {
  const binomial = `${genus.replace(/^[x×] |^×/, "× ")} ${name.hybrid ? "× " : ""}${name.epithet}`;
  return binomial === name.text && !name.hybrid ? name.spelling : binomial;
}

/** The genera of the list that an abbreviation such as "A." could stand for, with this epithet. */
function generaFor({ genus, epithet }: NameParts, { epithets }: NameContext): string[] {
  if (!genus.endsWith(".")) return [];
  const start = genus.slice(0, -1).toLowerCase();
  return [...epithets].filter(([full, known]) =>
    !full.endsWith(".") && full.startsWith(start) && known.has(epithet)
  )
    .map(([full]) => full[0]!.toUpperCase() + full.slice(1));
}

/** The cases, in order. */
export const NAME_RULES: readonly NameRule[] = [
  {
    name: "no name",
    fits: ({ text }) => isMissing(text),
    species: leaveOut,
  },
  {
    name: "epithet like a qualifier",
    fits: hasOddEpithet,
    species: (name) => binomialOf(name),
  },
  {
    name: "unidentified",
    fits: ({ head }) => [UNIDENTIFIED, PLACEHOLDER, LIFE_STAGE].some((pattern) => pattern.test(head)),
    species: leaveOut,
  },
  {
    name: "qualified",
    fits: isQualified,
    species: leaveOut,
  },
  {
    name: "hybrid formula",
    fits: isFormula,
    species: leaveOut,
  },
  {
    name: "phrase name",
    fits: (name, context) => hasSp(name, context) && designatorOf(name) !== undefined,
    species: keepWhole,
  },
  {
    name: "no epithet",
    fits: hasSp,
    species: leaveOut,
  },
  {
    name: "one of several",
    fits(name, { scientific }) {
      // eBird writes a group of subspecies as "Junco hyemalis hyemalis/carolinensis".
      const ofSubspecies = scientific && name.epithet !== "" && /^\p{Ll}[\p{Ll}-]+\/\p{Ll}/u.test(name.rest);
      return !ofSubspecies && !isCode(name) && /\p{L}\.? ?\/ ?\p{L}| or /u.test(name.bare);
    },
    species: leaveOut,
  },
  {
    name: "numbered form",
    fits: ({ bare }) => /^(\S+ ){1,2}(#?\d{1,3}\p{L}?|[A-KM-Z]\d*)$/u.test(bare),
    species: keepWhole,
  },
  {
    name: "higher taxon",
    fits: isHigherTaxon,
    species: leaveOut,
  },
  {
    name: "genus",
    fits(name, context) {
      const epithets = context.epithets.get(name.genus.toLowerCase()) ?? new Set();
      if (!context.scientific && name.bare !== name.genus) return false;
      return epithets.values().some(context.scientific ? endsInLatin : endsInLatinAlone) &&
        !hasEpithet(name, context);
    },
    species: leaveOut,
  },
  {
    name: "sequence cluster",
    fits: ({ text }, { scientific }) => scientific && /^(BOLD:\w+|SH\d+\.\d+FU)$/.test(text),
    species: leaveOut,
  },
  {
    name: "code",
    fits: isCode,
    species: keepWhole,
  },
  {
    name: "common name",
    fits(name, context) {
      const hasOddSecondWord = name.epithet === "" && /^\p{Ll}(?!['’]\p{Lu}|\p{L}*\.)/u.test(name.rest);
      if (name.genus === "" || hasOddSecondWord) return true;
      if (!context.scientific) return !name.hybrid && latinVote(name) < 1;
      if (!name.bare.includes(" ")) return isCommonSpecies(name.bare);
      return hasCommonWord(name) || lacksLatin(name, context);
    },
    species: keepWhole,
  },
  {
    name: "genus or higher",
    fits: (name, context) => !hasEpithet(name, context),
    species: leaveOut,
  },
  {
    name: "abbreviated genus",
    fits: (name, context) => generaFor(name, context).length === 1,
    species: (name, context) => binomialOf(name, generaFor(name, context)[0]),
  },
  {
    name: "hybrid sign",
    fits: (name, context) => afterHybridSign(name, context) !== undefined,
    species: (name, context) =>
      binomialOf({ ...name, hybrid: true, epithet: afterHybridSign(name, context)! }),
  },
  {
    name: "cut to species",
    fits: ({ rest, text }) => rest !== "" || /[(.]/.test(text.slice(3)),
    species: (name) => binomialOf(name),
  },
  {
    name: "binomial",
    fits: () => true,
    species: (name) => binomialOf(name),
  },
];
