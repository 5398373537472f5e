/** Latitudes and longitudes: decimal, with a hemisphere letter, or in degrees, minutes and seconds. */
import { subtract, toDecimal } from "../../common/decimal.ts";
import { parseNumber, plainSigns } from "../../formats/table/numbers.ts";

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
