/** Comparing two studies. */
import type { StudiesOptions } from "../analysis/studies/compare_studies.ts";
import type { Study } from "../analysis/studies/differences.ts";
import type { StudyComparison } from "../analysis/studies/study_comparison.ts";
import { checkOptions, NOT_NEGATIVE, type Rules, TEXT } from "../common/options.ts";
import { type Curve, FEWEST_LEVELS } from "../curve/curve.ts";
import type { Figure } from "../display/figure.ts";
import defer * as drawing from "../display/map/difference_plot.ts";
import { isSource, type Source } from "../formats/files/source.ts";
import type { Choice } from "../selection/choice.ts";
import { loadSolver } from "../solver/highs.ts";
import { asCurve, expectKind, isChoice, refuseOptions } from "./boundary/arguments.ts";
import { asChoice, savedSettings } from "./boundary/choices.ts";
import { figureOf } from "./boundary/figure.ts";
import { present, presentChoice } from "./boundary/present.ts";
import { readCurve } from "./reading.ts";

const CALL = "compareStudies";

const RULES: Rules<StudiesOptions> = {
  names: {
    expected: 'two different names, such as ["2020", "2025"]',
    accepts: (value) =>
      Array.isArray(value) && value.length === 2 && value.every(TEXT.accepts) && value[0] !== value[1],
  },
  target: NOT_NEGATIVE,
};

async function asStudy(given: Choice | Curve | Source): Promise<Study> {
  const curve = isSource(given) ? await readCurve(given) : asCurve(CALL, given);
  if (curve.points.length < FEWEST_LEVELS) return { curve, choice: null };
  const choice =
    await (isChoice(given) ? asChoice(CALL, given) : asChoice(CALL, curve, savedSettings(curve)));
  return { curve: choice.curve, choice: presentChoice(choice) };
}

/**
 * Lists the inputs, options, versions and results in which two studies differ, with both costs at each target and the
 * overlap of the two networks for one target.
 *
 * ```ts
 * import { compareStudies, findTarget, readMarxan, setTargets } from "../../mod.ts";
 *
 * const project = await readMarxan("data/synthetic/marxan");
 * console.log(await compareStudies(await findTarget(project), await findTarget(await setTargets(project, { atLeast: 9 }))));
 * ```
 *
 * @param before A choice, a curve, or the path of a saved curve.
 * @param after The same, for the study to compare with it.
 */
export async function compareStudies(
  before: Choice | Curve | Source,
  after: Choice | Curve | Source,
  options: StudiesOptions = {},
): Promise<StudyComparison> {
  checkOptions(CALL, options, RULES);
  const studies = [await asStudy(before), await asStudy(after)] as const;
  const { compare } = await import("../analysis/studies/compare_studies.ts");
  const { explainComparison } = await import("../analysis/studies/study_comparison.ts");
  const { studiesReport } = await import("../display/reports/studies_report.ts");
  return present(explainComparison(await loadSolver(), compare(studies, options)), studiesReport);
}

/**
 * Maps the units that both networks of a comparison take, and those that only one takes.
 *
 * ```ts
 * import { buildCurve, compareStudies, plotDifference, readMarxan } from "../../mod.ts";
 *
 * const project = await readMarxan("data/synthetic/marxan");
 * const greedy = await buildCurve(project, { method: "rarity" });
 * await plotDifference(await compareStudies(await buildCurve(project), greedy)).save("out/difference.svg");
 * ```
 */
export function plotDifference(comparison: StudyComparison, ...none: never[]): Figure {
  expectKind("plotDifference", "studies", comparison);
  refuseOptions("plotDifference", none);
  if (!comparison.overlap) {
    throw new RangeError(`plotDifference: there is no map. ${comparison.details.at(-1)}`);
  }
  return figureOf(drawing.differencePlot(comparison, comparison.overlap));
}
