/** What must hold for each kind of finding in a test of stability. */
import { assert, assertEquals } from "@std/assert";
import { STABILITY } from "../../lib/analysis/stability/verdict.ts";
import { suggestionOf } from "./choice_checks.ts";
import { ledgerOf } from "./ledger.ts";

/** The levels of a trial, from its label. */
function levelsOf({ label }, targets) {
  if (label === "half the step") {
    return targets.flatMap((target, k) => [(target + (targets[k - 1] ?? 0)) / 2, target]);
  }
  const from = label === "twice the step" ? targets[1] : Number(/from ([\d.]+)%/.exec(label)?.[1]);
  return from ? targets.filter((_, k) => k % 2 === targets.indexOf(from)) : targets;
}

/** Within one step, taking the coarser of the two steps that lead from each target towards the other. */
function agrees(chosen, found, targets, levels) {
  if (chosen === null || found === null) return chosen === found;
  const step = (list, from, to) => Math.abs(list[list.indexOf(from) + (to > from ? 1 : -1)] - from);
  return Math.abs(found - chosen) <=
    Math.max(step(targets, chosen, found), step(levels, found, chosen)) + 1e-9;
}

/** The kinds of trial of which under 80% lie within a step of a target. */
export function kindsThatMove(target, key, { stability: { trials }, targets }) {
  return [...Map.groupBy(trials, ({ kind }) => kind)].filter(([, group]) =>
    group.filter((trial) => agrees(target, trial[key], targets, levelsOf(trial, targets))).length <
      0.8 * group.length
  ).map(([kind]) => kind);
}

/** The numerals of a range of targets. */
export function rangeNumerals(outcomes) {
  const targets = outcomes.filter((outcome) => outcome !== null);
  return targets.length === 0 ? [] : [...new Set([Math.min(...targets), Math.max(...targets)])];
}

/** How many trials there are, and then each count before its target, the commonest first. */
export function countNumerals({ trials }) {
  const groups = [...Map.groupBy(trials, ({ suggested }) => suggested)]
    .sort(([a, one], [b, other]) => other.length - one.length || (a ?? 999) - (b ?? 999));
  const rest = groups.length > 4 ? groups.splice(3).flatMap(([, group]) => group) : [];
  const counted = [...groups.map(([, group]) => group), ...rest.length > 0 ? [rest] : []];
  return [
    trials.length,
    ...counted.flatMap((group) => [group.length, ...rangeNumerals(group.map((t) => t.suggested))]),
  ];
}

const judgement = (expected) => ({ kinds = [] }, truth) => {
  const { trials, partial, suggestionStable } = truth.stability;
  const { target } = suggestionOf(truth);
  const moving = kindsThatMove(target, "suggested", truth);
  const isMost = trials.filter(({ suggested }) => suggested === target).length > trials.length / 2;
  const found = moving.length > 0 ? "unstable" : isMost ? "stable" : "close";
  assertEquals([found, kinds, partial, suggestionStable], [expected, moving, false, expected === "stable"]);
  return [target];
};

export const stabilities = ledgerOf(STABILITY, {
  "counts": (_, { stability }) => countNumerals(stability),
  "stable": judgement("stable"),
  "close": judgement("close"),
  "unstable": judgement("unstable"),
  "not fully tested"(_, truth) {
    assert(truth.stoppedAfter === truth.stability.trials.length && !truth.stability.suggestionStable);
    return [suggestionOf(truth).target];
  },
  "nothing suggested": (_, truth) =>
    assert(suggestionOf(truth).target === null && !truth.stability.suggestionStable),
  "left open": (_, { stability: { trials } }) => [
    trials.filter(({ readings }) => readings.suggested.outcomes.length > 1).length,
  ],
  "stopped at once": (_, { stoppedAfter }) => assertEquals(stoppedAfter, 0),
  "too few levels": (_, { targets }) => assert(targets.length < 5),
  "sensitivity": (_, { stability }) => assert(stability.trials.length > 0),
});
