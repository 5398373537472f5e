/** What locked units do to the range of targets. */
import { info, type Note } from "../common/notes.ts";
import { countOf, formatFixed, listOf, listTargets } from "../common/words.ts";
import { featureTotals, type Landscape } from "../landscape/landscape.ts";
import type { Problem } from "./problem.ts";

/** The most names that the advice spells out as an option to copy. */
const NAMES_TO_COPY = 5;

/** The features that cannot meet a target even with every unit that is not locked out. */
function featuresOutOfReach(problem: Problem, target: number): number[] {
  const need = problem.needAt(target);
  return [...need.keys()].filter((feature) => need[feature]! > problem.available[feature]!);
}

/** Whether some network meets the target. */
export function withinReach(problem: Problem, target: number): boolean {
  return featuresOutOfReach(problem, target).length === 0;
}

/** Why a target is out of reach, and how to get past that. */
function obstacle(landscape: Landscape, problem: Problem, target: number): { cause: string; remedy: string } {
  const features = featuresOutOfReach(problem, target);
  const open = featureTotals(landscape, (unit) => landscape.locks[unit] !== "out");
  const names = features.map((feature) => landscape.features[feature]!);
  const culprits = features.map((feature, at) => {
    const most = Math.floor(1000 * open[feature]! / problem.requirements.totals[feature]! + 1e-9) / 10;
    return `${names[at]} (at most ${formatFixed(most, 1)}%)`;
  });
  const which = names.length === 1 ? "that feature" : `those ${countOf(names.length, "feature")}`;
  const option = names.length > NAMES_TO_COPY
    ? "leaveOut"
    : `{ leaveOut: [${names.map((name) => JSON.stringify(name)).join(", ")}] }`;
  return {
    cause: `locked-out units put ${target}% out of reach for ${listOf(culprits, "and", 50)}`,
    remedy: `make the landscape without ${which}, with the option ${option}`,
  };
}

/** The error for a target that no network meets. */
export function outOfReach(call: string, landscape: Landscape, problem: Problem, target: number): RangeError {
  const { cause, remedy } = obstacle(landscape, problem, target);
  return new RangeError(
    `${call}: no target can be met, because ${cause}. Unlock units, use lower targets, or ${remedy}.`,
  );
}

/** The note for a curve that ends at `last`, because `beyond` is out of reach. */
export function endNote(landscape: Landscape, problem: Problem, last: number, beyond: number): Note {
  const { cause, remedy } = obstacle(landscape, problem, beyond);
  const text = `The curve ends at ${last}%, because ${cause}. To go further, ${remedy}.`;
  return info("out of reach", text, `curve ends at ${last}%`);
}

/** The note, if one is due, for targets that the locked-in units meet by themselves. */
export function flatStartNotes(landscape: Landscape, problem: Problem, targets: readonly number[]): Note[] {
  if (!landscape.locks.includes("in")) return [];
  const met = targets.filter((target) => problem.needAt(target).every((need) => need <= 0));
  if (met.length === 0) return [];
  const text = `The locked-in units already meet ${listTargets(met)}, so the curve is flat there.`;
  return [info("already met", text, `locked-in units meet ${met.at(-1)}%`)];
}
