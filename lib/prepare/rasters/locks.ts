/** Locks from rasters. */
import { atMost } from "../../common/compare.ts";
import { info, type Note, warning } from "../../common/notes.ts";
import { countOf } from "../../common/words.ts";
import { isUsable, unusable } from "../../formats/raster/checks.ts";
import type { Raster } from "../../formats/raster/raster.ts";
import type { Landscape } from "../../landscape/landscape.ts";
import { combineLocks } from "../locks/combine.ts";
import type { StudyArea, Units } from "./study_area.ts";

/** A unit is locked if this share of it is, as with `lockUnits`. */
const LOCKED_SHARE = 0.5;

/** Whether a raster locks each unit. */
async function lockedBy(
  raster: Raster,
  way: "in" | "out",
  area: StudyArea,
  { blocks, unitOf, cellCounts }: Units,
  notes: Note[],
): Promise<boolean[]> {
  const { window, spread, sizeOf } = await area.alignmentOf(raster);
  const lockedCells = new Float64Array(blocks.length);
  let graded = false;
  await raster.scan([0], window, (_band, row, column, values) => {
    spread(row, column, values, (value, cell, place, share) => {
      if (!isUsable(value)) throw unusable(raster, 0, cell, value, "a lock");
      if (value === 0) return;
      graded ||= value !== 1;
      lockedCells[unitOf[area.blockOf(place)]!]! += share / sizeOf(place);
    });
  });
  const locked = blocks.map((block, unit) => atMost(LOCKED_SHARE, lockedCells[unit]! / cellCounts[block]!));
  const partly = locked.filter((isLocked, unit) => !isLocked && lockedCells[unit]! > 0).length;
  if (graded) {
    const text =
      `${raster.label} holds values other than 0 and 1. Every cell above 0 counts as locked ${way}.`;
    notes.push(warning("graded locks", text));
  }
  if (partly > 0) {
    const text = `${raster.label} covers less than half of ${
      countOf(partly, "unit")
    }, which it does not lock ${way}.`;
    notes.push(info("partly locked", text));
  }
  if (!locked.includes(true)) notes.push(warning("nothing locked", `${raster.label} locks ${way} no unit.`));
  return locked;
}

/** Each unit's lock. One that is locked both ways stays in. */
export async function readLocks(
  area: StudyArea,
  units: Units,
  lockedIn: Raster | null,
  lockedOut: Raster | null,
): Promise<{ locks: Landscape["locks"]; notes: Note[] }> {
  const notes: Note[] = [];
  const none = units.blocks.map(() => false);
  const inside = lockedIn ? await lockedBy(lockedIn, "in", area, units, notes) : none;
  const outside = lockedOut ? await lockedBy(lockedOut, "out", area, units, notes) : none;
  return { locks: combineLocks(inside, outside, notes), notes };
}
