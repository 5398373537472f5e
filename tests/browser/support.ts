import { assert, assertEquals } from "@std/assert";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "npm:playwright-core@1.66.1";

export const FIGURE = ".target-area-figure";

/** How long to wait for anything. A step takes a few seconds, but many times that on a busy machine. */
export const PATIENCE_MS = 180_000;

/** These keep Chromium from calling its maker's servers. */
const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/** A page that may load files and `origin` only. Other requests are blocked, and listed with script errors in `faults`. */
export async function openBrowser({ origin = "file:", ...options } = {}) {
  const executablePath = Deno.env.get("CHROMIUM") ??
    Deno.env.get("PATH").split(delimiter).map((folder) => join(folder, "chromium")).find(existsSync);
  const browser = await chromium.launch({ executablePath, args: FLAGS });
  const page = await browser.newPage({ viewport: { width: 1280, height: 1000 }, ...options });
  const faults = [];
  page.setDefaultTimeout(PATIENCE_MS);
  page.on("pageerror", ({ message, stack = "" }) => {
    // Notebook 7 throws from its own code as it starts, whatever the notebook holds.
    const thrownAt = /^ +at .*/m.exec(stack)?.[0] ?? "";
    if (!thrownAt.includes(`${origin}/static/`)) faults.push(message);
  });
  page.on("dialog", (dialog) => dialog.accept());
  await page.route(
    (url) => !url.href.startsWith(origin),
    (route) => (faults.push(route.request().url()), route.abort()),
  );
  return { page, faults, [Symbol.asyncDispose]: () => browser.close() };
}

/** The positions of the cells that show a figure. */
export function cellsWithFigures({ cells }) {
  return [...cells.keys()].filter((at) => cells[at].outputs?.some(({ data }) => data?.["image/svg+xml"]));
}

/** Waits until Plotly has drawn a figure in place of its picture, and gives the plot. */
export async function livePlot(figure) {
  const plot = figure.and(figure.page().locator("[data-state=live]")).locator(".js-plotly-plot");
  await plot.waitFor();
  assertEquals(await figure.locator("> img").count(), 0);
  return plot;
}

/** Moves the mouse to a point given in a plot's data units, and returns the label that appears. */
export async function hover(plot, x, y) {
  const { mouse } = plot.page();
  const label = plot.locator(".hovertext").first();
  const giveUpAt = Date.now() + PATIENCE_MS;
  // A notebook goes on moving its cells for a while after it has scrolled, so the mouse may have to follow.
  while (Date.now() < giveUpAt) {
    const [left, top] = await plot.evaluate((node, [x, y]) => {
      node.scrollIntoView({ block: "center" });
      const { xaxis, yaxis } = node._fullLayout;
      const box = node.getBoundingClientRect();
      return [box.left + xaxis._offset + xaxis.d2p(x), box.top + yaxis._offset + yaxis.d2p(y)];
    }, [x, y]);
    await mouse.move(left - 1, top);
    await mouse.move(left, top);
    const text = await label.textContent({ timeout: 1000 }).catch(() => null);
    if (text !== null) return text;
  }
  throw new Error(`No label appeared at ${x}, ${y}.`);
}

/** Moves a map's slider to its far end, and checks that the caption and the network follow. */
export async function assertSliderWorks(plot) {
  const drawn = () =>
    plot.locator(".shapelayer path, .scatterlayer path").evaluateAll((all) =>
      all.map((path) => path.outerHTML).join()
    );
  const { active, last } = await plot.evaluate(({ _fullLayout: { sliders: [slider] } }) => ({
    active: slider.active,
    last: slider.steps.length - 1,
  }));
  const caption = plot.locator("xpath=ancestor::figure/figcaption");
  const before = await caption.textContent();
  const shapes = await drawn();
  const rail = plot.locator(".slider-rail-touch-rect");
  const { width, height } = await rail.boundingBox();
  await rail.click({ position: { x: active > last / 2 ? 5 : width - 5, y: height / 2 } });
  await caption.filter({ hasNotText: before }).waitFor();
  assert(await drawn() !== shapes, "The map did not follow its slider.");
}

/** Checks that a figure is live, that it answers the mouse, and that its slider works. Says whether it has one. */
export async function assertInteractive(figure) {
  const plot = await livePlot(figure);
  const [x, y] = await plot.evaluate((node) => {
    const trace = node._fullData.findLast(({ visible, hoverinfo, x, y }) =>
      visible === true && !/skip|none/.test(hoverinfo) && (x?.[0] ?? null) !== null &&
      (y?.[0] ?? null) !== null
    );
    return [trace.x[0], trace.y[0]];
  });
  assert((await hover(plot, x, y)).length > 0);
  const hasSlider = await plot.locator(".slider-rail-touch-rect").count() > 0;
  if (hasSlider) await assertSliderWorks(plot);
  return hasSlider;
}

/** A cell that shows a table of 100 rows. */
export const LONG_TABLE = `const levels = Array.from({ length: 100 }, (_, at) => at + 1);
ta.createCurve({ targets: levels, areas: levels.map((level) => level * level) })`;

/** Checks that LONG_TABLE shows only its first rows, and all of them after a click. */
export async function assertUnfolds(output) {
  const visibleRows = () =>
    output.locator("tbody tr").evaluateAll((rows) => rows.filter((row) => row.checkVisibility()).length);
  await output.locator("summary").waitFor();
  const folded = await visibleRows();
  await output.locator("summary").click();
  assertEquals([folded > 0 && folded < 30, await visibleRows()], [true, 100]);
}

/** What is wrong with the text of an SVG on a page: too small for `leastPixels`, cut off, or over other text. */
export function faultsInText(svg, leastPixels) {
  return svg.evaluate((root, leastPixels) => {
    const frame = root.getBoundingClientRect();
    const all = [...root.querySelectorAll("text")].filter((text) =>
      text.textContent.trim() && text.checkVisibility()
    );
    // A box is as high as the font's whole line, and its letters are about this much lower at each end.
    const boxes = all.map((text) => {
      const { left, right, top, bottom } = text.getBoundingClientRect();
      return {
        text: text.textContent,
        left: left + 0.5,
        right: right - 0.5,
        top: top + 1.5,
        bottom: bottom - 1.5,
      };
    });
    const sizeOf = (node) => {
      const { a, b } = node.closest("text").getScreenCTM();
      return parseFloat(getComputedStyle(node).fontSize) * Math.hypot(a, b);
    };
    const small = all.filter((text) =>
      [text, ...text.querySelectorAll("tspan")].some((node) => sizeOf(node) < leastPixels)
    );
    const cut = boxes.filter((box) =>
      box.left < frame.left || box.right > frame.right || box.top < frame.top || box.bottom > frame.bottom
    );
    const overlaps = boxes.flatMap((one, at) =>
      boxes.slice(0, at).filter((other) =>
        one.left < other.right && other.left < one.right && one.top < other.bottom && other.top < one.bottom
      ).map((other) => `${one.text} is over ${other.text}`)
    );
    const scrolls = [...root.querySelectorAll(".scrollbar")].some((bar) => bar.getAttribute("height") > 0);
    return [
      ...all.length === 0 ? ["there is no text"] : [],
      ...small.map((text) => `${text.textContent} is too small`),
      ...cut.map(({ text }) => `${text} is cut off`),
      ...overlaps,
      ...scrolls ? ["the legend is cut off"] : [],
    ];
  }, leastPixels);
}
