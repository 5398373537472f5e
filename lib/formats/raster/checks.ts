/** What a raster may not hold. */
import { checkLimit } from "../../common/limits.ts";
import { formatFixed, quote } from "../../common/words.ts";
import { formatCoordinate, pointAt } from "../../geo/grid.ts";
import { withFile } from "../layer/layer.ts";
import type { Raster } from "./raster.ts";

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
