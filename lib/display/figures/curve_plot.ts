/** The target-area curve. */
import { areaPhrases, formatLead } from "../../curve/amounts.ts";
import { type Curve, solvedLevels } from "../../curve/curve.ts";
import { runsOf } from "../../curve/knee.ts";
import { stepWidths } from "../../curve/slopes.ts";
import { areaTitle } from "../labels.ts";
import { levelMarks, readingLabels, type Subject, subtitleOf } from "./level_marks.ts";
import { type Attributes, COLOURS, faded, fitLegend, type Plot, targetFrame } from "./plot.ts";
import { breakEvenLine } from "./reading_marks.ts";

export const LINE: Attributes = { type: "scatter", mode: "lines", hoverinfo: "skip" };

/** The band between the lower bounds and the areas, if it has any width. */
export function boundsBand(curve: Curve, colour: string): Attributes[] {
  const points = solvedLevels(curve);
  if (points.every(({ area, lowerBound }) => (lowerBound ?? area) === area)) return [];
  const back = points.toReversed();
  return [{
    ...LINE,
    name: "Lower bound to area",
    x: [...points, ...back].map(({ target }) => target),
    y: [...points.map(({ area }) => area), ...back.map(({ lowerBound }) => lowerBound)],
    fill: "toself",
    fillcolor: faded(colour, 0.4),
    line: { width: 0 },
  }];
}

/** The curve's line. On a reconstruction, the steps whose slopes are published are drawn apart. */
function curveLines({ points, baseArea }: Curve): Attributes[] {
  const all = [{ target: 0, area: baseArea }, ...points];
  const whole = { ...LINE, x: all.map(({ target }) => target), y: all.map(({ area }) => area) };
  const published = points.flatMap((point, k) =>
    point.slopeSource === "published" ? [all[k]!, point, null] : []
  );
  if (points.every((point) => !point.slopeSource)) {
    return [{ ...whole, name: "Curve", showlegend: false, line: { color: COLOURS.ink, width: 1.5 } }];
  }
  return [{ ...whole, name: "Reconstructed slope", line: { color: COLOURS.grey, width: 1.5, dash: "dot" } }, {
    ...LINE,
    name: "Published slope",
    x: published.map((point) => point?.target ?? null),
    y: published.map((point) => point?.area ?? null),
    line: { color: COLOURS.ink, width: 4 },
  }];
}

/** The title of the upright axis. */
export function yTitle(curve: Curve): string {
  return `Network ${areaTitle(curve).replace(/^./, (letter) => letter.toLowerCase())}`;
}

/** How far the line of 1% per point reaches each way, as a share of the axis. */
const TANGENT_REACH = 0.25;

/** A line that rises by 1% of the total for each point, through break-even or, with none, from the curve's start. */
function tangent({ curve, choice }: Subject): Attributes[] {
  if (!choice?.breakEvenTotal || !choice.knee) return [];
  const slope = choice.breakEvenTotal / 100;
  const { target: last, area: top } = curve.points.at(-1)!;
  const { target, area } = curve.points.find(({ target }) => target === choice.breakEven) ??
    { target: 0, area: curve.baseArea };
  const back = Math.min(TANGENT_REACH * last, target, area / slope);
  const forward = Math.min(TANGENT_REACH * last, last - target, Math.max(0, top - area) / slope);
  return [{
    ...breakEvenLine(choice),
    x: [target - back, target + forward],
    y: [area - back * slope, area + forward * slope],
  }];
}

/** A band over the levels whose lead is within one point of the greatest. */
function kneeBand({ curve, choice }: Subject): Attributes[] {
  if (!choice?.knee || choice.knee.lead <= 0) return [];
  const runs = runsOf(curve, choice.knee.nearTargets);
  // A run of one level would otherwise have no width.
  const overhang = Math.min(...stepWidths(curve, {})) / 5;
  return [{
    type: "bar",
    name: `Lead within 1 point of its greatest, ${formatLead(choice.knee.lead, curve)}`,
    x: runs.map((run) => (run[0]! + run.at(-1)!) / 2),
    width: runs.map((run) => run.at(-1)! - run[0]! + 2 * overhang),
    y: runs.map(() => Math.max(...curve.points.map(({ area }) => area))),
    marker: { color: faded(COLOURS.green, 0.12) },
    hoverinfo: "skip",
  }];
}

/** One curve, with its eligible levels and both readings. */
export function curvePlot(subject: Subject): Plot {
  const { curve } = subject;
  const layout = targetFrame(
    curve.title,
    subtitleOf(subject),
    yTitle(curve),
    [curve],
  );
  layout.annotations = readingLabels(
    subject,
    "area",
    (_, level) => areaPhrases(curve.points[level]!, curve),
  );
  const data = [
    ...boundsBand(curve, COLOURS.orange),
    ...curveLines(curve),
    ...tangent(subject),
    ...levelMarks(subject, "area"),
    ...kneeBand(subject),
  ];
  return fitLegend({ data, layout });
}
