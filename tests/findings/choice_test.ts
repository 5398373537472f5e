import { assertEquals } from "@std/assert";
import * as ta from "../../mod.ts";
import { endingOf } from "../../lib/analysis/find_target.ts";
import { methodsFindings } from "../../lib/analysis/methods.ts";
import { conclusionsOf, qualificationsOf } from "../../lib/analysis/stability/verdict.ts";
import { caveatsFor } from "../../lib/selection/caveats.ts";
import { reasonFindings } from "../../lib/selection/reasons.ts";
import { verdictFindings } from "../../lib/selection/verdict.ts";
import { awkwardInput, exactCurve, largeInput, steps } from "../analysis/small_landscapes.ts";
import { ROOT, seededRandom } from "../support/helpers.ts";
import { caveats, hindrances, reasons, verdicts } from "./choice_checks.ts";
import { methods } from "./methods_checks.ts";
import { stabilities } from "./stability_checks.ts";
import { truthOf } from "./truth.ts";

/** Set this for a longer search than the suite has time for. */
const SCALE = Number(Deno.env.get("TARGET_AREA_TRIALS") ?? 8) / 8;

const random = seededRandom(15);
const whole = (below) => Math.floor(random() * below);
const pick = (items) => items[whole(items.length)];

/** Checks every finding of a choice, and that what it prints is those findings and nothing else. */
function checkChoice(choice, known) {
  const truth = { ...known, choice, random };
  let spokenOf = truth.asked;
  const verdict = verdictFindings(choice).flatMap((finding) => {
    if (finding.kind === "break-even not singled out") spokenOf = truth.shares;
    return verdicts.check([finding], choice, { ...truth, spokenOf });
  });
  assertEquals(choice.verdict, verdict.join(" "));
  assertEquals(choice.reasons, reasons.check(reasonFindings(choice), choice, truth));
  const ending = truth.search && endingOf(truth.search.seen, truth.search);
  assertEquals(
    choice.notes.map((note) => note.replace("Warning: ", "")),
    [
      ...caveats.check(caveatsFor(choice, ending), choice, truth),
      ...choice.curve.notes.map((note) => note.replace("Warning: ", "")),
    ],
  );
  const publishable = [
    /singles out|picks|flat stretch/.test(verdict[0]) && !/does not/.test(verdict[0]),
    /Break-even is \d/.test(choice.verdict),
  ];
  assertEquals(
    choice.singledOutTarget,
    [truth.asked.target, truth.shares?.target][publishable.indexOf(true)] ?? null,
    truth.name,
  );

  const { stability } = truth;
  if (stability) {
    const findings = [...conclusionsOf(stability), ...qualificationsOf(stability)];
    assertEquals(stability.verdict, stabilities.check(findings, choice, truth).join(" "));
  }
  const paragraph = methods.check(methodsFindings(choice, stability), choice, truth).join(" ");
  assertEquals(ta.describeMethods(choice, { stability }).text, paragraph);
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
          const truth = { ...truthOf(raw, input, options, random), greedy, settings: { gap: 0 } };
          checkChoice(await ta.selectTarget(curve, options), truth);
        }
      }
    },
  );

  await t.step("on searches that end with gaps", async () => {
    const landscape = ta.createLandscape(largeInput(seededRandom(2)));
    const stop = new AbortController();
    for (const options of [{}, { rounds: 0 }, { timeLimit: 1e-4 }, { signal: stop.signal, rounds: 2 }]) {
      const search = { ...options, seen: 0 };
      const onProgress = ({ stage }) => {
        search.seen = Number(/round (\d+)/.exec(stage)?.[1] ?? 0);
        if (search.seen > 0 && options.signal) stop.abort();
      };
      const choice = await ta.findTarget(landscape, { targets: steps(10, 60), onProgress, ...options });
      const { signal: _, ...settings } = options;
      checkChoice(choice, { ...truthOf(...rawOf(choice.curve), {}, random), search, settings });
    }
  });

  await t.step(
    "on records, with the trials stopped early or not, and on a curve of an earlier release",
    async () => {
      const records = await ta.readOccurrences(`${ROOT}/data/synthetic/records.csv`);
      const known = {
        files: ["records.csv"],
        origin: "synthetic",
        resolution: 0.1,
        settings: { cost: "count", gap: 0 },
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
        checkChoice(choice, { ...truth, stability, stoppedAfter });
        const builtWith = { targetArea: "0.1.0", highs: "1.8.0" };
        const old = { ...choice.curve, provenance: { ...choice.curve.provenance, versions: builtWith } };
        checkChoice(await ta.selectTarget(old), { ...truth, builtWith });
      }
    },
  );

  await t.step("on compact networks", async () => {
    const records = await ta.readOccurrences(`${ROOT}/data/synthetic/records.csv`);
    const landscape = ta.gridOccurrences(records, { resolution: 0.2 });
    const options = { targets: [20, 40, 60], boundaryPenalty: 3 };
    const choice = await ta.selectTarget(await ta.buildCurve(landscape, options));
    const designed = { target: 40, extraCost: 8, outerEdges: 0.5 };
    const design = await ta.designNetwork(landscape, designed);
    const own = methodsFindings(choice, undefined, design).filter(({ kind }) => /compact|design/.test(kind));
    const sentences = methods.check(own, choice, {
      ...options,
      points: choice.curve.points,
      designed,
      design,
    });
    const { text } = ta.describeMethods(choice, { design });
    assertEquals(sentences.map((sentence) => text.includes(sentence)), [true, true]);
  });

  for (const ledger of [verdicts, hindrances, reasons, caveats, stabilities, methods]) {
    ledger.assertComplete();
  }
});
