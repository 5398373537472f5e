/** Figures as a journal takes them. Set TARGET_AREA_FIGURES to a folder to keep them, and look at them. */
import { assertAlmostEquals, assertEquals } from "@std/assert";
import { pathToFileURL } from "node:url";
import * as ta from "../../mod.ts";
import { curveWithSlopes, folderWith, ROOT } from "../support/helpers.ts";
import { faultsInText, openBrowser } from "./support.ts";

const MAPS = `${ROOT}/data/synthetic/maps`;
const LONG =
  "Wetlands & Mangroves of the Wide Western Catchments <2024>, Very_Long_File_Name_With_No_Spaces_At_All_"
    .repeat(2);
const SEVEN_POINTS = 7 * 96 / 72;

async function everyKindOfFigure() {
  const records = await ta.readOccurrences(`${ROOT}/data/synthetic/records.csv`, { title: LONG });
  const cells = { resolution: 0.1, atLeast: 2 };
  const stability = await ta.assessStability(records, { ...cells, replicates: 6 });
  const { choice } = stability;
  const hexagons = await ta.createUnits({
    region: `${MAPS}/region.geojson`,
    area: 60,
    shape: "hexagon",
    title: LONG,
  });
  const covered = await ta.setCosts(await ta.addFeatures(hexagons, `${MAPS}/species`), `${MAPS}/cost.tif`);
  const priced = await ta.lockUnits(covered, { lockedIn: `${MAPS}/reserves.geojson`, lockedOut: [1, 2] });
  const design = await ta.designNetwork(priced, { target: 40, alternatives: 10 });
  const ownUnit = (scale, unit) =>
    ta.selectTarget(
      curveWithSlopes([4, 2, 14, 15, 9, 16, 20, 30].map((slope) => scale * slope), { unit, title: LONG }),
      { flatSlope: 0 },
    );
  const strip = ta.createLandscape({
    costs: [1, 2, 3],
    amounts: [[1], [2], [3]],
    x: [16e6, 17e6, 18e6],
    y: [-2e6, -2e6, -2e6],
    crs: 3857,
  });
  return {
    curve: ta.plotCurve(choice),
    costs: ta.plotCurve(await ta.findTarget(priced, { rounds: 0 })),
    huge: ta.plotCurve(await ownUnit(1e10, LONG.slice(0, 60))),
    tiny: ta.plotSlopes(await ownUnit(1e-5, LONG.slice(0, 60))),
    slopes: ta.plotSlopes(choice),
    paper: ta.plotSlopes(await ta.selectTarget(await ta.loadQueensland())),
    overlay: ta.plotCurve([
      choice,
      choice.curve,
      await ta.buildCurve(choice.curve.landscape, { method: "rarity" }),
    ]),
    resolutions: ta.plotResolutions(await ta.loadWetTropics()),
    stability: ta.plotStability(stability),
    cells: ta.plotNetwork(choice, 65),
    hexagons: ta.plotNetwork(design.curve),
    strip: ta.plotNetwork(await ta.buildCurve(strip, { targets: [50] })),
    trade_off: ta.plotTradeOff(design),
    frequency: ta.plotImportance(design),
    alternatives: ta.plotAlternatives(design),
    difference: ta.plotDifference(
      await ta.compareStudies(design.cheapest, design.curve, { names: [LONG.slice(0, 70), "2025"] }),
    ),
    ranks: ta.plotImportance(await ta.rankUnits(design.curve, 40)),
  };
}

Deno.test("at 85 mm and at 170 mm, no figure has text that is under 7 points, overlaps or is cut off", async () => {
  using folder = folderWith();
  const out = Deno.env.get("TARGET_AREA_FIGURES") ?? folder.path;
  await using browser = await openBrowser();
  const faults = [];
  for (const [name, figure] of Object.entries(await everyKindOfFigure())) {
    for (const widthMm of [85, 170]) {
      const path = `${out}/${name}_${widthMm}`;
      for (const format of ["svg", "png"]) await figure.save(`${path}.${format}`, { widthMm });
      await browser.page.goto(pathToFileURL(`${path}.svg`).href);
      const svg = browser.page.locator("svg").first();
      assertAlmostEquals((await svg.boundingBox()).width, widthMm * 96 / 25.4, 0.1);
      assertEquals(
        new DataView(Deno.readFileSync(`${path}.png`).buffer).getUint32(16),
        Math.round(widthMm * 300 / 25.4),
      );
      faults.push(
        ...(await faultsInText(svg, SEVEN_POINTS)).map((fault) => `${name} at ${widthMm} mm: ${fault}`),
      );
    }
  }
  assertEquals(faults, []);
});
