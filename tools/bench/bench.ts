/** What the parts of the benchmark share: a scratch folder, the release, the native solver and the goals. */
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Input } from "./inputs.ts";
import type { Job, Measurement } from "./job.ts";
import { Goals, measure, measureSteadily } from "./measure.ts";
import { run } from "./process.ts";

/** The commit of version 0.2.0, beside which the waits are measured. */
const RELEASE = "4d28acf";

export const ROOT: string = fileURLToPath(import.meta.resolve("../../"));

/** How many times as fast as another; NaN without one. */
export function speedUp(ours: { seconds: number }, other: { seconds: number } | null): number {
  return (other?.seconds ?? NaN) / ours.seconds;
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

  /** Runs a job with the release, or gives `null` if git could not give that. */
  async measureRelease(job: Job): Promise<Measurement | null> {
    const release = await this.release();
    if (!release) return null;
    return await measureSteadily({ ...job, module: pathToFileURL(join(release, "mod.ts")).href });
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
