/** `buildCurve` on large, seeded synthetic landscapes. */
import { join } from "node:path";
import { seededRandom } from "../../lib/common/random.ts";
import { toHoldings } from "../../lib/landscape/landscape.ts";
import { syntheticRecords } from "../data/synthetic.ts";
import type { Bench } from "./bench.ts";
import { MEMORY_GOAL } from "./curves.ts";
import { type Input, writeMarxan } from "./inputs.ts";
import { AS, cost, measureSteadily, printTable, type Row, widestGap } from "./measure.ts";

async function writeFlora(
  folder: string,
  columns: number,
  rows: number,
  medianRecords: number,
): Promise<Input> {
  const records = join(folder, `flora_${columns * rows}.csv`);
  await Deno.writeTextFile(
    records,
    syntheticRecords({ species: 2348, columns, rows, medianRecords, everyCell: true }, 1),
  );
  return { records, resolution: 0.1 };
}

/** 110,000 cells, each with some of all seven layers. Layers are smooth waves with noise, and cost rises eastwards. */
function writeLayers(folder: string): Promise<Input> {
  const columns = 400;
  const rows = 275;
  const featureCount = 7;
  const random = seededRandom(1);
  const places = Array.from({ length: columns * rows }, (_, cell) => (
    { x: cell % columns / columns, y: Math.floor(cell / columns) / rows }
  ));
  const amountsAt = (x: number, y: number): [number, number][] =>
    Array.from({ length: featureCount }, (_, layer) => {
      const wave = Math.sin(x * (3 + layer) + layer) * Math.cos(y * (9 - layer));
      return [layer, Math.fround((1.05 + wave) * (0.35 + 0.15 * random()))];
    });
  return writeMarxan({
    featureCount,
    costs: places.map(({ x }) => 1 + 9 * random() * (0.3 + x)),
    locks: places.map(() => "free"),
    holdings: toHoldings(places.map(({ x, y }) => amountsAt(x, y))),
  }, join(folder, "layers"));
}

async function measureCurve(bench: Bench, name: string, input: Input): Promise<Row> {
  const ours = await measureSteadily({ action: "build", input });
  bench.goals.atMost(`${name}: memory`, ours.megabytes, MEMORY_GOAL, AS.megabytes);
  return { "Synthetic data": name, "Ours": cost(ours), "Widest gap": widestGap(ours) };
}

/** The default curve for 2,348 species on 4,000 and on 40,000 cells, and for seven continuous layers. */
export async function benchSynthetic(bench: Bench): Promise<void> {
  printTable("buildCurve on synthetic data", [
    await measureCurve(bench, "Flora, 4,000 cells", await writeFlora(bench.folder, 50, 80, 5)),
    await measureCurve(bench, "Flora, 40,000 cells", await writeFlora(bench.folder, 160, 250, 50)),
    await measureCurve(bench, "7 layers, 110,000 cells", await writeLayers(bench.folder)),
  ]);
}
