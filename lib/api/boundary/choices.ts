/** Recognises a choice when it comes back as an argument, or from a file. */
import { checkOptions } from "../../common/options.ts";
import { VERSION } from "../../common/version.ts";
import type { Curve } from "../../curve/curve.ts";
import { checkLevels, type Choice, choose } from "../../selection/choice.ts";
import { settingsOf } from "../../selection/decision.ts";
import { MODEL_RULES, type ModelOptions } from "../../selection/program.ts";
import { loadSolver } from "../../solver/highs.ts";
import { asCurve, isChoice } from "./arguments.ts";

function areSame(one: ModelOptions, other: ModelOptions): boolean {
  return one.flatSlope === other.flatSlope && one.totalArea === other.totalArea;
}

/**
 * The very choice that is given, unless the options ask for another reading. A curve, or a choice that was edited by
 * hand, is chosen from afresh.
 */
export async function asChoice(call: string, value: unknown, options: ModelOptions = {}): Promise<Choice> {
  const curve = asCurve(call, value);
  const given = isChoice(value) ? value : undefined;
  const settings = settingsOf({
    flatSlope: options.flatSlope ?? given?.flatSlope,
    totalArea: options.totalArea ?? given?.settings?.totalArea ?? given?.totalArea ?? undefined,
  });
  const isIntact = given?.curve === curve && Symbol.for("Jupyter.display") in given;
  if (isIntact && areSame(settings, given.settings)) return given;
  checkLevels(call, curve);
  return choose(await loadSolver(), curve, settings);
}

/** The settings of the model that a curve records. */
export function savedSettings({ provenance, title }: Curve): ModelOptions {
  const { flatSlope, totalArea } = provenance?.options ?? {};
  const settings = { flatSlope: flatSlope ?? undefined, totalArea: totalArea ?? undefined } as ModelOptions;
  checkOptions(title, settings, MODEL_RULES);
  return settingsOf(settings);
}

/** A curve, or a choice's curve with a record of the settings that it was chosen with. */
export function withSettings(call: string, value: unknown): Curve {
  const curve = asCurve(call, value);
  if (!isChoice(value) || !value.settings || areSame(value.settings, savedSettings(curve))) return curve;
  const { flatSlope = null, totalArea = null } = value.settings;
  const provenance = curve.provenance ?? { inputs: [], options: {}, versions: { targetArea: VERSION } };
  const options = { ...provenance.options, flatSlope, totalArea };
  return { ...curve, provenance: { ...provenance, options } };
}
