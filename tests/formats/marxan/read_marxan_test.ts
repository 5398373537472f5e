import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import * as ta from "../../../mod.ts";
import { zip } from "../../support/files.ts";
import { folderWith, marxanFiles } from "../../support/helpers.ts";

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
