/** Runs measurements in child processes, and prints tables. */
import { fileURLToPath } from "node:url";
import { toText } from "../../lib/display/report.ts";
import type { Job, Measurement } from "./job.ts";

/** Runs `deno run`, and returns what it printed and the seconds that its whole process took. */
export async function runScript(...args: string[]): Promise<{ output: string; seconds: number }> {
  const start = performance.now();
  const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", ...args],
  }).output();
  if (!success) throw new Error(new TextDecoder().decode(stderr));
  return { output: new TextDecoder().decode(stdout), seconds: (performance.now() - start) / 1000 };
}

/** Runs one job. */
export async function measure(job: Job): Promise<Measurement> {
  return JSON.parse(
    (await runScript(fileURLToPath(import.meta.resolve("./job.ts")), JSON.stringify(job))).output,
  );
}

/** Prints rows whose keys are the columns' titles. */
export function printTable(heading: string, rows: readonly Record<string, string>[]): void {
  const columns = Object.keys(rows[0]!).map((title) => ({ title, cells: rows.map((row) => row[title]!) }));
  console.log(`\n${toText({ heading, columns })}`);
}

/** Time and peak memory, in one cell. */
export function cost({ seconds, megabytes }: Measurement): string {
  return `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`;
}
