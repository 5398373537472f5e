/** Costs from a raster. */
import { type Note, warning } from "../../common/notes.ts";
import { listSome } from "../../common/words.ts";
import { isUsable, unusable } from "../../formats/raster/values.ts";
import type { Band } from "../features/bands.ts";
import { codeNotes, markNotes, refuseCategories, ValueProfile } from "../features/value_profile.ts";
import { type Receiver, scanOver, type Spread } from "../overlay/overlay.ts";

const AS_COSTS = "Give each class its cost in a GIS.";

/** Hands on each cost that a raster holds, and returns what there is to say about them. */
export async function scanCosts(
  call: string,
  band: Band,
  spread: Spread,
  receive: Receiver,
): Promise<Note[]> {
  refuseCategories(call, band, AS_COSTS);
  const profile = new ValueProfile();
  const check: Receiver = (cost, cell, place, share) => {
    if (!isUsable(cost)) throw unusable(band.raster, 0, cell, cost, "a cost");
    profile.add(cost);
    receive(cost, cell, place, share);
  };
  await scanOver(band.raster, spread, new Map([[0, check]]));
  // Costs are often a few whole grades, so only a colour table is a sign of classes.
  return [...markNotes(band, profile), ...band.raster.coloured ? codeNotes(band, profile, AS_COSTS) : []];
}

/** The warning for what was dropped with the places that have no cost. `losses` are from `describeLosses`. */
export function costGapNotes(losses: readonly string[]): Note[] {
  if (losses.length === 0) return [];
  const text = `Where the cost layer has no value there is no unit, which drops ${listSome(losses, 5)}. ` +
    "Targets are shares of what is left. To keep it, fill the gaps of the cost layer.";
  return [warning("cost gaps", text, "gaps in the cost layer drop part of some features")];
}
