import { assertAlmostEquals, assertEquals } from "@std/assert";
import * as ta from "../../mod.ts";
import { costStepOf } from "../../lib/network/level/cost_step.ts";
import { Requirements } from "../../lib/landscape/requirements.ts";
import { DATA, folderWith, seededRandom, testWithData } from "../support/helpers.ts";

async function provenAt(target, input) {
  const curve = await ta.buildCurve(ta.createLandscape(input), { targets: [target], gap: 0 });
  using folder = folderWith();
  await ta.saveCurve(curve, folder.file("curve.json"));
  const [{ area, lowerBound }] = (await ta.readCurve(folder.file("curve.json"))).points;
  assertEquals(lowerBound, area);
  return { area, curve };
}

Deno.test("the solver, its check and a saved curve agree on what is within 1e-9 of a requirement", async () => {
  // The first unit is short of half the total by half of `short`.
  for (const [short, area] of [[0, 1], [1.6e-9, 1], [1.99e-9, 1], [2.01e-9, 100], [1e-8, 100]]) {
    for (const scale of [1, 1e-7, 1e12]) {
      const amounts = [[scale === 1e12 ? Math.round(scale * (1 - short)) : scale * (1 - short)], [scale]];
      assertEquals((await provenAt(50, { costs: [1, 100], amounts })).area, area, `${short} at ${scale}`);
    }
  }
});

Deno.test("two of three equal units meet two thirds, whatever their amounts", async () => {
  for (const amount of [1, 7, 0.1]) {
    const { area, curve } = await provenAt(200 / 3, { costs: [1, 1, 1], amounts: Array(3).fill([amount]) });
    const [{ required, dependentArea }] = ta.computeCoverage(curve, curve.points[0].target);
    assertEquals([area, dependentArea], [2, 2]);
    assertAlmostEquals(required, 2 * amount, 1e-9);
  }
});

Deno.test("costs keep their step in any unit, and costs with no step get none", () => {
  const stepOf = (costs) => costStepOf({ costs: Float64Array.from(costs) });
  for (const factor of [1, 123.4, 1e-7 / 3, Math.PI * 1e9]) {
    for (const [costs, step] of [[[1, 1, 1], 1], [[0, 4, 6, 10], 2], [[35, 14, 700], 7]]) {
      assertAlmostEquals(stepOf(costs.map((cost) => cost * factor)) / factor, step, 1e-12);
    }
  }
  assertEquals([[0, 0], [1.5, Math.PI], [123.4, 123.4 * (1 + 1e-12)]].map(stepOf), [0, 0, 0]);
});

testWithData("the Wet Tropics are proven as far with cells at 123.4 as with cells counted", async () => {
  const records = await ta.readOccurrences(`${DATA}/acacia/wet_tropics.csv`);
  for (const resolution of [0.1, 0.05]) {
    const counted = ta.gridOccurrences(records, { resolution, cost: "count" });
    const costed = { ...counted, unit: "cost", costs: counted.costs.map(() => 123.4) };
    const inCells = async (landscape, cost) =>
      (await ta.buildCurve(landscape)).points.map(({ area, lowerBound }) =>
        [area, lowerBound].map((value) => Number((value / cost).toFixed(6)))
      );
    assertEquals(await inCells(costed, 123.4), await inCells(counted, 1));
  }
});

Deno.test("what units lack does not depend on which units were asked about before", () => {
  const random = seededRandom(4);
  const amounts = Array.from(
    { length: 60 },
    () => [random(), 10 ** (12 * random() - 6), Number(random() < 0.5)],
  );
  const landscape = ta.createLandscape({ costs: amounts.map(() => 1), amounts });
  const reused = new Requirements(landscape);
  for (let trial = 0; trial < 200; trial++) {
    const taken = amounts.map(() => random() < 0.5);
    const lackBy = (requirements) => requirements.shortfalls(30, (unit) => taken[unit]);
    assertEquals(lackBy(reused), lackBy(new Requirements(landscape)));
  }
});
