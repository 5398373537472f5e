/** The peak memory of processes. */
import { readdirSync } from "node:fs";
import process from "node:process";

const MEGABYTES_IN_A_KIBIBYTE = 1024 / 1e6;

/** A number from what Linux says of a process, or NaN if it has ended. */
function statusOf(id: number | string, field: string): number {
  try {
    const status = Deno.readTextFileSync(`/proc/${id}/status`);
    return Number(new RegExp(`^${field}:\\s*(\\d+)`, "m").exec(status)?.[1]);
  } catch {
    return NaN;
  }
}

/** On Linux, `maxRSS` starts from the size of the parent process, so the kernel's figure for this program is read. */
export function ownPeakMegabytes(): number {
  const kibibytes = Deno.build.os === "linux" ? statusOf("self", "VmHWM") : process.resourceUsage().maxRSS;
  return kibibytes * MEGABYTES_IN_A_KIBIBYTE;
}

/** The peaks of a process and of its children, summed, once it has ended. It is NaN except on Linux. */
export async function familyPeakMegabytes(parent: Deno.ChildProcess): Promise<number> {
  if (Deno.build.os !== "linux") return NaN;
  const peaks = new Map<number, number>();
  const timer = setInterval(() => {
    const ids = readdirSync("/proc").map(Number).filter(Number.isInteger);
    for (const id of [parent.pid, ...ids.filter((other) => statusOf(other, "PPid") === parent.pid)]) {
      const peak = statusOf(id, "VmHWM");
      if (peak > 0) peaks.set(id, peak);
    }
  }, 100);
  await parent.status;
  clearInterval(timer);
  return peaks.values().reduce((total, peak) => total + peak, 0) * MEGABYTES_IN_A_KIBIBYTE;
}
