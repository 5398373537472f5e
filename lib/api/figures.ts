/** The figures. */
import type { Stability } from "../analysis/stability/assess.ts";
import type { Comparison } from "../analysis/target/compare_resolutions.ts";
import { listOf } from "../common/words.ts";
import { type Curve, networkAt } from "../curve/curve.ts";
import { slopesOf } from "../curve/slopes.ts";
import type { Figure } from "../display/figure.ts";
import { curvePlot } from "../display/figures/curve_plot.ts";
import type { Subject } from "../display/figures/level_marks.ts";
import { overlayPlot } from "../display/figures/overlay_plot.ts";
import { slopePlot } from "../display/figures/slope_plot.ts";
import { stabilityPlot } from "../display/figures/stability_plot.ts";
import { labelled } from "../display/labels.ts";
import { briefly, comparisonTitle, sizeOf } from "../display/reports/choice_reports.ts";
import type { Choice } from "../selection/choice.ts";
import { asCurve, expectKind, isChoice, refuseOptions, targetOf } from "./boundary/arguments.ts";
import { figureOf } from "./boundary/figure.ts";
import defer * as drawing from "../display/map/network_plot.ts";

function subjectOf(call: string, value: unknown): Subject {
  const curve = asCurve(call, value);
  return isChoice(value)
    ? { curve, slopes: value.slopes, choice: value }
    : { curve, slopes: slopesOf(curve, {}) };
}

/**
 * Draws the target-area curve, with its eligible levels, its bounds and, given a choice, the suggestion and both readings.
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
      name: labelled(layer.curve) + (layer.choice ? `, suggested: ${briefly(layer.choice)}` : ""),
    }));
  const units = new Set(layers.map(({ curve }) => curve.unit));
  if (units.size > 1) {
    throw new RangeError(`plotCurve: curves in ${listOf([...units])} cannot share an axis. Plot them apart.`);
  }
  return figureOf(overlayPlot("Target-area curves.", layers));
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
 * Overlays the curves of a comparison, each with its linear fit and its suggested target.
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
  const layers = comparison.map((result) => {
    const { curve, choice, fit } = result;
    const name = `${sizeOf(result)}: ${briefly(choice)}`;
    return { curve, choice, fit, slopes: choice.slopes, name };
  });
  const opening =
    `${comparisonTitle(comparison)}: one curve for each cell size, with its linear fit (dotted). ` +
    "The legend gives each suggested target and its range.";
  return figureOf(overlayPlot(opening, layers));
}

/**
 * Draws how many trials suggest each target.
 *
 * ```ts
 * import { assessStability, loadQueensland, plotStability } from "../../mod.ts";
 *
 * await plotStability(await assessStability(await loadQueensland())).save("out/stability.svg");
 * ```
 */
export function plotStability(stability: Stability, ...none: never[]): Figure {
  expectKind("plotStability", "stability", stability);
  refuseOptions("plotStability", none);
  if (stability.trials.length === 0) {
    throw new RangeError(`plotStability: there are no trials. ${stability.verdict}`);
  }
  return figureOf(stabilityPlot(stability));
}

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
    targetOf(curve, target) ?? (checked.points[0] ?? checked.base)?.target,
  );
  return figureOf(drawing.networkPlot(checked, landscape, point));
}
