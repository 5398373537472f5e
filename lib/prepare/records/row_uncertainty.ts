/** How far from its stated place a record may be. */
import { quote } from "../../common/words.ts";
import { anyOf, findColumns, keyOf } from "../../formats/table/columns.ts";
import { ambiguous, type Mark, parseNumber } from "../../formats/table/numbers.ts";
import { isMissing } from "../../formats/table/table.ts";
import { METRES_PER_DEGREE } from "../../geo/cells.ts";
import {
  type Fields,
  type Getter,
  optionalColumn,
  type RecordTable,
  remembering,
  repeatedColumn,
} from "./record_columns.ts";

/** Units of length, and their metres. */
const UNITS: readonly (readonly [string, number])[] = [
  ["km|kilomet(?:er|re|ro)s?", 1000],
  ["m|met(?:er|re|ro)s?|metern", 1],
  ["ft|feet", 0.3048],
  ["mi|miles?", 1609.344],
  ["°|deg|degrees?|grados?|graus?", METRES_PER_DEGREE],
];
const UNIT = UNITS.map(([names]) => names).join("|");
const IN_UNIT = `((in|en|em)?(${UNIT}))?`;
const COLUMNS = [
  anyOf(`(coordinate)?uncertainty${IN_UNIT}(processed)?`),
  // iNaturalist's public figure allows for obscuring, and its plain one does not.
  anyOf("publicpositionalaccuracy"),
  anyOf(`(coord|coordinates?|positional|location|spatial|gps)(accuracy|uncertainty)${IN_UNIT}`),
  anyOf(
    `(incertidumbre|incerteza|incertitude|unscharfe|unsicherheit)((delas|das|des)?coord[a-z]*?)?${IN_UNIT}`,
  ),
  anyOf(`accuracy(in)?(${UNIT})`),
];
const UNIT_IN_HEADER = new RegExp(`(?:^|[^\\p{L}])(${UNIT})[^\\p{L}]*(?:processed)?$`, "iu");
const VALUE = new RegExp(`^[±~<≤]? ?(.*?) ?(${UNIT})?$`, "i");
const DISTANCE = new RegExp(`(\\d+(?:\\.\\d+)?) ?(${UNIT})(?![\\p{L}])`, "iu");

const OBSCURED = /^(true|t|yes|1|obscured|private|generali[sz]ed|already ?generali[sz]ed)$/i;
const GENERALISED =
  /coord|locat|locali|latitud|\bgrid|centroid|degree|\d ?km|generali[sz]|obscur|rounded|fuzz/i;
const WITHHELD = /obscur|uncertainty increased|(coordinates?|location)\b.*\b(generali[sz]|rounded|fuzz)/i;
const NOT_GENERALISED = /^(no|not|none)\b/i;

/** An obscured record that claims to be closer than this gives the accuracy of its hidden place. */
const LEAST_OBSCURING_METRES = 1000;

function metresIn(unit: string): number {
  return UNITS.find(([names]) => new RegExp(`^(${names})$`, "i").test(unit))![1];
}

/** The distance that a remark on generalising gives, `Infinity` if it gives none, or NaN if it is no such remark. */
function generalisedBy(remark: string, sign: RegExp): number {
  if (!sign.test(remark) || NOT_GENERALISED.test(remark)) return NaN;
  const [, size, unit] = DISTANCE.exec(remark) ?? [];
  if (unit) return Number(size) * metresIn(unit);
  const places = /(\d) decimal/i.exec(remark)?.[1];
  return places ? METRES_PER_DEGREE / 10 ** Number(places) : Infinity;
}

/** The larger of two distances, either of which may be NaN for unknown. */
function larger(a: number, b: number): number {
  return Number.isNaN(a) || b > a ? b : a;
}

/** Reads the uncertainties of one table. */
export class UncertaintyReader {
  readonly #get: Record<"stated" | "precision" | "generalised" | "withheld", Getter>;
  readonly #flags: readonly number[];
  readonly #headerMetres: number;
  readonly #generalised = remembering((remark) => generalisedBy(remark, GENERALISED));
  readonly #withheld = remembering((remark) => generalisedBy(remark, WITHHELD));

  constructor(private readonly table: RecordTable) {
    const { header, options } = table;
    const columns = findColumns(header, COLUMNS, options.uncertainty);
    const needed = options.maxUncertainty !== undefined;
    const generalised = anyOf("datagenerali[sz]ations?");
    this.#flags = findColumns(header, [anyOf("coordinatesobscured|obscured|(taxon)?geoprivacy|sensitive")]);
    const hasRemarks = this.#flags.length > 0 || header.some((name) => generalised.test(keyOf(name)));
    if (columns.length === 0 && (options.uncertainty !== undefined || (needed && !hasRemarks))) {
      throw new SyntaxError(
        `${table.where()}: ${needed ? "maxUncertainty" : "uncertainty"} is set, but there is no column ` +
          `${quote(options.uncertainty ?? "coordinateUncertaintyInMeters")}. Name one with the option ` +
          "uncertainty.",
      );
    }
    const unit = UNIT_IN_HEADER.exec((header[columns[0]!] ?? "").replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2"))?.[1];
    this.#headerMetres = unit ? metresIn(unit) : 1;
    this.#get = {
      stated: repeatedColumn(table, needed ? columns : columns.slice(0, 1), "uncertainty"),
      precision: optionalColumn(table, anyOf("coordinateprecision")),
      generalised: optionalColumn(table, generalised),
      withheld: optionalColumn(table, anyOf("informationwithheld")),
    };
  }

  /**
   * The row's uncertainty in metres: NaN if it states none, and `Infinity` if it is obscured by an unknown distance.
   * `coordinates` is their text, which shows the decimal mark.
   */
  read(fields: Fields, line: number, coordinates: string): { metres: number; obscured: boolean } {
    const get = this.#get;
    // The precision is a fraction of a degree. Larger values are metres or counts of digits, put there by mistake.
    const precision = Number(get.precision(fields, line) || NaN);
    const stated = larger(
      this.#stated(fields, line, coordinates),
      precision < 1 ? precision * METRES_PER_DEGREE : NaN,
    );
    const remarks = [
      this.#generalised(get.generalised(fields, line)),
      this.#withheld(get.withheld(fields, line)),
    ];
    const obscured = !remarks.every(Number.isNaN) ||
      this.#flags.some((at) => OBSCURED.test(fields[at]?.trim() ?? ""));
    if (!obscured) return { metres: stated, obscured };
    const moved = remarks.find(Number.isFinite) ?? (stated >= LEAST_OBSCURING_METRES ? stated : Infinity);
    return { metres: larger(stated, moved), obscured };
  }

  /** A value that cannot be read, or that reads two ways, is an error only where `maxUncertainty` turns on it. */
  #stated(fields: Fields, line: number, coordinates: string): number {
    const text = this.#get.stated(fields, line);
    if (isMissing(text)) return NaN;
    if (/^\d+(\.\d\d?)?$/.test(text)) return Number(text) * this.#headerMetres;
    const { maxUncertainty, decimal } = this.table.options;
    const [, numeral = "", unit] = VALUE.exec(text) ?? [];
    const readings = (marks: readonly Mark[]): number[] =>
      marks.map((mark) => parseNumber(numeral, mark) * (unit ? metresIn(unit) : this.#headerMetres))
        .filter(Number.isFinite);
    const shown = decimal ?? /[.,]/.exec(coordinates)?.[0] as Mark | undefined;
    const values = shown && readings([shown]).length > 0 ? readings([shown]) : readings([".", ","]);
    if (maxUncertainty === undefined) return values[0] ?? NaN;
    const subject = `${this.table.where(line)}: the uncertainty ${quote(text)}`;
    if (values.length === 0) throw new SyntaxError(`${subject} is not a number of metres.`);
    if (new Set(values.map((value) => value > maxUncertainty)).size > 1) throw ambiguous(subject);
    return values[0]!;
  }
}
