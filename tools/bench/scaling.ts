/** How time and memory grow, on seeded synthetic inputs. */
import { join } from "node:path";
import { seededRandom } from "../../lib/common/random.ts";
import { syntheticRecords } from "../data/synthetic.ts";
import { gapOf } from "./curves.ts";
import type { Measurement } from "./job.ts";
import { cost, measure, printTable } from "./measure.ts";

function growth([small, large]: readonly Measurement[]): string {
  return `Ten times the size: ${(large!.seconds / small!.seconds).toFixed(1)}× the time, ` +
    `${(large!.megabytes / small!.megabytes).toFixed(1)}× the memory.`;
}

/** The default curve for 2,348 species on 4,000 and on 40,000 cells, with records in proportion. */
export async function benchSynthetic(folder: string): Promise<void> {
  const path = join(folder, "flora.csv"), results: Measurement[] = [];
  for (const [columns, rows, medianRecords] of [[50, 80, 5], [160, 250, 50]] as const) {
    await Deno.writeTextFile(
      path,
      syntheticRecords({ species: 2348, columns, rows, medianRecords, everyCell: true }, 1),
    );
    results.push(await measure({ action: "build", path, resolution: 0.1 }));
  }
  printTable(
    "buildCurve on a synthetic flora",
    results.map((result) => ({
      "Size": result.summary,
      "All workers": cost(result),
      "Widest gap": `${Math.max(...result.points.map(gapOf)).toFixed(2)}%`,
    })),
  );
  console.log(growth(results));
}

async function writeDownload(path: string, rows: number): Promise<void> {
  const random = seededRandom(1), others = Array.from({ length: 44 }, (_, at) => `column${at}`);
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
export async function benchReading(folder: string): Promise<void> {
  const path = join(folder, "download.csv"), results: Measurement[] = [], sizes: number[] = [];
  for (const rows of [200_000, 2_000_000]) {
    await writeDownload(path, rows);
    sizes.push((await Deno.stat(path)).size);
    results.push(await measure({ action: "read", path }));
  }
  printTable(
    "readOccurrences on a synthetic 50-column download",
    results.map((result, at) => (
      { "Rows": result.summary, "File": `${(sizes[at]! / 1e6).toFixed(0)} MB`, "Reading": cost(result) }
    )),
  );
  console.log(growth(results));
}
