/** A study's notebook in JupyterLab, where the kernel goes on after an error. */
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { existsSync } from "node:fs";
import { summaryIn, textOf } from "../../lib/runner/document.ts";
import { syntheticRecords } from "../../tools/data/synthetic.ts";
import { mustRun, ROOT } from "../support/helpers.ts";
import { command, contents, open, run, startFrontEnd } from "./front_end.ts";

/** Replaces text in the cell with this id, as a user would by typing. */
function edit(page, id, before, after) {
  return page.evaluate(([id, before, after]) => {
    const { sharedModel } = [...jupyterapp.shell.currentWidget.model.cells].find((cell) => cell.id === id);
    if (!sharedModel.getSource().includes(before)) throw new Error(`The cell has no ${before}.`);
    sharedModel.setSource(sharedModel.getSource().replace(before, after));
  }, [id, before, after]);
}

/** What the cells after the first error show of any result, once all have run. */
async function resultsAfterError(page) {
  await page.evaluate(() =>
    jupyterapp.shell.currentWidget.sessionContext.session.kernel.requestKernelInfo().then(() => {})
  );
  const outputs = (await contents(page)).cells.flatMap((cell) => cell.outputs ?? []);
  const first = outputs.findIndex((output) => output.output_type === "error");
  assert(first >= 0);
  const results = outputs.slice(first).filter((output) =>
    summaryIn(output) || output.data?.["image/svg+xml"]
  );
  return { error: outputs[first].evalue, shown: results.map(({ data }) => textOf(data["text/plain"])) };
}

Deno.test("a study runs in JupyterLab, and after an error or Stop no cell shows or saves the earlier results", async () => {
  const [header, ...rows] = syntheticRecords({ species: 200, columns: 40, rows: 40, medianRecords: 15 }, 9)
    .split("\n").filter((line) => !line.startsWith("#"));
  await using session = await startFrontEnd("JupyterLab", {
    "long.csv": `${header}\n${rows.join("\n").repeat(Math.ceil(3e6 / rows.length))}`,
  });
  const { page, server, folder } = session;
  const parameters = ["-p", "replicates", "0", "-p", "resolution", "0.5"];
  await mustRun(Deno.execPath(), [
    "run",
    "-A",
    `${ROOT}/cli.ts`,
    "new",
    folder.file("study"),
    "from_records",
    ...parameters,
  ]);
  await open(page, server.url("study/from_records.ipynb"));
  await edit(page, "files", "folder = undefined", 'folder = "saved"');
  await run(page, "notebook:run-all-cells");
  assert(existsSync(folder.file("study/saved/curve.json")));

  await edit(page, "parameters", "data/records.csv", "missing.csv");
  await command(page, "notebook:run-all-cells");
  const failed = await resultsAfterError(page);
  assertStringIncludes(failed.error, "missing.csv does not exist");
  assertEquals(failed.shown, []);

  await edit(page, "parameters", "missing.csv", "data/records.csv");
  await run(page, "notebook:run-all-cells");
  // The cell says when it has started to read, which takes some seconds.
  await edit(
    page,
    "records",
    "records = await ta.read",
    'setTimeout(() => console.log("under way"), 200);\nrecords = await ta.read',
  );
  await edit(page, "parameters", "data/records.csv", "../long.csv");
  await command(page, "notebook:clear-all-cell-outputs");
  const running = command(page, "notebook:run-all-cells");
  await page.waitForFunction(() =>
    JSON.stringify(jupyterapp.shell.currentWidget.model.toJSON()).includes('"under way\\n"')
  );
  await command(page, "notebook:interrupt-kernel");
  await running;
  const stopped = await resultsAfterError(page);
  assertStringIncludes(stopped.error, "Stop");
  assertEquals(stopped.shown, []);
  assertEquals(["saved_2", "saved_3"].map((name) => existsSync(folder.file(`study/${name}`))), [true, false]);
});
