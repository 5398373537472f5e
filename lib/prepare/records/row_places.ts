/** The place in a row of records, as longitude and latitude. */
import { info, type Note, warning } from "../../common/notes.ts";
import { listOf, quote } from "../../common/words.ts";
import { keyOf } from "../../formats/table/columns.ts";
import { heads } from "../../formats/table/roles.ts";
import { isMissing } from "../../formats/table/table.ts";
import {
  type Axis,
  type AxisColumns,
  axisColumns,
  type Coordinate,
  parseCoordinate,
} from "./axis_columns.ts";
import type { Fields, RecordTable } from "./record_columns.ts";

/** A place in degrees. */
export interface Place {
  readonly latitude: number;
  readonly longitude: number;
  /** The coordinates as they were written. */
  readonly text: string;
}

/** Why a row has no place. */
export type NoPlace = "noCoordinates" | "invalidCoordinates" | "zeroCoordinates";

/** Reads the places of one table. */
export interface PlaceReader {
  /** Where the coordinates come from, as phrases such as `latitude from "lat"`. */
  readonly sources: readonly string[];
  read(fields: Fields, line: number): Place | NoPlace;
  /** What was assumed, once every row is read. */
  notes(): Note[];
}

/** Skips a row whose place is at fault, or throws, as `invalidRows` says. */
export function invalidPlace(table: RecordTable, line: number, fault: string, readable: boolean): NoPlace {
  if (table.options.invalidRows === "skip") return "invalidCoordinates";
  const Kind = readable ? RangeError : SyntaxError;
  throw new Kind(`${table.where(line)}: ${fault} To leave such rows out, pass { invalidRows: "skip" }.`);
}

const GIVE_CRS = "Give their coordinate system, as in { crs: 28355 }.";
/** What publishers write in place of the coordinates of a sensitive species. */
const WITHHELD = /^(bloquead[oa]|withheld|restricted|redacted|sensitive)$/i;
const LENGTH_IN_HEADER = /[([_ ](mm|cm|m|km|ft|met(er|re)s)[)\]]?$/i;

/** Fewer places than this may all be whole degrees by chance. */
const FEWEST_WHOLE = 10;

/** Reads coordinates that are in degrees. */
export class DegreesReader implements PlaceReader {
  readonly sources: readonly string[];
  readonly #columns: Record<Axis, AxisColumns>;
  /** For an axis that its header calls south or west, the first line with each sign. */
  readonly #signs = { latitude: new Map<number, number>(), longitude: new Map<number, number>() };
  /** What the letter O stands for: oeste and ouest are west, but Ost is east. */
  readonly #letterO: string | undefined;
  readonly #isWeak: boolean;
  #places = 0;
  #allWhole = true;

  constructor(private readonly table: RecordTable) {
    const latitude = axisColumns(table, "latitude");
    const longitude = axisColumns(table, "longitude");
    this.#columns = { latitude, longitude };
    this.sources = Object.entries(this.#columns).map(([axis, { titles }]) =>
      `${axis} from ${titles.map(quote).join(" + ")}`
    );
    const keys = table.header.map(keyOf);
    if (keys.some((key) => /^(lae?nge|art$)/.test(key))) this.#letterO = "E";
    else if (keys.some((key) => /^(longitud$|espec(ie|e)s?$|nom(bre|e)?s?cientifi)/.test(key))) {
      this.#letterO = "W";
    }
    const guessed = (["latitude", "longitude"] as const).filter((axis) => table.options[axis] === undefined);
    this.#isWeak = guessed.length === 2 && guessed.every((axis) => heads(this.#title(axis), "x", "y"));
    this.#checkGuess(guessed);
  }

  read(fields: Fields, line: number): Place | NoPlace {
    const north = this.#columns.latitude.text(fields, line);
    const east = this.#columns.longitude.text(fields, line);
    if (isMissing(north) || isMissing(east)) return "noCoordinates";
    const y = parseCoordinate(north);
    if (Number.isNaN(y.value) && WITHHELD.test(north)) return "noCoordinates";
    const x = parseCoordinate(
      this.#letterO ? east.replace(/^O(?!\p{L})|(?<!\p{L})O$/u, this.#letterO) : east,
    );
    const fault = this.#fault(north, y, east, x);
    if (fault) {
      return invalidPlace(this.table, line, fault, !Number.isNaN(x.value + y.value));
    }
    if (y.value === 0 && x.value === 0) return "zeroCoordinates";
    this.#places++;
    this.#allWhole &&= Number.isInteger(x.value) && Number.isInteger(y.value);
    return {
      latitude: this.#signed("latitude", y, line),
      longitude: this.#signed("longitude", x, line),
      text: north + east,
    };
  }

  notes(): Note[] {
    const signed = [["latitude", "latitudes as south"], ["longitude", "longitudes as west"]] as const;
    const turned = signed.filter(([axis]) => this.#signs[axis].has(1)).map(([, words]) => words);
    const counted =
      `${quote(this.#title("longitude"))} and ${quote(this.#title("latitude"))} were taken for degrees, ` +
      "but they are all whole numbers. If they count cells or metres, the places and areas are wrong.";
    const looksCounted = this.#isWeak && this.#allWhole && this.#places >= FEWEST_WHOLE;
    return [
      ...turned.length > 0 ? [info("signs", `Took ${listOf(turned)}, as the header says.`)] : [],
      ...looksCounted ? [warning("degrees assumed", counted, "x and y taken for degrees")] : [],
    ];
  }

  #title(axis: Axis): string {
    return this.#columns[axis].titles[0]!;
  }

  /** Refuses columns that were not asked for, if their header or another says that they are not degrees. */
  #checkGuess(guessed: readonly Axis[]): void {
    const { header } = this.table;
    const choice = (latitude: string, longitude: string): string =>
      `{ latitude: ${quote(latitude)}, longitude: ${quote(longitude)} }`;
    const own = choice(this.#title("latitude"), this.#title("longitude"));
    const measured = guessed.map((axis) => this.#title(axis)).find((title) => LENGTH_IN_HEADER.test(title));
    const latitude = header.find((name) =>
      /(?<!\p{L})lat(?!\p{Ll})|[Ll]atitud|Lat(?!\p{Ll})|(?<!\p{L})LAT(?!IN)/u.test(name)
    );
    const longitude = header.find((name) =>
      /(?<!\p{L})(long?|lng)(?!\p{Ll})|[Ll]ongitud|Long?(?!\p{Ll})|(?<!\p{L})LON/u.test(name)
    );
    if (this.#isWeak && latitude && longitude) {
      throw new SyntaxError(
        `${this.table.where()}: two pairs of columns could be the place. Choose with ` +
          `${choice(latitude, longitude)} or ${own}.`,
      );
    }
    if (measured) {
      throw new SyntaxError(
        `${this.table.where()}: ${quote(measured)} is a length, not degrees. Name the columns of degrees, ` +
          `as in ${own}. Or are these projected coordinates? ${GIVE_CRS}`,
      );
    }
  }

  /** Under a header such as "Latitude (°S)", values may be written with a minus or without, but not both ways. */
  #signed(axis: Axis, { value, letter }: Coordinate, line: number): number {
    const { signs } = this.table.options;
    if (!this.#columns[axis].negative || letter || signs === "values" || value === 0) return value;
    const lines = this.#signs[axis];
    if (!lines.has(Math.sign(value))) lines.set(Math.sign(value), line);
    if (lines.size === 1 || signs === "header") return -Math.abs(value);
    const side = axis === "latitude" ? "south" : "west";
    throw new SyntaxError(
      `${this.table.where(line)}: the header ${quote(this.#title(axis))} says ${side}, but some values ` +
        `have a minus sign and some do not. If all are ${side}, pass { signs: "header" }. If the signs are ` +
        'right, pass { signs: "values" }.',
    );
  }

  #fault(north: string, y: Coordinate, east: string, x: Coordinate): string | undefined {
    const crossed = y.letter === "E" || y.letter === "W" || x.letter === "N" || x.letter === "S";
    const up = Math.abs(y.value);
    const across = Math.abs(x.value);
    if (up <= 90 && across <= 180 && !crossed) return;
    if (Number.isNaN(up)) return `the latitude ${quote(north)} cannot be read as degrees.`;
    if (Number.isNaN(across)) return `the longitude ${quote(east)} cannot be read as degrees.`;
    const found = `the latitude is ${quote(north)} and the longitude is ${quote(east)}.`;
    if (crossed || (up <= 180 && across <= 90)) {
      return `${found} They look swapped. If all rows are, pass ` +
        `{ latitude: ${quote(this.#title("longitude"))}, longitude: ${quote(this.#title("latitude"))} }.`;
    }
    if (up > 360 && across > 180) {
      return `${found} These look like projected coordinates, in metres. ${GIVE_CRS}`;
    }
    const hint = x.value > 180 && x.value <= 360 && up <= 90 ? ", so subtract 360 from this one" : "";
    return `${found} Latitudes run from −90 to 90, and longitudes from −180 to 180${hint}.`;
  }
}
