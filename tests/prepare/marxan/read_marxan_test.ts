import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import * as ta from "../../../mod.ts";
import { zip } from "../../support/files.ts";
import { DATA, fc, folderWith, marxanFiles, ROOT, testWithData } from "../../support/helpers.ts";
import { warningsOf } from "../../support/records.ts";

const FILES = marxanFiles([{ cost: 2, amounts: [1, 0] }, { cost: 3, amounts: [4, 5] }]);
const HOLDINGS = { starts: [0, 1, 3], features: [0, 0, 1], amounts: [1, 4, 5] };

async function read(changes, options) {
  using folder = folderWith(
    Object.fromEntries(Object.entries({ ...FILES, ...changes }).filter(([, text]) => text !== null)),
  );
  return await ta.readMarxan(folder.path, options);
}

Deno.test("a project opens from its folder, its parameter file or a zip archive", async () => {
  using folder = folderWith(FILES);
  const zipped = zip(
    Object.fromEntries(Object.entries(FILES).map(([name, text]) => [`study/${name}`, text])),
  );
  for (const source of [folder.path, folder.file("input.dat"), zipped]) {
    const landscape = await ta.readMarxan(source);
    assertEquals([landscape.holdings, landscape.costs, landscape.unit, landscape.inputs.length], [
      HOLDINGS,
      [2, 3],
      "cost",
      4,
    ]);
  }
});

Deno.test("the last value of a key wins, and another computer's paths and letter case are forgiven", async () => {
  const landscape = await read({
    "input.dat": null,
    "run 1.dat":
      "PUNAME old.dat\r\nINPUTDIR C:\\Users\\me\\My study\\Input\\\r\nPUNAME PU.DAT\r\nPUVSPRNAME puvspr.dat\r\n",
  });
  assertEquals(landscape.holdings, HOLDINGS);
  assertStringIncludes(landscape.notes.join(), "not where INPUTDIR says");
});

Deno.test("the notes say that targets are replaced, and name each setting that is not applied", async () => {
  const { notes } = await read({
    "input.dat": `${FILES["input.dat"]}BLM 2.5E-0001\nPROP 0.5\n`,
    "input/spec.dat": "id,target,targetocc,target2,sepnum,sepdistance\n1,9,3,0,0,0\n2,9,1,4,2,100\n",
  });
  for (
    const words of [
      "replaces the project's own targets",
      "BLM 0.25",
      "occurrence targets (targetocc) of 2",
      "clump targets",
      "separation targets",
    ]
  ) {
    assertStringIncludes(notes.join(), words);
  }
  assert(!(await read({})).notes.join().includes("not applied"));
});

Deno.test("amounts go by position, survive doubled tabs, and keep the last of a repeated pair", async () => {
  for (
    const text of [
      "a;b;c\n1;1;1\n1;2;4\n2;2;5",
      "1,1,1\n1,2,4\n2,2,5",
      "species\t\tpu\tamount\n1\t\t1\t1\n1\t2\t\t4\r\n2\t2\t5",
    ]
  ) {
    assertEquals((await read({ "input/puvspr.dat": text })).holdings, HOLDINGS, text);
  }
  const repeated = await read({ "input/puvspr.dat": "species,pu,amount\n1,1,1\n1,2,9\n2,2,5\n1,2,4" });
  assertEquals(repeated.holdings, HOLDINGS);
  assertStringIncludes(repeated.notes.join(), "first at line 5. The last amount was kept");
});

Deno.test("only id is required of a unit, and coordinates are kept when present", async () => {
  assertEquals((await read({ "input/pu.dat": "id\n1\n2" })).costs, [1, 1]);
  const { geometry } = await read({ "input/pu.dat": "id,xloc,yloc\n1,145.5,-17\n2,146,-18" });
  assertEquals(geometry, { x: [145.5, 146], y: [-17, -18], degrees: true, resolution: null });
  assertEquals((await read({ "input/pu.dat": "id,xloc,yloc\n1,1,1\n2,2,1" })).geometry.degrees, false);
});

Deno.test("bad projects get errors that name the file, the line and the cause", async () => {
  for (
    const [changes, Kind, words] of [
      [{ "input/pu.dat": "id,cost\n1,1\n1,2" }, RangeError, "pu.dat, line 3: the id 1 repeats line 2"],
      [{ "input/pu.dat": "id,cost\n1,1\n2,-2" }, RangeError, "pu.dat, line 3: the cost is -2"],
      [{ "input/pu.dat": "id,status\n1,0\n2,4" }, RangeError, "pu.dat, line 3: the status is 4"],
      [
        { "input/pu.dat": "id\tcost\tstatus\n1\t1\t0\n2\t\t2" },
        TypeError,
        "pu.dat, line 3: the cost is missing",
      ],
      [
        { "input/puvspr.dat": "species,pu,amount\n1,9,1" },
        RangeError,
        "puvspr.dat, line 2: the pu is 9. It must be an id in",
      ],
      [{ "input/spec.dat": null }, Deno.errors.NotFound, "input.dat, line 3: found no spec.dat"],
      [
        { "input.dat": null, "a.dat": FILES["input.dat"], "b.dat": FILES["input.dat"] },
        SyntaxError,
        '{ parameterFile: "a.dat" }',
      ],
    ]
  ) await assertRejects(() => read(changes), Kind, words);
});

const readFault = (name, options) => ta.readMarxan(`${ROOT}/tests/fixtures/faults/marxan/${name}`, options);

Deno.test("files are read as Marxan reads them", async () => {
  for (
    const [name, costs, amounts] of [
      ["unnamed_column", [3, 1, 2], [5, 5, 2]],
      ["doubled_tabs", [10, 20, 30], [5, 5, 2]],
      ["three_decimals", [0, 20.125, 30.375], [5, 1.125, 2]],
      ["four_columns", [10, 20, 30], [5, 5]],
      ["feature_not_listed", [1, 2], [5, 5]],
    ]
  ) {
    const landscape = await readFault(name);
    assertEquals([landscape.costs, landscape.holdings.amounts], [costs, amounts], name);
  }
  assertStringIncludes(warningsOf(await readFault("unnamed_column")), "no name in the header, in 3 rows");
  assertStringIncludes(
    warningsOf(await readFault("feature_not_listed")),
    "1 feature that spec.dat does not list: 2",
  );
});

Deno.test("any run of separators is one, and separators may be mixed", async () => {
  for (
    const text of [
      "id,cost,status\n1,,2,0\n2,3,,,0",
      "id,cost\tstatus\n1,2\t0\n2,3\t0",
      "id,cost,status\n1 2 0\n2\t3\t0",
      "id cost status\n1,2,0\n2 3 0",
      "id\tcost\tstatus\n\t1\t2\t0\t\n2\t\t3\t\t0",
    ]
  ) {
    const { ids, costs } = await read({ "input/pu.dat": text });
    assertEquals([ids, costs], [[1, 2], [2, 3]], text);
  }
});

Deno.test("every setting and column that is not applied is named", async () => {
  for (
    const [name, ...words] of [
      ["probability", "(prob) of 1 unit", "(ptarget1d) of 1 feature"],
      ["four_columns", "(prob) in puvspr.dat"],
      ["other_settings", "CM 5", "PENALTYNAME", "CONNECTIONFILESNAME"],
      ["zones", "costs, locks and targets that go with them, were not read", "PULOCKNAME", '"fishing"'],
      ["feature_locked_out", "sets no target for town"],
    ]
  ) {
    const shown = Deno.inspect(await readFault(name));
    for (const part of words) assertStringIncludes(shown, part);
  }
});

Deno.test("leaveOut drops a feature that lies wholly in locked-out units", async () => {
  await assertRejects(async () => ta.buildCurve(await readFault("feature_locked_out")), Error, "leaveOut");
  const leaveOut = ["town"];
  const landscape = await readFault("feature_locked_out", { leaveOut });
  const { points } = await ta.buildCurve(landscape, { targets: [30, 60, 90] });
  assertEquals([landscape.features, points.map(({ area }) => area)], [["forest"], [1, 3, 6]]);
  assertEquals(Object.isFrozen(leaveOut), false);
});

Deno.test("a full path in the parameter file is followed where it exists, and a remark may follow a name", async () => {
  using elsewhere = folderWith({ "pu.dat": "id,cost\n1,7\n2,8" });
  const withUnits = (path) => read({ "input.dat": `${FILES["input.dat"]}PUNAME ${path}\n` });
  assertEquals((await withUnits(elsewhere.file("pu.dat"))).costs, [7, 8]);
  assertEquals((await withUnits("pu.dat   // the units")).costs, [2, 3]);
  assertStringIncludes(
    (await withUnits("D:\\old\\pu.dat")).notes.join(),
    "The path in PUNAME cannot be reached",
  );
});

Deno.test("amounts for an unlisted unit are left out, but swapped columns and wide matrices are refused", async () => {
  const extra = await read({ "input/puvspr.dat": `${FILES["input/puvspr.dat"]}1,9,1\n` });
  assertEquals(extra.holdings, HOLDINGS);
  assertStringIncludes(warningsOf(extra), "1 unit that pu.dat does not list: 9");
  const swapped = { "input/pu.dat": "id\n1\n7", "input/puvspr.dat": "a,b,c\n1,1,5\n7,2,5" };
  await assertRejects(() => read(swapped), RangeError, "look swapped");
  for (const header of ["pu,f1,f2", "id,f1,f2", "pu,1,2"]) {
    await assertRejects(() => read({ "input/puvspr.dat": `${header}\n1,1,0\n2,2,5` }), SyntaxError, "line 1");
  }
});

Deno.test("amounts in any order give the holdings that a map of pairs gives", async () => {
  const row = fc.tuple(fc.integer({ min: 1, max: 2 }), fc.integer({ min: 1, max: 2 }), fc.nat(3));
  const lists = fc.oneof(
    fc.array(row, { minLength: 1 }),
    fc.array(row, { minLength: 1100, maxLength: 1200 }),
  );
  await fc.assert(
    fc.asyncProperty(lists, async (rows) => {
      const last = new Map(rows.map(([feature, unit, amount]) => [`${unit} ${feature}`, amount]));
      const reading = read({ "input/puvspr.dat": `species,pu,amount\n${rows.join("\n")}` });
      const { holdings } = await reading;
      const found = holdings.amounts.map((
        amount,
        entry,
      ) => [`${entry < holdings.starts[1] ? 1 : 2} ${holdings.features[entry] + 1}`, amount]);
      assertEquals(found, [...last].filter(([, amount]) => amount > 0).sort());
    }),
    { seed: 12, numRuns: 40 },
  );
});

Deno.test("units joins a polygon layer by id", async () => {
  const square = (x, unit) => ({
    type: "Feature",
    properties: { unit },
    geometry: { type: "Polygon", coordinates: [[[x, 0], [x + 1, 0], [x + 1, 1], [x, 1], [x, 0]]] },
  });
  using folder = folderWith({
    "pu.geojson": JSON.stringify({ type: "FeatureCollection", features: [square(20, 2), square(10, 1)] }),
  });
  const { geometry, options, inputs } = await read({}, { units: folder.file("pu.geojson"), id: "unit" });
  assertEquals([geometry.x, options, inputs.length], [[10.5, 20.5], { units: "pu.geojson", id: "unit" }, 5]);
  await assertRejects(() => read({}, { id: "unit" }), TypeError, "id names a column of the polygon layer");
});

testWithData("the reef's hexagons join its project with no warning", async () => {
  const landscape = await ta.readMarxan(`${DATA}/marxan/reef_653`, {
    units: `${DATA}/polygons/reef/hex_planning_units.shp`,
    id: "FID",
  });
  assertEquals([
    landscape.geometry.polygons.filter((shape) => shape.length > 0).length,
    warningsOf(landscape),
  ], [653, ""]);
});
