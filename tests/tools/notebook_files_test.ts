/** The files that go beside the runner's page. */
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import * as ta from "../../mod.ts";
import { deliver, filesUnder, pathsNamedIn } from "../../lib/runner/files.ts";
import { folderWith, ROOT, run } from "../support/helpers.ts";
import { CHOOSE, notebookOf } from "../support/notebooks.ts";

const namesIn = (path) =>
  [...Deno.readDirSync(path)].map(({ name }) => name).filter((name) => name[0] !== ".").sort();
const contentsOf = (out) =>
  Object.fromEntries(namesIn(out.path).map((name) => [name, Deno.readTextFileSync(out.file(name))]));

async function deliverTo(out, files, { name = "n", inputs = [] } = {}) {
  using staged = folderWith(files);
  return await deliver(filesUnder(staged.path), () => ({}), { out: out.path, name, inputs });
}

function runIn(folder, ...args) {
  const options = { cwd: folder.path, env: { INIT_CWD: folder.path } };
  return run(Deno.execPath(), ["run", "-A", `${ROOT}/cli.ts`, "notebook", ...args], options);
}

Deno.test("a run replaces its own earlier files, and leaves those of other notebooks and of the user", async () => {
  using out = folderWith({ "n_notes.csv": "mine", "n_map.svg": "mine" });
  await deliverTo(out, { "curve.csv": "other" }, { name: "m" });
  await deliverTo(out, { "curve.csv": "1", "network.csv": "1", "map.svg": "1", "slopes.svg": "1" });
  Deno.writeTextFileSync(out.file("n_slopes.svg"), "edited");
  const { written, removed, remarks } = await deliverTo(out, { "curve.csv": "2", "map.svg": "2" });
  assertEquals(contentsOf(out), {
    "m_curve.csv": "other",
    "n_curve.csv": "2",
    "n_map.svg": "mine",
    "n_map_2.svg": "2",
    "n_notes.csv": "mine",
    "n_slopes.svg": "edited",
  });
  assertEquals([written, removed], [["n_curve.csv", "n_map_2.svg"], ["n_network.csv"]]);
  assertEquals(remarks.map((remark) => remark.split(" ")[0]), ["n_slopes.svg", "n_map.svg"]);
});

Deno.test("an input is kept, even if it is named through a link, until a run that does not read it", async () => {
  using out = folderWith();
  using home = folderWith();
  await deliverTo(out, { "curve.csv": "1" });
  Deno.symlinkSync(out.file("n_curve.csv"), home.file("link.csv"), { type: "file" });
  const notebook = notebookOf(`read("", 'link.csv'); // not "."`);
  const inputs = pathsNamedIn(notebook, { notebook: home.path });
  assertEquals(inputs, [home.file("link.csv")]);
  await deliverTo(out, { "curve.csv": "2" }, { inputs });
  assertEquals(contentsOf(out), { "n_curve.csv": "1", "n_curve_2.csv": "2" });
  await deliverTo(out, { "curve.csv": "3" });
  assertEquals(contentsOf(out), { "n_curve.csv": "3" });
});

Deno.test("a damaged list of earlier files claims none", async () => {
  using out = folderWith({ ".n.files.json": "{", "n_curve.csv": "mine" });
  await deliverTo(out, { "curve.csv": "1" });
  assertEquals(contentsOf(out), { "n_curve.csv": "mine", "n_curve_2.csv": "1" });
});

Deno.test("a failed run leaves the earlier results as they were, and no files are put among the data", async () => {
  const notebook = notebookOf(
    '// parameters\nlet path = "";\nlet fails = false;',
    `${CHOOSE} await ta.saveResults(choice); if (fails) throw new Error("late");`,
  );
  using folder = folderWith({ "notes/n.ipynb": JSON.stringify(notebook), "data/a.tif": "" });
  const pages = ["n.html", "n.ipynb"];
  const within = await runIn(folder, "notes/n.ipynb", "-p", "path", "data", "--out", "data/out");
  assertStringIncludes(within.out, "within a folder that the notebook reads");
  assertEquals(namesIn(folder.file("data/out")), [...pages, "n_curve.csv", "n_curve.json"]);
  const out = { path: folder.file("data/out"), file: (name) => folder.file(`data/out/${name}`) };
  const earlier = contentsOf(out);
  const failed = await runIn(folder, "notes/n.ipynb", "-p", "fails", "true", "--out", "data/out");
  assertMatch(failed.out, /n\.failed\.html.*earlier results were kept/);
  const { "n.failed.html": page, "n.failed.ipynb": _notebook, ...kept } = contentsOf(out);
  assertEquals(kept, earlier);
  assertStringIncludes(page, "This run failed");
  await runIn(folder, "notes/n.ipynb", "-p", "path", "data", "--out", "data/out");
  assertEquals(contentsOf(out), earlier);
  const among = await runIn(folder, "notes/n.ipynb", "-p", "path", "data", "--out", "data");
  assertStringIncludes(among.out, "give another with --out");
  assertEquals(namesIn(folder.file("data")), ["a.tif", ...pages, "out"]);
});

Deno.test("the curve that one notebook writes goes through the design, in the same folder", async () => {
  using folder = folderWith();
  const out = (name) => folder.file(`out/${name}`);
  const first = await runIn(folder, `${ROOT}/notebooks/from_maps.ipynb`, "-p", "replicates", "0");
  assertEquals(first.code, 0, first.all);
  const before = Deno.readTextFileSync(out("from_maps_curve.json"));
  const args = ["-p", "path", "out/from_maps_curve.json", "-p", "target", "30"];
  const second = await runIn(folder, `${ROOT}/notebooks/design_network.ipynb`, ...args);
  assertEquals([second.code, Deno.readTextFileSync(out("from_maps_curve.json"))], [0, before], second.all);

  const { recommendation } = await ta.selectTarget(await ta.readCurve(out("from_maps_curve.json")));
  assertStringIncludes(first.out, recommendation.text);
  const names = namesIn(out(""));
  for (
    const name of ["from_maps_curve.png", "from_maps_slopes.svg", "design_network_compact_network.csv"]
  ) {
    assert(names.includes(name), name);
  }
  for (const name of names) {
    assertStringIncludes(first.out + second.out, `out/${name}`);
    const text = Deno.readTextFileSync(out(name));
    // The executed notebook keeps the way to its data, so that it can be run again.
    if (!name.endsWith(".ipynb")) {
      assertEquals([folder.path, ROOT].filter((path) => text.includes(path)), [], name);
    }
  }
});
