/** What the module costs apart from solving: its start-up, and its memory over many calls. */
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { Kernel } from "../../lib/runner/kernel.ts";
import { type Bench, ROOT } from "./bench.ts";
import { printTable } from "./measure.ts";
import { runScript } from "./process.ts";

const MODULE = import.meta.resolve("../../mod.ts");

/** Importing and choosing may take this many times as long as loading HiGHS alone. */
const STARTUP_GOAL = 1.6;

const RUNS = 41;

/** The arguments of `deno run` that load HiGHS alone, and that import and choose, for the module in `root`. */
function startupRuns(folder: string, root: string, locked: boolean): string[][] {
  const urlOf = (file: string): string => pathToFileURL(join(root, file)).href;
  const scripts = [
    `import { loadSolver } from "${urlOf("lib/solver/highs.ts")}"; await loadSolver();`,
    `import * as ta from "${urlOf("mod.ts")}"; await ta.selectTarget(await ta.loadQueensland());`,
  ];
  // Without a lock file, Deno works out the versions of all packages at every start.
  const flags = locked ? ["--config", join(root, "deno.json")] : ["--no-config"];
  return scripts.map((text) => {
    const path = Deno.makeTempFileSync({ dir: folder, suffix: ".ts" });
    Deno.writeTextFileSync(path, text);
    return [...flags, path];
  });
}

/** The median milliseconds of each run, when they are taken in turn. */
async function medianTimes(runs: readonly string[][]): Promise<number[]> {
  const times = runs.map((): number[] => []);
  for (let round = 0; round < RUNS; round++) {
    for (const [at, args] of runs.entries()) times[at]!.push(1000 * (await runScript(...args)).seconds);
  }
  return times.map((list) => list.sort((a, b) => a - b)[RUNS >> 1]!);
}

/** Importing the module and choosing from 19 levels, against loading HiGHS alone. */
export async function benchStartup(bench: Bench): Promise<void> {
  const release = await bench.release();
  const roots = release ? [ROOT, release] : [ROOT];
  const write = (ratio: number): string => ratio.toFixed(2);
  const rows: Record<string, string>[] = [];
  for (const [where, locked] of [["In the checkout", true], ["With no lock file", false]] as const) {
    const times = await medianTimes(roots.flatMap((root) => startupRuns(bench.folder, root, locked)));
    const [alone = NaN, whole = NaN, releaseAlone = NaN, releaseWhole = NaN] = times;
    rows.push({
      "Where": where,
      "Load HiGHS alone": `${alone.toFixed(0)} ms`,
      "Import and choose": `${whole.toFixed(0)} ms`,
      "Ratio": write(whole / alone),
      "Release's ratio": release ? write(releaseWhole / releaseAlone) : "not run",
    });
    bench.goals.atMost(
      `Start-up over HiGHS alone, ${where.toLowerCase()}`,
      whole / alone,
      STARTUP_GOAL,
      write,
    );
  }
  printTable("Start-up, as a whole process", rows);
}

/**
 * The memory of one kernel over a thousand calls of each kind. A leak shows in the heap that is in use after a
 * collection. Resident memory also holds garbage and freed pages, and swings by 200 MB while figures are drawn.
 */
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
        { const { heapUsed, rss } = Deno.memoryUsage();
        console.log((heapUsed / 1e6).toFixed(0), "of", (rss / 1e6).toFixed(0), "MB"); }`);
    }
    rows.push(row);
  }
  await run("await Deno.remove(out);");
  printTable("Heap in use, of the resident memory of one kernel", rows);
}
