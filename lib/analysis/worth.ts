/** Whether more work on a curve is likely to change what the verdict says. */
import type { Decision } from "../selection/decision.ts";

/** The levels to tighten in a round, when no budget was given. */
export function levelsWorthTightening(decision: Decision, round: number): readonly number[] {
  if (decision.obstacle === "straight curve") return [];
  if (!decision.certain) return decision.decisiveTargets;
  return round === 1 ? decision.breakEvenReading?.decisiveTargets ?? [] : [];
}
