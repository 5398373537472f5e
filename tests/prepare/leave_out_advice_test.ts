/** Advice that names `leaveOut` is followed here, and must leave something to plan for. */
import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { join } from "node:path";
import * as ta from "../../mod.ts";
import { folderWith, landscapeOf, marxanFiles } from "../support/helpers.ts";
import { asciiGrid } from "../support/rasters.ts";

const DATA = Deno.env.get("TARGET_AREA_DATA");

const optionIn = (text) => ({ leaveOut: JSON.parse(/\{ leaveOut: (\[.*?\]) \}/.exec(text)[1]) });
const noteWith = ({ notes }, words) => notes.find((note) => note.includes(words));
const curveOf = (landscape, targets) => ta.buildCurve(landscape, { targets, workers: 1, progress: false });
const lastTarget = async (landscape, targets) => (await curveOf(landscape, targets)).points.at(-1).target;

/** Two units, of which the second is locked out unless `status` is 0. */
const twoUnits = (open, shut, status = 3) => [{ amounts: open }, { status, amounts: shut }];

Deno.test("when every feature that is present is out of reach, the advice is to lock out less", async () => {
  for (const [open, shut] of [[[8], [2]], [[8, 7], [2, 3]], [[8, 0], [2, 0]]]) {
    const note = noteWith(await curveOf(await landscapeOf(twoUnits(open, shut)), [50, 90]), "out of reach");
    assert(note.endsWith("To reach 90%, lock out fewer units."), note);
    assertEquals(await lastTarget(await landscapeOf(twoUnits(open, shut, 0)), [50, 90]), 90);
  }
});

Deno.test("leaving out the features that are out of reach reaches the target, and keeps an earlier list", async () => {
  using folder = folderWith(marxanFiles(twoUnits([6, 8, 9], [4, 2, 0])));
  const read = (options) => ta.readMarxan(folder.path, options);
  const first = optionIn(noteWith(await curveOf(await read({}), [50, 70]), "To reach 70%"));
  assertEquals(await lastTarget(await read(first), [50, 70]), 70);
  const note = noteWith(await curveOf(await read(first), [50, 90]), "To reach 90%");
  assertStringIncludes(note, "for f2 (80% can be had)");
  assertStringIncludes(note, "add that feature to the option leaveOut");
  assertEquals(await lastTarget(await read({ leaveOut: [...first.leaveOut, "f2"] }), [50, 90]), 90);
});

Deno.test("lower targets are advised only if some can be met, and up to the highest", async () => {
  const plain = await landscapeOf(twoUnits([2.5, 9.5], [1.25, 0]));
  for (const landscape of [plain, ta.setTargets(plain, { rare: { full: 1, common: 5 } })]) {
    const { message } = await assertRejects(() => curveOf(landscape, [90]), RangeError);
    const highest = Number(/Use targets up to ([\d.]+)%/.exec(message)[1]);
    assertEquals(await lastTarget(landscape, [highest, highest + 0.1]), highest);
  }
  const shut = await landscapeOf(twoUnits([0, 1], [1, 0]));
  const { message } = await assertRejects(() => curveOf(shut, [5]), RangeError);
  assertStringIncludes(message, "(0% can be had). Lock out fewer units, or make");
});

Deno.test("the koala rasters are not told to leave out both models", { ignore: !DATA }, async () => {
  const file = (name) => join(DATA, "rasters/koala", `${name}.tif`);
  const models = ["current_predicted", "future_predicted_126"].map(file);
  const options = { cost: file("cost_hfp2013"), lockedIn: file("protected_areas") };
  const locked = await ta.readRasters(models, { ...options, lockedOut: file("urban_centers") });
  const note = noteWith(await curveOf(locked, [5, 95]), "out of reach");
  assertStringIncludes(
    note,
    "(91.1% can be had) and future_predicted_126 (92.5% can be had). To reach 95%, lock",
  );
  assert(!note.includes("leaveOut"));
  assertEquals(await lastTarget(await ta.readRasters(models, options), [5, 95]), 95);
});

Deno.test("columns that are no features are left out one after another, but never the last", async () => {
  using folder = folderWith({ "a.csv": "id,cost,dip,tilt,emu\n1,1,-1,-2,1\n2,1,3,4,0\n" });
  const read = (options) => ta.readPlanningUnits(folder.file("a.csv"), { cost: "cost", ...options });
  const adviceFor = async (options) => (await assertRejects(() => read(options), Error)).message;
  const second = optionIn(await adviceFor(optionIn(await adviceFor({}))));
  assertEquals((await read(second)).features, ["emu"]);
  const last = await adviceFor({ leaveOut: ["dip", "emu"] });
  assert(!last.includes("leaveOut") && last.includes("{ features: [] }"), last);
  assertEquals((await read({ features: [] })).unitCount, 2);
});

Deno.test("columns that look like the numbers of sites are left out only if another remains", async () => {
  const rows = Array.from({ length: 12 }, (_, at) => `${at + 1},1,${at % 4 + 1},${at % 3 + 1},${at % 2}`);
  using folder = folderWith({ "a.csv": ["id,cost,aa,bb,emu", ...rows].join("\n") });
  const read = (options) => ta.readPlanningUnits(folder.file("a.csv"), { cost: "cost", ...options });
  const noteFor = async (options) => noteWith(await read(options), "numbers or measures of sites");
  assertEquals((await read(optionIn(await noteFor({ leaveOut: ["aa"] })))).features, ["emu"]);
  assert(!(await noteFor({ leaveOut: ["emu"] })).includes("leaveOut"));
});

Deno.test("a raster that is named like a cost is left out only if another remains", async () => {
  const grid = asciiGrid([[1, 2], [3, 4]]);
  using both = folderWith({ "cost.asc": grid, "emu.asc": grid });
  using alone = folderWith({ "cost.asc": grid });
  const read = ({ path }, options) => ta.readRasters(path, { crs: 4326, ...options });
  assertStringIncludes(noteWith(await read(both), "named like costs"), "name it in leaveOut");
  assertEquals((await read(both, { leaveOut: ["cost"] })).features, ["emu"]);
  assert(!noteWith(await read(alone), "named like costs").includes("leaveOut"));
});

Deno.test("a Marxan feature with no target is left out only if another has one", async () => {
  const noteFor = async (spec, options) => {
    using folder = folderWith({ ...marxanFiles(twoUnits([1, 1], [1, 1], 0)), "input/spec.dat": spec });
    return noteWith(await ta.readMarxan(folder.path, options), "sets no target");
  };
  const some = "id,name,prop\n1,f1,0\n2,f2,0.3\n";
  assertStringIncludes(await noteFor(some), "leaveOut");
  assertEquals(await noteFor(some, { leaveOut: ["f1"] }), undefined);
  assert(!(await noteFor(some, { leaveOut: ["f2"] })).includes("leaveOut"));
});

Deno.test("a name in doubt can be left out as the note spells it", () => {
  const rows = ["Wallaby", "Swamp Wallaby", "Agile Wallaby"].map((species, at) => ({
    species,
    lat: at + 1,
    lon: at + 2,
  }));
  const records = ta.createOccurrences(rows);
  const name = JSON.parse(/".*?"/.exec(noteWith(records, "word of a longer name"))[0]);
  assertEquals(ta.gridOccurrences(records, { resolution: 1, leaveOut: [name] }).featureCount, 2);
});
