/** The model: a curve, its slopes, its program and its answer. */
import { checkOptions } from "../common/options.ts";
import { type Curve, CURVE_RULES, type CurveInput, inCall, makeCurve } from "../curve/curve.ts";
import { type CurveDifference, differenceOf, unitWarnings } from "../curve/difference.ts";
import { type Slope, type SlopeOptions, slopesOf, totalAreaOf } from "../curve/slopes.ts";
import { attachDisplay } from "../display/jupyter.ts";
import { toText } from "../display/report.ts";
import { differenceReport } from "../display/reports/curve_reports.ts";
import { programMarkdown, programReport } from "../display/reports/program_report.ts";
import { checkLevels, type Choice, choose } from "../selection/choice.ts";
import { type Program, programOf } from "../selection/formulate.ts";
import { MODEL_RULES, type ModelOptions } from "../selection/program.ts";
import { loadSolver } from "../solver/highs.ts";
import { asCurve } from "./boundary/arguments.ts";
import { deepFreeze, present, presentChoice, presentCurve, presentSlopes } from "./boundary/present.ts";

/**
 * Makes a curve from lists of targets, in percent, and areas.
 *
 * ```ts
 * import { createCurve } from "../../mod.ts";
 *
 * console.log(createCurve({ targets: [10, 20, 30, 40], areas: [50, 80, 125, 250], unit: "km²" }));
 * ```
 */
export function createCurve(input: CurveInput): Curve {
  checkOptions("createCurve", input, CURVE_RULES);
  return presentCurve(makeCurve(input, inCall("createCurve")));
}

/**
 * Gives each level's slope, the mean slopes below and above it, and whether it is eligible.
 *
 * ```ts
 * import { computeSlopes, loadQueensland } from "../../mod.ts";
 *
 * console.log(computeSlopes(await loadQueensland()));
 * ```
 */
export function computeSlopes(curve: Curve | Choice, options: SlopeOptions = {}): readonly Slope[] {
  const checked = asCurve("computeSlopes", curve);
  checkOptions<ModelOptions>("computeSlopes", options, MODEL_RULES);
  return presentSlopes(slopesOf(checked, options), checked, totalAreaOf(checked, options));
}

/**
 * Writes out the integer program (1)–(9) for a curve. It shows as mathematics, and its `lp` is text for other solvers.
 *
 * ```ts
 * import { formulate, loadQueensland } from "../../mod.ts";
 *
 * console.log(formulate(await loadQueensland()).lp);
 * ```
 */
export function formulate(curve: Curve | Choice, options: ModelOptions = {}): Program {
  const checked = asCurve("formulate", curve);
  checkOptions("formulate", options, MODEL_RULES);
  checkLevels("formulate", checked);
  const program = programOf(checked, options);
  presentSlopes(program.slopes, checked, totalAreaOf(checked, options));
  const rich = (): Record<string, string> => ({ "text/markdown": programMarkdown(program) });
  return deepFreeze(attachDisplay(program, () => toText(programReport(program)), rich));
}

/**
 * Solves the model with HiGHS: among the eligible levels, the flattest, and of equals the highest.
 *
 * ```ts
 * import { loadQueensland, selectTarget } from "../../mod.ts";
 *
 * console.log(await selectTarget(await loadQueensland()));
 * ```
 */
export async function selectTarget(curve: Curve | Choice, options: ModelOptions = {}): Promise<Choice> {
  const checked = asCurve("selectTarget", curve);
  checkOptions("selectTarget", options, MODEL_RULES);
  checkLevels("selectTarget", checked);
  return presentChoice(choose(await loadSolver(), checked, options));
}

/**
 * Shows how much more area `other` takes than `reference`, at each target that both have: what a heuristic wastes.
 * It warns if the two count cells of different sizes.
 *
 * ```ts
 * import { buildCurve, compareCurves, readMarxan } from "../../mod.ts";
 *
 * const landscape = await readMarxan("data/synthetic/marxan"), targets = [10, 30];
 * const greedy = await buildCurve(landscape, { targets, method: "rarity" });
 * console.log(compareCurves(await buildCurve(landscape, { targets }), greedy));
 * ```
 */
export function compareCurves(reference: Curve | Choice, other: Curve | Choice): readonly CurveDifference[] {
  const first = asCurve("compareCurves", reference);
  const second = asCurve("compareCurves", other);
  if (first.unit !== second.unit) {
    throw new RangeError(
      `compareCurves: one curve is in ${first.unit} and the other in ${second.unit}. Use one unit.`,
    );
  }
  const rows = differenceOf(first, second);
  if (rows.length === 0) throw new RangeError("compareCurves: the curves have no target in common.");
  return present(
    rows,
    () => ({ ...differenceReport(rows, first, second), notes: unitWarnings(first, second) }),
  );
}
