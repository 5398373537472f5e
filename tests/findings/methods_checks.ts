/** What must hold for each kind of finding in a methods paragraph. */
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import * as ta from "../../mod.ts";
import { METHODS } from "../../lib/analysis/methods_words.ts";
import { loadSolver } from "../../lib/solver/highs.ts";
import { assertKnee } from "./choice_checks.ts";
import { assertNear, ledgerOf, near, QUOTED } from "./ledger.ts";

const { version: highsVersion } = await loadSolver();

/** A check of a sentence whose numerals are in names or quotations. */
const quoting = (check) => (...all) => (check(...all), QUOTED);

const gapsOf = ({ areas, lowerBounds }) =>
  areas.flatMap((area, k) => near(area, lowerBounds[k]) ? [] : [1 - lowerBounds[k] / area]);

function assertLevels({ targets }, truth, sentence) {
  assertEquals(targets, truth.targets);
  const [, first, last, step] = /([\d.]+)% to ([\d.]+)% in steps of ([\d.]*\d)/.exec(sentence)?.map(Number) ??
    [];
  if (step) {
    assertNear(
      targets,
      Array.from({ length: Math.round((last - first) / step) + 1 }, (_, k) => first + k * step),
    );
  }
  return [step];
}

export const methods = ledgerOf(METHODS, {
  "data": quoting(({ title, files }, truth) =>
    assertEquals([title, files], [truth.choice.curve.title, truth.files ?? []])
  ),
  "not observations": ({ origin }, truth) => assertEquals(origin, truth.origin),
  "note": quoting(({ text }, { choice }) => assert(choice.curve.notes.some((note) => note.endsWith(text)))),
  "other notes": quoting(({ labels }, { choice }) => {
    for (const label of labels) assertStringIncludes(Deno.inspect(choice), label);
  }),
  "units"({ unitCount, featureCount, resolution, total }, { input, whole, ...truth }) {
    assertEquals([unitCount, featureCount, resolution], [
      input.costs.length,
      input.amounts[0].length,
      truth.resolution ?? null,
    ]);
    assertNear(total, whole);
  },
  "locks"({ lockedIn, lockedOut }, { input: { locks } }) {
    assertEquals(
      [lockedIn, lockedOut],
      ["in", "out"].map((way) => locks.filter((lock) => lock === way).length),
    );
  },
  "solved levels"(finding, truth, sentence) {
    assert(truth.input && !truth.greedy);
    return assertLevels(finding, truth, sentence);
  },
  "compact levels"(finding, truth, sentence) {
    const printed = Number(/more than ([\d.]+)%/.exec(sentence)[1]);
    assertEquals(finding.penalty, truth.boundaryPenalty);
    for (const { compact } of truth.points) assert(compact.scoreBound >= compact.score * (1 - printed / 100));
    return [printed, ...assertLevels(finding, truth, sentence)];
  },
  "design": quoting(({ target, extraCost, outerEdges, verdict }, { designed, design }) =>
    assertEquals({ target, extraCost, outerEdges, verdict }, { ...designed, verdict: design.verdict })
  ),
  "greedy levels"(finding, truth, sentence) {
    assert(truth.greedy);
    return assertLevels(finding, truth, sentence);
  },
  "given levels"(finding, truth, sentence) {
    assert(!truth.input);
    return assertLevels(finding, truth, sentence);
  },
  "no bounds": (_, { lowerBounds }) => assertEquals(lowerBounds, undefined),
  "all optimal": (_, truth) => assertEquals(gapsOf(truth), []),
  "gaps"({ open, levels }, truth, sentence) {
    assertEquals([open, levels], [gapsOf(truth).length, truth.targets.length]);
    const printed = Number(/more than ([\d.]+)%/.exec(sentence)[1]);
    const widest = 100 * Math.max(...gapsOf(truth));
    assert(printed >= widest - 1e-9 && printed <= Math.max(0.01, 1.11 * widest));
    return [printed];
  },
  "model"({ flatSlope }, { asked }) {
    assertEquals(flatSlope, asked.flatSlope);
    return [2008];
  },
  "break-even defined"({ total, occupied }, truth) {
    assertNear(total, truth.totalArea);
    assertEquals(occupied, near(total, truth.occupied));
  },
  "singled out defined"(_, { choice }, sentence) {
    const named = {
      "straight curve": "straight curve",
      "unit of area": "unit of cost",
      "beyond the last level": "ends of the list",
      "lowest level": "ends of the list",
      "highest level": "ends of the list",
      "distant tie": "tie with a distant level",
      "partial curve": "missing levels",
      "solver error": "solver error",
    };
    if (choice.target !== null && !choice.singledOut) assertStringIncludes(sentence, named[choice.obstacle]);
  },
  "verdict": quoting((_, { choice }, sentence) => assertEquals(sentence, choice.verdict)),
  "knee": assertKnee,
  "trials"({ trials, agreement }, { stability }) {
    assertEquals([trials.map(({ label }) => label), agreement], [
      stability.trials.map(({ label }) => label),
      80,
    ]);
    const samples = stability.trials.filter(({ label }) => label.startsWith("90%"));
    return [90, samples.length, ...stability.choice.curve.points.slice(0, 2).map(({ target }) => target)];
  },
  "stability": quoting((_, { stability }, sentence) => assertEquals(sentence, stability.verdict)),
  "settings": quoting(({ settings }, truth) => assertEquals(settings, truth.settings)),
  "versions": quoting(({ targetArea, highs }) =>
    assertEquals([targetArea, highs], [ta.VERSION, highsVersion])
  ),
  "built with": quoting(({ targetArea, highs }, { builtWith }) =>
    assertEquals({ targetArea, highs }, builtWith)
  ),
  "citation": quoting((_, __, sentence) =>
    assertStringIncludes(sentence, "doi:10.1111/j.1523-1739.2008.00928.x")
  ),
});
