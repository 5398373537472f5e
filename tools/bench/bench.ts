/** What the parts of the benchmark share: a scratch folder, the release, the native solver and the goals. */
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Input } from "./inputs.ts";
import type { Measurement } from "./job.ts";
import { cost, Goals, measure, measureSteadily } from "./measure.ts";
import { run } from "./process.ts";

/** The commit of version 0.1.0, against which speed is measured. */
const RELEASE = "8dfe4c3";

export const ROOT: string = fileURLToPath(import.meta.resolve("../../"));

/** A measurement of the release, or `null` if git could not give it. */
export type OfRelease = Measurement | null;

/** How many times as fast as the release; NaN without one. */
export function speedUp(ours: { seconds: number }, release: { seconds: number } | null): number {
  return (release?.seconds ?? NaN) / ours.seconds;
}

/** The release's time and memory, in one cell. */
export function releaseCost(release: OfRelease): string {
  return release ? cost(release) : "not run";
}

async function checkOutRelease(folder: string): Promise<string | null> {
  try {
    await run("git", ["clone", "--quiet", "--shared", "--no-checkout", ROOT, folder]);
    await run("git", ["checkout", "--quiet", RELEASE], folder);
    return folder;
  } catch (error) {
    console.log(`\nNothing is compared with the release, since git cannot give commit ${RELEASE}. ${error}`);
    return null;
  }
}

/** A Python that has some packages: the one named by PYTHON or on the path, or else a new environment made from it. */
async function findPython(folder: string, packages: readonly string[]): Promise<string | null> {
  const python = Deno.env.get("PYTHON") ?? "python3";
  const announce = async (command: string): Promise<string> => {
    const versions =
      "import sys, importlib.metadata as m; print(*(f'{p} {m.version(p)}' for p in sys.argv[1:]))";
    console.log(`\nPeers: ${(await run(command, ["-c", versions, ...packages])).output.trim()}`);
    return command;
  };
  const install = async (): Promise<string> => {
    const own = join(folder, Deno.build.os === "windows" ? "Scripts" : "bin", "python");
    await run(python, ["-m", "venv", folder]);
    await run(own, ["-m", "pip", "install", "--quiet", ...packages]);
    return await announce(own);
  };
  try {
    return await announce(python).catch(install);
  } catch {
    console.log(`\nThere is no Python with ${packages.join(", ")}.`);
    return null;
  }
}

/** One run of the benchmark. */
export class Bench {
  readonly goals: Goals = new Goals();
  #release: Promise<string | null> | undefined;
  #python: Promise<string | null> | undefined;

  constructor(readonly folder: string) {}

  /** The folder of the release, which is checked out on first use. */
  release(): Promise<string | null> {
    return this.#release ??= checkOutRelease(join(this.folder, "release"));
  }

  /** Measures the release, to which rasters go as a Marxan project. */
  async measureRelease(action: "build" | "find", input: Input): Promise<OfRelease> {
    const release = await this.release();
    if (!release) return null;
    const module = pathToFileURL(join(release, "mod.ts")).href;
    if (!("rasters" in input)) return await measureSteadily({ action, input, module });
    const folder = join(this.folder, "as_marxan");
    await measure({ action: "write as Marxan", input, folder });
    return await measureSteadily({ action, input: { marxan: folder }, module });
  }

  pythonWith(...packages: string[]): Promise<string | null> {
    return findPython(join(this.folder, "python"), packages);
  }

  async measureBaseline(input: Input): Promise<Measurement> {
    this.#python ??= this.pythonWith("highspy").then((python) => {
      console.log(`The baseline is ${python ? "native HiGHS" : "HiGHS in WebAssembly, and not native"}.`);
      return python;
    });
    return await measure({ action: "baseline", input, python: await this.#python, folder: this.folder });
  }
}
