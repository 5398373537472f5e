/** The markers that the curve and slope figures put on each level. */
import { formatDigits, formatKnown } from "../../common/rounding.ts";
import { describeArea, gapOf, slopeDigits } from "../../curve/amounts.ts";
import type { Curve } from "../../curve/curve.ts";
import type { Slope } from "../../curve/slopes.ts";
import type { Choice } from "../../selection/choice.ts";
import { type Attributes, COLOURS, legendKey, plain } from "./plot.ts";
import { marksOf, rivalTargets } from "./reading_marks.ts";

/** A curve with its slopes, and the choice from it if one was made. */
export interface Subject {
  readonly curve: Curve;
  readonly slopes: readonly Slope[];
  readonly choice?: Choice;
}

/** What hovering over a level says. */
function hoverText({ curve, slopes, choice }: Subject, level: number): string {
  const point = curve.points[level]!;
  const { target, slope, meanBelow, meanAbove, eligible } = slopes[level]!;
  const digits = slopeDigits(curve, { totalArea: choice?.totalArea ?? undefined }, level, slope);
  const roles = marksOf(choice).filter((mark) => mark.target === target).map(({ name }) =>
    name.replace(/:.*/, "").toLowerCase()
  );
  const gap = gapOf(point);
  return [
    `Target ${target}%: ${[eligible ? "eligible" : "not eligible", ...roles].join("; ")}`,
    `Network: ${describeArea(point, curve)}${point.lowerBound === point.area ? " (optimal)" : ""}`,
    gap > 0 && `Lower bound: about ${formatKnown(gap, gap)} less`,
    `Slope: ${formatDigits(slope, digits)}${point.slopeSource ? ` (${point.slopeSource})` : ""}`,
    meanBelow !== null && `Mean below: ${formatDigits(meanBelow, digits)}`,
    meanAbove !== null && `Mean above: ${formatDigits(meanAbove, digits)}`,
  ].filter((line) => line !== false).map(plain).join("<br>");
}

/** A trace of markers on the levels that pass `test`; none if no level does. */
export function marksOn(
  subject: Subject,
  value: "area" | "slope",
  name: string,
  test: (row: Slope, level: number) => boolean,
  marker: Attributes,
): Attributes[] {
  const levels = subject.slopes.flatMap((row, level) => test(row, level) ? [level] : []);
  return levels.length === 0 ? [] : [{
    type: "scatter",
    mode: "markers",
    name,
    x: levels.map((level) => subject.slopes[level]!.target),
    y: levels.map((level) => subject.slopes[level]![value]),
    marker,
    cliponaxis: false,
    hoverinfo: "text",
    hovertext: levels.map((level) => hoverText(subject, level)),
  }];
}

/** What a caption says of those markers. */
export const ELIGIBLE_KEY = "A step is eligible if its slope lies between the averages before and after it.";

/** Markers that tell the levels apart by shape as well as colour. The suggestion is drawn last, and listed first. */
export function levelMarks(subject: Subject, value: "area" | "slope"): Attributes[] {
  const { choice, slopes } = subject;
  const size = slopes.length > 50 ? 4 : 6;
  const rivals = rivalTargets(choice);
  const marks = marksOf(choice).flatMap(({ name, target, marker }, legendrank): Attributes[] => {
    const [trace] = marksOn(subject, value, name, (row) => row.target === target, marker);
    if (!choice!.singledOut || target !== choice!.target) return [{ ...trace, legendrank }];
    // Programs find the mark of choice.target by the name "Chosen", which in a legend would be taken for advice.
    return [{ ...legendKey(name, marker), legendrank }, { ...trace, name: "Chosen", showlegend: false }];
  });
  return [
    ...marksOn(subject, value, "Eligible", (row) => row.eligible, { size: size + 1, color: COLOURS.blue }),
    ...marksOn(subject, value, "Not eligible", (row) => !row.eligible, {
      size,
      color: "#ffffff",
      line: { color: COLOURS.grey, width: 1.2 },
    }),
    ...marksOn(subject, value, "Could also be", (row) => rivals.includes(row.target), {
      size: 14,
      symbol: "circle-open",
      color: COLOURS.vermilion,
      line: { width: 1.2 },
    }),
    ...marks.toReversed(),
  ];
}
