/** The headers under which surveys keep their sites, species and amounts. They only suggest: the values decide. */
import { keyOf } from "../../formats/table/columns.ts";
import { anyOf, namesSpecies } from "../records/record_columns.ts";

const SITE = "site|plot|quadrat|station|sample|transect|releve|stand|trap|square|cell|hex|hexagon|grid|pu|" +
  "planningunit|unit|locality|location|sitio|parcela|localidad|localidade|estacion|placette|aufnahme|standort";
const SITES = anyOf(`(${SITE})(id|no|nr|num|number|code|name|ref)?`);
const ONE_SITE = anyOf(`(${SITE})(no)?\\d+[a-z]?`);

/** "name" is as often the site's. */
const ANY_NAME = anyOf("name|nombre|nome|nom");

const PRESENCES = anyOf("presence|present|presenceabsence|occurrence(status)?|pa|detected|presencia");
const COVER_SCALE = /^(cover)?(domin|braunblanquet|bb)(scale|score|code|class|cover|value)?$/;
const AMOUNTS = anyOf(
  "(total|mean|percent|pct|perc|relative|individual|stem)?(counts?|abundance|abund|cover|biomass|density)(pct|percent)?",
  "n|number|amount|share|quantity|value|freq(uency)?|constancy|(n|num|no|number)?(of)?(individuals|ind|stems)",
  "abundancia|cobertura|cantidad|abondance|recouvrement|effectifs?|anzahl|deckung",
);

/** Whether a header is that of a column of sites, as "Plot no." is. */
export function headsSites(name: string): boolean {
  return SITES.test(keyOf(name));
}

/** Whether a header is the name of one site, as "Plot 7" is. */
export function namesOneSite(name: string): boolean {
  return ONE_SITE.test(keyOf(name));
}

/** Whether a header is that of a column of species. */
export function headsSpecies(name: string): boolean {
  return namesSpecies(name) && !ANY_NAME.test(keyOf(name));
}

/** Whether a header says that its values are no more than presences, or steps of a cover scale. */
export function headsPresences(name: string): boolean {
  return PRESENCES.test(keyOf(name)) || COVER_SCALE.test(keyOf(name));
}

/** Whether a header is that of the amounts in a long table. */
export function headsAmounts(name: string): boolean {
  return AMOUNTS.test(keyOf(name)) || headsPresences(name);
}
