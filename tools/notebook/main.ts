/** `deno task notebook FILE [-p name value]… [--out FOLDER]`: runs a notebook in Deno's Jupyter kernel. */
import { existsSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import process from "node:process";
import { printable } from "../../lib/display/report.ts";
import { writeAtomically } from "../../lib/formats/files/write_file.ts";
import { readNotebook, serialise } from "./document.ts";
import { execute, type Watcher } from "./execute.ts";
import { toPage } from "./html.ts";
import { Kernel } from "./kernel.ts";
import { withParameters } from "./parameters.ts";
import { withoutFullPaths, withoutRoutesFromRoot } from "./paths.ts";

const USAGE = "Usage: deno task notebook FILE [-p name value]… [--out FOLDER]";

/** What shells report for a program that Ctrl+C ended. */
const EXIT_STOPPED = 130;

/** `deno task` moves to the project's root. Paths on the command line start where the user was. */
const from = Deno.env.get("INIT_CWD") ?? Deno.cwd();

function parse(args: string[]): { file: string; out: string; parameters: Map<string, string> } {
  const parameters = new Map<string, string>();
  const files: string[] = [];
  let out = resolve("out");
  while (args.length > 0) {
    const arg = args.shift()!;
    if (arg === "-p" && args.length >= 2) parameters.set(args.shift()!, args.shift()!);
    else if (arg === "--out" && args.length >= 1) out = resolve(from, args.shift()!);
    else if (arg.startsWith("-")) throw new Error(`${arg} is unknown, or lacks its values.\n${USAGE}`);
    else files.push(arg);
  }
  if (files.length !== 1) throw new Error(`Give one notebook.\n${USAGE}`);
  const nearUser = resolve(from, files[0]!);
  return { file: existsSync(nearUser) ? nearUser : resolve(files[0]!), out, parameters };
}

const watcher: Watcher = {
  print: (text, name) => void process[name === "stderr" ? "stderr" : "stdout"].write(text),
  status: (text) =>
    void (process.stderr.isTTY && process.stderr.write(`\r\x1b[2K${printable(text).slice(0, 79)}`)),
};

/** Whether two paths lead to one file, through whatever links. */
function isSameFile(first: string, second: string): boolean {
  return existsSync(first) && existsSync(second) && Deno.realPathSync(first) === Deno.realPathSync(second);
}

/** A signal that is aborted when the runner is asked to end. */
function stopSignal(): AbortSignal {
  const controller = new AbortController();
  const names: Deno.Signal[] = Deno.build.os === "windows" ? ["SIGINT"] : ["SIGINT", "SIGTERM", "SIGHUP"];
  for (const name of names) Deno.addSignalListener(name, () => controller.abort());
  return controller.signal;
}

async function main(): Promise<number> {
  if (Deno.args.includes("--help")) {
    console.log(USAGE);
    return 0;
  }
  const { file, out, parameters } = parse([...Deno.args]);
  const name = basename(file).replace(/\.ipynb$/, "");
  const saved = join(out, `${name}.ipynb`);
  const page = join(out, `${name}.html`);
  if (isSameFile(saved, file)) {
    throw new Error(`The result would overwrite ${file}. Give another folder with --out.`);
  }
  const source = await readNotebook(file);
  const folders = { user: from, notebook: Deno.realPathSync(dirname(file)) };
  const prepared = withParameters(source, parameters, folders);

  const stopped = stopSignal();
  await using kernel = await Kernel.start(folders.notebook);
  if (stopped.aborted) return EXIT_STOPPED;
  stopped.addEventListener("abort", () => kernel.kill());
  const { notebook, failure } = await execute(kernel, prepared, watcher);

  const shareable = withoutFullPaths(notebook, folders);
  await writeAtomically(saved, serialise(shareable));
  await writeAtomically(page, toPage(withoutRoutesFromRoot(shareable, folders), name));
  if (failure) console.error(stopped.aborted ? "Stopped." : failure);
  const extent = failure ? ", as far as the notebook ran" : "";
  console.log(`Wrote ${relative(from, saved)} and ${relative(from, page)}${extent}.`);
  if (stopped.aborted) return EXIT_STOPPED;
  return failure ? 1 : 0;
}

Deno.exit(await main().catch((error: Error) => (console.error(error.message), 1)));
