/** The map of a network. */
import { type Curve, networkAt } from "../curve/curve.ts";
import type { Figure } from "../display/figure.ts";
import { networkPlot } from "../display/network_plot.ts";
import type { Choice } from "../selection/choice.ts";
import { asCurve, targetOf } from "./arguments.ts";
import { figureOf } from "./figures.ts";

/**
 * Maps the network for one target, with a slider over the others. With no target, it opens at a choice's target,
 * or else at the lowest.
 *
 * ```ts
 * import { buildCurve, plotNetwork, readMarxan } from "../../mod.ts";
 *
 * const curve = await buildCurve(await readMarxan("data/synthetic/marxan"), { targets: [10, 30] });
 * await plotNetwork(curve, 30).save("out/map.html");
 * ```
 */
export function plotNetwork(curve: Curve | Choice, target?: number | null): Figure {
  const checked = asCurve("plotNetwork", curve);
  const { landscape, point } = networkAt(
    "plotNetwork",
    checked,
    targetOf(curve, target) ?? checked.points[0]?.target,
  );
  if (!landscape.geometry) {
    throw new TypeError(
      "plotNetwork: the planning units have no coordinates. Add xloc and yloc to Marxan's table of units, or write " +
        "a .csv with saveNetwork and join it to your own map.",
    );
  }
  return figureOf(networkPlot(checked, landscape, landscape.geometry, point));
}
