/** Suggestions and totals with known right answers, and inputs on which a plausible sentence would be false. */
import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertMatch,
  assertRejects,
  assertStringIncludes,
} from "@std/assert";
import * as ta from "../../mod.ts";
import { steps } from "../analysis/small_landscapes.ts";
import { DATA, display, exampleLandscape, folderWith, ROOT, testWithData } from "../support/helpers.ts";

const acacia = async (name, options) =>
  ta.gridOccurrences(await ta.readOccurrences(`${DATA}/acacia/${name}.csv`), options);
const CELLS = { resolution: 0.1, cost: "count" };
const gist = (
  { singledOutTarget, recommendation: { target, range, basis, weak } },
) => [singledOutTarget, target, range, basis, weak];
const oneFeature = (costs) => ta.createLandscape({ costs, amounts: costs.map(() => [1]) });
const victoria = (options) =>
  ta.readRasters(`${DATA}/rasters/victoria/vic_species.tif`, {
    cost: `${DATA}/rasters/victoria/vic_cost.tif`,
    ...options,
  });

Deno.test("the paper's example is a flat stretch at 60%, and every display opens with that", async () => {
  const choice = await ta.selectTarget(await ta.loadQueensland());
  assertEquals(gist(choice), [60, 60, [60, 60], "flat stretch", false]);
  const html = display(choice)["text/html"].replace(/<[^>]*>/g, "").trim();
  for (const text of [choice.verdict, Deno.inspect(choice), html]) {
    assert(text.startsWith(choice.recommendation.text));
  }
  assertEquals(gist(await ta.selectTarget(choice, { totalArea: 9000 })).slice(1), gist(choice).slice(1));
});

Deno.test("West Virginia's trees and Zion are straight, and get no suggestion", async () => {
  for (const load of [ta.loadWestVirginia, ta.loadZionLandCover, ta.loadZionElevation]) {
    for (const { choice } of await load()) {
      assertEquals(gist(choice), [null, null, null, null, false]);
      assertStringIncludes(choice.recommendation.text, "straight line");
    }
  }
});

testWithData("real landscapes get their known suggestions", async () => {
  const known = [
    [await acacia("wet_tropics", CELLS), [30, 65, [60, 75], "break-even", false]],
    [await acacia("queensland", { resolution: 0.1 }), [15, 65, [55, 70], "break-even", false]],
    [await ta.readMarxan(`${DATA}/marxan/reef_321`), [50, 75, [45, 75], "break-even", true]],
  ];
  for (const [landscape, expected] of known) assertEquals(gist(await ta.findTarget(landscape)), expected);
});

testWithData(
  "Victoria's 45% takes 32% of the cost and 45% of the land, in the text and in the figures",
  async () => {
    const choice = await ta.findTarget(await victoria({ lockedIn: `${DATA}/rasters/victoria/vic_pa.tif` }));
    assertEquals(gist(choice), [45, 45, [35, 60], "break-even", false]);
    const curve = ta.plotCurve(choice);
    const label = curve.layout.annotations[0].text.replaceAll("<br>", " and ");
    for (
      const text of [choice.recommendation.text, curve.caption, label, ta.plotNetwork(choice, 45).caption]
    ) {
      assertStringIncludes(text, "32% of the total cost and 45% of the land");
    }
  },
);

testWithData(
  "30% of Victoria's land buys about 29% for about 28,300, and not a little more for a third more",
  async () => {
    const landscape = await victoria({ lockedIn: `${DATA}/rasters/victoria/vic_pa.tif` });
    const { rows: [, row], landKm2 } = await ta.compareBudgets(landscape, { shares: [30] });
    assertEquals([row.measure, row.target, row.ceiling], ["land", 29, 29.1]);
    assertAlmostEquals(row.networkCost, 28_300, 100);
    // The cells are of equal area.
    const { points } = await ta.buildCurve(landscape, { targets: [29, 29.1] });
    assertEquals(points.map(({ network }) => landKm2 * network.length / landscape.unitCount <= row.budget), [
      true,
      false,
    ]);
  },
);

testWithData("under rules, break-even's total is what the sweep can add", async () => {
  const cells = await acacia("wet_tropics", CELLS);
  const known = [
    [{ atLeast: 5 }, 312, 65, 38.1],
    [{ rare: { full: 3, common: 50 } }, 299, 65, 31.2],
    [{ atLeast: 2, atMost: 20 }, 178, 50, 18.0],
  ];
  for (const [rules, total, breakEven, lead] of known) {
    const choice = await ta.findTarget(ta.setTargets(cells, rules));
    assertEquals([choice.breakEvenTotal, choice.breakEven], [total, breakEven]);
    assertAlmostEquals(choice.knee.lead, lead, 0.051);
  }
});

Deno.test("a feature that is fixed at 0% moves break-even no more than one that is left out", async () => {
  const costs = Array.from({ length: 60 }, (_, unit) => 1 + unit);
  const amounts = costs.map((_, unit) => [Number(unit % 3 === 0), 1]);
  const both = ta.createLandscape({ costs, amounts, features: ["orchid", "weed"] });
  const fixed = await ta.findTarget(ta.setTargets(both, { fixed: { weed: 0 } }));
  const alone = await ta.findTarget(
    ta.createLandscape({ costs, amounts: amounts.map(([orchid]) => [orchid]) }),
  );
  assertEquals([fixed.breakEvenTotal, fixed.breakEven], [590, 50]);
  assertEquals(gist(fixed), gist(alone));
});

Deno.test("doubt about the total is doubt about break-even", async () => {
  const costs = Array.from({ length: 40 }, (_, unit) => 1 + unit);
  const { curve } = await ta.findTarget(ta.setTargets(oneFeature(costs), { atMost: 39 }));
  const loose = await ta.selectTarget({
    ...curve,
    full: { ...curve.full, lowerBound: 0.8 * curve.full.area },
  });
  const least = await ta.selectTarget(curve, { totalArea: 0.8 * curve.full.area });
  assert(least.breakEven < loose.breakEven);
  assertEquals([loose.breakEvenReading.contenders[0], loose.breakEvenReading.decisiveTargets], [
    least.breakEven,
    [0],
  ]);
});

Deno.test("a curve of format version 3 opens whole, and gets the total that it lacked", async () => {
  const path = `${ROOT}/tests/fixtures/curve_version_3.json`;
  const { format: _, version, noteDetails: _own, landscape: { noteDetails: _its, ...landscape }, ...saved } =
    JSON.parse(Deno.readTextFileSync(path));
  const { full, ...curve } = await ta.readCurve(path);
  assertEquals([
    version,
    JSON.parse(JSON.stringify(curve, (name, value) => name === "noteDetails" ? undefined : value)),
  ], [3, { ...saved, landscape }]);
  const fresh = await ta.findTarget(curve.landscape, { gap: 0 });
  const choice = await ta.readChoice(path);
  assertEquals([full.area, choice.totalArea, choice.settings], [fresh.curve.full.area, fresh.breakEvenTotal, {
    totalArea: "landscape",
  }]);
});

Deno.test("a choice in shares of its landscape gives each trial that trial's own total", async () => {
  const units = Array.from({ length: 2000 }, (_, unit) => unit);
  const landscape = ta.createLandscape({
    costs: units.map((unit) => 100 + Math.floor(unit / 10)),
    amounts: units.map((unit) => steps(1, 10).map((feature) => Number(unit % 10 === feature - 1))),
  });
  const first = await ta.assessStability(landscape, { totalArea: "landscape" });
  const second = await ta.assessStability(first.choice);
  assertEquals([first.stable, second.stable, second.suggestionStable, second.trials], [
    true,
    true,
    true,
    first.trials,
  ]);
});

Deno.test("a saved choice keeps its settings, whichever call made it", async () => {
  using folder = folderWith();
  const found = await ta.findTarget(await exampleLandscape(), { totalArea: 450 });
  const bare = await ta.selectTarget(await ta.loadQueensland(), { flatSlope: 40 });
  for (
    const choice of [
      found,
      await ta.selectTarget(found),
      await ta.selectTarget(found, { flatSlope: 3 }),
      bare,
    ]
  ) {
    await ta.saveCurve(choice, folder.file("curve.json"));
    const read = await ta.readChoice(folder.file("curve.json"));
    assertEquals([read.settings, read.verdict], [choice.settings, choice.verdict]);
  }
});

Deno.test("a break-even that the levels do not pass is said to be at or beyond the last, and is not marked", async () => {
  const landscape = oneFeature(steps(1, 100));
  const short = await ta.findTarget(landscape, { targets: steps(5, 50) });
  assertStringIncludes(short.verdict, "may lie at or beyond the last level, 50%");
  assertStringIncludes(short.recommendation.text, "Extend the targets beyond 50%");
  assert(!/45%/.test(short.verdict));
  const marked = ta.plotCurve(short).data.filter(({ marker }) => marker?.size > 10).flatMap(({ x }) => x);
  assertEquals([marked, (await ta.findTarget(landscape)).recommendation.target], [[10], 50]);
});

testWithData(
  "under a rule for rarity, the target is said to move every feature between the two sizes",
  async () => {
    const options = { resolution: 0.1, amounts: "area", rare: { full: 1000, common: 250000 } };
    const choice = await ta.findTarget(await acacia("wet_tropics", options));
    const moved = ta.computeCoverage(choice, 50).filter(({ total }) => total > 1000).length;
    assertStringIncludes(choice.verdict, `A higher target would ask more for ${moved}.`);
    assertStringIncludes(ta.plotCurve(choice).layout.xaxis.title.text, "each feature, before the rules");
  },
);

Deno.test("a step's cost is shared out wherever on the step it begins", async () => {
  for (const free of [51, 56, 59]) {
    const curve = await ta.buildCurve(oneFeature(steps(1, 100).map((unit) => unit <= free ? 0 : 10)), {
      targets: [50, 60],
    });
    assertEquals(ta.computeSlopeShares(curve, 50).map(({ share }) => share), [100]);
  }
  // One feature pays 10 for each of ten units, and the other 25 for only the last two.
  const costs = [...Array(100).fill(10), ...steps(1, 100).map((unit) => unit <= 58 ? 0 : 25)];
  const amounts = costs.map((_, unit) => [Number(unit < 100), Number(unit >= 100)]);
  const curve = await ta.buildCurve(ta.createLandscape({ costs, amounts }), { targets: [50, 60] });
  assertEquals(ta.computeSlopeShares(curve, 50).map(({ share }) => Math.round(share)), [67, 33]);
});

Deno.test("a weighted boundary is not given as a length, and an allowance is judged by the boundary", async () => {
  const cell = ta.gridOccurrences(
    ta.createOccurrences([{ species: "Aus bus", latitude: 0.05, longitude: 1.05 }]),
    { resolution: 0.1 },
  );
  const design = await ta.designNetwork(cell, { target: 50, outerEdges: 0.5 });
  assertStringIncludes(design.verdict, "a weighted boundary of 22.19 km. That is not its length");
  assertStringIncludes(Deno.inspect(design), "Weighted boundary (km)");
  assertMatch(design.verdict, /within 5% of the cheapest (has|may have) a shorter weighted boundary/);
  assert(!/score|gap/.test(design.verdict));
});

testWithData("Queensland's 65% is not called stable, since most reruns give 60%", async () => {
  const records = await ta.readOccurrences(`${DATA}/acacia/queensland.csv`);
  const { counts: [commonest], verdict, suggestionStable, choice } = await ta.assessStability(records, {
    resolution: 0.1,
  });
  assertEquals([choice.recommendation.target, commonest.target, suggestionStable], [65, 60, false]);
  assertStringIncludes(
    verdict,
    `In 25 reruns with slightly different data or levels, ${commonest.trials} gave 60%`,
  );
  assert(commonest.trials > 12 && !verdict.includes("is stable"));
});

testWithData("a curve whose only dip follows its first step is not called piecewise convex", async () => {
  const records = await ta.readOccurrences(`${DATA}/acacia/queensland.csv`);
  const comparison = await ta.compareResolutions(records, { resolutions: [0.04] });
  for (const result of [comparison, comparison[0].choice]) {
    assertStringIncludes(Deno.inspect(result), "convex after its first step");
    assert(!Deno.inspect(result).includes("piecewise"));
  }
});

testWithData(
  "Zion's land cover on hexagons is straight by arithmetic, and no more solving is advised",
  async () => {
    const hexagons = await ta.createUnits({
      region: `${DATA}/outlines/zion.gpkg`,
      area: 1,
      shape: "hexagon",
    });
    const choice = await ta.findTarget(
      await ta.addFeatures(hexagons, { file: `${DATA}/rasters/zion/nlcd.tif`, classes: true }),
    );
    assertStringIncludes(choice.recommendation.text, "straight by arithmetic");
    assert(!/rounds|any of \d+ levels/.test(Deno.inspect(choice)));
  },
);

Deno.test("a needed unit drives the area even if it costs nothing", async () => {
  const curve = await ta.buildCurve(ta.createLandscape({ costs: [0, 5], amounts: [[1, 0], [0, 1]] }), {
    targets: [50],
  });
  assertEquals(
    ta.computeCoverage(curve, 50).map(({ drivesArea, dependentArea }) => [drivesArea, dependentArea]),
    [[true, 5], [true, 0]],
  );
});

Deno.test("a target that was built is found again, however many digits it has", async () => {
  using folder = folderWith();
  const choice = await ta.findTarget(await exampleLandscape(), { targets: [100 / 3, 50, 200 / 3] });
  assertEquals(ta.computeCoverage(choice, 200 / 3).length, choice.curve.landscape.featureCount);
  assertEquals((await ta.selectNetwork(choice, 100 / 3)).curve, choice.curve);
  assert(
    (await ta.saveResults(choice, { folder: folder.path, target: 200 / 3 })).files.some((file) =>
      /network/.test(file)
    ),
  );
});

Deno.test("ranks are saved with their own network, and are refused with another", async () => {
  using folder = folderWith();
  const choice = await ta.findTarget(oneFeature(steps(1, 40)));
  const ranks = await ta.rankUnits(choice);
  assert(choice.target !== choice.singledOutTarget);
  const { files, notes } = await ta.saveResults(choice, { folder: folder.path, ranks });
  assertEquals([files.at(-1), notes.length], ["example_network.csv", 1]);
  await assertRejects(
    () => ta.saveResults(choice, { folder: folder.path, ranks, target: 50 }),
    RangeError,
    "another network",
  );
});

Deno.test("the network to go on with is the one given, or else the suggested one, or else an example", async () => {
  const choice = await ta.findTarget(await exampleLandscape());
  const straight = await ta.findTarget(oneFeature(Array(100).fill(1)));
  const cases = [[choice, undefined, 65, "suggested"], [choice, 33, 33, "given"], [
    straight,
    undefined,
    30,
    "example",
  ], [straight, 40, 40, "given"]];
  for (const [subject, given, target, role] of cases) {
    using folder = folderWith();
    const network = await ta.selectNetwork(subject, given);
    assertEquals([network.target, network.role], [target, role]);
    assert(
      ta.computeCoverage(network.curve, target).every(({ held, total }) => 100 * held >= target * total),
    );
    const { files } = await ta.saveResults(subject, { folder: folder.path, network });
    assertEquals(files[2], role === "example" ? "example_network.csv" : "network.csv");
  }
  await assertRejects(() => ta.selectNetwork(choice, 0.3), RangeError, "Write 30 for 30%");
});
