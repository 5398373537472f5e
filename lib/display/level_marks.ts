/** The markers that the curve and slope figures put on each level. */
import { formatNumber } from "../common/words.ts";
import type { Curve } from "../curve/curve.ts";
import type { Slope } from "../curve/slopes.ts";
import type { Choice } from "../selection/choice.ts";
import { caveatsOf, withUnit } from "./labels.ts";
import { type Attributes, COLOURS, plain } from "./plot.ts";

/** A curve with its slopes, and the choice from it if one was made. */
export interface Subject {
  readonly curve: Curve;
  readonly slopes: readonly Slope[];
  readonly choice?: Choice;
}

/** The line under a figure's title. */
export function subtitleOf({ curve, choice }: Subject): string {
  const caveats = caveatsOf(curve).join(", ");
  return choice?.verdict ?? (caveats && `${caveats[0]!.toUpperCase()}${caveats.slice(1)}.`);
}

/** What hovering over a level says. */
function hoverText({ curve, slopes, choice }: Subject, level: number): string {
  const { target, area, lowerBound, slopeSource } = curve.points[level]!;
  const { slope, meanBelow, meanAbove, eligible } = slopes[level]!;
  return [
    `Target ${target}%: ${target === choice?.target ? "chosen" : eligible ? "eligible" : "not eligible"}`,
    `Network: ${withUnit(area, curve)}${lowerBound === area ? " (optimal)" : ""}`,
    lowerBound !== null && lowerBound < area && `Lower bound: about ${withUnit(lowerBound, curve)}`,
    `Slope: ${formatNumber(slope)}${slopeSource ? ` (${slopeSource})` : ""}`,
    meanBelow !== null && `Mean below: ${formatNumber(meanBelow)}`,
    meanAbove !== null && `Mean above: ${formatNumber(meanAbove)}`,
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
  const { choice, slopes } = subject, size = slopes.length > 50 ? 5 : 8;
  const chosen = (row: Slope): boolean => row.target === choice?.target;
  const contends = (row: Slope): boolean =>
    !chosen(row) && (choice?.contenders.includes(row.target) ?? false);
  return [
    ...marksOn(subject, value, "Not eligible", (row) => !row.eligible, {
      size,
      color: "#ffffff",
      line: { color: COLOURS.grey, width: 1.5 },
    }),
    ...marksOn(subject, value, "Eligible", (row) => row.eligible && !chosen(row), {
      size: size + 1,
      color: COLOURS.blue,
    }),
    ...marksOn(subject, value, "Contender", contends, {
      size: 17,
      symbol: "diamond-open",
      color: COLOURS.vermilion,
      line: { width: 1.5 },
    }),
    ...marksOn(subject, value, "Chosen", chosen, { size: 13, symbol: "diamond", color: COLOURS.vermilion }),
  ];
}

/** A label with a line down to the chosen level, clear of the marks round it. */
export function chosenLabel(
  { slopes, choice }: Subject,
  value: "area" | "slope",
  text: (row: Slope) => string,
): Attributes[] {
  const row = slopes.find(({ target }) => target === choice?.target);
  if (!row) return [];
  const last = slopes.at(-1)!.target, across = row.target / last;
  const highest = (rows: readonly Slope[]): number =>
    Math.max(
      ...rows.map((other) => value === "area" ? other.area : Math.max(other.slope, other.meanAbove ?? 0)),
    );
  const near = slopes.filter(({ target }) => Math.abs(target - row.target) <= last / (across < 0.2 ? 4 : 7));
  return [{
    x: row.target,
    y: row[value],
    text: plain(text(row)),
    ax: 0,
    ayref: "y",
    ay: highest(near) + (0.1 * highest(slopes) || 0.1),
    xanchor: across < 0.2 ? "left" : across > 0.8 ? "right" : "center",
    arrowhead: 0,
    arrowwidth: 1,
    arrowcolor: COLOURS.vermilion,
    standoff: 9,
    bgcolor: "#ffffff",
    bordercolor: COLOURS.vermilion,
    borderpad: 3,
  }];
}
