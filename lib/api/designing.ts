/** From the chosen target to a compact network. */
import type { Design } from "../analysis/design/design.ts";
import { DESIGN_RULES, type DesignOptions } from "../analysis/inputs/options.ts";
import { checkOptions, checkValue } from "../common/options.ts";
import type { Figure } from "../display/figure.ts";
import defer * as drawing from "../display/figures/trade_off_plot.ts";
import defer * as mapping from "../display/map/alternatives_plots.ts";
import { designReport } from "../display/reports/design_report.ts";
import type { Landscape } from "../landscape/landscape.ts";
import { expectKind, refuseOptions } from "./boundary/arguments.ts";
import { figureOf } from "./boundary/figure.ts";
import { present, presentCurve } from "./boundary/present.ts";
import { run } from "./boundary/running.ts";

const CALL = "designNetwork";

/**
 * Designs a compact network that meets a target: the shortest boundary that it finds for `extraCost` percent more
 * than the cheapest network, or the least score under a `boundaryPenalty`. With `alternatives`, it seeks other
 * networks that are about as good.
 *
 * ```ts
 * import { designNetwork, gridOccurrences, readOccurrences } from "../../mod.ts";
 *
 * const cells = gridOccurrences(await readOccurrences("data/synthetic/records.csv"), { resolution: 0.1 });
 * console.log(await designNetwork(cells, { target: 30 }));
 * ```
 */
export async function designNetwork(landscape: Landscape, options: DesignOptions): Promise<Design> {
  expectKind(CALL, "landscape", landscape);
  if (options?.target === null) {
    throw new RangeError(
      `${CALL}: no target stands out. Choose one by biology or policy, and set it, as in { target: 30 }.`,
    );
  }
  checkOptions(CALL, options ?? {}, DESIGN_RULES);
  checkValue(CALL, "target", options?.target, DESIGN_RULES.target);
  const { design } = await import("../analysis/design/design.ts");
  const { explainDesign } = await import("../analysis/design/design_words.ts");
  const result = explainDesign(await run(options, (all) => design(landscape, all)));
  for (const { curve } of result.alternatives) presentCurve(curve);
  presentCurve(result.cheapest);
  return present(result, designReport);
}

/**
 * Draws boundary against cost, for the networks that a design tried.
 *
 * ```ts
 * import { designNetwork, gridOccurrences, plotTradeOff, readOccurrences } from "../../mod.ts";
 *
 * const cells = gridOccurrences(await readOccurrences("data/synthetic/records.csv"), { resolution: 0.1 });
 * await plotTradeOff(await designNetwork(cells, { target: 30 })).save("out/trade_off.svg");
 * ```
 */
export function plotTradeOff(design: Design, ...extra: never[]): Figure {
  expectKind("plotTradeOff", "design", design);
  refuseOptions("plotTradeOff", extra);
  return figureOf(drawing.tradeOffPlot(design));
}

/**
 * Maps the first four of a design's alternatives side by side.
 *
 * ```ts
 * import { designNetwork, gridOccurrences, plotAlternatives, readOccurrences } from "../../mod.ts";
 *
 * const cells = gridOccurrences(await readOccurrences("data/synthetic/records.csv"), { resolution: 0.1 });
 * await plotAlternatives(await designNetwork(cells, { target: 30, alternatives: 4 })).save("out/alternatives.svg");
 * ```
 */
export function plotAlternatives(design: Design, ...extra: never[]): Figure {
  expectKind("plotAlternatives", "design", design);
  refuseOptions("plotAlternatives", extra);
  return figureOf(mapping.alternativesPlot(design));
}
