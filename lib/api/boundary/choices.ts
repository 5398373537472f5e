/** Recognises a choice when it comes back as an argument. */
import { totalAreaOf } from "../../curve/slopes.ts";
import type { Choice } from "../../selection/choice.ts";
import type { ModelOptions } from "../../selection/program.ts";
import { asCurve, isChoice } from "./arguments.ts";

/**
 * The very choice that is given, unless the options ask for another reading. A curve, or a choice that was edited by
 * hand, is chosen from afresh.
 */
export async function asChoice(call: string, value: unknown, options: ModelOptions = {}): Promise<Choice> {
  const curve = asCurve(call, value);
  const given = isChoice(value) ? value : undefined;
  const flatSlope = options.flatSlope ?? given?.flatSlope;
  const totalArea = totalAreaOf(curve, options) ?? given?.totalArea ?? null;
  const isIntact = given?.curve === curve && Symbol.for("Jupyter.display") in given;
  if (isIntact && flatSlope === given.flatSlope && totalArea === given.totalArea) return given;
  const { checkLevels, choose } = await import("../../selection/choice.ts");
  const { loadSolver } = await import("../../solver/highs.ts");
  checkLevels(call, curve);
  return choose(await loadSolver(), curve, { flatSlope, totalArea: totalArea ?? undefined });
}
