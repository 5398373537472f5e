/** How much of each place a raster locks. */
import { type Note, warning } from "../../common/notes.ts";
import { isUsable, unusable } from "../../formats/raster/checks.ts";
import type { Band } from "../features/bands.ts";
import { cutoffFor } from "../features/measure.ts";
import type { Receiver } from "../overlay/links.ts";
import { type Overlay, scanOver } from "../overlay/overlay.ts";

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
