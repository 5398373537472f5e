/** What must hold for each kind of finding in a test of stability. */
import { assert, assertEquals } from "@std/assert";
import { STABILITY } from "../../lib/analysis/stability/verdict.ts";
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

/** Recounts the tallies, and tells whether each kind holds at best, as found, and at worst. */
function recount({ key, target, tallies }, { stability: { trials }, targets, asked, shares }) {
  assertEquals(target, (key === "target" ? asked : shares).target);
  const groups = [...Map.groupBy(trials, ({ kind }) => kind).values()];
  const counts = (test) =>
    groups.map((group) =>
      group.filter((trial) =>
        test(trial, (found) => agrees(target, found, targets, levelsOf(trial, targets)))
      ).length
    );
  const agreeing = counts((trial, agree) => agree(trial[key]));
  assertEquals(
    tallies.map((tally) => [tally.agreeing, tally.trials, tally.targets]),
    groups.map((group, at) => [agreeing[at], group.length, group.map((trial) => trial[key])]),
  );
  const holds = (found) => found.every((count, at) => count >= 0.8 * groups[at].length);
  const possible = (way) => holds(counts((trial, agree) => trial.readings[key].outcomes[way](agree)));
  return {
    holds: holds(agreeing),
    open: possible("some") !== possible("every"),
    moved: groups.map((group, at) => group.length - agreeing[at]),
  };
}

const isSingledOut = ({ key }, { choice }) =>
  (key === "target" ? choice : choice.breakEvenReading).singledOut;

const judgement = (expected) => (finding, truth) => {
  const { holds, open, moved } = recount(finding, truth);
  assertEquals([holds, finding.open, isSingledOut(finding, truth), truth.stability.partial], [
    expected,
    open,
    true,
    false,
  ]);
  assertEquals(truth.stability[finding.key === "target" ? "stable" : "breakEvenStable"], expected);
  return moved;
};

export const stabilities = ledgerOf(STABILITY, {
  "stable": judgement(true),
  "unstable": judgement(false),
  "cannot be stable"(finding, truth) {
    assert(!isSingledOut(finding, truth));
    return recount(finding, truth).moved;
  },
  "not fully tested"(finding, truth) {
    assert(truth.stoppedAfter !== undefined);
    return recount(finding, truth).moved;
  },
  "nothing to test"(finding, truth) {
    assertEquals(finding.target, null);
    recount(finding, truth);
  },
  "stopped at once": (_, { stoppedAfter }) => assertEquals(stoppedAfter, 0),
  "too few levels": (_, { targets }) => assert(targets.length < 5),
  "stopped": ({ trials }, { stoppedAfter }) => assertEquals(trials, stoppedAfter),
  "from a partial curve": (_, { partial }) => assert(partial),
  "left open"({ inChoice, inTrials, trials }, { stability, asked, shares }) {
    const isOpen = ({ readings }) => Object.values(readings).some((reading) => reading?.outcomes.length > 1);
    assertEquals([inTrials, trials], [stability.trials.filter(isOpen).length, stability.trials.length]);
    assert(inChoice ? asked.hasGaps : asked.sampled.size === 1 && !(shares?.sampled.size > 1));
  },
  "sensitivity": (_, { stability }) => assert(stability.trials.length > 0),
  "thinning": (_, { stability }) =>
    assert(stability.trials.some(({ label }) => label.startsWith("90% of the records"))),
});
