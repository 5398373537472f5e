import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import * as ta from "../../mod.ts";
import { DATA, exampleLandscape, seededRandom, testWithData } from "../support/helpers.ts";
import { allNetworks, landscapeFrom, smallInput } from "./small_landscapes.ts";

Deno.test("a budget buys the target that enumeration finds, with the cheapest network for it", async () => {
  const random = seededRandom(21);
  const seen = new Set();
  for (let trial = 0; trial < 20; trial++) {
    const input = smallInput(random);
    const networks = allNetworks(input);
    const share = [3, 17, 30, 50, 100][trial % 5];
    const budget = input.costs.reduce((a, b) => a + b) * share / 100;
    const tenths = Math.max(0, ...networks.filter(({ cost }) => cost <= budget).map(({ tenths }) => tenths));
    const least = Math.min(
      ...networks.filter((found) => found.tenths >= Math.max(1, tenths)).map(({ cost }) => cost),
    );
    const bought = await ta.findAffordableTarget(
      landscapeFrom(input),
      trial % 2 ? { share } : { area: budget },
    );
    const target = tenths / 10 || null;
    assertEquals(
      [bought.target, bought.ceiling, bought.area],
      [target, target, target && least],
      `trial ${trial}`,
    );
    assertEquals([bought.curve.points[0].target, bought.curve.points[0].area], [target ?? 0.1, least]);
    if (target) {
      assert(ta.computeCoverage(bought.curve, target).every(({ held, required }) => held >= required));
    } else {assertStringIncludes(
        bought.verdict,
        `The least network, for 0.1%, takes a cost of ${least},`,
      );}
    seen.add(target === null ? "nothing" : target === 100);
  }
  assertEquals(seen.size, 3);
});

Deno.test("locked-in units count against the budget, and locked-out ones can set the ceiling", async () => {
  const landscape = landscapeFrom({
    costs: [6, 1, 1, 2],
    amounts: [[2], [2], [2], [2]],
    locks: ["in", "free", "free", "out"],
  });
  const buy = (area) => ta.findAffordableTarget(landscape, { area });
  const [nothing, some, all] = [await buy(5), await buy(7), await buy(10)];
  assertEquals([nothing.target, some.target, some.area, all.target, all.ceiling], [null, 50, 7, 75, 75]);
  assertStringIncludes(nothing.verdict, "The locked-in units alone are over the budget.");
  assertStringIncludes(some.verdict, "70% of the cost of all 4 planning units");
  assertStringIncludes(all.verdict, "Locked-out units put 75.1% out of reach");
});

Deno.test("a budget must be given once, and a share that looks like a fraction is queried", async () => {
  const landscape = landscapeFrom({ costs: [1, 1], amounts: [[2], [3]] });
  for (const options of [undefined, {}, { area: 1, share: 50 }]) {
    await assertRejects(() => ta.findAffordableTarget(landscape, options), TypeError, "give one budget");
  }
  await assertRejects(() => ta.findAffordableTarget(landscape, { share: 130 }), RangeError, "from 0 to 100");
  assertStringIncludes(
    (await ta.findAffordableTarget(landscape, { share: 0.3 })).notes.join(),
    "Write 30 for 30%",
  );
});

Deno.test("a stopped search keeps a target that fits and a ceiling that holds", async () => {
  const landscape = await exampleLandscape();
  const whole = await ta.findAffordableTarget(landscape, { share: 30 });
  for (const solves of [0, 1, 4]) {
    const stop = new AbortController();
    let done = 0;
    const onProgress = (progress) => (done += progress.done) >= solves && stop.abort();
    const part = await ta.findAffordableTarget(landscape, { share: 30, signal: stop.signal, onProgress });
    assert(part.partial && (part.target ?? 0) <= whole.target && part.ceiling >= whole.ceiling);
    assertStringIncludes(Deno.inspect(part), "stopped early");
  }
  assertStringIncludes(whole.verdict, "cells that hold records");
  assertStringIncludes(whole.verdict, "synthetic data");
});

testWithData("in the Wet Tropics, 5%, 17% and 30% of the cells buy the proven targets", async () => {
  const records = await ta.readOccurrences(`${DATA}/acacia/wet_tropics.csv`);
  const landscape = ta.gridOccurrences(records, { resolution: 0.1, cost: "count" });
  for (const [share, target, area] of [[5, null, null], [17, 33.3, 66], [30, 51.9, 117]]) {
    const bought = await ta.findAffordableTarget(landscape, { share });
    assertEquals([bought.target, bought.ceiling, bought.area], [target, target, area]);
    assertStringIncludes(bought.verdict, `${share}% of the 392 cells that hold records`);
  }
});
