/** The data that the benchmark reads. */
import { join } from "node:path";
import type * as TargetArea from "../../mod.ts";

/** Where a landscape comes from. */
export type Input =
  | { readonly records: string; readonly resolution: number }
  | { readonly marxan: string }
  | { readonly rasters: string; readonly options: TargetArea.ReadRastersOptions };

/** An input with a name for tables. */
export interface DataSet {
  readonly name: string;
  readonly input: Input;
}

/** The real data, or `null` with a message if they are not at hand. */
export function realData(part: string): { path(file: string): string } | null {
  const folder = Deno.env.get("TARGET_AREA_DATA");
  if (folder) return { path: (file) => join(folder, file) };
  console.log(`\nSkipped ${part}: TARGET_AREA_DATA is not set. See data/README.md.`);
  return null;
}

/** Reads an input with one version of the module. */
export async function readInput(module: typeof TargetArea, input: Input): Promise<TargetArea.Landscape> {
  if ("marxan" in input) return await module.readMarxan(input.marxan);
  if ("rasters" in input) return await module.readRasters(input.rasters, input.options);
  return module.gridOccurrences(await module.readOccurrences(input.records), {
    resolution: input.resolution,
  });
}

/** Marxan's status for each kind of lock. */
const STATUS = { free: 0, in: 2, out: 3 } as const;

/** Writes a landscape as a Marxan project, with every digit. */
export async function writeMarxan(
  { costs, locks, featureCount, holdings }: Pick<
    TargetArea.Landscape,
    "costs" | "locks" | "featureCount" | "holdings"
  >,
  folder: string,
): Promise<Input> {
  const amounts = costs.flatMap((_, unit) => {
    const lines: string[] = [];
    for (let entry = holdings.starts[unit]!; entry < holdings.starts[unit + 1]!; entry++) {
      lines.push(`${holdings.features[entry]! + 1},${unit + 1},${holdings.amounts[entry]}`);
    }
    return lines;
  });
  const files = {
    "input.dat": ["INPUTDIR .", "PUNAME pu.dat", "SPECNAME spec.dat", "PUVSPRNAME puvspr.dat"],
    "pu.dat": ["id,cost,status", ...costs.map((cost, unit) => `${unit + 1},${cost},${STATUS[locks[unit]!]}`)],
    "spec.dat": [
      "id,name",
      ...Array.from({ length: featureCount }, (_, at) => `${at + 1},feature ${at + 1}`),
    ],
    "puvspr.dat": ["species,pu,amount"].concat(amounts),
  };
  await Deno.mkdir(folder, { recursive: true });
  for (const [name, lines] of Object.entries(files)) {
    await Deno.writeTextFile(join(folder, name), `${lines.join("\n")}\n`);
  }
  return { marxan: folder };
}
