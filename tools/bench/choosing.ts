/** The calls that solve in order to choose. */
import { type Bench, speedUp } from "./bench.ts";
import { type DataSet, realData } from "./inputs.ts";
import type { Measurement } from "./job.ts";
import { AS, cost, measure, measureSteadily, printTable, type Row, time } from "./measure.ts";

/** On a coarse grid, `findTarget` should be this many times as fast as the release's. */
const COARSE_GOAL = 5;

function dataSets(path: (file: string) => string): (DataSet & { coarse?: boolean })[] {
  const queensland = (resolution: number): DataSet => (
    { name: `Queensland, ${resolution}°`, input: { records: path("acacia/queensland.csv"), resolution } }
  );
  const australia = {
    name: "Australia, 1°",
    input: { records: path("acacia/australia.csv"), resolution: 1 },
  };
  return [
    ...[australia, ...[1, 0.75, 0.5, 0.4].map(queensland)].map((dataSet) => ({ ...dataSet, coarse: true })),
    ...[0.1, 0.02, 0.01].map(queensland),
    { name: "reef_321", input: { marxan: path("marxan/reef_321") } },
    { name: "reef_653", input: { marxan: path("marxan/reef_653") } },
    { name: "Marxan sample", input: { marxan: path("marxan/sample_12178") } },
  ];
}

function readingCells({ readings }: Measurement): Row {
  const [printed, breakEven] = readings!;
  return { "As printed": printed!.summary, "Break-even": breakEven!.summary };
}

/** How many readings the release settles that we leave open. */
function unsettledSince(release: Measurement, ours: Measurement): number {
  return release.readings!.filter(({ settled }, at) => settled && !ours.readings![at]!.settled).length;
}

/** `findTarget`, beside the curve alone and beside the release. */
export async function benchFind(bench: Bench): Promise<void> {
  const data = realData("findTarget");
  if (!data) return;
  const rows: Row[] = [];
  const releaseRows: Row[] = [];
  let unsettled = 0;
  for (const { name, input, coarse } of dataSets(data.path)) {
    const ours = await measureSteadily({ action: "find", input });
    const curve = await measure({ action: "build", input });
    rows.push({
      "Data": name,
      "findTarget": cost(ours),
      "The curve alone": time(curve),
      ...readingCells(ours),
    });
    const release = await bench.measureRelease({ action: "find", input });
    if (!release) continue;
    const speed = speedUp(ours, release);
    if (coarse) {
      bench.goals.atLeast(`findTarget, ${name}: speed against the release`, speed, COARSE_GOAL, AS.times);
    }
    unsettled += unsettledSince(release, ours);
    releaseRows.push({
      "Data": name,
      "Release": cost(release),
      "Our speed": AS.times(speed),
      ...readingCells(release),
    });
  }
  printTable("findTarget", rows);
  if (releaseRows.length > 0) {
    printTable("The release's findTarget", releaseRows);
    bench.goals.atMost("findTarget: readings that only the release settles", unsettled, 0, String);
  }
  const seven = await measure({ action: "compare", records: data.path("acacia/wet_tropics.csv") });
  console.log(`\nWet Tropics, seven resolutions, cells counted: ${seven.summary} in ${cost(seven)}.`);
}

/** `assessStability` on Queensland at 0.1°, beside one curve. */
export async function benchStability(): Promise<void> {
  const data = realData("assessStability");
  if (!data) return;
  const input = { records: data.path("acacia/queensland.csv"), resolution: 0.1 };
  const ours = await measure({ action: "stability", ...input });
  const curve = await measureSteadily({ action: "build", input });
  printTable("assessStability", [
    { "Data": `Queensland, 0.1°, ${ours.summary}`, "assessStability": cost(ours), "One curve": time(curve) },
  ]);
}
