/** The target-area curve, alone or several overlaid. */
import type { Curve } from "../curve/curve.ts";
import type { LinearFit } from "../curve/shape.ts";
import { areaTitle, withUnit } from "./labels.ts";
import { chosenLabel, levelMarks, marksOn, type Subject, subtitleOf } from "./level_marks.ts";
import { type Attributes, COLOURS, faded, plain, type Plot, targetFrame } from "./plot.ts";

const LINE = { type: "scatter", mode: "lines", hoverinfo: "skip" };

/** The band between the lower bounds and the areas, if it has any width. */
function boundsBand({ points }: Curve, colour: string): Attributes[] {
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

function yTitle(curve: Curve): string {
  return `Network ${areaTitle(curve).replace(/^./, (letter) => letter.toLowerCase())}`;
}

/** One curve, with its eligible levels and the choice. */
export function curvePlot(subject: Subject): Plot {
  const { curve } = subject;
  const layout = targetFrame(
    curve.title,
    subtitleOf(subject),
    yTitle(curve),
    curve.points.at(-1)?.target ?? 100,
  );
  layout.annotations = chosenLabel(
    subject,
    "area",
    ({ target, area }) => `${target}%: ${withUnit(area, curve)}`,
  );
  return {
    data: [...boundsBand(curve, COLOURS.orange), ...curveLines(curve), ...levelMarks(subject, "area")],
    layout,
  };
}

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
const SYMBOLS = ["circle", "square", "triangle-up", "x", "triangle-down", "cross", "star", "pentagon"];

/** Curves in the same unit on one pair of axes, each with its choice and its fitted line if it has them. */
export function overlayPlot(title: string, subtitle: string, layers: readonly Layer[]): Plot {
  const last = Math.max(...layers.map(({ curve }) => curve.points.at(-1)?.target ?? 0));
  const layout = targetFrame(title, subtitle, yTitle(layers[0]!.curve), last);
  const data = layers.flatMap((layer, at) => {
    const { curve, fit, choice, name } = layer, color = SERIES[at % SERIES.length]!;
    const ends = [curve.points[0]?.target ?? 0, curve.points.at(-1)?.target ?? 0];
    const [line] = marksOn(layer, "area", plain(name), () => true, {
      size: 6,
      color,
      symbol: SYMBOLS[at % SYMBOLS.length],
    });
    const extras = [
      ...boundsBand(curve, color),
      ...fit
        ? [{
          ...LINE,
          x: ends,
          y: ends.map((x) => fit.intercept + fit.slope * x),
          line: { color, width: 1, dash: "dot" },
        }]
        : [],
      ...marksOn(layer, "area", "Chosen", ({ target }) => target === choice?.target, {
        size: 10,
        symbol: "diamond",
        color,
        line: { color: COLOURS.ink, width: 1 },
      }),
    ];
    return [
      ...line ? [{ ...line, mode: "lines+markers", line: { color, width: 1.5 } }] : [],
      ...extras.map((trace) => ({ ...trace, showlegend: false })),
    ].map((trace: Attributes) => ({
      ...trace,
      legendgroup: `${at}`,
      hovertext: trace.hovertext?.map((text: string) => `${plain(curve.title)}<br>${text}`),
    }));
  });
  // A fitted line can dip below 0, where there are no areas.
  const top = Math.max(...layers.flatMap(({ curve }) => curve.points.map(({ area }) => area)));
  layout.yaxis.range = [0, 1.05 * top || 1];
  layout.legend = {
    x: 0.015,
    y: 0.99,
    yanchor: "top",
    font: { size: 12 },
    tracegroupgap: 0,
    bgcolor: faded("#ffffff", 0.8),
  };
  layout.height -= 36;
  layout.margin.b -= 36;
  return { data, layout };
}
