/** A latitude or a longitude: decimal, or in degrees, minutes, seconds and side, in one column or several. */
import { subtract, toDecimal } from "../../common/decimal.ts";
import { anyOf, keyOf } from "../../formats/table/columns.ts";
import { parseNumber, plainSigns } from "../../formats/table/numbers.ts";
import { WHOLE_DEGREES } from "../../formats/table/roles.ts";
import { isMissing } from "../../formats/table/table.ts";
import { columnAt, type Getter, neededColumns, type RecordTable, repeatedColumn } from "./record_columns.ts";

/** One of the two coordinates. */
export type Axis = "latitude" | "longitude";

/** The columns of one coordinate. */
export interface AxisColumns {
  /** The header of each, with that of the degrees first. */
  readonly titles: readonly string[];
  readonly text: Getter;
  /** Whether the header says that the values are south, or west. */
  readonly negative: boolean;
}

const STEMS = { latitude: "lat|latitude?|breite", longitude: "lon|long|lng|longitude?|lae?nge" };
const SIDES = { latitude: "ns|nors", longitude: "ew|eorw|eo" };
/** Headers that say that their values are south, or west. */
export const NEGATIVE = {
  latitude: /[(_ [°.](S|South|Sur|Sul|Sud|Süd)[)\].]?$/i,
  longitude: /[(_ [°.](W|West|Oeste|Ouest)[)\].]?$|^longitud.*[(_ [°.]O[)\].]?$/i,
};
const PARTS = {
  minutes: "m|mins?|minutes?|minutos?|minuten|decmin|decimalminutes",
  seconds: "s|secs?|seg|sek|seconde?s?|segundos?|sekunden",
  side: "h|hem|hemi|hemisphere|hemisferio|dir|direction|ref|ns|ew",
};

/** A header's key with what stands in brackets, so that "Lat (min)" is told from "Lat (deg)". */
function fullKey(name: string): string {
  return keyOf(name.replace(/[′']\W*$/, "min").replace(/[″"]\W*$/, "sec").replace(/[()[\]]/g, " "));
}

/** The columns named for the axis and for a part, in either order: "lat_min", or "Minutos latitud". */
function partColumn(header: readonly string[], axis: Axis, words: string): number | undefined {
  const pattern = anyOf(`(${STEMS[axis]})(${words})`, `(${words})(de)?(${STEMS[axis]})`);
  const found = header.findIndex((name) => pattern.test(fullKey(name)));
  return found < 0 ? undefined : found;
}

/** Finds the columns of one coordinate, in degrees. */
export function axisColumns(table: RecordTable, axis: Axis): AxisColumns {
  const { header, options } = table;
  const part = (words: string): number | undefined => partColumn(header, axis, words);
  // Beside "lat_max", "lat_min" is a minimum.
  const namedMinutes = part("max|maximum") === undefined ? part(PARTS.minutes) : undefined;
  const namedSeconds = namedMinutes === undefined ? undefined : part(PARTS.seconds);
  const degrees = namedMinutes === undefined ? undefined : part(WHOLE_DEGREES);
  const found = neededColumns(header, axis, options);
  const others = found.filter((at) => ![degrees, namedMinutes, namedSeconds].includes(at));
  const columns = others.length > 0 ? others : [degrees ?? found[0]!];
  const [first] = columns as [number];
  const whole = repeatedColumn(table, columns, axis);
  const negative = NEGATIVE[axis].test(header[first]!);
  const following = (at: number | undefined, words: string): number | undefined =>
    at !== undefined && anyOf(`(${words})\\d?`).test(keyOf(header[at + 1] ?? "")) ? at + 1 : undefined;
  // Where the degrees have a column of their own, any other holds the whole coordinate.
  const isWhole = first === namedMinutes || (degrees !== undefined && first !== degrees);
  const minutes = isWhole ? undefined : namedMinutes ?? following(first, "mins?|minutes|minutos");
  const seconds = isWhole ? undefined : namedSeconds ?? following(minutes, "secs?|seconds|seg|segundos");
  const bareSide = header.findIndex((name) => anyOf(SIDES[axis]).test(keyOf(name)));
  const side = part(PARTS.side) ?? (bareSide < 0 ? undefined : bareSide);
  const used = [first, minutes, seconds, side].filter((at) => at !== undefined);
  const titles = used.map((at) => header[at]!);
  if (used.length === 1) return { titles, text: whole, negative };
  const [minutesOf, secondsOf, sideOf] = [minutes, seconds, side].map(columnAt) as [Getter, Getter, Getter];
  const text: Getter = (fields, line) =>
    joinParts(whole(fields, line), minutesOf(fields, line), secondsOf(fields, line), sideOf(fields, line));
  return { titles, text, negative };
}

/** One text, such as "17 06 30 S". Degrees that have a fraction, or minutes of their own, are already whole. */
function joinParts(degrees: string, minutes: string, seconds: string, side: string): string {
  if (isMissing(degrees)) return "";
  const trimmed = (text: string): string => text.replace(/([.,]0*)?[°º'′"″]?$/, "");
  const lacksMinutes = /^[-+−]?\d+$/.test(trimmed(degrees)) && !isMissing(minutes);
  const numbers = lacksMinutes
    ? [degrees, minutes, seconds].filter((text) => !isMissing(text)).map(trimmed)
    : [degrees];
  const hasSide = /^(n|s|e|w|o|north|south|east|west)$/i.test(side) && !/[NSEWO]/i.test(degrees);
  return [...numbers, ...hasSide ? [side] : []].join(" ");
}

/** A coordinate in degrees, and its hemisphere letter if it had one. */
export interface Coordinate {
  readonly value: number;
  readonly letter?: string;
}

const DECIMAL = /^-?\d+(\.\d+)?$/;
const PART = String.raw`(\d+(?:\.\d*)?|\.\d+)`;
const SEXAGESIMAL = new RegExp(
  String
    .raw`^([NSEW])? ?([-+])? ?${PART}(?:(?: ?[°d:] ?| )${PART}(?:(?: ?['m:] ?| )${PART} ?"?| ?['m])?| ?[°d])? ?([NSEW])?$`,
);

/** Reads a coordinate; the value is NaN if the text is none. No coordinate has thousands, so a comma is decimal. */
export function parseCoordinate(given: string): Coordinate {
  if (DECIMAL.test(given)) return { value: asWritten(given) };
  if (given.length > 100) return { value: NaN };
  const text = plainSigns(given).replace(/[º˚]|deg(rees)?/gi, "°").replace(/[′‘´`]/g, "'").replace(
    /''|[″”“]/g,
    '"',
  )
    .replace(/(\d ?m ?[\d.,]+)s/, '$1"').replace(
      /north|south|east|west|\b[nsew]\b|(?<=\d)[nsew]$/gi,
      (word) => word[0]!.toUpperCase(),
    )
    .replace(/ +/g, " ");
  const match = SEXAGESIMAL.exec(text.replaceAll(",", "."));
  if (!match) return { value: [parseNumber(text, "."), parseNumber(text, ",")].find(Number.isFinite) ?? NaN };
  const [, before, sign, degrees = "", minutes, seconds, after] = match;
  const letter = before ?? after;
  const southOrWest = letter === "S" || letter === "W";
  const contradictory = (before && after) || (letter && sign && (sign === "-") !== southOrWest);
  const malformed = Number(minutes) >= 60 || Number(seconds) > 60 || (minutes && degrees.includes(".")) ||
    (seconds && minutes!.includes("."));
  if (contradictory || malformed) return { value: NaN };
  const size = minutes === undefined
    ? asWritten(degrees, sign === "-" || southOrWest)
    : fromParts(degrees, minutes, seconds);
  return { value: sign === "-" || southOrWest ? -size : size, letter };
}

/** One division of whole numbers, so that 17°06′ is the very double that 17.1 is. */
function fromParts(degrees: string, minutes: string, seconds: string | undefined): number {
  const { digits, exponent } = toDecimal(seconds ?? minutes);
  const scale = 10 ** -exponent;
  const whole = Number(degrees) * 60 + (seconds === undefined ? 0 : Number(minutes));
  const per = seconds === undefined ? 1 : 60;
  return (whole * per * scale + Number(digits)) / (60 * per * scale);
}

/**
 * A numeral with more digits than a double holds can round onto a cell's edge from just below it. It is then moved
 * back below, unless it is merely that double printed in full, as -17.100000000000001 is.
 */
function asWritten(text: string, negated = false): number {
  const value = Number(text);
  if (text.length < 17 || text.length > 90 || String(value).length > 14) return value;
  if (value.toFixed(text.split(".")[1]?.length ?? 0) === text) return value;
  const excess = subtract(text, value);
  const step = Math.max(Math.abs(value) * Number.EPSILON, 1e-300);
  return negated ? (excess > 0 ? value + step : value) : (excess < 0 ? value - step : value);
}
