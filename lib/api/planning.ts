/** What to ask after the choice: does it hold, and what does a budget buy? */
import type { Affordable } from "../analysis/affordable.ts";
import type { Ungridded } from "../analysis/gridding.ts";
import {
  BUDGET_RULES,
  type BudgetOptions,
  STABILITY_RULES,
  type StabilityOptions,
} from "../analysis/options.ts";
import type { Stability } from "../analysis/stability/assess.ts";
import { checkOptions, checkValue } from "../common/options.ts";
import type { Curve } from "../curve/curve.ts";
import { affordableReport, stabilityReport } from "../display/reports/planning_reports.ts";
import type { Landscape } from "../landscape/landscape.ts";
import { GRID_RULES } from "../prepare/records/grid.ts";
import { TARGET_RULES } from "../prepare/targets/options.ts";
import { checkLevels, type Choice } from "../selection/choice.ts";
import { asCurve, expectKind, isChoice, isKind } from "./boundary/arguments.ts";
import { present, presentChoice, presentCurve } from "./boundary/present.ts";
import { run } from "./boundary/running.ts";

const CALL = "assessStability";

/**
 * Repeats both readings with another spacing of the levels, with the grid moved, and on samples of the records or
 * the features. It takes records or range maps (with `resolution`), a landscape, a curve or a choice.
 *
 * ```ts
 * import { assessStability, readOccurrences } from "../../mod.ts";
 *
 * const records = await readOccurrences("data/synthetic/records.csv");
 * console.log(await assessStability(records, { resolution: 0.1, cost: "count", replicates: 5 }));
 * ```
 */
export async function assessStability(
  subject: Ungridded | Landscape | Curve | Choice,
  options: StabilityOptions = {},
): Promise<Stability> {
  checkOptions(CALL, options, STABILITY_RULES);
  const stability = await run(options, (all) => assess(subject, all));
  presentChoice(stability.choice);
  return present(stability, stabilityReport);
}

async function assess(subject: unknown, options: StabilityOptions): Promise<Stability> {
  const { assessCurve, assessGridded, assessLandscape } = await import("../analysis/stability/assess.ts");
  if (isKind("records", subject) || isKind("ranges", subject)) {
    checkValue(CALL, "resolution", options.resolution, GRID_RULES.resolution);
    const { gridderFor } = await import("../analysis/gridding.ts");
    return assessGridded(await gridderFor(CALL, subject as Ungridded, options), options.resolution!, options);
  }
  refuse(options, Object.keys(GRID_RULES), "is for records and range maps, which are not yet on a grid");
  refuse(
    options,
    Object.keys(TARGET_RULES),
    "is for records and range maps: a landscape gets it from setTargets",
  );
  if (!isChoice(subject) && !isKind("curve", subject)) {
    expectKind(CALL, "landscape", subject);
    return assessLandscape(subject as Landscape, options);
  }
  const curve = asCurve(CALL, subject);
  checkLevels(CALL, curve);
  refuse(options, ["targets"], "cannot be given with a curve, which has its own");
  const settings = isChoice(subject) ? withSettingsOf(subject, options) : options;
  // Trials are solved by the optimiser, so they say nothing of a greedy rule's curve.
  if (!curve.landscape || curve.partial || curve.provenance?.options.method === "rarity") {
    return assessCurve(curve, settings);
  }
  const targets = curve.points.map(({ target }) => target);
  return assessLandscape(curve.landscape, { ...settings, targets, targetUnit: "percent" }, curve);
}

function refuse(options: StabilityOptions, names: readonly string[], reason: string): void {
  const given = names.find((name) => options[name as keyof StabilityOptions] !== undefined);
  if (given) throw new TypeError(`${CALL}: ${given} ${reason}. Leave it out.`);
}

/** A choice is tested in the reading in which it was made. */
function withSettingsOf(choice: Choice, options: StabilityOptions): StabilityOptions {
  return {
    ...options,
    flatSlope: options.flatSlope ?? choice.flatSlope,
    totalArea: options.totalArea ?? choice.totalArea ?? undefined,
  };
}

/**
 * Finds the highest equal target, to 0.1, whose network fits a budget, and a ceiling that no network can pass.
 *
 * ```ts
 * import { findAffordableTarget, readMarxan } from "../../mod.ts";
 *
 * console.log(await findAffordableTarget(await readMarxan("data/synthetic/marxan"), { share: 30 }));
 * ```
 */
export async function findAffordableTarget(
  landscape: Landscape,
  options: BudgetOptions,
): Promise<Affordable> {
  expectKind("findAffordableTarget", "landscape", landscape);
  checkOptions("findAffordableTarget", options ?? {}, BUDGET_RULES);
  const { afford } = await import("../analysis/affordable.ts");
  const affordable = await run(options ?? {}, (all) => afford(landscape, all));
  presentCurve(affordable.curve);
  return present(affordable, affordableReport);
}
