/** Inputs with known right answers, on which a plausible sentence or flag would be false. */
import { assert, assertAlmostEquals, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import * as ta from "../../mod.ts";
import { steps } from "../analysis/small_landscapes.ts";
import { curveWithSlopes, DATA, testWithData } from "../support/helpers.ts";

const said = ({ verdict, reasons }) => [verdict, ...reasons].join("\n");
const acacia = async (name, options) =>
  ta.gridOccurrences(await ta.readOccurrences(`${DATA}/acacia/${name}.csv`), options);
const CELLS = { resolution: 0.1, cost: "count" };

function assertKnee(choice, [total, breakEven, lead, from, to]) {
  const { nearTargets } = choice.knee;
  assertAlmostEquals(choice.breakEvenTotal, total, 0.5);
  assertAlmostEquals(choice.knee.lead, lead, 0.051);
  assertEquals([choice.breakEven, nearTargets[0], nearTargets.at(-1)], [breakEven, from, to]);
  assertStringIncludes(said(choice), `${lead.toFixed(1)} percentage points`);
  if (choice.recommendation.basis !== "break-even") return;
  const band = ta.plotCurve(choice).data.find(({ name }) => name.startsWith("Its range"));
  const [low, high] = choice.recommendation.range;
  assertEquals([band.x[0] - band.width[0] / 2, band.x[0] + band.width[0] / 2], [low, high]);
  assert(low <= from && to <= high);
}

testWithData(
  "the Wet Tropics' verdict gives the mean cost of the steps on each side of break-even",
  async () => {
    const choice = await ta.findTarget(await acacia("wet_tropics", CELLS));
    assertKnee(choice, [392, 65, 24.4, 60, 75]);
    assertStringIncludes(
      said(choice),
      "From 60% to 65%, one more percent of each range costs on average 0.92% of that total. On the next step it costs 1.12%.",
    );
    assert(!/weak|further point/.test(said(choice)));
    // One point at a time costs up to 3.5% here, so nothing may be said of single points.
    const byArea = await ta.findTarget(await acacia("wet_tropics", { resolution: 0.05 }));
    assertMatch(byArea.verdict, /one more percent of each range costs on average/);
    assert(!/each point|further point|up to there/.test(byArea.verdict));
  },
);

testWithData(
  "a list of levels that ends before break-even does not single one out, or call it stable",
  async () => {
    const landscape = await acacia("wet_tropics", { resolution: 0.05, cost: "count" });
    const { choice, breakEvenStable } = await ta.assessStability(landscape, {
      targets: steps(5, 50),
      replicates: 0,
    });
    assertEquals([choice.breakEven, choice.breakEvenReading.obstacle, breakEvenStable], [
      40,
      "beyond the last level",
      false,
    ]);
    assertStringIncludes(choice.verdict, "Break-even may lie at or beyond the last level, 50%");
    assertEquals((await ta.selectTarget(choice, { totalArea: "landscape" })).singledOutTarget, null);
    assertEquals((await ta.findTarget(landscape)).breakEven, 60);
  },
);

testWithData(
  "cells that hold nothing do not move break-even, and totalArea counts them if asked",
  async () => {
    const { holdings: { starts, features }, featureCount, ids } = await acacia("wet_tropics", CELLS);
    const rows = ids.map((_, unit) => features.slice(starts[unit], starts[unit + 1]));
    for (const [empty, withThem] of [[0, 65], [100, 75], [200, 80]]) {
      const amounts = [...rows, ...Array(empty).fill([])]
        .map((held) => Array.from({ length: featureCount }, (_, feature) => Number(held.includes(feature))));
      const choice = await ta.findTarget(ta.createLandscape({ costs: amounts.map(() => 1), amounts }));
      assertKnee(choice, [392, 65, 24.4, 60, 75]);
      assertEquals(choice.notes.join().includes(`{ totalArea: ${392 + empty} }`), empty > 0);
      assertEquals((await ta.selectTarget(choice, { totalArea: 392 + empty })).breakEven, withThem);
    }
  },
);

testWithData("the koala rasters and the Marxan sample have their known knees", async () => {
  const koala = ["current_predicted", "future_predicted_126", "cost_hfp2013"].map((name) =>
    `${DATA}/rasters/koala/${name}.tif`
  );
  const choice = await ta.findTarget(await ta.readRasters(koala.slice(0, 2), { cost: koala[2] }));
  assertKnee(choice, [16_184, 65, 21.6, 55, 75]);
  assertEquals((await ta.selectTarget(choice, { totalArea: 23_874 })).breakEven, 85);
  assertKnee(await ta.findTarget(await ta.readMarxan(`${DATA}/marxan/sample_12178`)), [
    6_831_828,
    65,
    19.4,
    60,
    75,
  ]);
});

testWithData("Queensland at 1° has a knee of 5 points, which is never offered as a sharp one", async () => {
  const landscape = await acacia("queensland", { resolution: 1 });
  const choice = await ta.findTarget(landscape, { rounds: 0 });
  assertKnee(choice, [landscape.costs.reduce((a, b) => a + b), 80, 5, 50, 80]);
  assertEquals(choice.breakEvenReading.obstacle, "solver error");
  const points = choice.curve.points.map((point) => ({ ...point, lowerBound: point.area }));
  assertStringIncludes(
    (await ta.selectTarget({ ...choice.curve, points })).verdict,
    "This suggestion is weak",
  );
});

testWithData(
  "reef_321 names its flat stretch, and reef_653 offers no target that solver error disowns",
  async () => {
    const tied = await ta.findTarget(await ta.readMarxan(`${DATA}/marxan/reef_321`));
    assertEquals([tied.singledOutTarget, tied.ties], [50, [35, 40, 45, 50]]);
    assertStringIncludes(tied.verdict, "The levels from 35% to 50% tie");
    const open = await ta.findTarget(await ta.readMarxan(`${DATA}/marxan/reef_653`));
    assert(open.contenders[0] <= 20 && open.contenders.at(-1) >= 75);
    assertEquals(open.singledOut, false);
    assert(open.singledOutTarget !== open.target);
    assertKnee(open, [430, 80, 19.3, 75, 90]);
    assertEquals((await ta.selectTarget(open, { totalArea: 653 })).breakEven, 90);
  },
);

Deno.test("a tie with a distant level is not singled out, and the paper's 60% is", async () => {
  const choice = await ta.selectTarget(
    curveWithSlopes([12, 8, 9, 9, 10, 11, 4, 4, 11, 11, 12, 12, 12, 10, 14, 16, 18, 22, 30]),
  );
  assertEquals([choice.target, choice.obstacle, choice.ties, choice.singledOutTarget], [70, "distant tie", [
    25,
    70,
  ], null]);
  assertStringIncludes(choice.verdict, "70% is not suggested, because it only wins a tie with 25%");
  assertEquals((await ta.selectTarget(await ta.loadQueensland())).singledOutTarget, 60);
});

Deno.test("reserves are said to meet a target when they hold it, whatever they and the other units cost", async () => {
  const verdictWith = async (reserves, reserveCost) => {
    const units = Array.from({ length: 100 }, (_, unit) => unit);
    const { target, verdict } = await ta.findTarget(
      ta.createLandscape({
        costs: units.map((unit) => unit < reserves ? reserveCost : unit < 40 ? 0 : 10 * unit),
        amounts: units.map(() => [1]),
        locks: units.map((unit) => unit < reserves ? "in" : "free"),
      }),
      { flatSlope: 0.5 },
    );
    return [target, verdict.includes("The locked-in units already meet 40%")];
  };
  assertEquals(await verdictWith(1, 5), [40, false]);
  assertEquals(await verdictWith(40, 0), [40, true]);
});

Deno.test("a steep first step is blamed only for the levels that it bars, and no species for a bare curve", async () => {
  const choice = await ta.selectTarget(
    ta.createCurve({ targets: steps(10, 50), areas: [110, 140, 210, 270, 360] }),
  );
  assertEquals(choice.target, 30);
  assertStringIncludes(said(choice), "no steeper than the second, 20% and 40% would be eligible");
  assert(!/species|until past/.test(choice.reasons.join()));
});

Deno.test("a curve whose first step is three times the rest is not straight", async () => {
  const choice = await ta.selectTarget(curveWithSlopes([30, ...Array(15).fill(10), 12, 12, 18]));
  assertEquals([choice.shape, choice.obstacle], ["piecewise convex", "highest level"]);
  assert(!/straight|the same slope|A line/.test(said(choice)));
});

Deno.test("a budget of 32.3% of 1,000 is 323, and a network that costs it but for rounding fits", async () => {
  for (const cost of [1, 0.1, 1 / 3]) {
    const landscape = ta.createLandscape({ costs: Array(1000).fill(cost), amounts: Array(1000).fill([1]) });
    const { target, ceiling, budget, notes } = await ta.findAffordableTarget(landscape, {
      share: 32.3,
      gap: 0,
    });
    assertEquals([target, ceiling, notes], [32.3, 32.3, []]);
    if (cost === 1) assertEquals(budget, 323);
  }
  // The relaxation's rounding is not the cheapest here, so the solver itself must tell that 323 fits.
  const landscape = ta.createLandscape({ costs: [323, 200, 200, 277], amounts: [[50], [33], [16], [1]] });
  for (const options of [{ share: 32.3 }, { area: 322.99999999999994 }]) {
    const { target, ceiling } = await ta.findAffordableTarget(landscape, { ...options, gap: 0 });
    assertEquals([target, ceiling], [50, 50]);
  }
});
