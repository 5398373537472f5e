/** The target-area curve. */
import { areaPhrases, describeArea, quantityOf } from "../../curve/amounts.ts";
import { type Curve, isCheapest, levelAt, solvedLevels } from "../../curve/curve.ts";
import { isStraight } from "../../curve/shape.ts";
import { areaTitle, labelled } from "../labels.ts";
import { ELIGIBLE_KEY, levelMarks, type Subject } from "./level_marks.ts";
import { type Attributes, type CaptionedPlot, COLOURS, faded, plain, targetFrame } from "./plot.ts";
import { BREAK_EVEN_LINE, describeBreakEvenLine } from "./reading_marks.ts";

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
  if (!choice?.breakEvenTotal || !choice.knee || isStraight(curve)) return [];
  const slope = choice.breakEvenTotal / 100;
  const { target: last, area: top } = curve.points.at(-1)!;
  const { target, area } = curve.points.find(({ target }) => target === choice.breakEven) ??
    { target: 0, area: curve.baseArea };
  const back = Math.min(TANGENT_REACH * last, target, area / slope);
  const forward = Math.min(TANGENT_REACH * last, last - target, Math.max(0, top - area) / slope);
  return [{
    ...BREAK_EVEN_LINE,
    x: [target - back, target + forward],
    y: [area - back * slope, area + forward * slope],
  }];
}

/** A band over the range of the suggestion, if that has any width. */
function rangeBand({ choice }: Subject, top: number): Attributes[] {
  const [low = 0, high = 0] = choice?.recommendation.range ?? [];
  return low === high ? [] : [{
    type: "bar",
    name: `Its range: ${low}% to ${high}%`,
    legendrank: 0.5,
    x: [(low + high) / 2],
    width: [high - low],
    y: [top],
    marker: { color: faded(COLOURS.vermilion, 0.13) },
    hoverinfo: "skip",
  }];
}

/** The suggestion's label takes the top left corner: at most these shares of the plot's width and height. */
const LABEL_WIDTH = 0.6;
const LABEL_HEIGHT = 0.35;

/** The top of the upright axis, which leaves the label clear of the curve. */
function topOf({ curve: { points, baseArea }, choice }: Subject): number {
  const highest = (upTo: number): number =>
    Math.max(baseArea, ...points.filter(({ target }) => target <= upTo).map(({ area }) => area));
  const underLabel = choice?.recommendation.target ? highest(LABEL_WIDTH * points.at(-1)!.target) : 0;
  return Math.max(1.05 * highest(100), underLabel / (1 - LABEL_HEIGHT)) || 1;
}

/** What the suggestion takes, with a line down to its mark. */
function suggestionLabel({ curve, choice }: Subject, right: number, top: number): Attributes[] {
  const point = levelAt(curve, choice?.recommendation.target);
  // A unit of the user's own may be long, and the axis names it.
  const phrases = point ? areaPhrases(point, curve).filter((phrase) => phrase.length <= 32) : [];
  return !point ? [] : [{
    x: point.target,
    y: point.area,
    text: [`Suggested: ${point.target}%`, ...phrases.map(plain)].join("<br>"),
    align: "left",
    axref: "x",
    ayref: "y",
    ax: 0.02 * right,
    ay: 0.99 * top,
    xanchor: "left",
    yanchor: "top",
    arrowhead: 0,
    arrowwidth: 1,
    arrowcolor: COLOURS.vermilion,
    standoff: 9,
    bgcolor: "#ffffff",
    bordercolor: COLOURS.vermilion,
    borderpad: 3,
  }];
}

function captionOf(subject: Subject): string {
  const { curve, choice } = subject;
  const network = curve.landscape && isCheapest(curve) ? "cheapest network found" : "network";
  const sentences = [`${labelled(curve)}: the ${quantityOf(curve)} of the ${network} for each target.`];
  const point = levelAt(curve, choice?.recommendation.target);
  if (point) sentences.push(`The suggested target of ${point.target}% takes ${describeArea(point, curve)}.`);
  else if (choice) sentences.push("No target stands out.");
  sentences.push(ELIGIBLE_KEY);
  if (tangent(subject).length > 0) sentences.push(describeBreakEvenLine(choice!));
  return sentences.join(" ");
}

/** One curve, with its eligible levels, the suggestion and both readings. */
export function curvePlot(subject: Subject): CaptionedPlot {
  const { curve } = subject;
  const layout = targetFrame(yTitle(curve), [curve]);
  const top = topOf(subject);
  layout.yaxis.range = [0, top];
  layout.annotations = suggestionLabel(subject, layout.xaxis.range[1], top);
  const data = [
    ...rangeBand(subject, top),
    ...boundsBand(curve, COLOURS.orange),
    ...curveLines(curve),
    ...tangent(subject),
    ...levelMarks(subject, "area"),
  ];
  return { data, layout, caption: captionOf(subject) };
}
