/** Steps that a user takes in JupyterLab or Notebook 7, which share their commands. */
import { assertEquals } from "@std/assert";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { folderWith, ROOT } from "../support/helpers.ts";
import { jupyterHome, serve } from "./jupyter.ts";
import { assertInteractive, FIGURE, openBrowser } from "./support.ts";

/** The command that starts each. */
export const FRONT_ENDS = { JupyterLab: "lab", "Notebook 7": "notebook" };

/** A server of these files and a copy of the project, and a browser for it. */
export async function startFrontEnd(frontEnd, files = {}, settings = {}) {
  await using stack = new AsyncDisposableStack();
  const folder = stack.use(folderWith(files));
  for (const name of ["data", "lib", "mod.ts", "notebooks"]) {
    cpSync(join(ROOT, name), folder.file(name), { recursive: true });
  }
  const home = stack.use(await jupyterHome(settings));
  const server = stack.use(await serve(FRONT_ENDS[frontEnd], folder.path, home));
  const { page, faults } = stack.use(await openBrowser({ origin: server.origin }));
  const owned = stack.move();
  return { folder, server, page, faults, [Symbol.asyncDispose]: () => owned.disposeAsync() };
}

/** Waits until the page shows a notebook whose kernel is ready. */
export async function untilReady(page) {
  await page.waitForFunction(() => {
    const panel = globalThis.jupyterapp?.shell.currentWidget;
    return panel?.isRevealed && panel.sessionContext?.session?.kernel?.status === "idle" &&
      !document.querySelector("#jupyterlab-splash");
  });
}

export async function open(page, url) {
  await page.goto(url);
  await untilReady(page);
}

/** Does what a menu item does, and waits until it is done. */
export function command(page, id, args = {}) {
  return page.evaluate(([id, args]) => jupyterapp.commands.execute(id, args).then(() => {}), [id, args]);
}

/** The notebook as the page holds it. */
export function contents(page) {
  return page.evaluate(() => jupyterapp.shell.currentWidget.model.toJSON());
}

/** Selects a cell, and scrolls to it. */
export function goToCell(page, index) {
  return page.evaluate(async (index) => {
    const { content } = jupyterapp.shell.currentWidget;
    content.deselectAll();
    content.activeCellIndex = index;
    await content.scrollToItem(index, "center");
  }, index);
}

/** Runs cells by a command, and waits for the outputs that can follow the kernel's reply. */
export async function run(page, id) {
  await command(page, id);
  await page.evaluate(async () => {
    await jupyterapp.shell.currentWidget.sessionContext.session.kernel.requestKernelInfo();
  });
  const outputs = (await contents(page)).cells.flatMap((cell) => cell.outputs ?? []);
  assertEquals(outputs.filter((output) => output.output_type === "error"), []);
}

export async function useTheme(page, name) {
  await command(page, "apputils:change-theme", { theme: `JupyterLab ${name}` });
  await page.waitForSelector(`body[data-jp-theme-name="JupyterLab ${name}"]`, { state: "attached" });
  await page.waitForSelector("#jupyterlab-splash", { state: "detached" });
}

export function shutDownKernel(page) {
  return page.evaluate(() => jupyterapp.shell.currentWidget.sessionContext.shutdown());
}

/** Scrolls to a cell, and gives its element. */
export async function cellAt(page, index) {
  await goToCell(page, index);
  return page.locator(`.jp-Cell[data-windowed-list-index="${index}"]`);
}

/** Scrolls to each of these cells and tries its figures. Gives the number of sliders among them. */
export async function tryFigures(page, cells) {
  let sliders = 0;
  for (const at of cells) {
    const figures = (await cellAt(page, at)).locator(FIGURE);
    await figures.first().waitFor();
    for (const figure of await figures.all()) {
      if (await assertInteractive(figure)) sliders++;
    }
  }
  return sliders;
}
