/** The columns of a table of records, in English, Spanish, Portuguese, French and German. */
import { listOf, quote } from "../../common/words.ts";
import { findColumns, keyOf, positionsOf } from "../../formats/table/columns.ts";
import { isMissing, type Wanted } from "../../formats/table/table.ts";
import type { RecordOptions } from "./options.ts";

/** What the readers of rows need to know of a table, or of a notebook's list. */
export interface RecordTable {
  readonly name: string;
  readonly header: readonly string[];
  /** The separator, if the rows are text. */
  readonly delimiter: string | null;
  /** How to name a row in an error or, with no line, the header. */
  where(line?: number): string;
}

/** The fields of one row. */
export type Fields = readonly string[];

/** Reads one column of a row, trimmed. It gives "" where there is no such column. */
export type Getter = (fields: Fields, line: number) => string;

/** Matches a header, as `keyOf` reduces it, that is any of these. */
export function anyOf(...alternatives: string[]): RegExp {
  return new RegExp(`^(${alternatives.join("|")})$`);
}

export const FULL_NAME: RegExp = anyOf(
  "scientificname(processed)?|nombrecientifico|nomecientifico|nomscientifique|wissenschaftlichername",
);
export const GENUS: RegExp = anyOf("genus|genusname|genero|genre|gattung");
export const EPITHET: RegExp = anyOf("(specific|species)?epithet|epiteto(especifico)?|epithete|artepitheton");

/** Headers that often mean something else. */
export const WEAK_SPECIES: RegExp = anyOf("spp?|name|nombre|nome|nom|(species|spp?|taxon)(code|id)");

const SPECIES = [
  anyOf("species(name)?"),
  FULL_NAME,
  anyOf("taxon(name)?|binomial|latinname|sciname|taxa|taxonspeciesname|(individual)?taxoncanonicalname"),
  anyOf(
    "(accepted|canonical|valid|species)?(scientific|species)(name|binomial)?|acceptedname(usage)?|canonicalname",
  ),
  anyOf("scrubbedspeciesbinomial|genusspecies|latin|verbatimscientificname"),
  anyOf(
    "especies?|especes?|art|artname|nomlatin|nomvalide|lbnom|nombrede(la)?especie|nomedaespecie|lateinischername",
  ),
  EPITHET,
  anyOf("spp?"),
  anyOf("name|nombre|nome|nom"),
  anyOf("(common|vernacular)name"),
  anyOf("(species|spp?|taxon)(code|id)"),
  // A shapefile cuts its names to ten letters.
  anyOf("scientific"),
];

/** Whether a header is one of the usual names for a column of species. */
export function namesSpecies(name: string): boolean {
  const key = keyOf(name);
  return SPECIES.some((pattern) => pattern.test(key));
}

const DEGREES =
  "(dd|dec|deg|degrees|decimal|decimale|decimaldegrees|dezimal|wgs84|wgs|gda94|gda2020|nad83|processed)*";

/** What marks the column of degrees, where the minutes have another. */
export const WHOLE_DEGREES = "d|g|degs?|degrees?|grados?|graus?|degres?|grad";

/** The headers of one axis in degrees, from the surest to the weakest. */
function axis(short: string, abroad: string, letter: string, sides: string): RegExp[] {
  return [
    anyOf(`decimal(${short})${DEGREES}`),
    anyOf(`dec(${short})|(${short}|${abroad})(dd|dec|de[cz]imale?(degrees)?)`),
    anyOf(`(dd)?(${short})${DEGREES}[${sides}]?`),
    anyOf(`(dec|gps|site|location|wgs84|geo|${letter})?(${short})${DEGREES}[xy]?`),
    anyOf(`(geogra(f|ph)ische|geo)?(${abroad})${DEGREES}[${sides}${letter}]?`),
    anyOf(`(${short}|${abroad})(${WHOLE_DEGREES})|(${WHOLE_DEGREES})(de)?(${short}|${abroad})`),
  ];
}

/** Headers that are degrees in some files and metres in others. */
export const WEAK_AXES = {
  latitude: anyOf("(point|coord|coordenada)?y(coord|coordinate)?(wgs84|dd)?"),
  longitude: anyOf("(point|coord|coordenada)?x(coord|coordinate)?(wgs84|dd)?"),
} as const;

const IN_DEGREES = {
  latitude: [...axis("lat|latitude", "latitud|lattitude|breite|breitengrad", "y", "ns"), WEAK_AXES.latitude],
  longitude: [
    ...axis("lon|long|lng|longitude", "longitud|longtitude|lae?nge|lae?ngengrad", "x", "ewo"),
    WEAK_AXES.longitude,
  ],
};

const GRID = "(utm|mga|amg|gps|bng)?\\d*m?";
const PROJECTED = {
  latitude: [
    anyOf(`${GRID}(northings?|north|norte|nord|hochwert|nordwert)${GRID}`),
    anyOf(`${GRID}y${GRID}|utmn`),
  ],
  longitude: [
    anyOf(`${GRID}(eastings?|east|este|leste|est|rechtswert|ostwert)${GRID}`),
    anyOf(`${GRID}x${GRID}|utme`),
  ],
};

/** The columns that every table of records needs. */
export const ROLES = ["species", "latitude", "longitude"] as const;

type Role = typeof ROLES[number];

/** The columns of a role. In a `projected` system, the latitude's is the northing, and the longitude's the easting. */
export function columnsFor(header: Fields, role: Role, options: RecordOptions, projected: boolean): number[] {
  if (role === "species") return findColumns(header, SPECIES, options.species);
  const patterns = projected ? [...PROJECTED[role], WEAK_AXES[role], ...IN_DEGREES[role]] : IN_DEGREES[role];
  return findColumns(header, patterns, options[role]);
}

/** The header of a table of records. */
export function wantedForRecords(options: RecordOptions, projected: boolean): Wanted {
  return {
    lacks: (header) =>
      ROLES
        .filter((role) => columnsFor(header, role, options, projected).length === 0)
        .map((role) => options[role] === undefined ? role : `${role} (${quote(options[role])})`),
    advice: 'Name the columns with options, as in { species: "taxon", latitude: "lat", longitude: "lon" }. ' +
      "Eastings and northings are projected coordinates: give their system, as in { crs: 28355 }.",
    namesRows: namesSpecies,
    numbersAt: positionsOf([options.latitude, options.longitude], [options.species]),
  };
}

/** Reads the last column that matches the first pattern to match any. */
export function optionalColumn({ header }: RecordTable, ...patterns: RegExp[]): Getter {
  return columnAt(findColumns(header, patterns).at(-1));
}

/** Reads the column at a position, if there is one. */
export function columnAt(position: number | undefined): Getter {
  return position === undefined ? () => "" : (fields) => fields[position]?.trim() ?? "";
}

/** Reads a column that the header may repeat. The copies must agree or be empty, or else `option` must choose. */
export function repeatedColumn(table: RecordTable, columns: readonly number[], option: string): Getter {
  if (columns.length <= 1) return columnAt(columns[0]);
  return (fields, line) => {
    const values = columns.map((at) => fields[at]?.trim() ?? "").filter((value) => !isMissing(value));
    if (values.every((value) => value === values[0] || Number(value) === Number(values[0]))) {
      return values[0] ?? "";
    }
    throw new SyntaxError(
      `${table.where(line)}: columns ${
        listOf(columns.map((at) => `${at + 1}`))
      } could each be the ${option}, and ` +
        `they differ (${listOf(values.map(quote))}). Choose with { ${option}: ${columns[0]! + 1} }.`,
    );
  };
}

/** How many answers a column of few different values remembers. */
const REMEMBERED = 1000;

/** Works each different value of a column out once. Most rows repeat the last value, which is quicker to check. */
export function remembering<T>(interpret: (text: string) => T): (text: string) => T {
  const answers = new Map<string, { text: string; answer: T }>();
  let last: { text: string; answer: T } | undefined;
  return (text) => {
    if (last?.text === text) return last.answer;
    last = answers.get(text);
    if (last) return last.answer;
    const answer = interpret(text);
    if (answers.size === REMEMBERED) return answer;
    last = { text: structuredClone(text), answer };
    answers.set(last.text, last);
    return answer;
  };
}
