import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import * as ta from "../../mod.ts";
import { steps } from "../analysis/small_landscapes.ts";
import { bytes, curveWithSlopes, display, exampleLandscape, folderWith, ROOT } from "../support/helpers.ts";

const TABLE = `species,lat,lon,coordinateUncertaintyInMeters
Aus bus,1.5,2.5,10
Aus bus,2.5,2.5,10
Aus bus,3.5,2.5,9000
Aus cus,,,
Aus cus,4.5,2.5,10
Aus dus,5.5,2.5,10
`;

Deno.test("the paragraph says what was left out, and says the same of a saved curve", async () => {
  const records = await ta.readOccurrences(bytes(TABLE), { title: "<b>Mine</b>", maxUncertainty: 5000 });
  const choice = await ta.findTarget(
    ta.gridOccurrences(records, { resolution: 1, cost: "count", leaveOut: ["Aus dus"] }),
  );
  const paragraph = ta.describeMethods(choice);
  for (
    const words of [
      "kept 4 of 6 rows, and left out 1 (no coordinates) and 1 (uncertainty too large)",
      "Left out, as asked: Aus dus (1 record)",
      "2 species in 3 planning units (cells of 1° that held records)",
    ]
  ) assertStringIncludes(paragraph.text, words);
  assert(/maxUncertainty +5000/.test(paragraph.text) && !/rerun|\n/.test(paragraph.paragraph));
  assert(!(await display(paragraph))["text/html"].includes("<b>"));

  using folder = folderWith();
  await ta.saveCurve(choice, folder.file("curve.json"));
  assertEquals(
    ta.describeMethods(await ta.selectTarget(await ta.readCurve(folder.file("curve.json")))).text,
    paragraph.text,
  );
});

Deno.test("the paragraph is the same text in a notebook, the console, a template and a file", async () => {
  const paragraph = ta.describeMethods(await ta.selectTarget(await ta.loadQueensland()));
  using folder = folderWith();
  await Deno.writeTextFile(folder.file("methods.txt"), paragraph);
  const forms = [(await display(paragraph))["text/plain"], Deno.inspect(paragraph), `${paragraph}`];
  assertEquals([...forms, Deno.readTextFileSync(folder.file("methods.txt"))], Array(4).fill(paragraph.text));
  assertStringIncludes(paragraph.text, "This curve is a reconstruction");
});

Deno.test("the trials of another choice are refused, and the advice works", async () => {
  const landscape = await exampleLandscape();
  const choice = await ta.findTarget(landscape);
  const others = [
    await ta.assessStability(curveWithSlopes([2, 3, 4, 5, 6, 7])),
    await ta.assessStability(choice, { replicates: 0, totalArea: "landscape" }),
    await ta.assessStability({ ...landscape, costs: landscape.costs.map(() => 2) }, { replicates: 0 }),
  ];
  for (const stability of others) {
    assertThrows(() => ta.describeMethods(choice, { stability }), RangeError, "another choice");
    assertStringIncludes(ta.describeMethods(stability.choice, { stability }).text, "Of 2 reruns");
  }
  const stability = await ta.assessStability(choice, { replicates: 0 });
  assertStringIncludes(ta.describeMethods(choice, { stability }).text, "Of 2 reruns");
  assertThrows(() => ta.describeMethods(choice.curve), TypeError, "expected a choice");
  assertThrows(
    () => ta.describeMethods(choice, { stability: choice }),
    TypeError,
    "result of assessStability",
  );
});

Deno.test("the paragraph says in words how units were locked", async () => {
  const maps = `${ROOT}/data/synthetic/maps`;
  const open = await ta.readRasters(`${maps}/species`, { aggregate: 2 });
  const landscape = await ta.lockUnits(open, { lockedIn: `${maps}/reserves.geojson`, share: 40 });
  const paragraph = `${ta.describeMethods(await ta.findTarget(landscape, { targets: [30, 50, 70] }))}`;
  const locked = landscape.locks.filter((lock) => lock === "in").length;
  assertStringIncludes(paragraph, `Locked in: ${locked} units at least 40% covered by reserves.`);
  assert(!paragraph.includes("share: 40"));
});

/** The rows of a table of settings, read from its plain text. */
function tableIn(text) {
  const [header, ...rows] = text.slice(text.indexOf("\nStage ") + 1).split("\n");
  const [name, value] = ["Setting", "Value"].map((title) => header.indexOf(title));
  return rows.map((row) =>
    [row.slice(0, name), row.slice(name, value), row.slice(value)].map((cell) => cell.trim())
  );
}

const valueOf = (text) => /^(["[{]|[\d.]+$)/.test(text) ? JSON.parse(text) : undefined;

function optionsIn(table, stage) {
  const rows = table.filter(([own, , value]) => own === stage && valueOf(value) !== undefined);
  return Object.fromEntries(rows.map(([, name, value]) => [name, valueOf(value)]));
}

/** What a reader would do with the prose, given only the curve's areas. It calls no part of the model. */
function followProse(prose, { points, baseArea }) {
  const number = (pattern) => Number(pattern.exec(prose)?.[1].replaceAll(",", ""));
  const slopes = points.map((point, k) =>
    (point.area - (points[k - 1]?.area ?? baseArea)) / (point.target - (points[k - 1]?.target ?? 0))
  );
  const mean = (values) => values.reduce((a, b) => a + b, 0) / values.length;
  const eligible = [...slopes.keys()].filter((k) =>
    mean(slopes.slice(0, k)) <= slopes[k] + 1e-9 && slopes[k] <= mean(slopes.slice(k + 1)) + 1e-9
  );
  const flattest = (scale, flat) => {
    const steepness = (k) => Math.max(flat, slopes[k] / scale);
    return eligible.findLast((k) => eligible.every((other) => steepness(k) <= steepness(other) + 1e-9));
  };
  const flat = number(/slopes up to ([\d.]+) counted as ties/);
  if (flat) return points[flattest(number(/divided by 1% of ([\d,.]*\d)/) / 100 || 1, flat)].target;
  if (prose.includes("We accepted this")) return points[flattest(1, 1)].target;
  const total = number(/at most 1% of [^(]*\(([\d,.]*\d)/);
  return points[eligible.findLast((k) => slopes[k] <= total / 100 + 1e-9)].target;
}

Deno.test("a script that follows the prose and the table alone reaches the same target and the same reruns", async () => {
  const path = `${ROOT}/data/synthetic/records.csv`;
  const records = await ta.readOccurrences(path);
  const [first, second, ...others] = records.species;
  const cases = [
    [{}, {}],
    [{}, { totalArea: 450 }],
    [{}, { totalArea: "landscape", flatSlope: 0.95 }],
    [{}, { flatSlope: 3.7 }],
    [{ atLeast: 4, atMost: 25, fixed: { [first]: 80 } }, {}],
    [{ rare: { full: 3, common: 12 }, leaveOut: others.slice(0, 11) }, { targets: steps(10) }],
  ];
  const reached = new Set();
  for (const [rules, model] of cases) {
    const cells = { resolution: 0.1, cost: "count", ...rules };
    // The first fixed target is replaced, and must not be reported.
    const replaced = rules.fixed ? { fixed: { [first]: 5, [second]: 40 } } : {};
    const landscape = ta.setTargets(ta.gridOccurrences(records, { ...cells, ...replaced }), {
      fixed: rules.fixed,
    });
    const choice = await ta.findTarget(landscape, { gap: 0, ...model });
    const stability = await ta.assessStability(choice, { replicates: 2, seed: 7 });
    const text = `${ta.describeMethods(choice, { stability })}`;
    const [prose] = text.split("\n");
    assert(prose.split(" ").length < 280, prose);

    const table = tableIn(text);
    const file = table.find(([, name]) => name === "file")[2].split(" ")[0];
    const again = ta.gridOccurrences(await ta.readOccurrences(`${ROOT}/data/synthetic/${file}`), {
      ...optionsIn(table, "data"),
      ...optionsIn(table, "targets"),
    });
    const curve = await ta.buildCurve(again, optionsIn(table, "curve"));
    const { target } = choice.recommendation;
    assertEquals([followProse(prose, curve), curve.points], [target, choice.curve.points], prose);
    const repeated = await ta.assessStability(curve, {
      ...optionsIn(table, "model"),
      ...optionsIn(table, "stability"),
    });
    assertEquals([repeated.choice.recommendation, repeated.trials], [
      choice.recommendation,
      stability.trials,
    ]);
    reached.add(target);
  }
  assert(reached.size >= 3);
});

Deno.test("the table gives a raster's cell size, and a comparison of other data is refused", async () => {
  const rasters = await ta.readRasters(`${ROOT}/data/synthetic/maps/species`, { aggregate: 2 });
  const choice = await ta.findTarget(rasters, { targets: [30, 50, 70] });
  const size = ta.describeMethods(choice).settings.find(({ name }) => name === "cell size").value;
  assertEquals(parseFloat(size.replaceAll(",", "")), rasters.geometry.grid.cellWidth);
  const comparison = await ta.loadWetTropics();
  assertThrows(() => ta.describeMethods(choice, { comparison }), RangeError, "other files");
  assertStringIncludes(ta.describeMethods(comparison[0].choice, { comparison }).text, "gave 50% to 65%");
});

Deno.test("a design is refused for another landscape, and accepted for a saved copy of its own", async () => {
  const landscape = await exampleLandscape({ resolution: 0.5 });
  const choice = await ta.findTarget(landscape);
  const design = await ta.designNetwork(landscape, { target: 30, boundaryPenalty: 0 });
  using folder = folderWith();
  const path = folder.file("curve.json");
  await ta.saveCurve(choice, path);
  const reopened = await ta.selectTarget(await ta.readCurve(path));
  assertStringIncludes(ta.describeMethods(reopened, { design }).paragraph, "designed a network for 30%");
  const { holdings, costs } = landscape;
  const others = [
    { ...landscape, costs: costs.map((cost) => 2 * cost) },
    { ...landscape, presence: false, holdings: { ...holdings, amounts: holdings.amounts.with(0, 2) } },
  ];
  for (const other of others) {
    const otherChoice = await ta.findTarget(other);
    assertThrows(() => ta.describeMethods(otherChoice, { design }), RangeError, "another landscape");
  }
});

Deno.test("a test of stability is accepted for a saved copy of its choice, although a centre is not known", async () => {
  const cells = await exampleLandscape({ resolution: 0.5 });
  const { x, y } = cells.geometry;
  const polygons = x.map(() => []);
  const geometry = { x: x.with(0, NaN), y: y.with(0, NaN), degrees: true, resolution: null, polygons };
  const choice = await ta.findTarget({ ...cells, geometry });
  const stability = await ta.assessStability(choice, { replicates: 0 });
  using folder = folderWith();
  const path = folder.file("curve.json");
  await ta.saveCurve(choice, path);
  const reopened = await ta.selectTarget(await ta.readCurve(path));
  assertStringIncludes(ta.describeMethods(reopened, { stability }).paragraph, "Of 2 reruns");
});
