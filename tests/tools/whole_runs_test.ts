/** Whatever goes wrong while files are saved, the folder holds one whole run, or the next run restores one. */
import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import * as ta from "../../mod.ts";
import { deliver, filesUnder } from "../../lib/runner/files.ts";
import { folderWith, ROOT, run } from "../support/helpers.ts";
import { MODULE, notebookOf } from "../support/notebooks.ts";

const RUNNER = `${ROOT}/lib/runner`;

/** The runs have different files, and each file holds its run's name. */
const FILES = { a: ["curve.csv", "network.csv"], b: ["curve.csv", "map.svg"], c: ["curve.csv"] };

const namesIn = (path) => [...Deno.readDirSync(path)].map(({ name }) => name).sort();

async function deliverRun(name, out) {
  using staged = folderWith(Object.fromEntries(FILES[name].map((file) => [file, name])));
  await deliver(filesUnder(staged.path), () => ({ "n.html": name }), {
    out: out.path,
    name: "n",
    inputs: [],
  });
}

function runNotebook(home, out) {
  return run(Deno.execPath(), [
    "run",
    "-A",
    `${ROOT}/cli.ts`,
    "notebook",
    home.file("n.ipynb"),
    "--out",
    out.path,
  ]);
}

/** The name of the run that the folder holds. It throws unless that run is whole, and nothing else is there. */
function runIn(out, others = []) {
  const name = Deno.readTextFileSync(out.file("n.html"));
  const files = FILES[name].map((file) => `n_${file}`);
  assertEquals(namesIn(out.path), [".n.files.json", "n.html", ...files, ...others].sort());
  for (const file of files) assertEquals(Deno.readTextFileSync(out.file(file)), name);
  return name;
}

/** Makes one call of a function of Deno's fail, until the end of the scope. */
function failing(name, call, message) {
  const original = Deno[name];
  const state = { calls: 0, [Symbol.dispose]: () => Deno[name] = original };
  Deno[name] = (...args) => {
    if (++state.calls === call) throw new Error(message);
    return original(...args);
  };
  return state;
}

/** Code that kills its own process at a move of a file. */
const killedAt = (move) => `
  const rename = Deno.renameSync;
  let moves = 0;
  Deno.renameSync = (...args) => ++moves === ${move} ? Deno.kill(Deno.pid, "SIGKILL") : rename(...args);`;

for (
  const [trouble, name, calls, words] of [
    ["a full disk", "writeFile", 5, "No space left"],
    ["a file that is open", "renameSync", 8, "close it and run again"],
  ]
) {
  Deno.test(`after ${trouble}, at any step, the earlier run is whole`, async () => {
    using out = folderWith();
    await deliverRun("a", out);
    for (let call = 1; call <= calls; call++) {
      using _fault = failing(name, call, "No space left on device");
      await assertRejects(() => deliverRun("b", out), Error, words);
      assertEquals(runIn(out), "a");
    }
    using _beyond = failing(name, calls + 1, "There are more steps than the test knows.");
    await deliverRun("b", out);
    assertEquals(runIn(out), "b");
  });
}

Deno.test("after a kill at any move, the next run restores the earlier one, even if it then fails", async () => {
  using home = folderWith({
    "n.ipynb": JSON.stringify(notebookOf("throw 1;")),
    "b/curve.csv": "b",
    "b/map.svg": "b",
  });
  using out = folderWith();
  await deliverRun("a", out);
  const destination = JSON.stringify({ out: out.path, name: "n", inputs: [] });
  for (let move = 1; move <= 8; move++) {
    const script = `import { deliver, filesUnder } from ${JSON.stringify(`file://${RUNNER}/files.ts`)}; ${
      killedAt(move)
    }
      await deliver(filesUnder("b"), () => ({ "n.html": "b" }), ${destination});`;
    assertEquals((await run(Deno.execPath(), ["eval", script], { cwd: home.path })).code, 137);
    assertEquals(namesIn(out.path).includes("n.html"), move === 1, "a page stands only beside its own files");
    if (move === 8) break;
    using _fault = failing("writeFile", 1, "No space left on device");
    await assertRejects(() => deliverRun("c", out), Error);
    assertEquals(runIn(out), "a");
  }
  const failed = await runNotebook(home, out);
  assertEquals([failed.code, runIn(out, ["n.failed.html", "n.failed.ipynb"])], [1, "a"]);
});

Deno.test("of several runs at once, one is left whole", async () => {
  using out = folderWith();
  for (let trial = 0; trial < 10; trial++) {
    await Promise.all(["a", "b", "c"].map((name) => deliverRun(name, out)));
    runIn(out);
  }
});

Deno.test("Ctrl+C leaves the earlier run whole", async () => {
  const interrupting =
    `Deno.kill(Deno.ppid, "SIGINT"); await new Promise((done) => setTimeout(done, 60_000));`;
  using home = folderWith({ "n.ipynb": JSON.stringify(notebookOf(interrupting)) });
  using out = folderWith();
  await deliverRun("a", out);
  const stopped = await runNotebook(home, out);
  assertEquals([stopped.code, runIn(out, ["n.failed.html", "n.failed.ipynb"])], [130, "a"]);
  assertStringIncludes(Deno.readTextFileSync(out.file("n.failed.html")), "It was stopped.");
});

Deno.test("saveResults saves all or nothing, and two at once get a folder each", async () => {
  using home = folderWith();
  const folder = home.file("results");
  const choices = [];
  for (const totalArea of [1000, 2000, 3000]) {
    choices.push(await ta.selectTarget(await ta.loadQueensland(), { totalArea }));
  }
  for (const name of ["writeFile", "renameSync"]) {
    using _fault = failing(name, 2, "No space left on device");
    await assertRejects(() => ta.saveResults(choices[0], { folder }), Error, "No space left");
    assertEquals(namesIn(folder), []);
  }
  const script = `import * as ta from "${MODULE}"; ${killedAt(2)}
    await ta.saveResults(await ta.selectTarget(await ta.loadQueensland()), { folder: ${
    JSON.stringify(folder)
  } });`;
  assertEquals((await run(Deno.execPath(), ["eval", script])).code, 137);
  assert(namesIn(folder).includes("curve.json"));

  const saved = await Promise.all(choices.map((choice) => ta.saveResults(choice, { folder })));
  assertEquals(namesIn(home.path), ["results", "results_2", "results_3"]);
  for (const [at, { folder }] of saved.entries()) {
    assertEquals(namesIn(folder), ["curve.csv", "curve.json"]);
    assertEquals((await ta.readChoice(`${folder}/curve.json`)).totalArea, choices[at].totalArea);
  }
});
