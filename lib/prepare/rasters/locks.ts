/** Locks from rasters. */
import { atMost } from "../../common/compare.ts";
import { info, type Note, warning } from "../../common/notes.ts";
import { countOf } from "../../common/words.ts";
import { isUsable, unusable } from "../../formats/raster/values.ts";
import { pixelsIn } from "../../geo/grid.ts";
import type { Landscape } from "../../landscape/landscape.ts";
import type { Band } from "../features/bands.ts";
import { cutoffFor } from "../features/measure.ts";
import { combineLocks } from "../make_landscape.ts";
import { type Overlay, type Receiver, scanOver } from "../overlay/overlay.ts";
import type { Stack } from "./stack.ts";
import type { StudyArea, Units } from "./study_area.ts";

/**
 * Hands on the share of a place that each locked cell covers: one above 0, or at the layer's threshold. Returns a
 * warning if the values are not plainly 0 and 1.
 */
export async function scanLocks(
  band: Band,
  way: "in" | "out",
  overlay: Overlay,
  receive: (place: number, share: number) => void,
): Promise<Note[]> {
  const { raster, threshold } = band;
  const cutoff = cutoffFor(threshold ?? 0);
  let graded = false;
  const lock: Receiver = (value, cell, place, share) => {
    if (threshold === undefined && !isUsable(value)) throw unusable(raster, 0, cell, value, "a lock");
    if (value <= cutoff) return;
    graded ||= value !== 1;
    receive(place, share / overlay.sizeOf(place));
  };
  await scanOver(raster, overlay, new Map([[0, lock]]));
  if (!graded || threshold !== undefined) return [];
  const text = `${raster.label} holds values other than 0 and 1. Every cell above 0 counts as locked ${way}.`;
  return [warning("graded locks", text)];
}

/** A unit is locked if this share of it is, as with `lockUnits`. */
const LOCKED_SHARE = 0.5;

/** Whether a raster locks each unit. */
async function lockedBy(
  band: Band,
  way: "in" | "out",
  area: StudyArea,
  { blocks, unitOf, cellCounts }: Units,
  notes: Note[],
): Promise<boolean[]> {
  const { raster } = band;
  const alignment = await area.alignmentOf(raster);
  const lockedCells = new Float64Array(blocks.length);
  const valueNotes = await scanLocks(band, way, alignment, (place, share) => {
    const block = area.blockOf(alignment.firstCellOf(place));
    lockedCells[unitOf[block]!]! += share * pixelsIn(alignment.pieceOf(place));
  });
  notes.push(...valueNotes);
  const locked = blocks.map((block, unit) => atMost(LOCKED_SHARE, lockedCells[unit]! / cellCounts[block]!));
  const partly = locked.filter((isLocked, unit) => !isLocked && lockedCells[unit]! > 0).length;
  if (partly > 0) {
    const text = `${raster.label} covers less than half of ${countOf(partly, "unit")}, which it does not ` +
      `lock ${way}.`;
    notes.push(info("partly locked", text));
  }
  if (!locked.includes(true)) notes.push(warning("nothing locked", `${raster.label} locks ${way} no unit.`));
  return locked;
}

/** Each unit's lock. One that is locked both ways stays in. */
export async function readLocks(
  area: StudyArea,
  units: Units,
  { lockedIn, lockedOut }: Stack,
): Promise<{ locks: Landscape["locks"]; notes: Note[] }> {
  const notes: Note[] = [];
  const lockedByAny = async (bands: readonly Band[], way: "in" | "out"): Promise<boolean[]> => {
    const marks: boolean[][] = [];
    for (const band of bands) marks.push(await lockedBy(band, way, area, units, notes));
    return units.blocks.map((_, unit) => marks.some((locked) => locked[unit]));
  };
  const inside = await lockedByAny(lockedIn, "in");
  const outside = await lockedByAny(lockedOut, "out");
  return { locks: combineLocks(inside, outside, notes), notes };
}
