import { assert, assertEquals, assertMatch, assertRejects, assertStringIncludes } from "@std/assert";
import * as ta from "../../mod.ts";
import { exactCurve, landscapeFrom, occupiedCost, smallInput, steps } from "../analysis/small_landscapes.ts";
import { breakEvenOf, curveWithSlopes, exampleLandscape, seededRandom } from "../support/helpers.ts";
import { enumerate } from "../support/oracle.ts";

Deno.test("a target is singled out only if the curve, and not its ends, its straightness or its unit, picks it", async () => {
  const wobbly = Array.from({ length: 19 }, (_, k) => 100 + [0, 1, 0.4][k % 3] + k / 20);
  for (
    const [slopes, options, target, obstacle, words] of [
      [[10, 4, 20, 12, 30, 40], {}, 20, null, "gives 20%."],
      [[5, 4, 3, 2], {}, null, "no target", "gives no target"],
      [[2, 3, 4, 5, 6], {}, 10, "lowest level", "10% is not suggested, because it is only the lowest level"],
      [
        [2, 9, 9, 7, 30],
        {},
        20,
        "highest level",
        "20% is not suggested, because it is only the highest level",
      ],
      [[3, 3, 3, 3, 3], {}, 20, "straight curve", "the curve is straight"],
      [wobbly, {}, 30, "straight curve", "nearly straight"],
      [[98, 99, 99.5, 101, 102], { totalArea: 1e4 }, 15, "straight curve", "nearly straight"],
      [[0.1, 0.2, 0.5, 3, 9], {}, 15, "unit of area", "whatever the unit of area"],
      [[0.1, 0.2, 0.5, 3, 9], { flatSlope: 1 }, 15, "unit of area", "whatever the unit of area"],
      [[0.1, 0.2, 0.5, 3, 9], { flatSlope: 0.6 }, 15, null, "from 10% to 15% tie"],
      [[0.1, 0.2, 0.5, 3, 9], { totalArea: 100 }, 15, null, "Break-even is 15%"],
      // Slopes under 1 are no obstacle where the flattest level would win in any unit.
      [[0.5, 0.2, 2, 0.95, 3, 4], {}, 20, null, "gives 20%."],
    ]
  ) {
    const choice = await ta.selectTarget(curveWithSlopes(slopes), options);
    assertEquals(
      [choice.target, choice.obstacle, choice.singledOut],
      [target, obstacle, !obstacle],
      `${slopes}`,
    );
    assertStringIncludes(choice.verdict, words);
  }
});

Deno.test("both readings of small landscapes agree with enumeration", async () => {
  const random = seededRandom(11);
  const seen = new Set();
  for (let trial = 0; trial < 12; trial++) {
    const input = smallInput(random);
    const exact = exactCurve(input, steps(10));
    const choice = await ta.findTarget(landscapeFrom(input), { targets: steps(10), gap: 0, workers: 1 });
    const totalArea = occupiedCost(input);
    assertEquals([choice.target, choice.breakEven], [enumerate(exact).target, breakEvenOf(exact, totalArea)]);
    const inShares = await ta.selectTarget(choice, { totalArea: "landscape" });
    assertEquals(
      [inShares.target, inShares.totalArea, inShares.asPrinted, inShares.breakEven, inShares.certain],
      [enumerate(exact, { totalArea }).target, totalArea, choice.target, choice.breakEven, true],
    );
    assertEquals([...ta.computeSlopes(choice, { totalArea: "landscape" })], [...inShares.slopes]);
    seen.add(choice.breakEven === null).add(input.locks.includes("in") ? "locked" : "free");
  }
  assertEquals(seen.size, 4, "with and without break-even, and with and without locks");
});

Deno.test("break-even is unchanged when every cost is multiplied by 1e-3 or 1e6, while the printed target moves", async () => {
  const { costs, holdings, featureCount } = await exampleLandscape();
  const amounts = costs.map((_, unit) => {
    const held = holdings.features.slice(holdings.starts[unit], holdings.starts[unit + 1]);
    return Array.from({ length: featureCount }, (_, feature) => Number(held.includes(feature)));
  });
  const choices = [];
  for (const factor of [1, 1e-3, 1e6]) {
    choices.push(await ta.findTarget(landscapeFrom({ costs: costs.map((cost) => cost * factor), amounts })));
  }
  const [usual, small, large] = choices;
  assert(usual.breakEven !== null);
  assertEquals([small.breakEven, large.breakEven], [usual.breakEven, usual.breakEven]);
  assert(small.target !== large.target);
  assertEquals([small.obstacle, small.singledOutTarget], ["unit of area", usual.breakEven]);
});

Deno.test("what solver error leaves open for break-even misses no curve between the bounds", async () => {
  const random = seededRandom(12);
  const tally = { listed: 0, real: 0, none: 0 };
  for (let trial = 0; trial < 300; trial++) {
    const targets = steps(10, 60);
    let area = 0;
    const areas = targets.map((_, k) => area += 4 + 2 * k + Math.floor(8 * random()));
    const lowerBounds = areas.map((value) => value - Math.floor(2.5 * random()));
    const totalArea = 60 + 5 * Math.floor(20 * random());
    const { breakEvenReading } = await ta.selectTarget(ta.createCurve({ targets, areas, lowerBounds }), {
      totalArea,
    });
    const listed = [...breakEvenReading.contenders, ...breakEvenReading.couldBeNone ? [null] : []];
    const real = new Set(Array.from({ length: 150 }, () => {
      const moved = areas.map((value, k) => value - Math.floor(5 * random()) / 4 * (value - lowerBounds[k]));
      return breakEvenOf({ targets, areas: moved }, totalArea);
    }));
    for (const outcome of real) assert(listed.includes(outcome), `trial ${trial}: ${outcome}`);
    assertEquals(breakEvenReading.certain, listed.length === 1);
    tally.listed += listed.length;
    tally.real += real.size;
    tally.none += Number(real.has(null));
  }
  assert(tally.none > 30 && tally.real > 400 && tally.listed < 1.15 * tally.real, JSON.stringify(tally));
});

Deno.test("with no total there is no break-even, and the landscape's total needs a landscape", async () => {
  const curve = curveWithSlopes([2, 3, 4, 5, 6], { unit: "ha" });
  const choice = await ta.selectTarget(curve);
  assertEquals([choice.breakEven, choice.breakEvenReading, choice.singledOutTarget], [null, null, null]);
  assertStringIncludes(choice.recommendation.text, "Set totalArea");
  await assertRejects(
    () => ta.selectTarget(curve, { totalArea: "landscape" }),
    RangeError,
    "as a number, in ha",
  );
  await assertRejects(() => ta.selectTarget(curve, { totalArea: "all" }), TypeError, 'or "landscape"');
  const steep = await ta.selectTarget(curve, { totalArea: 100 });
  assertEquals([steep.target, steep.breakEven], [10, null]);
  assertStringIncludes(steep.verdict, "There is no break-even");
});

Deno.test("a convex curve draws no warning, and no display says a caveat twice or calls a target certain", async () => {
  for (const slopes of [[2, 3, 4, 5, 6], [3, 3, 3, 3, 3], [0.1, 0.2, 0.5, 3, 9], [10, 4, 20, 12, 30, 40]]) {
    const { targets, areas } = Object.fromEntries(
      ["target", "area"].map((key) => [`${key}s`, curveWithSlopes(slopes).points.map((point) => point[key])]),
    );
    for (const options of [{}, { totalArea: 450 }]) {
      const shown = Deno.inspect(
        await ta.selectTarget(ta.createCurve({ targets, areas, lowerBounds: areas }), options),
      );
      for (
        const caveat of [/stands out/g, /straight line/g, /convex/g, /could not change/g, /the unit of/g]
      ) {
        assert((shown.match(caveat) ?? []).length <= 1, `${caveat} in ${shown}`);
      }
      assert(!/certain|Warning|does not suit/.test(shown), shown);
    }
  }
});

Deno.test("a steep first step is named where it decides, with the levels that it bars", async () => {
  const steep = await ta.selectTarget(curveWithSlopes([10, 2, 3, 4, 6, 9, 20]));
  assertEquals(steep.target, 25);
  assertMatch(steep.reasons.join(), /A steep first step decides.*10% to 20% would be eligible/);
  for (
    const other of [
      curveWithSlopes([2, 3, 4, 5, 6]),
      curveWithSlopes([100, 97, 99, 150, 200]),
      await ta.loadQueensland(),
    ]
  ) {
    assert(!(await ta.selectTarget(other)).reasons.join().includes("steep first step"));
  }
});
