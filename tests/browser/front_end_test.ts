import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { syntheticRecords } from "../../tools/data/synthetic.ts";
import { readNotebook } from "../../tools/notebook/document.ts";
import { FOLDER, NOTEBOOKS } from "../../tools/notebook/refresh.ts";
import { folderWith, ROOT } from "../support/helpers.ts";
import { CHOOSE, MODULE, notebookOf, runTask } from "../support/notebooks.ts";
import {
  cellAt,
  command,
  contents,
  goToCell,
  open,
  run,
  shutDownKernel,
  untilReady,
  useTheme,
} from "./front_end.ts";
import { jupyterHome, serve } from "./jupyter.ts";
import {
  assertInteractive,
  assertUnfolds,
  cellsWithFigures,
  FIGURE,
  LONG_TABLE,
  openBrowser,
} from "./support.ts";

const FRONT_ENDS = { JupyterLab: "lab", "Notebook 7": "notebook" };

/** A server of these files and a copy of the project, and a browser for it. */
async function startFrontEnd(frontEnd, files = {}, settings = {}) {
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

/** Scrolls to each of these cells and tries its figure. Gives the number of sliders among them. */
async function tryFigures(page, cells) {
  let sliders = 0;
  for (const at of cells) {
    if (await assertInteractive((await cellAt(page, at)).locator(FIGURE))) sliders++;
  }
  return sliders;
}

for (const frontEnd of Object.keys(FRONT_ENDS)) {
  Deno.test(`in ${frontEnd}, Run All gives live figures in the light and dark themes`, async (test) => {
    await using session = await startFrontEnd(frontEnd);
    const { page, server, faults } = session;
    // Each notebook runs in the theme that the one before it ended in.
    const themes = ["Light", "Dark"];
    let sliders = 0;
    for (const name of NOTEBOOKS) {
      await test.step(name, async () => {
        const figures = cellsWithFigures(await readNotebook(join(FOLDER, name)));
        assert(figures.length > 0);
        await open(page, server.url(`notebooks/${name}`));
        await run(page, "notebook:run-all-cells");
        sliders += await tryFigures(page, figures);
        await useTheme(page, themes.reverse()[0]);
        await tryFigures(page, figures);
        await shutDownKernel(page);
      });
    }
    assert(sliders > 0, "No notebook has a map with a slider.");
    assertEquals(faults, []);
  });
}

/** Three figures, many screens apart. */
function longNotebook() {
  const filler = Array(12).fill('console.log("line\\n".repeat(25))');
  const figures = ["ta.plotCurve(choice)", "ta.plotSlopes(choice)", "ta.plotCurve(choice.curve)"];
  return JSON.stringify(notebookOf(CHOOSE, ...figures.flatMap((figure) => [...filler, figure]), ...filler));
}

// "full" draws only the cells in view. It was the default in earlier releases of JupyterLab 4.
for (const [frontEnd, windowingMode] of [["JupyterLab"], ["JupyterLab", "full"], ["Notebook 7"]]) {
  const name = `in ${frontEnd} with ${
    windowingMode ?? "default"
  } windowing, a long notebook is live after a reload`;
  Deno.test(name, async (test) => {
    await using session = await startFrontEnd(frontEnd, { "long.ipynb": longNotebook() }, { windowingMode });
    const { page, server, folder, faults } = session;
    await open(page, server.url("long.ipynb"));
    await run(page, "notebook:run-all-cells");
    const [first, middle, last] = cellsWithFigures(await contents(page));
    async function saveAndReload({ forget }) {
      await goToCell(page, 0);
      await command(page, "docmanager:save");
      if (forget) await page.evaluate(() => localStorage.clear());
      await page.reload();
      await untilReady(page);
    }

    await test.step("running figures again does not add copies of plotly.js", async () => {
      for (const at of [middle, last, last]) {
        await goToCell(page, at);
        await run(page, "notebook:run-cell");
      }
      await saveAndReload({ forget: true });
      const saved = Deno.readTextFileSync(folder.file("long.ipynb"));
      assertEquals(saved.split("<script data-target-area").length - 1, 2);
    });
    await test.step("straight to a figure that has no copy beside it", async () => {
      await tryFigures(page, [middle, last, first]);
    });
    await test.step("with the last figure's cell cleared, in a browser that has stored nothing", async () => {
      await goToCell(page, last);
      await command(page, "notebook:clear-cell-output");
      await saveAndReload({ forget: true });
      assertEquals(cellsWithFigures(await contents(page)), [first, middle]);
      await tryFigures(page, [first, middle]);
    });
    await test.step("with both copies cleared, in the same browser", async () => {
      await goToCell(page, first);
      await command(page, "notebook:clear-cell-output");
      await saveAndReload({ forget: false });
      await tryFigures(page, [middle]);
    });
    assertEquals(faults, []);
  });
}

for (const frontEnd of Object.keys(FRONT_ENDS)) {
  Deno.test(`in ${frontEnd}, an untrusted notebook shows its pictures, and folds a long table`, async () => {
    using source = folderWith({
      "n.ipynb": JSON.stringify(
        notebookOf(CHOOSE, "ta.plotCurve(choice)", "ta.plotSlopes(choice)", LONG_TABLE),
      ),
    });
    const { files } = await runTask("notebook", ["n.ipynb"], source.path);
    await using session = await startFrontEnd(frontEnd, files);
    const { page, server, faults } = session;
    await open(page, server.url("n.ipynb"));
    for (const at of [1, 2]) {
      const cell = await cellAt(page, at);
      const picture = cell.locator(".jp-OutputArea img");
      assertEquals(await picture.evaluate((image) => image.decode().then(() => image.naturalWidth)), 780);
      assertEquals((await cell.locator(".jp-OutputArea-output").allInnerTexts()).join("").trim(), "");
    }
    await assertUnfolds(await cellAt(page, 3));
    assertEquals([await page.locator(".js-plotly-plot, .jp-OutputArea script").count(), faults], [0, []]);
  });

  Deno.test(`in ${frontEnd}, the bar updates in place, and Stop keeps the kernel and the finished levels`, async () => {
    // The high targets are quickly proven. 15% is far too hard for a gap of 0.
    const notebook = notebookOf(
      `import * as ta from "${MODULE}";
       const land = ta.gridOccurrences(await ta.readOccurrences("r.csv"), { resolution: 0.1 });
       const curve = await ta.buildCurve(land, { targets: [15, 97, 98, 99], gap: 0, workers: 2 });`,
      "console.log(curve.partial, curve.points.map((point) => point.target).join())",
    );
    await using session = await startFrontEnd(frontEnd, {
      "n.ipynb": JSON.stringify(notebook),
      "r.csv": syntheticRecords({ species: 1000, columns: 40, rows: 40, medianRecords: 15 }, 9),
    });
    const { page, server, faults } = session;
    await open(page, server.url("n.ipynb"));
    const cell = await cellAt(page, 0);
    const running = run(page, "notebook:run-cell");
    await cell.locator('progress[value="3"][max="4"]').waitFor();
    assertEquals(await cell.locator(".jp-OutputArea-output").count(), 1);
    await page.locator('.jp-NotebookPanel-toolbar [data-command="notebook:interrupt-kernel"]').click();
    await running;
    await cell.locator("progress").waitFor({ state: "detached" });
    const next = await cellAt(page, 1);
    await run(page, "notebook:run-cell");
    assertStringIncludes(await next.locator(".jp-OutputArea-output").innerText(), "true 97,98,99");
    assertEquals(faults, []);
  });
}
