/** Each slope against its band from the mean below to the mean above. */
import { atMost } from "../common/compare.ts";
import { formatNumber } from "../common/words.ts";
import { type Slope, slopeUnit, stepWidths } from "../curve/slopes.ts";
import { chosenLabel, levelMarks, marksOn, type Subject, subtitleOf } from "./level_marks.ts";
import { type Attributes, COLOURS, faded, type Plot, targetFrame } from "./plot.ts";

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

/** The slope figure. */
export function slopePlot(subject: Subject): Plot {
  const { curve, slopes, choice } = subject, totalArea = choice?.totalArea ?? undefined;
  const step = Math.min(...stepWidths(curve, {})), widths = stepWidths(curve, { totalArea });
  const bands = slopes.flatMap(({ target: x, meanBelow: low, meanAbove: high }) =>
    low !== null && high !== null && atMost(low, high) ? [{ x, low, high }] : []
  );
  const gaps = curve.points.map(({ area, lowerBound }) => area - (lowerBound ?? area));
  const play = slopes.map(({ target: x, slope }, k) => (
    { x, low: slope - gaps[k]! / widths[k]!, high: slope + (gaps[k - 1] ?? 0) / widths[k]! }
  )).filter(({ low, high }) => low < high);
  const mean = (name: string, key: "meanBelow" | "meanAbove", dash: string): Attributes => ({
    type: "scatter",
    mode: "lines",
    name,
    x: slopes.map(({ target }) => target),
    y: slopes.map((row) => row[key]),
    line: { color: COLOURS.blue, width: 1, dash },
    hoverinfo: "skip",
  });
  const published = (_: Slope, level: number): boolean => curve.points[level]!.slopeSource === "published";
  const reconstructed = curve.points.some(({ slopeSource }) => slopeSource);
  const layout = targetFrame(
    curve.title,
    subtitleOf(subject) + (reconstructed ? " Slopes that are not boxed are reconstructed." : ""),
    `Slope (${slopeUnit(curve, totalArea) || "no unit"})`,
    slopes.at(-1)?.target ?? 100,
  );
  const between = ({ target, meanBelow, slope, meanAbove }: Slope): string =>
    `${target}%: ${[meanBelow!, slope, meanAbove!].map((value) => formatNumber(value)).join(" ≤ ")}`;
  const data = [
    ...bars("Band of eligible slopes", bands, 0.6 * step, faded(COLOURS.sky, 0.3)),
    mean("Mean below", "meanBelow", "solid"),
    mean("Mean above", "meanAbove", "dash"),
    ...bars("Slopes within the bounds", play, 0.25 * step, COLOURS.orange),
    ...levelMarks(subject, "slope"),
    ...marksOn(subject, "slope", "Published slope", published, {
      size: 19,
      symbol: "square-open",
      color: COLOURS.ink,
      line: { width: 1.5 },
    }),
  ];
  layout.height += 30;
  layout.margin.b += 30;
  // A rule at the chosen slope shows that no eligible level lies under it.
  layout.shapes = slopes.filter(({ target }) => target === choice?.target).map(({ slope }) => (
    {
      type: "line",
      xref: "paper",
      x0: 0,
      x1: 1,
      y0: slope,
      y1: slope,
      line: { color: COLOURS.vermilion, width: 0.8, dash: "dot" },
    }
  ));
  return {
    data,
    layout: { ...layout, barmode: "overlay", annotations: chosenLabel(subject, "slope", between) },
  };
}
