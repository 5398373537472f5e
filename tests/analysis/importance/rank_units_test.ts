import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import * as ta from "../../../mod.ts";
import { DATA, exampleLandscape, seededRandom, testWithData } from "../../support/helpers.ts";

const near = (one, other) => one === other || Math.abs(one - other) < 1e-9;

/** Ten units with locks, units that cost nothing, and twins. Every third landscape has a rule. */
function draw(seed) {
  const random = seededRandom(seed);
  const upTo = (most) => Math.floor((most + 1) * random());
  const amounts = Array.from({ length: 10 }, () => [0, 1, 2].map(() => random() < 0.6 ? 1 + upTo(4) : 0));
  amounts[0] = [3, 3, 3];
  amounts[9] = amounts[8];
  const costs = amounts.map(() => upTo(6) * (seed % 2 ? 1 : 1.1));
  const locks = amounts.map((_, unit) => ({ 1: "in", 2: "out" })[random() < 0.6 ? unit : 0] ?? "free");
  const atLeast = seed % 3 === 0 ? 3 : 0;
  const plain = ta.createLandscape({ costs, amounts, locks });
  const held = (units, feature) => units.reduce((sum, unit) => sum + amounts[unit][feature], 0);
  const all = [...amounts.keys()];
  const meets = (units, target) =>
    [0, 1, 2].every((f) => 100 * held(units, f) >= Math.max(target * held(all, f), 100 * atLeast));
  return { plain, atLeast, costs, locks, meets, open: all.filter((unit) => locks[unit] !== "out") };
}

function byExhaustiveSearch({ costs, meets, open }, network, barred, target) {
  const kept = network.filter((unit) => unit !== barred);
  const others = open.filter((unit) => !network.includes(unit));
  let best = Infinity;
  for (let mask = 0; mask < 2 ** others.length; mask++) {
    const added = others.filter((_, bit) => mask >> bit & 1);
    if (!meets([...kept, ...added], target)) continue;
    best = Math.min(best, added.reduce((sum, unit) => sum + costs[unit], 0));
  }
  return best - costs[barred];
}

/** The curve with one more unit in each network and no bounds, as a compact network may have. */
function padded(curve, id) {
  const pad = (point) => ({ ...point, lowerBound: null, network: [...new Set([...point.network, id])] });
  return { ...curve, points: curve.points.map(pad) };
}

Deno.test("every field agrees with exhaustive search, with locks, free units, rules and spare units", async () => {
  const seen = new Set();
  for (let seed = 1; seed <= 36; seed++) {
    const drawn = draw(seed);
    const { plain, atLeast, locks, meets, open } = drawn;
    const landscape = atLeast ? ta.setTargets(await plain, { atLeast }) : await plain;
    const built = await ta.buildCurve(landscape, { targets: [10, 40, 70, 90], workers: 1 });
    const curve = seed % 4 === 0 ? padded(built, 10) : built;
    const levels = [...curve.base ? [curve.base] : [], ...curve.points];
    const { target, network: ids } = levels[seed % 5 % levels.length];
    const network = ids.map((id) => id - 1);
    const ranks = await ta.rankUnits(curve, target, { workers: 1 });
    assertEquals(ranks.length, 10);
    ranks.forEach(({ replacementCost, replacementBound, ...row }, unit) => {
      const chosen = network.includes(unit) && locks[unit] === "free";
      const without = open.filter((other) => other !== unit);
      assertEquals(row, {
        id: unit + 1,
        selected: network.includes(unit),
        essentialFrom: levels.find((level) => !meets(without, level.target))?.target ?? null,
        levelsSelected: levels.filter((level) => level.network.includes(unit + 1)).length,
        proven: chosen ? true : null,
      }, `seed ${seed}`);
      assertEquals(replacementBound, replacementCost);
      if (!chosen) return assertEquals(replacementCost, null);
      const truth = byExhaustiveSearch(drawn, network, unit, target);
      assert(near(replacementCost, truth), `seed ${seed}, unit ${unit}: ${replacementCost}, not ${truth}`);
      seen.add(replacementCost === Infinity ? "essential" : Math.sign(replacementCost));
      seen.add(target === 0 ? "level 0" : "above 0");
    });
  }
  assertEquals(seen, new Set(["essential", -1, 0, 1, "level 0", "above 0"]));
});

Deno.test("a cost that is not proven has a bound, and the truth lies between them", async () => {
  const random = seededRandom(3);
  const amounts = Array.from({ length: 60 }, () => Array.from({ length: 8 }, () => random() ** 3));
  const landscape = await ta.createLandscape({ costs: amounts.map(() => 1 + random()), amounts });
  const curve = await ta.buildCurve(landscape, { targets: [30] });
  const rough = await ta.rankUnits(curve, 30, { gap: 0.9 });
  const exact = await ta.rankUnits(curve, 30, { gap: 0 });
  const open = rough.filter(({ proven }) => proven === false);
  assert(open.length > 0 && exact.every(({ proven }) => proven !== false));
  const text = Deno.inspect(rough);
  assertStringIncludes(text, `Replacement costs that are not proven: ${open.length}.`);
  rough.forEach(({ replacementBound, replacementCost, selected }, unit) => {
    const truth = exact[unit].replacementCost;
    assert(!selected || (replacementBound <= truth + 1e-9 && truth <= replacementCost + 1e-9));
  });
  const ranges = [...text.replaceAll("−", "-").matchAll(/^ *(\d+) +(\S+) to (\S+)/gm)];
  assert(ranges.length > 0);
  for (const [, id, least, most] of ranges) {
    assert(Number(least) <= rough[id - 1].replacementBound && rough[id - 1].replacementCost <= Number(most));
  }
});

Deno.test("reruns are identical whatever the workers, and a choice gives its own target", async () => {
  const choice = await ta.findTarget(await exampleLandscape());
  const reports = [];
  const ranks = await ta.rankUnits(choice, undefined, { workers: 1, onProgress: (p) => reports.push(p) });
  assertEquals(await ta.rankUnits(choice.curve, choice.target, { workers: 3 }), ranks);
  const replaceable = ranks.filter(({ replacementCost }) => Number.isFinite(replacementCost)).length;
  assertEquals([reports[0].done, reports.at(-1).done, reports.at(-1).total], [0, replaceable, replaceable]);
});

Deno.test("a stopped run keeps what it solved, and says what it did not", async () => {
  const curve = await ta.buildCurve(await exampleLandscape(), { targets: [30] });
  const whole = await ta.rankUnits(curve, 30);
  const stop = new AbortController();
  const onProgress = ({ done }) => done > 0 && stop.abort();
  const ranks = await ta.rankUnits(curve, 30, { signal: stop.signal, onProgress, workers: 1 });
  const unsolved = ranks.filter(({ proven }) => proven === false);
  assert(unsolved.length > 1 && ranks.some(({ replacementCost }) => Number.isFinite(replacementCost)));
  ranks.forEach((row, unit) => {
    if (row.proven !== false) return assertEquals(row, whole[unit]);
    assert(row.replacementCost === null && row.replacementBound <= whole[unit].replacementCost);
  });
  assertStringIncludes(
    Deno.inspect(ranks),
    `before it found the replacement cost of ${unsolved.length} units`,
  );
});

Deno.test("a network that misses its target is refused, as is a curve with none", async () => {
  const curve = await ta.buildCurve(await exampleLandscape(), { targets: [30] });
  const emptied = { ...curve, points: [{ ...curve.points[0], network: [] }] };
  await assertRejects(() => ta.rankUnits(emptied, 30), RangeError, "misses its target");
  await assertRejects(async () => ta.rankUnits(await ta.loadQueensland(), 30), TypeError, "no networks");
});

testWithData("in the Wet Tropics, 15, 21 and 92 cells are essential at 30%, 60% and 90%", async () => {
  const records = await ta.readOccurrences(`${DATA}/acacia/wet_tropics.csv`);
  const landscape = ta.gridOccurrences(records, { resolution: 0.1, cost: "count" });
  const curve = await ta.buildCurve(landscape, { targets: [30, 60, 90], gap: 0 });
  for (const [target, count] of [[30, 15], [60, 21], [90, 92]]) {
    const ranks = await ta.rankUnits(curve, target);
    assertEquals(
      ranks.filter((row) => row.essentialFrom !== null && row.essentialFrom <= target).length,
      count,
    );
    assertEquals(ranks.filter((row) => row.replacementCost === Infinity).length, count);
    assert(ranks.every((row) => !row.selected || (row.proven && row.replacementCost >= 0)));
    assertStringIncludes(Deno.inspect(ranks), `Essential: ${count}.`);
  }
});
