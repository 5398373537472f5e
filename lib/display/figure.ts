/** A plot that shows and saves itself. The heavy libraries load on first use. */
import { checkOptions, numberRule, type Rules } from "../common/options.ts";
import { capitalised } from "../common/words.ts";
import { layOut } from "./figures/lay_out.ts";
import type { CaptionedPlot, Plot } from "./figures/plot.ts";
import { attachDisplay, type Bundle, inKernel, letOutputDrain, LiveOutput, NOTHING } from "./jupyter.ts";
import { printable } from "./report.ts";

/** How to save a figure. */
export interface SaveOptions {
  /** A PNG's resolution. The default is 300. */
  readonly dpi?: number;
  /** The printed width. The figure is laid out afresh for it, with no text under 7 points. */
  readonly widthMm?: number;
}

/** A Plotly figure. Change `data`, `layout` or `caption` to restyle it, then show or save it again. */
export interface Figure extends CaptionedPlot {
  /**
   * Writes the figure as `.svg`, as `.png`, or as `.html` that is interactive and needs no network. Without `widthMm`,
   * its printed size is the layout's width and height, at 96 to the inch.
   */
  save(path: string | URL, options?: SaveOptions): Promise<void>;
}

/** What journals ask of figures in colour. */
const DEFAULT_DPI = 300;

const PIXELS_PER_MM = 96 / 25.4;

export const SAVE_RULES: Rules<SaveOptions> = {
  // Journals ask for up to 1,200 dpi, at which a tall map takes over 1 GB to draw.
  dpi: numberRule("a number from 10 to 1200", (dpi) => dpi >= 10 && dpi <= 1200),
  widthMm: numberRule("a width in millimetres, from 70 to 1000", (width) => width >= 70 && width <= 1000),
};

/** How a figure writes a file: the content for each extension. */
export type Saver = (
  path: unknown,
  formats: Record<string, () => Promise<string | Uint8Array>>,
) => Promise<void>;

async function picture(figure: Plot, sized: Plot = figure): Promise<string> {
  return await (await import("./figures/render/static_picture.ts")).toSvg(sized, figure);
}

/** Loads what draws a figure, which takes about a second. */
export async function prepareToDraw(): Promise<void> {
  (await import("./figures/render/static_picture.ts")).drawingPage();
}

/** An SVG that is laid out in pixels, with its size stated in millimetres. */
function inMillimetres(svg: string, widthMm: number): string {
  return svg.replace(
    / width="([\d.]+)" height="([\d.]+)"/,
    (_, width, height) =>
      ` width="${widthMm}mm" height="${
        (widthMm * height / width).toFixed(2)
      }mm" viewBox="0 0 ${width} ${height}"`,
  );
}

/** The outputs that hold the library: beside the kernel's first figure, and beside its latest. */
const carriers: LiveOutput[] = [];

/**
 * Puts the library beside the figure that is about to be shown, and takes it back from the one before, unless that
 * was the first. So a notebook holds two copies, and clearing or running one cell cannot lose them both.
 */
async function carry(library: string): Promise<void> {
  const previous = carriers.length === 2 ? carriers.pop() : undefined;
  const carrier = new LiveOutput();
  carriers.push(carrier);
  await carrier.show({ ...NOTHING, "text/html": library });
  await previous?.show(NOTHING);
  letOutputDrain(library.length);
}

/** Whether the notebook has the library in a cell of its own, so that each figure is its cell's only output. */
let hasOwnCell = false;

/** Puts the library in the running cell, in place of beside the figures. */
export async function carryLibraryHere(): Promise<void> {
  const library = (await import("./figures/render/live_page.ts")).packedLibraryHtml();
  await new LiveOutput().show({ ...NOTHING, "text/html": library });
  letOutputDrain(library.length);
  hasOwnCell = true;
}

async function bundleOf(figure: CaptionedPlot): Promise<Bundle> {
  const svg = await picture(figure);
  const { CONFIG, figureHtml, libraryHtml, packedLibraryHtml } = await import(
    "./figures/render/live_page.ts"
  );
  const html = figureHtml(figure, svg);
  const json = JSON.stringify({ data: figure.data, layout: figure.layout, config: CONFIG });
  const bundle = {
    "application/vnd.plotly.v1+json": JSON.parse(json),
    "text/html": html,
    "image/svg+xml": svg,
  };
  if (!inKernel()) return { ...bundle, "text/html": `${html}\n${libraryHtml()}` };
  if (!hasOwnCell) await carry(packedLibraryHtml());
  return bundle;
}

/** Lays a plot out, and gives it its `save` and its display. */
export function toFigure(drawn: CaptionedPlot, saveAs: Saver): Figure {
  const plot = { ...layOut(drawn), caption: capitalised(drawn.caption) };
  const save: Figure["save"] = async (path, options = {}) => {
    checkOptions("save", options, SAVE_RULES);
    const { dpi = DEFAULT_DPI, widthMm } = options;
    const sized = widthMm ? { ...plot, ...layOut(plot, Math.round(widthMm * PIXELS_PER_MM)) } : plot;
    const inches = (widthMm ?? sized.layout.width / PIXELS_PER_MM) / 25.4;
    const svg = (): Promise<string> => picture(plot, sized);
    await saveAs(path, {
      ".svg": async () => widthMm ? inMillimetres(await svg(), widthMm) : await svg(),
      ".png": async () => (await import("./figures/render/png_picture.ts")).toPng(await svg(), dpi, inches),
      ".html": async () => {
        const { figureHtml, webPage } = await import("./figures/render/live_page.ts");
        return webPage(plot.caption, figureHtml(sized, await svg()));
      },
    });
  };
  const figure = Object.defineProperty(plot, "save", { value: save }) as Figure;
  // The kernel swallows an error in a display hook, so it is shown in the figure's place.
  const failed = (error: unknown): Bundle => ({ "text/plain": `The figure could not be drawn: ${error}` });
  return attachDisplay(
    figure,
    () => `Figure: ${printable(plot.caption)}`,
    () => bundleOf(plot).catch(failed),
  );
}
