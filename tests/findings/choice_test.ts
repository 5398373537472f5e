import { assert, assertEquals } from "@std/assert";
import * as ta from "../../mod.ts";
import { endingOf } from "../../lib/analysis/target/find_target.ts";
import { methodsFindings } from "../../lib/analysis/methods/paragraph.ts";
import { conclusionsOf, qualificationsOf } from "../../lib/analysis/stability/verdict.ts";
import { caveatsFor } from "../../lib/selection/caveats.ts";
import { reasonFindings } from "../../lib/selection/reasons.ts";
import { suggestionFindings } from "../../lib/selection/suggestion_words.ts";
import { verdictFindings } from "../../lib/selection/verdict.ts";
import { awkwardInput, exactCurve, largeInput, steps } from "../analysis/small_landscapes.ts";
import { ROOT, seededRandom } from "../support/helpers.ts";
import { caveats, hindrances, reasons, suggestionOf, suggestions, verdicts } from "./choice_checks.ts";
import { methods } from "./methods_checks.ts";
import { kindsThatMove, stabilities } from "./stability_checks.ts";
import { truthOf } from "./truth.ts";

/** Set this for a longer search than the suite has time for. */
const SCALE = Number(Deno.env.get("TARGET_AREA_TRIALS") ?? 8) / 8;

const OUR_WORDS =
  /as printed|singles? out|singled|obstacle|contender|solver|\blead\b|knee|\bpoint|occupied|break-even|eligible/i;

const random = seededRandom(15);
const whole = (below) => Math.floor(random() * below);
const pick = (items) => items[whole(items.length)];

/** Checks every finding of a choice, and that what it prints is those findings and nothing else. */
function checkChoice(choice, known) {
  const truth = { ...known, choice, random };
  const { text, ...numbers } = choice.recommendation;
  const { kind: _, ...expected } = suggestionOf(truth);
  assertEquals(numbers, expected, truth.name);
  assertEquals(text, suggestions.check(suggestionFindings(choice), choice, truth).join(" "));
  assert(text.split(" ").length <= 80 && !OUR_WORDS.test(text), text);
  const named = {
    "paper's rule": truth.paper,
    "own rule": truth.asked,
    "break-even": truth.shares,
    "no break-even": truth.shares,
  };
  let reading;
  const readings = verdictFindings(choice).flat().flatMap((finding) => {
    reading = named[finding.kind] ?? reading;
    return verdicts.check([finding], choice, { ...truth, reading });
  });
  assertEquals(choice.verdict, [text, ...readings].join(" "));
  assertEquals(choice.reasons, reasons.check(reasonFindings(choice), choice, truth));
  const ending = truth.search && endingOf(truth.search.seen, truth.search);
  assertEquals(
    choice.notes.map((note) => note.replace("Warning: ", "")),
    [
      ...caveats.check(caveatsFor(choice, ending), choice, truth),
      ...choice.curve.notes.map((note) => note.replace("Warning: ", "")),
    ],
  );
  const standing = [choice.singledOut, choice.breakEvenReading?.singledOut].indexOf(true);
  assertEquals(
    choice.singledOutTarget,
    [truth.asked.target, truth.shares?.target][standing] ?? null,
    truth.name,
  );

  const { stability, comparison } = truth;
  if (stability) {
    const findings = [...conclusionsOf(stability), ...qualificationsOf(stability)];
    assertEquals(stability.verdict, stabilities.check(findings, choice, truth).join(" "));
    const holds = choice.singledOut && !stability.partial && stability.trials.length > 0 &&
      kindsThatMove(choice.target, "target", truth).length === 0;
    assertEquals(stability.stable, holds);
  }
  const paragraph = methods.check(methodsFindings(choice, { stability, comparison }), choice, truth).join(
    " ",
  );
  assertEquals(ta.describeMethods(choice, { stability, comparison }).paragraph, paragraph);
}

function randomCurve() {
  const count = pick([3, 4, 5, 6, 8, 10, 10, 12]);
  const step = pick([5, 5, Math.floor(100 / count)]);
  let level = 0;
  const uneven = random() < 0.15 && step === 5 && count <= 10;
  const targets = Array.from({ length: count }, () => level += uneven ? pick([5, 10]) : step);
  const slopeAt = pick([
    () => whole(12),
    () => 2 + whole(3),
    (k) => 2 + k + whole(4),
    (k) => 1 + k + whole(2),
    (k) => k === 0 ? 12 + whole(20) : 2 + k + whole(3),
    (k) => 20 - k - whole(2),
    (k) => 4 + Math.floor(k / 4) + (k === count - 1 ? 6 : 0),
    () => 100 + whole(3),
    () => 4,
    () => whole(7) - 1,
    (k) => 1 + k * k / 4,
    (k) => [4, 2, 14, 15, 9][k] ?? 7 + k + whole(4),
    (k) => k === 0 ? 3 : [6, 14, 5, 4][k + 4 - count] ?? 1,
  ]);
  const scale = pick([1, 1, 1, 1 / 8, 1 / 64, 4096]);
  const baseArea = pick([0, 0, 64 * scale]);
  let area = baseArea;
  const areas = targets.map((target, k) =>
    area = Math.max(0, area + scale * slopeAt(k) * (target - (targets[k - 1] ?? 0)))
  );
  const gap = pick([null, null, 0, 2, 2, 8]);
  const lowerBounds = gap === null
    ? undefined
    : areas.map((value) => Math.max(0, value - scale * whole(gap + 1)));
  const someTotal = () => 100 * scale * pick([2, 4, 5, 6, 8, 30, 101]);
  const landscapeArea = pick([undefined, someTotal(), someTotal()]);
  const options = pick([{}, {}, {}, { totalArea: someTotal() }, { flatSlope: 5 * scale }, {
    totalArea: someTotal(),
    flatSlope: 0.5,
  }]);
  return {
    raw: {
      targets,
      areas,
      baseArea,
      lowerBounds,
      landscapeArea,
      partial: random() < 0.05,
      origin: pick([undefined, "synthetic"]),
    },
    options,
  };
}

/** A solved landscape as raw numbers. Where it is too large to enumerate, these are the areas and bounds found. */
function rawOf({ points, baseArea, landscape }) {
  const { holdings: { starts, features, amounts }, costs, locks, featureCount } = landscape;
  const rows = costs.map(() => Array(featureCount).fill(0));
  features.forEach((feature, entry) =>
    rows[starts.findLastIndex((start) => start <= entry)][feature] = amounts[entry]
  );
  const [targets, areas, lowerBounds] = ["target", "area", "lowerBound"].map((key) =>
    points.map((point) => point[key])
  );
  return [{ targets, areas, lowerBounds, baseArea }, { costs, locks, amounts: rows }];
}

Deno.test("every kind of finding in a choice, its stability and its paragraph is produced, and is true", async (t) => {
  await t.step("on random curves", async () => {
    for (let trial = 0; trial < 600 * SCALE; trial++) {
      const { raw, options } = randomCurve();
      const { landscapeArea, partial, ...input } = raw;
      const curve = { ...ta.createCurve(input), landscapeArea, partial };
      const stability = trial % 3 === 0 ? await ta.assessStability(curve, options) : undefined;
      const choice = stability?.choice ?? await ta.selectTarget(curve, options);
      checkChoice(choice, { ...truthOf(raw, null, options, random), stability });
    }
  });

  await t.step(
    "on small landscapes, with locks, free and empty units, and short lists of levels",
    async () => {
      for (let trial = 0; trial < 60 * SCALE; trial++) {
        const input = awkwardInput(random);
        const exact = exactCurve(
          input,
          pick([steps(10), steps(10), steps(10, 50), steps(20, 100), steps(5, 60)]),
        );
        if (exact.targets.length < 3) continue;
        const greedy = trial % 10 === 0;
        const solving = greedy ? { method: "rarity" } : { gap: 0 };
        const curve = await ta.buildCurve(ta.createLandscape(input), {
          targets: exact.targets,
          workers: 1,
          ...solving,
        });
        const raw = greedy ? rawOf(curve)[0] : { ...exact, lowerBounds: exact.areas };
        const { occupied } = truthOf(raw, input, {}, random);
        for (const options of [{}, { totalArea: occupied ? "landscape" : 50 }]) {
          const truth = { ...truthOf(raw, input, options, random), greedy };
          checkChoice(await ta.selectTarget(curve, options), truth);
        }
      }
    },
  );

  await t.step("on searches that end with gaps", async () => {
    const landscape = ta.createLandscape(largeInput(seededRandom(7)));
    const stop = new AbortController();
    for (const options of [{}, { rounds: 0 }, { timeLimit: 1e-4 }, { signal: stop.signal, rounds: 2 }]) {
      const search = { ...options, seen: 0 };
      const onProgress = ({ stage }) => {
        search.seen = Number(/round (\d+)/.exec(stage)?.[1] ?? 0);
        if (search.seen > 0 && options.signal) stop.abort();
      };
      const choice = await ta.findTarget(landscape, { targets: steps(10), onProgress, ...options });
      checkChoice(choice, { ...truthOf(...rawOf(choice.curve), {}, random), search });
    }
  });

  await t.step(
    "on records, with the trials stopped early or not, and at two resolutions",
    async () => {
      const records = await ta.readOccurrences(`${ROOT}/data/synthetic/records.csv`);
      const known = {
        origin: "synthetic",
        resolution: 0.1,
      };
      for (const stoppedAfter of [0, 2, undefined]) {
        const stop = new AbortController();
        const stability = await ta.assessStability(records, {
          resolution: 0.1,
          cost: "count",
          gap: 0,
          replicates: 2,
          signal: stop.signal,
          onProgress: ({ stage }) => stage.startsWith(`trial ${stoppedAfter + 1} of`) && stop.abort(),
        });
        const { choice } = stability;
        const truth = { ...truthOf(...rawOf(choice.curve), {}, random), ...known };
        const resolutions = [0.1, 0.2];
        const comparison = await ta.compareResolutions(records, {
          resolutions,
          cost: "count",
          gap: 0,
          choice,
        });
        checkChoice(choice, { ...truth, stability, stoppedAfter, comparison, resolutions });
      }
    },
  );

  await t.step("on a flat stretch that the user's own flat slope passes over", async () => {
    let area = 0;
    const areas = [1, 3, 2, 2, 2, 3, 30, 30, 3, 5, 30].map((slope) => area += 5 * slope);
    const raw = { targets: steps(5, 55), areas, baseArea: 0 };
    const choice = await ta.selectTarget(ta.createCurve(raw), { flatSlope: 5 });
    checkChoice(choice, truthOf(raw, null, { flatSlope: 5 }, random));
  });

  await t.step("on reserves that meet the suggestion", async () => {
    const costs = steps(1, 20);
    const input = {
      costs,
      amounts: costs.map(() => [1]),
      locks: costs.map((cost) => cost <= 8 ? "in" : "free"),
    };
    const choice = await ta.selectTarget(await ta.buildCurve(ta.createLandscape(input)), { flatSlope: 0.5 });
    checkChoice(choice, truthOf(...rawOf(choice.curve), { flatSlope: 0.5 }, random));
  });

  await t.step("on classes that tile a region, and under rules that fix every target", async () => {
    const costs = Array.from({ length: 400 }, (_, unit) => 10 + unit % 3);
    const amounts = costs.map((cost, unit) => [0, 1].map((kind) => unit % 2 === kind ? cost : 0));
    const landscape = ta.createLandscape({ costs, amounts, unit: "km²", features: ["a", "b"] });
    const tiled = await ta.findTarget(landscape, { targets: steps(10) });
    checkChoice(tiled, truthOf(...rawOf(tiled.curve), {}, random));
    const fixed = await ta.findTarget(ta.setTargets(landscape, { fixed: { a: 20, b: 30 } }), {
      targets: steps(10),
    });
    const truth = { ...truthOf(...rawOf(fixed.curve), {}, random), choice: fixed, isFixed: true };
    assertEquals(fixed.verdict, suggestions.check(suggestionFindings(fixed), fixed, truth).join(" "));
  });

  await t.step("on compact networks", async () => {
    const records = await ta.readOccurrences(`${ROOT}/data/synthetic/records.csv`);
    const landscape = ta.gridOccurrences(records, { resolution: 0.2 });
    const options = { targets: [20, 40, 60], boundaryPenalty: 3 };
    const choice = await ta.selectTarget(await ta.buildCurve(landscape, options));
    const designed = { target: 40, extraCost: 8, outerEdges: 0.5, alternatives: 3 };
    const design = await ta.designNetwork(landscape, designed);
    const own = methodsFindings(choice, { design }).filter(({ kind }) =>
      /compact|design|alternatives/.test(kind)
    );
    const sentences = methods.check(own, choice, {
      ...options,
      points: choice.curve.points,
      designed,
      design,
    });
    const { text } = ta.describeMethods(choice, { design });
    assertEquals(sentences.map((sentence) => text.includes(sentence)), [true, true, true]);
  });

  for (const ledger of [suggestions, verdicts, hindrances, reasons, caveats, stabilities, methods]) {
    ledger.assertComplete();
  }
});
