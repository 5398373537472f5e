/** The figures. */
import type { Comparison } from "../analysis/compare_resolutions.ts";
import { listOf } from "../common/words.ts";
import type { Curve } from "../curve/curve.ts";
import { slopesOf } from "../curve/slopes.ts";
import { curvePlot, overlayPlot } from "../display/curve_plot.ts";
import { briefly, comparisonTitle, formatRSquared } from "../display/curve_reports.ts";
import type { Figure } from "../display/figure.ts";
import { labelled } from "../display/labels.ts";
import type { Subject } from "../display/level_marks.ts";
import { slopePlot } from "../display/slope_plot.ts";
import type { Choice } from "../selection/choice.ts";
import { asCurve, expectKind, isChoice } from "./arguments.ts";
import { figureOf } from "./figures.ts";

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
