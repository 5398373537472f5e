/** `deno task notebook FILE [-p name value]… [--out FOLDER]`: runs a notebook in Deno's Jupyter kernel. */
import { existsSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import process from "node:process";
import { printable } from "../../lib/display/report.ts";
import { writeAtomically } from "../../lib/formats/write_file.ts";
import { readNotebook, serialise } from "./document.ts";
import { execute, type Watcher } from "./execute.ts";
import { toPage } from "./html.ts";
import { Kernel } from "./kernel.ts";
import { withParameters } from "./parameters.ts";

const USAGE = "Usage: deno task notebook FILE [-p name value]… [--out FOLDER]";

/** `deno task` moves to the project's root. Paths on the command line start where the user was. */
const from = Deno.env.get("INIT_CWD") ?? Deno.cwd();

function parse(args: string[]): { file: string; out: string; parameters: Map<string, string> } {
  const parameters = new Map<string, string>(), files: string[] = [];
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

async function main(): Promise<number> {
  if (Deno.args.includes("--help")) return console.log(USAGE), 0;
  const { file, out, parameters } = parse([...Deno.args]), name = basename(file).replace(/\.ipynb$/, "");
  const saved = join(out, `${name}.ipynb`), page = join(out, `${name}.html`);
  if (saved === file) throw new Error(`The result would overwrite ${file}. Give another folder with --out.`);
  const source = withParameters(await readNotebook(file), parameters, from);
  const stopped = new AbortController();
  for (
    const signal of Deno.build.os === "windows"
      ? ["SIGINT"] as const
      : ["SIGINT", "SIGTERM", "SIGHUP"] as const
  ) {
    Deno.addSignalListener(signal, () => stopped.abort());
  }
  await using kernel = await Kernel.start(dirname(file));
  if (stopped.signal.aborted) return 130;
  stopped.signal.addEventListener("abort", () => kernel.kill());
  const { notebook, failure } = await execute(kernel, source, watcher);
  await writeAtomically(saved, serialise(notebook));
  await writeAtomically(page, toPage(notebook, name));
  if (failure) console.error(stopped.signal.aborted ? "Stopped." : failure);
  console.log(
    `Wrote ${relative(from, saved)} and ${relative(from, page)}${
      failure ? ", as far as the notebook ran" : ""
    }.`,
  );
  return stopped.signal.aborted ? 130 : failure ? 1 : 0;
}

Deno.exit(await main().catch((error: Error) => (console.error(error.message), 1)));
