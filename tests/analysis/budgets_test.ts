import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import * as ta from "../../mod.ts";
import { hexagonLandscape } from "../../tools/bench/hexagons.ts";
import { total } from "../findings/ledger.ts";
import { leastCosts, randomRules } from "../prepare/targets/enumeration.ts";
import { bytes, display, exampleLandscape, folderWith, ROOT, seededRandom } from "../support/helpers.ts";
import { KM2_PER_WIDTH, layerOf, randomWidths, smallInput, steps } from "./small_landscapes.ts";

const close = (found, expected) =>
  assert(Math.abs(found - expected) <= 1e-5 * expected, `${found}, ${expected}`);
const targetsOf = ({ rows }) => rows.map(({ target }) => target);

/** The highest tenth whose least cost fits. That cost never falls as the target rises. */
function highestFitting(least, budget) {
  let tenths = 0;
  for (const step of [100, 10, 1]) {
    while (tenths < 1000 && least((tenths + step) / 10) <= budget * (1 + 1e-9)) tenths += step;
  }
  return tenths === 0 ? null : tenths / 10;
}

/** The highest tenth whose cheapest network fits. That network may take less land as the target rises. */
function highestWithCheapest(input, widths, rules, budget) {
  const least = leastCosts(input, rules);
  for (let tenths = 1000; tenths > 0; tenths--) {
    const cost = least(tenths / 10);
    if (cost < Infinity && total(widths.filter((_, unit) => 128 * cost >> unit & 1)) <= budget) {
      return tenths / 10;
    }
  }
  return null;
}

Deno.test("shares of the cost and of the land agree with enumeration, with locks and rules, from any start", async () => {
  const random = seededRandom(5);
  const shares = [3, 17, 30, 50, 100];
  const seen = new Set();
  for (let trial = 0; trial < 8; trial++) {
    const input = smallInput(random, { units: 7 });
    // No two networks then cost the same, so each target has one cheapest.
    input.costs = input.costs.map((cost, unit) => cost + 2 ** (unit - 7));
    const widths = randomWidths(input, random);
    const rules = trial % 4 < 2 ? {} : randomRules(input, random);
    const least = { cost: leastCosts(input, rules), land: leastCosts({ ...input, costs: widths }, rules) };
    if (least.cost(15) === Infinity) continue;
    const landscape = ta.setTargets(await ta.readPlanningUnits(layerOf(input, widths)), rules);
    const table = await ta.compareBudgets(trial % 2 ? await ta.findTarget(landscape) : landscape, { shares });
    assertEquals(
      table.rows.map(({ measure, share }) => [measure, share]),
      ["cost", "land"].flatMap((measure) => shares.map((share) => [measure, share])),
    );
    close(table.landKm2, KM2_PER_WIDTH * total(widths));
    for (const { measure, share, target, ceiling, curve, networkCost, networkKm2 } of table.rows) {
      const prices = measure === "cost" ? input.costs : widths;
      const expected = highestFitting(least[measure], total(prices) * share / 100);
      assertEquals(ceiling, expected, `trial ${trial}, ${share}% of the ${measure}`);
      if (measure === "cost") assertEquals(target, expected);
      else assertEquals(target, highestWithCheapest(input, widths, rules, total(widths) * share / 100));
      seen.add(target === null || target === 100 ? target : Boolean(landscape.rules));
      if (target === null) {
        assertEquals([networkCost, networkKm2], [null, null]);
        continue;
      }
      const { network } = curve.points.find((point) => point.target === target);
      const taken = (values) => total(network.map((id) => values[id - 1]));
      assertEquals(taken(input.costs), least.cost(target));
      assertEquals(networkCost, taken(input.costs));
      close(networkKm2, KM2_PER_WIDTH * taken(widths));
    }
  }
  assertEquals(seen.size, 4);
});

Deno.test("a choice's levels are not solved again, and the rows never contradict them", async () => {
  const landscape = await exampleLandscape({ resolution: 0.1 });
  const choice = await ta.findTarget(landscape);
  const counting = (solved) => ({ onProgress: ({ target }) => target !== null && solved.push(target) });
  const [shared, apart] = [[], []];
  const { rows } = await ta.compareBudgets(choice, { rounds: 0, ...counting(shared) });
  assertEquals(shared.filter((target) => steps(5).includes(target)), []);
  for (const { share, budget, target, ceiling } of rows) {
    const alone = await ta.findAffordableTarget(landscape, { share, rounds: 0, ...counting(apart) });
    assert(alone.target <= ceiling && target <= alone.ceiling);
    for (const point of choice.curve.points) {
      assert(point.area > budget || point.target <= target);
      assert(point.lowerBound <= budget || point.target > ceiling);
    }
  }
  assert(shared.length < apart.length, `${shared.length} solves, and ${apart.length} apart`);
});

Deno.test("a greedy curve, or one whose landscape was swapped, lends nothing false", async () => {
  const input = smallInput(seededRandom(8), { locks: false });
  const landscape = ta.createLandscape(input);
  const expected = [17, 30, 50].map((share) =>
    highestFitting(leastCosts(input, {}), total(input.costs) * share / 100)
  );
  const dearer = ta.createLandscape({ ...input, costs: input.costs.map((cost) => 3 * cost) });
  const swapped = { ...await ta.buildCurve(dearer), landscape };
  for (const curve of [await ta.buildCurve(landscape, { method: "rarity" }), swapped]) {
    assertEquals(targetsOf(await ta.compareBudgets(curve)), expected);
  }
});

Deno.test("after Stop, each row keeps a target that fits and a ceiling that holds", async () => {
  const input = smallInput(seededRandom(2), { locks: false });
  const widths = randomWidths(input, seededRandom(3));
  const landscape = await ta.readPlanningUnits(layerOf(input, widths));
  const proven = [input.costs, widths].flatMap((costs) =>
    [0.3, 0.5].map((share) => highestFitting(leastCosts({ ...input, costs }, {}), share * total(costs)))
  );
  const stop = new AbortController();
  let solves = 0;
  const onProgress = ({ target }) => target !== null && ++solves === 4 && stop.abort();
  const table = await ta.compareBudgets(landscape, { shares: [30, 50], signal: stop.signal, onProgress });
  assertEquals([table.partial, solves], [true, 4]);
  table.rows.forEach(({ target, ceiling, limit }, at) => {
    assert((target ?? 0) <= proven[at] && proven[at] <= ceiling);
    assertEquals(limit, `stopped early: up to ${ceiling}% not ruled out`);
  });
  assertStringIncludes(Deno.inspect(table), "Warning: the search was stopped early");
});

Deno.test("counted cells of an equal-area raster are land already, and those of degrees are not", async () => {
  const grid = "ncols 2\nnrows 2\nxllcorner 0\nyllcorner -40\ncellsize 10\n1 2\n3 4\n";
  using folder = folderWith({ "a.asc": grid });
  const rowsIn = async (crs) =>
    (await ta.compareBudgets(await ta.readRasters(`${folder.path}/a.asc`, { crs, cost: "count" }))).rows
      .length;
  assertEquals([await rowsIn(3577), await rowsIn(4326)], [3, 6]);
});

Deno.test("a cell that reaches past 180° has the same area whichever way it is measured", async () => {
  const records = await ta.readOccurrences(
    bytes("species,longitude,latitude\nAus bus,179.95,1.5\nAus bus,170.5,1.5"),
  );
  const counted = await ta.compareBudgets(ta.gridOccurrences(records, { resolution: 0.7, cost: "count" }));
  close(counted.landKm2, total(ta.gridOccurrences(records, { resolution: 0.7 }).costs));
});

Deno.test("the table shows and saves every row, and says that records cover no region", async () => {
  const landscape = await exampleLandscape({ resolution: 0.2, cost: "count" });
  const table = await ta.compareBudgets(landscape, { shares: [50, 17] });
  const cells = `the ${landscape.unitCount} cells that hold records`;
  const html = (await display(table))["text/html"];
  assertEquals(html.match(/<table/g).length, 1);
  for (const text of [html, Deno.inspect(table)]) {
    for (
      const part of [
        cells,
        "17% of the cells",
        "50% of the area",
        "not shares of a region",
        "(from synthetic data)",
      ]
    ) {
      assertStringIncludes(text, part);
    }
    for (const target of targetsOf(table)) assertStringIncludes(text, `${target.toFixed(1)}%`);
  }
  using folder = folderWith();
  await ta.saveTable(table, `${folder.path}/budgets.csv`);
  const [header, ...lines] = Deno.readTextFileSync(`${folder.path}/budgets.csv`).trim().split(/\r?\n/);
  const column = (name) => lines.map((line) => line.split(",")[header.split(",").indexOf(name)]);
  assertEquals(column("budgetUnit"), ["cells", "cells", "km2", "km2"]);
  assertEquals(column("data_origin"), Array(4).fill("synthetic"));
  for (const name of ["share", "budget", "target", "ceiling", "networkCost", "networkKm2"]) {
    assertEquals(column(name).map(Number), table.rows.map((row) => row[name]));
  }
});

Deno.test("compareBudgets refuses bad input", async () => {
  const landscape = await ta.readMarxan(`${ROOT}/data/synthetic/marxan`);
  for (
    const [subject, options, message] of [
      [landscape, { shares: [] }, "shares is empty"],
      [landscape, { shares: [30, 101] }, "each share must be a percentage from 0 to 100"],
      [landscape, { shares: 30 }, "a list of numbers"],
      [landscape, { share: 30 }, 'Did you mean "shares"'],
      [await ta.loadQueensland(), {}, "no planning units"],
      [ta.setTargets(landscape, { fixed: "project" }), {}, "nothing to choose"],
      [undefined, {}, "expected a landscape"],
    ]
  ) await assertRejects(() => ta.compareBudgets(subject, options), Error, message);
});

Deno.test("no row's network fits another row's budget with a higher target", async () => {
  // Cost nearly follows area, and the searches end open.
  const random = seededRandom(5);
  const amounts = Array.from({ length: 120 }, () => Array.from({ length: 30 }, random));
  const input = { costs: amounts.map(() => 1), amounts, locks: amounts.map(() => "free") };
  const landscape = await ta.readPlanningUnits(layerOf(input, amounts.map(() => 1 + random() / 1000)));
  const [byCost, byLand] = (await ta.compareBudgets(landscape, { shares: [17], rounds: 0 })).rows;
  assert(byCost.target < byCost.ceiling && byLand.networkCost <= byCost.budget);
  assert(byCost.target >= byLand.target);
});

Deno.test("budgets that are sought side by side come out the same with any number of workers", async () => {
  const hexagons = hexagonLandscape(ta, 400, 100);
  const rowsWith = async (workers) =>
    (await ta.compareBudgets(hexagons, { shares: [30, 30.1], rounds: 0, workers })).rows
      .map(({ measure, target, ceiling, area, curve }) => ({
        measure,
        target,
        ceiling,
        area,
        points: curve.points,
      }));
  const rows = await rowsWith(1);
  assertEquals(rows.map(({ measure }) => measure), ["cost", "cost", "land", "land"]);
  assert(rows.some(({ target, ceiling }) => target < ceiling), "some search must end open");
  assert(rows[0].target <= rows[1].target && rows[0].ceiling <= rows[1].ceiling);
  assertEquals(await rowsWith(3), rows);
});
