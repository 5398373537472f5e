/** What must hold for each kind of finding in a choice. */
import { assert, assertEquals } from "@std/assert";
import { CAVEATS } from "../../lib/selection/caveats.ts";
import { REASONS } from "../../lib/selection/reason_words.ts";
import { SUGGESTION } from "../../lib/selection/suggestion_words.ts";
import { VERDICT, WHY_NOT_SUGGESTED } from "../../lib/selection/verdict.ts";
import { breakEvenOf } from "../support/helpers.ts";
import { assertNear, atMost, ledgerOf, near, percentage, roundedDown, takes } from "./ledger.ts";
import { followsSteepStretch, tiesIn } from "./truth.ts";

const targetsOf = (rows) => rows.map(({ target }) => target);
const isRun = (rows) => rows.every(({ k }, at) => k === rows[0].k + at);
const staysFlat = ({ rows, chosen, flatSlope }) =>
  rows.slice(chosen.k).every(({ slope }) => atMost(slope, flatSlope));
const isFlattest = ({ rows, chosen }) =>
  rows.every(({ eligible, slope }) => !eligible || atMost(chosen.slope, slope));
const isNeighbour = (reading, outcome) =>
  outcome !== null && Math.abs(reading.at(outcome).k - reading.chosen.k) <= 1;
const turnsIn = ({ rows }, sign) =>
  rows.slice(1).filter(({ slope }, k) =>
    !near(slope, rows[k].slope) && Math.sign(slope - rows[k].slope) === sign
  ).length;

/** The numerals of some levels, of which three or more neighbours are given by their ends. */
function levelNumerals(some, { targets }) {
  const has = (k) => some.includes(targets[k]);
  return targets.filter((_, k) => has(k) && !(has(k - 1) && has(k + 1)));
}

/** Rivals may be too many, but never too few. */
function assertRivals(rivals, reading) {
  assert(!rivals.includes(reading.target) && reading.hasGaps);
  for (const outcome of reading.sampled) assert(outcome === reading.target || rivals.includes(outcome));
  const targets = rivals.filter((rival) => rival !== null);
  return targets.length > 3 ? [targets.length, targets[0], targets.at(-1)] : targets;
}

/** Whether no obstacle applies, solver error aside. */
function isClear(reading, truth) {
  const { chosen, rows } = reading;
  if (!chosen || truth.rSquared >= 0.998 || truth.partial || chosen.k <= 1 || chosen.k >= rows.length - 2) {
    return false;
  }
  return (reading.flatIsMeant ? !staysFlat(reading) : isFlattest(reading)) &&
    isRun(tiesIn(reading));
}

/**
 * The suggestion, by its definition. Whether solver error is in a reading's way is taken from the choice, since the
 * checks of its rivals test that.
 */
export function suggestionOf(truth) {
  const { asked, paper, shares, choice, leads, targets } = truth;
  const stands = (reading, own) => isClear(reading, truth) && own.obstacle !== "solver error";
  const flat = (reading, own, kind) => {
    const all = [...targetsOf(tiesIn(reading)), ...own.contenders];
    return {
      kind,
      target: reading.target,
      range: [Math.min(...all), Math.max(...all)],
      basis: "flat stretch",
      weak: false,
    };
  };
  if (asked.flatSlope !== 1 && stands(asked, choice)) return flat(asked, choice, "own flat slope");
  if (stands(paper, choice.paperReading) && followsSteepStretch(paper, paper.chosen.k)) {
    return flat(paper, choice.paperReading, "flat stretch");
  }
  if (!shares || !isClear(shares, truth)) {
    return { kind: "none", target: null, range: null, basis: null, weak: false };
  }
  const greatest = Math.max(...leads);
  const all = [
    ...targets.filter((_, k) => leads[k] >= greatest - 1 - 1e-9),
    ...choice.breakEvenReading.contenders,
  ];
  const weak = greatest < 10 && !near(greatest, 10);
  const range = [Math.min(...all), Math.max(...all)];
  return { kind: weak ? "weak bend" : "bend", target: shares.target, range, basis: "break-even", weak };
}

function assertKnee({ target, lead, nearTargets }, truth) {
  const { targets, leads } = truth;
  const greatest = Math.max(...leads);
  assertNear([lead, leads[targets.indexOf(target)]], [greatest, greatest]);
  assertEquals(nearTargets, targets.filter((_, k) => leads[k] >= greatest - 1 - 1e-9));
  return [target, greatest, ...nearTargets.length > 1 ? levelNumerals(nearTargets, truth) : []];
}

/** The numerals of a level of the curve: its target, and what it takes. */
export function pointNumerals({ target }, { targets, areas, whole }) {
  return [target, ...takes(areas[targets.indexOf(target)], whole)];
}

function assertBasis({ kind }, truth) {
  const { kind: expected, range: [low, high] } = suggestionOf(truth);
  assertEquals(kind, expected);
  return low === high ? [] : [low, high];
}

const isAtTheEnd = ({ shares }) =>
  shares.chosen && (staysFlat(shares) || shares.chosen.k === shares.rows.length - 2);

export const suggestions = ledgerOf(SUGGESTION, {
  "suggested": (_, truth) => [suggestionOf(truth).target],
  "flat stretch": assertBasis,
  "own flat slope": assertBasis,
  "bend": assertBasis,
  "weak bend": assertBasis,
  "takes": (_, truth) => pointNumerals(suggestionOf(truth), truth),
  "about cost": (_, truth) => assert(suggestionOf(truth).target !== null),
  "none": (_, truth) => assertEquals(suggestionOf(truth).target, null),
  "all fixed": (_, { isFixed, baseArea, whole }) => (assert(isFixed), takes(baseArea, whole)),
  "fix fewer": (_, { isFixed }) => assert(isFixed),
  "partial": (_, { partial }) => assert(partial),
  "run again": (_, { partial }) => assert(partial),
  "straight by arithmetic"(_, { input: { costs, amounts }, rSquared }) {
    const rates = amounts.map((row, unit) => row.reduce((a, b) => a + b) / costs[unit]);
    assert(rSquared >= 0.998 && rates.every((rate) => Math.abs(rate / rates[0] - 1) < 0.05));
  },
  "straight"({ exactly }, { rSquared, paper: { rows } }) {
    assert(rSquared >= 0.998);
    assertEquals(exactly, rows.every(({ slope }) => near(slope, rows[0].slope)));
  },
  "no total": (_, { totalArea }) => assertEquals(totalArea, null),
  "give total": (_, { totalArea, input }) => assert(!totalArea && !input),
  "cheap to the end": (_, truth) => (assert(isAtTheEnd(truth)), [truth.targets.at(-1)]),
  "extend": (_, { targets }) => (assert(targets.at(-1) < 95), [targets.at(-1)]),
  "no bend": (_, truth) => assert(!truth.shares || !isClear(truth.shares, truth)),
  "other grounds": (_, truth) => assertEquals(suggestionOf(truth).target, null),
});

export const hindrances = ledgerOf(WHY_NOT_SUGGESTED, {
  "straight": (_, { reading: { rows } }) => assert(rows.every(({ slope }) => near(slope, rows[0].slope))),
  "nearly straight": (_, { rSquared }) => assert(rSquared >= 0.998),
  "unit of area": (_, { reading }) => (assert(!isFlattest(reading) && atMost(reading.chosen.slope, 1)), [1]),
  "flat to the end": (
    _,
    { reading, targets },
  ) => (assert(reading.flatIsMeant && staysFlat(reading)), [targets.at(-1)]),
  "lowest level": (_, { reading, targets }) => assertEquals(reading.target, targets[1]),
  "highest level": (_, { reading, targets }) => assertEquals(reading.target, targets.at(-2)),
  "distant tie"(_, truth) {
    assert(!isRun(tiesIn(truth.reading)));
    return levelNumerals(targetsOf(tiesIn(truth.reading)).slice(0, -1), truth);
  },
  "partial curve": (_, { partial }) => assert(partial),
  "solver error"({ rivals }, { reading }) {
    assert(rivals.some((rival) => !isNeighbour(reading, rival)));
    return assertRivals(rivals, reading);
  },
  "first step"(_, { paper, areas: [first, second], targets, answerFor }) {
    const baseArea = first - (second - first) / (targets[1] - targets[0]) * targets[0];
    assert(
      !followsSteepStretch(paper, paper.chosen.k) && answerFor({ baseArea }, {}).target !== paper.target,
    );
    assert(paper.rows.slice(1, paper.chosen.k + 1).every(({ slope }) => slope < paper.rows[0].slope));
  },
  "no steep stretch": (_, { paper }) => assert(!followsSteepStretch(paper, paper.chosen.k)),
  "own flat slope": (_, truth) => assertEquals(suggestionOf(truth).kind, "own flat slope"),
});

/** `reading` is the one that was last named. */
export const verdicts = ledgerOf(VERDICT, {
  "already met"({ target }, { input, lockedInHold, featureTotals }) {
    assert(
      input.locks.includes("in") && lockedInHold.every((held, f) => 100 * held >= target * featureTotals[f]),
    );
    return [target];
  },
  "paper's rule": (_, { paper: { target } }) => target === null ? [2008] : [2008, target],
  "own rule": (_, { asked }) => [asked.flatSlope, asked.target],
  "ties"(_, { reading }) {
    assert(isRun(tiesIn(reading)) && tiesIn(reading).length > 1);
    return [tiesIn(reading)[0].target, reading.target];
  },
  "rivals": ({ rivals }, { reading }) => assertRivals(rivals, reading),
  "not suggested"({ why }, truth) {
    assert(truth.reading.target !== suggestionOf(truth).target);
    return [truth.reading.target, ...hindrances.numbersOf(why, truth.choice, truth)];
  },
  "break-even": (_, { shares }) => [shares.target, 1],
  "no break-even": (_, { shares }) => (assertEquals(shares.target, null), [1]),
  "not reached": (_, { shares, targets }) => (assert(staysFlat(shares)), [targets.at(-1), 1]),
});

function flatterRow(target, { asked }) {
  assert(asked.at(target).slope < asked.chosen.slope);
  return asked.at(target);
}

function runnerUp({ target, slope, chosenSlope }, { asked: { at, rows, chosen, flatSlope } }) {
  const objective = (row) => Math.max(row.slope, flatSlope);
  assertNear([slope, chosenSlope], [at(target).slope, chosen.slope]);
  assert(at(target).eligible && target !== chosen.target);
  assert(
    rows.every((row) => !row.eligible || row === chosen || atMost(objective(at(target)), objective(row))),
  );
  return near(objective(at(target)), objective(chosen));
}

function turnNumerals({ asked }) {
  return [turnsIn(asked, 1), turnsIn(asked, -1)];
}

const hasFlatStretch = ({ asked }) => asked.rows.some(({ k }) => followsSteepStretch(asked, k));
const slopeOf = (target, { asked }) => asked.at(target).slope;

export const reasons = ledgerOf(REASONS, {
  "eligible"(_, truth) {
    const { chosen: { target, k, slope, below, above, eligible }, rows } = truth.asked;
    assert(eligible);
    return [...pointNumerals({ target }, truth), rows[k - 1].target, target, slope, below, above];
  },
  "steep first step"({ targets }, truth) {
    const { areas: [first, second], targets: levels, asked } = truth;
    const eased = truth.answerFor({
      baseArea: first - (second - first) / (levels[1] - levels[0]) * levels[0],
    });
    assert(eased.target !== asked.target && targets.includes(eased.target));
    for (const target of targets) {
      assert(!flatterRow(target, truth).eligible && eased.eligible[asked.at(target).k]);
    }
    return [levels[0], first, ...levelNumerals(targets, truth)];
  },
  "rare features"(_, { input, targets: [target], featureTotals, lockedInHold }) {
    assert(input.amounts.flat().every((amount) => amount <= 1));
    const needy = featureTotals.filter((cells, f) =>
      cells > 0 && cells * target < 100 && lockedInHold[f] === 0
    );
    return [needy.length, featureTotals.length, target];
  },
  "flatter but first": ({ target }, truth) => (assertEquals(flatterRow(target, truth).k, 0), [target]),
  "flatter but last"({ target }, truth) {
    assertEquals(flatterRow(target, truth).k, truth.targets.length - 1);
    return [target];
  },
  "flatter but under"({ target }, truth) {
    const { slope, below, eligible } = flatterRow(target, truth);
    assert(slope < below && !eligible);
    return [target, slope, below];
  },
  "flatter but over"({ target }, truth) {
    const { slope, above, eligible } = flatterRow(target, truth);
    assert(slope > above && !eligible);
    return [target, slope, above];
  },
  "all flatter but under"({ targets }, truth) {
    for (const row of targets.map((target) => flatterRow(target, truth))) {
      assert(row.slope < row.below && !row.eligible);
    }
    return targets;
  },
  "equally flat"({ targets }, truth) {
    assert(atMost(truth.asked.chosen.slope, truth.asked.flatSlope));
    for (const target of targets) assert(flatterRow(target, truth).eligible && target < truth.asked.target);
    return [...targets, truth.asked.flatSlope];
  },
  "no runner-up": (_, { asked }) =>
    assertEquals(asked.rows.filter(({ eligible }) => eligible), [asked.chosen]),
  "runner-up ties"(finding, truth) {
    assert(runnerUp(finding, truth) && finding.target < truth.asked.target);
    return [finding.target, slopeOf(finding.target, truth)];
  },
  "runner-up steeper"(finding, truth) {
    assert(!runnerUp(finding, truth) && finding.slope > finding.chosenSlope);
    return [finding.target, slopeOf(finding.target, truth), truth.asked.chosen.slope];
  },
  "none eligible": (_, { asked }) => assertEquals(asked.target, null),
  "under the mean"({ targets }, { asked }) {
    assert(targets.map(asked.at).every(({ slope, below }) => slope < below));
    return targets;
  },
  "over the mean"({ targets }, { asked }) {
    assert(targets.map(asked.at).every(({ slope, above }) => slope > above));
    return targets;
  },
  "equal steps": (_, truth) => assertEquals(turnNumerals(truth), [0, 0]),
  "on a line"(_, { asked, rSquared }) {
    const slopes = asked.rows.map(({ slope }) => slope);
    assert(rSquared >= 0.998);
    return [Math.floor(1000 * rSquared + 1e-9) / 1000, Math.min(...slopes), Math.max(...slopes)];
  },
  "convex": (_, { asked }) =>
    assert(turnsIn(asked, -1) === 0 && asked.rows.slice(1, -1).every(({ eligible }) => eligible)),
  "concave": (_, { asked }) => assertEquals(turnsIn(asked, 1), 0),
  "piecewise convex": (_, truth) => (assert(hasFlatStretch(truth)), turnNumerals(truth)),
  "convex after its first step": (_, { asked }) =>
    assertEquals([turnsIn(asked, -1), turnsIn({ rows: asked.rows.slice(1) }, -1)], [1, 0]),
  "convex but for ripples": (_, truth) => (assert(!hasFlatStretch(truth)), turnNumerals(truth)),
  "irregular"(_, truth) {
    const [rises, falls] = turnNumerals(truth);
    assert(rises < falls);
    return [rises, falls];
  },
  "total"(_, { totalArea, options }, sentence) {
    assertEquals(sentence.includes("that was given"), typeof options.totalArea === "number");
    return [totalArea];
  },
  "break-even network": (_, truth) => pointNumerals(truth.shares, truth),
  "cost of steps"({ exact }, { shares: { rows, chosen: { k } }, areas, lowerBounds = areas }) {
    assertEquals(exact, [k - 1, k, k + 1].every((at) => near(lowerBounds[at], areas[at])));
    const costs = [k, k + 1].map((at) =>
      rows[at].slope > 0 ? Math.max(0.01, rows[at].slope) : rows[at].slope
    );
    return [rows[k - 1].target, rows[k].target, ...costs];
  },
  "knee": assertKnee,
  "no lead": (_, { leads }) => assert(leads.every((lead) => lead <= 1e-9)),
});

/** The checks of how a search ended read `search`: its options, and the rounds that it was seen to run. */
export const caveats = ledgerOf(CAVEATS, {
  "partial choice": (_, { partial }) => assert(partial),
  "margin"({ margin }, { areas, baseArea, lowerBounds, asked, answerFor, random }) {
    assertEquals(lowerBounds, undefined);
    const moved = (area) => area * (1 + 0.999 * margin * (random() < 0.5 ? -1 : 1));
    for (let trial = 0; trial < 6; trial++) {
      assertEquals(answerFor({ areas: areas.map(moved), baseArea: moved(baseArea) }).target, asked.target);
    }
    if (margin === 0) return [];
    return [margin < 1e-4 ? 0.01 : roundedDown(100 * margin)];
  },
  "no doubt"({ both }, { asked, shares, lowerBounds }) {
    assert(lowerBounds && asked.sampled.size === 1 && (!both || shares.sampled.size === 1));
  },
  "gaps"({ targets, open }, { targets: levels, areas, lowerBounds, asked, shares }) {
    for (const k of targets.map((target) => levels.indexOf(target))) assert(lowerBounds[k] < areas[k]);
    if (open === "break-even") assertEquals(asked.sampled.size, 1);
    if (open !== "the rule") assert(shares);
    return targets.length > 6 ? [targets.length] : targets;
  },
  "solve closer": (_, { asked, search, input }) => (assert(asked.hasGaps && !search), input ? [3] : []),
  "search stopped": (_, { search }) => assert(search.signal.aborted),
  "rounds spent": (
    _,
    { search },
  ) => (assertEquals(search.seen, search.rounds ?? 3), [search.seen, search.seen + 1]),
  "time spent": (_, { search }) => [search.timeLimit],
  "not worth more": (
    { goOnWith },
    { search },
  ) => (assert(!("rounds" in search) && goOnWith > search.seen), [goOnWith]),
  "empty units"({ withThem }, truth) {
    assertNear(truth.totalArea, truth.occupied);
    assertEquals(breakEvenOf(truth, withThem), breakEvenOf(truth, truth.unlocked));
    return [percentage(truth.unlocked - truth.occupied, truth.unlocked), truth.unlocked];
  },
  "flat slope"({ flattest }, { asked: { rows, at, target } }) {
    assert(flattest !== target && at(flattest).eligible);
    assert(rows.every(({ eligible, slope }) => !eligible || atMost(at(flattest).slope, slope)));
    return [flattest];
  },
  "untested": (_, truth) => assert(suggestionOf(truth).target !== null),
});
