import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import * as ta from "../../mod.ts";
import { notesOf } from "../../lib/common/notes.ts";
import { ROUGH_ROUND } from "../../lib/network/level/task.ts";
import { Pool } from "../../lib/network/pool.ts";
import { Sweep } from "../../lib/network/sweep.ts";
import { syntheticRecords } from "../../tools/data/synthetic.ts";
import { bytes, landscapeOf } from "../support/helpers.ts";

const text = syntheticRecords({ species: 200, columns: 35, rows: 35, medianRecords: 15 }, 8);
const flora = ta.gridOccurrences(await ta.readOccurrences(bytes(text)), { resolution: 0.1 });
const ROUGH = { gap: null, round: ROUGH_ROUND };

Deno.test("a later round narrows what a rough one left, and loses nothing", async () => {
  const sweep = new Sweep("test", flora, { targets: [10], workers: 1 });
  await sweep.solve("", [10], ROUGH);
  const rough = sweep.pointAt(10);
  await sweep.solve("", [10], { gap: null, round: 0 });
  const quick = sweep.pointAt(10);
  assert(rough.lowerBound <= quick.lowerBound && quick.area <= rough.area);
  assert(quick.area - quick.lowerBound < rough.area - rough.lowerBound);
});

Deno.test("targets that were not planned can be solved, and are in a curve only when asked for", async () => {
  const sweep = new Sweep("test", flora, { targets: [20, 60], workers: 1 });
  await sweep.solve("", [60, 33.3, 20], ROUGH);
  const targetsOf = ({ points, partial }) => [points.map(({ target }) => target), partial];
  assertEquals(targetsOf(sweep.curve()), [[20, 60], false]);
  assertEquals(targetsOf(sweep.curve([20, 33.3])), [[20, 33.3], false]);
  assertEquals(targetsOf(sweep.curve([33.3, 40])), [[33.3], true]);
  assertEquals(notesOf(sweep.curve([40]))[0].kind, "partial");
});

Deno.test("a goal ends a solve as soon as the area is within it or the bound is above it", async () => {
  const sweep = new Sweep("test", flora, { targets: [10], workers: 1 });
  await sweep.solve("", [10], ROUGH);
  const rough = sweep.pointAt(10);
  assert(rough.lowerBound < rough.area);
  for (const goal of [rough.area * 1.001, rough.lowerBound * 0.999]) {
    await sweep.solve("", [10], { gap: 0, round: 0, goal });
    assertEquals(sweep.pointAt(10), rough);
  }
  const goal = rough.area * 0.9999;
  await sweep.solve("", [10], { gap: 0, round: 0, goal });
  assert(sweep.pointAt(10).area <= goal || sweep.pointAt(10).lowerBound > goal);
});

Deno.test("held workers serve one sweep after another, and end with the hold", async () => {
  const Real = Worker;
  const events = [];
  globalThis.Worker = class extends Real {
    constructor(url, options) {
      super(url, options);
      events.push("start");
    }
    override terminate() {
      events.push("end");
      super.terminate();
    }
  };
  try {
    using pool = new Pool();
    for (const cost of [3, 5]) {
      const sweep = new Sweep(
        "test",
        await landscapeOf([{ cost, amounts: [1] }]),
        pool.sharedBy({ targets: [50] }),
      );
      await sweep.solve("", [50], ROUGH);
      assertEquals(sweep.pointAt(50).area, cost);
    }
    assertEquals(events, ["start"]);
  } finally {
    globalThis.Worker = Real;
  }
  assertEquals(events, ["start", "end"]);
});

Deno.test("what is out of reach names leaveOut, in the note and in the error", async () => {
  const landscape = await landscapeOf([{ amounts: [8, 1] }, { status: 3, amounts: [2, 0] }]);
  const sweep = new Sweep("test", landscape, {});
  const note = notesOf(sweep.curve()).find(({ kind }) => kind === "out of reach");
  assertEquals([note.label, sweep.canMeet(80), sweep.canMeet(80.1)], ["curve ends at 80%", true, false]);
  assertStringIncludes(note.text, '{ leaveOut: ["f1"] }');
  await assertRejects(() => ta.buildCurve(landscape, { targets: [90] }), RangeError, '{ leaveOut: ["f1"] }');
});

Deno.test("a huge locked-in cost does not round a bound up past the optimum", async () => {
  const free = [3, 4, 5, 7, 8].map((cost) => ({ cost, amounts: [2 * cost + 1] }));
  const landscape = await landscapeOf([{ cost: 1e12 + 0.3, status: 2, amounts: [0] }, ...free]);
  const sweep = new Sweep("test", landscape, { targets: [50], workers: 1 });
  for (const effort of [ROUGH, { gap: null, round: 1 }, { gap: 0, round: 0 }]) {
    await sweep.solve("", [50], effort);
    // The units of cost 3, 4 and 7 hold 31 of 59, and none that cost 13 hold 30.
    assert(sweep.pointAt(50).lowerBound <= 1e12 + 14.3);
  }
  assertEquals([sweep.pointAt(50).lowerBound, sweep.pointAt(50).area], [1e12 + 14.3, 1e12 + 14.3]);
});

Deno.test("a user's own landscape that is changed after a failed call is solved as it now is", async () => {
  const mine = structuredClone(
    await landscapeOf([{ cost: 3, amounts: [4] }, { cost: 5, status: 3, amounts: [6] }]),
  );
  await assertRejects(() => ta.buildCurve(mine, { targets: [50] }), RangeError, "out of reach");
  mine.locks[1] = "free";
  mine.costs[0] = 7;
  mine.holdings.amounts[0] = 14;
  const [point] = (await ta.buildCurve(mine, { targets: [50] })).points;
  assertEquals([point.area, point.lowerBound, point.network], [7, 7, [mine.ids[0]]]);
});
