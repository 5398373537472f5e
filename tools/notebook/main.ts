/** `deno task notebook FILE [-p name value]… [--out FOLDER]`: runs a notebook in Deno's Jupyter kernel. */
import { existsSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import process from "node:process";
import { WARNING_PREFIX } from "../../lib/common/notes.ts";
import { printable } from "../../lib/display/report.ts";
import { FolderChange } from "../../lib/formats/files/folder_change.ts";
import { toPath } from "../../lib/formats/files/source.ts";
import { RUNNER_FOLDER, writeAtomically } from "../../lib/formats/files/write_file.ts";
import { type Notebook, readNotebook, serialise, summaryIn } from "./document.ts";
import { execute, type Run, type Watcher } from "./execute.ts";
import { deliver, type Delivery, documentNames, filesUnder, pathsNamedIn } from "./files.ts";
import { Kernel } from "./kernel.ts";
import { outlineOf, outputsOf } from "./outline.ts";
import { toPage } from "./page.ts";
import { withParameters } from "./parameters.ts";
import { forPage, isSameFile, withoutFullPaths, withoutRoutesFromRoot } from "./paths.ts";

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
    else if (arg === "--out" && args.length >= 1) out = resolve(from, toPath("--out", args.shift()));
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

/** A signal that is aborted when the runner is asked to end. */
function stopSignal(): AbortSignal {
  const controller = new AbortController();
  const names: Deno.Signal[] = Deno.build.os === "windows" ? ["SIGINT"] : ["SIGINT", "SIGTERM", "SIGHUP"];
  for (const name of names) Deno.addSignalListener(name, () => controller.abort());
  return controller.signal;
}

/** Runs a notebook in a kernel of its own, which has ended when this returns. Its files go to `staging`. */
async function runIn(
  folder: string,
  notebook: Notebook,
  staging: string,
  stopped: AbortSignal,
): Promise<Run> {
  await using kernel = await Kernel.start(folder, { [RUNNER_FOLDER]: staging });
  if (stopped.aborted) kernel.kill();
  stopped.addEventListener("abort", () => kernel.kill());
  return await execute(kernel, notebook, watcher);
}

/** Prints the suggestion, and the warnings that go with it. */
function printAnswers({ cells }: Notebook): void {
  const summaries = outputsOf(cells).flatMap((output) => summaryIn(output) ?? []);
  const answers = outlineOf(cells, false).headline.flatMap((block) =>
    typeof block === "string" ? [] : summaryIn(block)?.answer ?? []
  );
  const warnings = summaries.flatMap((summary) =>
    summary.warnings.map((text) => `${WARNING_PREFIX} ${text}`)
  );
  for (const text of new Set([...answers, ...warnings])) console.log(`${printable(text)}\n`);
}

function report({ written, removed, remarks }: Delivery, out: string): void {
  const shown = (name: string): string => `  ${relative(from, join(out, name))}`;
  if (written.length > 0) console.log(["Also wrote:", ...written.map(shown)].join("\n"));
  if (removed.length > 0) console.log(["Removed, as an earlier run's:", ...removed.map(shown)].join("\n"));
  for (const remark of remarks) console.log(remark);
}

async function main(): Promise<number> {
  if (Deno.args.includes("--help")) {
    console.log(USAGE);
    return 0;
  }
  const { file, out, parameters } = parse([...Deno.args]);
  const name = basename(file).replace(/\.ipynb$/, "");
  if (isSameFile(join(out, documentNames(name, false).notebook), file)) {
    throw new Error(`The result would overwrite ${file}. Give another folder with --out.`);
  }
  const source = await readNotebook(file);
  const folders = { user: from, notebook: Deno.realPathSync(dirname(file)) };
  const prepared = withParameters(source, parameters, folders);

  if (FolderChange.isUnfinished(out, name)) (await FolderChange.begin(out, name))[Symbol.dispose]();
  const stopped = stopSignal();
  using cleanup = new DisposableStack();
  const temporary = Deno.makeTempDirSync({ prefix: "target-area-files-" });
  cleanup.defer(() => Deno.removeSync(temporary, { recursive: true }));
  const inputs = pathsNamedIn(prepared, folders);
  // Among the data, a saved network could be read as a feature by the next run.
  const isAmongData = inputs.some((input) => isSameFile(input, out));
  const staging = isAmongData ? "" : join(temporary, "files");
  const { notebook, failure, error } = await runIn(folders.notebook, prepared, staging, stopped);

  const shareable = withoutFullPaths(notebook, folders);
  const documentsFor = (problem: string | null, files: readonly string[]): Record<string, string> => {
    const names = documentNames(name, problem !== null);
    const facts = { name, error: problem && forPage(problem, folders), files };
    return {
      [names.notebook]: serialise(shareable),
      [names.page]: toPage(withoutRoutesFromRoot(shareable, folders), facts),
    };
  };
  const shown = (failed: boolean): string =>
    Object.values(documentNames(name, failed)).map((file) => relative(from, join(out, file))).join(" and ");
  const fail = async (message: string, problem: string): Promise<number> => {
    console.error(message);
    for (const [file, text] of Object.entries(documentsFor(problem, []))) {
      await writeAtomically(join(out, file), text);
    }
    console.log(`Wrote ${shown(true)}, as far as the notebook ran. Any earlier results were kept.`);
    return stopped.aborted ? EXIT_STOPPED : 1;
  };
  if (stopped.aborted) return await fail("Stopped.", "It was stopped.");
  if (failure) return await fail(failure, error!);
  const delivery = await deliver(filesUnder(temporary), (files) => documentsFor(null, files), {
    out,
    name,
    inputs,
  })
    .catch((cause: Error) => cause);
  if (delivery instanceof Error) return await fail(delivery.message, delivery.message);
  printAnswers(notebook);
  console.log(`Wrote ${shown(false)}.`);
  report(delivery, out);
  if (isAmongData) {
    console.log("The notebook reads that folder. For its other files, give another with --out.");
  }
  return 0;
}

Deno.exit(await main().catch((error: Error) => (console.error(error.message), 1)));
