/** Runs other programs, and reads the peak memory of processes. */
import { existsSync, readdirSync } from "node:fs";
import process from "node:process";

const MEGABYTES_IN_A_KIBIBYTE = 1024 / 1e6;

/** Runs a program, which must succeed, and gives what it printed. */
export async function run(command: string, args: string[], options?: Deno.CommandOptions): Promise<string> {
  const { success, stdout, stderr } = await new Deno.Command(command, { args, ...options }).output();
  if (!success) throw new Error(`${command} failed: ${new TextDecoder().decode(stderr)}`);
  return new TextDecoder().decode(stdout);
}

/** A number from what Linux says of a process, or NaN if it has ended. */
function statusOf(id: number, field: string): number {
  try {
    return Number(
      new RegExp(`^${field}:\\s*(\\d+)`, "m").exec(Deno.readTextFileSync(`/proc/${id}/status`))?.[1],
    );
  } catch {
    return NaN;
  }
}

/** On Linux, `maxRSS` starts from the size of the parent process, so the kernel's figure for this program is read. */
export function ownPeakMegabytes(): number {
  const kibibytes = Deno.build.os === "linux" ? statusOf(Deno.pid, "VmHWM") : process.resourceUsage().maxRSS;
  return kibibytes * MEGABYTES_IN_A_KIBIBYTE;
}

/** The summed peaks of the processes that descend from this one, until some work ends. It is NaN except on Linux. */
export async function descendantsPeakMegabytes(work: Promise<unknown>): Promise<number> {
  if (!existsSync("/proc/self/status")) return await work.then(() => NaN);
  const peaks = new Map([[Deno.pid, 0]]);
  const timer = setInterval(() => {
    for (const id of readdirSync("/proc").map(Number).filter(Number.isInteger)) {
      const peak = peaks.has(statusOf(id, "PPid")) ? statusOf(id, "VmHWM") : NaN;
      if (peak > 0) peaks.set(id, peak);
    }
  }, 100);
  await work.finally(() => clearInterval(timer));
  return peaks.values().reduce((total, peak) => total + peak) * MEGABYTES_IN_A_KIBIBYTE;
}
