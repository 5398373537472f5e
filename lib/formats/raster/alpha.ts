/**
 * Tells transparency from a feature. GDAL marks the last of any four bands of bytes as alpha, though it may be a
 * species, and the mark stays with the band when it is copied.
 */
import { LIMITS } from "../../common/limits.ts";
import { info, type Note, warning } from "../../common/notes.ts";
import type { Facts, Part, Scan, Stored } from "./raster.ts";
import { masked } from "./values.ts";

/** The number of bands at which GDAL gives the mark unasked. */
const RGBA_BANDS = 4;

/** The matter is settled once this many cells have been seen, and the band has shown this many. */
const ENOUGH = { cells: 1 << 20, shown: 1 << 13 };

/** What the cells of a band that is marked as alpha hold. */
interface AlphaEvidence {
  opaque: number;
  /** The cells that are above 0, and not opaque. */
  partial: number;
  /** Whether another band has a value above 0 where this one is 0. */
  hides: boolean;
}

/** An opaque cell holds the largest number of its type: 255, 65,535 or the like. */
function isOpaque(value: number): boolean {
  return value >= 255 && Number.isInteger(Math.log2(value + 1));
}

function onlyBand(scan: Scan, band: number): Scan {
  return (_bands, window, visit) => scan([band], window, visit);
}

/** Whether masking by the alpha band would take values from the other bands. */
async function hidesValues({ window, scan }: Part, facts: Facts, alpha: number): Promise<boolean> {
  const others = [...facts.bands.keys()].filter((band) => band !== alpha);
  const countIn = async (source: Scan): Promise<number> => {
    let count = 0;
    await source(others, window, (band, _row, _column, values) => {
      const noData = facts.bands[band]?.noData;
      for (const value of values) if (value > 0 && value !== noData) count++;
    });
    return count;
  };
  return await countIn(scan) > await countIn(masked(scan, onlyBand(scan, alpha)));
}

/** Looks at the fullest parts of the file first, so that a large one takes little longer than a small one. */
async function evidenceOf(stored: Stored, facts: Facts, alpha: number): Promise<AlphaEvidence> {
  const evidence: AlphaEvidence = { opaque: 0, partial: 0, hides: false };
  const noData = facts.bands[alpha]?.noData;
  let cells = 0;
  for await (const part of stored.fullestParts?.(alpha) ?? []) {
    if (cells < ENOUGH.cells) evidence.hides ||= await hidesValues(part, facts, alpha);
    await part.scan([alpha], part.window, (_band, _row, _column, values) => {
      cells += values.length;
      for (let at = 0; at < values.length; at++) {
        const value = values[at]!;
        if (value > 0 && value !== noData) evidence[isOpaque(value) ? "opaque" : "partial"]++;
      }
    });
    const settled = cells >= ENOUGH.cells && evidence.opaque + evidence.partial >= ENOUGH.shown;
    if (settled || cells >= LIMITS.pixels) break;
  }
  return evidence;
}

/**
 * The alpha band, if it truly is one. A true one has no name, and most of what it shows is opaque. Four bands with a
 * no-data value need none, so there it must also be wholly opaque or clear, and hide nothing.
 */
export async function transparencyOf(
  label: string,
  stored: Stored,
  facts: Facts,
  notes: Note[],
): Promise<Scan | undefined> {
  const { alpha } = stored;
  if (alpha === undefined || alpha < 1 || facts.bands[alpha]?.description) return undefined;
  const { opaque, partial, hides } = await evidenceOf(stored, facts, alpha);
  if (opaque === 0) return undefined;
  const needless = stored.bandCount === RGBA_BANDS && Number.isFinite(facts.bands[alpha]?.noData);
  if (partial >= opaque || (needless && (partial > 0 || hides))) {
    const text = `Band ${alpha + 1} of ${label} is marked as alpha, but its values are not those of ` +
      "transparency, so it was read like the other bands.";
    notes.push(info("alpha band", text));
    return undefined;
  }
  const text = `The alpha band of ${label} marks where it has no data.`;
  const doubt = "It holds values between clear and opaque. " +
    `If band ${alpha + 1} is a feature, name it in a GIS.`;
  notes.push(partial > 0 ? warning("alpha band", `${text} ${doubt}`) : info("alpha band", text));
  return onlyBand(stored.scan, alpha);
}
