import { assertEquals } from "@std/assert";
import { CHOOSE, notebookOf } from "../support/notebooks.ts";
import {
  command,
  contents,
  goToCell,
  open,
  run,
  startFrontEnd,
  tryFigures,
  untilReady,
} from "./front_end.ts";
import { cellsWithFigures } from "./support.ts";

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
