import { assert, assertEquals } from "@std/assert";
import * as ta from "../../mod.ts";
import { featureSamples } from "../../lib/analysis/stability/variations.ts";
import { seededRandom } from "../support/helpers.ts";
import { amountsOf } from "../support/layers.ts";
import { landscapeFrom, smallInput, steps } from "./small_landscapes.ts";

const input = smallInput(seededRandom(6), { units: 12, features: 40, locks: false });
const landscape = landscapeFrom(input);

Deno.test("samples of the features are written into the same lists, and each is right in its turn", () => {
  const lists = new Set();
  for (const { make } of featureSamples(landscape, { replicates: 8, seed: 1 })) {
    const sample = make();
    const kept = sample.features.map((name) => landscape.features.indexOf(name));
    const expected = input.amounts.map((row) => kept.map((feature) => row[feature]));
    assertEquals(amountsOf(sample), expected);
    assertEquals(sample.holdings.amounts, expected.flat().filter(Boolean));
    lists.add(sample.holdings.amounts).add(sample.holdings.features);
  }
  assertEquals(lists.size, 2);
});

Deno.test("the trials of one call hand their amounts to the workers in the same memory", async () => {
  const Real = Worker;
  const sent = [];
  globalThis.Worker = class extends Real {
    override postMessage(request) {
      if (request.cover) sent.push(request.cover);
      super.postMessage(request);
    }
  };
  try {
    await ta.assessStability(landscape, { targets: steps(20), replicates: 4, workers: 1 });
  } finally {
    globalThis.Worker = Real;
  }
  assert(sent.length > 2);
  assertEquals(new Set(sent.flatMap(({ rows, amounts }) => [rows.buffer, amounts.buffer])).size, 2);
});
