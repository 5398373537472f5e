/** `addFeatures` on large synthetic layers, beside exactextract and geopandas. */
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { LayerDescription } from "../../mod.ts";
import type { Bench } from "./bench.ts";
import type { Measurement } from "./job.ts";
import { AS, cost, LINEAR_GROWTH, measureSteadily, printTable, type Row } from "./measure.ts";
import { run } from "./process.ts";

const SCRIPT = fileURLToPath(import.meta.resolve("./overlay.py"));

interface Case {
  /** The peer's task in overlay.py. */
  readonly task: string;
  readonly name: string;
  readonly peer: string;
  readonly layer: LayerDescription & { readonly file: string };
}

const CASES: readonly Case[] = [
  {
    task: "raster",
    name: "20 million pixels",
    peer: "exactextract",
    layer: { file: "cover.tif", classes: true },
  },
  {
    task: "polygons",
    name: "50,000 polygons",
    peer: "geopandas.overlay",
    layer: { file: "vegetation.gpkg", classes: "TYPE" },
  },
];

function measureOurs(folder: string, { layer }: Case): Promise<Measurement> {
  return measureSteadily({
    action: "overlay",
    units: join(folder, "units.gpkg"),
    layer: { ...layer, file: join(folder, layer.file) },
  });
}

/** Both sides read the units and the layer, and give the km² of each class in each unit. */
export async function benchOverlay(bench: Bench): Promise<void> {
  const python = await bench.pythonWith("exactextract", "geopandas", "rasterio");
  if (!python) return;
  const written = async (scale: number): Promise<string> => {
    const folder = await Deno.makeTempDir({ dir: bench.folder });
    await run(python, [SCRIPT, "write", folder, `${scale}`]);
    return folder;
  };
  const small = await written(1);
  const large = await written(10);
  const rows: Row[] = [];
  for (const own of CASES) {
    const ours = await measureOurs(small, own);
    const theirs: Measurement = JSON.parse((await run(python, [SCRIPT, own.task, small])).output);
    const tenfold = await measureOurs(large, own);
    const what = `addFeatures, ${own.name}`;
    bench.goals.atMost(`${what}: memory`, ours.megabytes, 700, AS.megabytes);
    bench.goals.atMost(`${what}: time over ${own.peer}'s`, ours.seconds / theirs.seconds, 3, AS.times);
    for (const cost of ["seconds", "megabytes"] as const) {
      bench.goals.atMost(`${what}, tenfold: ${cost}`, tenfold[cost] / ours[cost], LINEAR_GROWTH, AS.times);
    }
    rows.push({
      "Over 10,000 hexagons": own.name,
      "addFeatures": cost(ours),
      "Peer": `${own.peer}: ${cost(theirs)}`,
      "Sums of squares differ by": Math.abs(ours.checksum! / theirs.checksum! - 1).toExponential(0),
      "Ten times the layer and the units": cost(tenfold),
    });
  }
  printTable("Classes over units (synthetic)", rows);
}
