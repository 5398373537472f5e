/** Lays a plot out for a width: the size of its text, the breaks in its labels, its margins and its legend. */
import { extent, sum } from "../../common/compare.ts";
import { formatFixed } from "../../common/words.ts";
import type { Attributes, Plot } from "./plot.ts";
import { emWidth } from "./render/text_metrics.ts";

/** Sizes of text in pixels, at 96 to the inch. 10 pixels are 7.5 points. */
interface Sizes {
  readonly titles: number;
  readonly labels: number;
}

const WIDE: Sizes = { titles: 13, labels: 12 };
const NARROW: Sizes = { titles: 11, labels: 10 };

/** A figure under this many pixels wide gets the smaller text. */
const NARROW_BELOW = 480;

/** Plotly's line height, in ems. */
const LEADING = 1.3;

/** In pixels: round the figure's edge, between an axis and its labels, and between those and its title. */
const EDGE = 6;
const TICK_ROOM = 9;
const STANDOFF = 8;

/** The pixels of a legend's entry, beside its text. */
const LEGEND_KEY = 46;

/** The pixels that a slider takes under a plot. */
export const SLIDER_ROOM = 56;

/** A chart is not made lower than this, in pixels, nor a map higher than this many times its figure's width. */
const LEAST_HEIGHT = 190;
const TALLEST_MAP = 1.25;

function heightOf(text: string, fontSize: number): number {
  return text === "" ? 0 : text.split("<br>").length * LEADING * fontSize;
}

/** Plotly takes a title as text, or in braces. */
function titleOf(holder: Attributes): Attributes {
  return typeof holder.title === "string" ? { text: holder.title } : { text: "", ...holder.title };
}

/** The pixels that the widest label of an axis is likely to take. */
function tickWidth({ data, layout }: Plot, key: "x" | "y", fontSize: number): number {
  const axis = layout[`${key}axis`];
  if (axis.showticklabels === false) return 0;
  if (axis.ticktext) {
    return Math.max(...axis.ticktext.map((text: unknown) => textWidth(String(text), fontSize)));
  }
  const values = axis.range ?? [0, ...data.flatMap((trace) => trace[key] ?? [])].filter(Number.isFinite);
  const [least, most] = extent(values);
  const step = axis.dtick ?? ((most - least) / 20 || 1);
  const places = Math.max(0, Math.min(8, Math.ceil(-Math.log10(step))));
  const labels = [least, most].map((value) =>
    Math.abs(value) >= 1e7 && axis.exponentformat === "e" ? "8.88e+88" : formatFixed(value, places)
  );
  return Math.max(...labels.map((label) => textWidth(label, fontSize)));
}

/** A map's width over its height, with all its panels. */
function aspectOf({ xaxis, yaxis }: Attributes): number {
  const span = ({ range, domain = [0, 1] }: Attributes): number =>
    Math.abs(range[1] - range[0]) / (domain[1] - domain[0]);
  return span(xaxis) / span(yaxis) / yaxis.scaleratio;
}

/** The height of the plot itself, at a new width. A map keeps its proportions. */
function plotHeight(
  { width, height, margin, xaxis, yaxis }: Attributes,
  plotWidth: number,
  figureWidth: number,
): number {
  const before = height - margin.t - margin.b;
  if (!yaxis.scaleanchor) {
    const scale = Math.min(1, figureWidth / width);
    // Rows of labels need their room at any width.
    return yaxis.ticktext ? before : Math.max(Math.min(before, LEAST_HEIGHT), before * scale);
  }
  return Math.min(before, plotWidth / aspectOf({ xaxis, yaxis }), TALLEST_MAP * figureWidth);
}

/** The pixels that a legend's rows take. Unless all the entries fit in one, Plotly gives each the width of the widest. */
function legendHeight(names: readonly string[], fontSize: number, room: number): number {
  const widths = names.map((name) => textWidth(name, fontSize) + LEGEND_KEY);
  const across = sum(widths) <= room ? names.length : Math.max(1, Math.floor(room / Math.max(...widths)));
  const rows = Map.groupBy(names, (_, position) => Math.floor(position / across));
  return sum(rows.values().map((row) => 3 + Math.max(16, ...row.map((name) => heightOf(name, fontSize)))));
}

function isInLegend({ name, showlegend }: Attributes): boolean {
  return showlegend !== false && typeof name === "string";
}

/** The upright axis with its title broken to fit the plot's height, and the margin that they take. */
function uprightAxis(plot: Plot, sizes: Sizes, height: number): { title: Attributes; room: number } {
  const title = titleOf(plot.layout.yaxis);
  const text = wrapped(title.text, sizes.titles, height);
  const room = EDGE + heightOf(text, sizes.titles) + STANDOFF + tickWidth(plot, "y", sizes.labels) +
    TICK_ROOM;
  return { title: { ...title, text, standoff: STANDOFF }, room: Math.ceil(room) };
}

/** Outlines that enlarge a map's units shrink with the map. */
function scaledShapes(shapes: readonly Attributes[], scale: number): Attributes[] {
  return shapes.map((shape) =>
    shape.type === "path"
      ? { ...shape, line: { ...shape.line, width: scale * (shape.line?.width ?? 0) } }
      : shape
  );
}

/** A copy of the plot that fits a width in pixels. Any restyling of colours and words is kept. */
export function layOut(plot: Plot, width: number = plot.layout.width): Plot {
  const { layout } = plot;
  const sizes = width < NARROW_BELOW ? NARROW : WIDE;
  const tickRoom = tickWidth(plot, "x", sizes.labels);
  const right = Math.ceil(EDGE + tickRoom / 2);
  // The height sets the breaks in the upright title, which set the margin, and so the height of a map.
  const roughHeight = plotHeight(layout, width - right - uprightAxis(plot, sizes, Infinity).room, width);
  const upright = uprightAxis(plot, sizes, Math.max(0.9 * roughHeight, 8 * sizes.titles));
  const plotWidth = width - right - upright.room;
  const height = Math.round(plotHeight(layout, plotWidth, width));

  const title = wrapped(titleOf(layout).text, sizes.titles, width - 2 * EDGE);
  const top = Math.ceil(2 * EDGE + heightOf(title, sizes.titles) + sizes.labels / 2);
  const across = wrapped(titleOf(layout.xaxis).text, sizes.titles, plotWidth);
  const axisRoom = TICK_ROOM + LEADING * sizes.labels + STANDOFF + heightOf(across, sizes.titles);
  const data = plot.data.map((trace) =>
    isInLegend(trace) ? { ...trace, name: wrapped(trace.name, sizes.labels, plotWidth - LEGEND_KEY) } : trace
  );
  const names = layout.showlegend ? data.filter(isInLegend).map(({ name }) => name) : [];
  const legendRoom = axisRoom + 2 * EDGE + legendHeight(names, sizes.labels, plotWidth);
  const bottom = Math.ceil(legendRoom + EDGE + (layout.sliders?.length ? SLIDER_ROOM : 0));
  const whole = top + height + bottom;
  const fontOf = (holder: Attributes | undefined, size: number): Attributes => ({ ...holder, size });
  const xSpan = layout.yaxis.scaleanchor ? height * aspectOf(layout) : plotWidth;
  return {
    data,
    layout: {
      ...layout,
      width,
      height: whole,
      margin: { ...layout.margin, l: upright.room, r: right, t: top, b: bottom },
      font: fontOf(layout.font, sizes.labels),
      title: {
        ...titleOf(layout),
        text: title,
        font: fontOf(layout.title?.font, sizes.titles),
        x: EDGE / width,
        xanchor: "left",
        y: 1 - (EDGE + sizes.titles) / whole,
        yanchor: "auto",
      },
      xaxis: {
        ...layout.xaxis,
        title: { text: across, standoff: STANDOFF, font: fontOf(layout.xaxis.title?.font, sizes.titles) },
        tickangle: 0,
        nticks: Math.max(2, Math.min(10, Math.floor(xSpan / (tickRoom + 2 * sizes.labels)))),
      },
      yaxis: { ...layout.yaxis, title: { ...upright.title, font: fontOf(upright.title.font, sizes.titles) } },
      legend: { ...layout.legend, y: -(axisRoom + EDGE) / height, maxheight: whole },
      ...(layout.shapes && { shapes: scaledShapes(layout.shapes, Math.min(1, width / layout.width)) }),
      ...(layout.sliders && {
        sliders: layout.sliders.map((slider: Attributes) => ({ ...slider, y: -legendRoom / height })),
      }),
    },
  };
}

/** Widths are estimates, so each line is given this much to spare. */
const SAFETY = 1.04;

/** The pixels that the widest line of some text takes. */
function textWidth(text: string, fontSize: number): number {
  const lines = text.split("<br>").map((line) => line.replace(/<[^>]*>/g, "").replace(/&#?\w+;/g, "&"));
  return SAFETY * fontSize * Math.max(...lines.map(emWidth));
}

/** Text with no line wider than so many pixels. Its own breaks stay if it fits as it is. */
function wrapped(text: string, fontSize: number, width: number): string {
  const fits = (line: string): boolean => textWidth(line, fontSize) <= width;
  if (fits(text)) return text;
  const lines = [""];
  const add = (piece: string, joiner: string): void => {
    const last = lines.at(-1)!;
    if (last === "" || fits(last + joiner + piece)) {
      lines[lines.length - 1] = last === "" ? piece : last + joiner + piece;
    } else lines.push(piece);
  };
  for (const word of text.replaceAll("<br>", " ").split(" ")) {
    // A word that is too long for any line is broken between characters, but not inside a tag or an entity.
    const [first = "", ...rest] = fits(word) ? [word] : word.match(/<[^>]*>|&#?\w+;|./gu) ?? [];
    add(first, " ");
    for (const character of rest) add(character, "");
  }
  return lines.join("<br>");
}
