import { assertEquals, assertStringIncludes } from "@std/assert";
import * as ta from "../../mod.ts";
import { syntheticRecords } from "../../tools/data/synthetic.ts";
import { folderWith } from "../support/helpers.ts";
import { CHOOSE, MODULE, notebookOf, runTask } from "../support/notebooks.ts";
import { cellAt, FRONT_ENDS, open, run, startFrontEnd } from "./front_end.ts";
import { assertUnfolds, LONG_TABLE } from "./support.ts";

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
    const choice = await ta.selectTarget(await ta.loadQueensland());
    for (const [at, figure] of [[1, ta.plotCurve(choice)], [2, ta.plotSlopes(choice)]]) {
      const cell = await cellAt(page, at);
      const picture = cell.locator(".jp-OutputArea img");
      assertEquals(await picture.evaluate((image) => image.decode().then(() => image.naturalWidth)), 780);
      assertEquals(
        (await cell.locator(".jp-OutputArea-output").allInnerTexts()).join("").trim(),
        figure.caption,
      );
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
