import { assert, assertEquals } from "@std/assert";
import * as ta from "../../mod.ts";
import {
  landFindings,
  purchaseCaveats,
  purchaseFindings,
} from "../../lib/analysis/budgets/affordable_findings.ts";
import { PURCHASE } from "../../lib/analysis/budgets/affordable_words.ts";
import {
  allNetworks,
  awkwardInput,
  KM2_PER_WIDTH,
  largeInput,
  layerOf,
} from "../analysis/small_landscapes.ts";
import { seededRandom } from "../support/helpers.ts";
import { assertNear, atMost, ledgerOf, takes, total } from "./ledger.ts";

/** The numerals with which a sentence describes the budget. */
function budgetIn({ budget, options, input: { costs } }) {
  if (options.share !== undefined) return [options.share, costs.length];
  return total(costs) === 0 ? [budget] : [...takes(budget, total(costs)), costs.length];
}

/** `least` is the least cost of a target, or `Infinity` if it is out of reach. */
const purchases = ledgerOf(PURCHASE, {
  "buys"({ target, area }, truth) {
    assert(atMost(area, truth.budget) && atMost(truth.least(target), area));
    return [...budgetIn(truth), target, area];
  },
  "cheapest fits"({ target }, truth) {
    assert(atMost(truth.landOfCheapest(target), truth.budget));
    return [...budgetIn(truth), target, truth.landOfCheapest(target)];
  },
  "no cheapest fits": (_, truth) => (assert(truth.landOfCheapest(0.1) > truth.budget), budgetIn(truth)),
  "dearer may fit": ({ ceiling }, { least, budget }) => (assert(atMost(least(ceiling), budget)), [ceiling]),
  "buys nothing"(_, truth) {
    assert(!atMost(truth.least(0.1), truth.budget));
    return budgetIn(truth);
  },
  "nothing found"(_, truth) {
    assert(truth.options.signal?.aborted || truth.options.timeLimit);
    return budgetIn(truth);
  },
  "least network"({ point }, { least, budget, input }, sentence) {
    assert(!atMost(point.area, budget));
    if (!sentence.includes("found")) assertNear(point.area, least(0.1));
    return [0.1, ...takes(point.area, total(input.costs))];
  },
  "locks over budget": (_, { least, budget }) => assert(least(0) > budget),
  "range open"({ ceiling }, { least, bought }) {
    assert(ceiling > (bought.target ?? 0) && least(ceiling) < Infinity);
    return [ceiling];
  },
  "too dear": ({ next }, { least, budget }) => (assert(!atMost(least(next), budget)), [next]),
  "out of reach": ({ next }, { least }) => (assertEquals(least(next), Infinity), [next]),
  "fraction": (_, { options }) => [options.share, 30, 30],
  "stopped": (_, { options }) => assert(options.signal.aborted),
  "try harder"(_, { options, closed }) {
    assert(options.gap !== 0 && closed.target === closed.ceiling);
    return [3, 0];
  },
  "try longer": (_, { options, closed }) => assert(options.timeLimit && closed.target === closed.ceiling),
  "locked in": (_, { least }) => [least(0)],
});

function check(bought, options, known, reach) {
  const budget = options.area ?? total(known.input.costs) * options.share / 100;
  const truth = { ...known, bought, options, budget, name: JSON.stringify({ input: known.input, options }) };
  assertEquals(bought.verdict, purchases.check(purchaseFindings(bought, reach), bought, truth).join(" "));
  const notes = purchases.check(purchaseCaveats(bought, options), bought, truth);
  assertEquals(bought.notes.map((note) => note.replace("Warning: ", "")), [...notes, ...bought.curve.notes]);
}

Deno.test("every kind of finding on a budget is produced, and is true", async () => {
  const random = seededRandom(16);
  for (let trial = 0; trial < 36; trial++) {
    const input = awkwardInput(random);
    const networks = allNetworks(input);
    const least = (target) =>
      Math.min(...networks.filter(({ tenths }) => tenths >= Math.round(10 * target)).map(({ cost }) => cost));
    const reach = Math.max(...networks.map(({ tenths }) => tenths)) / 10;
    if (reach === 0) continue;
    const share = [0.5, 10, 30, 60, 100][trial % 5];
    const options = {
      ...trial % 2 ? { share } : { area: Math.round(total(input.costs) * share / 100) },
      ...trial % 9 === 0 && { signal: AbortSignal.abort() },
    };
    check(
      await ta.findAffordableTarget(ta.createLandscape(input), options),
      options,
      { input, least },
      reach,
    );
  }

  // Too large to enumerate, so the truth is the proven answer: targets up to it fit, and no others.
  const input = largeInput(seededRandom(2), 28);
  const landscape = ta.createLandscape(input);
  const closed = await ta.findAffordableTarget(landscape, { share: 30, gap: 0 });
  const least = (target) => target <= closed.target ? 0 : total(input.costs);
  for (const options of [{ share: 30, rounds: 0 }, { share: 30, timeLimit: 1e-4 }]) {
    check(await ta.findAffordableTarget(landscape, options), options, { input, least, closed }, 100);
  }

  // One feature, in equal parts. The cheap units are wide, so the cheapest networks take the most land.
  const widths = [8, 8, 1, 1];
  const priced = { costs: [1, 2, 30, 40], amounts: widths.map(() => [1]), locks: widths.map(() => "free") };
  const landOf = (order) => (target) => KM2_PER_WIDTH * total(order.slice(0, Math.ceil(target / 25)));
  const { rows } = await ta.compareBudgets(await ta.readPlanningUnits(layerOf(priced, widths)), {
    shares: [20, 60],
  });
  assertEquals(rows.slice(2).map(({ target, ceiling }) => [target, ceiling]), [[null, 50], [25, 75]]);
  for (const row of rows.slice(2)) {
    const known = { least: landOf(widths.toReversed()), landOfCheapest: landOf(widths), input: priced };
    const truth = { ...known, budget: row.budget, options: { share: row.share } };
    assertEquals(row.verdict, purchases.check(landFindings(row, 100), row, truth).join(" "));
  }
  purchases.assertComplete();
});
