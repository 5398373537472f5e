/** `deno task bench [PART]…`: measures speed and memory. With no part named, it runs the whole. */
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { Bench } from "./bench.ts";
import { benchFind, benchStability } from "./choosing.ts";
import { benchCurves, benchCurvesQuickly } from "./curves.ts";
import { benchDesign } from "./design.ts";
import { benchNotebook } from "./notebooks.ts";
import { benchKernel, benchStartup } from "./overhead.ts";
import { benchOverlay } from "./overlay.ts";
import { runScript } from "./process.ts";
import { benchRanks } from "./ranks.ts";
import { benchRasters, benchReading } from "./reading.ts";
import { benchSynthetic } from "./scaling.ts";
import { benchSmall } from "./small.ts";

type Part = (bench: Bench) => Promise<void>;

/** A part that is a script of its own. */
function script(name: string): Part {
  return async () =>
    console.log(`\n${(await runScript(fileURLToPath(import.meta.resolve(name)))).output.trimEnd()}`);
}

const WHOLE: Readonly<Record<string, Part>> = {
  curves: benchCurves,
  small: benchSmall,
  find: benchFind,
  stability: benchStability,
  design: benchDesign,
  ranks: benchRanks,
  notebook: benchNotebook,
  synthetic: benchSynthetic,
  rasters: benchRasters,
  polygons: script("./polygons.ts"),
  overlay: benchOverlay,
  reading: benchReading,
  startup: benchStartup,
  kernel: benchKernel,
};

/** These run only when named: "quick" repeats some of "curves", and "maps" needs Chromium. */
const PARTS: Readonly<Record<string, Part>> = {
  ...WHOLE,
  quick: benchCurvesQuickly,
  maps: script("./maps.ts"),
};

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
