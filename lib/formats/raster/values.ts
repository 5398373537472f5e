/** From the numbers that a file stores to what they mean, and those that can mean nothing. */
import { checkLimit } from "../../common/limits.ts";
import { formatFixed, quote } from "../../common/words.ts";
import { formatCoordinate, pointAt } from "../../geo/grid.ts";
import { withFile } from "../layer/layer.ts";
import type { BandFacts, Facts, Raster, Scan, Stored } from "./raster.ts";

/** Scaling can leave a stored zero this share of the offset away from 0, and so make it negative. */
const SCALING_ERROR = 1e-12;

/** A GIS shows a scaled value to about this share of itself. */
const SHOWN_PRECISION = 2 ** -23;

/** Turns stored numbers into what they mean, in place. */
export type Interpreter = (values: Float64Array) => void;

function blankEqual(values: Float64Array, mark: number): void {
  for (let at = 0; at < values.length; at++) if (values[at] === mark) values[at] = NaN;
}

function blankBetween(values: Float64Array, least: number, most: number): void {
  for (let at = 0; at < values.length; at++) {
    if (values[at]! >= least && values[at]! <= most) values[at] = NaN;
  }
}

function rescale(values: Float64Array, scale: number, offset: number): void {
  const nearZero = Math.abs(offset) * SCALING_ERROR;
  for (let at = 0; at < values.length; at++) {
    const value = values[at]! * scale + offset;
    values[at] = Math.abs(value) < nearZero ? 0 : value;
  }
}

/**
 * Puts NaN for no data, and scales the rest. A no-data value is written as text, so it may be the rounded form of a
 * 32-bit number, and the largest numbers are rounded in many ways. One that is `given` may be stored or scaled.
 */
export function interpreterOf(
  facts: BandFacts,
  given: readonly number[],
  wholeNumbers: boolean,
): Interpreter {
  const { noData = NaN, scale = 1, offset = 0 } = facts;
  const stated = [noData, ...given].filter((mark) => !Number.isNaN(mark));
  const marks = new Set(wholeNumbers ? stated : [...stated, ...stated.map(Math.fround)]);
  return (values) => {
    for (const mark of marks) {
      if (mark > LARGEST_VALUE) blankBetween(values, LARGEST_VALUE, Infinity);
      else if (mark < -LARGEST_VALUE) blankBetween(values, -Infinity, -LARGEST_VALUE);
      else blankEqual(values, mark);
    }
    if (scale === 1 && offset === 0) return;
    rescale(values, scale, offset);
    for (const mark of given) {
      const slack = Math.min(Math.abs(mark) * SHOWN_PRECISION, Math.abs(scale) / 4);
      blankBetween(values, mark - slack, mark + slack);
    }
  };
}

/** An interpreter for each band. `noData` has values that mean no data, besides the file's own. */
export function interpretersOf(
  name: string,
  { wholeNumbers = false }: Stored,
  facts: Facts,
  noData: readonly number[],
): Interpreter[] {
  if (facts.bands.some((band) => !Number.isFinite((band?.scale ?? 1) + (band?.offset ?? 0)))) {
    throw new SyntaxError(`${name} has a scale or an offset that is not a number. Export it again.`);
  }
  return facts.bands.map((band) => interpreterOf(band ?? {}, noData, wholeNumbers));
}

/** The values of the bands in `kept`, which are numbered afresh from 0. */
export function meaningOf(scan: Scan, interpreters: readonly Interpreter[], kept: readonly number[]): Scan {
  const positions = new Map(kept.map((band, position) => [band, position]));
  return (bands, window, visit) =>
    scan(bands.map((band) => kept[band]!), window, (band, row, column, values) => {
      interpreters[band]!(values);
      visit(positions.get(band)!, row, column, values);
    });
}

/** No data wherever a mask is 0. */
export function masked(scan: Scan, mask: Scan): Scan {
  return async (bands, window, visit) => {
    const width = window.right - window.left;
    const shown = new Uint8Array(width * (window.bottom - window.top));
    const startOf = (row: number, column: number): number =>
      (row - window.top) * width + column - window.left;
    await mask([0], window, (_band, row, column, values) => {
      const start = startOf(row, column);
      for (let at = 0; at < values.length; at++) shown[start + at] = values[at]! > 0 ? 1 : 0;
    });
    await scan(bands, window, (band, row, column, values) => {
      const start = startOf(row, column);
      for (let at = 0; at < values.length; at++) if (shown[start + at] === 0) values[at] = NaN;
      visit(band, row, column, values);
    });
  };
}

/** The rows in the opposite order. */
export function flipped(scan: Scan, rows: number): Scan {
  return (bands, window, visit) =>
    scan(
      bands,
      { ...window, top: rows - window.bottom, bottom: rows - window.top },
      (band, row, column, values) => visit(band, rows - 1 - row, column, values),
    );
}

/** No measurement is this large. Such a value marks no data, as 3.4e38 and netCDF's 9.97e36 do. */
export const LARGEST_VALUE = 1e30;

/** For a file that lacks the values that its header promises: throws if their number is also absurd. */
export function refuseAbsurdSize(name: string, columns: number, rows: number): void {
  checkLimit(
    "pixels",
    columns * rows,
    `${name}, with ${formatFixed(columns, 0)} × ${formatFixed(rows, 0)} cells,`,
    "It does not hold that many, so it is truncated or damaged. Download or export it again.",
  );
}

/** Whether a value can be an amount, a cost or a lock. */
export function isUsable(value: number): boolean {
  return value >= 0 && value < LARGEST_VALUE;
}

/** The shortest number that stands for a value in the option `noData`. A 32-bit one needs nine digits at most. */
function shortestFor(value: number): number {
  if (Number.isSafeInteger(value)) return value;
  for (let digits = 1; digits <= 15; digits++) {
    const short = Number(value.toPrecision(digits));
    if (short === value || Math.fround(short) === value) return short;
  }
  return value;
}

/** The error for a value that is not usable. `what` is "an amount", "a cost" or "a lock". */
export function unusable(
  raster: Raster,
  band: number,
  cell: number,
  value: number,
  what: string,
): RangeError {
  const { columns, affine } = raster.grid;
  const [x, y] = pointAt(affine, cell % columns + 0.5, Math.floor(cell / columns) + 0.5).map(
    formatCoordinate,
  );
  const description = raster.bands[band] ? ` (${quote(raster.bands[band])})` : "";
  const place = raster.bands.length > 1 ? `${raster.name}, band ${band + 1}${description}` : raster.name;
  const fault = value < 0 ? "negative" : "so large";
  return new RangeError(
    `${place}: the cell at x ${x}, y ${y} holds ${Number(value.toPrecision(7))}, ` +
      `but ${what} cannot be ${fault}. ${noDataAdvice(raster.noDataGiven, shortestFor(value), withFile)}`,
  );
}

/** How to add a value to those that the option `noData` already has. `spell` shows how it would be given. */
export function noDataAdvice(
  given: readonly number[],
  value: number,
  spell: (option: string) => string,
): string {
  const option = given.length === 0 ? value : `[${[...given, value].join(", ")}]`;
  return `If that value means no data, give ${spell(`noData: ${option}`)}.`;
}
