import { assert, assertAlmostEquals } from "@std/assert";
import { seededRandom } from "../../../lib/common/random.ts";
import { covers, kindSizes, noLimits } from "../../../lib/network/level/cover.ts";
import { priceOut } from "../../../lib/network/level/prices.ts";
import { relaxExactly, relaxNearly } from "../../../lib/network/level/relaxation.ts";
import { restrict } from "../../../lib/network/level/restriction.ts";
import { toProblem } from "../../../lib/network/problem.ts";
import { loadSolver, sparseColumns } from "../../../lib/solver/highs.ts";
import { bareLandscape, drawUnits, noDeadline } from "../exhaustive.ts";

const solver = await loadSolver();

/** The relaxation's optimum by HiGHS, with a column for each unit. */
function optimumByHighs({ need, starts, rows, amounts, first, costs }, { least, most }) {
  const units = [...least.keys()].flatMap((kind) =>
    Array.from({ length: first[kind + 1] - first[kind] }, (_, at) => ({ kind, at }))
  );
  const entriesOf = ({ kind }) =>
    Array.from(rows.subarray(starts[kind], starts[kind + 1]), (row, e) => [row, amounts[starts[kind] + e]]);
  const problem = {
    ...sparseColumns(units.map(entriesOf)),
    costs: [...costs],
    lower: units.map(({ kind, at }) => Number(at < least[kind])),
    upper: units.map(({ kind, at }) => Number(at < most[kind])),
    rowLower: need,
  };
  return solver.open(problem, {}, (session) => session.solve()).objective;
}

function* problems(random) {
  for (let trial = 0; trial < 24; trial++) {
    const shape = { count: 120, features: 2 + trial, amounts: trial % 2 ? "equal" : "small", costs: "equal" };
    const units = drawUnits(random, shape).map((unit) => ({
      ...unit,
      cost: 1 + Math.floor(random() * (1 + trial % 3 * 4)),
    }));
    const { cover, needAt } = toProblem(bareLandscape(units));
    yield restrict({ ...cover, need: needAt(5 + 90 * random()) }, noLimits(cover)).cover;
  }
}

Deno.test("the simplex method reaches HiGHS's optimum, and the multipliers come within 0.1% of it", () => {
  for (const cover of problems(seededRandom(1))) {
    const optimum = optimumByHighs(cover, noLimits(cover));
    assertAlmostEquals(relaxExactly(cover, noDeadline()).pricing.bound, optimum, 1e-8 * optimum);
    const { bound } = relaxNearly(cover, noDeadline()).pricing;
    assert(bound <= optimum * (1 + 1e-9) && bound > optimum * 0.999, `${bound} for ${optimum}`);
  }
});

Deno.test("the simplex method goes on to the new optimum when limits tighten and loosen", () => {
  const random = seededRandom(2);
  for (const cover of problems(random)) {
    const { simplex } = relaxExactly(cover, noDeadline());
    const sizes = kindSizes(cover);
    const limited = [];
    for (let change = 0; change < 6; change++) {
      const kind = simplex.undecided()[0]?.kind ?? Math.floor(random() * sizes.length);
      const count = Math.floor(random() * (sizes[kind] + 1));
      simplex.limit(kind, count, count);
      limited.push(kind);
      if (change % 2) simplex.limit(limited[0], 0, sizes[limited.shift()]);
      if (!covers(cover, simplex.limits.most)) break;
      simplex.solve(1e8, noDeadline());
      const optimum = optimumByHighs(cover, simplex.limits);
      assertAlmostEquals(priceOut(cover, simplex.prices(), simplex.limits).bound, optimum, 1e-8 * optimum);
    }
  }
});
