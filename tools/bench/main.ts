/** `deno task bench [PART]… [--data NAME]…`: measures speed and memory, and prints tables in Markdown. */
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { Bench } from "./bench.ts";
import { type Comparison, type Measure, PARTS, type Row } from "./comparisons.ts";
import { dataSet } from "./inputs.ts";

/** The name `goals` stands for these parts. */
const GOALS = ["notebook", "hexagons", "largest", "areas", "find"];

const dataOf = (
  parts: readonly string[],
): string[] => [...new Set(parts.flatMap((part) => PARTS[part]!.flatMap(({ data }) => data)))];

function refuse(reason: string): never {
  console.error(
    `${reason}\nUsage: deno task bench [goals] [${Object.keys(PARTS).join("] [")}] [--data NAME]…`,
  );
  Deno.exit(1);
}

function readArguments(): { parts: string[]; only: string[] } {
  const options = { data: { type: "string", multiple: true } } as const;
  try {
    const { positionals, values } = parseArgs({ args: Deno.args, options, allowPositionals: true });
    const named = positionals.flatMap((name) => name === "goals" ? GOALS : name);
    const stranger = named.find((name) => !Object.hasOwn(PARTS, name));
    if (stranger !== undefined) refuse(`There is no part "${stranger}".`);
    const parts = named.length > 0 ? named : Object.keys(PARTS).filter((name) => name !== "quick");
    const known = dataOf(parts);
    if (values.data?.some((name) => !known.includes(name))) refuse(`The data are ${known.join(", ")}.`);
    return { parts, only: values.data ?? known };
  } catch (error) {
    refuse((error as Error).message);
  }
}

function printTable(title: string, rows: readonly Row[]): void {
  const titles = Object.keys(rows[0]!);
  const lines = [titles, titles.map(() => "---"), ...rows.map((row) => Object.values(row))];
  console.log(`\n${title}\n\n${lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n")}`);
}

async function runPart(
  bench: Bench,
  comparisons: readonly Comparison[],
  only: readonly string[],
): Promise<void> {
  for (const [title, sharing] of Map.groupBy(comparisons, ({ title }) => title)) {
    const rows: Row[] = [];
    for (const comparison of sharing) {
      for (const data of comparison.data.filter((name) => only.includes(name))) {
        const measure: Measure = (action, more) => bench.measure({ action, data, ...more });
        rows.push({ "Data": `\`${data}\``, ...await comparison.row(measure, data) });
      }
    }
    if (rows.length > 0) printTable(title, rows);
  }
}

const { parts, only } = readArguments();
console.log(
  `Deno ${Deno.version.deno} on ${Deno.build.target}, ${navigator.hardwareConcurrency} cores of ${
    cpus()[0]?.model
  }`,
);
const bench = new Bench(await Deno.makeTempDir({ prefix: "target-area-bench-" }));
const atHand = only.filter((name) => dataSet(name, bench.folder));
if (atHand.length < only.length) {
  console.log("\nSkipped the real data: TARGET_AREA_DATA is not set. See data/README.md.");
}
try {
  for (const name of parts) {
    const start = performance.now();
    await runPart(bench, PARTS[name]!, atHand);
    console.log(`\nThe part "${name}" took ${((performance.now() - start) / 1000).toFixed(0)} s.`);
  }
} finally {
  await Deno.remove(bench.folder, { recursive: true });
}
