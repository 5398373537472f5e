import { assert, assertEquals, assertRejects } from "@std/assert";
import * as ta from "../../mod.ts";
import { folderWith, ROOT, seededRandom } from "../support/helpers.ts";
import { landscapeFrom, largeInput, smallInput, steps } from "./small_landscapes.ts";

const records = await ta.readOccurrences(`${ROOT}/data/synthetic/records.csv`);
const GRID = { resolution: 0.2, cost: "count" };
const targets = steps(10);
const landscape = ta.gridOccurrences(records, GRID);
const choice = await ta.findTarget(landscape, { targets });

/** A call's result, and the stage and the target of each of its solves. */
async function counted(call, subject, options) {
  const solves = [];
  const onProgress = ({ stage, target }) => target !== null && solves.push({ stage, target });
  return { result: await call(subject, { ...options, onProgress }), solves };
}

const inTrials = ({ stage }) => stage.startsWith("trial");

Deno.test("records with a choice get the same trials, and the choice's curve is not solved again", async () => {
  const alone = await counted(ta.assessStability, records, { ...GRID, targets, replicates: 2 });
  const given = await counted(ta.assessStability, records, { ...GRID, choice, replicates: 2 });
  assert(given.result.choice === choice);
  assertEquals([given.result.trials, given.result.verdict], [alone.result.trials, alone.result.verdict]);
  assertEquals(given.solves.length, alone.solves.filter(inTrials).length);
  assert(given.solves.every(inTrials));
});

Deno.test("over a choice and its test, no level gets the same work twice", async () => {
  const Real = Worker;
  const tasks = [];
  globalThis.Worker = class extends Real {
    override postMessage(request) {
      tasks.push(`round ${request.task.round} for ${request.task.need}`);
      super.postMessage(request);
    }
  };
  try {
    const hard = landscapeFrom(largeInput(seededRandom(2)));
    const made = await ta.findTarget(hard, { targets: steps(15), rounds: 0 });
    assert(made.curve.points.some(({ area, lowerBound }) => lowerBound < area));
    const before = tasks.length;
    assert((await ta.assessStability(made, { replicates: 0, rounds: 0 })).choice === made);
    assert(tasks.length > before);
    assertEquals(new Set(tasks).size, tasks.length);
    const rough = tasks.filter((task) => task.startsWith("round -1"));
    assertEquals(rough.length, made.curve.points.length, "only the midpoints are new");
  } finally {
    globalThis.Worker = Real;
  }
});

Deno.test("a choice that was saved and read again lends its levels too, unless a closer gap is asked", async () => {
  using folder = folderWith();
  const hard = landscapeFrom(largeInput(seededRandom(2), 12));
  await ta.saveCurve(await ta.buildCurve(hard, { targets, gap: 0.5 }), `${folder.path}/curve.json`);
  const curve = await ta.readCurve(`${folder.path}/curve.json`);
  const firstSolves = async (options) =>
    (await counted(ta.assessStability, curve, { replicates: 0, rounds: 0, ...options })).solves
      .filter(({ stage, target }) => !stage.includes("tightening") && targets.includes(target))
      .map(({ target }) => target).sort((a, b) => a - b);
  const open = curve.points.filter(({ area, lowerBound }) => lowerBound < area).map(({ target }) => target);
  assert(open.length > 0);
  assertEquals([await firstSolves({}), await firstSolves({ gap: 0 })], [[], open]);
});

Deno.test("a sample of the features that recurs is solved once, and counted each time", async () => {
  const few = landscapeFrom(smallInput(seededRandom(3), { units: 12, features: 10, locks: false }));
  const { result, solves } = await counted(ta.assessStability, few, { targets });
  assertEquals(
    new Set(result.trials.filter(({ kind }) => kind === "features").map(({ label }) => label)).size,
    20,
  );
  const solved = new Set(solves.flatMap(({ stage }) => stage.match(/sample \d+/) ?? []));
  assert(solved.size > 1 && solved.size <= 10);
});

Deno.test("a comparison takes the choice for its resolution, and is otherwise the same", async () => {
  const options = { cost: "count", targets, resolutions: [0.2, 0.4] };
  const alone = await counted(ta.compareResolutions, records, options);
  const given = await counted(ta.compareResolutions, records, { ...options, choice });
  assert(given.result[0].choice === choice);
  assertEquals(Deno.inspect(given.result), Deno.inspect(alone.result));
  assertEquals(given.solves.length, alone.solves.filter(({ stage }) => stage.includes("0.4°")).length);
  const others = await ta.compareResolutions(records, { ...options, resolutions: [0.4], choice });
  assertEquals(others.map(({ resolution }) => resolution), [0.4]);
});

Deno.test("a choice from other data or options is refused", async () => {
  const stopped = new AbortController();
  const onProgress = ({ done }) => done === 4 && stopped.abort();
  const partial = await ta.findTarget(landscape, { targets, signal: stopped.signal, onProgress });
  const greedy = await ta.selectTarget(await ta.buildCurve(landscape, { targets, method: "rarity" }));
  const locked = await ta.findTarget(await ta.lockUnits(landscape, { lockedIn: [1] }), { targets });
  const cases = [
    [{ cost: "area" }, "its costs differ"],
    [{ leaveOut: [records.species[0]] }, "differ"],
    [{ atLeast: 3 }, "its rules for targets differ"],
    [{ targets: steps(5) }, "its targets differ"],
    [{ targets: [...targets, 95] }, "its targets differ"],
    [{ flatSlope: 2 }, "its flatSlope differs"],
    [{ totalArea: "landscape" }, "its totalArea differs"],
    [{ choice: locked }, "its locks differ"],
    [{ choice: greedy }, "its method differs"],
    [{ choice: partial }, "stopped early"],
    [{ choice: await ta.selectTarget(await ta.loadQueensland()) }, "its curve"],
    [{ choice: choice.curve }, "choice must be a choice"],
  ];
  for (const [change, message] of cases) {
    const options = { cost: "count", targets, choice, ...change };
    await assertRejects(() => ta.assessStability(records, { resolution: 0.2, ...options }), Error, message);
    await assertRejects(() => ta.compareResolutions(records, options), Error, message);
  }
  const coarser = { ...GRID, resolution: 0.4, choice };
  await assertRejects(() => ta.assessStability(records, coarser), RangeError, "its cells differ");
  await assertRejects(() => ta.assessStability(landscape, { choice }), TypeError, "assessStability(choice)");
});
