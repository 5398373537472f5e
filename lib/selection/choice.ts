/** The model's answer for a curve: the numbers, and the words that go with them. */
import { say, sayAll } from "../common/findings.ts";
import { inherit, type Noted, noted } from "../common/notes.ts";
import { type Curve, FEWEST_LEVELS, tooFewLevels } from "../curve/curve.ts";
import type { Solver } from "../solver/highs.ts";
import { type Caveat, caveatsFor, noteOf } from "./caveats.ts";
import { decide, type Decision } from "./decision.ts";
import type { ModelOptions } from "./program.ts";
import { REASONS } from "./reason_words.ts";
import { reasonFindings, runnerUpOf } from "./reasons.ts";
import { ruleSentences } from "./rule_findings.ts";
import type { Suggestion } from "./suggestion.ts";
import { SUGGESTION, suggestionFindings } from "./suggestion_words.ts";
import { VERDICT, verdictFindings } from "./verdict.ts";

/** The target to use. */
export interface Recommendation extends Suggestion {
  /** The target, its range and what it takes, or else why there is none and what to do. It has at most 80 words. */
  readonly text: string;
}

/** A decision in plain words. */
export interface Explanation {
  /** The target to use, if one stands out. */
  readonly recommendation: Recommendation;
  /** The recommendation's text, and then both readings. */
  readonly verdict: string;
  /** The next best eligible target, if there is one. */
  readonly runnerUp: number | null;
  /** Why this target, and not a flatter one. */
  readonly reasons: readonly string[];
}

/** The chosen target, with its reasons in plain words. */
export interface Choice extends Decision, Explanation, Noted {
  /** The target to use, if one stands out. */
  readonly recommendation: Recommendation;
}

/** Throws unless the model can choose from the curve. */
export function checkLevels(call: string, curve: Curve): void {
  if (curve.points.length < FEWEST_LEVELS) throw tooFewLevels(call, curve.points.length, adviceFor(curve));
}

function adviceFor({ partial, landscape }: Curve): string {
  if (partial) return "The run that built it was stopped early: run it again.";
  return landscape ? "Build it for more targets, all within reach." : "Add more targets.";
}

/** Some paragraphs take a pass over every amount, so a choice's display reuses those of its verdict. */
const PARAGRAPHS = new WeakMap<Decision, readonly string[]>();

/** The paragraphs that follow the recommendation: each reading, and what the rules do. */
export function readingParagraphs(decision: Decision): readonly string[] {
  if (PARAGRAPHS.has(decision)) return PARAGRAPHS.get(decision)!;
  if (decision.obstacle === "nothing to choose") return [];
  const readings = verdictFindings(decision).map((findings) => sayAll(VERDICT, findings, decision));
  const rules = ruleSentences(decision.curve, decision.recommendation.target).join(" ");
  return rules ? [...readings, rules] : readings;
}

/** Adds the words to a decision. `ending` says why a search for it went no further. */
export function explained(decision: Decision, ending?: Caveat): Choice {
  const caveats = caveatsFor(decision, ending).map((caveat) => noteOf(caveat, decision));
  const text = sayAll(SUGGESTION, suggestionFindings(decision), decision);
  const paragraphs = readingParagraphs(decision);
  const choice = {
    ...decision,
    recommendation: { ...decision.recommendation, text },
    verdict: [text, ...paragraphs].join(" "),
    runnerUp: runnerUpOf(decision)?.target ?? null,
    reasons: reasonFindings(decision).map((finding) => say(REASONS, finding, decision)),
    ...noted([...caveats, ...inherit(decision.curve)]),
  };
  PARAGRAPHS.set(choice, paragraphs);
  return choice;
}

/** Solves the model, and assesses and explains the answer. */
export function choose(solver: Solver, curve: Curve, options: ModelOptions): Choice {
  return explained(decide(solver, curve, options));
}
