/**
 * Measures `readRasters` on Washington's birds, and on copies that `gdal_translate` has stretched to more cells.
 * It needs TARGET_AREA_DATA. Each read has a process of its own, so that its peak memory is its own.
 */
import { join } from "node:path";
import { resourceUsage } from "node:process";
import { readRasters } from "../../mod.ts";

const FACTORS = [1, 2, 5, 10];
const FILES = ["wa_features.tif", "wa_pu.tif", "wa_locked_in.tif", "wa_locked_out.tif"] as const;

async function run(command: string, args: string[]): Promise<void> {
  const { success } = await new Deno.Command(command, { args }).spawn().status;
  if (!success) throw new Error(`${command} failed.`);
}

async function measure(folder: string): Promise<void> {
  const [features, cost, lockedIn, lockedOut] = FILES.map((name) => join(folder, name));
  const { unitCount, holdings } = await readRasters(features!, { cost, lockedIn, lockedOut });
  const { userCPUTime, systemCPUTime, maxRSS } = resourceUsage();
  const seconds = ((userCPUTime + systemCPUTime) / 1e6).toFixed(1);
  const megabytes = Math.round(maxRSS * 1024 / 1e6);
  console.log(`${unitCount} units, ${holdings.amounts.length} amounts: ${seconds} s of CPU, ${megabytes} MB`);
}

async function measureAll(): Promise<void> {
  const data = Deno.env.get("TARGET_AREA_DATA");
  if (!data) throw new Error("Set TARGET_AREA_DATA to the folder of real data.");
  const folder = await Deno.makeTempDir({ prefix: "target-area-bench-" });
  try {
    for (const factor of FACTORS) {
      for (const name of FILES) {
        const stretch = ["-q", "-outsize", "100%", `${100 * factor}%`, "-co", "COMPRESS=LZW"];
        await run("gdal_translate", [...stretch, join(data, "rasters/washington", name), join(folder, name)]);
      }
      await run(Deno.execPath(), ["run", "-q", "-A", import.meta.filename!, folder]);
    }
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

await (Deno.args[0] ? measure(Deno.args[0]) : measureAll());
