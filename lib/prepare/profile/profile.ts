/** What a column holds, judged by its values alone: numbers of some kind, or the names of living things. */
import { extent } from "../../common/compare.ts";
import type { Value } from "../../formats/layer/contents.ts";
import { parseNumber } from "../../formats/table/numbers.ts";
import { isKindOfLife } from "../records/names/common_words.ts";
import { isHigherTaxon, isLower, isUpper, latinVote, partsOf } from "../records/names/name_parts.ts";

/** The kinds of column. "marks" are 0 and 1, or words for yes and no. "groups" are taxa such as birds or Mollusca. */
export type Kind =
  | "nothing"
  | "marks"
  | "cover codes"
  | "years"
  | "coordinates"
  | "whole numbers"
  | "numbers"
  | "binomials"
  | "groups"
  | "common names"
  | "text";

/** What one column holds. */
export interface Profile {
  readonly holds: Kind;
  /** Whether it has values, and all are numerals. */
  readonly areNumerals: boolean;
  /** How many different values it has. */
  readonly distinct: number;
  /** Whether some value comes twice. */
  readonly repeats: boolean;
  /** Whether every row has a value of its own. */
  readonly isUnique: boolean;
  /** Whether it holds each number of a run once, in any order, as 3, 1, 2 does. */
  readonly isSerial: boolean;
  /** Whether some row is empty or 0, as most columns of amounts are somewhere. */
  readonly hasGaps: boolean;
  /** Whether some value is 0 or a word for no. */
  readonly hasNo: boolean;
  /** Whether some value is a cover code that is no number, such as + or 2a. */
  readonly hasCodes: boolean;
  /** Whether every value could be a step of the Braun-Blanquet or the Domin scale. */
  readonly fitsCoverScale: boolean;
}

const YES = /^(true|t|yes|y|x|present)$/i;
const NO = /^(false|f|no|n|absent)$/i;
/** A step may be followed by its sociability, as in +.2. Brackets mark a plant just outside the plot. */
const COVER_CODE = /^(([+r]|[12][abm])(\.[1-5])?|\([+r1-5]\))$/i;
const COVER_STEP = /^(\d|10|[1-5]\.[1-5])$/;
const FIRST_YEAR = 1800;
const LAST_YEAR = 2100;

/** A word for yes or no as "1" or "0"; any other text as it is. */
export function asNumeral(text: string): string {
  if (YES.test(text)) return "1";
  return NO.test(text) ? "0" : text;
}

/** Whether text is a cover code that is no number. */
export function isCoverCode(text: string): boolean {
  return COVER_CODE.test(text);
}

/** The value of a numeral with either decimal mark, or NaN. */
export function numberIn(text: string): number {
  const value = parseNumber(text, ".");
  return Number.isNaN(value) ? parseNumber(text, ",") : value;
}

/** Profiles a column, in which `null` is no value. */
export function profileOf(values: readonly Value[]): Profile {
  const filled = values.filter((value) => value !== null);
  const texts = [...new Set(filled)].map(String);
  const numbers = texts.map(numberIn);
  const isUnique = texts.length === values.length;
  const [least, most] = extent(numbers);
  const hasCodes = texts.some(isCoverCode);
  const fitsCoverScale = texts.every((text, at) =>
    COVER_STEP.test(`${numbers[at]}`) || isCoverCode(text) || isX(text)
  );
  // On the Domin scale, x stands below 1.
  const hasDominX = texts.some(isX) && numbers.some((number) => number > 1);
  return {
    holds: fitsCoverScale && (hasCodes || hasDominX) ? "cover codes" : kindOf(texts, numbers),
    areNumerals: texts.length > 0 && numbers.every(Number.isFinite),
    distinct: texts.length,
    repeats: texts.length < filled.length,
    isUnique,
    isSerial: isUnique && numbers.every(Number.isInteger) && most - least + 1 === values.length,
    hasGaps: filled.length < values.length || numbers.includes(0),
    hasNo: numbers.includes(0) || texts.some((text) => NO.test(text)),
    hasCodes,
    fitsCoverScale,
  };
}

/** Gives the profile of any column of a table, and works each out once. */
export function profiler(valuesOf: (column: number) => readonly Value[]): (column: number) => Profile {
  const profiles = new Map<number, Profile>();
  return (column) => profiles.getOrInsertComputed(column, () => profileOf(valuesOf(column)));
}

/** Whether a column holds nothing but numbers, or marks that stand for them. */
export function holdsNumbers({ holds }: Profile): boolean {
  return ["marks", "years", "coordinates", "whole numbers", "numbers"].includes(holds);
}

function isX(text: string): boolean {
  return text === "x" || text === "X";
}

function kindOf(texts: readonly string[], numbers: readonly number[]): Kind {
  if (texts.length === 0) return "nothing";
  const isMark = (text: string, at: number): boolean =>
    numbers[at] === 0 || numbers[at] === 1 || asNumeral(text) !== text;
  if (texts.every(isMark)) return "marks";
  if (numbers.every(Number.isFinite)) return kindOfNumbers(numbers);
  if (areBinomials(texts)) return "binomials";
  if (areGroups(texts)) return "groups";
  return areCommonNames(texts) ? "common names" : "text";
}

function kindOfNumbers(numbers: readonly number[]): Kind {
  const [least, most] = extent(numbers.map(Math.abs));
  const areWhole = numbers.every(Number.isInteger);
  if (areWhole && least >= FIRST_YEAR && most <= LAST_YEAR) return "years";
  // The places of one survey lie close together and far from 0, in degrees or in metres. Amounts seldom do.
  const areClose = numbers.length > 1 && least > 1 && most < 1.25 * least;
  const areDegrees = most <= 180 && !areWhole;
  const areMetres = least >= 1e5 && most <= 1e7;
  if (areClose && (areDegrees || areMetres)) return "coordinates";
  return areWhole ? "whole numbers" : "numbers";
}

/** So many names, spread over a list, are enough to judge it. */
const JUDGED_NAMES = 50;

/** Words that open the name of a place. "Laguna seca" and "Plot alpha" are written just as binomials are. */
const PLACE = new RegExp(
  "^(site|plot|station|transect|quadrat|camp|lake|mount|upper|lower|laguna|lagoa|playa|praia|punta|ponta|santa|isla|" +
    "ilha|sierra|serra|loma|cerro|quebrada|monte|valle|cala|villa|finca|zona|parcela|agua|piedra|selva|mata)$",
  "i",
);

const GROUP = new RegExp(
  "^(mollusca|arachnida|crustacea|arthropoda|chordata|annelida|gastropoda|bivalvia|odonata|pisces|actinopterygii|" +
    "(vascular )?plants?|birds?|mammals?|reptiles?|amphibians?|fish(es)?|insects?|invertebrates?|spiders|butterflies|" +
    "moths|beetles|mosses|lichens|bryophytes|trees|shrubs|herbs|grasses|frogs|bats|flora|fauna|animals?)$",
  "i",
);

/** Whether a name opens with a genus and then an epithet or "sp.". The rest is ignored, since a remark can pass for an author. */
export function isBinomial(text: string): boolean {
  const { genus, epithet } = partsOf(text);
  if (epithet === "" || isLower(genus) || PLACE.test(genus)) return false;
  if (!isLower(epithet) && !isUpper(genus + epithet)) return false;
  return /^spp?$/.test(epithet) || latinVote(partsOf(`${genus} ${epithet}`)) > 0;
}

function mostly(texts: readonly string[], test: (text: string) => boolean): boolean {
  const step = Math.ceil(texts.length / JUDGED_NAMES);
  const judged = texts.filter((_, at) => at % step === 0);
  return 2 * judged.filter(test).length > judged.length;
}

/** Whether most are scientific names of species. */
export function areBinomials(texts: readonly string[]): boolean {
  return mostly(texts, isBinomial);
}

/** Whether most are large groups, such as "Mollusca" or "Birds", and none is a species. */
export function areGroups(texts: readonly string[]): boolean {
  return mostly(texts, (text) => GROUP.test(text) || isHigherTaxon(partsOf(text))) && !texts.some(isBinomial);
}

/** Whether most end in a word for a living thing, as "Koala" and "Superb fairy-wren" do, and "Oak Hill" does not. */
export function areCommonNames(texts: readonly string[]): boolean {
  return mostly(texts, (text) => isKindOfLife(text.split(/[\s._-]/).at(-1)!));
}
