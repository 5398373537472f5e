/** Locks from two sets of units. */
import { info, type Note } from "../../common/notes.ts";
import { countOf } from "../../common/words.ts";
import type { Landscape } from "../../landscape/landscape.ts";

/** A unit that is locked both in and out stays in, and is counted in a note. */
export function combineLocks(
  inside: readonly boolean[],
  outside: readonly boolean[],
  notes: Note[],
): Landscape["locks"] {
  const both = inside.filter((locked, unit) => locked && outside[unit]).length;
  if (both > 0) {
    notes.push(
      info("locked both ways", `Kept locked in: ${countOf(both, "unit")} marked as both in and out.`),
    );
  }
  return inside.map((locked, unit) => {
    if (locked) return "in";
    return outside[unit] ? "out" : "free";
  });
}
