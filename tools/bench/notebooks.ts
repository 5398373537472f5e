/** Whole notebooks on real data, each version with its own notebook and runner. */
import { join } from "node:path";
import { type Bench, ROOT } from "./bench.ts";
import { realData } from "./inputs.ts";
import { AS, cost, printTable, type Row, type Spent } from "./measure.ts";
import { familyPeakMegabytes } from "./memory.ts";

/** The most memory for the runner and its kernel together, in MB. */
const MEMORY_GOAL = 1000;

async function runNotebook(root: string, notebook: string, args: readonly string[]): Promise<Spent> {
  const start = performance.now();
  const runner = new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", "cli.ts", "notebook", join("notebooks", notebook), ...args],
    cwd: root,
    env: { INIT_CWD: root },
    stdout: "null",
  }).spawn();
  const megabytes = await familyPeakMegabytes(runner);
  if (!(await runner.status).success) throw new Error(`${notebook} failed in ${root}.`);
  return { seconds: (performance.now() - start) / 1000, megabytes };
}

/** `from_records.ipynb` on Queensland, and `from_maps.ipynb` on Victoria with its reserves. */
export async function benchNotebook(bench: Bench): Promise<void> {
  const data = realData("the notebooks");
  if (!data) return;
  const victoria = (layer: string): string => data.path(`rasters/victoria/vic_${layer}.tif`);
  const cases = [
    {
      notebook: "from_records.ipynb",
      name: "Queensland",
      values: { path: data.path("acacia/queensland.csv") },
    },
    {
      notebook: "from_maps.ipynb",
      name: "Victoria, with reserves",
      // The release takes a raster of reserves only as an option of the reader.
      values: {
        path: victoria("species"),
        cost: victoria("cost"),
        options: JSON.stringify({ lockedIn: victoria("pa") }),
      },
    },
  ];
  const rows: Row[] = [];
  for (const { notebook, name, values } of cases) {
    const parameters = Object.entries(values).flatMap(([key, value]) => ["-p", key, value]);
    const args = [...parameters, "--out", join(bench.folder, "notebook")];
    const ours = await runNotebook(ROOT, notebook, args);
    const folder = await bench.release();
    const release = folder ? cost(await runNotebook(folder, notebook, args)) : "not run";
    bench.goals.atMost(`${notebook}, ${name}: memory`, ours.megabytes, MEMORY_GOAL, AS.megabytes);
    rows.push({ "Notebook": notebook, "Data": name, "Ours": cost(ours), "Release": release });
  }
  printTable("Notebooks", rows);
}
