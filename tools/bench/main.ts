/** `deno task bench [PART]…`: measures speed and memory. With no part named, it runs them all. */
import { cpus } from "node:os";
import { Bench } from "./bench.ts";
import { benchFind, benchNotebook, benchStability } from "./choosing.ts";
import { benchCurves, benchCurvesQuickly } from "./curves.ts";
import { benchKernel, benchStartup } from "./overhead.ts";
import { benchRasters, benchReading } from "./reading.ts";
import { benchSynthetic } from "./scaling.ts";

type Part = (bench: Bench) => Promise<void>;

const WHOLE: Readonly<Record<string, Part>> = {
  curves: benchCurves,
  find: benchFind,
  stability: benchStability,
  notebook: benchNotebook,
  synthetic: benchSynthetic,
  rasters: benchRasters,
  reading: benchReading,
  startup: benchStartup,
  kernel: benchKernel,
};

/** "quick" repeats some of "curves", so it runs only when named. */
const PARTS: Readonly<Record<string, Part>> = { ...WHOLE, quick: benchCurvesQuickly };

const chosen = Deno.args.length > 0 ? Deno.args : Object.keys(WHOLE);
if (chosen.some((name) => !Object.hasOwn(PARTS, name))) {
  console.error(`Usage: deno task bench [${Object.keys(PARTS).join("] [")}]`);
  Deno.exit(1);
}
const processor = `${navigator.hardwareConcurrency} cores of ${cpus()[0]?.model}`;
console.log(`Deno ${Deno.version.deno} on ${Deno.build.target}, ${processor}`);
const bench = new Bench(await Deno.makeTempDir({ prefix: "target-area-bench-" }));
try {
  for (const name of chosen) await PARTS[name]!(bench);
} finally {
  bench.goals.print();
  await Deno.remove(bench.folder, { recursive: true });
}
