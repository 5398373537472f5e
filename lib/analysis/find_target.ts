/** Builds a quick curve, then spends more work only where the choice is in doubt. */
import { countOf } from "../common/words.ts";
import type { Curve } from "../curve/curve.ts";
import type { Landscape } from "../landscape/landscape.ts";
import { Sweep } from "../network/sweep.ts";
import { checkLevels, type Choice, choose } from "../selection/choice.ts";
import { loadSolver } from "../solver/highs.ts";
import type { FindOptions } from "./options.ts";

/** The choice from a curve that was just built. If it has too few levels, the error carries it as `curve`. */
export async function chooseFromBuilt(call: string, curve: Curve, options: FindOptions): Promise<Choice> {
  try {
    checkLevels(call, curve);
  } catch (error) {
    const why = curve.notes.find((note) => note.includes("out of reach"));
    (error as Error).message += `${why ? ` ${why}` : ""} recoverCurve() returns the finished levels.`;
    throw Object.assign(error as Error, { curve });
  }
  return choose(await loadSolver(), curve, options);
}

/** The choice for a landscape, certain if the budget allows. */
export async function find(call: string, landscape: Landscape, options: FindOptions): Promise<Choice> {
  const { rounds = 3, signal, flatSlope, totalArea } = options;
  const recorded = { rounds, flatSlope: flatSlope ?? null, totalArea: totalArea ?? null };
  using sweep = new Sweep(call, landscape, options, recorded);
  await sweep.solve(landscape.title, sweep.targets, { gap: options.gap ?? null, round: 0 });
  let choice = await chooseFromBuilt(call, sweep.curve(), options);
  for (let round = 1; round <= rounds && !choice.certain && !signal?.aborted; round++) {
    const targets = choice.decisiveTargets.filter((target) => sweep.secondsLeft(target) > 0);
    if (targets.length === 0) break;
    await sweep.solve(`${landscape.title}, tightening (round ${round})`, targets, { gap: null, round });
    choice = await chooseFromBuilt(call, sweep.curve(), options);
  }
  if (choice.certain || choice.curve.partial) return choice;
  const ending = signal?.aborted
    ? "The search was stopped before the choice was certain."
    : `The budget of ${countOf(rounds, "round")}${
      options.timeLimit ? ` and ${options.timeLimit} s a level` : ""
    } ` +
      "ended before the choice was certain.";
  return { ...choice, notes: choice.notes.toSpliced(1, 0, ending) };
}
