import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import * as ta from "../../mod.ts";
import { staysClose, trialOf } from "../../lib/analysis/stability/agreement.ts";
import { samples } from "../../lib/analysis/stability/variations.ts";
import { breakEvenOf, curveWithSlopes, DATA, ROOT, seededRandom, testWithData } from "../support/helpers.ts";
import { enumerate } from "../support/oracle.ts";
import { exactCurve, landscapeFrom, occupiedCost, smallInput, steps } from "./small_landscapes.ts";

const records = await ta.readOccurrences(`${ROOT}/data/synthetic/records.csv`);
const QUICK = { resolution: 0.2, cost: "count", replicates: 3, targets: steps(10) };
const readings = ({ trials }, kind) =>
  trials.filter((trial) => trial.kind === kind).map(({ target, breakEven }) => [target, breakEven]);

Deno.test("a bare curve is read at every second level, from each start", async () => {
  const random = seededRandom(31);
  const seen = new Set();
  for (let trial = 0; trial < 150; trial++) {
    const curve = curveWithSlopes(Array.from({ length: 12 }, (_, k) => 2 + k + Math.floor(14 * random())));
    const stability = await ta.assessStability(curve);
    const expected = [0, 1].map((start) => {
      const points = curve.points.filter((_, level) => level % 2 === start);
      return enumerate({ targets: points.map((p) => p.target), areas: points.map((p) => p.area) }).target;
    });
    assertEquals(readings(stability, "spacing"), expected.map((target) => [target, null]));
    const { target, singledOut } = stability.choice;
    const stable = singledOut && expected.every((found) => found !== null && Math.abs(found - target) <= 10);
    assertEquals([stability.stable, stability.breakEvenStable], [stable, false]);
    assertEquals(/% is stable/.test(stability.verdict), stability.suggestionStable);
    seen.add(`${singledOut} ${stable}`);
  }
  assertEquals(seen.size, 3);
});

Deno.test("a curve with too few levels to thin is not called stable", async () => {
  const stability = await ta.assessStability(curveWithSlopes([2, 9, 8, 30]));
  assertEquals([stability.trials, stability.stable], [[], false]);
  assertStringIncludes(stability.verdict, "too few levels");
});

Deno.test("the spacings and the samples of features of a small landscape agree with enumeration", async () => {
  const random = seededRandom(32);
  for (let trial = 0; trial < 3; trial++) {
    const input = smallInput(random, { features: 10, locks: false });
    const both = (input, targets) => {
      const curve = exactCurve(input, targets);
      return [enumerate(curve).target, breakEvenOf(curve, occupiedCost(input))];
    };
    const stability = await ta.assessStability(landscapeFrom(input), {
      targets: steps(10),
      replicates: 4,
      workers: 1,
    });
    assertEquals(readings(stability, "spacing"), [both(input, steps(5, 90)), both(input, steps(20))]);
    const withoutOne = input.amounts[0].map((_, f) =>
      `${both({ ...input, amounts: input.amounts.map((row) => row.toSpliced(f, 1)) }, steps(10))}`
    );
    assertEquals(
      readings(stability, "features").map((found) => withoutOne.includes(`${found}`)),
      Array(4).fill(true),
    );
  }
  const few = await ta.assessStability(landscapeFrom(smallInput(random, { features: 9 })), {
    targets: steps(10),
  });
  assertEquals(few.trials.map(({ kind }) => kind), ["spacing", "spacing"]);
  assertStringIncludes(few.notes.join(), "fewer than 10");
});

Deno.test("moving the grid is the same as moving the records the other way", async () => {
  const stability = await ta.assessStability(records, { ...QUICK, replicates: 0, gap: 0 });
  const expected = [];
  for (const [east, north] of [[0.1, 0], [0, 0.1], [0.1, 0.1]]) {
    const rows = Array.from(
      records.speciesIndex,
      (species, at) =>
        `s${species},${(records.latitudes[at] - north).toFixed(6)},${
          (records.longitudes[at] - east).toFixed(6)
        }`,
    );
    const moved = await ta.readOccurrences(new TextEncoder().encode(`species,lat,lon\n${rows.join("\n")}`));
    const landscape = ta.gridOccurrences(moved, { resolution: 0.2, cost: "count" });
    const choice = await ta.findTarget(landscape, { targets: QUICK.targets, gap: 0 });
    expected.push([choice.target, choice.breakEven]);
  }
  assertEquals(readings(stability, "grid"), expected);
});

Deno.test("range maps are tested on moved grids and samples of species, and compared across resolutions", async () => {
  const ranges = await ta.readRanges(`${ROOT}/data/synthetic/maps/ranges.geojson`);
  const settings = { cost: "count", leaveOut: [ranges.species[0]] };
  const direct = await ta.findTarget(await ta.gridRanges(ranges, { resolution: 0.2, ...settings }), {
    targets: steps(10),
  });
  const stability = await ta.assessStability(ranges, { ...QUICK, ...settings });
  assertEquals(stability.trials.map(({ kind }) => kind[0]).join(""), "ssgggfff");
  const [compared] = await ta.compareResolutions(ranges, {
    resolutions: [0.2],
    targets: steps(10),
    ...settings,
  });
  for (const { curve } of [stability.choice, compared]) {
    assertEquals([curve.points, curve.landscape.featureCount], [direct.curve.points, 11]);
  }
});

Deno.test("a sample keeps 90%, favours no position, and follows its seed", () => {
  const draw = (seed) =>
    samples("records", 25, { replicates: 400, seed }, (kept) => kept).map(({ make }) => make());
  const drawn = draw(1);
  assert(drawn.every((kept) => new Set(kept).size === 22));
  for (let position = 0; position < 25; position++) {
    const times = drawn.filter((kept) => kept.includes(position)).length;
    assert(Math.abs(times - 352) < 26, `position ${position} was kept ${times} times`);
  }
  assertEquals(draw(1), drawn);
  assert(`${draw(2)}` !== `${drawn}`);
});

Deno.test("a reading is stable when 80% of each kind agree, and an open trial is reported as open", async () => {
  const at = (slopes, more) => ta.selectTarget(curveWithSlopes(slopes, more));
  const choice = await at([10, 4, 20, 12, 30, 40, 50, 60]);
  const near = await at([10, 4, 20, 20, 15, 40, 50, 60]);
  const far = await at([10, 4, 20, 20, 20, 16, 50, 60]);
  assertEquals([choice.target, near.target, far.target], [20, 25, 30]);
  const trials = (kind, ...found) => found.map((trial) => trialOf(kind, "", choice, trial));
  const fourOfFive = trials("records", near, near, choice, choice, far);
  assertEquals(staysClose(choice, fourOfFive, "target"), true);
  assertEquals(staysClose(choice, fourOfFive.slice(1), "target"), false);
  assertEquals(staysClose(choice, [...fourOfFive, ...trials("grid", near, near, far)], "target"), false);

  const areas = choice.curve.points.map(({ area }) => area);
  const loose = await ta.assessStability(
    ta.createCurve({ targets: steps(5, 40), areas, lowerBounds: areas.map((area) => 0.6 * area) }),
  );
  assertEquals(loose.trials.map(({ certain }) => certain), [false, false]);
  assert(loose.trials.every(({ readings }) => readings.target.outcomes.length > 1));
});

Deno.test("records give the same trials on every rerun and with any number of workers, and Stop keeps those done", async () => {
  const stages = new Set();
  const one = await ta.assessStability(records, {
    ...QUICK,
    workers: 1,
    onProgress: ({ stage }) => stages.add(stage),
  });
  const two = await ta.assessStability(records, { ...QUICK, workers: 2 });
  assertEquals([two.trials, two.verdict], [one.trials, one.verdict]);
  assertEquals(one.trials.map(({ kind }) => kind[0]).join(""), "ssgggrrr");
  assert(stages.has("trial 3 of 8, half a cell east"));
  for (const words of ["not a confidence interval", "tends to raise the result", "synthetic data"]) {
    assertStringIncludes(Deno.inspect(one), words);
  }

  const stop = new AbortController();
  const onProgress = ({ stage }) => stage.startsWith("trial 5") && stop.abort();
  const part = await ta.assessStability(records, { ...QUICK, signal: stop.signal, onProgress });
  assertEquals([part.trials, part.partial, part.stable, part.breakEvenStable], [
    one.trials.slice(0, 4),
    true,
    false,
    false,
  ]);
  assertStringIncludes(part.verdict, "In 4 reruns");

  const { data, layout: { yaxis } } = ta.plotStability(one);
  const drawn = data.flatMap(({ x, y }) =>
    x.flatMap((count, at) => Array(count).fill(yaxis.ticktext[y[at]]))
  );
  assertEquals(
    drawn.map((label) => label.replace(/<.*?>| \*/g, "")).sort(),
    one.trials.map(({ suggested }) => suggested === null ? "none" : `${suggested}%`).sort(),
  );
});

Deno.test("a choice is tested on its own curve and in its own reading, and options that do not apply are refused", async () => {
  const landscape = ta.gridOccurrences(records, { resolution: 0.2, cost: "count" });
  const choice = await ta.findTarget(landscape, { targets: steps(10), totalArea: "landscape" });
  const stability = await ta.assessStability(choice, { replicates: 1 });
  assertEquals([stability.choice.target, stability.choice.totalArea], [choice.target, landscape.unitCount]);
  assertEquals(stability.trials.map(({ kind }) => kind), ["spacing", "spacing", "features"]);
  await assertRejects(() => ta.assessStability(records), TypeError, "resolution must be");
  await assertRejects(() => ta.assessStability(landscape, { resolution: 1 }), TypeError, "is for records");
  await assertRejects(() => ta.assessStability(choice, { targets: [10] }), TypeError, "has its own");
});

testWithData("the Wet Tropics give the known targets at each spacing, and on each moved grid", async () => {
  const wet = await ta.readOccurrences(`${DATA}/acacia/wet_tropics.csv`);
  for (
    const [resolution, chosen, spacing] of [
      [0.1, [30, 65], [[32.5, 75], [40, 60]]],
      [0.05, [25, 60], [[37.5, 75], [30, 60]]],
      [0.01, [20, 50], [[15, 50], [30, 50]]],
    ]
  ) {
    const stability = await ta.assessStability(wet, { resolution, cost: "count", gap: 0, replicates: 0 });
    assertEquals([[stability.choice.target, stability.choice.breakEven], readings(stability, "spacing")], [
      chosen,
      spacing,
    ]);
    assert(stability.trials.every(({ certain }) => certain));
    if (resolution === 0.1) assertEquals(readings(stability, "grid").map(([target]) => target), [40, 50, 30]);
  }
});

testWithData(
  "samples of the Wet Tropics move the coarse grid's target, and leave the fine grid's break-even",
  async () => {
    const wet = await ta.readOccurrences(`${DATA}/acacia/wet_tropics.csv`);
    const coarse = await ta.assessStability(wet, { resolution: 0.1, cost: "count" });
    assertEquals([coarse.trials.length, coarse.stable], [25, false]);
    assertEquals(readings(coarse, "grid").map(([target]) => target), [40, 50, 30]);
    const fine = await ta.assessStability(wet, { resolution: 0.01, cost: "count", replicates: 8 });
    assert(
      readings(fine, "records").every(([target, breakEven]) => [20, 25].includes(target) && breakEven === 50),
    );
  },
);

testWithData("larger landscapes give the known targets in steps of 5, 2.5 and 10 points", async () => {
  const queensland = await ta.readOccurrences(`${DATA}/acacia/queensland.csv`);
  const victoria = `${DATA}/rasters/victoria`;
  for (
    const [landscape, known] of [
      [ta.gridOccurrences(queensland, { resolution: 0.1 }), [[15, 65], [15, 62.5], [20, 60]]],
      [ta.gridOccurrences(queensland, { resolution: 0.01 }), [[10, 50], [10, 50], [20, 50]]],
      [await ta.readMarxan(`${DATA}/marxan/reef_321`), [[50, 75], [50, 75], [50, 70]]],
      [await ta.readMarxan(`${DATA}/marxan/sample_12178`), [[10, 65], [10, 67.5], [20, 70]]],
      [await ta.readRasters(`${victoria}/vic_species.tif`, { cost: `${victoria}/vic_cost.tif` }), [[10, 55], [
        5,
        55,
      ], [20, 50]]],
    ]
  ) {
    const stability = await ta.assessStability(landscape, { replicates: 0 });
    assertEquals(
      [[stability.choice.target, stability.choice.breakEven], ...readings(stability, "spacing")],
      known,
      landscape.title,
    );
  }
});
