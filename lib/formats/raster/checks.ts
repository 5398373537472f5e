/** What a raster may not hold. */
import { checkLimit } from "../../common/limits.ts";
import { formatFixed, quote } from "../../common/words.ts";
import { formatCoordinate, pointAt } from "../../geo/grid.ts";
import type { Raster } from "./raster.ts";

/** No measurement is this large. Such a value marks no data, as 3.4e38 and netCDF's 9.97e36 do. */
export const LARGEST_VALUE = 1e30;

/** Checks the size that a header states, before anything is allocated. */
export function checkSize(name: string, columns: number, rows: number, bands: number): void {
  const subject = `${name}, with ${formatFixed(columns, 0)} × ${formatFixed(rows, 0)} cells,`;
  checkLimit(
    "pixels",
    columns * rows,
    subject,
    "Crop it to the study area, or make its cells larger, in a GIS.",
  );
  checkLimit("bands", bands, name, "Split it into several files.");
}

/** Whether a value can be an amount, a cost or a lock. */
export function isUsable(value: number): boolean {
  return value >= 0 && value < LARGEST_VALUE;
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
  return new RangeError(
    `${place}: the cell at x ${x}, y ${y} holds ${Number(value.toPrecision(7))}, but ${what} cannot be ` +
      `${
        value < 0 ? "negative" : "so large"
      }. If that value means no data, set it as the file's no-data value.`,
  );
}
