import {
  assert,
  assertEquals,
  assertMatch,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import * as ta from "../../mod.ts";
import { STUDIES, studiesFindings } from "../../lib/analysis/studies/study_comparison.ts";
import { loadSolver } from "../../lib/solver/highs.ts";
import { assertNear, ledgerOf, percentage, takes, total } from "../findings/ledger.ts";
import {
  bytes,
  curveWithSlopes,
  DATA,
  display,
  folderWith,
  ROOT,
  seededRandom,
  testWithData,
} from "../support/helpers.ts";
import { box, geojson } from "../support/layers.ts";
import { awkwardInput, exactCurve, largeInput, steps } from "./small_landscapes.ts";

const RECORDS = `${ROOT}/data/synthetic/records.csv`;
const OUTLINE = geojson([{ shape: box(139, -30, 141.5, -25) }]);
const solver = await loadSolver();

const named = ({ differences }, kind) =>
  differences.filter((one) => one.kind === kind).map(({ name }) => name);
const targetsOf = (values) => values.filter((value) => value !== null);
const suggestedBy = ({ choices }) => choices.map(({ recommendation }) => recommendation.target);

async function study(source, reading = {}, grid = {}, finding = {}) {
  const records = await ta.readOccurrences(source, reading);
  return await ta.findTarget(ta.gridOccurrences(records, { resolution: 0.1, ...grid }), finding);
}

/** The second study's exact cost less the first's, at each target that both have. */
function exactDifferences({ exact: [first, second] }) {
  const shared = first.targets.filter((target) => second.targets.includes(target));
  const at = ({ targets, areas }, target) => areas[targets.indexOf(target)];
  const atZero = second.baseArea - first.baseArea;
  return [...atZero === 0 ? [] : [atZero], ...shared.map((target) => at(second, target) - at(first, target))];
}

const rereadIn = async ([first, second]) =>
  (await ta.selectTarget(second, { totalArea: first.breakEvenTotal })).breakEven;
const networksAt = ({ choices }, target) =>
  choices.map(({ curve }) => curve.points.find((point) => point.target === target).network);

const findings = ledgerOf(STUDIES, {
  "same": (_, { inputs }) => assertEquals(inputs[0], inputs[1]),
  "one suggestion": (
    _,
    truth,
  ) => (assertEquals(...suggestedBy(truth)), targetsOf(suggestedBy(truth).slice(1))),
  "two suggestions": (_, truth) => targetsOf(suggestedBy(truth)),
  "by the totals": (_, truth) => assertEquals(truth.reread, suggestedBy(truth)[0]),
  "two units": (_, { choices }) => assert(choices[0].curve.unit !== choices[1].curve.unit),
  "no shared target": (_, truth) => assertEquals(exactDifferences(truth), []),
  "equal costs": (_, truth) => assert(exactDifferences(truth).every((difference) => difference === 0)),
  "close costs": (_, { inputs }) => assertEquals(inputs[0], inputs[1]),
  "other costs"(_, truth, sentence) {
    const differences = exactDifferences(truth);
    const [more, less] = [1, -1].map((sign) => differences.filter((one) => Math.sign(one) === sign).length);
    assertEquals([/\bmore\b/.test(sentence), /\bless\b/.test(sentence)], [more > 0, less > 0]);
    return Math.max(more, less) === differences.length
      ? []
      : [...[more, less].filter(Boolean), differences.length];
  },
  "suggests"({ side }, { choices, inputs }) {
    const { recommendation: { target, range }, curve } = choices[side];
    const { area } = curve.points.find((point) => point.target === target);
    return [
      target,
      ...range[0] < range[1] ? range : [],
      ...takes(area, inputs[side] && total(inputs[side].costs)),
    ];
  },
  "suggests none": ({ side }, truth) => assertEquals(suggestedBy(truth)[side], null),
  "two totals": (_, { choices }) =>
    choices[0].curve.unit === choices[1].curve.unit
      ? choices.map(({ breakEvenTotal }) => breakEvenTotal)
      : [],
  "reread": (_, { choices, reread }) => targetsOf([...choices.map(({ breakEven }) => breakEven), reread]),
  "measure moved"(_, { choices, reread }) {
    assert(reread === choices[0].breakEven && reread !== choices[1].breakEven);
  },
  "overlap"({ target }, truth) {
    const [first, second] = networksAt(truth, target).map((network) => new Set(network));
    const [inBoth, inEither] = [first.intersection(second).size, first.union(second).size];
    return [target, inBoth, inEither, percentage(inBoth, inEither)];
  },
  "no evidence": () => [],
  "same network": ({ target }, truth) => (assertEquals(...networksAt(truth, target)), [target]),
  "no networks": (_, truth) => assert(truth.inputs.includes(null) || exactDifferences(truth).length === 0),
  "unmatched": (_, { inputs }) => assert(inputs[0].ids.every((id) => !inputs[1].ids.includes(id))),
});

async function check(choices, known) {
  const comparison = await ta.compareStudies(...choices);
  const reread = choices[0].breakEvenTotal && await rereadIn(choices);
  const truth = { ...known, choices, reread, name: JSON.stringify(known) };
  const [opening, ...details] = studiesFindings(solver, comparison).map((paragraph) =>
    findings.check(paragraph, comparison, truth).join(" ")
  );
  assertEquals([comparison.verdict, comparison.details], [`${opening}.`, details]);
  assertEquals(comparison.verdict.split(". ").length, 1);
  return comparison;
}

Deno.test("comparisons agree with enumeration, and every kind of finding is true", async () => {
  const random = seededRandom(27);
  const changes = [
    (input) => input,
    (input) => ({
      ...input,
      costs: input.costs.map((cost) => cost + Math.floor(9 * random()) * Math.sign(cost)),
    }),
    (input) => ({ ...input, costs: input.costs.toReversed() }),
    (input) => ({ ...input, locks: input.locks.with(10, "in").with(9, "in") }),
    (input) => ({ ...input, unit: "km²", costs: input.costs.toSorted() }),
    (input) => ({ ...input, ids: input.ids.map((id) => id + 100) }),
  ];
  for (let trial = 0; trial < 60; trial++) {
    const first = { ...awkwardInput(random), ids: steps(1, 11) };
    const inputs = [first, changes[trial % changes.length](first)];
    const exact = inputs.map((input) => exactCurve(input, steps(10)));
    if (exact.some(({ targets }) => targets.length < 3)) continue;
    const choices = [];
    for (const input of inputs) {
      const options = { targets: steps(10), gap: 0, workers: 1 };
      choices.push(await ta.selectTarget(await ta.buildCurve(ta.createLandscape(input), options)));
    }
    const { rows } = await check(choices, { inputs, exact });
    const differences = rows.filter(({ target, difference }) =>
      difference !== null && (target > 0 || difference)
    );
    assertEquals(
      differences.map(({ difference }) => difference),
      inputs[1].unit ? [] : exactDifferences({ exact }),
    );
  }

  // Only the last level takes the dearest unit, so its cost moves the total and nothing else.
  const rising = (last) => ({
    costs: [...steps(1, 9), last],
    amounts: Array(10).fill([2]),
    locks: Array(10).fill("free"),
  });
  const inputs = [rising(10), rising(30)];
  const curves = inputs.map((input) => ta.buildCurve(ta.createLandscape(input), { targets: steps(10) }));
  const choices = await Promise.all(curves.map(async (curve) => ta.selectTarget(await curve)));
  await check(choices, { inputs, exact: inputs.map((input) => exactCurve(input, steps(10))) });

  const input = largeInput(seededRandom(1), 120);
  const land = ta.createLandscape(input);
  const solved = async (options) =>
    await ta.selectTarget(await ta.buildCurve(land, { targets: steps(20), ...options }));
  const noisy = await check([await solved({}), await solved({ gap: 0.2 })], { inputs: [input, input] });
  assert(noisy.rows.some(({ difference }) => difference !== 0));
  assertEquals([named(noisy, "option"), named(noisy, "result")], [["gap"], []]);

  const typed = [{ targets: [10, 20, 30], areas: [1, 3, 9], baseArea: 0 }, {
    targets: [5, 15, 25],
    areas: [1, 3, 9],
    baseArea: 0,
  }];
  await check(await Promise.all(typed.map((raw) => ta.selectTarget(ta.createCurve(raw)))), {
    inputs: [null, null],
    exact: typed,
  });
  findings.assertComplete();
});

Deno.test("two reruns are the same, from any folder, saved or not", async () => {
  using folder = folderWith({
    "é a/records.csv": Deno.readFileSync(RECORDS),
    "region.geojson": OUTLINE,
    "é a/region.geojson": OUTLINE,
    "renamed.csv": Deno.readFileSync(RECORDS),
  });
  const settings = { totalArea: 30_000 };
  const first = await study(RECORDS, {}, { region: folder.file("region.geojson") }, settings);
  const region = folder.file("é a/region.geojson");
  const second = await study(folder.file("é a/records.csv"), {}, { region }, { ...settings, workers: 1 });
  await ta.saveCurve(second, folder.file("second.json"));
  for (
    const other of [
      second,
      second.curve,
      folder.file("second.json"),
      await study(folder.file("renamed.csv"), {}, { region }, settings),
    ]
  ) {
    const { same, differences, overlap, verdict } = await ta.compareStudies(first, other);
    assertEquals([same, differences, overlap.share], [true, [], 1]);
    assertStringIncludes(verdict, "synthetic data");
  }
});

Deno.test("inputs, the options of each stage, and versions are named with both values", async () => {
  const first = await study(RECORDS);
  const text = Deno.readTextFileSync(RECORDS);
  using folder = folderWith({ "records.csv": text + text.trim().split("\n").at(-1) + "\n" });
  const longer = await study(folder.file("records.csv"));
  const hashOf = ({ curve }) => curve.provenance.inputs[0].sha256;
  const repeated = await ta.compareStudies(first, longer);
  assertEquals(repeated.differences, [{
    kind: "input",
    name: "records.csv",
    before: hashOf(first),
    after: hashOf(longer),
  }]);
  assertEquals(repeated.same, false);

  const other = await study(RECORDS, { names: "verbatim" }, { resolution: 0.2 }, { flatSlope: 3 });
  assertEquals(
    (await ta.compareStudies(first, other)).differences.filter(({ kind }) => kind === "option").toSorted((
      a,
      b,
    ) => a.name.localeCompare(b.name)),
    [
      { kind: "option", name: "flatSlope", before: null, after: 3 },
      { kind: "option", name: "names", before: null, after: "verbatim" },
      { kind: "option", name: "resolution", before: 0.1, after: 0.2 },
    ],
  );
  assertEquals(
    named(await ta.compareStudies(first, await ta.selectTarget(first, { totalArea: 9e9 })), "option"),
    ["totalArea"],
  );

  for (const version of [1, 2, 3]) {
    const path = `${ROOT}/tests/fixtures/curve_version_${version}.json`;
    assertEquals((await ta.compareStudies(path, await ta.readCurve(path))).same, true);
    const { differences } = await ta.compareStudies(path, first);
    const { targetArea } = JSON.parse(Deno.readTextFileSync(path)).provenance.versions;
    assertEquals(differences.find(({ name }) => name === "target-area")?.before ?? ta.VERSION, targetArea);
  }
});

Deno.test("data that come from no file are compared too", async () => {
  const input = { costs: [1, 2, 3, 4], amounts: [[1], [1], [1], [1]] };
  const curveOf = (changes) =>
    ta.buildCurve(ta.createLandscape({ ...input, ...changes }), { targets: [20, 40, 60] });
  const comparison = await ta.compareStudies(await curveOf({}), await curveOf({ costs: [1, 2, 3, 5] }));
  assertEquals([comparison.same, named(comparison, "input"), named(comparison, "result")], [false, [
    "planning units and amounts",
  ], []]);
});

Deno.test("cells are matched by place when records shift their ids, and the map shows the cells of both", async () => {
  const lines = Deno.readTextFileSync(RECORDS).trim().split("\n");
  const part = (kept) =>
    bytes(lines.filter((line, at) => !/^Synth/i.test(line) || at % 3 !== kept).join("\n"));
  const choices = [await study(part(0)), await study(part(1))];
  const placesAt = ({ curve: { landscape: { ids, geometry: { x, y } }, points } }, target) => {
    const network = target ? points.find((point) => point.target === target).network : ids;
    return new Set(network.map((id) => `${x[id - 1].toFixed(3)} ${y[id - 1].toFixed(3)}`));
  };
  const all = choices.map((choice) => placesAt(choice));
  assert(all[0].difference(all[1]).size > 0 && all[1].difference(all[0]).size > 0);
  const [first, second] = choices.map((choice) => placesAt(choice, 90));
  const comparison = await ta.compareStudies(...choices, { target: 90, names: ["<b>old", "new"] });
  const expected = {
    both: first.intersection(second),
    onlyBefore: first.difference(second),
    onlyAfter: second.difference(first),
  };
  const { share, ...counts } = comparison.overlap;
  assertEquals(counts, {
    target: 90,
    matchedBy: "place",
    ...Object.fromEntries(Object.entries(expected).map(([name, { size }]) => [name, size])),
  });
  assertNear(share, expected.both.size / first.union(second).size);

  const { x, y, text } = ta.plotDifference(comparison).data.at(-1);
  const drawnAs = (label) =>
    new Set(
      x.map((east, at) => `${east.toFixed(3)} ${y[at].toFixed(3)}`).filter((_, at) =>
        text[at].startsWith(label)
      ),
    );
  assertEquals(
    [drawnAs("In both"), drawnAs("Only in &lt;b&gt;old"), drawnAs("Only in new")],
    Object.values(expected),
  );
  assertEquals(drawnAs(""), all[0].union(all[1]));
  assert(!(await display(comparison))["text/html"].includes("<b>"));
  await assertRejects(() => ta.compareStudies(...choices, { target: 33 }), RangeError, "only for 5%, 10%");
});

Deno.test("cells of two sizes are neither matched nor subtracted, and areas are subtracted", async () => {
  const inCells = await ta.compareStudies(
    await study(RECORDS, {}, { cost: "count" }),
    await study(RECORDS, {}, { cost: "count", resolution: 0.3 }),
  );
  assertEquals([inCells.overlap, inCells.rows.filter(({ difference }) => difference !== null)], [null, []]);
  assertMatch(Deno.inspect(inCells), /not subtracted[^]*cannot be matched/);
  assertThrows(() => ta.plotDifference(inCells), RangeError, "cannot be matched");
  const byArea = await ta.compareStudies(await study(RECORDS), await study(RECORDS, {}, { resolution: 0.3 }));
  assert(byArea.rows.every(({ difference }) => difference > 0) && byArea.overlap === null);
});

Deno.test("costs from two columns are not subtracted, and rows that shift are not matched", async () => {
  const rows = ["1,10,1,0", "2,20,1,1", "3,30,0,1", "4,40,1,1"];
  const curveOf = async (lines, cost) =>
    await ta.buildCurve(
      await ta.readPlanningUnits(bytes(["dollars,hours,a,b", ...lines].join("\n")), {
        cost,
        features: ["a", "b"],
      }),
      { targets: [20, 40, 60] },
    );
  const first = await curveOf(rows, "dollars");
  const inHours = await ta.compareStudies(first, await curveOf(rows, "hours"));
  assertEquals([inHours.rows.map(({ difference }) => difference), inHours.overlap.matchedBy], [[
    null,
    null,
    null,
  ], "id"]);
  assertEquals((await ta.compareStudies(first, await curveOf(rows.slice(1), "dollars"))).overlap, null);
});

Deno.test("a cost differs only by more than both gaps, and a curve with no bounds is said to be taken as exact", async () => {
  const curveOf = (areas, gap) =>
    ta.createCurve({ targets: [10, 20, 30], areas, lowerBounds: areas.map((area) => area - gap) });
  const { rows } = await ta.compareStudies(curveOf([100, 200, 400], 2), curveOf([104, 194, 405], 3));
  assertEquals(rows.map(({ difference, differs }) => [difference, differs]), [[4, false], [-6, true], [
    5,
    false,
  ]]);
  const unbounded = await ta.compareStudies(curveWithSlopes([1, 2, 3]), curveWithSlopes([1, 2, 4]));
  assertMatch(unbounded.notes.join(), /without lower bounds/);
});

testWithData("locking Victoria's reserves moves break-even from 55% to 45%, by the total alone", async () => {
  const layer = (name) => `${DATA}/rasters/victoria/vic_${name}.tif`;
  const open = await ta.readRasters(layer("species"), { cost: layer("cost") });
  const locked = await ta.lockUnits(open, { lockedIn: layer("pa") });
  const comparison = await ta.compareStudies(await ta.buildCurve(open), await ta.buildCurve(locked));
  assertMatch(
    comparison.verdict,
    /55% in the first study and 45% in the second study, because they are read against different totals/,
  );
  assertEquals(named(comparison, "input"), ["vic_pa.tif"]);
});

Deno.test("compareCurves warns that counts of cells of different sizes cannot be subtracted", async () => {
  const records = await ta.readOccurrences(RECORDS);
  const curveAt = (resolution, cost) =>
    ta.buildCurve(ta.gridOccurrences(records, { resolution, cost }), { targets: [30], method: "rarity" });
  const fine = await curveAt(0.1, "count");
  const coarse = await curveAt(0.2, "count");
  const rows = ta.compareCurves(fine, coarse);
  assertEquals(rows.map(({ extra }) => extra), [coarse.points[0].area - fine.points[0].area]);
  for (const form of ["text/plain", "text/html"]) {
    assertMatch(display(rows)[form], /Warning:.* count cells of different sizes/);
  }
  const comparable = [
    ta.compareCurves(fine, await curveAt(0.1, "count")),
    ta.compareCurves(await curveAt(0.1, "area"), await curveAt(0.2, "area")),
  ];
  for (const others of comparable) assert(!display(others)["text/plain"].includes("Warning"));
});
