/** What a column means, by its header, in English, Spanish, Portuguese, French and German. Every reader asks here. */
import { anyOf, type Column, findColumns, keyOf } from "./columns.ts";

const SITE = "site|plot|quadrat|station|sample|transect|releve|stand|trap|square|cell|hex|hexagon|grid|pu|" +
  "planningunit|unit|locality|location|sitio|parcela|localidad|localidade|estacion|placette|aufnahme|standort";
const IN_DEGREES =
  "(dd|dec|deg|degrees|decimal|decimale|decimaldegrees|dezimal|wgs84|wgs|gda94|gda2020|nad83|processed)*";
const MIDDLE = "centroid|centre|center";
const MAP_GRID = "(utm|mga|amg|gps|bng)?\\d*m?";
const AREA_UNIT = "(in)?(km2|sqkm|km|ha|hectares|m2|cells|units|acres)?";
const TARGET = "(fixed|representation|absolute|relative)?(target|share)";

/** What marks the column of degrees, where the minutes have another. */
export const WHOLE_DEGREES = "d|g|degs?|degrees?|grados?|graus?|degres?|grad";

/** The headers of one axis in degrees. */
function inDegrees(short: string, abroad: string, letter: string, sides: string): RegExp[] {
  return [
    anyOf(`decimal(${short})${IN_DEGREES}`),
    anyOf(`dec(${short})|(${short}|${abroad})(dd|dec|de[cz]imale?(degrees)?)`),
    anyOf(`(dd)?(${short})${IN_DEGREES}[${sides}]?`),
    anyOf(`(dec|gps|site|location|wgs84|geo|${MIDDLE}|${letter})?(${short})${IN_DEGREES}[xy]?`),
    anyOf(`(geogra(f|ph)ische|geo)?(${abroad})${IN_DEGREES}[${sides}${letter}]?`),
    anyOf(`(${short}|${abroad})(${WHOLE_DEGREES})|(${WHOLE_DEGREES})(de)?(${short}|${abroad})`),
  ];
}

/** The headers of an axis that is in degrees in some files, and in metres in others. */
function byLetter(letter: string): RegExp[] {
  return [anyOf(`(point|coords?|coordenada|${MIDDLE})?${letter}(loc|coord|coordinate|centroid)?(wgs84|dd)?`)];
}

const FULL_NAME = anyOf(
  "scientificname(processed)?|nombrecientifico|nomecientifico|nomscientifique|wissenschaftlichername",
);

/** For each role, its headers as `keyOf` reduces them, from the surest to the weakest. A shapefile cuts them to ten letters. */
const HEADERS = {
  species: [
    anyOf("species(name|nam|na)?"),
    FULL_NAME,
    anyOf("taxon(name)?|binomial|latinname|sciname|taxa|taxonspeciesname|(individual)?taxoncanonicalname"),
    anyOf(
      "(accepted|canonical|valid|species)?(scientific|species)(name|binomial)?|acceptedname(usage)?|canonicalname",
    ),
    anyOf("scrubbedspeciesbinomial|genusspecies|latin|verbatimscientificname|scientname"),
    anyOf(
      "especies?|especes?|art|artname|nomlatin|nomvalide|lbnom|nombrede(la)?especie|nomedaespecie|lateinischername",
    ),
    anyOf("spp?(name)?"),
  ],
  /** A name that is sure to have its genus, as one under "species" is not. */
  binomial: [anyOf("sciname|scientific(name)?|scientname|binomial|latinname")],
  /** A name with its author. */
  fullName: [FULL_NAME],
  genus: [anyOf("genus|genusname|genero|genre|gattung"), anyOf("genericname")],
  epithet: [anyOf("(specific|species)?epithet|epiteto(especifico)?|epithete|artepitheton")],
  /** As often the name of a site as that of a species. */
  name: [anyOf("names?|nombre|nome|nom")],
  commonName: [anyOf("(common|vernacular)name")],
  speciesCode: [anyOf("(species|spp?|taxon)(code|id)")],
  /** A header that often means something other than the species. */
  doubtfulSpecies: [anyOf("spp?|names?|nombre|nome|nom|(species|spp?|taxon)(code|id)")],
  /** What a planner calls a species or a habitat. */
  feature: [anyOf("features?(name)?"), anyOf("(feature|feat|spec)(id)?")],
  /** The name of one species or one site, as "sp3" and "Plot 7" are. */
  oneSpecies: [anyOf("(spp?|spec|species|taxon|otu|asv|morpho(species)?)(no)?\\d+[a-z]?")],
  oneSite: [anyOf(`(${SITE})(no)?\\d+[a-z]?`)],

  /** The id of a planning unit. */
  id: [
    anyOf("(pu|planningunit|unit)(id|no|num|number)?"),
    anyOf("(site|cell|hex|hexagon|grid|plot|quadrat|station|sample|transect)(id|no|num|number|code|name)?"),
    anyOf("id"),
    anyOf("fid|ogcfid|objectid|oid|gid"),
  ],
  /** A place that was surveyed. It may be coarser than a row, as a locality is. */
  site: [anyOf(`(${SITE})(id|no|nr|num|number|code|name|ref)?`)],
  visit: [
    anyOf(
      "(sampling|survey)?(visit|date|year|month|week|day|season|round|period|occasion|replicate)(id|no|nr)?",
    ),
  ],

  latitude: inDegrees("lat|latitude", "latitud|lattitude|breite|breitengrad", "y", "ns"),
  longitude: inDegrees("lon|long|lng|longitude", "longitud|longtitude|lae?nge|lae?ngengrad", "x", "ewo"),
  y: byLetter("y"),
  x: byLetter("x"),
  northing: [
    anyOf(`${MAP_GRID}(northings?|hochwert|nordwert)${MAP_GRID}`),
    anyOf(`${MAP_GRID}y${MAP_GRID}|utmn`),
  ],
  easting: [
    anyOf(`${MAP_GRID}(eastings?|rechtswert|ostwert)${MAP_GRID}`),
    anyOf(`${MAP_GRID}x${MAP_GRID}|utme`),
  ],
  /** These are coordinates only where some are expected, since sites have such names too. */
  north: [anyOf(`${MAP_GRID}(north|norte|nord)${MAP_GRID}`)],
  east: [anyOf(`${MAP_GRID}(east|este|leste|est)${MAP_GRID}`)],

  amount: [anyOf(
    "(total|mean|percent|pct|perc|relative|individual|stem)?(counts?|abundance|abund|cover|biomass|density)(pct|percent)?",
    "n|number|amount|share|quantity|value|freq(uency)?|constancy|(n|num|no|number)?(of)?(individuals|ind|stems)",
    "abundancia|cobertura|cantidad|abondance|recouvrement|effectifs?|anzahl|deckung",
  )],
  /** An amount that is 0 only if the species was absent. */
  count: [anyOf(
    "(individual|observation|total)?count|organismquantity|abundance|howmany|(numberof|noof|num|n)?individuals",
    "abundancia|cantidad|quantidade|(numerode|nde|n)?individuos|abondance|effectifs?|(individuen)?anzahl|individuenzahl",
  )],
  presence: [anyOf(
    "occurrence(status)?|presence|present|presenceabsence|presabs|occ|detected|detection|observed|speciesobserved",
    "presencia|presenca|presente|presenciaausencia|estadodelregistrobiologico|statutobservation|nachweis|prae?senz",
  )],
  /** Presence and absence in a survey. Among records, it is as likely a protected area. */
  pa: [anyOf("pa")],
  coverScale: [anyOf("(cover)?(domin|braunblanquet|bb)(scale|score|code|class|cover|value)?")],

  cost: [anyOf("costs?")],
  lockedIn: [anyOf("lock(ed)?in")],
  lockedOut: [anyOf("lock(ed)?out")],
  status: [anyOf("(pu)?status")],

  /** A feature's own target, as a share of its total, and as whatever its table says. */
  targetShare: [
    anyOf(`(${TARGET}|fixed|representation)?s?(in)?(pct|percent|percentage|prop|proportion|fraction)`),
  ],
  target: [
    anyOf(`${TARGET}s?|fixed`),
    anyOf(`${TARGET}s?(in)?(amount|area)?(ha|hectares|acres|k?m2|sqkm|cells)?|(amount|area)target`),
    anyOf("amount"),
  ],
  /** The target of a point on a curve, the area of its network, and the bound on that. */
  level: [
    /^(representation|conservation)?targets?(level)?(in)?(pct|percent|percentage|prop|proportion|fraction)?$/,
    anyOf("representation|level|percent|percentage|pct|prop|proportion|t"),
    /^(metas?|objetivos?|alvos?|objectifs?|cibles?|(schutz)?ziele?|zielwert)(de(conservacion|conservacao|conservation))?$/,
  ],
  networkArea: [
    anyOf(`(total|network|reserve|selected)?areas?(selected)?${AREA_UNIT}`),
    anyOf("(total)?costs?"),
    anyOf("(n|numberof)?(cells|units|planningunits)"),
    anyOf("km2|ha|a"),
    /^(area|cost)/,
    anyOf(`(superficie|surface|aire|(gesamt)?fla?e?che|custo|cout|kosten)(totale?)?${AREA_UNIT}`),
  ],
  lowerBound: [anyOf(`(lowerbounds?|bound|lb)${AREA_UNIT}`)],
  /** The columns of Marxan's table of amounts. */
  marxanSpecies: [anyOf("(species|spec|sp|feature|feat)(id)?")],
  marxanUnit: [anyOf("(pu|unit|planningunit)(id)?")],
  marxanAmount: [anyOf("amount|value")],
} satisfies Record<string, readonly RegExp[]>;

/** What a column can be for. */
export type Role = keyof typeof HEADERS;

/** Every header under which a table may keep its species, likeliest first. */
export const ANY_SPECIES: readonly Role[] = ["species", "epithet", "name", "commonName", "speciesCode"];

/** Whether a header is that of any of these roles. */
export function heads(name: string, ...roles: readonly Role[]): boolean {
  return columnsFor([name], roles).length > 0;
}

/** The columns that an option names or, without one, those with the likeliest header for some roles. */
export function columnsFor(header: readonly string[], roles: readonly Role[], option?: Column): number[] {
  return findColumns(header, roles.flatMap((role) => HEADERS[role]), option);
}

/** Every column that has a header of some roles, likeliest first. */
export function rankColumns(header: readonly string[], ...roles: readonly Role[]): number[] {
  const keys = header.map(keyOf);
  const patterns = roles.flatMap((role) => HEADERS[role]);
  return [
    ...new Set(patterns.flatMap((pattern) => [...keys.keys()].filter((at) => pattern.test(keys[at]!)))),
  ];
}
