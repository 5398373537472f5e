/** From the numbers that a file stores to what they mean. Each step wraps a scan in another. */
import { wholeOf } from "../../geo/grid.ts";
import { LARGEST_VALUE } from "./checks.ts";
import type { BandFacts, Facts, Scan, Stored } from "./raster.ts";

/** An alpha band is at least this where it is opaque. */
const OPAQUE = 255;

/** Scaling can leave a stored zero this share of the offset away from 0, and so make it negative. */
const SCALING_ERROR = 1e-12;

/**
 * Puts NaN for no data, and scales the rest. A no-data value is written as text, so it may be the rounded form of a
 * 32-bit number, and the largest numbers are rounded in many ways.
 */
function interpret(values: Float64Array, { noData = NaN, scale = 1, offset = 0 }: BandFacts): void {
  const single = Math.fround(noData);
  const extreme = Math.abs(noData) > LARGEST_VALUE ? Math.sign(noData) : 0;
  const nearZero = Math.abs(offset) * SCALING_ERROR;
  for (let at = 0; at < values.length; at++) {
    const stored = values[at]!;
    const value = stored * scale + offset;
    if (stored === noData || stored === single || stored * extreme > LARGEST_VALUE) values[at] = NaN;
    else values[at] = Math.abs(value) < nearZero ? 0 : value;
  }
}

/** The values of the bands in `kept`, which are numbered afresh from 0. */
export function meaningOf(name: string, scan: Scan, facts: Facts, kept: readonly number[]): Scan {
  if (facts.bands.some((band) => !Number.isFinite((band?.scale ?? 1) + (band?.offset ?? 0)))) {
    throw new SyntaxError(`${name} has a scale or an offset that is not a number. Export it again.`);
  }
  const positions = new Map(kept.map((band, position) => [band, position]));
  return (bands, window, visit) =>
    scan(bands.map((band) => kept[band]!), window, (band, row, column, values) => {
      interpret(values, facts.bands[band] ?? {});
      visit(positions.get(band)!, row, column, values);
    });
}

/** No data wherever a mask is 0. */
export function masked(scan: Scan, mask: Scan, { columns, rows }: Stored): Scan {
  return async (bands, window, visit) => {
    const shown = new Uint8Array(columns * rows);
    await mask([0], window, (_band, row, column, values) => {
      values.forEach((value, at) => shown[row * columns + column + at] = value > 0 ? 1 : 0);
    });
    await scan(bands, window, (band, row, column, values) => {
      for (let at = 0; at < values.length; at++) if (!shown[row * columns + column + at]) values[at] = NaN;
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

/**
 * The alpha band, if it truly is one. GDAL marks the last of any four bands of bytes as alpha, though it may be a
 * species. A true one has no name, and is opaque somewhere.
 */
export async function transparencyOf(stored: Stored, facts: Facts): Promise<Scan | undefined> {
  const { alpha } = stored;
  if (alpha === undefined || alpha < 1 || facts.bands[alpha]?.description) return undefined;
  const scan: Scan = (_bands, window, visit) => stored.scan([alpha], window, visit);
  const noData = facts.bands[alpha]?.noData;
  let opaque = false;
  await scan([0], wholeOf(stored), (_band, _row, _column, values) => {
    opaque ||= values.some((value) => value >= OPAQUE && value !== noData);
  });
  return opaque ? scan : undefined;
}
