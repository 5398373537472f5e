/** The advice that a notebook shows names its parameters, and works when it is followed. */
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import * as ta from "../../mod.ts";
import { inNotebookTerms } from "../../lib/display/advice.ts";
import { textOf } from "../../lib/runner/document.ts";
import { exampleLandscape, folderWith, marxanFiles } from "../support/helpers.ts";
import { outputsOf, runTask } from "../support/notebooks.ts";

async function run(name, parameters) {
  const flags = Object.entries(parameters).flatMap(([name, value]) => ["-p", name, `${value}`]);
  const { code, all, files } = await runTask("notebook", [`notebooks/${name}.ipynb`, ...flags]);
  const notebook = Object.entries(files).find(([file]) => file.endsWith(".ipynb"))[1];
  const shown = outputsOf(JSON.parse(notebook)).map(({ data }) => textOf(data?.["text/plain"])).join("\n");
  return { code, files, text: `${all}\n${shown}` };
}

/** The parameter that the sentence after some words advises, as it would be typed. */
function advisedAfter(words, { text }) {
  const [, name, value] = /the parameter (\w+) = (\{.*?\}|"\w+"|[\d.]*\d)/.exec(
    text.slice(text.indexOf(words)),
  );
  return { [name]: value.replace(/^"(.*)"$/, "$1") };
}

Deno.test("an option becomes the parameter that sets it, and other braces stay", () => {
  const parameters = ["rounds", "units", "rules", "options"];
  const cases = [
    ["Set { rounds: 3 } to go on.", "Set the parameter rounds = 3 to go on."],
    ['Pass { names: "verbatim" }.', 'Pass the parameter options = { names: "verbatim" }.'],
    ["Give { where: { kind: [1, 2] } }.", "Give the parameter options = { where: { kind: [1, 2] } }."],
    ['As in { units: "a", id: "b" }.', 'As in the parameter options = { units: "a", id: "b" }.'],
    [
      "Give it as { units }. The option crs helps.",
      "Give it as the parameter units. The parameter options.crs helps.",
    ],
    ["Lower the option atLeast.", "Lower the parameter rules.atLeast."],
    ["Give { file: …, crs: 4326 } in place of the path."],
    ["rare must be two totals, as in { full: 3, common: 9 }."],
  ];
  for (const [text, expected = text] of cases) assertEquals(inNotebookTerms(text, parameters), expected);
  assertEquals(inNotebookTerms(cases[0][0], []), cases[0][0]);
});

Deno.test("the advice on records works: in an error, and in the warnings on vague records and on latitude", async () => {
  const rows = Array.from(
    { length: 60 },
    (_, at) => `Aus ${"bcd"[at % 3]}us,${at + 0.5},${at % 7 + 0.5},${at === 5 ? 9e5 : 10}`,
  );
  using folder = folderWith({
    "r.csv": `species,lat,lon,coordinateUncertaintyInMeters\n${rows.join("\n")}\nAus bus,95,1,1\n`,
  });
  const given = { path: folder.file("r.csv"), resolution: 1, replicates: 0, "rules.atLeast": 2 };
  const failed = await run("from_records", given);
  const readable = { ...given, ...advisedAfter("To leave such rows out", failed) };
  const warned = await run("from_records", readable);
  assertEquals([failed.code, warned.code], [1, 0]);
  const warnings = ["vaguer than a cell", "the amounts in the rules are cells"];
  const mended = await run(
    "from_records",
    Object.assign(readable, ...warnings.map((words) => advisedAfter(words, warned))),
  );
  assertEquals([mended.code, warnings.filter((words) => mended.text.includes(words))], [0, []]);
});

Deno.test("the advice on a Marxan project works: to count empty units, and to choose a target", async () => {
  const units = Array.from({ length: 120 }, (_, unit) => ({ amounts: [Number(unit < 100)] }));
  using project = folderWith(marxanFiles(units));
  const first = await run("from_marxan", { path: project.path });
  assert("from_marxan_example_network.csv" in first.files);
  const advised = { ...advisedAfter("To count them", first), ...advisedAfter("To choose the target", first) };
  assertEquals(advised, { totalArea: "120", target: "30" });
  const second = await run("from_marxan", { path: project.path, ...advised });
  assertStringIncludes(second.text, "the total cost that was given: a cost of 120");
  assertEquals(second.files["from_marxan_network.csv"].match(/,1\r?$/gm).length, 30);
});

Deno.test("a notebook takes rules that fix every target, and a target between its levels", async () => {
  const fixed = await run("from_marxan", { "rules.fixed": "project" });
  assertEquals([fixed.code, "from_marxan_network.csv" in fixed.files], [0, true], fixed.text);
  assertStringIncludes(fixed.text, "the network for the rules alone");
  const between = await run("from_maps", { target: 33, replicates: 0 });
  assertStringIncludes(between.files["from_maps_network.geojson"], "Network for a target of 33%");
});

Deno.test("the design is for the saved choice's own suggestion, unless rules or a target are given", async () => {
  using folder = folderWith();
  const landscape = await exampleLandscape();
  const choice = await ta.findTarget(landscape, { totalArea: 500 });
  assert(choice.recommendation.target !== (await ta.selectTarget(choice)).recommendation.target);
  await ta.saveCurve(choice, folder.file("curve.json"));
  const path = folder.file("curve.json");
  const saved = await run("design_network", { path });
  assertStringIncludes(saved.text, choice.recommendation.text);
  assertStringIncludes(saved.text, `It meets ${choice.recommendation.target}% with`);
  assertMatch(
    (await run("design_network", { path, target: 22, "rules.atLeast": 3 })).text,
    /It meets 22% and the rules/,
  );
});
