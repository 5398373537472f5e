/** Locks from rasters. */
import { atMost } from "../../common/compare.ts";
import { info, type Note, warning } from "../../common/notes.ts";
import { countOf } from "../../common/words.ts";
import { pixelsIn } from "../../geo/grid.ts";
import type { Landscape } from "../../landscape/landscape.ts";
import type { Band } from "../features/bands.ts";
import { scanLocks } from "../locks/by_raster.ts";
import { combineLocks } from "../locks/combine.ts";
import type { Stack } from "./stack.ts";
import type { StudyArea, Units } from "./study_area.ts";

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
