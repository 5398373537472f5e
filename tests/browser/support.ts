import { assertEquals } from "@std/assert";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "npm:playwright-core@1.66.1";
import { folderWith } from "../support/helpers.ts";

export const FIGURE = ".target-area-figure";

/** A page that may load files and `origin` only. Other requests are blocked, and listed with script errors in `faults`. */
export async function openBrowser({ origin = "file:", ...options } = {}) {
  const executablePath = Deno.env.get("CHROMIUM") ??
    Deno.env.get("PATH").split(delimiter).map((folder) => join(folder, "chromium")).find(existsSync);
  const browser = await chromium.launch({
    executablePath,
    args: ["--disable-background-networking", "--disable-quic"],
  });
  const page = await browser.newPage({ viewport: { width: 1200, height: 900 }, ...options }), faults = [];
  page.setDefaultTimeout(60_000);
  page.on("pageerror", (error) => faults.push(error.message));
  await page.route(
    (url) => !url.href.startsWith(origin),
    (route) => (faults.push(route.request().url()), route.abort()),
  );
  return { page, faults, [Symbol.asyncDispose]: () => browser.close() };
}

/** A home for Jupyter of its own, with this Deno as its kernel. */
export function jupyterHome() {
  const argv = [Deno.execPath(), "jupyter", "--kernel", "--conn", "{connection_file}"];
  const home = folderWith({
    "data/kernels/deno/kernel.json": JSON.stringify({ argv, display_name: "Deno", language: "typescript" }),
  });
  const folders = ["DATA", "CONFIG", "RUNTIME"].map((
    kind,
  ) => [`JUPYTER_${kind}_DIR`, home.file(kind.toLowerCase())]);
  return { ...home, env: Object.fromEntries(folders) };
}

/** Waits until the page has this many figures, all drawn by Plotly. */
export async function waitForFigures(page, count) {
  await page.waitForFunction(
    ([selector, count]) =>
      document.querySelectorAll(`${selector}[data-state=live] .scatterlayer .trace`).length > 0 &&
      document.querySelectorAll(`${selector}[data-state=live]`).length === count,
    [FIGURE, count],
  );
  assertEquals(await page.locator(`${FIGURE} > img`).count(), 0);
}

/** Moves the mouse to a point given in a figure's data units, and returns the label that appears. */
export async function hover(page, index, x, y) {
  const plot = page.locator(`${FIGURE} .js-plotly-plot`).nth(index);
  await plot.evaluate((node) => node.scrollIntoView({ block: "center" }));
  const [left, top] = await plot.evaluate((node, [x, y]) => {
    const { xaxis, yaxis } = node._fullLayout, box = node.getBoundingClientRect();
    return [box.left + xaxis._offset + xaxis.l2p(x), box.top + yaxis._offset + yaxis.l2p(y)];
  }, [x, y]);
  await page.mouse.move(left - 1, top);
  await page.mouse.move(left, top);
  return await plot.locator(".hovertext").first().textContent();
}
