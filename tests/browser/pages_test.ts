import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as ta from "../../mod.ts";
import { syntheticRecords } from "../../tools/data/synthetic.ts";
import { readNotebook } from "../../lib/runner/document.ts";
import { FOLDER } from "../../tools/refresh_notebooks.ts";
import { bytes, folderWith } from "../support/helpers.ts";
import { CHOOSE, notebookOf, runTask } from "../support/notebooks.ts";
import {
  assertInteractive,
  assertSliderWorks,
  assertUnfolds,
  cellsWithFigures,
  faultsInText,
  FIGURE,
  hover,
  livePlot,
  LONG_TABLE,
  openBrowser,
} from "./support.ts";

Deno.test("the Queensland page has live figures and mathematics offline, and pictures without scripts", async () => {
  const count = cellsWithFigures(await readNotebook(join(FOLDER, "queensland.ipynb"))).length;
  using folder = folderWith((await runTask("queensland")).files);
  const url = pathToFileURL(folder.file("queensland.html")).href;
  await using live = await openBrowser();
  await live.page.goto(url);
  await live.page.locator("details.fold").evaluateAll((all) => all.forEach((fold) => fold.open = true));
  for (let at = 0; at < count; at++) await assertInteractive(live.page.locator(FIGURE).nth(at));
  assert(
    await live.page.evaluate(() =>
      [...document.fonts].some((font) => font.family.includes("KaTeX") && font.status === "loaded")
    ),
  );
  assertEquals([live.faults, await live.page.locator(".katex-error").count()], [[], 0]);
  await using still = await openBrowser({ javaScriptEnabled: false });
  await still.page.goto(url);
  const pictures = still.page.locator(`${FIGURE} img`);
  assertEquals(
    await pictures.evaluateAll((all) => all.filter((image) => image.naturalWidth > 0).length),
    count,
  );
});

Deno.test("a page opens with its verdict and a live figure, and shows its code when asked", async () => {
  const { files, out } = await runTask("notebook", ["notebooks/your_curve.ipynb"]);
  using folder = folderWith(files);
  for (const javaScriptEnabled of [true, false]) {
    await using browser = await openBrowser({ javaScriptEnabled });
    const { page } = browser;
    await page.goto(pathToFileURL(folder.file("your_curve.html")).href);
    const figure = page.locator(FIGURE).first();
    if (javaScriptEnabled) await livePlot(figure);
    for (const part of [page.getByText(out.split("\n")[0]).first(), page.locator(".origin"), figure]) {
      const { y, height } = await part.boundingBox();
      assert(y + height <= page.viewportSize().height, `${part} ends at ${y + height}.`);
    }
    if (javaScriptEnabled) await assertInteractive(figure);

    const code = page.locator("pre.code");
    const shown = () => code.evaluateAll((all) => all.filter((cell) => cell.checkVisibility()).length);
    assertEquals(await shown(), 0);
    await page.getByText("The code, and how to run it").click();
    assertEquals(await shown(), await code.count());
    await page.setViewportSize({ width: 390, height: 800 });
    assertEquals(await page.evaluate(() => document.documentElement.scrollWidth), 390);
    assertEquals(browser.faults, []);
  }
});

Deno.test("on a phone, figures are legible and whole, no open table is cut off, and a finger scrolls", async () => {
  const { files } = await runTask("notebook", [
    "notebooks/from_maps.ipynb",
    "-p",
    "cost",
    "data/synthetic/maps/cost.tif",
  ]);
  using folder = folderWith(files);
  await using browser = await openBrowser({
    viewport: { width: 390, height: 800 },
    hasTouch: true,
    isMobile: true,
  });
  const { page } = browser;
  await page.goto(pathToFileURL(folder.file("from_maps.html")).href);
  const overflowing = page.locator(".output:visible").evaluateAll((all) =>
    all.filter((output) => output.scrollWidth > output.clientWidth).length
  );
  assertEquals(await overflowing, 0);
  await page.locator("details.fold").evaluateAll((all) => all.forEach((fold) => fold.open = true));
  const touch = await page.context().newCDPSession(page);
  for (const figure of await page.locator(FIGURE).all()) {
    await page.waitForFunction(
      (box) => box.querySelector(".svg-container")?.clientWidth <= 390,
      await figure.elementHandle(),
    );
    assertEquals(await faultsInText(figure.locator(".svg-container"), 9.9), []);
    await figure.evaluate((box) => box.scrollIntoView());
    const before = await page.evaluate(() => scrollY);
    const { y } = await figure.boundingBox();
    for (const [type, down] of [["touchStart", 0], ["touchMove", 40], ["touchMove", 90], ["touchEnd"]]) {
      await touch.send("Input.dispatchTouchEvent", {
        type,
        touchPoints: down === undefined ? [] : [{ x: 220, y: y + 70 + down }],
      });
    }
    await page.waitForFunction((before) => scrollY < before - 20, before, { timeout: 10_000 });
    await page.waitForTimeout(500);
  }
  assertEquals(browser.faults, []);
});

Deno.test("the runner's page folds a long table, with no script", async () => {
  using source = folderWith({ "n.ipynb": JSON.stringify(notebookOf(CHOOSE, LONG_TABLE)) });
  using folder = folderWith((await runTask("notebook", ["n.ipynb"], source.path)).files);
  await using browser = await openBrowser({ javaScriptEnabled: false });
  await browser.page.goto(pathToFileURL(folder.file("n.html")).href);
  await assertUnfolds(browser.page.locator(".output"));
});

Deno.test("a saved figure labels the point under the mouse", async () => {
  using folder = folderWith();
  await ta.plotSlopes(await ta.selectTarget(await ta.loadQueensland())).save(folder.file("slopes.html"));
  await using browser = await openBrowser();
  await browser.page.goto(pathToFileURL(folder.file("slopes.html")).href);
  assertStringIncludes(await hover(await livePlot(browser.page.locator(FIGURE)), 60, 24), "60%");
  assertEquals(browser.faults, []);
});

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
  const plot = await livePlot(page.locator(FIGURE));
  assertEquals(landscape.unitCount, 70_000);
  assert(await page.locator("svg *").count() < 1000);
  assertStringIncludes(await hover(plot, 150.05, -20.05), "Unit ");
  assertStringIncludes(await hover(plot, 150.05, -20.05), "Holds ");
  await assertSliderWorks(plot);
  assertStringIncludes(await page.locator("figcaption").textContent(), "90%");
  assertEquals(browser.faults, []);
});
