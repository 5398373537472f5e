/** The model's answer for a curve: the numbers, and the words that go with them. */
import { listNotes, type Note } from "../common/notes.ts";
import { type Curve, FEWEST_LEVELS, tooFewLevels } from "../curve/curve.ts";
import type { Solver } from "../solver/highs.ts";
import { caveatsFor } from "./caveats.ts";
import { decide, type Decision } from "./decision.ts";
import { reasonsFor, runnerUpOf } from "./explain.ts";
import type { ModelOptions } from "./program.ts";
import { verdictOf } from "./verdict.ts";

/** A decision in plain words. */
export interface Explanation {
  /** What a planner can rely on, in one or two sentences. */
  readonly verdict: string;
  /** The next best eligible target, if there is one. */
  readonly runnerUp: number | null;
  /** Why this target, and not a flatter one. */
  readonly reasons: readonly string[];
  /** How far the answer can be trusted, and warnings. */
  readonly notes: readonly string[];
}

/** The chosen target, with its reasons in plain words. */
export interface Choice extends Decision, Explanation {}

/** Throws unless the model can choose from the curve. */
export function checkLevels(call: string, curve: Curve): void {
  if (curve.points.length < FEWEST_LEVELS) throw tooFewLevels(call, curve.points.length, adviceFor(curve));
}

function adviceFor({ partial, landscape }: Curve): string {
  if (partial) return "The run that built it was stopped early: run it again.";
  return landscape ? "Build it for more targets, all within reach." : "Add more targets.";
}

/** Adds the words to a decision. `searchNotes` say how the search for it ended. */
export function explained(decision: Decision, searchNotes: readonly Note[] = []): Choice {
  return {
    ...decision,
    verdict: verdictOf(decision),
    runnerUp: runnerUpOf(decision)?.target ?? null,
    reasons: reasonsFor(decision),
    notes: listNotes(caveatsFor(decision, searchNotes)),
  };
}

/** Solves the model, and assesses and explains the answer. */
export function choose(solver: Solver, curve: Curve, options: ModelOptions): Choice {
  return explained(decide(solver, curve, options));
}
