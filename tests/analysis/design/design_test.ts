import { assert, assertAlmostEquals, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { join } from "node:path";
import * as ta from "../../../mod.ts";
import { DESIGN, designFindings } from "../../../lib/analysis/design/design_words.ts";
import { ledgerOf, percentage, roundedDown, roundedUp, takes, total } from "../../findings/ledger.ts";
import { demandsOf, heldBy } from "../../prepare/targets/enumeration.ts";
import { DATA, folderWith, marxanFiles, ROOT, seededRandom, testWithData } from "../../support/helpers.ts";
import { warningsOf } from "../../support/layers.ts";
import { awkwardInput, largeInput } from "../small_landscapes.ts";

/** Rows of `[one, other, length]` for units in rows of `width`, with uneven lengths. Equal units give an outer one. */
function edgesOf(count, width, random) {
  return Array.from(
    { length: count },
    (_, unit) =>
      [unit, (unit + 1) % width === 0 ? count : unit + 1, unit + width].filter((other) => other < count)
        .map((other) => [unit, other, 1 + Math.floor(4 * random())]),
  ).flat();
}

async function landscapeOf(input, edges) {
  const status = { free: 0, in: 2, out: 3 };
  const files = marxanFiles(
    input.costs.map((cost, unit) => ({
      cost,
      status: status[input.locks[unit]],
      amounts: input.amounts[unit],
    })),
  );
  const rows = edges.map(([one, other, length]) => `${one + 1},${other + 1},${length}\n`);
  const parameters = Object.keys(files).find((name) => name.endsWith("input.dat"));
  const home = Object.keys(files).find((name) => name.endsWith("pu.dat")).replace("pu.dat", "");
  if (parameters) files[parameters] += "\nBOUNDNAME bound.dat\n";
  using folder = folderWith({ ...files, [`${home}bound.dat`]: `id1,id2,boundary\n${rows.join("")}` });
  return await ta.readMarxan(folder.path);
}

function shapeOf({ input, edges, outerEdges = 1 }, takes) {
  const lengthOf = ([one, other, length]) =>
    one === other ? outerEdges * length * takes(one) : length * (takes(one) !== takes(other));
  return { cost: total(input.costs.filter((_, unit) => takes(unit))), boundary: total(edges.map(lengthOf)) };
}

function patchesIn({ edges }, network) {
  let groups = network.map((id) => [id - 1]);
  for (const ends of edges) {
    const joined = groups.filter((group) => group.includes(ends[0]) || group.includes(ends[1]));
    if (joined.length === 2) groups = [...groups.filter((group) => !joined.includes(group)), joined.flat()];
  }
  return groups.length;
}

function meets({ input, rules = {}, target }, takes) {
  const demands = demandsOf(input, rules, target);
  return heldBy(input, takes).every((held, f) => held >= demands[f].amount - 1e-9) &&
    input.locks.every((lock, unit) => lock !== (takes(unit) ? "out" : "in"));
}

function allShapes(truth) {
  const all = Array.from(
    { length: 2 ** truth.input.costs.length },
    (_, bits) => (unit) => Boolean(bits >> unit & 1),
  );
  return all.filter((takes) => meets(truth, takes)).map((takes) => shapeOf(truth, takes));
}

const leastScore = (shapes, penalty) =>
  Math.min(...shapes.map(({ cost, boundary }) => cost + penalty * boundary));

function checkGap({ percent }, { design, least }) {
  assert(
    design.extraCost === null && design.score * (1 - percent / 100) <= least(design.boundaryPenalty) + 1e-9,
  );
  return [design.boundaryPenalty, roundedUp(percent)];
}

/** The shortest boundary of any network within the allowance. */
function shortestWithin({ shapes, design, least }) {
  const budget = least(0) * (1 + design.extraCost / 100) + 1e-9;
  return Math.min(...shapes.filter(({ cost }) => cost <= budget).map(({ boundary }) => boundary));
}

const findings = ledgerOf(DESIGN, {
  "trade"(_, truth) {
    const { cost, boundary, patches, cheapest: { points: [{ network }] } } = truth.design;
    const cheapest = shapeOf(truth, (unit) => network.includes(unit + 1));
    assert(boundary < cheapest.boundary);
    const price = cheapest.cost > 0 ? percentage(cost - cheapest.cost, cheapest.cost) : cost;
    const saved = percentage(cheapest.boundary - boundary, cheapest.boundary);
    return [price, ...new Set([patches, patchesIn(truth, network)]), saved];
  },
  "is cheapest": (_, { design }) => assert(design.tradeOff.every(({ cost }) => cost >= design.cost - 1e-9)),
  "size"(_, { input, design, target, outerEdges = 1 }, sentence) {
    assertEquals(sentence.includes("weighted boundary"), outerEdges !== 1);
    return [target, ...takes(design.cost, total(input.costs)), design.patches, design.boundary];
  },
  "weighted": (_, { outerEdges }) => [outerEdges],
  "shortest": (
    _,
    truth,
  ) => (assertEquals(truth.design.boundary, shortestWithin(truth)), [truth.design.extraCost]),
  "may be shorter"({ bound }, truth) {
    assert(bound <= shortestWithin(truth) + 1e-9);
    return [truth.design.extraCost, ...bound > 0 ? [roundedDown(bound)] : []];
  },
  "optimal"({ penalty }, { design, least }) {
    assertAlmostEquals(design.score, least(penalty), 1e-7);
    assertEquals(design.extraCost, null);
    return [design.boundaryPenalty];
  },
  "gap": checkGap,
  "wide gap": checkGap,
  "alternatives"(_, truth) {
    const [, ...others] = truth.design.alternatives;
    const cheapest = truth.least(0);
    const extra = 100 * (Math.max(cheapest, ...others.map(({ cost }) => cost)) / cheapest - 1);
    return [others.length, ...cheapest > 0 ? [roundedUp(extra)] : [], 1.5, 15];
  },
  "fewer"(_, { design, alternatives }) {
    assert(design.alternatives.length < alternatives);
    return [design.alternatives.length, alternatives];
  },
  "stopped": (_, { signal }) => assert(signal.aborted),
});

/** Checks each alternative against the raw amounts, costs and edges. */
function checkAlternatives({ alternatives, curve, cost, boundary, extraCost, cheapest }, truth) {
  assertEquals([alternatives[0].curve, alternatives[0].cost], [curve, cost]);
  const budget = Math.max(cost, cheapest.points[0].area * (1 + (extraCost ?? 5) / 100));
  const networks = alternatives.map((one) => one.curve.points[0].network);
  networks.forEach((network, place) => {
    const takes = (unit) => network.includes(unit + 1);
    const own = alternatives[place];
    assert(meets(truth, takes));
    assertAlmostEquals(own.cost, shapeOf(truth, takes).cost, 1e-7);
    assertEquals([own.boundary, own.patches], [shapeOf(truth, takes).boundary, patchesIn(truth, network)]);
    assert(own.cost <= budget + 1e-7 && own.boundary <= 1.5 * boundary);
    const unlocked = network.filter((id) => truth.input.locks[id - 1] === "free");
    for (const earlier of networks.slice(0, place)) {
      const outside = unlocked.filter((id) => !earlier.includes(id));
      assert(outside.length > 0 && 100 * outside.length >= 15 * unlocked.length);
    }
  });
}

/** Checks a design's numbers against its own network, and its sentences against the truth. */
function check(design, truth) {
  for (
    const { network, cost, boundary, patches } of [...design.tradeOff, {
      ...design,
      ...design.curve.points[0],
    }]
  ) {
    const takes = (unit) => network.includes(unit + 1);
    const shape = shapeOf(truth, takes);
    assert(meets(truth, takes));
    assertAlmostEquals(cost, shape.cost, 1e-7);
    assertEquals([boundary, patches], [shape.boundary, patchesIn(truth, network)]);
  }
  design.tradeOff.slice(1).forEach(({ cost, boundary }, at) =>
    assert(cost > design.tradeOff[at].cost && boundary < design.tradeOff[at].boundary)
  );
  checkAlternatives(design, truth);
  assertAlmostEquals(design.score, design.cost + design.boundaryPenalty * design.boundary, 1e-7);
  assert(design.scoreBound <= truth.least(design.boundaryPenalty) + 1e-9);
  const sentences = findings.check(designFindings(design), design, {
    ...truth,
    design,
    name: JSON.stringify({ ...truth, shapes: undefined }),
  });
  assertEquals(design.verdict, sentences.join(" "));
}

Deno.test("designs agree with exhaustive search, and every kind of finding is true", async () => {
  const random = seededRandom(20);
  for (let trial = 0; trial < 24; trial++) {
    const input = awkwardInput(random);
    const edges = edgesOf(input.costs.length, 4, random);
    const options = {
      target: [20, 45, 70][trial % 3],
      outerEdges: [1, 0.5, 0, 1][trial % 4],
      alternatives: 3,
      workers: 1,
    };
    const rules = trial % 5 === 0 ? { atLeast: 2 } : {};
    const shapes = allShapes({ input, edges, rules, ...options });
    if (shapes.length === 0) continue;
    const truth = {
      input,
      edges,
      rules,
      ...options,
      shapes,
      least: (penalty) => leastScore(shapes, penalty),
    };
    const land = ta.setTargets(await landscapeOf(input, edges), rules);
    const boundaryPenalty = [0.3, 4, 25, 0, 1000][Math.floor(5 * random())];
    const design = await ta.designNetwork(land, { ...options, boundaryPenalty });
    check(design, truth);
    assertEquals(design.scoreBound, design.score);
    assert([design.curve.base ?? [], design.curve.points].flat().every(({ compact }) => compact));
    if (trial % 2 === 1) continue;
    const within = await ta.designNetwork(land, { ...options, extraCost: 20 });
    check(within, truth);
    assert(
      within.alternatives.length <= shapes.filter(({ cost }) => cost <= 1.2 * truth.least(0) + 1e-9).length,
    );
    assert(within.cost <= 1.2 * truth.least(0) + 1e-9 && within.boundary <= within.tradeOff[0].boundary);
  }

  // Too large for a proof by default, so the truth is the answer at a gap of 0.
  const input = largeInput(random, 90);
  input.amounts = input.amounts.map((row) => row.slice(0, 2).map(Math.round));
  const edges = edgesOf(90, 9, random);
  const land = await landscapeOf(input, edges);
  for (const boundaryPenalty of [5, 100]) {
    const options = { target: 30, boundaryPenalty };
    const proven = await ta.designNetwork(land, { ...options, gap: 0 });
    assertEquals(proven.scoreBound, proven.score);
    const truth = { input, edges, target: 30, least: () => proven.score };
    check(await ta.designNetwork(land, options), truth);
    const stop = new AbortController();
    const onProgress = ({ stage }) => stage.endsWith("compact") && stop.abort();
    check(await ta.designNetwork(land, { ...options, onProgress, signal: stop.signal }), {
      ...truth,
      signal: stop.signal,
    });
  }
  findings.assertComplete();
});

async function cells() {
  const records = await ta.readOccurrences(join(ROOT, "data/synthetic/records.csv"));
  return ta.gridOccurrences(records, { resolution: 0.1, cost: "count" });
}

Deno.test("asking for alternatives leaves the design as it was, and any workers find the same ones", async () => {
  const random = seededRandom(3);
  const input = largeInput(random, 400);
  input.amounts = input.amounts.map((row) => row.map((amount) => 10 * amount));
  input.locks = input.locks.map((_, unit) => ["in", "out"][unit % 37] ?? "free");
  const edges = edgesOf(400, 20, random);
  const land = await landscapeOf(input, edges);
  const design = await ta.designNetwork(land, { target: 30, alternatives: 6, workers: 1 });
  assertEquals(design.alternatives.length, 6);
  checkAlternatives(design, { input, edges, target: 30 });
  assertEquals(
    (await ta.designNetwork(land, { target: 30, alternatives: 6, workers: 3 })).alternatives,
    design.alternatives,
  );
  const alone = await ta.designNetwork(land, { target: 30 });
  assertEquals([alone.curve.points, alone.alternatives.length], [design.curve.points, 1]);
  await assertRejects(
    () => ta.designNetwork(land, { target: 30, alternatives: 0 }),
    RangeError,
    "from 1 to 100",
  );
});

Deno.test("the map of a design counts its alternatives, and all are saved", async () => {
  const land = await cells();
  const design = await ta.designNetwork(land, { target: 65, alternatives: 5 });
  const networks = design.alternatives.map(({ curve }) => curve.points[0].network);
  assertEquals(networks.length, 5);
  const figure = ta.plotImportance(design);
  const { customdata, text } = figure.data.at(-1);
  const ranks = await ta.rankUnits(design.curve, 65);
  customdata.forEach((id, unit) => {
    const count = networks.filter((network) => network.includes(id)).length;
    const counted = count === 0 ? "In none" : `In ${count} of 5 compact networks`;
    assertEquals(
      text[unit].split("<br>")[0],
      ranks[unit].replacementCost === Infinity ? "Essential" : counted,
    );
  });
  assert(text.some((label) => label.startsWith("Essential")));
  assert(!/probab|likel/i.test(JSON.stringify([figure.caption, figure.data, design.verdict])));
  const panels = ta.plotAlternatives(design).data.filter(({ meta }) => meta === "hover only");
  assertEquals(
    panels.map(({ customdata, text }) => customdata.filter((_, unit) => text[unit].startsWith("Selected"))),
    networks.slice(0, 4),
  );

  using folder = folderWith();
  await ta.saveResults(await ta.findTarget(land), { design, folder: folder.path });
  networks.forEach((network, place) => {
    const file = folder.file(place === 0 ? "compact_network.csv" : `alternative_${place + 1}.csv`);
    const rows = Deno.readTextFileSync(file).trim().split(/\r?\n/).slice(1).map((line) =>
      line.split(",").map(Number)
    );
    assertEquals(rows.filter(([, taken]) => taken).map(([id]) => id), network);
  });
});

Deno.test("a curve of compact networks is the same with any workers, claims nothing of areas, and is saved whole", async () => {
  const land = await cells();
  const options = { targets: [20, 40, 60, 80], boundaryPenalty: 0.02 };
  const curve = await ta.buildCurve(land, { ...options, workers: 1 });
  assertEquals((await ta.buildCurve(land, { ...options, workers: 3 })).points, curve.points);
  const plain = await ta.buildCurve(land, { targets: options.targets, boundaryPenalty: 0 });
  assert(
    curve.points.every(({ area, lowerBound }, at) =>
      lowerBound === null && area >= plain.points[at].lowerBound
    ),
  );
  const choice = await ta.selectTarget(curve);
  assertEquals(choice.certain, null);
  assertEquals(choice.verdict.includes("near-optimal"), false);
  assert((await ta.assessStability(choice)).trials.every(({ kind }) => kind === "spacing"));
  using folder = folderWith();
  await ta.saveCurve(curve, folder.file("a.json"));
  assertEquals(await ta.readCurve(folder.file("a.json")), curve);
  await ta.saveCurve(curve, folder.file("a.csv"));
  assertEquals(
    (await ta.readCurve(folder.file("a.csv"))).points.map(({ area }) => area),
    curve.points.map(({ area }) => area),
  );
});

Deno.test("a design is drawn, ranked, saved and described, and doubtful options are named", async () => {
  const land = await cells();
  const design = await ta.designNetwork(land, { target: 30 });
  assertEquals((await ta.designNetwork(land, { target: 30, workers: 1 })).tradeOff, design.tradeOff);
  const drawn = ta.plotTradeOff(design).data.filter(({ mode }) => mode === "markers").flatMap(({ y }) => y);
  assertEquals(new Set(drawn), new Set(design.tradeOff.map(({ boundary }) => boundary)));
  const ranks = await ta.rankUnits(design.curve, 30);
  assertEquals(ranks.filter(({ selected }) => selected).length, design.cost);
  using folder = folderWith();
  await ta.saveNetwork(design.curve, 30, folder.file("a.geojson"), { ranks });
  assertEquals(JSON.parse(Deno.readTextFileSync(folder.file("a.geojson"))).features.length, design.cost);
  assertStringIncludes(
    warningsOf(await ta.designNetwork(land, { target: 30, extraCost: 0.05 })).join(),
    "percentage",
  );
  await assertRejects(
    () => ta.designNetwork(land, { target: null }),
    RangeError,
    "no target stands out",
  );
  await assertRejects(
    () => ta.designNetwork(land, { target: 30, extraCost: 5, boundaryPenalty: 1 }),
    TypeError,
    "not both",
  );
});

testWithData("on the reef, the score is no worse than Marxan's, by the project's own file", async () => {
  const folder = join(DATA, "marxan/reef_653");
  const design = await ta.designNetwork(await ta.readMarxan(folder), { target: 20, boundaryPenalty: 0.2 });
  const taken = new Set(design.curve.points[0].network);
  const rows = Deno.readTextFileSync(join(folder, "input/bound.dat")).trim().split(/\r?\n/).slice(1)
    .map((line) => line.replaceAll('"', "").split(",").map(Number));
  // The file lists each pair twice.
  const cut = rows.filter(([one, other]) => one < other && taken.has(one) !== taken.has(other));
  assertAlmostEquals(design.score, taken.size + 0.2 * total(cut.map(([, , length]) => length)), 1e-9);
  assert(
    design.score <= 95.8 &&
      ta.computeCoverage(design.curve, 20).every(({ held, total }) => held >= 0.2 * total),
  );
});
