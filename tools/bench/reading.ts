/** How the time and memory of reading grow with the input. */
import { join } from "node:path";
import { seededRandom } from "../../lib/common/random.ts";
import type { Bench } from "./bench.ts";
import { realData } from "./inputs.ts";
import type { Measurement } from "./job.ts";
import { AS, cost, LINEAR_GROWTH, measure, measureSteadily, printTable, type Row } from "./measure.ts";
import { run } from "./process.ts";

async function writeDownload(path: string, rows: number): Promise<void> {
  const random = seededRandom(1);
  const others = Array.from({ length: 44 }, (_, at) => `column${at}`);
  const filler = others.map((_, at) => at % 11 === 0 ? 'Río "Seco, 12 km N of the old bridge' : "some text")
    .join("\t");
  await Deno.writeTextFile(
    path,
    `gbifID\tspecies\ttaxonRank\toccurrenceStatus\tdecimalLatitude\tdecimalLongitude\t${others.join("\t")}\n`,
  );
  for (let written = 0; written < rows; written += 10_000) {
    const lines = Array.from(
      { length: 10_000 },
      (_, at) =>
        `${written + at}\tSynthetic species ${Math.floor(20_000 * random() ** 3)}\tSPECIES\tPRESENT\t` +
        `${(-10 - 30 * random()).toFixed(5)}\t${(115 + 38 * random()).toFixed(5)}\t${filler}\n`,
    );
    await Deno.writeTextFile(path, lines.join(""), { append: true });
  }
}

/** Reading 200,000 and 2 million rows in the form of a GBIF download. */
export async function benchReading({ folder }: Bench): Promise<void> {
  const records = join(folder, "download.csv");
  const table: Row[] = [];
  for (const rows of [200_000, 2_000_000]) {
    await writeDownload(records, rows);
    const result = await measure({ action: "read records", records });
    const { size } = await Deno.stat(records);
    table.push({ "Rows": result.summary, "File": AS.megabytes(size / 1e6), "Reading": cost(result) });
  }
  await Deno.remove(records);
  printTable("readOccurrences on a synthetic 50-column download", table);
}

const WASHINGTON = ["wa_features.tif", "wa_pu.tif", "wa_locked_in.tif", "wa_locked_out.tif"] as const;

function readWashington(folder: string): Promise<Measurement> {
  const [rasters, cost, lockedIn, lockedOut] = WASHINGTON.map((name) => join(folder, name));
  return measureSteadily({
    action: "read",
    input: { rasters: rasters!, options: { cost, lockedIn, lockedOut } },
  });
}

/** Writes copies with ten rows for each one. False if GDAL is not there to do it. */
async function stretchWashington(from: string, to: string): Promise<boolean> {
  const stretch = ["-q", "-outsize", "100%", "1000%", "-co", "COMPRESS=LZW"];
  try {
    for (const name of WASHINGTON) {
      await run("gdal_translate", [...stretch, join(from, name), join(to, name)]);
    }
    return true;
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
    console.log("\nSkipped the rasters of ten times the size: gdal_translate is not installed.");
    return false;
  }
}

/** Reading Washington's birds, and a copy with ten times the cells. */
export async function benchRasters({ folder, goals }: Bench): Promise<void> {
  const original = realData("the rasters")?.path("rasters/washington");
  if (!original) return;
  const small = await readWashington(original);
  const large = await stretchWashington(original, folder) ? [await readWashington(folder)] : [];
  goals.atMost("readRasters, Washington: memory", small.megabytes, 500, AS.megabytes);
  for (const { seconds, megabytes } of large) {
    goals.atMost("readRasters, ten times the cells: time", seconds / small.seconds, LINEAR_GROWTH, AS.times);
    goals.atMost(
      "readRasters, ten times the cells: memory",
      megabytes / small.megabytes,
      LINEAR_GROWTH,
      AS.times,
    );
  }
  printTable(
    "readRasters on Washington",
    [small, ...large].map((result) => ({ "Size": result.summary, "Reading": cost(result) })),
  );
}
