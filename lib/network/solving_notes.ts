/** The notes on how far a run came, for cheapest and compact networks alike. */
import { distinctRising, TOLERANCE } from "../common/compare.ts";
import { info, type Note, warning } from "../common/notes.ts";
import { listTargets } from "../common/words.ts";
import type { Point } from "../curve/curve.ts";

/** The warning, if one is due, for the targets that a run did not solve. */
export function partialNotes(missing: readonly number[]): Note[] {
  if (missing.length === 0) return [];
  const text = `this curve is partial. The run ended before solving ${listTargets(missing)}.`;
  return [warning("partial", text, "partial curve")];
}

/** Whether a level is within a gap of its bound. A compact one's gap is its score's. */
export function isWithinGap({ area, lowerBound, compact }: Point, gap = 1): boolean {
  const found = compact?.score ?? area;
  const bound = compact?.scoreBound ?? lowerBound!;
  return found - bound <= (gap + TOLERANCE) * found;
}

/** The note, if one is due, for levels that are not within the gap that was asked for. */
export function gapNotes(levels: readonly Point[], gap?: number): Note[] {
  const wide = levels.filter((level) => !isWithinGap(level, gap));
  if (wide.length === 0) return [];
  const text = `The gap of ${gap} was not reached at ${listTargets(wide.map(({ target }) => target))}.`;
  return [info("gap not reached", text, "gap not reached")];
}

/** The warning, if one is due, for the targets at which HiGHS ran out of memory. */
export function memoryNotes(targets: readonly number[]): Note[] {
  if (targets.length === 0) return [];
  const text =
    `the solver HiGHS ran out of memory at ${
      listTargets(distinctRising(targets))
    }. The best network that was ` +
    "found is kept, with a bound that still holds. A wider gap or larger units need less memory.";
  return [warning("out of memory", text, "solver ran out of memory")];
}
