import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import * as ta from "../../mod.ts";
import { curveWithSlopes, seededRandom } from "../support/helpers.ts";
import { enumerate } from "../support/oracle.ts";

/** Every list with one value from each list of choices. */
function product(choices) {
  return choices.reduce((lists, values) => lists.flatMap((list) => values.map((value) => [...list, value])), [
    [],
  ]);
}

function randomBox(random) {
  const whole = (below) => Math.floor(random() * below),
    count = 4 + whole(4),
    even = random() < 0.6,
    spread = 4 + whole(30);
  let target = 0, area = 0;
  const targets = Array.from({ length: count }, () => target += even ? 5 : 2 + whole(9));
  const areas = targets.map((_, k) => area += 2 + whole(spread) + 2 * k);
  const lowerBounds = areas.map((value) => value - [0, 0, 1, 1, 2][whole(5)]);
  return { targets, areas, lowerBounds, options: { flatSlope: [1, 1, 0, 2.5][whole(4)] } };
}

Deno.test("contenders miss no outcome of an integer box, and list few that cannot happen", async () => {
  const random = seededRandom(3), tally = { listed: 0, real: 0, settled: 0, proven: 0, open: 0 };
  for (let trial = 0; trial < 600; trial++) {
    const { options, ...input } = randomBox(random), context = JSON.stringify({ input, options });
    const choice = await ta.selectTarget(ta.createCurve(input), options);
    const grid = input.areas.map((area, k) =>
      [area, area - 1, area - 2].filter((value) => value >= input.lowerBounds[k])
    );
    const between = Array.from(
      { length: 60 },
      () => input.areas.map((area, k) => area - random() * (area - input.lowerBounds[k])),
    );
    const outcomes = new Set(
      [...product(grid), ...between].map((areas) => enumerate({ ...input, areas }, options).target),
    );
    const listed = [...choice.contenders, ...choice.couldBeNone ? [null] : []];
    for (const outcome of outcomes) assert(listed.includes(outcome), `${outcome} is missing: ${context}`);
    assertEquals(choice.certain, listed.length === 1, context);
    assertEquals(choice.decisiveTargets.length === 0, choice.certain, context);
    tally.listed += listed.length;
    tally.real += outcomes.size;
    tally[outcomes.size === 1 ? "settled" : "open"]++;
    tally.proven += Number(choice.certain);
  }
  assert(tally.open > 100 && tally.settled > 100, JSON.stringify(tally));
  assert(tally.listed < 1.08 * tally.real && tally.proven > 0.95 * tally.settled, JSON.stringify(tally));
});

Deno.test("contenders hold for long curves with real areas of any size", async () => {
  const random = seededRandom(4);
  for (let trial = 0; trial < 40; trial++) {
    const scale = 10 ** (trial % 14 - 3), gap = 0.05 * random() ** 3, count = trial % 10 === 0 ? 60 : 19;
    let area = 0;
    const targets = Array.from({ length: count }, (_, k) => Math.round(950 * (k + 1) / count) / 10);
    const areas = targets.map((_, k) => area += scale * (5 + k / 2 + 6 * random()));
    const lowerBounds = areas.map((value) => value * (1 - gap * random()));
    const choice = await ta.selectTarget(ta.createCurve({ targets, areas, lowerBounds }));
    for (let draw = 0; draw < 100; draw++) {
      const corner = areas.map((value, k) => random() < 0.5 ? value : lowerBounds[k]);
      const { target } = enumerate({ targets, areas: corner });
      assert(
        target === null ? choice.couldBeNone : choice.contenders.includes(target),
        `trial ${trial}: ${target}`,
      );
    }
  }
});

Deno.test("an exact tie among proven levels stays certain while distant levels are loose", async () => {
  const targets = [5, 10, 15, 20, 25], areas = [30, 40, 60, 160, 400];
  const choice = await ta.selectTarget(
    ta.createCurve({ targets, areas, lowerBounds: [30, 40, 60, 150, 380] }),
  );
  assertEquals([choice.target, choice.certain, choice.margin], [15, true, null]);
  assertEquals(choice.notes, ["Better networks could not change the result of the paper's rule."]);
});

Deno.test("the margin is the error at which a level turns ineligible, worked by hand", async () => {
  // 20% stays eligible while a₂ − a₁ ≥ a₁, so until 30(1 − e) = 2 · 10(1 + e).
  const choice = await ta.selectTarget(ta.createCurve({ targets: [10, 20, 30], areas: [10, 30, 1000] }));
  assertEquals([choice.certain, choice.contenders], [null, [20]]);
  assertAlmostEquals(choice.margin, 0.2, 1e-7);
  assertEquals((await ta.selectTarget(curveWithSlopes([3, 3, 3, 3]))).margin, 0);
});

Deno.test("no error under the margin changes the choice, and one just over it does", async () => {
  const random = seededRandom(5);
  const fine = Array.from({ length: 41 }, (_, k) => k / 20 - 1);
  for (let trial = 0; trial < 120; trial++) {
    const box = randomBox(random), { options } = box, targets = box.targets.slice(0, 5);
    const areas = targets.map((_, k) => box.areas[k] + random());
    const { target, margin } = await ta.selectTarget(ta.createCurve({ targets, areas }), options);
    const changes = (error, stepsFor) =>
      product(areas.map((area, k) => stepsFor(k).map((step) => area * (1 + step * error))))
        .some((moved) => enumerate({ targets, areas: moved }, options).target !== target);
    assert(!changes(0.999 * margin, () => [-1, 0, 1]), `trial ${trial}`);
    // Three conditions decide a change, so at the nearest such curve all but two areas are at an extreme.
    const pairs = product([[-1, ...areas.keys()], [-1, ...areas.keys()]]).filter(([i, j]) => i <= j);
    assert(
      pairs.some((pair) => changes(1.1 * margin, (k) => pair.includes(k) ? fine : [-1, 1])),
      `trial ${trial}`,
    );
  }
});

Deno.test("only the levels that can move break-even are blamed for its doubt", async () => {
  // The slopes are 0.2, 0.4, … 1.6 in shares of 1,000. The step to 25% is at 1 exactly, so it may be over.
  let area = 0;
  const areas = [2, 4, 6, 8, 10, 12, 14, 16].map((slope) => area += 5 * slope);
  const targets = areas.map((_, k) => 5 * (k + 1));
  const curve = ta.createCurve({ targets, areas, lowerBounds: areas.map((each) => each - 1) });
  const { breakEvenReading } = await ta.selectTarget(curve, { totalArea: 1000 });
  assertEquals([breakEvenReading.contenders, breakEvenReading.decisiveTargets], [[20, 25], [20, 25]]);
});
