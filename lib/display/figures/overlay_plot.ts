/** Several target-area curves on one pair of axes. */
import type { LinearFit } from "../../curve/shape.ts";
import { boundsBand, LINE, yTitle } from "./curve_plot.ts";
import { marksOn, type Subject } from "./level_marks.ts";
import { type Attributes, COLOURS, LEGEND_ROW, plain, type Plot, targetFrame, wrapped } from "./plot.ts";
import { marksOf } from "./reading_marks.ts";

/** One of several overlaid curves. */
export interface Layer extends Subject {
  readonly name: string;
  readonly fit?: LinearFit;
}

/** What the large marks mean. */
export const MARKER_KEY =
  "Diamonds mark the targets as printed, and squares break-even. A hollow one is not singled out.";

const SERIES = [
  COLOURS.blue,
  COLOURS.vermilion,
  COLOURS.green,
  COLOURS.purple,
  COLOURS.orange,
  COLOURS.sky,
  COLOURS.ink,
];

/** Diamonds and squares are kept for the readings. */
const SYMBOLS = ["circle", "triangle-up", "x", "triangle-down", "cross", "star", "pentagon", "hourglass"];

/** The pixels of a legend's row that are not for its text. */
const BESIDE_A_NAME = 90;

function nameLines({ name }: Layer): string[] {
  return wrapped(name, 12, BESIDE_A_NAME);
}

function fittedLine({ curve, fit }: Layer, color: string): Attributes[] {
  if (!fit) return [];
  const ends = [curve.points[0]?.target ?? 0, curve.points.at(-1)?.target ?? 0];
  const heights = ends.map((x) => fit.intercept + fit.slope * x);
  return [{ ...LINE, x: ends, y: heights, line: { color, width: 1, dash: "dot" } }];
}

function readingTraces(layer: Layer, color: string): Attributes[] {
  return marksOf(layer.choice).flatMap(({ name, target, symbol, singledOut }) =>
    marksOn(layer, "area", name, (row) => row.target === target, {
      size: 10,
      symbol,
      color: singledOut ? color : "#ffffff",
      line: { color: singledOut ? COLOURS.ink : color, width: singledOut ? 1 : 1.5 },
    })
  );
}

function tracesOf(layer: Layer, position: number): Attributes[] {
  const color = SERIES[position % SERIES.length]!;
  const marker = { size: 5, color, symbol: SYMBOLS[position % SYMBOLS.length] };
  const lines = marksOn(layer, "area", nameLines(layer).join("<br>"), () => true, marker)
    .map((trace) => ({ ...trace, mode: "lines+markers", line: { color, width: 1.5 } }));
  const extras = [
    ...boundsBand(layer.curve, color),
    ...fittedLine(layer, color),
    ...readingTraces(layer, color),
  ]
    .map((trace) => ({ ...trace, showlegend: false }));
  return [...lines, ...extras].map((trace: Attributes) => ({
    ...trace,
    legendgroup: `${position}`,
    hovertext: trace.hovertext?.map((text: string) => `${plain(layer.curve.title)}<br>${text}`),
  }));
}

/** Curves in the same unit, each with its readings and its fitted line if it has them. */
export function overlayPlot(title: string, subtitle: string, layers: readonly Layer[]): Plot {
  const layout = targetFrame(title, subtitle, yTitle(layers[0]!.curve), layers.map(({ curve }) => curve));
  // A fitted line can dip below 0, where there are no areas.
  const top = Math.max(...layers.flatMap(({ curve }) => curve.points.map(({ area }) => area)));
  layout.yaxis.range = [0, 1.05 * top || 1];
  // The names are long, so each has a row of its own, or more, under the plot.
  Object.assign(layout.legend, { orientation: "v", x: -0.1, tracegroupgap: 0 });
  const room = LEGEND_ROW * (layers.flatMap(nameLines).length - 1);
  layout.height += room;
  layout.margin.b += room;
  return { data: layers.flatMap(tracesOf), layout };
}
