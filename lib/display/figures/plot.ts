/** What the figures have in common: their colours, frame and labels. */
import { sum } from "../../common/compare.ts";
import type { Curve } from "../../curve/curve.ts";
import { printable } from "../report.ts";
import { emWidth } from "./render/text_metrics.ts";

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

const WIDTH = 780;

/** The pixels that a slider takes under a plot. */
export const SLIDER_ROOM = 64;

/** Breaks text into lines that fit the figure, with a margin of so many pixels in all. */
export function wrapped(text: string, fontSize: number, margin = 50): string[] {
  const lines = [""];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`.trimStart();
    if (emWidth(longer) * fontSize < WIDTH - margin || lines.at(-1) === "") lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines.map(plain);
}

/** A layout on its own white ground, so that it reads the same on dark themes. The plot is `height` pixels high. */
export function frame(
  title: string,
  subtitle: string,
  axes: { x: string; y: string },
  height = 360,
): Attributes {
  const axis = (text: string): Attributes => ({
    title: { text: plain(text), standoff: 10 },
    showline: true,
    linecolor: COLOURS.ink,
    ticks: "outside",
    gridcolor: "#ececec",
    zeroline: false,
    exponentformat: "power",
    minexponent: 5,
    separatethousands: true,
  });
  const lines = [
    ...wrapped(title, 15).map((line) => `<b>${line}</b>`),
    ...subtitle ? wrapped(subtitle, 14) : [],
  ];
  const margin = { l: 84, r: 24, t: 30 + 19 * lines.length, b: 96 };
  return {
    width: WIDTH,
    height: height + margin.t + margin.b,
    margin,
    paper_bgcolor: "#ffffff",
    plot_bgcolor: "#ffffff",
    font: { family: "Arial, Helvetica, sans-serif", size: 13, color: COLOURS.ink },
    title: {
      text: lines.join("<br>"),
      font: { size: 14 },
      x: 0.025,
      xanchor: "left",
      y: 1 - 24 / (height + margin.t + margin.b),
      yanchor: "auto",
    },
    xaxis: axis(axes.x),
    yaxis: axis(axes.y),
    showlegend: true,
    legend: {
      orientation: "h",
      x: 0,
      y: -58 / height,
      yanchor: "top",
      font: { size: 12 },
      traceorder: "normal",
    },
    hovermode: "closest",
    hoverlabel: { bgcolor: "#ffffff", font: { color: COLOURS.ink }, align: "left" },
  };
}

/** The title of an axis of targets, for some curves. */
export function targetAxis(curves: readonly Curve[]): string {
  const hasRules = curves.some(({ landscape }) => landscape?.rules);
  return `Representation target (% of each feature${hasRules ? " that no rule holds" : ""})`;
}

/** A frame with the targets of some curves along the bottom, and an upright axis that includes 0. */
export function targetFrame(
  title: string,
  subtitle: string,
  y: string,
  curves: readonly Curve[],
): Attributes {
  const layout = frame(title, subtitle, { x: targetAxis(curves), y });
  const lastTarget = Math.max(0, ...curves.map(({ points }) => points.at(-1)?.target ?? 0)) || 100;
  layout.xaxis.range = [0, lastTarget * 1.05];
  if (lastTarget > 50) layout.xaxis.dtick = 10;
  layout.yaxis.rangemode = "tozero";
  return layout;
}

/** The pixels that a row of the legend takes. */
export const LEGEND_ROW = 20;

/** The pixels of a legend's entry, beside its text. */
const LEGEND_KEY = 46;

/** Makes room under a plot for its legend. Plotly gives every entry the width of the widest. */
export function fitLegend({ data, layout }: Plot): Plot {
  const widths = data.filter(({ showlegend }) => showlegend !== false)
    .map(({ name }) => emWidth(name) * layout.legend.font.size + LEGEND_KEY);
  const room = WIDTH - layout.margin.l - layout.margin.r;
  const rows = sum(widths) <= room ? 1 : Math.ceil(widths.length / Math.floor(room / Math.max(...widths)));
  const height = layout.height + LEGEND_ROW * (rows - 1);
  const margin = { ...layout.margin, b: layout.margin.b + LEGEND_ROW * (rows - 1) };
  return { data, layout: { ...layout, height, margin } };
}
