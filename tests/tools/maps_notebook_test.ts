/** The routes through from_maps.ipynb, on the synthetic layers. */
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import * as ta from "../../mod.ts";
import { textOf } from "../../lib/runner/document.ts";
import { ROOT } from "../support/helpers.ts";
import { outputsOf, runTask } from "../support/notebooks.ts";

const MAPS = `${ROOT}/data/synthetic/maps`;
const REGION = `${MAPS}/region.geojson`;
const RANGES = `${MAPS}/ranges.geojson`;
const RESERVES = `${MAPS}/reserves.geojson`;
const COST = `${MAPS}/cost.tif`;
const COVER = { file: `${MAPS}/cover.tif`, classes: true };
const VEGETATION = { file: `${MAPS}/vegetation.geojson`, classes: "type" };

/** The row of the table of stability for grids that were moved. */
const GRID_TRIALS = /^ *grid .* of 3/m;

function runMaps(parameters) {
  const flags = Object.entries({ replicates: 0, ...parameters })
    .flatMap(([name, value]) => ["-p", name, typeof value === "string" ? value : JSON.stringify(value)]);
  return runTask("notebook", ["notebooks/from_maps.ipynb", ...flags]);
}

/** Runs the notebook, checks that it shows this landscape, and returns the text of all its outputs. */
async function assertBuilds(parameters, landscape) {
  const { code, all, files } = await runMaps(parameters);
  assertEquals(code, 0, all);
  const outputs = outputsOf(JSON.parse(files["from_maps.ipynb"]));
  const shown = outputs.map(({ data }) => textOf(data?.["text/plain"])).join("\n");
  assertStringIncludes(shown, Deno.inspect(landscape));
  assertStringIncludes(all, "from synthetic data");
  return shown;
}

Deno.test("hexagons are made, and get classes, polygon features, costs and locks", async () => {
  const features = [COVER, VEGETATION];
  const leaveOut = ["Synthetic heath"];
  let landscape = await ta.createUnits({ region: REGION, area: 400, shape: "hexagon" });
  landscape = await ta.addFeatures(landscape, features, { leaveOut });
  landscape = await ta.setCosts(landscape, COST);
  landscape = await ta.lockUnits(landscape, { lockedIn: RESERVES });
  assert(landscape.locks.includes("in"));
  const parameters = { kind: "hexagons", path: REGION, unitArea: 400, features, leaveOut };
  await assertBuilds({ ...parameters, cost: COST, reserves: RESERVES }, landscape);
});

Deno.test("squares are made, and get bands of a raster's values", async () => {
  const features = { file: COST, breaks: [3] };
  const units = await ta.createUnits({ region: REGION, area: 400 });
  const parameters = { kind: "squares", path: REGION, unitArea: 400, features };
  await assertBuilds(parameters, await ta.addFeatures(units, features));
});

Deno.test("a layer of bare units gets polygon features and the costs of a raster", async () => {
  const path = `${MAPS}/units.geojson`;
  const units = await ta.readPlanningUnits(path, { features: [] });
  const landscape = await ta.setCosts(await ta.addFeatures(units, VEGETATION), COST);
  const parameters = { kind: "units", path, "options.features": [], features: VEGETATION, costLayer: COST };
  await assertBuilds(parameters, landscape);
});

Deno.test("a raster of classes is read on its own cells", async () => {
  const landscape = await ta.readRasters(COVER.file, { classes: true, region: REGION });
  await assertBuilds({ path: COVER.file, "options.classes": true, region: REGION }, landscape);
});

Deno.test("ranges are measured by area unless told otherwise, and their grid moves only if no step follows", async () => {
  const ranges = await ta.readRanges(RANGES);
  const byArea = await ta.gridRanges(ranges, { resolution: 0.25, amounts: "area" });
  const inCells = await ta.gridRanges(ranges, { resolution: 0.25 });
  assert(Deno.inspect(byArea) !== Deno.inspect(inCells));
  const parameters = { kind: "ranges", path: RANGES, resolution: 0.25 };
  assertMatch(await assertBuilds(parameters, byArea), GRID_TRIALS);
  const locked = await ta.lockUnits(inCells, { lockedIn: RESERVES });
  const shown = await assertBuilds({ ...parameters, amounts: "plain", reserves: RESERVES }, locked);
  assert(!GRID_TRIALS.test(shown));
});

Deno.test("parameters that do not fit the kind are errors that say what to change", async () => {
  for (
    const [parameters, words] of [
      [{ kind: "hexagon" }, "kind must be one of rasters, units, ranges, squares, hexagons"],
      [{ kind: "squares", path: REGION, unitArea: 100 }, "squares need unitArea, in km², and features"],
      [{ kind: "hexagons", region: REGION }, "region cuts rasters and ranges, not hexagons"],
    ]
  ) {
    const { code, err } = await runMaps(parameters);
    assertEquals(code, 1);
    assertStringIncludes(err, words);
  }
});
