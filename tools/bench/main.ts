/** `deno task bench [PART]…`: measures speed and memory. With no part named, it runs them all. */
import { cpus } from "node:os";
import { benchCurves } from "./curves.ts";
import { benchKernel, benchStartup } from "./overhead.ts";
import { benchReading, benchSynthetic } from "./scaling.ts";

const PARTS: Record<string, (folder: string) => Promise<void>> = {
  curves: benchCurves,
  synthetic: benchSynthetic,
  reading: benchReading,
  startup: benchStartup,
  kernel: benchKernel,
};

const chosen = Deno.args.length > 0 ? Deno.args : Object.keys(PARTS);
if (chosen.some((name) => !Object.hasOwn(PARTS, name))) {
  console.error(`Usage: deno task bench [${Object.keys(PARTS).join("] [")}]`);
  Deno.exit(1);
}
console.log(
  `Deno ${Deno.version.deno} on ${Deno.build.target}, ${navigator.hardwareConcurrency} cores of ${
    cpus()[0]?.model
  }`,
);
const folder = await Deno.makeTempDir({ prefix: "target-area-bench-" });
try {
  for (const name of chosen) await PARTS[name]!(folder);
} finally {
  await Deno.remove(folder, { recursive: true });
}
