/** Which planning units matter. */
import { RANK_RULES, type RankOptions } from "../analysis/options.ts";
import { checkOptions } from "../common/options.ts";
import { type Curve, networkAt } from "../curve/curve.ts";
import type { UnitRank } from "../curve/ranks.ts";
import type { Figure } from "../display/figure.ts";
import defer * as drawing from "../display/map/importance_plot.ts";
import { WAYS_TO_A_PLACE } from "../landscape/geometry.ts";
import type { Choice } from "../selection/choice.ts";
import { asCurve, refuseOptions, targetOf } from "./boundary/arguments.ts";
import { figureOf } from "./boundary/figure.ts";
import { asRanking, presentRanks } from "./boundary/rankings.ts";
import { run } from "./boundary/running.ts";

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
 * Maps the result of `rankUnits`: the essential units, and the other selected ones by their replacement cost.
 *
 * ```ts
 * import { buildCurve, plotImportance, rankUnits, readMarxan } from "../../mod.ts";
 *
 * const curve = await buildCurve(await readMarxan("data/synthetic/marxan"), { targets: [30] });
 * await plotImportance(await rankUnits(curve, 30)).save("out/importance.svg");
 * ```
 */
export function plotImportance(ranks: readonly UnitRank[], ...none: never[]): Figure {
  const ranking = asRanking("plotImportance", ranks);
  refuseOptions("plotImportance", none);
  const { geometry } = ranking.landscape;
  if (!geometry) {
    throw new TypeError(
      `plotImportance: the planning units have no coordinates. ${WAYS_TO_A_PLACE} ` +
        "Or write a .csv with saveTable, and join it to your own map.",
    );
  }
  return figureOf(drawing.importancePlot(ranking, geometry));
}
