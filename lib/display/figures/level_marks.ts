/** The markers that the curve and slope figures put on each level. */
import { formatDigits, formatKnown } from "../../common/rounding.ts";
import { capitalised } from "../../common/words.ts";
import { describeArea, gapOf, slopeDigits } from "../../curve/amounts.ts";
import type { Curve } from "../../curve/curve.ts";
import type { Slope } from "../../curve/slopes.ts";
import type { Choice } from "../../selection/choice.ts";
import { caveatsOf } from "../labels.ts";
import { type Attributes, COLOURS, plain } from "./plot.ts";
import { type Mark, marksOf } from "./reading_marks.ts";
import { emWidth } from "./render/text_metrics.ts";

/** A curve with its slopes, and the choice from it if one was made. */
export interface Subject {
  readonly curve: Curve;
  readonly slopes: readonly Slope[];
  readonly choice?: Choice;
}

/** The line under a figure's title. */
export function subtitleOf({ curve, choice }: Subject): string {
  const caveats = caveatsOf(curve).join(", ");
  return choice?.verdict ?? (caveats && `${capitalised(caveats)}.`);
}

/** What hovering over a level says. */
function hoverText({ curve, slopes, choice }: Subject, level: number): string {
  const point = curve.points[level]!;
  const { target, slope, meanBelow, meanAbove, eligible } = slopes[level]!;
  const digits = slopeDigits(curve, { totalArea: choice?.totalArea ?? undefined }, level, slope);
  const roles = marksOf(choice).filter((mark) => mark.target === target).map(({ name }) =>
    name.toLowerCase()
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

/** Markers that tell ineligible, eligible, contending and chosen levels apart by shape as well as colour. */
export function levelMarks(subject: Subject, value: "area" | "slope"): Attributes[] {
  const { choice, slopes } = subject;
  const size = slopes.length > 50 ? 5 : 8;
  const marks = marksOf(choice);
  const isMarked = (row: Slope): boolean => marks.some(({ target }) => target === row.target);
  const contends = (row: Slope): boolean => marks.some(({ rivals }) => rivals.includes(row.target));
  return [
    ...marksOn(subject, value, "Not eligible", (row) => !row.eligible, {
      size,
      color: "#ffffff",
      line: { color: COLOURS.grey, width: 1.5 },
    }),
    ...marksOn(subject, value, "Eligible", (row) => row.eligible && !isMarked(row), {
      size: size + 1,
      color: COLOURS.blue,
    }),
    ...marksOn(subject, value, "Contender", contends, {
      size: 16,
      symbol: "circle-open",
      color: COLOURS.orange,
      line: { width: 1.5 },
    }),
    ...marks.toReversed().flatMap(({ name, target, marker }) =>
      marksOn(subject, value, name, (row) => row.target === target, marker)
    ),
  ];
}

/** A line of a label, as a share of the upright axis. */
const LINE_SHARE = 0.05;

/** The length of the axis of targets, in ems of a label's text. */
const AXIS_EMS = 50;

/** Where a label lies against its pointer, so that it stays inside the plot. */
function anchorFor(across: number): "left" | "center" | "right" {
  if (across < 0.15) return "left";
  return across > 0.85 ? "right" : "center";
}

/**
 * A label for each reading, with a line down to its level, clear of the marks and of the other label. Only a
 * target that is singled out gets its `details`.
 */
export function readingLabels(
  { slopes, choice }: Subject,
  value: "area" | "slope",
  details: (mark: Mark, level: number) => readonly string[],
): Attributes[] {
  const last = slopes.at(-1)?.target ?? 100;
  const highest = (rows: readonly Slope[]): number =>
    Math.max(...rows.map((row) => value === "area" ? row.area : Math.max(row.slope, row.meanAbove ?? 0)));
  const lineHeight = LINE_SHARE * (highest(slopes) || 1);
  let below = { right: -Infinity, top: -Infinity };
  const labels = marksOf(choice).toSorted((a, b) => a.target - b.target).map((mark) => {
    const level = slopes.findIndex(({ target }) => target === mark.target);
    const lines = [`${mark.title}: ${mark.target}%`, ...mark.singledOut ? details(mark, level) : []];
    const width = last * Math.max(...lines.map(emWidth)) / AXIS_EMS;
    const anchor = anchorFor(mark.target / last);
    const left = mark.target - { left: 0, center: 0.5, right: 1 }[anchor] * width;
    const beneath = slopes.filter((_, at) =>
      (slopes[at - 1]?.target ?? 0) < left + width && (slopes[at + 1]?.target ?? last) >= left
    );
    const floor = Math.max(highest(beneath), left < below.right ? below.top : -Infinity);
    const height = floor + lineHeight * (lines.length / 2 + 0.8);
    below = { right: left + width, top: height + lineHeight * lines.length / 2 };
    return {
      x: mark.target,
      y: slopes[level]![value],
      text: lines.map(plain).join("<br>"),
      font: { size: 12, color: mark.singledOut ? COLOURS.ink : COLOURS.grey },
      ax: 0,
      ayref: "y",
      ay: height,
      xanchor: anchor,
      arrowhead: 0,
      arrowwidth: 1,
      arrowcolor: mark.colour,
      standoff: 9,
      bgcolor: "#ffffff",
      bordercolor: mark.singledOut ? mark.colour : "#cccccc",
      borderpad: 3,
    };
  });
  // The lower label is drawn last, over the other's pointer.
  return labels.reverse();
}
