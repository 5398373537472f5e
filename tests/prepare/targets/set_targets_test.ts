import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { join } from "node:path";
import * as ta from "../../../mod.ts";
import { ruleFindings, RULES } from "../../../lib/selection/rule_findings.ts";
import { awkwardInput, largeInput, steps } from "../../analysis/small_landscapes.ts";
import { ledgerOf, roundedUp, takes, total } from "../../findings/ledger.ts";
import {
  breakEvenOf,
  bytes,
  DATA,
  folderWith,
  ROOT,
  seededRandom,
  testWithData,
} from "../../support/helpers.ts";
import { notesOf, warningsOf } from "../../support/layers.ts";
import { enumerate } from "../../support/oracle.ts";
import { demandsOf, featureNames, heldBy, leastCosts, randomRules } from "./enumeration.ts";

const landscapeOf = (input) => ta.createLandscape({ ...input, features: featureNames(input) });
const lockedCost = ({ costs, locks }) => total(costs.filter((_, unit) => locks[unit] === "in"));

const findings = ledgerOf(RULES, {
  "free rules": (_, { input, least }) => assertEquals(least(0), lockedCost(input)),
  "cost of rules"({ base }, { input, least }) {
    assert(base.lowerBound <= least(0) + 1e-9 && least(0) <= base.area + 1e-9);
    return takes(base.area, total(input.costs));
  },
  "with reserves": (_, { input }) => [lockedCost(input)],
  "gap"({ percent }, { least, base }) {
    assert(base.area * (1 - percent / 100) <= least(0) + 1e-9);
    return [roundedUp(percent)];
  },
  "effect"({ target }, { input, rules }) {
    const [asked, plain, highest] = [[rules, target], [{}, target], [rules, 100]]
      .map((settings) => demandsOf(input, ...settings).map(({ unrounded }) => unrounded));
    const count = (less, more) => less.filter((amount, f) => amount < more[f] - 1e-9).length;
    return [target, count(plain, asked), asked.length, count(asked, plain), count(asked, highest)];
  },
});

function checkSentences(verdict, curve, target, truth) {
  const name = JSON.stringify(truth);
  const sentences = findings.check(ruleFindings(curve, target), curve, { ...truth, base: curve.base, name });
  assert(sentences.length > 0 && verdict.endsWith(sentences.join(" ")), verdict);
}

Deno.test("under rules, curves, choices, budgets and coverage agree with enumeration", async () => {
  const random = seededRandom(19);
  for (let trial = 0; trial < 40; trial++) {
    const input = awkwardInput(random);
    const rules = randomRules(input, random);
    const least = leastCosts(input, rules);
    const truth = { input, rules, least };
    if (least(0) === Infinity) {
      assertThrows(() => ta.setTargets(landscapeOf(input), rules), RangeError, "out of reach");
      continue;
    }
    const targets = steps(10).filter((level) => least(level) < Infinity);
    if (targets.length < 3) continue;
    const land = ta.setTargets(landscapeOf(input), rules);
    const choice = await ta.findTarget(land, { targets: steps(10), gap: 0, workers: 1 });
    const { curve } = choice;
    const exact = { targets, areas: targets.map(least), baseArea: least(0) };
    assertEquals([curve.baseArea, curve.points.map(({ area }) => area)], [exact.baseArea, exact.areas]);
    if (choice.obstacle !== "nothing to choose") {
      checkSentences(choice.verdict, curve, choice.recommendation.target, truth);
      const addable = least(100, "within reach") - least(0);
      assertEquals(
        [choice.breakEvenTotal, choice.breakEven],
        addable ? [addable, breakEvenOf(exact, addable)] : [null, null],
      );
    }

    const demands = demandsOf(input, rules, 30);
    const reserved = heldBy(input, (unit) => input.locks[unit] === "in");
    for (const row of ta.computeCoverage(curve, 30)) {
      const feature = Number(row.feature.slice(1));
      const { amount, follows } = demands[feature];
      assertAlmostEquals(row.required, amount, 1e-9);
      assertAlmostEquals(row.gap, Math.max(0, amount - reserved[feature]), 1e-9);
      assertEquals([row.rule === "level", row.lockedIn], [follows, reserved[feature]]);
    }
    if (choice.obstacle === "nothing to choose") {
      assertEquals([choice.target, choice.breakEven, choice.singledOutTarget], [null, null, null]);
      await assertRejects(
        () => ta.findAffordableTarget(land, { share: 50 }),
        RangeError,
        "nothing to choose",
      );
      await assertRejects(() => ta.assessStability(choice), RangeError, "nothing to choose");
      continue;
    }
    assertEquals(choice.target, enumerate(exact, {}).target);
    const area = Math.round(total(input.costs) * random());
    const bought = await ta.findAffordableTarget(land, { area, gap: 0, workers: 1 });
    assert(bought.target === null || least(bought.target) <= area);
    assert(bought.target === 100 || least((bought.target ?? 0) + 0.1) > area);
    assert(bought.curve.points.every(({ target }) => target > 0));
    checkSentences(bought.verdict, bought.curve, bought.target, truth);
  }

  const input = largeInput(seededRandom(2), 24);
  const rules = { atLeast: 2 };
  const land = ta.setTargets(landscapeOf(input), rules);
  const { baseArea } = await ta.buildCurve(land, { targets: [0], gap: 0 });
  const rough = await ta.selectTarget(await ta.buildCurve(land, { method: "rarity" }));
  checkSentences(rough.verdict, rough.curve, rough.recommendation.target, {
    input,
    rules,
    least: () => baseArea,
  });
  findings.assertComplete();
});

Deno.test("the gap at level 0 counts in solver error", async () => {
  const areas = [20, 30, 42, 56, 80, 120, 180];
  const choose = (bound) =>
    ta.selectTarget(
      ta.createCurve({ targets: [0, 5, 10, 15, 20, 25, 30], areas, lowerBounds: areas.with(0, bound) }),
    );
  assertEquals([(await choose(20)).certain, (await choose(20)).contenders], [true, [10]]);
  const open = await choose(15);
  assertEquals([open.certain, open.contenders, open.decisiveTargets], [false, [10, 15], [0]]);
});

const THREE = { costs: [1, 2, 3, 4], amounts: [[1, 1, 0], [1, 0, 1], [1, 1, 0], [1, 0, 0]] };
const three = (more) => ta.createLandscape({ ...THREE, features: ["koala", "quoll", "owl"], ...more });

Deno.test("fixed targets come by name or from a table, and add up", async () => {
  const fixedBy = async (text) => (await ta.setTargets(three(), { fixed: bytes(text) })).rules.fixed;
  for (
    const text of [
      "species,target\nkoala,60\nowl,100\n",
      "Name;Target (%)\r\nowl;100,0\r\nquoll;NA\r\nkoala;60,0\r\n",
      "id\tname\tprop\n1\tkoala\t0.6\n3\towl\t1\n",
      "feature,share\nkoala,60%\nowl,100 %\nkoala,60%\n",
    ]
  ) assertEquals(await fixedBy(text), [60, null, 100], text);
  await assertRejects(
    () => fixedBy("species,target\nkoala,60\nqoull,5"),
    RangeError,
    'line 3: there is no feature called "qoull". Did you mean "quoll"',
  );
  await assertRejects(() => fixedBy("species,target\nkoala,60\nkoala,5"), RangeError, "two targets");
  await assertRejects(() => fixedBy("species,target\nkoala,160"), RangeError, "line 2");
  await assertRejects(() => fixedBy("species,target\nkoala,0.6"), RangeError, '"proportion"');
  assertEquals(await fixedBy("species,proportion\nkoala,0.6"), [60, null, null]);
  assertEquals(await fixedBy("species,target\nkoala,0.6%"), [0.6, null, null]);

  const twice = ta.setTargets(ta.setTargets(three(), { fixed: { koala: 60 }, atLeast: 1 }), {
    fixed: { owl: 0 },
  });
  assertEquals(twice.rules, { atLeast: 1, fixed: [60, null, 0] });
  assertStringIncludes(notesOf(twice), "at least 1 planning unit");
  assertThrows(() => ta.setTargets(three(), { fixed: { Koalas: 5 } }), RangeError, 'Did you mean "koala"');
  assertThrows(() => ta.setTargets(twice, { atMost: 0.5 }), RangeError, "is above atMost");
  assertThrows(() => ta.setTargets(three(), { fixed: "project" }), RangeError, "readMarxan");
  assertStringIncludes(warningsOf(ta.setTargets(three(), { fixed: { koala: 0.6 } })).join(), "percentages");
});

Deno.test("a rule that is out of reach says what can be had, and that much can", async () => {
  const locked = three({ locks: ["free", "free", "out", "free"] });
  const words = "quoll (atLeast asks for 2 planning units, and 1 can be had, or 50%)";
  assertThrows(() => ta.setTargets(locked, { atLeast: 2 }), RangeError, words);
  const lockedLater = await ta.lockUnits(ta.setTargets(three(), { atLeast: 2 }), { lockedOut: [3] });
  await assertRejects(() => ta.buildCurve(lockedLater), RangeError, words);
  const eased = await ta.buildCurve(ta.setTargets(locked, { atLeast: 2, fixed: { quoll: 50 } }), {
    targets: [0],
  });
  assertEquals(eased.base.network, [1, 2]);
});

Deno.test("rules and level 0 are saved, and a file that breaks them is refused", async () => {
  using folder = folderWith();
  const land = ta.setTargets(landscapeOf(largeInput(seededRandom(2), 24)), { atLeast: 2, fixed: { f3: 70 } });
  const curve = await ta.buildCurve(land, { method: "rarity" });
  await ta.saveCurve(curve, folder.file("a.json"));
  assertEquals(await ta.readCurve(folder.file("a.json")), curve);
  await ta.saveCurve(curve, folder.file("a.csv"));
  assertEquals((await ta.readCurve(folder.file("a.csv"))).base.lowerBound, curve.base.lowerBound);
  const json = Deno.readTextFileSync(folder.file("a.json"));
  assertStringIncludes(json, '"version": 4');
  const raised = bytes(json.replaceAll('"atLeast":2', '"atLeast":5'));
  await assertRejects(() => ta.readCurve(raised), SyntaxError, "the network for 0%");
});

Deno.test("the calls that grid records take the rules, in every trial and at every resolution", async () => {
  const records = await ta.readOccurrences(join(ROOT, "data/synthetic/records.csv"));
  const rules = { atLeast: 3, fixed: { [records.species[0]]: 90 } };
  const cells = { resolution: 0.2, cost: "count" };
  const options = { targets: [10, 30, 50, 70], gap: 0 };
  const direct = await ta.buildCurve(ta.setTargets(ta.gridOccurrences(records, cells), rules), options);
  assertEquals(ta.gridOccurrences(records, { ...cells, ...rules }).rules, direct.landscape.rules);
  const compared = await ta.compareResolutions(records, {
    resolutions: [0.2, 0.4],
    cost: "count",
    ...rules,
    ...options,
  });
  assertEquals(compared[0].curve.baseArea, direct.baseArea);
  assertStringIncludes(Deno.inspect(compared), "a different area at each resolution");
  const byArea = ta.gridOccurrences(records, { ...cells, amounts: "area", atLeast: 500 });
  assertStringIncludes(notesOf(byArea), "at least 500 km²");
  // Under a cap of one cell, only a trial that dropped the rules could have a target.
  const capped = { ...cells, ...options, atMost: 1, replicates: 2 };
  const { trials } = await ta.assessStability(records, capped);
  assert(trials.length > 4 && trials.every(({ target }) => target === null));
});

Deno.test("a project's targets follow Marxan's precedence, and a fault in them waits to be asked", async () => {
  const project = {
    "input.dat":
      "INPUTDIR .\nPUNAME pu.dat\nSPECNAME spec.dat\nPUVSPRNAME amounts.dat\nBLOCKDEFNAME blocks.dat\n",
    "pu.dat": "id,cost\n1,1\n2,1\n",
    "spec.dat": "id,type,prop,target\n1,1,0.2,9\n2,1,0,3\n3,1,-1,-1\n4,2,0,-1\n5,7,0,-1\n6,1,0,0\n7,1,0,25\n",
    "amounts.dat": `species,pu,amount\n${[1, 2, 3, 4, 5, 6, 7].map((id) => `${id},1,10\n`).join("")}`,
    "blocks.dat": "type,target,prop\n1,8,0.4\n2,5,-1\n",
  };
  const own = async (files, options) => {
    using folder = folderWith({ ...project, ...files });
    const land = await ta.readMarxan(folder.path, options);
    return () => ta.setTargets(land, { fixed: "project" });
  };
  const whole = (await own({}))();
  assertEquals(whole.rules.fixed, [20, 30, 40, 50, 0, 0, 100]);
  assertStringIncludes(warningsOf(whole).join(), "more than there is of Feature 7");
  assertEquals(notesOf(whole).includes("replaces"), false);
  assertEquals((await own({}, { leaveOut: ["Feature 1"] }))().rules.fixed, [30, 40, 50, 0, 0, 100]);
  assertThrows(await own({ "blocks.dat": "type,prop\n1,half\n" }), RangeError, "blocks.dat, line 2");
});

Deno.test("the shares of a step are exact where features lie apart", async () => {
  const prices = [1, 3, 6];
  const costs = prices.flatMap((price) => Array(10).fill(price));
  const amounts = costs.map((cost) => prices.map((price) => Number(price === cost)));
  const land = ta.createLandscape({ costs, amounts, features: ["cheap", "fair", "dear"] });
  const sharesOf = async (landscape) => {
    const curve = await ta.buildCurve(landscape, { targets: [80, 100] });
    assertStringIncludes(
      Deno.inspect(ta.computeSlopeShares(curve, 80)),
      "estimates from the linear relaxation",
    );
    assertThrows(() => ta.computeSlopeShares(curve, 100), RangeError, "last level");
    return ta.computeSlopeShares(curve, 80).map(({ feature, share }) => [feature, Math.round(share)]);
  };
  assertEquals(await sharesOf(land), [["dear", 60], ["fair", 30], ["cheap", 10]]);
  assertEquals(await sharesOf(ta.setTargets(land, { fixed: { dear: 90 } })), [["fair", 75], ["cheap", 25]]);
});

testWithData("real data under rules have the proven costs", async () => {
  const records = await ta.readOccurrences(join(DATA, "acacia/wet_tropics.csv"));
  const proven = [
    [{ atLeast: 5 }, [80, 80, 85, 149]],
    [{ rare: { full: 3, common: 50 } }, [93, 102, 122, 180]],
    [{ atLeast: 2, atMost: 20 }, [38, 38, 62, 119]],
  ];
  for (const [rules, cells] of proven) {
    const land = ta.gridOccurrences(records, { resolution: 0.1, cost: "count", ...rules });
    const { base, points } = await ta.buildCurve(land, { targets: [10, 30, 60], gap: 0 });
    assertEquals([base, ...points].map(({ area }) => area), cells);
  }
  for (const [project, cost] of [["reef_321", 53], ["sample_12178", 400]]) {
    const land = ta.setTargets(await ta.readMarxan(join(DATA, "marxan", project)), { fixed: "project" });
    const { base } = await ta.buildCurve(land, { targets: [0] });
    assertEquals([base.area, base.lowerBound], [cost, cost]);
  }
});
