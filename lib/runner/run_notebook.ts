/** Runs a notebook in Deno's Jupyter kernel, and writes its page and its files. */
import { basename, dirname, join, relative } from "node:path";
import process from "node:process";
import { WARNING_PREFIX } from "../common/notes.ts";
import { RUNNER_FOLDER } from "../display/jupyter.ts";
import { showStatus } from "../display/progress.ts";
import { printable } from "../display/report.ts";
import { FolderChange } from "../formats/files/folder_change.ts";
import { writeAtomically } from "../formats/files/write_file.ts";
import { type Notebook, readNotebook, serialise, summaryIn, textOf } from "./document.ts";
import { execute, type Run } from "./execute.ts";
import { deliver, type Delivery, documentNames, filesUnder, pathsNamedIn } from "./files.ts";
import { Kernel, type Message } from "./kernel.ts";
import { outlineOf, outputsOf } from "./outline.ts";
import { toPage } from "./page.ts";
import { withParameters } from "./parameters.ts";
import { forPage, isSameFile, USER_FOLDER, withoutFullPaths, withoutRoutesFromRoot } from "./paths.ts";

/** What to run, and where its results go. */
export interface Job {
  readonly file: string;
  readonly out: string;
  readonly parameters?: ReadonlyMap<string, string>;
  /** Texts to save with the notebook's own files, by name. */
  readonly extras?: Readonly<Record<string, string>>;
  /** Set to print only why a run failed. */
  readonly quiet?: boolean;
}

/** What shells report for a program that Ctrl+C ended. */
const EXIT_STOPPED = 130;

/** Tells the person who is waiting what a cell prints, and the state of a live output such as a progress bar. */
function tell({ type, content }: Message): void {
  if (type === "stream") process[content.name === "stderr" ? "stderr" : "stdout"].write(content.text);
  if (type === "update_display_data") showStatus(textOf(content.data?.["text/plain"]));
}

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
  return await execute(kernel, notebook, tell);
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
  const shown = (name: string): string => `  ${relative(USER_FOLDER, join(out, name))}`;
  if (written.length > 0) console.log(["Also wrote:", ...written.map(shown)].join("\n"));
  if (removed.length > 0) console.log(["Removed, as an earlier run's:", ...removed.map(shown)].join("\n"));
  for (const remark of remarks) console.log(remark);
}

/** Does a job, and gives the exit code. */
export async function runNotebook(
  { file, out, parameters = new Map(), extras = {}, quiet }: Job,
): Promise<number> {
  const name = basename(file).replace(/\.ipynb$/, "");
  if (isSameFile(join(out, documentNames(name, false).notebook), file)) {
    throw new Error(`The result would overwrite ${file}. Give another folder with --out.`);
  }
  const source = await readNotebook(file);
  const folders = { user: USER_FOLDER, notebook: Deno.realPathSync(dirname(file)) };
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
    Object.values(documentNames(name, failed)).map((file) => relative(USER_FOLDER, join(out, file))).join(
      " and ",
    );
  const fail = async (message: string, problem: string): Promise<number> => {
    console.error(message);
    if (quiet) return stopped.aborted ? EXIT_STOPPED : 1;
    for (const [file, text] of Object.entries(documentsFor(problem, []))) {
      await writeAtomically(join(out, file), text);
    }
    console.log(`Wrote ${shown(true)}, as far as the notebook ran. Any earlier results were kept.`);
    return stopped.aborted ? EXIT_STOPPED : 1;
  };
  if (stopped.aborted) return await fail("Stopped.", "It was stopped.");
  if (failure) return await fail(failure, error!);
  for (const [file, text] of Object.entries(extras)) await writeAtomically(join(temporary, file), text);
  const delivery = await deliver(filesUnder(temporary), (files) => documentsFor(null, files), {
    out,
    name,
    inputs,
  })
    .catch((cause: Error) => cause);
  if (delivery instanceof Error) return await fail(delivery.message, delivery.message);
  if (quiet) return 0;
  printAnswers(notebook);
  console.log(`Wrote ${shown(false)}.`);
  report(delivery, out);
  if (isAmongData) {
    console.log("The notebook reads that folder. For its other files, give another with --out.");
  }
  return 0;
}
