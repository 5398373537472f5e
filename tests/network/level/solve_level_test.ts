import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { createLandscape, readMarxan } from "../../../mod.ts";
import { seededRandom } from "../../../lib/common/random.ts";
import { costOf, covers, kindCount, noLimits } from "../../../lib/network/level/cover.ts";
import { enumerate } from "../../../lib/network/level/enumeration.ts";
import { branchAndCut } from "../../../lib/network/level/integer_program.ts";
import { Level } from "../../../lib/network/level/level.ts";
import { priceOut } from "../../../lib/network/level/prices.ts";
import { MANY_KINDS, relax, relaxExactly, relaxNearly } from "../../../lib/network/level/relaxation.ts";
import { certainUnits, restrict } from "../../../lib/network/level/restriction.ts";
import { EntryBuffer } from "../../../lib/network/level/entry_buffer.ts";
import { solveFew } from "../../../lib/network/level/solve_few.ts";
import { solveLevel } from "../../../lib/network/level/solve_level.ts";
import { searchTree } from "../../../lib/network/level/tree_search.ts";
import { toProblem, unitCover } from "../../../lib/network/problem.ts";
import { HIGHS_VERSION, loadSolver } from "../../../lib/solver/highs.ts";
import { hexagonLandscape } from "../../../tools/bench/hexagons.ts";
import { ROOT } from "../../support/helpers.ts";
import { bareLandscape, cheapest, drawUnits, noDeadline, SIZES } from "../exhaustive.ts";

/** Set this for a longer search than the suite has time for. */
const TRIALS = Number(Deno.env.get("TARGET_AREA_TRIALS") ?? 8);

/** A bound that is called optimal may be this share above the optimum. */
const CLOSED = 1.01e-10;

const TO_THE_END = { checkpoints: Infinity, seed: 0, boundOnly: false };

function* cases(amounts, seed) {
  const random = seededRandom(seed);
  for (const costs of Object.keys(SIZES)) {
    for (let trial = 0; trial < TRIALS; trial++) {
      const units = drawUnits(random, { count: 9 + trial % 7, features: 1 + trial % 5, amounts, costs });
      // At 50% and 25%, nearly equal amounts put the need within a hair of a whole number of units.
      const target = [50, 25, 50, 10, 75, 60][Math.floor(6 * random())];
      const problem = toProblem(bareLandscape(units));
      const cover = { ...problem.cover, need: problem.needAt(target) };
      yield { cover, best: cheapest(units, target), context: `${target}% of ${JSON.stringify(units)}` };
    }
  }
}

function assertBrackets({ cover, best, context }, { counts, bound }) {
  assert(covers(cover, counts) && costOf(cover, counts) >= best * (1 - 1e-14), `network: ${context}`);
  assert(bound <= best * (1 + CLOSED), `bound ${bound} above ${best}: ${context}`);
}

/** A level that knows nothing yet, so that one method has to do all the work. */
function bareLevel(cover) {
  const pricing = priceOut(cover, new Float64Array(cover.need.length));
  return new Level(cover, pricing, { fixedCost: 0, gap: 0, goal: undefined, deadline: noDeadline() });
}

const solve = (cover, effort, load = loadSolver) =>
  solveLevel(load, cover, { need: cover.need, baseCost: 0, seconds: Infinity, ...effort }, noDeadline());

for (const amounts of Object.keys(SIZES)) {
  Deno.test(`amounts ${amounts}: each round brackets the optimum, and a gap of 0 finds it`, async () => {
    for (const one of cases(amounts, 1)) {
      let start;
      for (const effort of [{ gap: null, round: -1 }, { gap: null, round: 0 }, { gap: 0, round: 0 }]) {
        start = await solve(one.cover, { ...effort, start });
        assertBrackets(one, start);
      }
      assertEquals(start.bound, costOf(one.cover, start.counts), one.context);
    }
  });

  Deno.test(`amounts ${amounts}: no method alone gives a bound above the optimum`, async () => {
    const solver = await loadSolver();
    for (const one of cases(amounts, 2)) {
      const part = restrict(one.cover, noLimits(one.cover));
      const byHighs = bareLevel(one.cover);
      branchAndCut(solver, byHighs, part, TO_THE_END);
      assertBrackets(one, byHighs);
      const byTree = bareLevel(one.cover);
      searchTree(byTree, part, Infinity);
      assertBrackets(one, byTree);
      assert(byTree.optimal, one.context);
      for (
        const relaxation of [relaxExactly(part.cover, noDeadline()), relaxNearly(part.cover, noDeadline())]
      ) {
        assert(!relaxation || relaxation.pricing.bound <= one.best, one.context);
      }
    }
  });
}

Deno.test("what other levels left in a worker's memory does not change a solution", async () => {
  const buffers = { byKinds: new EntryBuffer(), byRows: new EntryBuffer() };
  for (const amounts of Object.keys(SIZES)) {
    for (const { cover, context } of cases(amounts, 4)) {
      const task = { need: cover.need, baseCost: 0, seconds: Infinity, gap: null, round: 0 };
      const reusing = await solveLevel(loadSolver, cover, task, noDeadline(), buffers);
      assertEquals(reusing, await solve(cover, task), context);
    }
  }
  for (const buffer of Object.values(buffers)) assert(buffer.take(1)[1][0] > 0, "the buffer was used");
});

Deno.test("HiGHS alone proves the optimum on presences, with cells counted or costed by area", async () => {
  const solver = await loadSolver();
  const random = seededRandom(3);
  const cellArea = (row) => 1.23 * Math.cos((17 + row / 100) * Math.PI / 180);
  for (const costAt of [() => 1, cellArea]) {
    const units = drawUnits(random, { count: 22, features: 9, amounts: "equal", costs: "equal" })
      .map((unit, row) => ({ ...unit, cost: costAt(row) }));
    const { cover, needAt } = toProblem(bareLandscape(units));
    const level = bareLevel({ ...cover, need: needAt(30) });
    branchAndCut(solver, level, restrict(level.cover, noLimits(cover)), TO_THE_END);
    assert(level.optimal);
    assertAlmostEquals(level.cost, cheapest(units, 30), 1e-12);
  }
});

/** Amounts of 1,000,000 ± 1, on which HiGHS alone calls 16,602 optimal at 50%. A network of 15,983 exists. */
const nearEqual = toProblem(await readMarxan(`${ROOT}/tests/fixtures/faults/marxan/near_equal_amounts`));
const nearEqualAtHalf = { ...nearEqual.cover, need: nearEqual.needAt(50) };

Deno.test("nearly equal amounts get a true proof", async () => {
  assert((await solve(nearEqualAtHalf, { gap: null, round: 0 })).bound <= 15_983);
  const { counts, bound } = await solve(nearEqualAtHalf, { gap: 0, round: 0 });
  assertEquals(costOf(nearEqualAtHalf, counts), bound);
  assert(bound <= 15_983 && covers(nearEqualAtHalf, counts));
});

Deno.test("a level survives HiGHS's failure, and takes no bound from it", async () => {
  const rough = await solve(nearEqualAtHalf, { gap: null, round: -1 });
  const faults = [
    () => {
      throw new Error("HiGHS run failed: solve error");
    },
    () => ({ status: "failed", feasible: false, bound: 1e30, values: new Float64Array() }),
    () => ({ status: "infeasible", feasible: false, bound: Infinity, values: new Float64Array() }),
  ];
  for (const fault of faults) {
    let calls = 0;
    const broken = { open: () => (calls++, fault()) };
    const { counts, bound } = await solve(
      nearEqualAtHalf,
      { gap: null, round: 0 },
      () => Promise.resolve(broken),
    );
    assertEquals(calls, 1);
    assert(bound > rough.bound && bound <= 15_983 && covers(nearEqualAtHalf, counts));
  }
});

Deno.test("the recorded version of HiGHS is the one that loads", async () => {
  assertEquals((await loadSolver()).version, HIGHS_VERSION);
});

Deno.test("enumeration alone finds and proves the optimum, with exact prices or none", () => {
  for (const amounts of Object.keys(SIZES)) {
    for (const one of cases(amounts, 5)) {
      const part = restrict(one.cover, { ...noLimits(one.cover), least: certainUnits(one.cover) });
      if (part.cover.need.length === 0) continue;
      for (const exact of [relaxExactly(part.cover, noDeadline()), null]) {
        const level = bareLevel(part.cover);
        if (exact) level.pricing = exact.pricing;
        enumerate(level);
        assert(level.optimal, one.context);
        assertBrackets(one, { counts: part.lift(level.counts), bound: part.fixedCost + level.bound });
      }
    }
  }
});

Deno.test("on a problem too large for HiGHS and the tree, local searches save a good part of the gap", async () => {
  const { cover, needAt } = toProblem(hexagonLandscape({ createLandscape }, 2000));
  let gapBefore = 0;
  let saving = 0;
  for (const target of [10, 30, 50]) {
    const level = { ...cover, need: needAt(target) };
    const start = await solve(level, { gap: null, round: -1 });
    const { counts, bound } = await solve(level, { gap: null, round: 0 });
    gapBefore += costOf(cover, start.counts) - bound;
    saving += costOf(cover, start.counts) - costOf(cover, counts);
  }
  assert(saving > gapBefore / 20, `${saving} of ${gapBefore}`);
});

Deno.test("on very many kinds, the multipliers come within a hair of the simplex method's bound", () => {
  const { cover, needAt } = toProblem(hexagonLandscape({ createLandscape }, 24_000));
  for (const target of [10, 60]) {
    const level = restrict({ ...cover, need: needAt(target) }, noLimits(cover)).cover;
    assert(kindCount(level) > MANY_KINDS);
    const found = relax(level, noDeadline());
    const exact = relaxExactly(level, noDeadline()).pricing.bound;
    assert(!found.simplex && found.pricing.bound <= exact * (1 + 1e-9));
    assert(found.pricing.bound > 0.999 * exact, `${found.pricing.bound} against ${exact}`);
  }
});

Deno.test("the shortlist of a small need holds a cheapest solution, by exhaustive search", async () => {
  const random = seededRandom(11);
  for (const amounts of Object.keys(SIZES)) {
    for (const costs of Object.keys(SIZES)) {
      for (let trial = 0; trial < TRIALS; trial++) {
        const units = drawUnits(random, { count: 22, features: 1 + trial % 4, amounts, costs })
          .sort((a, b) => a.cost - b.cost);
        const target = [2, 5, 10, 20][Math.floor(4 * random())];
        const landscape = bareLandscape(units);
        const cover = { ...unitCover(landscape), need: toProblem(landscape).needAt(target) };
        const task = { need: cover.need, gap: 0, round: 0, baseCost: 0, seconds: Infinity, takesFew: true };
        const { counts: taken, bound } = await solveFew(loadSolver, cover, task, noDeadline());
        const counts = Int32Array.from(units, (_, unit) => Number(taken.includes(unit)));
        const one = {
          cover,
          best: cheapest(units, target),
          context: `${target}% of ${JSON.stringify(units)}`,
        };
        assertBrackets(one, { counts, bound });
        assertAlmostEquals(costOf(cover, counts), one.best, 1e-9 * one.best, one.context);
      }
    }
  }
});

Deno.test("a rough solve of a dense matrix, which is not copied, brackets the optimum and can be gone on from", async () => {
  const random = seededRandom(12);
  let uncopied = 0;
  for (const amounts of ["equal", "small"]) {
    for (const target of [20, 50, 80]) {
      const units = drawUnits(random, { count: 16, features: 90, amounts, costs: "small" });
      const problem = toProblem(bareLandscape(units));
      const cover = { ...problem.cover, need: problem.needAt(target) };
      const one = { cover, best: cheapest(units, target), context: `${amounts} at ${target}%` };
      const start = await solve(cover, { gap: null, round: -1 });
      assertBrackets(one, start);
      if (!start.relaxed) uncopied++;
      assertAlmostEquals((await solve(cover, { gap: 0, round: 0, start })).bound, one.best, 1e-9 * one.best);
    }
  }
  assert(uncopied >= 3, `only ${uncopied} were solved in place`);
});
