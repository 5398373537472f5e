import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { syntheticRecords } from "../../tools/data/synthetic.ts";
import { Kernel } from "../../lib/runner/kernel.ts";
import { folderWith, ROOT } from "../support/helpers.ts";
import { MODULE, printedBy } from "../support/notebooks.ts";

Deno.test({
  name: "Stop ends a solve that would not end, keeps its finished levels, and the kernel lives on",
  ignore: Deno.build.os === "windows",
  async fn() {
    // The high targets are quickly proven. 15% is far too hard for a gap of 0.
    using folder = folderWith({
      "r.csv": syntheticRecords({ species: 1000, columns: 40, rows: 40, medianRecords: 15 }, 9),
    });
    await using kernel = await Kernel.start(folder.path);
    await printedBy(
      kernel,
      `import * as ta from "${MODULE}";`,
      'const land = ta.gridOccurrences(await ta.readOccurrences("r.csv"), { resolution: 0.1 });',
    );
    const bars = [];
    const code =
      "const curve = await ta.buildCurve(land, { targets: [15, 97, 98, 99], gap: 0, workers: 2 });";
    await kernel.execute(code, ({ type, content }) => {
      bars.push([type, content.data?.["text/plain"]?.slice(0, 6)]);
      if (bars.at(-1)[1] === "3 of 4") kernel.interrupt();
    });
    const updates = ["1 of 4", "2 of 4", "3 of 4", ""].map((text) => ["update_display_data", text]);
    assertEquals(bars.filter(([type]) => type.includes("display")), [["display_data", "0 of 4"], ...updates]);
    kernel.interrupt();
    assertEquals(
      await printedBy(kernel, "console.log(curve.partial, curve.points.map((p) => p.target).join())"),
      "true 97,98,99",
    );
    assertStringIncludes(
      await printedBy(kernel, "console.log((await ta.selectTarget(curve)).verdict)"),
      "a partial curve",
    );
    assertEquals(
      await printedBy(kernel, "console.log((await ta.buildCurve(land, { targets: [99] })).partial)"),
      "false",
    );
  },
});

Deno.test("a kernel's calls share their workers, and each gets its own landscape", async () => {
  using folder = folderWith({ "r.csv": "species,lat,lon\na,1,1\na,2,2\na,3,3\na,4,4" });
  await using kernel = await Kernel.start(folder.path);
  const printed = await printedBy(
    kernel,
    "let started = 0; globalThis.Worker = class extends Worker { constructor(...all) { super(...all); started++; } };",
    `import * as ta from "${MODULE}";`,
    `const all = await ta.compareResolutions(await ta.readOccurrences("r.csv"), { resolutions: [1, 2, 5], cost: "count", workers: 2 });
     console.log(started, all.map(({ curve }) => curve.points.at(-1).area).join());`,
  );
  assertEquals(printed, "2 4,3,1");
});

Deno.test("a thousand choices leave no model behind in the solver", async () => {
  using folder = folderWith();
  await using kernel = await Kernel.start(folder.path);
  // The solver's heap only ever grows, so its size does not depend on when garbage is collected.
  const grown = await printedBy(
    kernel,
    `const memories = [], instantiate = WebAssembly.instantiate;
     WebAssembly.instantiate = async (...all) => {
       const result = await instantiate(...all);
       memories.push(Object.values((result.instance ?? result).exports).find((item) => item instanceof WebAssembly.Memory));
       return result;
     };`,
    `import * as ta from "${MODULE}"; const curve = await ta.loadQueensland(); await ta.selectTarget(curve);`,
    `const before = memories.at(-1).buffer.byteLength;
     for (let call = 0; call < 1000; call++) await ta.selectTarget(curve);
     console.log(memories.at(-1).buffer.byteLength - before);`,
  );
  assert(grown === "0", `The solver's heap grew by ${grown} bytes.`);
});

Deno.test("outputs of many megabytes reach the runner whole", async () => {
  await using kernel = await Kernel.start(ROOT, { TARGET_AREA_FILES: "" });
  await kernel.execute('import { attachDisplay } from "./lib/display/jupyter.ts";', () => {});
  const lengths = [];
  const sent = [4e6, 5e6, 6e6];
  for (const length of sent) {
    await kernel.execute(
      `attachDisplay({}, () => "", async () => ({ "text/html": "é".repeat(${length}) }))`,
      ({ content }) => content.data && lengths.push(content.data["text/html"].length),
    );
  }
  assertEquals(lengths, sent);
});
