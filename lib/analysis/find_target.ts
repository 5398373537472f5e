/** Builds a quick curve, then spends more work only where it may change the verdict. */
import { info, type Note } from "../common/notes.ts";
import { countOf } from "../common/words.ts";
import type { Landscape } from "../landscape/landscape.ts";
import { Sweep } from "../network/sweep.ts";
import { levelsInDoubt } from "../selection/caveats.ts";
import { type Choice, explained } from "../selection/choice.ts";
import type { Decision } from "../selection/decision.ts";
import type { FindOptions } from "./options.ts";
import { DEFAULT_ROUNDS, search } from "./search.ts";
import { levelsWorthTightening } from "./worth.ts";

/** A sweep that records the settings of the search in its curves. */
export function sweepFor(call: string, landscape: Landscape, options: FindOptions): Sweep {
  const { rounds = null, flatSlope = null, totalArea = null } = options;
  return new Sweep(call, landscape, options, { rounds, flatSlope, totalArea });
}

/** The choice for a landscape, settled as far as that is worth the work. */
export async function find(call: string, landscape: Landscape, options: FindOptions): Promise<Choice> {
  using sweep = sweepFor(call, landscape, options);
  return await findWith(call, sweep, landscape.title, options);
}

/** The same, in a sweep that the caller keeps. */
export async function findWith(
  call: string,
  sweep: Sweep,
  stage: string,
  options: FindOptions,
): Promise<Choice> {
  const next = options.rounds === undefined ? levelsWorthTightening : levelsToSettle;
  const first = { gap: options.gap ?? null, round: 0 };
  const decision = await search(call, sweep, { stage, targets: sweep.targets, first, next }, options);
  const finished = decision.curve.partial || levelsInDoubt(decision).length === 0;
  return explained(decision, finished ? [] : [endingNote(options)]);
}

/** With a budget of rounds, the reading that was asked for comes first, and break-even gets what is left. */
function levelsToSettle(decision: Decision): readonly number[] {
  return decision.certain ? levelsInDoubt(decision) : decision.decisiveTargets;
}

function endingNote({ signal, rounds, timeLimit }: FindOptions): Note {
  if (signal?.aborted) return info("search ended", "The search was stopped before it closed them.");
  const limit = timeLimit ? ` and ${timeLimit} s a level` : "";
  if (rounds !== undefined) {
    return info(
      "search ended",
      `The budget of ${countOf(rounds, "round")}${limit} ended before it closed them.`,
    );
  }
  const reason = timeLimit
    ? `with a limit of ${timeLimit} s a level`
    : "since more work was unlikely to change the verdict";
  return info(
    "search ended",
    `The search ended there, ${reason}. Pass { rounds: ${DEFAULT_ROUNDS + 1} } to go on.`,
  );
}
