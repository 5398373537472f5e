/** Which planning units matter. */
import type { Design } from "../analysis/design/design.ts";
import { RANK_RULES, type RankOptions } from "../analysis/inputs/options.ts";
import { checkOptions } from "../common/options.ts";
import { type Curve, networkAt } from "../curve/curve.ts";
import type { UnitRank } from "../curve/ranks.ts";
import type { Figure } from "../display/figure.ts";
import type { Choice } from "../selection/choice.ts";
import { asCurve, isKind, refuseOptions, targetOf } from "./boundary/arguments.ts";
import { figureOf } from "./boundary/figure.ts";
import { asRanking, presentRanks } from "./boundary/rankings.ts";
import { run } from "./boundary/running.ts";
import defer * as counting from "../display/map/alternatives_plots.ts";
import defer * as drawing from "../display/map/importance_plot.ts";

/**
 * Gives each planning unit the lowest level at which it is essential, the number of the curve's networks that take
 * it, and what it would cost to replace in the network for one target. Given a choice, the target defaults to the
 * chosen one.
 *
 * ```ts
 * import { buildCurve, rankUnits, readMarxan } from "../../mod.ts";
 *
 * const curve = await buildCurve(await readMarxan("data/synthetic/marxan"), { targets: [10, 30, 50] });
 * console.log(await rankUnits(curve, 30));
 * ```
 */
export async function rankUnits(
  curve: Curve | Choice,
  target?: number | null,
  options: RankOptions = {},
): Promise<readonly UnitRank[]> {
  const checked = asCurve("rankUnits", curve);
  const { landscape, point } = networkAt("rankUnits", checked, targetOf(curve, target));
  checkOptions("rankUnits", options, RANK_RULES);
  const { rank } = await import("../analysis/importance/rank_units.ts");
  const ranks = await run(options, (all) => rank(checked, landscape, point, all));
  return presentRanks({ curve: checked, landscape, point, ranks });
}

/**
 * Maps the essential units. Given a design, it shows how many of its alternatives take each other unit. Given the
 * result of `rankUnits`, it shows the other selected units by their replacement cost.
 *
 * ```ts
 * import { buildCurve, plotImportance, rankUnits, readMarxan } from "../../mod.ts";
 *
 * const curve = await buildCurve(await readMarxan("data/synthetic/marxan"), { targets: [30] });
 * await plotImportance(await rankUnits(curve, 30)).save("out/importance.svg");
 * ```
 */
export function plotImportance(subject: Design | readonly UnitRank[], ...none: never[]): Figure {
  refuseOptions("plotImportance", none);
  if (isKind("design", subject)) return figureOf(counting.frequencyPlot(subject as Design));
  return figureOf(drawing.importancePlot(asRanking("plotImportance", subject)));
}
