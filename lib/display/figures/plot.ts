/** What the figures have in common: their colours, frame and labels. */
import { capitalised } from "../../common/words.ts";
import type { Curve } from "../../curve/curve.ts";
import { caveatsOf, type Labels } from "../labels.ts";
import { printable } from "../report.ts";

/** A Plotly trace, layout or part of one. See Plotly's reference for the attributes. */
// deno-lint-ignore no-explicit-any
export type Attributes = Record<string, any>;

/** A figure in Plotly's terms. */
export interface Plot {
  /** The traces. Change them to restyle the figure. */
  data: Attributes[];
  /** The layout. Change it to restyle the figure. */
  layout: Attributes;
}

/** A plot, and the words that go under it. */
export interface CaptionedPlot extends Plot {
  /** What the figure shows, as plain text. It is not drawn in the picture. */
  caption: string;
}

/** From Okabe and Ito's palette, which stays distinct under the common forms of colour blindness. */
export const COLOURS = {
  blue: "#0072b2",
  sky: "#56b4e9",
  vermilion: "#d55e00",
  orange: "#e69f00",
  green: "#009e73",
  purple: "#cc79a7",
  ink: "#222222",
  grey: "#6e6e6e",
} as const;

/** Text that Plotly shows as it is: it would otherwise obey tags, `%{…}` and `$…$`. */
export function plain(text: string): string {
  return printable(text).replace(
    /[&<>${]/g,
    (mark) => ({ "&": "&amp;", "<": "&lt;", ">": "&gt;" })[mark] ?? `&#${mark.charCodeAt(0)};`,
  );
}

/** A colour made see-through. */
export function faded(colour: string, opacity: number): string {
  return `rgba(${colour.match(/\w\w/g)!.map((pair) => parseInt(pair, 16))},${opacity})`;
}

/** A named line that says nothing on hovering. `x` and `y` run in step. */
export function lineTrace(
  name: string,
  x: readonly unknown[],
  y: readonly unknown[],
  line: Attributes,
): Attributes {
  return { type: "scatter", mode: "lines", name, x, y, line, hoverinfo: "skip" };
}

/** A trace that only adds an entry to the legend. */
export function legendKey(name: string, marker: Attributes): Attributes {
  return { type: "scatter", mode: "markers", name: plain(name), x: [null], y: [null], marker };
}

/** The width of a figure on a screen, in pixels. */
const WIDTH = 780;

/**
 * A layout on its own white ground, so that it reads the same on dark themes. The plot is `height` pixels high, and
 * `layOut` gives it margins. Its only title is the label of data that are not observations.
 */
export function frame(labels: Labels, axes: { x: string; y: string }, height = 360): Attributes {
  const axis = (text: string): Attributes => ({
    title: { text: plain(text) },
    showline: true,
    linecolor: COLOURS.ink,
    ticks: "outside",
    gridcolor: "#ececec",
    zeroline: false,
    // Raised exponents would be too small to print.
    exponentformat: "e",
    minexponent: 7,
    separatethousands: true,
  });
  return {
    width: WIDTH,
    height,
    margin: { l: 0, r: 0, t: 0, b: 0, autoexpand: false },
    paper_bgcolor: "#ffffff",
    plot_bgcolor: "#ffffff",
    font: { family: "Arial, Helvetica, sans-serif", color: COLOURS.ink },
    title: { text: capitalised(caveatsOf(labels).join(", ")) },
    xaxis: axis(axes.x),
    yaxis: axis(axes.y),
    showlegend: true,
    legend: { orientation: "h", x: 0, yanchor: "top", traceorder: "normal", tracegroupgap: 0 },
    hovermode: "closest",
    hoverlabel: { bgcolor: "#ffffff", font: { color: COLOURS.ink, size: 13 }, align: "left" },
  };
}

/** A frame with the targets of some curves along the bottom, and an upright axis that includes 0. */
export function targetFrame(y: string, curves: readonly Curve[]): Attributes {
  const hasRules = curves.some(({ landscape }) => landscape?.rules);
  const x = `Target (% of each feature${hasRules ? ", before the rules" : ""})`;
  const origin = curves.find((curve) => curve.origin)?.origin ?? null;
  const layout = frame({ origin, partial: curves.some(({ partial }) => partial) }, { x, y });
  const lastTarget = Math.max(0, ...curves.map(({ points }) => points.at(-1)?.target ?? 0)) || 100;
  layout.xaxis.range = [0, lastTarget * 1.05];
  if (lastTarget > 50) layout.xaxis.dtick = 10;
  layout.yaxis.rangemode = "tozero";
  return layout;
}
