import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import * as ta from "../../mod.ts";
import { addableArea } from "../../lib/curve/slopes.ts";
import { sampleFeatures } from "../../lib/landscape/feature_sample.ts";
import { keepFeatures } from "../../lib/landscape/landscape.ts";
import { build } from "../../lib/network/build_curve.ts";
import { seededRandom } from "../support/helpers.ts";
import { landscapeFrom, smallInput, steps } from "./small_landscapes.ts";

Deno.test("a sample of the features has the curve and the total of a landscape without the others", async () => {
  const random = seededRandom(6);
  const totals = new Set();
  for (const rules of [{}, {}, {}, { atLeast: 2 }, { fixed: { f1: 80, f2: 60 } }]) {
    const plain = landscapeFrom(
      smallInput(random, { units: 14, features: 6, locks: !rules.fixed && !rules.atLeast }),
    );
    const named = { ...plain, features: plain.features.map((_, at) => `f${at + 1}`) };
    const landscape = await ta.setTargets(named, rules);
    for (const kept of [[0, 3], [1, 2, 4, 5]]) {
      const options = { targets: steps(10), gap: 0, workers: 1 };
      const sampled = await build("test", sampleFeatures(landscape, kept), options);
      const copied = await build("test", keepFeatures(landscape, kept), options);
      assertEquals(sampled.points.length, copied.points.length);
      sampled.points.forEach(({ area }, at) => assertAlmostEquals(area, copied.points[at].area));
      assertAlmostEquals(sampled.baseArea, copied.baseArea);
      assertAlmostEquals(addableArea(sampled), addableArea(copied));
      totals.add(addableArea(sampled));
    }
  }
  assert(totals.size > 5, "the features that are kept must change the total");
});

Deno.test("the samples of one call are solved on one copy of the amounts, which a worker is sent once", async () => {
  const landscape = landscapeFrom(smallInput(seededRandom(6), { units: 12, features: 40, locks: false }));
  const Real = Worker;
  let sent = 0;
  globalThis.Worker = class extends Real {
    override postMessage(request) {
      if (request.cover) sent++;
      super.postMessage(request);
    }
  };
  try {
    const { trials } = await ta.assessStability(landscape, { targets: steps(20), replicates: 4, workers: 1 });
    assertEquals(trials.filter(({ kind }) => kind === "features").length, 4);
  } finally {
    globalThis.Worker = Real;
  }
  assertEquals(sent, 1);
});

Deno.test("trials are reported one after another, though the next is already under way", async () => {
  const landscape = landscapeFrom(smallInput(seededRandom(6), { units: 12, features: 40, locks: false }));
  const numbers = [];
  const onProgress = ({ stage }) => numbers.push(Number(/^trial (\d+)/.exec(stage)?.[1] ?? 0));
  const { trials } = await ta.assessStability(landscape, {
    targets: steps(20),
    replicates: 5,
    workers: 3,
    onProgress,
  });
  assertEquals(numbers, numbers.toSorted((a, b) => a - b));
  assertEquals(new Set(numbers).size, trials.length + 1);
});
