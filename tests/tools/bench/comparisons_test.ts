/** The benchmark's verdicts, on made-up measurements, and its command line. */
import { assert, assertEquals, assertMatch, assertRejects } from "@std/assert";
import { PARTS } from "../../../tools/bench/comparisons.ts";
import { ROOT } from "../../support/helpers.ts";

const FAILED = { seconds: NaN, megabytes: NaN, points: [], summary: "" };
const curveOf = (...areas) => ({
  points: areas.map((area, k) => ({ target: k, area, lowerBound: area - 5 })),
});

function rowOf(comparison, ours, other) {
  const measure = (_, more) => Promise.resolve({ ...FAILED, ...more?.release || more?.data ? other : ours });
  return comparison.row(measure, comparison.data[0]);
}

Deno.test("a goal is met only on its own side of the limit, and never by a job that failed", async () => {
  const [faster, memory, , growth] = PARTS.notebook;
  const verdict = async (...args) => {
    const { Measured, Met } = await rowOf(...args);
    return `${Measured}: ${Met}`;
  };
  assertEquals(await verdict(faster, { seconds: 10 }, { seconds: 31 }), "3.10×: yes");
  assertEquals(await verdict(faster, { seconds: 10 }, { seconds: 29 }), "2.90×: **no**");
  assertEquals(await verdict(memory, { megabytes: 801 }), "801 MB: **no**");
  assertEquals(await verdict(growth, { seconds: 28 }, { seconds: 2 }), "14.00×: yes");
  assertEquals(await verdict(growth, { seconds: 32 }, { seconds: 2 }), "16.00×: **no**");
  for (const goal of PARTS.notebook) assertEquals(await verdict(goal, {}, {}), "not measured: **no**");
});

Deno.test("an area that rises, a changed suggestion and a false bound are all reported", async () => {
  const rises = async (ours) => (await rowOf(PARTS.areas[0], ours, curveOf(100, 200)))["None rises"];
  assertEquals([await rises(curveOf(100, 199)), await rises(curveOf(98, 201)), await rises({})], [
    "yes",
    "**no**",
    "**no**",
  ]);
  await assertRejects(() => rises(curveOf(100, 206)), Error, "bound of 201 is above a network of 200");
  const same = async (ours, release) =>
    (await rowOf(PARTS.find[0], { suggested: ours }, { suggested: release }))["Same target"];
  assertEquals([await same(null, null), await same(60, 65), await same()], ["yes", "**no**", "**no**"]);
});

Deno.test("the benchmark takes every part of release 0.3.0, and refuses other names", async () => {
  const bench = async (...args) => {
    const options = {
      args: ["run", "-A", "tools/bench/main.ts", ...args],
      cwd: ROOT,
      env: { TARGET_AREA_DATA: "" },
    };
    const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), options).output();
    return { success, text: new TextDecoder().decode(success ? stdout : stderr) };
  };
  const parts =
    "curves small find stability design ranks notebook synthetic rasters polygons overlay reading startup kernel quick maps";
  const skipped = await bench(...parts.split(" "), "--data", "reef_321");
  assert(skipped.success, skipped.text);
  assertMatch(skipped.text, /Skipped the real data/);
  assertMatch((await bench("curve")).text, /There is no part "curve"/);
  assertMatch((await bench("small", "--data", "victoria")).text, /The data are reef_321, /);
});
