/** A plot that shows and saves itself. The heavy libraries load on first use. */
import { checkOptions, numberRule, type Rules } from "../common/options.ts";
import type { Plot } from "./figures/plot.ts";
import { attachDisplay, type Bundle, inKernel, letOutputDrain, LiveOutput, NOTHING } from "./jupyter.ts";

/** A Plotly figure. Change `data` and `layout` to restyle it, then show or save it again. */
export interface Figure extends Plot {
  /**
   * Writes the figure as `.svg`, as `.png`, or as `.html` that is interactive and needs no network. `dpi` is a PNG's
   * resolution, 300 by default. Its printed size is the layout's width and height, at 96 to the inch.
   */
  save(path: string | URL, options?: { readonly dpi?: number }): Promise<void>;
}

/** What journals ask of figures in colour. */
const DEFAULT_DPI = 300;

/** Journals ask for up to 1,200 dpi, at which a tall map takes over 1 GB to draw. */
const SAVE_RULES: Rules<{ dpi?: number }> = {
  dpi: numberRule("a number from 10 to 1200", (dpi) => dpi >= 10 && dpi <= 1200),
};

/** How a figure writes a file: the content for each extension. */
export type Saver = (
  path: unknown,
  formats: Record<string, () => Promise<string | Uint8Array>>,
) => Promise<void>;

/** The figure's title as plain text. */
function describe({ layout }: Plot): string {
  const named: Record<string, string> = { amp: "&", lt: "<", gt: ">" };
  return String(layout.title?.text ?? layout.title ?? "").replace("</b><br><b>", " ").replace(
    "</b><br>",
    ". ",
  )
    .replaceAll("<br>", " ").replace(/<[^>]*>/g, "")
    .replace(/&(?:(amp|lt|gt)|#(\d+));/g, (_, name, code) => named[name] ?? String.fromCharCode(code));
}

async function picture(figure: Plot): Promise<string> {
  return await (await import("./figures/render/static_picture.ts")).toSvg(figure);
}

async function render(figure: Plot): Promise<{ svg: string; html: string }> {
  const svg = await picture(figure);
  return {
    svg,
    html: (await import("./figures/render/live_page.ts")).figureHtml(figure, svg, describe(figure)),
  };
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

async function bundleOf(figure: Plot): Promise<Bundle> {
  const { svg, html } = await render(figure);
  const { CONFIG, libraryHtml, packedLibraryHtml } = await import("./figures/render/live_page.ts");
  const json = JSON.stringify({ data: figure.data, layout: figure.layout, config: CONFIG });
  const bundle = {
    "application/vnd.plotly.v1+json": JSON.parse(json),
    "text/html": html,
    "image/svg+xml": svg,
  };
  if (!inKernel()) return { ...bundle, "text/html": `${html}\n${libraryHtml()}` };
  await carry(packedLibraryHtml());
  return bundle;
}

/** Gives a plot its `save` and its display. */
export function toFigure(plot: Plot, saveAs: Saver): Figure {
  const save: Figure["save"] = async (path, options = {}) => {
    checkOptions("save", options, SAVE_RULES);
    const { dpi = DEFAULT_DPI } = options;
    await saveAs(path, {
      ".svg": () => picture(plot),
      ".png": async () => (await import("./figures/render/png_picture.ts")).toPng(await picture(plot), dpi),
      ".html": async () =>
        (await import("./figures/render/live_page.ts")).standalonePage(
          (await render(plot)).html,
          describe(plot),
        ),
    });
  };
  const figure = Object.defineProperty(plot, "save", { value: save }) as Figure;
  // The kernel swallows an error in a display hook, so it is shown in the figure's place.
  const failed = (error: unknown): Bundle => ({ "text/plain": `The figure could not be drawn: ${error}` });
  return attachDisplay(figure, () => `Figure: ${describe(plot)}`, () => bundleOf(plot).catch(failed));
}
