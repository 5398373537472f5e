import { assert, assertAlmostEquals, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import * as ta from "../../mod.ts";
import { syntheticRecords } from "../../tools/data/synthetic.ts";
import {
  bytes,
  exampleLandscape,
  HAS_CBC,
  landscapeOf,
  seededRandom,
  solveWithCbc,
} from "../support/helpers.ts";

const areasOf = (curve) => curve.points.map((point) => point.area);

function randomUnits(random, count, features) {
  const pick = (items) => items[Math.floor(random() * items.length)];
  const cost = pick([
    () => 1,
    () => Math.floor(random() * 6),
    () => 100 + 5 * random(),
    () => Math.round(10 ** (11 * random())),
    () => random() / 1e3,
  ]);
  const amount = pick([
    () => 1,
    () => 1 + Math.floor(random() * 5),
    () => Math.ceil(random() * 40) / 10,
    () => Math.ceil(10 ** (7 * random())) / 10,
  ]);
  const locks = random() < 0.4;
  return Array.from({ length: count }, () => ({
    cost: cost(),
    status: locks ? pick([0, 0, 0, 0, 1, 0, 0, 2, 3]) : 0,
    amounts: Array.from({ length: features }, () => random() < 0.45 ? amount() : 0),
  }));
}

/** Whether the units hold the target. Amounts are whole tenths, so this is exact. */
function meets(units, isTaken, target) {
  return units[0].amounts.every((_, f) => {
    const tenths = (some) => some.reduce((sum, unit) => sum + Math.round(10 * unit.amounts[f]), 0);
    return 100 * tenths(units.filter((_, u) => isTaken(u))) >= target * tenths(units);
  });
}

function cheapestByExhaustion(units, target) {
  let best = Infinity;
  for (let set = 0; set < 1 << units.length; set++) {
    if (units.some(({ status }, u) => status === (set >> u & 1 ? 3 : 2))) continue;
    const cost = units.reduce((sum, unit, u) => sum + (set >> u & 1) * unit.cost, 0);
    if (cost < best && meets(units, (u) => set >> u & 1, target)) best = cost;
  }
  return best;
}

Deno.test("small random landscapes match exhaustive search, and every method's bounds hold", async () => {
  const random = seededRandom(7);
  const targets = [5, 12.5, 30, 50, 55, 80, 100];
  for (let trial = 0; trial < 60; trial++) {
    const units = randomUnits(random, 5 + trial % 7, 1 + trial % 5);
    const context = JSON.stringify(units);
    const best = targets.map((target) => cheapestByExhaustion(units, target)).filter(Number.isFinite);
    const landscape = await landscapeOf(units);
    if (best.length === 0) {
      await assertRejects(() => ta.buildCurve(landscape, { targets }), RangeError, "no target can be met");
      continue;
    }
    for (const options of [{ gap: 0 }, [{}, { method: "rarity" }, { gap: 0.2 }][trial % 3]]) {
      const { points } = await ta.buildCurve(landscape, { targets, workers: 1, ...options });
      assertEquals(points.length, best.length, context);
      points.forEach(({ target, area, lowerBound, network }, k) => {
        const slack = 1e-9 * best[k];
        assert(
          lowerBound <= best[k] + slack && best[k] <= area + slack,
          `${target}%: ${lowerBound}, ${best[k]}, ${area}: ${context}`,
        );
        assert(area - lowerBound <= (options.gap ?? 1) * area, `gap at ${target}%: ${context}`);
        assert(
          area >= (points[k - 1]?.area ?? 0) && meets(units, (u) => network.includes(u + 1), target),
          context,
        );
        assert(units.every(({ status }, u) => status !== (network.includes(u + 1) ? 3 : 2)), context);
        assertAlmostEquals(network.reduce((sum, id) => sum + units[id - 1].cost, 0), area, 1e-12 * area);
      });
    }
  }
});

Deno.test({
  name:
    "CBC's optimum lies between the bound and the area of a quick curve, and equals the exact one (needs cbc)",
  ignore: !HAS_CBC,
  async fn() {
    const landscape = await exampleLandscape({ resolution: 0.2 });
    const targets = [5, 20, 45, 70];
    const quick = await ta.buildCurve(landscape, { targets });
    const exact = await ta.buildCurve(landscape, { targets, gap: 0 });
    const { starts, features } = landscape.holdings;
    const holders = landscape.features.map(() => []);
    landscape.ids.forEach((id, u) =>
      features.slice(starts[u], starts[u + 1]).forEach((f) => holders[f].push(`x${id}`))
    );
    for (const [k, target] of targets.entries()) {
      const best = await solveWithCbc([
        "Minimize",
        landscape.ids.map((id, u) => `${landscape.costs[u]} x${id}`).join("\n + "),
        "Subject To",
        ...holders.map((names) => `${names.join("\n + ")} >= ${Math.ceil(names.length * target / 100)}`),
        "Binary",
        ...landscape.ids.map((id) => `x${id}`),
        "End",
      ].join("\n"));
      assert(quick.points[k].lowerBound <= best + 1e-6 && best <= quick.points[k].area + 1e-6);
      assertAlmostEquals(exact.points[k].area, best, 1e-5);
    }
  },
});

Deno.test("55% of 100 cells is 55 cells", async () => {
  const rows = Array.from({ length: 100 }, (_, k) => `a,${k / 2 + 1},10`);
  const records = await ta.readOccurrences(bytes(`species,lat,lon\n${rows.join("\n")}`));
  const landscape = ta.gridOccurrences(records, { resolution: 0.1, cost: "count" });
  assertEquals(areasOf(await ta.buildCurve(landscape, { targets: [7, 55, 55.5] })), [7, 55, 56]);
});

Deno.test("a network that is short by less than the solver's tolerance is not accepted", async () => {
  const units = [{ cost: 1, amounts: [49_999_990] }, { cost: 5, amounts: [50_000_000] }, {
    cost: 3,
    amounts: [10],
  }];
  const [point] = (await ta.buildCurve(await landscapeOf(units), { targets: [50], gap: 0 })).points;
  assertEquals([point.area, point.lowerBound, point.network], [4, 4, [1, 3]]);
});

Deno.test("the number of workers does not change a quick curve", async () => {
  const text = syntheticRecords({ species: 200, columns: 35, rows: 35, medianRecords: 15 }, 8);
  const targets = [5, 10, 30, 60];
  const landscape = ta.gridOccurrences(await ta.readOccurrences(bytes(text)), { resolution: 0.1 });
  const [one, three] = await Promise.all(
    [1, 3].map((workers) => ta.buildCurve(landscape, { targets, workers })),
  );
  assert(
    one.points.some(({ area, lowerBound }) => lowerBound < area),
    "the work ran out before the gaps closed",
  );
  assertEquals(one, three);
});

Deno.test("the rarity rule takes the rarest feature's best unit first, and can waste area", async () => {
  // Feature 1 is the rarest. Its richer unit, 1, leaves features 5 and 6 to be bought separately.
  const units = [
    [1, 1, 1, 1, 0, 0],
    [1, 1, 0, 0, 1, 0],
    [0, 0, 1, 1, 0, 1],
    [0, 1, 1, 1, 0, 0],
    [0, 0, 0, 0, 1, 0],
    [0, 0, 0, 0, 1, 0],
    [0, 0, 0, 0, 0, 1],
    [0, 0, 0, 0, 0, 1],
  ]
    .map((amounts, u) => ({ amounts, cost: u < 4 ? 10 : 9 }));
  const landscape = await landscapeOf(units);
  const targets = [5];
  const greedy = await ta.buildCurve(landscape, { targets, method: "rarity" });
  const best = await ta.buildCurve(landscape, { targets });
  assertEquals([greedy.points[0].network, best.points[0].network], [[1, 5, 7], [2, 3]]);
  assertEquals([...ta.compareCurves(best, greedy)], [{
    target: 5,
    referenceArea: 20,
    area: 28,
    extra: 8,
    extraShare: 0.4,
  }]);
  await assertRejects(
    () => ta.buildCurve(landscape, { method: "rarity", gap: 0 }),
    TypeError,
    "cannot aim for a gap",
  );
});

Deno.test("locked units end the curve early or start it flat, and it says so", async () => {
  const curve = await ta.buildCurve(
    await landscapeOf([
      { cost: 7, status: 2, amounts: [12, 20] },
      { cost: 2, amounts: [50, 80] },
      { cost: 1, status: 3, amounts: [38, 0] },
    ]),
  );
  assertEquals([curve.baseArea, curve.points.at(-1).target, curve.partial, curve.unit], [
    7,
    60,
    false,
    "cost",
  ]);
  assertEquals(areasOf(curve).slice(0, 4), [7, 7, 9, 9]);
  assertStringIncludes(
    curve.notes.join(),
    "ends at 60%, because locked-out units put 65% out of reach for f1 (62% can be had).",
  );
  assertStringIncludes(curve.notes.join(), "already meet 5% and 10%");
});

Deno.test("the coverage table gives requirements and holdings, and marks what drives the area", async () => {
  const curve = await ta.buildCurve(
    await landscapeOf([
      { cost: 2, amounts: [4, 9] },
      { cost: 3, amounts: [4, 9] },
      { cost: 9, amounts: [2, 0] },
    ]),
    { targets: [50] },
  );
  const plain = { ownTarget: 50, rule: "level", lockedIn: 0, amountUnit: null };
  assertEquals([...ta.computeCoverage(curve, 50)], [
    { feature: "f1", total: 10, required: 5, held: 8, dependentArea: 5, drivesArea: true, gap: 5, ...plain },
    {
      feature: "f2",
      total: 18,
      required: 9,
      held: 18,
      dependentArea: 0,
      drivesArea: false,
      gap: 9,
      ...plain,
    },
  ]);
});

Deno.test("findTarget tightens only the levels in doubt, and reaches the exact curve's choice", async () => {
  const landscape = await exampleLandscape({ resolution: 0.1 });
  const targets = [5, 10, 15, 20, 25, 30, 35, 40, 80, 90];
  const stages = new Map();
  const onProgress = ({ stage, total }) => stages.set(stage, total);
  const rough = await ta.findTarget(landscape, { targets, gap: 0.1, rounds: 0 });
  assertEquals(rough.certain, false);
  assertStringIncludes(rough.notes.join(), "The search ended after 0 rounds");
  const found = await ta.findTarget(landscape, { targets, gap: 0.1, onProgress });
  const exact = await ta.selectTarget(await ta.buildCurve(landscape, { targets, gap: 0 }));
  assertEquals([found.certain, found.target], [true, exact.target]);
  assert(rough.contenders.includes(exact.target));
  assertEquals([...stages.values()].slice(0, 2), [targets.length, rough.decisiveTargets.length]);
  assert(rough.decisiveTargets.length < targets.length);
});

Deno.test("a comparison has a curve, a least-squares fit and a choice for each resolution", async () => {
  const rows = [1, 2, 3, 4, 11, 12, 21, 31].map((tenths) => `a,${tenths / 10},10`);
  const records = await ta.readOccurrences(bytes(`species,lat,lon\n${rows.join("\n")}`));
  const [fine, coarse] = await ta.compareResolutions(records, {
    resolutions: [1, 0.1],
    cost: "count",
    targets: [20, 40, 50],
  });
  assertEquals([fine.resolution, areasOf(fine.curve), areasOf(coarse.curve)], [0.1, [2, 4, 4], [1, 2, 2]]);
  // By hand: Sxy = 100/3, Sxx = 1400/3, Syy = 8/3.
  assertAlmostEquals(fine.fit.slope, 1 / 14);
  assertAlmostEquals(fine.fit.intercept, 5 / 7);
  assertAlmostEquals(fine.fit.rSquared, 25 / 28);
  assertEquals([fine.shape, fine.choice.target], ["concave", null]);
});
