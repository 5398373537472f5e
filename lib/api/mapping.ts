/** The map of a network. */
import { type Curve, networkAt } from "../curve/curve.ts";
import type { Figure } from "../display/figure.ts";
import defer * as drawing from "../display/map/network_plot.ts";
import { WAYS_TO_A_PLACE } from "../landscape/geometry.ts";
import type { Choice } from "../selection/choice.ts";
import { asCurve, targetOf } from "./boundary/arguments.ts";
import { figureOf } from "./figures.ts";

/**
 * Maps the network for one target, with a slider over the others. With no target, it opens at a choice's target,
 * or else at the lowest. It shows the coast where the place is known.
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
      `plotNetwork: the planning units have no coordinates. ${WAYS_TO_A_PLACE} ` +
        "Or write a .csv with saveNetwork, and join it to your own map.",
    );
  }
  return figureOf(drawing.networkPlot(checked, landscape, landscape.geometry, point));
}
