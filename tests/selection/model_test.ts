import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import * as ta from "../../mod.ts";
import { curveWithSlopes, HAS_CBC, seededRandom, solveWithCbc } from "../support/helpers.ts";
import { awkwardCurve, enumerate } from "../support/oracle.ts";

Deno.test("HiGHS agrees with exact enumeration on 3,000 awkward curves", async () => {
  const random = seededRandom(1), outcomes = new Set();
  for (let trial = 0; trial < 3000; trial++) {
    const { kind, input, options } = awkwardCurve(random),
      context = JSON.stringify({ trial, kind, input, options });
    const expected = enumerate(input, options),
      choice = await ta.selectTarget(ta.createCurve(input), options);
    assertEquals(choice.slopes.map((row) => row.eligible), expected.eligible, context);
    assertEquals(choice.target, expected.target, context);
    if (expected.target !== null) {
      assertAlmostEquals(
        choice.objective,
        expected.objective,
        2e-9 * (expected.objective + choice.flatSlope),
        context,
      );
    }
    outcomes.add(choice.shape).add(choice.target === null);
  }
  assertEquals(outcomes.size, 8, "six shapes, with and without a target");
});

Deno.test({
  name: "CBC finds the same objective in the exported LP text (needs cbc)",
  ignore: !HAS_CBC,
  async fn() {
    const random = seededRandom(2);
    for (let trial = 0; trial < 250; trial++) {
      const { input, options } = awkwardCurve(random), context = JSON.stringify({ trial, input, options });
      const curve = ta.createCurve(input), { objective, flatSlope } = await ta.selectTarget(curve, options);
      const found = await solveWithCbc(ta.formulate(curve, options).lp);
      if (objective === null) assertEquals(found, null, context);
      else assertAlmostEquals(found ?? NaN, objective, 1e-6 * (1 + objective + flatSlope), context);
    }
  },
});

Deno.test("the program has x, y and w for each level, and rows named after the equations", async () => {
  const { constraints, lp } = ta.formulate(await ta.loadQueensland());
  const row = (name) => constraints.find((constraint) => constraint.name === name);
  assertEquals(row("eq2_12"), { name: "eq2_12", terms: { w12: 1, x12: -24 }, relation: ">=", limit: -1 });
  assertAlmostEquals(row("eq4_12").limit, 66.53);
  assertAlmostEquals(row("eq5_12").limit, -23.47);
  assertEquals(Object.keys(row("eq6_12").terms), ["x12", "y12"]);
  assertEquals(Object.keys(row("eq3").terms).length, 19);
  assertStringIncludes(lp, "reconstructed data");
});

Deno.test("slopes follow uneven steps, the base area and the total area", () => {
  const curve = ta.createCurve({ targets: [50, 0, 10, 20], areas: [220, 10, 30, 70] });
  assertEquals(curve.baseArea, 10);
  assertEquals([...ta.computeSlopes(curve)], [
    { target: 10, area: 30, slope: 2, meanBelow: null, meanAbove: 4.5, eligible: false },
    { target: 20, area: 70, slope: 4, meanBelow: 2, meanAbove: 5, eligible: true },
    { target: 50, area: 220, slope: 5, meanBelow: 3, meanAbove: null, eligible: false },
  ]);
  assertEquals(ta.computeSlopes(curve, { totalArea: 400 }).map((row) => row.slope), [0.5, 1, 1.25]);
});

Deno.test("small steps on a large base are read as the decimals that were written", async () => {
  const curve = ta.createCurve({
    targets: [10, 20, 30, 40],
    areas: [1e9 + 0.1, 1e9 + 0.2, 1e9 + 0.3, 1e9 + 0.4],
    baseArea: 1e9,
  });
  assertEquals((await ta.selectTarget(curve)).shape, "straight");
});

Deno.test("a choice says why flatter levels lost, and names the runner-up", async () => {
  const choice = await ta.selectTarget(curveWithSlopes([10, 4, 20, 12, 30, 40], { unit: "ha" }));
  assertEquals([choice.target, choice.objective, choice.runnerUp, choice.shape], [
    20,
    11,
    15,
    "piecewise convex",
  ]);
  const words = choice.reasons.join("\n");
  assertStringIncludes(words, "the slope is 12 ha per percentage point");
  assertStringIncludes(words, "5% is flatter, but the first level is never eligible");
  assertStringIncludes(words, "10% is flatter, but its slope, 4, is under the mean at lower targets, 10");
  assertStringIncludes(words, "The runner-up is 15%");
});

Deno.test("near ties are printed with enough digits to differ", async () => {
  const choice = await ta.selectTarget(curveWithSlopes([10, 9.99999, 20, 30]));
  assertStringIncludes(choice.reasons.join(), "its slope, 9.99999, is under the mean at lower targets, 10");
});

Deno.test("curves that do not suit the model say so", async () => {
  for (const [slopes, shape, target] of [[[3, 3, 3, 3], "straight", 15], [[2, 3, 4, 5], "convex", 10]]) {
    const choice = await ta.selectTarget(curveWithSlopes(slopes));
    assertEquals([choice.shape, choice.target], [shape, target]);
    assertStringIncludes(choice.verdict, `${target}% is not suggested`);
  }
  const concave = await ta.selectTarget(curveWithSlopes([5, 4, 3, 2]));
  assertEquals([concave.target, concave.objective, concave.shape, concave.contenders], [
    null,
    null,
    "concave",
    [],
  ]);
  assertStringIncludes(concave.reasons.join(), "At 10% and 15% the slope is under the mean");
  assertStringIncludes(
    (await ta.selectTarget(curveWithSlopes([5, -1, 3, 9]))).notes.join(),
    "falls as the target rises to 10%",
  );
});

Deno.test("a choice says when flatSlope decided it, and only then", async () => {
  const curve = curveWithSlopes([0.1, 0.2, 0.5, 3, 9]);
  const usual = await ta.selectTarget(curve), strict = await ta.selectTarget(curve, { flatSlope: 0 });
  assertEquals([usual.target, strict.target], [15, 10]);
  assertStringIncludes(usual.notes.join(), "flatSlope decided");
  assert(!strict.notes.join().includes("flatSlope"));
});

Deno.test("bad curves get errors that say what to do", () => {
  const areas = [1, 2, 3], targets = [10, 20, 30], many = Array.from({ length: 501 }, (_, k) => (k + 1) / 10);
  for (
    const [input, Kind, words] of [
      [{ targets: [0, 10, 20], areas }, RangeError, "needs at least three"],
      [{ targets: [10, 20, 10], areas }, RangeError, "position 3: the target 10% repeats position 1"],
      [{ targets, areas: [1, NaN, 3] }, TypeError, "position 2: the area is missing"],
      [{ targets, areas: [1, "2", 3] }, TypeError, "without quotes"],
      [{ targets, areas: [1, -2, 3] }, RangeError, "negative"],
      [{ targets, areas: [1, 2, Infinity] }, RangeError, "finite"],
      [{ targets, areas: [1, 2] }, RangeError, "3 targets but 2 areas"],
      [{ targets: [10, 20, 130], areas }, RangeError, "from 0 to 100"],
      [{ targets: [0.1, 0.2, 0.3], areas }, RangeError, "look like fractions"],
      [{ targets, areas, lowerBounds: [1, 5, 3] }, RangeError, "above the area"],
      [{ targets: many, areas: many }, RangeError, "limit of 500 levels"],
      [{ targets, area: areas }, TypeError, 'Did you mean "areas"?'],
      [{ targets }, TypeError, "areas must be a list"],
    ]
  ) assertThrows(() => ta.createCurve(input), Kind, words);
});

Deno.test("wrong arguments are named", async () => {
  const curve = curveWithSlopes([1, 2, 3]);
  await assertRejects(() => ta.selectTarget(curve, { flatslope: 2 }), TypeError, 'Did you mean "flatSlope"?');
  await assertRejects(() => ta.selectTarget(curve, { totalArea: 0 }), RangeError, "above 0");
  await assertRejects(() => ta.selectTarget(Promise.resolve(curve)), TypeError, "put `await` before");
  await assertRejects(
    () => ta.buildCurve(curve),
    TypeError,
    "or createLandscape, but found a curve",
  );
  await assertRejects(
    () => ta.selectTarget({ ...curve, points: [...curve.points, curve.points[0]] }),
    RangeError,
    "repeats",
  );
});

Deno.test("results are plain read-only data, and inputs are left alone", async () => {
  const input = { targets: [30, 10, 20], areas: [9, 1, 4] },
    choice = await ta.selectTarget(ta.createCurve(input));
  assertEquals(input, { targets: [30, 10, 20], areas: [9, 1, 4] });
  assert(!Object.isFrozen(input.targets));
  assertEquals(JSON.parse(JSON.stringify(choice)), structuredClone(choice));
  assertThrows(() => choice.curve.points[0].area = 2, TypeError);
  assertEquals((await ta.selectTarget(structuredClone(choice.curve))).target, 20);
});
