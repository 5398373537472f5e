import { assert, assertEquals } from "@std/assert";
import { folderWith, mustRun } from "../../../support/helpers.ts";
import { MODULE } from "../../../support/notebooks.ts";

/** Prints the bytes in use after a collection, once every kind of figure has been drawn, and after more of each. */
const SCRIPT = `
  const memories = [];
  const instantiate = WebAssembly.instantiate;
  WebAssembly.instantiate = async (...args) => {
    const result = await instantiate(...args);
    memories.push((result.instance ?? result).exports.memory);
    return result;
  };
  const ta = await import(${JSON.stringify(MODULE)});
  const curve = await ta.loadQueensland();
  for (const rounds of [2, 8]) {
    for (let round = 0; round < rounds; round++) {
      for (const name of ["a.svg", "a.png", "a.html"]) await ta.plotCurve(curve).save(name, { dpi: 100 });
      await ta.plotCurve(curve)[Symbol.for("Jupyter.display")]();
    }
    await new Promise((done) => setTimeout(done));
    gc();
    gc();
    const { heapUsed, external } = Deno.memoryUsage();
    console.log(heapUsed + external, memories.at(-1).buffer.byteLength);
  }`;

Deno.test("saved and shown figures leave nothing behind, in the heap or in the PNG renderer", async () => {
  using folder = folderWith({ "script.ts": SCRIPT });
  const args = ["run", "-A", "--v8-flags=--expose-gc", "script.ts"];
  const { out } = await mustRun(Deno.execPath(), args, { cwd: folder.path });
  const [before, after] = out.trim().split("\n").map((line) => line.split(" ").map(Number));
  // One figure's page takes over 0.5 MB, and 32 were drawn.
  assert(after[0] - before[0] < 8e6, out);
  assertEquals(after[1], before[1]);
});
