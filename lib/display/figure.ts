/** A plot that shows and saves itself. The heavy libraries load on first use. */
import { attachDisplay, type Bundle, inKernel, letOutputDrain, LiveOutput, NOTHING } from "./jupyter.ts";
import type { Plot } from "./plot.ts";

/** A Plotly figure. Change `data` and `layout` to restyle it, then show or save it again. */
export interface Figure extends Plot {
  /** Writes the figure as `.svg`, or as `.html` that is interactive and needs no network. */
  save(path: string | URL): Promise<void>;
}

/** How a figure writes a file: the text for each extension. */
export type Saver = (path: unknown, formats: Record<string, () => Promise<string>>) => Promise<void>;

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
  return await (await import("./static_picture.ts")).toSvg(figure);
}

async function render(figure: Plot): Promise<{ svg: string; html: string }> {
  const svg = await picture(figure);
  return { svg, html: (await import("./live_page.ts")).figureHtml(figure, svg, describe(figure)) };
}

let carrier: LiveOutput | undefined;

/**
 * In a kernel, plotly.js rides beside the figure that was shown last, and is taken back from the one before. So a
 * notebook holds one copy, and running any cell again cannot lose it.
 */
async function bundleOf(figure: Plot): Promise<Bundle> {
  const { svg, html } = await render(figure), { CONFIG, libraryHtml } = await import("./live_page.ts");
  const json = JSON.stringify({ data: figure.data, layout: figure.layout, config: CONFIG });
  const bundle = {
    "application/vnd.plotly.v1+json": JSON.parse(json),
    "text/html": html,
    "image/svg+xml": svg,
  };
  const library = libraryHtml();
  if (!inKernel()) return { ...bundle, "text/html": `${html}\n${library}` };
  const previous = carrier;
  await (carrier = new LiveOutput()).show({ ...NOTHING, "text/html": library });
  await previous?.show(NOTHING);
  letOutputDrain(library.length);
  return bundle;
}

/** Gives a plot its `save` and its display. */
export function toFigure(plot: Plot, saveAs: Saver): Figure {
  const save = (path: unknown): Promise<void> =>
    saveAs(path, {
      ".svg": () => picture(plot),
      ".html": async () =>
        (await import("./live_page.ts")).standalonePage((await render(plot)).html, describe(plot)),
    });
  const figure = Object.defineProperty(plot, "save", { value: save }) as Figure;
  // The kernel swallows an error in a display hook, so it is shown in the figure's place.
  const failed = (error: unknown): Bundle => ({ "text/plain": `The figure could not be drawn: ${error}` });
  return attachDisplay(figure, () => `Figure: ${describe(plot)}`, () => bundleOf(plot).catch(failed));
}
