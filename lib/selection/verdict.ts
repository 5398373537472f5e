/** What the first lines of a choice assert: each reading, and whether a planner can rely on it. */
import { gapOf } from "../curve/amounts.ts";
import { slopesOf } from "../curve/slopes.ts";
import { Requirements } from "../landscape/requirements.ts";
import { type Decision, isBreakEven } from "./decision.ts";
import { type Reading, rivalsOf } from "./reading.ts";
import type { Hindrance, VerdictFinding } from "./verdict_words.ts";

/** A knee whose lead is under this many points is called shallow in the verdict itself. */
const SHALLOW_LEAD = 10;

/** The findings of the verdict, in the order in which they are said. */
export function verdictFindings(decision: Decision): VerdictFinding[] {
  if (decision.obstacle === "nothing to choose") return [];
  return [
    answerFinding(decision),
    ...doubtFindings(decision),
    ...alreadyMet(decision),
    ...breakEvenFindings(decision),
  ];
}

function hindranceTo({ curve, shape }: Decision, reading: Reading, flatSlope: number | null): Hindrance {
  const { obstacle, ties } = reading;
  const target = reading.target!;
  switch (obstacle) {
    case "straight curve":
      return { kind: shape === "straight" ? "straight" : "nearly straight", target };
    case "beyond the last level": {
      const last = curve.points.at(-1)!.target;
      if (flatSlope !== null) return { kind: "flat to the end", target, last, flatSlope };
      return { kind: last === 100 ? "never reached" : "beyond the last level", target, last };
    }
    case "distant tie":
      return { kind: obstacle, target, others: ties.filter((tie) => tie !== target) };
    case "solver error":
      return { kind: obstacle, target, rivals: rivalsOf(reading) };
    default:
      return { kind: obstacle as Exclude<typeof obstacle, "nothing to choose" | null>, target };
  }
}

function answerFinding(decision: Decision): VerdictFinding {
  const { target, ties, singledOut, flatSlope } = decision;
  if (!singledOut) {
    return {
      kind: "not singled out",
      why: hindranceTo(decision, decision, isBreakEven(decision) ? null : flatSlope),
    };
  }
  if (ties.length > 1) return { kind: "flat stretch", from: ties[0]!, target: target! };
  return { kind: rivalsOf(decision).length > 0 ? "picked" : "singled out", target: target! };
}

function doubtFindings(decision: Decision): VerdictFinding[] {
  const { obstacle, singledOut, certain } = decision;
  // On a straight curve no rival would stand either, and the obstacle "solver error" has named them.
  if (obstacle === "straight curve" || obstacle === "solver error") return [];
  const rivals = rivalsOf(decision);
  if (rivals.length > 0) return [{ kind: "rivals", rivals }];
  return singledOut && certain ? [{ kind: "settled" }] : [];
}

function alreadyMet({ curve: { landscape }, target, singledOut }: Decision): VerdictFinding[] {
  if (!singledOut || !landscape?.locks.includes("in")) return [];
  const unmet = new Requirements(landscape).unmet(target!, (unit) => landscape.locks[unit] === "in");
  return unmet.length === 0 ? [{ kind: "already met", target: target! }] : [];
}

function breakEvenFindings(decision: Decision): VerdictFinding[] {
  const reading = decision.breakEvenReading;
  if (!reading) return [];
  if (isBreakEven(decision)) {
    return reading.singledOut
      ? [{ kind: "is break-even", target: reading.target! }, ...measures(decision)]
      : [];
  }
  const { target, obstacle } = reading;
  const rivals = rivalsOf(reading);
  if (target === null) return [{ kind: rivals.length > 0 ? "no break-even found" : "no break-even" }];
  if (obstacle === "straight curve") return [{ kind: "no firmer", target }];
  if (obstacle === null) return [{ kind: "break-even", target, rivals }, ...measures(decision)];
  const hindered: VerdictFinding = {
    kind: "break-even not singled out",
    why: hindranceTo(decision, reading, null),
  };
  return obstacle === "solver error" || rivals.length === 0
    ? [hindered]
    : [hindered, { kind: "rivals", rivals }];
}

/** What was measured at a break-even that is singled out. */
function measures({ curve, breakEven, breakEvenTotal, knee }: Decision): VerdictFinding[] {
  const level = curve.points.findIndex(({ target }) => target === breakEven);
  const [before, own, next] = slopesOf(curve, { totalArea: breakEvenTotal! }).slice(level - 1);
  const steps: VerdictFinding = {
    kind: "cost of steps",
    from: before!.target,
    target: own!.target,
    cost: own!.slope,
    nextCost: next!.slope,
    exact: curve.points.slice(level - 1, level + 2).every((point) => gapOf(point) === 0),
  };
  const { lead, nearTargets } = knee!;
  return lead > 0 && lead < SHALLOW_LEAD ? [steps, { kind: "shallow knee", lead, nearTargets }] : [steps];
}
