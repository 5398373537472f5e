import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { pathToFileURL } from "node:url";
import * as ta from "../../mod.ts";
import { FOLDER } from "../../tools/notebook/refresh.ts";
import { syntheticRecords } from "../../tools/data/synthetic.ts";
import { bytes, folderWith, mustRun } from "../support/helpers.ts";
import { runTask } from "../support/notebooks.ts";
import { FIGURE, hover, jupyterHome, openBrowser, waitForFigures } from "./support.ts";

Deno.test("the Queensland page has live figures and mathematics offline, and pictures without scripts", async () => {
  using folder = folderWith((await runTask("queensland")).files);
  const url = pathToFileURL(folder.file("queensland.html")).href;
  await using live = await openBrowser();
  await live.page.goto(url);
  await waitForFigures(live.page, 3);
  assertStringIncludes(await hover(live.page, 1, 60, 24), "Target 60%: chosen");
  assert(
    await live.page.evaluate(() =>
      [...document.fonts].some((font) => font.family.includes("KaTeX") && font.status === "loaded")
    ),
  );
  assertEquals([live.faults, await live.page.locator(".katex-error").count()], [[], 0]);
  await using still = await openBrowser({ javaScriptEnabled: false });
  await still.page.goto(url);
  assertEquals(
    await still.page.locator(`${FIGURE} img`).evaluateAll((all) => all.map((image) => image.naturalWidth)),
    [780, 780, 780],
  );
});

for (
  const [name, count] of Object.entries({ queensland: 3, your_curve: 2, from_records: 5, from_marxan: 4 })
) {
  Deno.test(`jupyter nbconvert runs ${name}.ipynb, and its figures are live beside require.js`, async () => {
    using home = jupyterHome();
    const local = [
      "--HTMLExporter.require_js_url=file:///usr/share/javascript/requirejs/require.js",
      "--HTMLExporter.mathjax_url=data:,",
    ];
    const args = [
      "nbconvert",
      "--execute",
      "--to",
      "html",
      ...local,
      "--output-dir",
      home.path,
      `${FOLDER}/${name}.ipynb`,
    ];
    await mustRun("jupyter", args, { env: home.env });
    await using browser = await openBrowser();
    const { page } = browser;
    await page.goto(pathToFileURL(home.file(`${name}.html`)).href);
    await waitForFigures(page, count);
    assertEquals(
      await page.evaluate(
        () => [typeof define.amd, document.querySelectorAll("script[data-target-area]").length],
      ),
      ["object", 1],
    );
    const [x, y] = await page.locator(".js-plotly-plot").first().evaluate((
      { data },
    ) => [data.at(-1).x[0], data.at(-1).y[0]]);
    assertStringIncludes(await hover(page, 0, x, y), `Target ${x}%: chosen`);
    assertEquals(browser.faults, []);
  });
}

Deno.test("a saved map of 70,000 cells draws, hovers and follows its slider", async () => {
  const text = syntheticRecords(
    { species: 40, columns: 280, rows: 250, medianRecords: 30, everyCell: true },
    12,
  );
  const landscape = ta.gridOccurrences(await ta.readOccurrences(bytes(text)), {
    resolution: 0.1,
    cost: "count",
  });
  using folder = folderWith();
  await ta.plotNetwork(await ta.buildCurve(landscape, { targets: [10, 50, 90] }), 10).save(
    folder.file("map.html"),
  );
  await using browser = await openBrowser();
  const { page } = browser;
  await page.goto(pathToFileURL(folder.file("map.html")).href);
  await waitForFigures(page, 1);
  assertEquals(landscape.unitCount, 70_000);
  assert(await page.locator("svg *").count() < 1000);
  assertStringIncludes(await hover(page, 0, 150.05, -20.05), "Unit ");
  const drawn = () =>
    page.locator(".shapelayer path").evaluateAll((all) =>
      all.map((path) => path.getAttribute("d").length).join()
    );
  const before = await drawn(),
    rail = page.locator(".slider-rail-touch-rect"),
    { width, height } = await rail.boundingBox();
  await rail.click({ position: { x: width - 5, y: height / 2 } });
  await page.locator(".gtitle", { hasText: "target of 90%" }).waitFor();
  assert(await drawn() !== before);
  assertEquals(browser.faults, []);
});
