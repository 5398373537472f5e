import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import * as ta from "../../mod.ts";
import { exampleLandscape, folderWith, landscapeOf } from "../support/helpers.ts";

const CURVE = ["curve.json", "curve.csv"];
const choice = await ta.findTarget(await exampleLandscape());
const idsAt = (target) => choice.curve.points.find((point) => point.target === target).network.toSorted();

function selectedIn(path) {
  const rows = Deno.readTextFileSync(path).trim().split(/\r?\n/).slice(1).map((row) => row.split(","));
  return rows.filter(([, solution]) => solution === "1").map(([id]) => Number(id)).toSorted();
}

Deno.test("saveResults writes the curve, and the network that is singled out in each format", async () => {
  using folder = folderWith();
  const { files } = await ta.saveResults(choice, { folder: folder.path });
  assertEquals(files, [...CURVE, "network.csv", "network.geojson", "network.tif"]);
  assertEquals((await ta.readCurve(folder.file("curve.json"))).points, choice.curve.points);
  assertEquals(selectedIn(folder.file("network.csv")), idsAt(choice.singledOutTarget));
});

Deno.test("a network for another target is called an example, and a folder in use is not touched", async () => {
  using home = folderWith({ "study/curve.csv": "mine" });
  assert(choice.singledOutTarget !== 5);
  const { folder, files, notes } = await ta.saveResults(choice, { folder: home.file("study"), target: 5 });
  assertEquals([folder, Deno.readTextFileSync(home.file("study/curve.csv"))], [home.file("study_2"), "mine"]);
  assertEquals(files.filter((name) => name.startsWith("network")), []);
  assertEquals(selectedIn(`${folder}/example_network.csv`), idsAt(5));
  assertStringIncludes(notes[0], "only an example");
});

Deno.test("units with no place give a table, and a straight curve gives only an example", async () => {
  using home = folderWith();
  const straight = await ta.findTarget(await landscapeOf(Array(20).fill({ amounts: [1] })));
  assertEquals((await ta.saveResults(straight, { folder: home.file("a") })).files, CURVE);
  const { files } = await ta.saveResults(straight, { folder: home.file("b"), target: 10 });
  assertEquals(files, [...CURVE, "example_network.csv"]);
});

Deno.test("a figure that cannot be a PNG is saved as SVG, with a note", async () => {
  using folder = folderWith();
  const example = await ta.selectTarget(await ta.loadQueensland());
  const figures = { korean: ta.plotCurve(example), slopes: ta.plotSlopes(example) };
  figures.korean.layout.title.text = "한국";
  const { files, notes } = await ta.saveResults(example, { folder: folder.path, figures });
  assertEquals(files, [...CURVE, "korean.svg", "slopes.png", "slopes.svg", "captions.txt"]);
  assertStringIncludes(
    Deno.readTextFileSync(folder.file("captions.txt")),
    `slopes\n${figures.slopes.caption}`,
  );
  assertEquals([...Deno.readDirSync(folder.path)].length, files.length);
  assertStringIncludes(notes[0], "Could not save korean.png");
});

Deno.test("saveResults saves nothing without a folder, and refuses what it cannot name", async () => {
  assertEquals({ ...await ta.saveResults(choice) }, { folder: null, files: [], notes: [], noteDetails: [] });
  const figure = ta.plotCurve(choice);
  await assertRejects(
    () => ta.saveResults(choice, { figures: { "../a": figure } }),
    TypeError,
    "figures must",
  );
  await assertRejects(() => ta.saveResults(choice, { figures: { a: choice } }), TypeError, "figures must");
  await assertRejects(() => ta.saveResults(choice.curve), TypeError, "expected a choice");
});

Deno.test("the network for break-even is no example, where both readings are singled out", async () => {
  using folder = folderWith();
  assert(choice.singledOut && choice.breakEvenReading.singledOut && choice.breakEven !== choice.target);
  const { notes } = await ta.saveResults(choice, { folder: folder.path, target: choice.breakEven });
  assertEquals(selectedIn(folder.file("network.csv")), idsAt(choice.breakEven));
  assertStringIncludes(notes[0], "for the suggested target");
});
