/** Checks that a choice which is to be used again is the one that a call would make for itself. */
import { isCheapest, solvedLevels } from "../../curve/curve.ts";
import { totalAreaOf } from "../../curve/slopes.ts";
import type { Landscape } from "../../landscape/landscape.ts";
import { toProblem } from "../../network/problem.ts";
import { withinReach } from "../../network/reach.ts";
import { isWithinGap } from "../../network/solving_notes.ts";
import { wantedTargets } from "../../network/sweep.ts";
import type { Choice } from "../../selection/choice.ts";
import { DEFAULT_FLAT_SLOPE } from "../../selection/program.ts";
import { partThatDiffers, sameList } from "../studies/same_landscape.ts";
import type { Gridder } from "./gridding.ts";
import type { CompareOptions, FindOptions } from "./options.ts";

/** Whether a choice has the levels that the options ask for, as far as they are within reach. */
function hasLevels(call: string, { curve }: Choice, options: FindOptions): boolean {
  const wanted = wantedTargets(call, options);
  const targets = curve.points.map(({ target }) => target);
  if (!sameList(targets, wanted.slice(0, targets.length))) return false;
  const beyond = wanted[targets.length];
  return beyond === undefined || !withinReach(toProblem(curve.landscape!), beyond);
}

function mismatch(call: string, what: string): RangeError {
  return new RangeError(
    `${call}: choice was not made from these data and options: ${what}. Give the same data and options as for ` +
      "the choice, or leave choice out.",
  );
}

/** Throws unless the choice is from a whole curve of this landscape, at the levels and in the reading of the options. */
export function requireMadeFrom(
  call: string,
  choice: Choice,
  landscape: Landscape,
  options: CompareOptions,
): void {
  const { curve } = choice;
  if (!curve.landscape) throw mismatch(call, "its curve has no planning units");
  const part = partThatDiffers(curve.landscape, landscape);
  if (part) throw mismatch(call, `its ${part} differ`);
  if (curve.partial) {
    throw new RangeError(
      `${call}: choice is from a run that was stopped early. Run it again, or leave choice out.`,
    );
  }
  if (curve.points[0]!.compact) throw mismatch(call, "its networks are compact");
  if (isCheapest(curve) === (options.method === "rarity")) throw mismatch(call, "its method differs");
  if (!hasLevels(call, choice, options)) throw mismatch(call, "its targets differ");
  if (choice.flatSlope !== (options.flatSlope ?? DEFAULT_FLAT_SLOPE)) {
    throw mismatch(call, "its flatSlope differs");
  }
  if (choice.totalArea !== totalAreaOf(curve, options)) throw mismatch(call, "its totalArea differs");
}

/** The resolution of a choice. Throws unless it can stand for that resolution in a comparison with these options. */
export function resolutionOf(
  call: string,
  choice: Choice,
  gridder: Gridder,
  options: CompareOptions,
): number {
  const resolution = choice.curve.landscape?.geometry?.resolution;
  if (!resolution) throw mismatch(call, "its curve is not from a grid of records or range maps");
  requireMadeFrom(call, choice, gridder.grid(resolution), options);
  if (!solvedLevels(choice.curve).every((level) => isWithinGap(level, options.gap))) {
    throw mismatch(call, `its levels are not all within the gap of ${options.gap}`);
  }
  return resolution;
}
