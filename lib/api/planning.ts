/** What to ask after the choice: does it hold, and what does a budget buy? */
import type { Affordable } from "../analysis/budgets/affordable.ts";
import type { Budgets } from "../analysis/budgets/compare_budgets.ts";
import type { Ungridded } from "../analysis/inputs/gridding.ts";
import {
  BUDGET_RULES,
  type BudgetOptions,
  BUDGETS_RULES,
  type BudgetsOptions,
  STABILITY_RULES,
  type StabilityOptions,
} from "../analysis/inputs/options.ts";
import type { Stability } from "../analysis/stability/assess.ts";
import { checkOptions, checkValue } from "../common/options.ts";
import { type Curve, isCheapest } from "../curve/curve.ts";
import { budgetsReport } from "../display/reports/budgets_report.ts";
import { affordableReport, stabilityReport } from "../display/reports/planning_reports.ts";
import type { Landscape } from "../landscape/landscape.ts";
import { GRID_RULES } from "../prepare/records/grid.ts";
import { TARGET_RULES } from "../prepare/targets/options.ts";
import type { Choice } from "../selection/choice.ts";
import { asCurve, expectKind, isChoice, isKind } from "./boundary/arguments.ts";
import { asChoice } from "./boundary/choices.ts";
import { present, presentChoice, presentCurve } from "./boundary/present.ts";
import { run } from "./boundary/running.ts";

const CALL = "assessStability";

/**
 * Repeats the analysis with another spacing of the levels, with the grid moved, and on samples of the records or
 * the features. It takes records or range maps (with `resolution`), a landscape, a curve or a choice. With
 * records or range maps, the option `choice` tests a choice that is already made from them.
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
    const { gridderFor } = await import("../analysis/inputs/gridding.ts");
    const gridder = await gridderFor(CALL, subject as Ungridded, options);
    const settings = options.choice ? withChoice(await asChoice(CALL, options.choice), options) : options;
    return assessGridded(gridder, options.resolution!, settings);
  }
  refuse(options, Object.keys(GRID_RULES), "is for records and range maps, which are not yet on a grid");
  refuse(
    options,
    Object.keys(TARGET_RULES),
    "is for records and range maps: a landscape gets it from setTargets",
  );
  refuse(options, ["choice"], "is for records and range maps: otherwise, call assessStability(choice)");
  if (!isChoice(subject) && !isKind("curve", subject)) {
    expectKind(CALL, "landscape", subject);
    return assessLandscape(subject as Landscape, options);
  }
  refuse(options, ["targets"], "cannot be given with a curve, which has its own");
  const choice = await asChoice(CALL, subject, options);
  const settings = withChoice(choice, options);
  const { curve } = choice;
  // Trials seek the cheapest networks, so they say nothing of a greedy rule's curve, or of a compact one.
  if (!curve.landscape || curve.partial || !isCheapest(curve)) return assessCurve(choice, settings);
  return assessLandscape(curve.landscape, settings);
}

function refuse(options: StabilityOptions, names: readonly string[], reason: string): void {
  const given = names.find((name) => options[name as keyof StabilityOptions] !== undefined);
  if (given) throw new TypeError(`${CALL}: ${given} ${reason}. Leave it out.`);
}

/** A choice is tested at its own levels, and in the reading in which it was made. */
function withChoice(choice: Choice, options: StabilityOptions): StabilityOptions {
  const targets = choice.curve.points.map(({ target }) => target);
  return {
    ...options,
    ...(options.targets === undefined && { targets, targetUnit: "percent" }),
    flatSlope: options.flatSlope ?? choice.flatSlope,
    totalArea: options.totalArea ?? choice.settings.totalArea,
    choice,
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
  const { afford } = await import("../analysis/budgets/affordable.ts");
  const affordable = await run(options ?? {}, (all) => afford(landscape, all));
  presentCurve(affordable.curve);
  return present(affordable, affordableReport);
}

/**
 * Finds the highest equal target that each of several budgets buys, as one table. The budgets are shares of the cost
 * and, where cost is not area, of the land too. Given a choice or a curve, it starts from the levels solved there.
 *
 * ```ts
 * import { compareBudgets, readMarxan } from "../../mod.ts";
 *
 * console.log(await compareBudgets(await readMarxan("data/synthetic/marxan"), { shares: [17, 30] }));
 * ```
 */
export async function compareBudgets(
  subject: Choice | Curve | Landscape,
  options: BudgetsOptions = {},
): Promise<Budgets> {
  const call = "compareBudgets";
  const curve = isChoice(subject) || isKind("curve", subject) ? asCurve(call, subject) : undefined;
  if (curve && !curve.landscape) {
    throw new TypeError(
      `${call}: this curve has no planning units to choose among. Give a landscape, or a choice from findTarget.`,
    );
  }
  const landscape = curve?.landscape ?? subject as Landscape;
  expectKind(call, "landscape", landscape);
  checkOptions(call, options, BUDGETS_RULES);
  const { tabulateBudgets } = await import("../analysis/budgets/compare_budgets.ts");
  const budgets = await run(options, (all) => tabulateBudgets(landscape, all, curve));
  for (const row of budgets.rows) {
    presentCurve(row.curve);
    present(row, affordableReport);
  }
  return present(budgets, budgetsReport);
}
