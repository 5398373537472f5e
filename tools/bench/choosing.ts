/** The calls that solve in order to choose, and the notebook that makes them, against the release. */
import { join } from "node:path";
import { type Bench, releaseCost, ROOT, speedUp } from "./bench.ts";
import { type DataSet, realData } from "./inputs.ts";
import { AS, cost, measure, measureSteadily, printTable, type Row, time } from "./measure.ts";
import { type Run, run } from "./process.ts";

/** `findTarget` on the cases that keep the release busy for a minute, and on some that do not. */
export async function benchFind(bench: Bench): Promise<void> {
  const data = realData("findTarget");
  if (!data) return;
  const records = data.path("acacia/queensland.csv");
  const cases: (DataSet & { goal: number })[] = [
    { name: "Queensland, 0.02°", input: { records, resolution: 0.02 }, goal: 4 },
    { name: "reef_653", input: { marxan: data.path("marxan/reef_653") }, goal: 4 },
    { name: "Marxan sample", input: { marxan: data.path("marxan/sample_12178") }, goal: 4 },
    { name: "Queensland, 0.1°", input: { records, resolution: 0.1 }, goal: 1 },
    { name: "Queensland, 0.01°", input: { records, resolution: 0.01 }, goal: 1 },
    { name: "reef_321", input: { marxan: data.path("marxan/reef_321") }, goal: 1 },
  ];
  const rows: Row[] = [];
  for (const { name, input, goal } of cases) {
    const ours = await measureSteadily({ action: "find", input });
    const release = await bench.measureRelease("find", input);
    bench.goals.atLeast(
      `findTarget, ${name}: speed against the release`,
      speedUp(ours, release),
      goal,
      AS.times,
    );
    rows.push({
      "Data": name,
      "Ours": cost(ours),
      "Our result": ours.summary,
      "Release": releaseCost(release),
      "Its result": release?.summary ?? "",
    });
  }
  printTable("findTarget", rows);
  const seven = await measure({ action: "compare", records: data.path("acacia/wet_tropics.csv") });
  console.log(`\nWet Tropics, seven resolutions, cells counted: ${seven.summary} in ${cost(seven)}.`);
}

/** `assessStability` on Queensland at 0.1°, against one curve of the release's. */
export async function benchStability(bench: Bench): Promise<void> {
  const data = realData("assessStability");
  if (!data) return;
  const input = { records: data.path("acacia/queensland.csv"), resolution: 0.1 };
  const ours = await measure({ action: "stability", ...input });
  const release = await bench.measureRelease("build", input);
  bench.goals.atMost(
    "assessStability: time over the release's buildCurve",
    1 / speedUp(ours, release),
    10,
    AS.times,
  );
  printTable("assessStability", [
    {
      "Data": `Queensland, 0.1°, ${ours.summary}`,
      "Ours": cost(ours),
      "The release's buildCurve": releaseCost(release),
    },
  ]);
}

/** `from_records.ipynb` on the Queensland records, each version with its own notebook and runner. */
export async function benchNotebook(bench: Bench): Promise<void> {
  const data = realData("the notebook");
  if (!data) return;
  const options = ["-p", "path", data.path("acacia/queensland.csv"), "--out", join(bench.folder, "notebook")];
  const runIn = (root: string): Promise<Run> =>
    run(
      Deno.execPath(),
      ["task", "-q", "notebook", join(root, "notebooks/from_records.ipynb"), ...options],
      root,
    );
  const ours = await runIn(ROOT);
  const folder = await bench.release();
  const release = folder ? await runIn(folder) : null;
  bench.goals.atLeast("from_records.ipynb: speed against the release", speedUp(ours, release), 1, AS.times);
  printTable("from_records.ipynb", [
    { "Data": "Queensland", "Ours": time(ours), "Release": release ? time(release) : "not run" },
  ]);
}
