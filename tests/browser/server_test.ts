import { assertEquals, assertStringIncludes } from "@std/assert";
import { setTimeout as delay } from "node:timers/promises";
import { folderWith, ROOT } from "../support/helpers.ts";
import { MODULE, notebookOf } from "../support/notebooks.ts";
import { hover, jupyterHome, openBrowser, waitForFigures } from "./support.ts";

/** Jupyter Notebook, on this machine only, serving one folder. */
async function serve(folder, env) {
  const listener = Deno.listen({ hostname: "127.0.0.1", port: 0 }),
    { port } = listener.addr,
    token = crypto.randomUUID();
  listener.close();
  const args = [
    "notebook",
    "--no-browser",
    "--allow-root",
    "--ip=127.0.0.1",
    `--port=${port}`,
    `--NotebookApp.token=${token}`,
  ];
  const child = new Deno.Command("jupyter", {
    args,
    cwd: folder,
    env,
    stdin: "null",
    stdout: "null",
    stderr: "null",
  }).spawn();
  const origin = `http://127.0.0.1:${port}`;
  for (
    let tries = 0;
    tries < 200 && !await fetch(`${origin}/api`).then((reply) => reply.text(), () => "");
    tries++
  ) await delay(200);
  return {
    origin,
    url: (name) => `${origin}/notebooks/${name}?token=${token}`,
    async [Symbol.asyncDispose]() {
      child.kill();
      await child.status;
    },
  };
}

Deno.test("in Jupyter Notebook, figures stay live after cells are run again and the page is reloaded", async () => {
  const setUp =
    `import * as ta from "${MODULE}"; const choice = await ta.selectTarget(await ta.loadQueensland());`;
  using home = jupyterHome(),
    folder = folderWith({
      "n.ipynb": JSON.stringify(notebookOf(setUp, "ta.plotCurve(choice)", "ta.plotSlopes(choice)")),
      "untrusted.ipynb": Deno.readTextFileSync(`${ROOT}/notebooks/queensland.ipynb`),
    });
  await using server = await serve(folder.path, home.env);
  await using browser = await openBrowser({ origin: server.origin });
  const { page } = browser;
  page.on("dialog", (dialog) => dialog.accept());
  await page.goto(server.url("n.ipynb"));
  await page.waitForFunction(() => globalThis.Jupyter?.notebook?.kernel?.info_reply?.status === "ok");
  let count = 0;
  for (const cells of [[0, 1, 2], [2], [1]]) {
    await page.evaluate((cells) => Jupyter.notebook.execute_cells(cells), cells);
    count += cells.length;
    await page.waitForFunction(
      ([cell, count]) =>
        Jupyter.notebook.get_cell(cell).output_area.outputs.some((output) =>
          output.execution_count === count
        ),
      [cells.at(-1), count],
    );
    await waitForFigures(page, 2);
  }
  await page.evaluate(() => Jupyter.notebook.save_notebook().then(() => {}));
  assertEquals(Deno.readTextFileSync(folder.file("n.ipynb")).split("<script data-target-area").length - 1, 1);
  await page.reload();
  await waitForFigures(page, 2);
  assertStringIncludes(await hover(page, 1, 60, 24), "Target 60%: chosen");

  await page.goto(server.url("untrusted.ipynb"));
  await page.waitForFunction(() =>
    [...document.querySelectorAll(".output_area img")].filter((image) => image.naturalWidth === 780)
      .length === 3
  );
  assertEquals(
    await page.evaluate(
      () => [Jupyter.notebook.trusted, document.querySelectorAll(".js-plotly-plot").length],
    ),
    [false, 0],
  );
  assertEquals(browser.faults.filter((fault) => fault.startsWith("http")), []);
});
