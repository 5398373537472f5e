import { assert, assertEquals } from "@std/assert";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { readNotebook } from "../../lib/runner/document.ts";
import { FOLDER, NOTEBOOKS } from "../../tools/refresh_notebooks.ts";
import { FRONT_ENDS, open, run, shutDownKernel, startFrontEnd, tryFigures, useTheme } from "./front_end.ts";
import { cellsWithFigures } from "./support.ts";

for (const frontEnd of Object.keys(FRONT_ENDS)) {
  Deno.test(`in ${frontEnd}, Run All gives live figures in the light and dark themes`, async (test) => {
    await using session = await startFrontEnd(frontEnd);
    const { page, server, folder, faults } = session;
    // Each notebook runs in the theme that the one before it ended in.
    const themes = ["Light", "Dark"];
    let sliders = 0;
    for (const name of NOTEBOOKS) {
      await test.step(name, async () => {
        const figures = cellsWithFigures(await readNotebook(join(FOLDER, name)));
        assert(figures.length > 0);
        // Most of a notebook's time goes on the samples that test stability, and two draw the same kind of figure.
        const copy = folder.file(`notebooks/${name}`);
        Deno.writeTextFileSync(
          copy,
          Deno.readTextFileSync(copy).replace(/let replicates = \d+/, "let replicates = 2"),
        );
        await open(page, server.url(`notebooks/${name}`));
        await run(page, "notebook:run-all-cells");
        sliders += await tryFigures(page, figures);
        await useTheme(page, themes.reverse()[0]);
        await tryFigures(page, figures);
        await shutDownKernel(page);
      });
    }
    const left = [...Deno.readDirSync(folder.file("notebooks"))].filter(({ name }) => !name.startsWith("."));
    assertEquals([left.length, existsSync(folder.file("out"))], [NOTEBOOKS.length, false]);
    assert(sliders > 0, "No notebook has a map with a slider.");
    assertEquals(faults, []);
  });
}
