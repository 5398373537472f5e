/** One row of a table of records: its species and its place, or why it is left out. */
import { listOf, quote } from "../../common/words.ts";
import type { LeftOut } from "../../landscape/occurrences.ts";
import { findColumns, keyOf } from "../table/columns.ts";
import { type Coordinate, parseCoordinate } from "./coordinates.ts";
import { ambiguous, type Mark, parseNumber } from "../table/numbers.ts";
import type { ReadOccurrencesOptions } from "../options.ts";
import { isMissing, type Table, type Wanted } from "../table/table.ts";

const FULL_NAME = /^scientificname$/;
const UNITS = "(dd|deg|degrees|decimal|decimaldegrees|wgs84|gda94|gda2020|processed)?";
const PATTERNS = {
  species: [
    /^species(name)?$/,
    FULL_NAME,
    /^(taxon|taxonname|binomial|latinname|sciname|taxa|spp?)$/,
    /^name$/,
  ],
  latitude: [
    new RegExp(`^decimallat(itude)?${UNITS}$`),
    new RegExp(`^(dd)?lat(itude)?${UNITS}[ns]?$`),
    /^y$/,
  ],
  longitude: [
    new RegExp(`^decimallong?(itude)?${UNITS}$`),
    new RegExp(`^(dd)?(lon|lng|long|longitude)${UNITS}[ew]?$`),
    /^x$/,
  ],
  uncertainty: [/^(coordinate)?uncertainty(inmeters|inmetres|m)?$/],
} as const;
const PROJECTED =
  "These look like projected coordinates, in metres. Convert them to degrees (EPSG:4326) first.";
const SPECIES_RANKS =
  /^(species|sp\.?|subsp.*|ssp\.?|var.*|form.*|f\.|infra(spec|subspec).*|cultivar|hybrid)$/i;
const HIGHER_RANKS =
  /^(sub|super|infra)?(kingdom|phylum|division|class|order|family|tribe|genus|section|series)$/i;

/** The header of a table of records. */
export function wantedForRecords(options: ReadOccurrencesOptions): Wanted {
  return {
    lacks: (header) =>
      (["species", "latitude", "longitude"] as const)
        .filter((role) => findColumns(header, PATTERNS[role], options[role]).length === 0)
        .map((role) => options[role] === undefined ? role : `${role} (${quote(options[role])})`),
    advice: 'Name the columns with options, as in { species: "taxon", latitude: "lat", longitude: "lon" }. ' +
      "Eastings and northings are projected coordinates, and must be converted to degrees first.",
  };
}

/** A row that is kept, so far as the row alone can tell. */
export interface Sighting {
  readonly name: string;
  readonly latitude: number;
  readonly longitude: number;
  readonly tooUncertain: boolean;
}

type Getter = (fields: readonly string[], line: number) => string;

/** Interprets the rows of one table. */
export class RowReader {
  /** Whether names come with authors and subspecies. */
  readonly fullNames: boolean;
  /** Which columns were taken, in words. */
  readonly note: string;
  readonly #get: Record<
    keyof typeof PATTERNS | "status" | "count" | "rank" | "genus" | "fullName",
    Getter
  >;
  readonly #southward: boolean;
  readonly #westward: boolean;

  constructor(private readonly table: Table, private readonly options: ReadOccurrencesOptions) {
    const columns = (role: keyof typeof PATTERNS): number[] =>
      findColumns(table.header, PATTERNS[role], options[role]);
    const title = (role: keyof typeof PATTERNS): string => table.header[columns(role)[0]!]!;
    const other = (pattern: RegExp): Getter =>
      this.#getter(findColumns(table.header, [pattern]).slice(-1), "");
    if (options.maxUncertainty !== undefined && columns("uncertainty").length === 0) {
      throw new SyntaxError(
        `${table.name}, line ${table.headerLine}: maxUncertainty is set, but there is no column ` +
          `${
            quote(options.uncertainty ?? "coordinateUncertaintyInMeters")
          }. Name one with the option uncertainty.`,
      );
    }
    this.#get = {
      species: this.#getter(columns("species"), "species"),
      latitude: this.#getter(columns("latitude"), "latitude"),
      longitude: this.#getter(columns("longitude"), "longitude"),
      uncertainty: this.#getter(columns("uncertainty"), "uncertainty"),
      status: other(/^(occurrencestatus|presence|present|presenceabsence)$/),
      count: other(/^(individualcount|abundance|count)$/),
      rank: other(/^taxonrank$/),
      genus: other(/^genus$/),
      fullName: options.species === undefined ? other(FULL_NAME) : () => "",
    };
    this.fullNames = FULL_NAME.test(keyOf(title("species")));
    this.#southward = /[(_ [°]S(outh)?[)\]]?$/i.test(title("latitude"));
    this.#westward = /[(_ [°]W(est)?[)\]]?$/i.test(title("longitude"));
    const taken = (["species", "latitude", "longitude"] as const).map((role) =>
      `${role} from ${quote(title(role))}`
    );
    const signs = [this.#southward && "latitudes as south", this.#westward && "longitudes as west"].filter(
      Boolean,
    );
    this.note = `Read ${listOf(taken)}.${
      signs.length > 0 ? ` Took ${signs.join(" and ")}, as the header says.` : ""
    }`;
  }

  /** The row's record, or the reason to leave it out. */
  read(fields: readonly string[], line: number): Sighting | keyof LeftOut {
    const get = this.#get, status = get.status(fields, line);
    const absent = isMissing(status)
      ? /^0([.,]0*)?$/.test(get.count(fields, line))
      : /^(absent|absence|not ?(present|detected|found)|0([.,]0*)?|false|no?|a)$/i.test(status);
    if (absent) return "absent";
    const north = get.latitude(fields, line), east = get.longitude(fields, line);
    if (isMissing(north) || isMissing(east)) return "noCoordinates";
    const y = parseCoordinate(north), x = parseCoordinate(east), fault = this.#fault(north, y, east, x);
    if (fault && this.options.invalidRows === "skip") return "invalidCoordinates";
    if (fault) {
      const Kind = Number.isNaN(x.value + y.value) ? SyntaxError : RangeError;
      throw new Kind(
        `${this.table.name}, line ${line}: ${fault} To leave such rows out, pass { invalidRows: "skip" }.`,
      );
    }
    if (y.value === 0 && x.value === 0) return "zeroCoordinates";
    const rank = get.rank(fields, line);
    if (HIGHER_RANKS.test(rank)) return "notSpecies";
    return {
      name: this.#name(fields, line, rank),
      latitude: this.#southward && !y.letter ? -Math.abs(y.value) : y.value,
      longitude: this.#westward && !x.letter ? -Math.abs(x.value) : x.value,
      tooUncertain: this.#tooUncertain(fields, line, north + east),
    };
  }

  #name(fields: readonly string[], line: number, rank: string): string {
    const name = this.#get.species(fields, line);
    if (isMissing(name)) {
      const full = SPECIES_RANKS.test(rank) ? this.#get.fullName(fields, line) : "";
      return /^\p{Lu}\p{Ll}+ \p{Ll}[\p{Ll}-]+(?= |$)/u.exec(full)?.[0] ?? "";
    }
    // Herbarium sheets often put the genus in one column and only the epithet under "species".
    const genus = /[\s_]/.test(name) ? "" : this.#get.genus(fields, line);
    return isMissing(genus) ? name : genus.toLowerCase() === name.toLowerCase() ? "" : `${genus} ${name}`;
  }

  #fault(north: string, y: Coordinate, east: string, x: Coordinate): string | undefined {
    const crossed = /[EW]/.test(y.letter ?? "") || /[NS]/.test(x.letter ?? "");
    if (Math.abs(y.value) <= 90 && Math.abs(x.value) <= 180 && !crossed) return;
    if (Number.isNaN(y.value)) return `the latitude ${quote(north)} cannot be read as degrees.`;
    if (Number.isNaN(x.value)) return `the longitude ${quote(east)} cannot be read as degrees.`;
    const found = `the latitude is ${quote(north)} and the longitude is ${quote(east)}.`;
    if (crossed || (Math.abs(y.value) <= 180 && Math.abs(x.value) <= 90)) {
      const [latitude, longitude] = (["longitude", "latitude"] as const).map((role) =>
        quote(this.table.header[findColumns(this.table.header, PATTERNS[role], this.options[role])[0]!])
      );
      return `${found} They look swapped. If all rows are, pass { latitude: ${latitude}, longitude: ${longitude} }.`;
    }
    if (Math.abs(y.value) > 360 && Math.abs(x.value) > 180) return `${found} ${PROJECTED}`;
    return `${found} Latitudes run from −90 to 90, and longitudes from −180 to 180` +
      `${
        x.value > 180 && x.value <= 360 && Math.abs(y.value) <= 90 ? ", so subtract 360 from this one" : ""
      }.`;
  }

  #tooUncertain(fields: readonly string[], line: number, coordinates: string): boolean {
    const { maxUncertainty, decimal } = this.options;
    if (maxUncertainty === undefined) return false;
    const text = this.#get.uncertainty(fields, line);
    if (isMissing(text)) return false;
    const shown = decimal ?? /[.,]/.exec(coordinates)?.[0] as Mark | undefined,
      bare = text.replace(/ ?m$/, "");
    const readings = (marks: readonly Mark[]): number[] =>
      marks.map((mark) => parseNumber(bare, mark)).filter(Number.isFinite);
    const values = shown && readings([shown]).length > 0 ? readings([shown]) : readings([".", ","]);
    const subject = `${this.table.name}, line ${line}: the uncertainty ${quote(text)}`;
    if (values.length === 0) throw new SyntaxError(`${subject} is not a number of metres.`);
    if (new Set(values.map((value) => value > maxUncertainty)).size > 1) throw ambiguous(subject);
    return values[0]! > maxUncertainty;
  }

  /** Reads a column. Where the header repeats it, the copies must agree or be empty. */
  #getter(columns: readonly number[], option: string): Getter {
    const [only] = columns;
    if (only === undefined) return () => "";
    if (columns.length === 1) return (fields) => fields[only]?.trim() ?? "";
    return (fields, line) => {
      const values = columns.map((at) => fields[at]?.trim() ?? "").filter((value) => !isMissing(value));
      if (values.every((value) => value === values[0] || Number(value) === Number(values[0]))) {
        return values[0] ?? "";
      }
      throw new SyntaxError(
        `${this.table.name}, line ${line}: columns ${
          listOf(columns.map((at) => `${at + 1}`))
        } could each be the ` +
          `${option}, and they differ (${listOf(values.map(quote))}). Choose with { ${option}: ${
            only + 1
          } }.`,
      );
    };
  }
}
