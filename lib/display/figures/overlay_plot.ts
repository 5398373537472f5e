/** Several target-area curves on one pair of axes. */
import type { LinearFit } from "../../curve/shape.ts";
import { boundsBand, LINE, yTitle } from "./curve_plot.ts";
import { marksOn, type Subject } from "./level_marks.ts";
import { type Attributes, type CaptionedPlot, COLOURS, plain, targetFrame } from "./plot.ts";
import { STAR, SUGGESTED } from "./reading_marks.ts";

/** One of several overlaid curves. */
export interface Layer extends Subject {
  readonly name: string;
  readonly fit?: LinearFit;
}

const SERIES = [
  COLOURS.blue,
  COLOURS.vermilion,
  COLOURS.green,
  COLOURS.purple,
  COLOURS.orange,
  COLOURS.sky,
  COLOURS.ink,
];

/** Stars are kept for the suggestions. */
const SYMBOLS = ["circle", "triangle-up", "square", "x", "diamond", "triangle-down", "cross", "hourglass"];

function fittedLine({ curve, fit }: Layer, color: string): Attributes[] {
  if (!fit) return [];
  const ends = [curve.points[0]?.target ?? 0, curve.points.at(-1)?.target ?? 0];
  const heights = ends.map((x) => fit.intercept + fit.slope * x);
  return [{ ...LINE, x: ends, y: heights, line: { color, width: 1, dash: "dot" } }];
}

function suggestionTraces(layer: Layer, color: string): Attributes[] {
  const target = layer.choice?.recommendation.target;
  return marksOn(layer, "area", SUGGESTED, (row) => row.target === target, { ...STAR, size: 14, color });
}

function tracesOf(layer: Layer, position: number): Attributes[] {
  const color = SERIES[position % SERIES.length]!;
  const marker = { size: 5, color, symbol: SYMBOLS[position % SYMBOLS.length] };
  const lines = marksOn(layer, "area", plain(layer.name), () => true, marker)
    .map((trace) => ({ ...trace, mode: "lines+markers", line: { color, width: 1.5 } }));
  const extras = [
    ...boundsBand(layer.curve, color),
    ...fittedLine(layer, color),
    ...suggestionTraces(layer, color),
  ]
    .map((trace) => ({ ...trace, showlegend: false }));
  return [...lines, ...extras].map((trace: Attributes) => ({
    ...trace,
    legendgroup: `${position}`,
    hovertext: trace.hovertext?.map((text: string) => `${plain(layer.curve.title)}<br>${text}`),
  }));
}

/** Curves in the same unit, each with its suggestion and its fitted line if it has them. */
export function overlayPlot(opening: string, layers: readonly Layer[]): CaptionedPlot {
  const layout = targetFrame(yTitle(layers[0]!.curve), layers.map(({ curve }) => curve));
  // A fitted line can dip below 0, where there are no areas.
  const top = Math.max(...layers.flatMap(({ curve }) => curve.points.map(({ area }) => area)));
  layout.yaxis.range = [0, 1.05 * top || 1];
  const data = layers.flatMap(tracesOf);
  const sentences = [opening];
  if (data.some(({ name }) => name === SUGGESTED)) sentences.push("Stars mark the suggested targets.");
  if (data.some(({ fill }) => fill)) sentences.push("Shading runs down to the lower bounds.");
  return { data, layout, caption: sentences.join(" ") };
}
