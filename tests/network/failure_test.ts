import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import * as ta from "../../mod.ts";
import { hexagonLandscape } from "../../tools/bench/hexagons.ts";
import { syntheticRecords } from "../../tools/data/synthetic.ts";
import { bytes, exampleLandscape, folderWith, ROOT } from "../support/helpers.ts";

const landscape = await exampleLandscape();

const flora = syntheticRecords({ species: 1000, columns: 40, rows: 40, medianRecords: 15 }, 9);
const hard = ta.gridOccurrences(await ta.readOccurrences(bytes(flora)), { resolution: 0.1 });

function stopAfter(levels) {
  const controller = new AbortController();
  let seen = 0;
  return {
    workers: 1,
    signal: controller.signal,
    onProgress: ({ target }) => target && ++seen === levels && controller.abort(),
  };
}

Deno.test("a signal keeps the finished levels, and all that is made from them says partial", async () => {
  const curve = await ta.buildCurve(landscape, stopAfter(4));
  const choice = await ta.selectTarget(curve);
  assertEquals([curve.partial, curve.points.map((point) => point.target), choice.certain], [true, [
    5,
    10,
    15,
    20,
  ], false]);
  for (const result of [curve, choice, choice.slopes, ta.plotCurve(curve), ta.plotNetwork(curve, 5)]) {
    assertStringIncludes(Deno.inspect(result).toLowerCase(), "partial curve");
  }
  using folder = folderWith();
  for (const name of ["curve.csv", "curve.json"]) {
    await ta.saveCurve(curve, folder.file(name));
    assertEquals((await ta.readCurve(folder.file(name))).partial, true);
  }
});

Deno.test("a run stopped too early to choose still keeps its levels", async () => {
  assertEquals((await ta.buildCurve(landscape, { signal: AbortSignal.abort() })).points, []);
  await assertRejects(() => ta.findTarget(landscape, stopAfter(2)), RangeError, "stopped early");
  assertEquals(ta.recoverCurve().points.length, 2);
});

Deno.test("a stopped comparison keeps its finished resolutions and names the rest", async () => {
  const records = await ta.readOccurrences(`${ROOT}/data/synthetic/records.csv`);
  const comparison = await ta.compareResolutions(records, {
    resolutions: [0.1, 0.2, 0.3],
    targets: [20, 50, 80],
    cost: "count",
    ...stopAfter(4),
  });
  assertEquals([comparison.map(({ resolution }) => resolution), comparison.unfinished], [[0.1], [0.2, 0.3]]);
  assertStringIncludes(Deno.inspect(comparison), "ended before 0.2° and 0.3°");
});

Deno.test("a time limit ends a level that cannot be closed, and the curve says so", async () => {
  const curve = await ta.buildCurve(hard, { targets: [15], gap: 0, timeLimit: 0.3 });
  assert(curve.points[0].lowerBound > 0 && curve.points[0].lowerBound < curve.points[0].area);
  assertStringIncludes(curve.notes.join(), "The gap of 0 was not reached at 15%");
});

Deno.test("a stopped worker gives up a solve that would not end", async () => {
  const Real = Worker;
  const gaveUp = Promise.withResolvers();
  // The worker is left to run, as Deno leaves a busy one, and must come back by itself.
  globalThis.Worker = class extends Real {
    override terminate() {
      this.onmessage = ({ data }) => (super.terminate(), gaveUp.resolve(data));
    }
  };
  try {
    await ta.buildCurve(hard, { targets: [15], gap: 0, signal: AbortSignal.timeout(1500) });
  } finally {
    globalThis.Worker = Real;
  }
  assert((await gaveUp.promise).solution.bound > 0);
});

/** Runs the real worker, but does `fault` in place of its third answer. */
function withFaultyWorker(fault, work) {
  return withWorkerCode(
    `const post = self.postMessage; let count = 0;
    self.postMessage = (reply) => { if (++count === 3) { ${fault} } else post(reply); };`,
    work,
  );
}

/** Runs the real worker, and some code of the test's in it. */
async function withWorkerCode(code, work) {
  const Real = Worker;
  globalThis.Worker = class extends Real {
    constructor(url, options) {
      super(`data:text/javascript,${encodeURIComponent(`import ${JSON.stringify(url)}; ${code}`)}`, options);
    }
  };
  try {
    return await work();
  } finally {
    globalThis.Worker = Real;
  }
}

for (
  const [what, fault, words] of [
    ["a worker that crashes", 'throw new Error("boom");', "the worker that was solving 15% failed"],
    [
      "a solver out of memory",
      'post({ failure: "RuntimeError: Aborted(OOM)" });',
      "ran out of memory at 15%",
    ],
    [
      "a network that misses its target",
      "reply.solution.counts.fill(0); post(reply);",
      "its network falls short",
    ],
  ]
) {
  Deno.test(`${what} gives a clear error and keeps the finished levels, and the next call works`, async () => {
    const error = await withFaultyWorker(
      fault,
      () => assertRejects(() => ta.buildCurve(landscape, { workers: 1 }), Error, words),
    );
    assertEquals([error.curve.partial, error.curve.points.length], [true, 2]);
    assertEquals(ta.recoverCurve(), error.curve);
    assertEquals((await ta.buildCurve(landscape, { targets: [5, 10] })).points, error.curve.points);
  });
}

Deno.test("where HiGHS runs out of memory, the result says so, and keeps a network and a true bound", async () => {
  const hexagons = hexagonLandscape(ta, 2000);
  const options = { targets: [30], workers: 1 };
  const quick = await ta.buildCurve(hexagons, options);
  const choice = await ta.findTarget(hexagons, { targets: [10, 20, 30], rounds: 0 });
  const [curve, design, stability] = await withWorkerCode(
    'WebAssembly.Memory.prototype.grow = () => { throw new RangeError("refused"); };',
    async () => [
      await ta.buildCurve(hexagons, { ...options, gap: 0 }),
      await ta.buildCurve(hexagons, { ...options, gap: 0, boundaryPenalty: 0.1 }),
      await ta.assessStability(choice, { gap: 0, replicates: 0 }),
    ],
  );
  for (const { notes } of [curve, design]) assertStringIncludes(notes.join(), "ran out of memory at 30%");
  assertStringIncludes(stability.notes.join(), "ran out of memory during this test");
  assert(!quick.notes.join().includes("memory"));
  const [kept] = curve.points;
  assert(kept.lowerBound >= quick.points[0].lowerBound * 0.999 && kept.lowerBound <= quick.points[0].area);
  assert(kept.area <= quick.points[0].area * 1.01 && kept.lowerBound < kept.area);
  assert(ta.computeCoverage(curve, 30).every(({ held, required }) => held >= required * (1 - 1e-9)));
});
