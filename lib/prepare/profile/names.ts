/** Whether the different values of a column, or the names of a header, are those of living things. */
import { isKindOfLife } from "../records/names/common_words.ts";
import { isHigherTaxon, isLower, isUpper, latinVote, partsOf } from "../records/names/name_parts.ts";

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
