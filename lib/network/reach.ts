/** What locked units do to the range of targets. */
import { info, type Note } from "../common/notes.ts";
import { formatAttainable } from "../common/rounding.ts";
import { capitalised, countOf, leaveOutOption, listOf, listTargets } from "../common/words.ts";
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

/** Why a target is out of reach. */
function causeOf(landscape: Landscape, problem: Problem, target: number): string {
  const open = featureTotals(landscape, (unit) => landscape.locks[unit] !== "out");
  const culprits = featuresOutOfReach(problem, target).map((feature) => {
    const share = formatAttainable(open[feature]!, problem.requirements.totals[feature]!);
    return `${landscape.features[feature]} (${share} can be had)`;
  });
  return `locked-out units put ${target}% out of reach for ${listOf(culprits, "and", 50)}`;
}

/** The ways to bring a target within reach. Features are to be left out only if some amounts would remain. */
function remediesFor(landscape: Landscape, problem: Problem, target: number): string[] {
  const features = featuresOutOfReach(problem, target);
  const present = problem.requirements.totals.filter((total) => total > 0);
  const unlock = "lock out fewer units";
  if (features.length === present.length) return [unlock];
  const names = features.map((feature) => landscape.features[feature]!);
  const which = names.length === 1 ? "that feature" : `those ${countOf(names.length, "feature")}`;
  // A new list would bring back the features that are already left out.
  const hasList = [landscape.options.leaveOut ?? []].flat().length > 0;
  if (hasList) return [unlock, `add ${which} to the option leaveOut`];
  const option = names.length > NAMES_TO_COPY ? "leaveOut" : leaveOutOption(names);
  return [unlock, `make the landscape without ${which}, with the option ${option}`];
}

/** The highest target, in tenths of a percent, that is within reach below one that is not; 0 if there is none. */
function highestInReach(problem: Problem, beyond: number): number {
  let low = 0;
  let high = Math.ceil(10 * beyond);
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (withinReach(problem, middle / 10)) low = middle;
    else high = middle;
  }
  return low / 10;
}

/** The error for a target that no network meets. */
export function outOfReach(call: string, landscape: Landscape, problem: Problem, target: number): RangeError {
  const highest = highestInReach(problem, target);
  const lower = highest > 0 ? [`use targets up to ${highest}%`] : [];
  const advice = [...lower, ...remediesFor(landscape, problem, target)].join(", or ");
  return new RangeError(
    `${call}: no target can be met, because ${causeOf(landscape, problem, target)}. ${capitalised(advice)}.`,
  );
}

/** The note for a curve that ends at `last`, because `beyond` is out of reach. */
export function endNote(landscape: Landscape, problem: Problem, last: number, beyond: number): Note {
  const advice = remediesFor(landscape, problem, beyond).join(", or ");
  const text = `The curve ends at ${last}%, because ${causeOf(landscape, problem, beyond)}. ` +
    `To reach ${beyond}%, ${advice}.`;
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
