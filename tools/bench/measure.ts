/** Runs measurements in child processes, and prints them beside their goals. */
import { fileURLToPath } from "node:url";
import type { Point } from "../../lib/curve/curve.ts";
import type { Job, Measurement } from "./job.ts";
import { runScript } from "./process.ts";

/** Runs one job. */
export async function measure(job: Job): Promise<Measurement> {
  const { output } = await runScript(fileURLToPath(import.meta.resolve("./job.ts")), JSON.stringify(job));
  return JSON.parse(output);
}

/** A job that takes less than this is run three times, since start-up noise is a fair share of it. */
const SHORT_SECONDS = 6;

/** Runs a job, and if it is short, twice more. Gives the run of median time, with the most memory of any. */
export async function measureSteadily(job: Job): Promise<Measurement> {
  const first = await measure(job);
  if (first.seconds > SHORT_SECONDS) return first;
  const runs = [first, await measure(job), await measure(job)].sort((a, b) => a.seconds - b.seconds);
  return { ...runs[1]!, megabytes: Math.max(...runs.map(({ megabytes }) => megabytes)) };
}

/** Growth is linear if ten times the input takes at most this many times as much, which allows a fifth for noise. */
export const LINEAR_GROWTH = 12;

/** A row of a table, whose keys are the columns' titles. */
export type Row = Readonly<Record<string, string>>;

/** Prints a table in Markdown, as docs/performance.md has it. */
export function printTable(heading: string, rows: readonly Row[]): void {
  const titles = Object.keys(rows[0]!);
  const widths = titles.map((title) => Math.max(title.length, ...rows.map((row) => row[title]!.length)));
  const lines = [
    titles,
    widths.map((width) => "-".repeat(width)),
    ...rows.map((row) => titles.map((title) => row[title]!)),
  ];
  const text = lines.map((cells) => `| ${cells.map((cell, at) => cell.padEnd(widths[at]!)).join(" | ")} |`);
  console.log(`\n${heading}\n\n${text.join("\n")}`);
}

/** Time, in one cell. */
export function time({ seconds }: { seconds: number }): string {
  return `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`;
}

/** The time and the peak memory of a run. */
export type Spent = Pick<Measurement, "seconds" | "megabytes">;

/** Time and peak memory, in one cell. */
export function cost(spent: Spent): string {
  return `${time(spent)}, ${AS.megabytes(spent.megabytes)}`;
}

/** A point's gap, as a percentage. */
export function gapOf({ area, lowerBound }: Point): number {
  return 100 * Math.max(0, area - lowerBound!) / area;
}

/** The widest gap of a curve, in one cell. */
export function widestGap({ points }: Measurement): string {
  return `${Math.max(...points.map(gapOf)).toFixed(2)}%`;
}

/** How a figure is written. */
export const AS = {
  times: (value: number): string => `${value.toFixed(1)}×`,
  ratio: (value: number): string => value.toFixed(4),
  megabytes: (value: number): string => `${value.toFixed(0)} MB`,
} as const;

/** The figures that have a goal, gathered for one table at the end. A figure that was not measured is NaN. */
export class Goals {
  readonly #rows: Row[] = [];

  atLeast(what: string, value: number, goal: number, write: (value: number) => string): void {
    this.#add(what, value, `at least ${write(goal)}`, value >= goal, write);
  }

  atMost(what: string, value: number, goal: number, write: (value: number) => string): void {
    this.#add(what, value, `at most ${write(goal)}`, value <= goal, write);
  }

  print(): void {
    if (this.#rows.length > 0) printTable("Goals", this.#rows);
  }

  #add(what: string, value: number, goal: string, met: boolean, write: (value: number) => string): void {
    if (Number.isNaN(value)) return;
    this.#rows.push({ "Figure": what, "Measured": write(value), "Goal": goal, "Met": met ? "yes" : "NO" });
  }
}
