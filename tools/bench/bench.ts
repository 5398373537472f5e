/** Runs jobs, each at most once, and gets what they need: the release, native HiGHS and synthetic files. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { dataSet } from "./inputs.ts";
import type { Job, Measurement } from "./job.ts";
import { run } from "./process.ts";

/** The commit of version 0.3.0. */
const RELEASE = "d08fc7a";
const ROOT = join(import.meta.dirname!, "../..");

/** A job whose process takes less than this is run three times, since noise is a fair share of it. */
const SHORT_SECONDS = 6;

const NOT_MEASURED: Measurement = { seconds: NaN, megabytes: NaN, points: [], summary: "not measured" };

/** What to measure. With `once`, a short job is not repeated. */
export type Request = Pick<Job, "action" | "data"> & Partial<Pick<Job, "options">> & {
  release?: boolean;
  once?: boolean;
};

async function checkOutRelease(folder: string): Promise<string> {
  await run("git", ["clone", "--quiet", "--shared", "--no-checkout", ROOT, folder]);
  await run("git", ["checkout", "--quiet", RELEASE], { cwd: folder });
  return folder;
}

/** A Python that has `highspy`: the one named by PYTHON or on the path, or else a new environment made from it. */
async function findPython(folder: string): Promise<string> {
  const announce = async (python: string): Promise<string> => {
    const version = await run(python, ["-c", "import highspy; print(highspy.Highs().version())"]);
    console.log(`\nThe baseline is native HiGHS ${version.trim()}.`);
    return python;
  };
  const python = Deno.env.get("PYTHON") ?? "python3";
  return await announce(python).catch(async () => {
    const own = join(folder, Deno.build.os === "windows" ? "Scripts" : "bin", "python");
    await run(python, ["-m", "venv", folder]);
    await run(own, ["-m", "pip", "install", "--quiet", "highspy"]);
    return await announce(own);
  });
}

async function runJob(job: Job): Promise<Measurement> {
  const flags = ["-A", "--v8-flags=--expose-gc", "--config", join(job.checkout, "deno.json")];
  const script = join(import.meta.dirname!, "job.ts");
  const output = await run(Deno.execPath(), ["run", ...flags, script, JSON.stringify(job)]);
  const measured = JSON.parse(output.trim().split("\n").at(-1)!);
  return { ...measured, megabytes: measured.megabytes ?? NaN };
}

/** One run of the benchmark. */
export class Bench {
  readonly #measured = new Map<string, Measurement>();
  #release: Promise<string> | undefined;
  #python: Promise<string> | undefined;

  constructor(readonly folder: string) {}

  /** A job that fails is reported, and fails the run, but the others go on. */
  async measure(request: Request): Promise<Measurement> {
    const key = JSON.stringify(request);
    const measurement = this.#measured.get(key) ?? await this.#run(request).catch((error) => {
      console.error(`\n${key} was not measured. ${error.message}`);
      Deno.exitCode = 1;
      return NOT_MEASURED;
    });
    this.#measured.set(key, measurement);
    return measurement;
  }

  /** Of three runs, it gives the one of median time, with the most memory of any. */
  async #run({ action, data, options = {}, release, once }: Request): Promise<Measurement> {
    const { folder } = this;
    const { path, write } = dataSet(data, folder)!;
    if (write && !existsSync(path!)) await write();
    const checkout = release ? await (this.#release ??= checkOutRelease(join(folder, "release"))) : ROOT;
    const python = action === "baseline"
      ? await (this.#python ??= findPython(join(folder, "python")))
      : undefined;
    const job = { action, data, options, checkout, folder, python };
    const start = performance.now();
    const first = await runJob(job);
    if (once || performance.now() - start > 1000 * SHORT_SECONDS) return first;
    const runs = [first, await runJob(job), await runJob(job)].sort((a, b) => a.seconds - b.seconds);
    return { ...runs[1]!, megabytes: Math.max(...runs.map(({ megabytes }) => megabytes)) };
  }
}
