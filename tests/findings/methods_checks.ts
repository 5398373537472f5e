/** What must hold for each kind of finding in a methods paragraph. */
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import * as ta from "../../mod.ts";
import { METHODS } from "../../lib/analysis/methods/paragraph.ts";
import { loadSolver } from "../../lib/solver/highs.ts";
import { pointNumerals, suggestionOf } from "./choice_checks.ts";
import { assertNear, ledgerOf, near, QUOTED, roundedUp } from "./ledger.ts";
import { countNumerals, rangeNumerals } from "./stability_checks.ts";
import { followsSteepStretch } from "./truth.ts";

const { version: highsVersion } = await loadSolver();

const gapsOf = ({ areas, lowerBounds }) =>
  areas.flatMap((area, k) => near(area, lowerBounds[k]) ? [] : [1 - lowerBounds[k] / area]);

function levelNumerals({ targets }) {
  const step = targets[1] - targets[0];
  return targets.every((target, k) => near(target, targets[0] + k * step))
    ? [targets[0], targets.at(-1), step]
    : targets;
}

export const methods = ledgerOf(METHODS, {
  "curve": (_, { choice }, sentence) => (assertStringIncludes(sentence, choice.curve.title), QUOTED),
  "units": (
    _,
    { input, resolution },
  ) => [input.amounts[0].length, input.costs.length, ...resolution ? [resolution] : []],
  "locks": (_, { input: { locks } }) =>
    ["in", "out"].map((way) => locks.filter((lock) => lock === way).length),
  "not observations": ({ origin }, truth) => assertEquals(origin, truth.origin),
  "solved levels": (_, truth) => (assert(truth.input && !truth.greedy), levelNumerals(truth)),
  "greedy levels": (_, truth) => (assert(truth.greedy), levelNumerals(truth)),
  "given levels": (_, truth) => (assert(!truth.input), levelNumerals(truth)),
  "compact levels"(_, truth) {
    const widest = Math.max(...truth.points.map(({ compact }) => 1 - compact.scoreBound / compact.score));
    return [...levelNumerals(truth), truth.boundaryPenalty, roundedUp(100 * widest)];
  },
  "no bounds": (_, { lowerBounds }) => assertEquals(lowerBounds, undefined),
  "all optimal": (_, truth) => assertEquals(gapsOf(truth), []),
  "gaps": (_, truth) => [roundedUp(100 * Math.max(...gapsOf(truth)))],
  "model": (_, { paper: { target } }) => target === null ? [2008, 1] : [2008, 1, target],
  "own flat slope"(_, truth) {
    assertEquals(suggestionOf(truth).kind, "own flat slope");
    return [...truth.asked.inShares ? [1, truth.totalArea] : [], truth.asked.flatSlope];
  },
  "flat stretch test"({ passed }, { paper }) {
    assertEquals(passed, followsSteepStretch(paper, paper.chosen.k));
    return [1.25];
  },
  "set aside"({ obstacle }, truth) {
    assert(obstacle === truth.choice.paperReading.obstacle && suggestionOf(truth).kind !== "flat stretch");
  },
  "break-even"({ target }, { shares, totalArea }) {
    assertEquals(target, shares.target);
    return [1, totalArea];
  },
  "target"({ weak }, truth) {
    const suggestion = suggestionOf(truth);
    const [low, high] = suggestion.range;
    const [target, ...size] = pointNumerals(suggestion, truth);
    assertEquals(weak, suggestion.weak);
    return [target, ...low < high ? [low, high] : [], ...size];
  },
  "no target"(_, { choice }, sentence) {
    assertStringIncludes(choice.recommendation.text, sentence.replace("No target stood out.", ""));
    return QUOTED;
  },
  "trials"({ kinds }, { stability }) {
    const [trials, ...counts] = countNumerals(stability);
    assertEquals(kinds, [...new Set(stability.trials.map(({ kind }) => kind))]);
    return [trials, ...kinds.filter((kind) => /records|features/.test(kind)).map(() => 90), ...counts];
  },
  "resolutions": (_, { resolutions, comparison }) => [
    resolutions.length,
    ...rangeNumerals(resolutions),
    ...rangeNumerals(comparison.map(({ choice }) => choice.recommendation.target)),
  ],
  "design"(_, { designed, design }) {
    assertNear(design.cost, design.curve.points[0].area);
    return [designed.target, designed.extraCost, design.cost, design.patches];
  },
  "alternatives": (_, { design }) => [design.alternatives.length - 1],
  "versions": (
    { targetArea, highs },
  ) => (assertEquals([targetArea, highs], [ta.VERSION, highsVersion]), QUOTED),
});
