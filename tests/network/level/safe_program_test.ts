import { assert } from "@std/assert";
import { seededRandom } from "../../../lib/common/random.ts";
import { costOf, covers, kindSizes, noLimits } from "../../../lib/network/level/cover.ts";
import { restrict } from "../../../lib/network/level/restriction.ts";
import { SafeProgram } from "../../../lib/network/level/safe_program.ts";
import { toProblem } from "../../../lib/network/problem.ts";
import { bareLandscape, drawUnits, SIZES } from "../exhaustive.ts";

function* programs(random) {
  for (const amounts of Object.keys(SIZES)) {
    for (const costs of Object.keys(SIZES)) {
      const { cover: free, needAt } = toProblem(
        bareLandscape(drawUnits(random, { count: 30, features: 2, amounts, costs })),
      );
      const { cover } = restrict({ ...free, need: needAt(50) }, noLimits(free));
      const draw = () => kindSizes(cover).map((size) => Math.floor(random() * (size + 1)));
      yield { cover, draw, program: new SafeProgram(cover, draw(), costOf(cover, kindSizes(cover)), 0) };
    }
  }
}

Deno.test("HiGHS gets small whole amounts, and no costs that are tiny or nearly equal", () => {
  for (const { program: { problem } } of programs(seededRandom(1))) {
    assert(problem.values.every((value) => Number.isInteger(value) && value >= 1 && value <= 4096));
    assert(problem.rowLower.every(Number.isInteger));
    const costs = [...new Set(problem.costs)].filter((cost) => cost > 0).sort((a, b) => a - b);
    assert(costs[0] >= 1e-3 && costs.every((cost, at) => at === 0 || cost > costs[at - 1] * (1 + 1e-7)));
  }
});

Deno.test("the program admits every true network, at no more than its true cost", () => {
  let networks = 0;
  for (const { cover, draw, program } of programs(seededRandom(2))) {
    program.ruleOut(draw());
    const { costs, starts, rows, values, rowLower } = program.problem;
    for (const counts of Array.from({ length: 200 }, draw).filter((counts) => covers(cover, counts))) {
      const lack = [...rowLower];
      let cost = 0;
      program.valuesOf(counts).forEach((taken, column) => {
        cost += taken * costs[column];
        for (let e = starts[column]; e < starts[column + 1]; e++) lack[rows[e]] -= taken * values[e];
      });
      assert(lack.every((value) => value <= 0) && program.boundOf(cost) <= costOf(cover, counts));
      networks++;
    }
  }
  assert(networks > 500);
});
