/** A name taken apart, and the signs that it is a scientific name or a common one. */
import { singleSpaced } from "../../../common/words.ts";
import { isCommonWord, isLink } from "./common_words.ts";

/** A spelling, and what it would be made of if it were a scientific name. */
export interface NameParts {
  /** The spelling in one Unicode form, with single spaces. */
  readonly spelling: string;
  /** The same, with spaces for the underscores or the dot that join words. */
  readonly text: string;
  /** The text without anything in brackets. */
  readonly bare: string;
  /** The bare text up to any subspecies or variety. A doubt about those is none about the species. */
  readonly head: string;
  /** The first word, with the sign of a hybrid genus if it has one; empty if it is not a word. */
  readonly genus: string;
  /** The word after the genus and any subgenus; empty if there is none. */
  readonly epithet: string;
  /** Whether the sign of a hybrid stands before the epithet. */
  readonly hybrid: boolean;
  /** What follows the epithet, or else the genus. */
  readonly rest: string;
}

const GENUS = /^((?:× ?|x (?=\p{Lu}))?(?:\p{sc=Latin}[\p{L}-]+(?= |$)|\p{Lu}\p{Ll}?\. ?))(.*)$/u;
const EPITHET =
  /^(?:\(\p{L}[\p{L}. ]*\) |kl\.? )?(× ?|[xX] )?((?:\p{L}|\d+-\p{L})[\p{L}-]+)(?=[ (]|,[ \d]|\.$|$)\.?(.*)$/u;
const JOINED_BY_DOT = /^(\p{Lu}\p{Ll}{2,})\.(?=\p{Ll}{2})/u;
/** An x may stand for the sign with no space after it. No genus opens as "xCupressus" does, nor epithet as "xpiperita". */
const HYBRID_SIGN = /✕|^x(?=\p{Lu}\p{Ll}+ )|(?<=^\p{Lu}\p{Ll}+ )x(?=[bcdfgj-np-tvwz]\p{Ll}{3})/gu;
const BELOW_SPECIES = /(?<=\S \S+)( cf\.?| aff\.?| \?)? (subsp|ssp|var|f|forma)\b.*/i;

/** Longer text is no name, and would be slow to search. */
const LONGEST_NAME = 500;

/** Italics, and the marks that lists put on a weed or on a name with a footnote. */
const ORNAMENT = /<\/?(i|em|b)>|&nbsp;|^[*†]+|[*†]+$/g;

/** A name in one Unicode form, with single spaces. */
export function tidyName(name: string): string {
  return singleSpaced(name.normalize("NFKC").replace(/\p{Cf}/gu, ""));
}

/** Takes a name apart. */
export function partsOf(given: string): NameParts {
  const spelling = tidyName(given);
  const unquoted = spelling.slice(0, LONGEST_NAME).replace(/^(['"])(.*)\1$/, "$2").replace(ORNAMENT, "");
  const spaced = unquoted.replace(JOINED_BY_DOT, "$1 ").replace(/[_ ]+/g, " ").trim();
  const text = spaced.replace(HYBRID_SIGN, "×");
  const bare = text.replace(/ ?[([][^)\]]*[)\]]/g, "").trim();
  const head = bare.replace(BELOW_SPECIES, "");
  const [, genus = "", after = ""] = GENUS.exec(text) ?? [];
  const [, sign, epithet = "", rest = after] = EPITHET.exec(after.trim()) ?? [];
  return {
    spelling,
    text,
    bare,
    head,
    genus: genus.trim(),
    epithet,
    hybrid: sign !== undefined,
    rest: rest.trim(),
  };
}

const LATIN_ENDING = /(a|us|um|is|i|ae|[ae]ns|des|[aeiy]x|ps|[lt]or)$/i;
const LATIN_ALONE = /(us|um|is|ae|ii|ens|oides)$/i;
const ENGLISH_ENDING = /(ing|ed|[^a]y|ck|[eo]w|sh|rd|ght|[dkpw])$/i;
const ROMANCE = /(ad[oa]|[iu]do|ero|eir[oa]|illo|oso|ito|inh[oa]|j[oa]|ico|eux)$|[áàâãçéèêíìîñóòôõúùû]/i;
const ENGLISH_ADJECTIVE = /(\p{L}{3}(ed|ing|ese|ish|ian|ern)|['’]s)$|-/u;
const GENUS_AND_AUTHOR = /^\p{Lu}\p{Ll}+ \(?\p{Lu}.*(\.|, ?\d{4})\)?$/u;
const RANK_MARK = /(^| )(subsp|ssp|var|subvar|fo?|forma|cv|nothosubsp)\.? \p{Ll}/u;
const AUTHOR_SIGN = /\p{Lu}\p{L}*\.|(^|[ ,(])(1[789]|20)\d\d\b| (&|ex|et) /u;

const HIGHER_ENDING = /\p{L}{2}(aceae|oideae|idae|inae|oidea|formes|phyta|opsida|mycota|mycetes)$/iu;
const HIGHER_TAXON =
  /^(animalia|plantae|fungi|aves|mammalia|reptilia|amphibia|insecta|\p{L}+(ales|ptera))$/iu;

/** Whether a name is that of a family, an order or a higher taxon. */
export function isHigherTaxon({ genus, bare }: NameParts): boolean {
  return HIGHER_ENDING.test(genus) || HIGHER_TAXON.test(bare);
}

/** Whether a word is all in lower case. */
export function isLower(word: string): boolean {
  return word !== "" && word === word.toLowerCase();
}

/** Whether a word is all in capitals. */
export function isUpper(word: string): boolean {
  return word !== word.toLowerCase() && word === word.toUpperCase();
}

/** Whether a word ends as Latin epithets do. */
export function endsInLatin(word: string): boolean {
  return LATIN_ENDING.test(word);
}

/** Whether a word has an ending that the languages descended from Latin have lost. */
export function endsInLatinAlone(word: string): boolean {
  return LATIN_ALONE.test(word);
}

/** Whether some text has an abbreviated author, or a year. */
export function citesAuthor(text: string): boolean {
  return AUTHOR_SIGN.test(text);
}

/** Whether an epithet is followed by what only a scientific name has: an author, or the mark of a rank. */
export function isSurelyScientific({ genus, epithet, rest }: NameParts): boolean {
  const mayBeLatin = (endsInLatin(epithet) || epithet.length > 3) && ![genus, epithet].some(isCommonWord);
  const hasSurname = mayBeLatin && /^\p{Lu}\p{Ll}/u.test(rest);
  return isLower(epithet) && (RANK_MARK.test(rest) || citesAuthor(rest) || hasSurname);
}

/** Whether a name holds an everyday word. Authors are called Gray and Fox, so later capitalised words do not count. */
export function hasCommonWord(name: NameParts): boolean {
  if (isLink(name.epithet) && !endsInLatin(name.genus)) return true;
  if (isSurelyScientific(name)) return false;
  const [first = "", second = "", ...others] = name.bare.split(" ");
  if (isCommonWord(first)) return true;
  // Subspecies are called "caribou", and "de" may open an author's name.
  if (isLower(second) && endsInLatin(second) && !isCommonWord(second)) return false;
  const opensAuthor = /^(de|del|da|do|du|des)$/.test(second) && !others.every(isLower);
  const last = others.at(-1) ?? "";
  return ENGLISH_ADJECTIVE.test(first) || (isCommonWord(second) && !opensAuthor) ||
    (isLower(last) && isCommonWord(last));
}

/** How much a name of several words speaks for its list being scientific: from −1 against to 1 for. */
export function latinVote(name: NameParts): number {
  if (!name.bare.includes(" ")) return 0;
  if (isSurelyScientific(name) || GENUS_AND_AUTHOR.test(name.text)) return 1;
  if (hasCommonWord(name)) return -1;
  if (name.epithet === "" || /^(spp?|species)$/i.test(name.epithet)) return 0;
  if ([name.genus, name.epithet].some((word) => ENGLISH_ENDING.test(word)) || ROMANCE.test(name.epithet)) {
    return -1;
  }
  if (/\P{ASCII}/u.test(name.genus.replace(/[×ë]/g, ""))) return -1;
  // "Sri Lanka Woodshrike" and "Santa marta wren" open as binomials do.
  const last = name.rest.split(" ").at(-1)!;
  const mayBeAuthor = isLower(name.epithet) !== isLower(last);
  if (last !== "" && !mayBeAuthor && !endsInLatin(last)) return 0;
  // Common names are more often capitalised throughout.
  if (!isLower(name.epithet)) return endsInLatin(name.epithet) ? 0.25 : -0.25;
  if (endsInLatinAlone(name.epithet)) return 1;
  if (endsInLatin(name.epithet)) return 0.5;
  return endsInLatin(name.genus) ? 0.25 : -0.1;
}
