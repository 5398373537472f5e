import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import * as ta from "../../mod.ts";
import { levelsWorthTightening } from "../../lib/analysis/worth.ts";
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

const roundsEarned = (choice, before = choice) =>
  [1, 2, 3].filter((round) => levelsWorthTightening(choice, round, before).length > 0);

Deno.test("work goes on while it may settle a target that would stand, and not otherwise", async () => {
  const dip = [100, 40, 200, 120, 121, 300, 400];
  const convex = [100, 110, 111, 200, 300];
  const rippled = Array.from({ length: 19 }, (_, k) => 100 + 3 * k + 8 * (k % 3));
  assertEquals(roundsEarned(await inDoubt(dip, 0.01, 1000)), [1, 2, 3]);
  assertEquals(roundsEarned(await inDoubt(convex, 0.01, 1000)), [1, 2, 3]);
  assertEquals(roundsEarned(await inDoubt(convex, 0.01, 50_000)), [1]);
  assertEquals(roundsEarned(await inDoubt(dip, 0.01, 50_000)), [1, 2]);
  assertEquals(roundsEarned(await inDoubt(dip, 0.01, 50_000), await inDoubt(dip, 0.02, 50_000)), [1, 2, 3]);
  assertEquals(roundsEarned(await inDoubt([100, 100, 100, 100], 0.01, 1000)), []);
  assertEquals(roundsEarned(await inDoubt(rippled, 0.05, 1000)), []);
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
    assertStringIncludes(choice.verdict, "Solver error could make it 15%");
    assertStringIncludes(choice.notes.join(), "unlikely to change the verdict");
  },
);
