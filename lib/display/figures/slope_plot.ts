/** Each slope against its band from the mean below to the mean above. */
import { atMost } from "../../common/compare.ts";
import { gapOf } from "../../curve/amounts.ts";
import { type Slope, slopeUnit, stepWidths } from "../../curve/slopes.ts";
import { flattestEligible } from "../../selection/obstacles.ts";
import { formatSlopes } from "../../selection/terms.ts";
import { labelled } from "../labels.ts";
import { levelMarks, marksOn, type Subject } from "./level_marks.ts";
import { type Attributes, type CaptionedPlot, COLOURS, faded, lineTrace, targetFrame } from "./plot.ts";
import { BREAK_EVEN_LINE, describeBreakEvenLine } from "./reading_marks.ts";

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
  const targets = slopes.map(({ target }) => target);
  const mean = (name: string, key: "meanBelow" | "meanAbove", dash: string): Attributes =>
    lineTrace(name, targets, slopes.map((row) => row[key]), { color: COLOURS.blue, width: 1, dash });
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
  return [{ ...BREAK_EVEN_LINE, x: [0, right], y: [slope, slope] }];
}

/** The flattest eligible level, if the paper's rule takes it. */
function winnerOf({ slopes, choice }: Subject): Slope | undefined {
  const flattest = flattestEligible(slopes);
  return flattest?.target === choice?.paperReading.target ? flattest : undefined;
}

/** A rule at that slope shows that no eligible level lies under it. */
function winningRule(subject: Subject): Attributes[] {
  const slope = winnerOf(subject)?.slope;
  const line = { color: COLOURS.grey, width: 0.8, dash: "dot" };
  return slope === undefined
    ? []
    : [{ type: "line", xref: "paper", x0: 0, x1: 1, y0: slope, y1: slope, line }];
}

function captionOf(subject: Subject): string {
  const { curve, choice } = subject;
  const sentences = [
    `${labelled(curve)}: the slope of each step, against the mean slopes at lower and at higher targets.`,
    "A step is eligible if its slope lies in the band between them.",
  ];
  const winner = winnerOf(subject);
  if (winner) {
    const order = formatSlopes(choice!, winner.target, [winner.meanBelow!, winner.slope, winner.meanAbove!]);
    sentences.push(
      `The paper's rule takes the lowest such slope (dotted), at ${winner.target}%: ${order.join(" ≤ ")}.`,
    );
  }
  if (choice?.breakEvenTotal) sentences.push(describeBreakEvenLine(choice));
  if (curve.points.some(({ slopeSource }) => slopeSource)) {
    sentences.push("Slopes that are not boxed are reconstructed.");
  }
  return sentences.join(" ");
}

/** The slope figure. */
export function slopePlot(subject: Subject): CaptionedPlot {
  const { curve, choice } = subject;
  const published = (_: Slope, level: number): boolean => curve.points[level]!.slopeSource === "published";
  const layout = targetFrame(`Slope (${slopeUnit(curve, choice?.totalArea) || "no unit"})`, [curve]);
  layout.barmode = "overlay";
  layout.shapes = winningRule(subject);
  const data = [
    ...bands(subject),
    ...breakEvenRule(subject, layout.xaxis.range[1]),
    ...levelMarks(subject, "slope"),
    ...marksOn(subject, "slope", "Published slope", published, {
      size: 17,
      symbol: "square-open",
      color: COLOURS.ink,
      line: { width: 1.5 },
    }),
  ];
  return { data, layout, caption: captionOf(subject) };
}
