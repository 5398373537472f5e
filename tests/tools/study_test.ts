/** A study as its author makes it, and as a reviewer verifies it. */
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { existsSync } from "node:fs";
import { relative } from "node:path";
import { filesUnder } from "../../lib/runner/files.ts";
import { zip } from "../support/files.ts";
import { copyOfProject, folderWith, HAS_GIT, marxanFiles, mustRun, ROOT, run } from "../support/helpers.ts";
import { MODULE, notebookOf } from "../support/notebooks.ts";

const UNITS = [1, 2, 3, 4, 5, 6].map((cost) => ({ cost: Math.ceil(cost / 2), amounts: [1, cost % 2] }));

const SMALL = JSON.stringify(notebookOf(
  `import * as ta from "${MODULE}";`,
  '// parameters\nlet path = "";\nlet more = undefined; // not read\nlet totalArea = undefined;\nlet target = 50;',
  "const choice = await ta.findTarget(await ta.readMarxan(path), { totalArea });\nchoice",
  "await ta.saveResults(choice, { target })",
));

const task = (cwd, ...args) => run(Deno.execPath(), ["task", "-q", ...args], { cwd, env: { INIT_CWD: cwd } });
const newStudy = (cwd, ...args) => task(cwd, "--config", `${ROOT}/deno.json`, "new", ...args);
const pathsIn = (folder) => filesUnder(folder).map((file) => relative(folder, file));
const bytesIn = (folder) => filesUnder(folder).map((file) => [file, Deno.readFileSync(file)]);
const inFolder = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));

async function succeeds(running) {
  const { code, all } = await running;
  assertEquals(code, 0, all);
  return all;
}

Deno.test("a study verifies after git, a move, and the loss of the clone and the data (needs git)", {
  ignore: !HAS_GIT,
}, async () => {
  using desk = folderWith();
  const formerPaths = [desk.path, ROOT];
  {
    using clone = copyOfProject();
    const records = Deno.readTextFileSync(`${ROOT}/data/synthetic/records.csv`).replaceAll("\n", "\r\n");
    using data = folderWith({ "my records.csv": records, "my records.docx": "private" });
    formerPaths.push(clone.path, data.path);
    const parameters = [
      "-p",
      "path",
      data.file("my records.csv"),
      "-p",
      "resolution",
      "0.5",
      "-p",
      "replicates",
      "0",
    ];
    const said = await succeeds(
      task(clone.path, "new", desk.file("study"), "notebooks/from_records.ipynb", ...parameters),
    );
    assertMatch(said, /data\/my records\.csv \(1 file, \d+ kB\)[^]*In all it has \d+ files, [\d.]+ MB/);
  }
  const study = desk.file("study");
  assertEquals(pathsIn(`${study}/data`), ["my records.csv"]);
  const notebook = JSON.parse(Deno.readTextFileSync(`${study}/from_records.ipynb`));
  assertEquals(notebook.cells.flatMap(({ outputs = [] }) => outputs), []);
  assertStringIncludes(
    notebook.cells.find(({ id }) => id === "parameters").source,
    "let resolution = 0.5; //",
  );
  assertMatch(await succeeds(task(study, "run")), /Suggested target|No target stands out/);
  const withPaths = filesUnder(study).filter((file) =>
    formerPaths.some((path) => Deno.readTextFileSync(file).includes(path))
  );
  assertEquals(withPaths, []);

  const moved = desk.file("étude à relire");
  const settings = [
    "user.name=test",
    "user.email=test@example.org",
    "commit.gpgsign=false",
    "core.autocrlf=true",
  ];
  for (const args of [["init"], ["add", "."], ["commit", "-m", "Study"], ["clone", ".", moved]]) {
    await mustRun("git", [...settings.flatMap((pair) => ["-c", pair]), ...args], { cwd: study });
  }
  Deno.removeSync(study, { recursive: true });
  const before = bytesIn(moved);
  assertStringIncludes(await succeeds(task(moved, "verify")), "Verified.");
  assertEquals(bytesIn(moved), before);
});

Deno.test("verify names the input, the option or the result that differs", async (t) => {
  using desk = folderWith({ "n.ipynb": SMALL, ...inFolder("far/project", marxanFiles(UNITS)) });
  const study = desk.file("study");
  await succeeds(newStudy(desk.path, "study", "n.ipynb", "-p", "path", "far/project/input.dat"));
  assertStringIncludes((await task(study, "verify")).err, '"deno task run" writes the results');
  await succeeds(task(study, "run"));
  for (
    const [file, change, words] of [
      ["data/project/input/pu.dat", (text) => `${text}\n`, /input data\/project\/input\/pu\.dat has changed/],
      [
        "n.ipynb",
        (text) => text.replace("totalArea = undefined", "totalArea = 99"),
        /option "totalArea" was null, and is 99/,
      ],
      [
        "n.ipynb",
        (text) => text.replace("target = 50", "target = 90"),
        /parameter target was 50, and is 90[^]*network\.csv is not/,
      ],
      [
        "out/n_curve.json",
        (text) => text.replace('"method":"optimal"', '"method":"rarity"'),
        /option "method" was "rarity"/,
      ],
      [
        "out/n_example_network.csv",
        (text) => text.replace(",1", ",0"),
        /out\/n_example_network\.csv is not what the rerun writes/,
      ],
      ["out/n_inputs.json", (text) => text.slice(9), /n_inputs\.json.* is damaged/],
      ["out/n.ipynb", (text) => text.replaceAll("paper's rule", "rule"), /results first differ/],
    ]
  ) {
    await t.step(`${file}: ${words.source}`, async () => {
      const original = Deno.readTextFileSync(`${study}/${file}`);
      assert(change(original) !== original);
      Deno.writeTextFileSync(`${study}/${file}`, change(original));
      const { code, err } = await task(study, "verify");
      Deno.writeTextFileSync(`${study}/${file}`, original);
      assertEquals(code, 1);
      assertMatch(err, words);
    });
  }
  await succeeds(task(study, "verify"));
});

Deno.test("new copies companions, keeps names and nesting, and parts files that would clash", async () => {
  const project = marxanFiles(UNITS);
  using desk = folderWith({
    "notes/n.ipynb": SMALL.replace(
      "await ta.saveResults",
      'const own = \\"beside/notes.csv\\"; await ta.saveResults',
    ),
    "notes/beside/notes.csv": "",
    ...inFolder("a", {
      "parks.shp": "",
      "parks.DBF": "",
      "parks.prj": "",
      "parks.shp.xml": "",
      "parks_old.shp": "",
    }),
    ...inFolder("b", { "parks.tif": "", "parks.tfw": "", "parks.tif.aux.xml": "" }),
    ...inFolder("birds", { "one.tif": "", "cost.tif": "", ".DS_Store": "" }),
    "layers.zip": zip({ "cost.tif": "" }),
    "plan/run/input.dat": project["input.dat"].replace("INPUTDIR input", "INPUTDIR ../input"),
    ...inFolder("plan", { ...project, "input.dat": "not wanted" }),
  });
  const more = "[a/parks.shp,b/parks.tif,birds/cost.tif,birds,layers.zip/cost.tif]";
  await succeeds(newStudy(desk.path, "study", "notes/n.ipynb", "-p", "path", "plan/run", "-p", "more", more));
  assertEquals(pathsIn(desk.file("study")).filter((path) => /^(data|beside)/.test(path)), [
    "beside/notes.csv",
    "data/birds/cost.tif",
    "data/birds/one.tif",
    "data/layers.zip",
    "data/parks.DBF",
    "data/parks.prj",
    "data/parks.shp",
    "data/plan/input/pu.dat",
    "data/plan/input/puvspr.dat",
    "data/plan/input/spec.dat",
    "data/plan/run/input.dat",
    "data_2/parks.tfw",
    "data_2/parks.tif",
    "data_2/parks.tif.aux.xml",
  ]);
  const { source } = JSON.parse(Deno.readTextFileSync(desk.file("study/n.ipynb"))).cells[2];
  assertStringIncludes(source, 'let path = "data/plan/run";');
  assertStringIncludes(
    source,
    '["data/parks.shp", "data_2/parks.tif", "data/birds/cost.tif", "data/birds", "data/layers.zip/cost.tif"]; // not read',
  );
});

Deno.test("new refuses a folder that is not empty, missing data, and a project with a full path", async () => {
  using desk = folderWith({ "used/mine.txt": "mine", ...inFolder("project", marxanFiles(UNITS)) });
  const parameters = desk.file("project/input.dat");
  Deno.writeTextFileSync(
    parameters,
    Deno.readTextFileSync(parameters).replace(" input", ` ${desk.file("project/input")}`),
  );
  const before = bytesIn(desk.path);
  for (
    const [args, words] of [
      [["used", "from_records"], "used is not empty"],
      [["study", "from_records", "-p", "path", "mistyped.csv"], "path is mistyped.csv, which does not exist"],
      [["study", "from_marxan", "-p", "path", "project"], "gives INPUTDIR as a full path"],
      [["study"], "Give a folder and a notebook"],
    ]
  ) {
    const { code, err } = await newStudy(desk.path, ...args);
    assertEquals([code, bytesIn(desk.path), existsSync(desk.file("study"))], [1, before, false]);
    assertStringIncludes(err, words);
  }
});

Deno.test("the tarball makes a study, which verifies without it", async () => {
  using desk = folderWith();
  {
    using origin = copyOfProject();
    using project = folderWith({ "package.json": "{}" });
    await mustRun(Deno.execPath(), ["pack", "--output", project.file("t.tgz")], { cwd: origin.path });
    await mustRun("npm", ["install", "--no-audit", "--no-fund", "./t.tgz"], { cwd: project.path });
    const command = [
      "run",
      "-A",
      "node_modules/@target-area/target-area/cli.js",
      "new",
      desk.file("study"),
      "from_marxan",
      "-p",
      "replicates",
      "0",
    ];
    await mustRun(Deno.execPath(), command, { cwd: project.path, env: { INIT_CWD: project.path } });
  }
  assertMatch(await succeeds(task(desk.file("study"), "run")), /Suggested target|No target stands out/);
  await succeeds(task(desk.file("study"), "verify"));
});

Deno.test("on a Deno that is too old, the tasks say so", async () => {
  const { tasks } = JSON.parse(Deno.readTextFileSync(`${ROOT}/deno.json`));
  assertEquals(
    Object.values(tasks).filter((line) => !/deno_version\.ts &&|cli\.ts|deno task/.test(line)),
    [],
  );
  const least = /Deno (\d+\.\d+\.\d+) or later/.exec(Deno.readTextFileSync(`${ROOT}/README.md`))[1];
  for (const [version, code] of [["2.8.3", 1], [least, 0], ["2.10.0", 0]]) {
    const script =
      `Object.defineProperty(globalThis, "Deno", { value: Object.create(Deno, { version: { value: { deno: "${version}" } } }) });
      await import("./lib/runner/deno_version.ts");`;
    const result = await run(Deno.execPath(), ["eval", script], { cwd: ROOT });
    assertEquals([result.code, result.err.includes(`needs Deno ${least} or later, and this is ${version}`)], [
      code,
      code === 1,
    ], result.all);
  }
});
