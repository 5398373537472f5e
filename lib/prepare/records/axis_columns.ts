/** The text of a latitude or a longitude, which may be spread over columns of degrees, minutes, seconds and side. */
import { anyOf, keyOf } from "../../formats/table/columns.ts";
import { WHOLE_DEGREES } from "../../formats/table/roles.ts";
import { isMissing } from "../../formats/table/table.ts";
import type { RecordOptions } from "./options.ts";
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
export function axisColumns(table: RecordTable, axis: Axis, options: RecordOptions): AxisColumns {
  const { header } = table;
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
