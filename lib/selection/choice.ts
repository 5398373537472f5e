/** The model's answer for a curve: the numbers, and the words that go with them. */
import { say } from "../common/findings.ts";
import { inherit, listNotes } from "../common/notes.ts";
import { type Curve, FEWEST_LEVELS, tooFewLevels } from "../curve/curve.ts";
import type { Solver } from "../solver/highs.ts";
import { type Caveat, caveatsFor, noteOf } from "./caveats.ts";
import { decide, type Decision, shownTarget } from "./decision.ts";
import type { ModelOptions } from "./program.ts";
import { REASONS } from "./reason_words.ts";
import { reasonFindings, runnerUpOf } from "./reasons.ts";
import { ruleSentences } from "./rule_findings.ts";
import { verdictFindings } from "./verdict.ts";
import { VERDICT } from "./verdict_words.ts";

/** A decision in plain words. */
export interface Explanation {
  /** What a planner can rely on, in a few sentences. */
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

/** Adds the words to a decision. `ending` says why a search for it went no further. */
export function explained(decision: Decision, ending?: Caveat): Choice {
  const caveats = caveatsFor(decision, ending).map((caveat) => noteOf(caveat, decision));
  const sentences = verdictFindings(decision).map((finding) => say(VERDICT, finding, decision));
  return {
    ...decision,
    verdict: [...sentences, ...ruleSentences(decision.curve, shownTarget(decision))].join(" "),
    runnerUp: runnerUpOf(decision)?.target ?? null,
    reasons: reasonFindings(decision).map((finding) => say(REASONS, finding, decision)),
    notes: listNotes([...caveats, ...inherit(decision.curve.notes)]),
  };
}

/** Solves the model, and assesses and explains the answer. */
export function choose(solver: Solver, curve: Curve, options: ModelOptions): Choice {
  return explained(decide(solver, curve, options));
}
