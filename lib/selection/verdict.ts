/** What is asserted of each reading: its target, and why that is not the suggestion. */
import { isStraight } from "../curve/shape.ts";
import type { Decision } from "./decision.ts";
import { targetsBarredByFirstStep } from "./first_step.ts";
import { type Reading, rivalsOf } from "./reading.ts";
import { requirementsOf } from "./rule_findings.ts";
import { findsFlatStretch } from "./suggestion.ts";
import type { Hindrance, VerdictFinding } from "./verdict_words.ts";

/** The findings that follow the recommendation, as paragraphs. */
export function verdictFindings(decision: Decision): VerdictFinding[][] {
  if (decision.obstacle === "nothing to choose") return [];
  const rule = [...paperFindings(decision), ...ownFindings(decision)];
  return [alreadyMet(decision), rule, breakEvenFindings(decision)].filter((findings) => findings.length > 0);
}

function alreadyMet({ curve: { landscape }, recommendation: { target } }: Decision): VerdictFinding[] {
  if (target === null || !landscape?.locks.includes("in")) return [];
  const unmet = requirementsOf(landscape).unmet(target, (unit) => landscape.locks[unit] === "in");
  return unmet.length === 0 ? [{ kind: "already met", target }] : [];
}

/** A reading with no obstacle is passed over only if it is the paper's rule. */
function whyPassedOver(decision: Decision): Hindrance {
  if (findsFlatStretch(decision)) return { kind: "own flat slope" };
  const barred = targetsBarredByFirstStep(decision.curve, {}, decision.paperReading.target!);
  return { kind: barred.length > 0 ? "first step" : "no steep stretch" };
}

function hindranceTo(decision: Decision, reading: Reading): Hindrance {
  const { obstacle, ties, target } = reading;
  switch (obstacle) {
    case null:
      return whyPassedOver(decision);
    case "straight curve":
      return { kind: decision.shape === "straight" ? "straight" : "nearly straight" };
    case "beyond the last level":
      return { kind: "flat to the end", last: decision.curve.points.at(-1)!.target };
    case "distant tie":
      return { kind: obstacle, others: ties.filter((tie) => tie !== target) };
    case "solver error":
      return { kind: obstacle, rivals: rivalsOf(reading) };
    default:
      return { kind: obstacle as Exclude<typeof obstacle, "nothing to choose" | "no target"> };
  }
}

/** What else a reading could be. On a straight curve that says nothing, since any level could win. */
function rivalFindings({ curve }: Decision, reading: Reading): VerdictFinding[] {
  const rivals = rivalsOf(reading);
  return rivals.length === 0 || isStraight(curve) ? [] : [{ kind: "rivals", rivals }];
}

/** What follows a reading's target: its ties, its rivals and, unless it is the suggestion, why not. */
function remarksOn(decision: Decision, reading: Reading): VerdictFinding[] {
  const { target, ties, singledOut, obstacle } = reading;
  const tied: VerdictFinding[] = singledOut && ties.length > 1
    ? [{ kind: "ties", from: ties[0]!, target: target! }]
    : [];
  const remarks = [...tied, ...rivalFindings(decision, reading)];
  if (target === null || target === decision.recommendation.target) return remarks;
  const whyNot: VerdictFinding = { kind: "not suggested", target, why: hindranceTo(decision, reading) };
  return obstacle === "solver error" ? [whyNot] : [...remarks, whyNot];
}

function paperFindings(decision: Decision): VerdictFinding[] {
  const { paperReading } = decision;
  return [{ kind: "paper's rule", target: paperReading.target }, ...remarksOn(decision, paperReading)];
}

function ownFindings(decision: Decision): VerdictFinding[] {
  const { settings: { flatSlope }, target } = decision;
  if (flatSlope === undefined || target === null) return [];
  return [{ kind: "own rule", target, flatSlope }, ...remarksOn(decision, decision)];
}

function breakEvenFindings(decision: Decision): VerdictFinding[] {
  const { breakEvenReading: reading, curve, recommendation } = decision;
  if (!reading) return [];
  const { target, obstacle } = reading;
  if (target === null) return [{ kind: "no break-even" }, ...rivalFindings(decision, reading)];
  if (obstacle === "beyond the last level") {
    return [{ kind: "not reached", last: curve.points.at(-1)!.target }];
  }
  const remarks = recommendation.target === null
    ? remarksOn(decision, reading)
    : rivalFindings(decision, reading);
  return [{ kind: "break-even", target }, ...remarks];
}
