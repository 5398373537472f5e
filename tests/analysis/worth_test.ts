import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import * as ta from "../../mod.ts";
import { levelsWorthTightening } from "../../lib/analysis/target/worth.ts";
import { hexagonLandscape } from "../../tools/bench/hexagons.ts";
import { DATA, testWithData } from "../support/helpers.ts";
import { steps } from "./small_landscapes.ts";

/** The choice from a curve with these slopes and this relative gap, on a landscape of so many amounts. */
async function inDoubt(slopes, gap, amounts) {
  let area = 0;
  const areas = slopes.map((slope) => area += 5 * slope);
  const lowerBounds = areas.map((area) => area * (1 - gap));
  const choice = await ta.selectTarget(
    ta.createCurve({ targets: steps(5, 5 * slopes.length), areas, lowerBounds }),
  );
  assertEquals(choice.certain, false);
  return { ...choice, curve: { ...choice.curve, landscape: { holdings: { amounts: { length: amounts } } } } };
}

async function roundsEarned(choice, before = choice) {
  const levels = await Promise.all([1, 2, 3].map((round) => levelsWorthTightening(choice, round, before)));
  return [1, 2, 3].filter((_, at) => levels[at].length > 0);
}

// Areas of 2,300 and 2,905 end the step of 121, so gaps of 0.2% cover its lead of 1 over 120 once, but not twice.
const DIP = [100, 40, 200, 120, 121, 300, 400];

Deno.test("work goes on while it may settle a target that would stand, and not otherwise", async () => {
  const convex = [100, 110, 111, 200, 300];
  const rippled = Array.from({ length: 19 }, (_, k) => 100 + 3 * k + 8 * (k % 3));
  assertEquals(await roundsEarned(await inDoubt(DIP, 0.01, 1000)), [1, 2, 3]);
  assertEquals(await roundsEarned(await inDoubt(convex, 0.01, 1000)), [1, 2, 3]);
  assertEquals(await roundsEarned(await inDoubt(convex, 0.003, 50_000)), [1]);
  assertEquals(await roundsEarned(await inDoubt([100, 100, 100, 100], 0.01, 1000)), []);
  assertEquals(await roundsEarned(await inDoubt(rippled, 0.05, 1000)), []);
});

Deno.test("on a larger landscape, the dear rounds go only to a choice that half of its gaps would settle", async () => {
  const near = await inDoubt(DIP, 0.002, 50_000);
  const far = await inDoubt(DIP, 0.01, 50_000);
  assertEquals(await roundsEarned(near), [1, 2]);
  assertEquals(await roundsEarned(near, far), [1, 2, 3]);
  assertEquals(await roundsEarned(far, await inDoubt(DIP, 0.02, 50_000)), [1]);
  // The same dip after no steep stretch would not be suggested, unless the user's own flat slope asks for it.
  const ripple = await inDoubt([100, 90, 125, 120, 121, 300, 400], 0.0015, 50_000);
  assertEquals(await roundsEarned(ripple), [1]);
  assertEquals(await roundsEarned({ ...ripple, settings: { flatSlope: 2 } }), [1, 2]);
  const twoDips = await inDoubt([100, 40, 200, 120, 140, 121, 300, 400], 0.01, 50_000);
  assert(twoDips.decisiveTargets.length > 3);
  assertEquals(await roundsEarned(twoDips), []);
});

/** A choice, and how many levels were solved again after the first pass. */
async function searched(landscape) {
  let again = 0;
  const onProgress = ({ stage, target }) => again += Number(target !== null && stage.includes("round"));
  const choice = await ta.findTarget(landscape, { onProgress });
  return { choice, again };
}

testWithData("on a coarse grid findTarget settles break-even, stops, and says how to go on", async () => {
  const records = await ta.readOccurrences(`${DATA}/acacia/queensland.csv`);
  const { choice, again } = await searched(ta.gridOccurrences(records, { resolution: 1 }));
  assertEquals([choice.breakEven, choice.breakEvenReading.certain, again], [80, true, 1]);
  assertEquals([choice.certain, choice.singledOut], [false, false]);
  // Three rounds leave 45% and 70% open, so neither may be ruled out here.
  assert(choice.contenders.includes(45) && choice.contenders.includes(70));
  assertStringIncludes(choice.notes.join(), "to save time. Set { rounds: 3 } to go on");
});

testWithData(
  "findTarget does not work long to prove a lowest level, and says what it left open",
  async () => {
    const stages = new Set();
    const choice = await ta.findTarget(await ta.readMarxan(`${DATA}/marxan/sample_12178`), {
      onProgress: ({ stage }) => stages.add(stage),
    });
    assertEquals([choice.target, choice.singledOut, choice.breakEven, choice.certain], [
      10,
      false,
      65,
      false,
    ]);
    assert(stages.size <= 2);
    assertStringIncludes(choice.verdict, "near-optimal, so it could also be 15%");
    assertStringIncludes(choice.notes.join(), "ended there to save time");
  },
);

Deno.test("on continuous amounts, findTarget stops once closer solving cannot move the suggestion out of its range", async () => {
  const landscape = hexagonLandscape(ta, 5000);
  const { choice, again } = await searched(landscape);
  assertEquals([again, choice.certain], [0, false]);
  const [low, high] = choice.recommendation.range;
  const { target } = (await ta.findTarget(landscape, { rounds: 1 })).recommendation;
  assert(low <= target && target <= high, `${target} is not within ${low} to ${high}`);
});
