/** From a landscape, or records, to a curve and a choice. */
import { coverageOf, type FeatureCoverage } from "../analysis/features/coverage.ts";
import type { SlopeShare } from "../analysis/features/slope_shares.ts";
import type { Ungridded } from "../analysis/inputs/gridding.ts";
import {
  COMPARE_RULES,
  type CompareOptions,
  FIND_RULES,
  type FindOptions,
} from "../analysis/inputs/options.ts";
import type { Comparison } from "../analysis/target/compare_resolutions.ts";
import { checkOptions } from "../common/options.ts";
import { type Curve, networkAt } from "../curve/curve.ts";
import { coverageReport, slopeSharesReport } from "../display/reports/coverage_report.ts";
import type { Landscape } from "../landscape/landscape.ts";
import { BUILD_RULES, type BuildOptions, COMPACT_RULES, type CompactOptions } from "../network/options.ts";
import type { Choice } from "../selection/choice.ts";
import { asCurve, expectKind, isKind, targetOf } from "./boundary/arguments.ts";
import { asChoice } from "./boundary/choices.ts";
import { present, presentChoice, presentComparison, presentCurve } from "./boundary/present.ts";
import { rescued, run } from "./boundary/running.ts";
import defer * as dear from "../analysis/features/slope_shares.ts";

/**
 * Finds the cheapest network for each target, with a proven lower bound on its area. With `boundaryPenalty`, it
 * finds compact networks, and the bounds are on their scores.
 *
 * ```ts
 * import { buildCurve, readMarxan } from "../../mod.ts";
 *
 * console.log(await buildCurve(await readMarxan("data/synthetic/marxan"), { targets: [10, 20, 30], gap: 0 }));
 * ```
 */
export async function buildCurve(
  landscape: Landscape,
  options: BuildOptions & CompactOptions = {},
): Promise<Curve> {
  expectKind("buildCurve", "landscape", landscape);
  checkOptions("buildCurve", options, { ...BUILD_RULES, ...COMPACT_RULES });
  const { boundaryPenalty, outerEdges } = options;
  if (boundaryPenalty === undefined && outerEdges !== undefined) {
    throw new TypeError("buildCurve: outerEdges weights the boundary, so give boundaryPenalty too.");
  }
  const build = boundaryPenalty
    ? (await import("../analysis/design/compact_curve.ts")).buildCompact
    : (await import("../network/build_curve.ts")).build;
  return presentCurve(await run(options, (all) => build("buildCurve", landscape, all)));
}

/**
 * Builds a quick curve and chooses from it, then tightens the levels in doubt while that may change the verdict.
 *
 * ```ts
 * import { findTarget, readMarxan } from "../../mod.ts";
 *
 * console.log(await findTarget(await readMarxan("data/synthetic/marxan")));
 * ```
 */
export async function findTarget(landscape: Landscape, options: FindOptions = {}): Promise<Choice> {
  expectKind("findTarget", "landscape", landscape);
  checkOptions("findTarget", options, FIND_RULES);
  return presentChoice(
    await run(
      options,
      async (all) => (await import("../analysis/target/find_target.ts")).find("findTarget", landscape, all),
    ),
  );
}

/**
 * Grids records or range maps at several resolutions, and gives a curve, a linear fit and a choice for each.
 *
 * ```ts
 * import { compareResolutions, readOccurrences } from "../../mod.ts";
 *
 * const records = await readOccurrences("data/synthetic/records.csv");
 * console.log(await compareResolutions(records, { resolutions: [0.05, 0.1], cost: "count" }));
 * ```
 */
export async function compareResolutions(
  records: Ungridded,
  options: CompareOptions = {},
): Promise<Comparison> {
  if (!isKind("ranges", records)) expectKind("compareResolutions", "records", records);
  checkOptions("compareResolutions", options, COMPARE_RULES);
  const { compare } = await import("../analysis/target/compare_resolutions.ts");
  const { gridderFor } = await import("../analysis/inputs/gridding.ts");
  const gridder = await gridderFor("compareResolutions", records, options);
  const choice = options.choice && await asChoice("compareResolutions", options.choice);
  return presentComparison(
    await run(options, (all) => compare("compareResolutions", gridder, { ...all, choice })),
  );
}

/**
 * A gap analysis of one network: each feature's own target and the rule that set it, what the locked-in units and the
 * network hold of it, and whether it drives the area. Given a choice, the target defaults to the chosen one.
 *
 * ```ts
 * import { buildCurve, computeCoverage, readMarxan } from "../../mod.ts";
 *
 * const curve = await buildCurve(await readMarxan("data/synthetic/marxan"), { targets: [30] });
 * console.log(computeCoverage(curve, 30));
 * ```
 */
export function computeCoverage(curve: Curve | Choice, target?: number | null): readonly FeatureCoverage[] {
  const checked = asCurve("computeCoverage", curve);
  const { landscape, point, network } = networkAt("computeCoverage", checked, targetOf(curve, target));
  return present(
    coverageOf(landscape, network, point.target),
    (rows) => coverageReport(rows, checked, point),
  );
}

/**
 * Splits the cost of the step above a target among the features, as the linear relaxation estimates it. Given a
 * choice, the target defaults to the chosen one.
 *
 * ```ts
 * import { buildCurve, computeSlopeShares, readMarxan } from "../../mod.ts";
 *
 * const curve = await buildCurve(await readMarxan("data/synthetic/marxan"), { targets: [30, 35] });
 * console.log(computeSlopeShares(curve, 30));
 * ```
 */
export function computeSlopeShares(curve: Curve | Choice, target?: number | null): readonly SlopeShare[] {
  const checked = asCurve("computeSlopeShares", curve);
  const { landscape, point } = networkAt("computeSlopeShares", checked, targetOf(curve, target));
  if (point.compact) {
    throw new TypeError("computeSlopeShares: these networks are compact. Give a curve of the cheapest.");
  }
  const from = point.target;
  const to = checked.points.find((level) => level.target > from)?.target;
  if (to === undefined) {
    throw new RangeError(`computeSlopeShares: ${from}% is the last level, so no step follows it.`);
  }
  return present(
    dear.slopeSharesOf(landscape, from, to),
    (rows) => slopeSharesReport(rows, checked, from, to),
  );
}

/**
 * Returns the finished levels of the last run that ended in an error, or `null` if none has.
 *
 * ```ts
 * import { recoverCurve } from "../../mod.ts";
 *
 * console.log(recoverCurve() ?? "No run has failed.");
 * ```
 */
export function recoverCurve(): Curve | null {
  return rescued;
}
