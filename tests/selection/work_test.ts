import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import * as ta from "../../mod.ts";
import { display, exampleLandscape, landscapeOf } from "../support/helpers.ts";

Deno.test("a choice reads each unit a few times at most, and its display reads none", async () => {
  const locked = await ta.lockUnits(await exampleLandscape(), { lockedIn: [1, 2] });
  const plain = await ta.buildCurve(await ta.setTargets(locked, { atLeast: 2 }));
  let reads = 0;
  const counted = (list) =>
    new Proxy([...list], {
      get(target, key) {
        if (typeof key === "string" && /^\d/.test(key)) reads++;
        return target[key];
      },
    });
  for (const rules of [plain.landscape.rules, undefined]) {
    const { ids, costs, holdings, unitCount } = plain.landscape;
    const lists = {
      ids: counted(ids),
      costs: counted(costs),
      holdings: { ...holdings, amounts: counted(holdings.amounts) },
    };
    const landscape = Object.freeze({ ...plain.landscape, ...lists, rules });
    const choice = await ta.selectTarget({ ...plain, landscape });
    assert(choice.recommendation.target !== null);
    reads = 0;
    display(choice);
    assertEquals(reads, 0);
    await ta.selectTarget(choice.curve);
    assert(reads < 2 * unitCount, `${reads} reads of ${unitCount} units`);
  }
});

Deno.test("the note on empty units counts neither those locked in nor those locked out", async () => {
  const occupied = [1, 2, 4, 8, 15].map((cost) => ({ cost, amounts: [10] }));
  const empty = [{ cost: 10 }, { cost: 100, status: 2 }, { cost: 1000, status: 3 }];
  const landscape = await landscapeOf([...occupied, ...empty.map((unit) => ({ ...unit, amounts: [0] }))]);
  const choice = await ta.findTarget(landscape);
  assertEquals(choice.breakEvenTotal, 30);
  const notes = choice.notes.join(" ");
  assertStringIncludes(notes, "are 25% of the cost of the unlocked units");
  assertStringIncludes(notes, "{ totalArea: 40 }");
});
