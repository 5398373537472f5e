/** What the module costs apart from solving: its start-up, and its memory over many calls. */
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Kernel } from "../notebook/kernel.ts";
import type { Bench } from "./bench.ts";
import { printTable } from "./measure.ts";
import { runScript } from "./process.ts";

const MODULE = import.meta.resolve("../../mod.ts");

/** Importing the module and choosing from 19 levels, against loading HiGHS alone. Medians of runs taken in turn. */
export async function benchStartup({ folder }: Bench): Promise<void> {
  const scripts = {
    "Load HiGHS alone": `import { loadSolver } from "${
      import.meta.resolve("../../lib/solver/highs.ts")
    }"; await loadSolver();`,
    "Import and choose": `import * as ta from "${MODULE}"; await ta.selectTarget(await ta.loadQueensland());`,
  };
  const paths = Object.values(scripts).map((text, at) => {
    Deno.writeTextFileSync(join(folder, `${at}.ts`), text);
    return join(folder, `${at}.ts`);
  });
  // Without a lock file, Deno works out the versions of all packages at every start.
  const settings = {
    "In the checkout": ["--config", fileURLToPath(import.meta.resolve("../../deno.json"))],
    "With no lock file": ["--no-config"],
  };
  const rows: Record<string, string>[] = [];
  for (const [where, flags] of Object.entries(settings)) {
    const times = paths.map((): number[] => []);
    for (let run = 0; run < 41; run++) {
      for (const [at, path] of paths.entries()) times[at]!.push((await runScript(...flags, path)).seconds);
    }
    const medians = times.map((list) => list.sort((a, b) => a - b)[list.length >> 1]!);
    const cells = Object.keys(scripts).map((name, at) => [name, `${(1000 * medians[at]!).toFixed(0)} ms`]);
    rows.push({
      "Where": where,
      ...Object.fromEntries(cells),
      "Ratio": (medians[1]! / medians[0]!).toFixed(2),
    });
  }
  printTable("Start-up, as a whole process", rows);
}

/** The memory of one kernel over a thousand calls of each kind. */
export async function benchKernel(): Promise<void> {
  await using kernel = await Kernel.start(fileURLToPath(import.meta.resolve("../../data/synthetic")), {
    DENO_V8_FLAGS: "--expose-gc",
  });
  const run = async (code: string): Promise<string> => {
    let printed = "";
    await kernel.execute(
      code,
      ({ type, content }) => printed += type === "error" ? content.evalue : content.text ?? "",
    );
    return printed.trim();
  };
  await run(
    `import * as ta from "${MODULE}"; const curve = await ta.loadQueensland(), choice = await ta.selectTarget(curve);
    const landscape = ta.gridOccurrences(await ta.readOccurrences("records.csv"), { resolution: 0.3, cost: "count" });
    const out = await Deno.makeTempFile({ suffix: ".svg" });`,
  );
  const calls = {
    selectTarget: "ta.selectTarget(curve)",
    readOccurrences: 'ta.readOccurrences("records.csv")',
    buildCurve: "ta.buildCurve(landscape, { targets: [10, 50], progress: false })",
    "a figure's save": "ta.plotCurve(choice).save(out)",
  };
  const rows: Record<string, string>[] = [];
  for (const [name, call] of Object.entries(calls)) {
    const row: Record<string, string> = { "Call": name };
    for (const [done, more] of [[100, 100], [550, 450], [1000, 450]]) {
      row[`After ${done}`] = await run(`for (let i = 0; i < ${more}; i++) await ${call};
        globalThis.gc?.(); await new Promise((done) => setTimeout(done, 3000));
        console.log((Deno.memoryUsage().rss / 1e6).toFixed(0), "MB");`);
    }
    rows.push(row);
  }
  await run("await Deno.remove(out);");
  printTable("Resident memory of one kernel", rows);
}
