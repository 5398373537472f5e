/** The public boundary: results get their display here, and become read-only. */
import type { Comparison } from "../../analysis/target/compare_resolutions.ts";
import type { Curve } from "../../curve/curve.ts";
import type { Slope } from "../../curve/slopes.ts";
import { withNotebookAdvice } from "../../display/advice.ts";
import { attachDisplay, type Bundle } from "../../display/jupyter.ts";
import { type Report, toHtml, toText } from "../../display/report.ts";
import { choiceReport, comparisonReport } from "../../display/reports/choice_reports.ts";
import { curveReport, slopesReport } from "../../display/reports/curve_reports.ts";
import { landscapeReport } from "../../display/reports/data_reports.ts";
import { SUMMARY_TYPE, summaryOf } from "../../display/summary.ts";
import type { Landscape } from "../../landscape/landscape.ts";
import type { Choice } from "../../selection/choice.ts";

/** Freezes a value and all that it holds. Typed arrays cannot be frozen. */
export function deepFreeze<T>(value: T): T {
  if (typeof value !== "object" || value === null || Object.isFrozen(value) || ArrayBuffer.isView(value)) {
    return value;
  }
  const parts = Array.isArray(value) ? value : Object.values(value);
  if (!Array.isArray(value) || typeof parts[0] === "object") parts.forEach(deepFreeze);
  return Object.freeze(value);
}

/** The hidden method that gives a result's report, as others give its display. */
const REPORT = Symbol("report");

/** The report that a result shows, if it was presented. */
export function reportOf(value: object): Report | undefined {
  return Reflect.get(value, REPORT)?.();
}

/** Makes a new result show the report for it. One that is already presented is left alone. */
export function present<T extends object>(value: T, report: (value: T) => Report): T {
  if (Object.isFrozen(value)) return value;
  Object.defineProperty(value, REPORT, { value: () => report(value) });
  const forms = (): Bundle => {
    const shown = withNotebookAdvice(report(value));
    return {
      "text/plain": toText(shown),
      "text/html": toHtml(shown),
      [SUMMARY_TYPE]: summaryOf(value, shown),
    };
  };
  return deepFreeze(attachDisplay(value, () => toText(report(value)), forms));
}

export function presentLandscape(landscape: Landscape): Landscape {
  return present(landscape, landscapeReport);
}

export function presentCurve(curve: Curve): Curve {
  if (curve.landscape) presentLandscape(curve.landscape);
  return present(curve, curveReport);
}

export function presentSlopes(
  slopes: readonly Slope[],
  curve: Curve,
  totalArea?: number | null,
): readonly Slope[] {
  return present(slopes, () => slopesReport(slopes, curve, totalArea));
}

export function presentChoice(choice: Choice): Choice {
  presentSlopes(choice.slopes, presentCurve(choice.curve), choice.totalArea);
  return present(choice, choiceReport);
}

export function presentComparison(comparison: Comparison): Comparison {
  for (const { choice } of comparison) presentChoice(choice);
  return present(comparison, comparisonReport);
}
