/** Each slope against its band from the mean below to the mean above. */
import { atMost } from "../../common/compare.ts";
import { gapOf } from "../../curve/amounts.ts";
import { type Slope, slopeUnit, stepWidths } from "../../curve/slopes.ts";
import { flattestEligible } from "../../selection/obstacles.ts";
import { formatSlopes } from "../../selection/terms.ts";
import { levelMarks, marksOn, readingLabels, type Subject, subtitleOf } from "./level_marks.ts";
import { type Attributes, COLOURS, faded, fitLegend, type Plot, targetFrame } from "./plot.ts";
import { breakEvenLine, type Mark, marksOf } from "./reading_marks.ts";

/** Upright bars at the levels, each from its `low` to its `high`. */
function bars(
  name: string,
  spans: readonly { x: number; low: number; high: number }[],
  width: number,
  color: string,
): Attributes[] {
  return spans.length === 0 ? [] : [{
    type: "bar",
    name,
    x: spans.map(({ x }) => x),
    base: spans.map(({ low }) => low),
    y: spans.map(({ low, high }) => high - low),
    width,
    marker: { color },
    hoverinfo: "skip",
  }];
}

/** The band from the mean below to the mean above, and the range that the bounds leave for each slope. */
function bands({ curve, slopes, choice }: Subject): Attributes[] {
  const step = Math.min(...stepWidths(curve, {}));
  const widths = stepWidths(curve, { totalArea: choice?.totalArea ?? undefined });
  const eligible = slopes.flatMap(({ target: x, meanBelow: low, meanAbove: high }) =>
    low !== null && high !== null && atMost(low, high) ? [{ x, low, high }] : []
  );
  const play = slopes.map(({ target: x, slope }, level) => ({
    x,
    low: slope - gapOf(curve.points[level]) / widths[level]!,
    high: slope + gapOf(curve.points[level - 1]) / widths[level]!,
  })).filter(({ low, high }) => low < high);
  const mean = (name: string, key: "meanBelow" | "meanAbove", dash: string): Attributes => ({
    type: "scatter",
    mode: "lines",
    name,
    x: slopes.map(({ target }) => target),
    y: slopes.map((row) => row[key]),
    line: { color: COLOURS.blue, width: 1, dash },
    hoverinfo: "skip",
  });
  return [
    ...bars("Band of eligible slopes", eligible, 0.6 * step, faded(COLOURS.sky, 0.3)),
    mean("Mean below", "meanBelow", "solid"),
    mean("Mean above", "meanAbove", "dash"),
    ...bars("Slopes within the bounds", play, 0.25 * step, COLOURS.orange),
  ];
}

/** The slope at which a point costs 1% of the total. */
function breakEvenRule({ choice }: Subject, right: number): Attributes[] {
  if (!choice?.breakEvenTotal) return [];
  const slope = choice.totalArea === null ? choice.breakEvenTotal / 100 : 1;
  return [{ ...breakEvenLine(choice), x: [0, right], y: [slope, slope] }];
}

/** A rule at the flattest eligible slope, where that wins, shows that no eligible level lies under it. */
function winningRule({ slopes, choice }: Subject): Attributes[] {
  const flattest = flattestEligible(slopes);
  const mark = marksOf(choice).find(({ asked, singledOut }) => asked && singledOut);
  if (!mark || mark.target !== flattest?.target) return [];
  const line = { color: mark.colour, width: 0.8, dash: "dot" };
  return [{ type: "line", xref: "paper", x0: 0, x1: 1, y0: flattest.slope, y1: flattest.slope, line }];
}

/** The chosen slope between its two means. */
function detailsOf({ slopes, choice }: Subject, { asked }: Mark, level: number): string[] {
  const row = slopes[level]!;
  return asked
    ? [formatSlopes(choice!, row.target, [row.meanBelow!, row.slope, row.meanAbove!]).join(" ≤ ")]
    : [];
}

/** The slope figure. */
export function slopePlot(subject: Subject): Plot {
  const { curve, choice } = subject;
  const published = (_: Slope, level: number): boolean => curve.points[level]!.slopeSource === "published";
  const reconstructed = curve.points.some(({ slopeSource }) => slopeSource);
  const layout = targetFrame(
    curve.title,
    subtitleOf(subject) + (reconstructed ? " Slopes that are not boxed are reconstructed." : ""),
    `Slope (${slopeUnit(curve, choice?.totalArea) || "no unit"})`,
    [curve],
  );
  layout.barmode = "overlay";
  layout.shapes = winningRule(subject);
  layout.annotations = readingLabels(subject, "slope", (mark, level) => detailsOf(subject, mark, level));
  const data = [
    ...bands(subject),
    ...breakEvenRule(subject, layout.xaxis.range[1]),
    ...levelMarks(subject, "slope"),
    ...marksOn(subject, "slope", "Published slope", published, {
      size: 19,
      symbol: "square-open",
      color: COLOURS.ink,
      line: { width: 1.5 },
    }),
  ];
  return fitLegend({ data, layout });
}
