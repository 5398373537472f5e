/** The figures. */
import type { Comparison } from "../analysis/compare_resolutions.ts";
import { listOf } from "../common/words.ts";
import { type Curve, networkAt } from "../curve/curve.ts";
import { slopesOf } from "../curve/slopes.ts";
import { curvePlot, overlayPlot } from "../display/curve_plot.ts";
import { briefly, comparisonTitle, formatRSquared } from "../display/curve_reports.ts";
import { type Figure, toFigure } from "../display/figure.ts";
import { labelled } from "../display/labels.ts";
import type { Subject } from "../display/level_marks.ts";
import { networkPlot } from "../display/network_plot.ts";
import type { Plot } from "../display/plot.ts";
import { slopePlot } from "../display/slope_plot.ts";
import type { Choice } from "../selection/choice.ts";
import { asCurve, expectKind, isChoice, targetOf } from "./arguments.ts";

function figureOf(plot: Plot): Figure {
  return toFigure(
    plot,
    async (path, formats) => (await import("../formats/write_file.ts")).saveAs("save", path, formats),
  );
}

function subjectOf(call: string, value: unknown): Subject {
  const curve = asCurve(call, value);
  return isChoice(value)
    ? { curve, slopes: value.slopes, choice: value }
    : { curve, slopes: slopesOf(curve, {}) };
}

function refuseOptions(call: string, extra: readonly unknown[]): void {
  if (extra.length === 0) return;
  throw new TypeError(
    `${call} takes no options. To restyle a figure, change its layout, as in figure.layout.width = 600.`,
  );
}

/**
 * Draws the target-area curve, with its eligible levels, its bounds and, given a choice, the chosen target.
 * A list of curves or choices is overlaid.
 *
 * ```ts
 * import { loadQueensland, plotCurve, selectTarget } from "../../mod.ts";
 *
 * await plotCurve(await selectTarget(await loadQueensland())).save("out/curve.svg");
 * ```
 */
export function plotCurve(subject: Curve | Choice | readonly (Curve | Choice)[], ...none: never[]): Figure {
  refuseOptions("plotCurve", none);
  if (!Array.isArray(subject) || subject.length === 0) {
    return figureOf(curvePlot(subjectOf("plotCurve", subject)));
  }
  const layers = subject.map((item) => subjectOf("plotCurve", item))
    .map((layer) => ({
      ...layer,
      name: labelled(layer.curve) + (layer.choice ? `: ${briefly(layer.choice)}` : ""),
    }));
  const units = new Set(layers.map(({ curve }) => curve.unit));
  if (units.size > 1) {
    throw new RangeError(`plotCurve: curves in ${listOf([...units])} cannot share an axis. Plot them apart.`);
  }
  const subtitle = layers.some(({ choice }) => choice) ? "Diamonds mark the chosen targets." : "";
  return figureOf(overlayPlot("Target-area curves", subtitle, layers));
}

/**
 * Draws each slope against its band from the mean below to the mean above. The lowest slope inside its band wins.
 *
 * ```ts
 * import { loadQueensland, plotSlopes, selectTarget } from "../../mod.ts";
 *
 * await plotSlopes(await selectTarget(await loadQueensland())).save("out/slopes.html");
 * ```
 */
export function plotSlopes(subject: Curve | Choice, ...none: never[]): Figure {
  refuseOptions("plotSlopes", none);
  return figureOf(slopePlot(subjectOf("plotSlopes", subject)));
}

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

/**
 * Overlays the curves of a comparison, each with its linear fit, its shape and its choice.
 *
 * ```ts
 * import { loadWetTropics, plotResolutions } from "../../mod.ts";
 *
 * await plotResolutions(await loadWetTropics()).save("out/resolutions.svg");
 * ```
 */
export function plotResolutions(comparison: Comparison, ...none: never[]): Figure {
  expectKind("plotResolutions", "comparison", comparison);
  refuseOptions("plotResolutions", none);
  if (comparison.length === 0) {
    throw new RangeError("plotResolutions: the run was stopped before any resolution was done.");
  }
  const { title, caveats } = comparisonTitle(comparison);
  const layers = comparison.map(({ resolution, curve, choice, fit, shape }) => ({
    curve,
    choice,
    fit,
    slopes: choice.slopes,
    name: `${resolution}°: ${briefly(choice)}; ${shape}; R² ${formatRSquared(fit.rSquared)}`,
  }));
  const heading = caveats.length > 0 ? `${title} (${caveats.join(", ")})` : title;
  return figureOf(
    overlayPlot(
      heading,
      "One curve for each cell size. Diamonds mark the chosen targets, and dotted lines are linear fits.",
      layers,
    ),
  );
}
