/** Draws a figure to SVG with plotly.js itself, under a simulated page, so that the picture follows any restyling. */
import { JSDOM, VirtualConsole } from "npm:jsdom@31.3.0";
import { SLIDER_ROOM } from "../lay_out.ts";
import type { Attributes, Plot } from "../plot.ts";
import { PLOTLY_SOURCE } from "./plotly_source.ts";
import { measureBox, type MeasuredElement, straightPath } from "./text_metrics.ts";

interface Page {
  readonly document: {
    createElement(tag: string): { remove(): void };
    body: { append(node: unknown): void };
  };
  readonly Plotly: {
    newPlot(node: unknown, data: unknown, layout: unknown, config: unknown): Promise<unknown>;
    purge(node: unknown): void;
    Snapshot: { toSVG(node: unknown): string };
  };
  readonly JSON: JSON;
}

let page: Page | undefined;

/** The simulated page, with Plotly loaded. */
export function drawingPage(): Page {
  return page ??= openPage();
}

function openPage(): Page {
  const { window } = new JSDOM("<!doctype html><body>", {
    runScripts: "outside-only",
    virtualConsole: new VirtualConsole(),
  });
  window.HTMLCanvasElement.prototype.getContext = (): null => null;
  window.URL.createObjectURL = (): string => "";
  Object.assign(window.SVGElement.prototype, {
    getBBox(this: MeasuredElement): object {
      return measureBox(this);
    },
    getBoundingClientRect(this: MeasuredElement): object {
      return measureBox(this);
    },
    getTotalLength(this: MeasuredElement): number {
      return straightPath(this).length;
    },
    getPointAtLength(this: MeasuredElement, distance: number): object {
      return straightPath(this).pointAt(distance);
    },
    getComputedTextLength(this: MeasuredElement): number {
      return measureBox(this).width;
    },
  });
  window.eval(PLOTLY_SOURCE);
  return window;
}

/** The last picture of each figure, and the description that it was drawn from. */
const DRAWN = new WeakMap<object, { json: string; svg: string }>();

/**
 * A plot of a figure as SVG, without its slider. The same plot always gives the same text, so it is drawn again only if
 * it has changed.
 */
export async function toSvg({ data, layout }: Plot, figure: object): Promise<string> {
  const shapes = (layout.shapes as { visible?: boolean }[] | undefined)?.filter(({ visible }) =>
    visible !== false
  );
  // Without real positions on a page, Plotly would take every tick label for one that overflows, and hide it.
  const axes = ["xaxis", "yaxis"].map((axis) => [axis, { ...layout[axis], ticklabeloverflow: "allow" }]);
  const still = {
    data: data.filter(({ meta }) => meta !== "hover only"),
    layout: { ...layout, ...Object.fromEntries(axes), ...withoutSlider(layout), shapes },
  };
  const json = JSON.stringify(still);
  const last = DRAWN.get(figure);
  const svg = last?.json === json ? last.svg : await draw(json);
  DRAWN.set(figure, { json, svg });
  return svg;
}

async function draw(json: string): Promise<string> {
  const { document, Plotly, JSON: { parse } } = drawingPage();
  // Plotly only accepts objects made by its own page.
  const copy = parse(json);
  const node = document.createElement("div");
  document.body.append(node);
  try {
    await Plotly.newPlot(node, copy.data, copy.layout, { staticPlot: true, typesetMath: false });
    return withoutRandomIds(Plotly.Snapshot.toSVG(node));
  } finally {
    Plotly.purge(node);
    node.remove();
  }
}

/** The layout's changes that take its slider away, and the room that was left for it. */
function withoutSlider({ sliders, height, margin }: Attributes): Attributes {
  if (!sliders?.length || !(margin?.b > SLIDER_ROOM)) return { sliders: [] };
  return { sliders: [], height: height - SLIDER_ROOM, margin: { ...margin, b: margin.b - SLIDER_ROOM } };
}

function withoutRandomIds(svg: string): string {
  const uid = /id="defs-(\w+)"/.exec(svg)?.[1];
  return svg.replace(
    /<[^>]+>/g,
    (tag) =>
      (uid ? tag.replaceAll(uid, "figure") : tag).replace(/(class="trace scatter) trace\w+/, "$1")
        .replace(/ data-(unformatted|math)="[^"]*"/g, ""),
  );
}
