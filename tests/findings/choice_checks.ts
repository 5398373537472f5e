/** What must hold for each kind of finding in a choice. */
import { assert, assertEquals } from "@std/assert";
import { CAVEATS } from "../../lib/selection/caveats.ts";
import { REASONS } from "../../lib/selection/reason_words.ts";
import { HINDRANCES, VERDICT } from "../../lib/selection/verdict_words.ts";
import { breakEvenOf } from "../support/helpers.ts";
import { enumerate } from "../support/oracle.ts";
import { assertNear, atMost, ledgerOf, near, QUOTED } from "./ledger.ts";
import { tiesIn } from "./truth.ts";

const targetsOf = (rows) => rows.map(({ target }) => target);
const isRun = (rows) => rows.every(({ k }, at) => k === rows[0].k + at);
const staysFlat = ({ rows, chosen, flatSlope }) =>
  rows.slice(chosen.k).every(({ slope }) => atMost(slope, flatSlope));
const isNeighbour = (reading, outcome) =>
  outcome !== null && Math.abs(reading.at(outcome).k - reading.chosen.k) <= 1;
const turnsIn = ({ rows }, sign) =>
  rows.slice(1).filter(({ slope }, k) =>
    !near(slope, rows[k].slope) && Math.sign(slope - rows[k].slope) === sign
  ).length;

/** Rivals may be too many, but never too few. */
function assertRivals(rivals, reading) {
  assert(!rivals.includes(reading.target) && (reading.hasGaps || rivals.length === 0));
  for (const outcome of reading.sampled) assert(outcome === reading.target || rivals.includes(outcome));
  return [rivals.filter((rival) => rival !== null).length];
}

/** No obstacle applies. */
function assertStands(target, reading, truth) {
  const { chosen, rows } = reading;
  assertEquals(target, reading.target);
  assert(truth.rSquared < 0.998 && !truth.partial && chosen.k > 1 && chosen.k < rows.length - 2);
  assert(reading.flatIsMeant ? !staysFlat(reading) : reading.inSmallUnit() === target);
  assert(isRun(tiesIn(reading)) && [...reading.sampled].every((outcome) => isNeighbour(reading, outcome)));
}

export function assertKnee({ target, lead, nearTargets }, { targets, leads }) {
  const greatest = Math.max(...leads);
  assertNear([lead, leads[targets.indexOf(target)] ?? lead], [greatest, greatest]);
  assertEquals(nearTargets, targets.filter((_, k) => leads[k] >= greatest - 1 - 1e-9));
}

/** A level of the curve, and the share of the landscape that a sentence may print for it. */
function assertPoint({ target, area }, { targets, areas, whole }) {
  assertNear(area, areas[targets.indexOf(target)]);
  const share = 100 * area / whole;
  return share >= 99.5 && share < 100 ? [99] : [share];
}

function assertToTheEnd({ last }, { reading, targets }) {
  assert(last === targets.at(-1) && reading.flatIsMeant && staysFlat(reading));
}

export const hindrances = ledgerOf(HINDRANCES, {
  "no target": (_, { reading }) => assert(reading.rows.every(({ eligible }) => !eligible)),
  "straight": (_, { reading: { rows } }) => assert(rows.every(({ slope }) => near(slope, rows[0].slope))),
  "nearly straight": (_, { rSquared }) => assert(rSquared >= 0.998),
  "unit of area": ({ target }, { reading }) => assert(reading.inSmallUnit() !== target),
  "beyond the last level"(why, truth) {
    assertToTheEnd(why, truth);
    assert(truth.reading.inShares && truth.reading.flatSlope === 1 && why.last < 100);
  },
  "never reached"(why, truth) {
    assertToTheEnd(why, truth);
    assert(truth.reading.inShares && truth.reading.flatSlope === 1 && why.last === 100);
  },
  "flat to the end"(why, truth) {
    assertToTheEnd(why, truth);
    assertEquals(why.flatSlope, truth.reading.flatSlope);
  },
  "lowest level": ({ target }, { targets }) => assertEquals(target, targets[1]),
  "highest level": ({ target }, { targets }) => assertEquals(target, targets.at(-2)),
  "distant tie"({ target, others }, { reading }) {
    assertEquals([...others, target], targetsOf(tiesIn(reading)));
    assert(!isRun(tiesIn(reading)));
  },
  "partial curve": (_, { partial }) => assert(partial),
  "solver error"({ rivals }, { reading }) {
    assert(rivals.some((rival) => !isNeighbour(reading, rival)));
    return assertRivals(rivals, reading);
  },
});

function assertHindered(why, reading, truth) {
  assertEquals(why.target, reading.target);
  hindrances.check([why], truth.choice, { ...truth, reading });
  return [why.rivals?.filter((rival) => rival !== null).length];
}

const noCheapLevel = (_, { shares }) =>
  assert(shares.rows.every(({ eligible, slope }) => !eligible || !atMost(slope, 1)));

export const verdicts = ledgerOf(VERDICT, {
  "singled out"({ target }, truth) {
    assertStands(target, truth.asked, truth);
    assertEquals([tiesIn(truth.asked).length, truth.asked.sampled.size], [1, 1]);
  },
  "picked"({ target }, truth) {
    assertStands(target, truth.asked, truth);
    assert(truth.asked.hasGaps && tiesIn(truth.asked).length === 1);
  },
  "flat stretch"({ from, target }, truth) {
    assertStands(target, truth.asked, truth);
    assertEquals(
      targetsOf(tiesIn(truth.asked)),
      truth.targets.filter((level) => level >= from && level <= target),
    );
    assert(from < target);
  },
  "not singled out": ({ why }, truth) => assertHindered(why, truth.asked, truth),
  "settled": (_, { asked, lowerBounds }) => assert(lowerBounds && asked.sampled.size === 1),
  "rivals": ({ rivals }, truth, _) => assertRivals(rivals, truth.spokenOf),
  "already met"({ target }, { input, lockedInHold, featureTotals }) {
    assert(
      input.locks.includes("in") && lockedInHold.every((held, f) => 100 * held >= target * featureTotals[f]),
    );
  },
  "is break-even"({ target }, truth) {
    assertStands(target, truth.shares, truth);
    assertEquals(target, truth.asked.target);
  },
  "break-even"({ target, rivals }, truth) {
    assertStands(target, truth.shares, truth);
    return assertRivals(rivals, truth.shares);
  },
  "cost of steps"(
    { from, target, cost, nextCost, exact },
    { shares: { rows, chosen }, areas, lowerBounds = areas },
  ) {
    const { k } = chosen;
    assertEquals([from, target], [rows[k - 1].target, chosen.target]);
    assertNear([cost, nextCost], [chosen.slope, rows[k + 1].slope]);
    assertEquals(exact, [k - 1, k, k + 1].every((at) => near(lowerBounds[at], areas[at])));
    return cost < 0.01 ? [0.01] : [];
  },
  "shallow knee"(finding, truth) {
    assertKnee(finding, truth);
    assert(finding.lead < 10);
  },
  "break-even not singled out": ({ why }, truth) => assertHindered(why, truth.shares, truth),
  "no firmer": ({ target }, { shares, rSquared }) => assert(target === shares.target && rSquared >= 0.998),
  "no break-even"(finding, truth) {
    noCheapLevel(finding, truth);
    assertEquals([...truth.shares.sampled], [null]);
  },
  "no break-even found"(finding, truth) {
    noCheapLevel(finding, truth);
    assert(truth.shares.hasGaps);
  },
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

function assertTurns({ rises, falls }, { asked }) {
  assertEquals([rises, falls], [turnsIn(asked, 1), turnsIn(asked, -1)]);
}

export const reasons = ledgerOf(REASONS, {
  "eligible"({ point, from, slope, meanBelow, meanAbove }, truth) {
    const { chosen, rows } = truth.asked;
    assertEquals([point.target, from, chosen.eligible], [chosen.target, rows[chosen.k - 1].target, true]);
    assertNear([slope, meanBelow, meanAbove], [chosen.slope, chosen.below, chosen.above]);
    return assertPoint(point, truth);
  },
  "steep first step"({ point, targets }, truth) {
    const { areas: [first, second], targets: levels, asked } = truth;
    const eased = truth.answerFor({
      baseArea: first - (second - first) / (levels[1] - levels[0]) * levels[0],
    });
    assert(eased.target !== asked.target && targets.includes(eased.target) && point.target === levels[0]);
    for (const target of targets) {
      assert(!flatterRow(target, truth).eligible && eased.eligible[asked.at(target).k]);
    }
    assertPoint(point, truth);
  },
  "rare features"({ target, rare, all }, { input, targets, featureTotals, lockedInHold }) {
    assert(input.amounts.flat().every((amount) => amount <= 1));
    const needy = featureTotals.filter((cells, f) =>
      cells > 0 && cells * target < 100 && lockedInHold[f] === 0
    );
    assertEquals([target, rare, all], [targets[0], needy.length, featureTotals.length]);
  },
  "flatter but first": ({ target }, truth) => assertEquals(flatterRow(target, truth).k, 0),
  "flatter but last": ({ target }, truth) =>
    assertEquals(flatterRow(target, truth).k, truth.targets.length - 1),
  "flatter but under"({ target, slope, mean }, truth) {
    const row = flatterRow(target, truth);
    assertNear([slope, mean], [row.slope, row.below]);
    assert(slope < mean && !row.eligible);
  },
  "flatter but over"({ target, slope, mean }, truth) {
    const row = flatterRow(target, truth);
    assertNear([slope, mean], [row.slope, row.above]);
    assert(slope > mean && !row.eligible);
  },
  "all flatter but under"({ targets }, truth) {
    for (const row of targets.map((target) => flatterRow(target, truth))) {
      assert(row.slope < row.below && !row.eligible);
    }
  },
  "equally flat"({ targets, flatSlope }, truth) {
    assert(flatSlope === truth.asked.flatSlope && atMost(truth.asked.chosen.slope, flatSlope));
    for (const target of targets) assert(flatterRow(target, truth).eligible && target < truth.asked.target);
  },
  "no runner-up": (_, { asked }) =>
    assertEquals(asked.rows.filter(({ eligible }) => eligible), [asked.chosen]),
  "runner-up ties": (finding, truth) =>
    assert(runnerUp(finding, truth) && finding.target < truth.asked.target),
  "runner-up steeper": (finding, truth) =>
    assert(!runnerUp(finding, truth) && finding.slope > finding.chosenSlope),
  "none eligible": (_, { asked }) => assertEquals(asked.target, null),
  "under the mean": ({ targets }, { asked }) =>
    assert(targets.map(asked.at).every(({ slope, below }) => slope < below)),
  "over the mean": ({ targets }, { asked }) =>
    assert(targets.map(asked.at).every(({ slope, above }) => slope > above)),
  "equal steps": (_, { asked }) => assertEquals([turnsIn(asked, 1), turnsIn(asked, -1)], [0, 0]),
  "on a line"({ rSquared, least, most }, truth) {
    const slopes = truth.asked.rows.map(({ slope }) => slope);
    assertNear([rSquared, least, most], [truth.rSquared, Math.min(...slopes), Math.max(...slopes)]);
    return [Math.floor(1000 * truth.rSquared + 1e-9) / 1000];
  },
  "convex": (_, { asked }) =>
    assert(turnsIn(asked, -1) === 0 && asked.rows.slice(1, -1).every(({ eligible }) => eligible)),
  "concave": (_, { asked }) => assertEquals(turnsIn(asked, 1), 0),
  "piecewise convex"(turns, truth) {
    assertTurns(turns, truth);
    assert(turns.rises >= turns.falls);
  },
  "irregular"(turns, truth) {
    assertTurns(turns, truth);
    assert(turns.rises < turns.falls);
  },
  "no total": (_, { totalArea }) => assertEquals(totalArea, null),
  "occupied total": ({ total }, { occupied, totalArea }) => assertNear([total, total], [occupied, totalArea]),
  "given total": ({ total }, { options }) => assertEquals(total, options.totalArea),
  "break-even network"({ point }, truth) {
    assertEquals(point.target, truth.shares.target);
    return assertPoint(point, truth);
  },
  "knee": assertKnee,
  "no lead": (_, { leads }) => assert(leads.every((lead) => lead <= 1e-9)),
  "as printed": ({ target }, truth) => assertEquals(target, enumerate(truth).target),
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
    if (margin < 1e-4) return [0.01];
    const digit = 10 ** (Math.floor(Math.log10(100 * margin)) - 1);
    return [100, Math.floor(100 * margin / digit + 1e-9) * digit];
  },
  "no doubt"({ both }, { asked, shares, lowerBounds }) {
    assert(lowerBounds && asked.sampled.size === 1 && (!both || shares.sampled.size === 1));
  },
  "gaps"({ targets, open }, { targets: levels, areas, lowerBounds, asked, shares }) {
    for (const k of targets.map((target) => levels.indexOf(target))) assert(lowerBounds[k] < areas[k]);
    if (open === "break-even") assertEquals(asked.sampled.size, 1);
    if (open !== "the choice") assert(shares);
    return [targets.length];
  },
  "solve closer": (_, { asked, search }) => assert(asked.hasGaps && !search),
  "search stopped": (_, { search }) => assert(search.signal.aborted),
  "rounds spent": ({ rounds }, { search }) =>
    assertEquals([rounds, rounds], [search.seen, search.rounds ?? 3]),
  "time spent": ({ timeLimit }, { search }) => assertEquals(timeLimit, search.timeLimit),
  "not worth more": ({ goOnWith }, { search }) => assert(!("rounds" in search) && goOnWith > search.seen),
  "empty units"({ emptyCost, unlockedCost }, truth, sentence) {
    assertNear([emptyCost, unlockedCost], [truth.unlocked - truth.occupied, truth.unlocked]);
    assertNear(truth.totalArea, truth.occupied);
    const [, share, advised] = /are (?:over )?([\d.]+)%.*totalArea: ([\d.]+)/.exec(sentence).map(Number);
    assert(Math.abs(share - 100 * emptyCost / unlockedCost) < 1);
    assertEquals(breakEvenOf(truth, advised), breakEvenOf(truth, truth.unlocked));
    return QUOTED;
  },
  "flat slope"({ flattest }, { asked: { rows, at, target } }) {
    assert(flattest !== target && at(flattest).eligible);
    assert(rows.every(({ eligible, slope }) => !eligible || atMost(at(flattest).slope, slope)));
  },
  "untested": (_, { choice }) => assert(choice.singledOutTarget !== null),
});
