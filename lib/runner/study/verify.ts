/** A study's two tasks. `run` records the hashes of its data beside its results, and `verify` checks both. */
import { cpSync, existsSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { readCurve } from "../../api/reading.ts";
import { compareStudies } from "../../api/studies.ts";
import { isRecord } from "../../common/options.ts";
import { countOf, listOf } from "../../common/words.ts";
import { printable } from "../../display/report.ts";
import { isLitter } from "../../formats/files/folder.ts";
import { type Notebook, readNotebook, summaryIn, textOf } from "../document.ts";
import { documentNames } from "../files.ts";
import { outputsOf } from "../outline.ts";
import { declaredValues, parametersIn } from "../parameters.ts";
import { withSlashes } from "../paths.ts";
import { runNotebook } from "../run_notebook.ts";
import { datasetsOf, hashAt, liesIn } from "./study_data.ts";

const OUT = "out";
const INPUTS = "inputs.json";

/** The files that hold numbers. Figures and pages only show them. */
const DATA_FILE = /\.(csv|json|geojson|tif)$/;

/** The SHA-256 of each file that the notebook names, by its path. Its own earlier results are not among them. */
async function inputHashes(file: string): Promise<Record<string, string | null>> {
  const study = dirname(file);
  const datasets = await datasetsOf(await readNotebook(file), study);
  const inputs = datasets.flatMap(({ files }) => files).filter((input) => !liesIn(input, join(study, OUT)));
  const hashes: Record<string, string | null> = {};
  for (const path of inputs.map((input) => withSlashes(relative(study, input))).sort()) {
    hashes[path] = await hashAt(study, path);
  }
  return hashes;
}

/** Runs a study's notebook into its folder of results. */
export async function runStudy(file: string, quiet = false): Promise<number> {
  const extras = { [INPUTS]: `${JSON.stringify(await inputHashes(file), null, 1)}\n` };
  return await runNotebook({ file, out: join(dirname(file), OUT), extras, quiet });
}

async function changedInputs(study: string, recorded: Record<string, unknown>): Promise<string[]> {
  const changes: string[] = [];
  for (const [path, hash] of Object.entries(recorded)) {
    const found = await hashAt(study, path);
    if (found !== hash) {
      changes.push(`The input ${path} ${found ? "has changed since the run" : "is missing"}.`);
    }
  }
  return changes;
}

function changedParameters(saved: Notebook, rerun: Notebook): string[] {
  const [before, after] = [saved, rerun].map((notebook) => (
    { ...declaredValues(notebook), ...Object.fromEntries(parametersIn(notebook)) }
  ));
  return Object.keys({ ...before, ...after }).filter((name) => before![name] !== after![name])
    .map((name) =>
      `The parameter ${name} was ${before![name] ?? "not set"}, and is ${after![name] ?? "not set"}.`
    );
}

/** The results that only the notebook and its page hold, such as the test of stability. */
function changedOutputs(saved: Notebook, rerun: Notebook): string[] {
  const [before, after] = [saved, rerun].map(({ cells }) =>
    outputsOf(cells).filter(summaryIn).flatMap(({ data }) => textOf(data!["text/plain"]).split("\n"))
  );
  const line = [...before!, ...after!].findIndex((_, line) => before![line] !== after![line]);
  if (line < 0) return [];
  return [
    `The results first differ where the saved one says "${before![line] ?? ""}" and the rerun "${
      after![line] ?? ""
    }".`,
  ];
}

async function changedCurve(saved: string, rerun: string): Promise<string[]> {
  const before = await readCurve(saved).catch((error: Error) => error);
  if (before instanceof Error) return [before.message];
  const { differences } = await compareStudies(before, rerun);
  return differences.map(({ kind, name, before, after }) =>
    `The ${kind} "${name}" was ${JSON.stringify(before)}, and is ${JSON.stringify(after)}.`
  );
}

/** Equally cheap networks are no difference to `compareStudies`, but a rerun must give the very same. */
async function changedFiles(saved: string, rerun: string, names: readonly string[]): Promise<string[]> {
  const changes: string[] = [];
  for (const name of names) {
    const hash = await hashAt(saved, name);
    if (hash === await hashAt(rerun, name)) continue;
    changes.push(`${OUT}/${name} ${hash ? "is not what the rerun writes" : "is missing"}.`);
    if (hash && name.endsWith("_curve.json")) {
      changes.push(...await changedCurve(join(saved, name), join(rerun, name)));
    }
  }
  return changes;
}

function refuse(changes: readonly string[]): number {
  console.error(["Not verified.", ...changes.map((change) => `- ${printable(change)}`)].join("\n"));
  return 1;
}

/** Reruns a copy of the study, and compares. The exit code is 0 only if the results are the same. */
export async function verifyStudy(file: string): Promise<number> {
  const study = dirname(file);
  const name = basename(file, ".ipynb");
  const out = join(study, OUT);
  const { notebook } = documentNames(name, false);
  const absent = [notebook, `${name}_${INPUTS}`].filter((result) => !existsSync(join(out, result)));
  if (absent.length > 0) {
    return refuse([`${OUT}/ has no ${listOf(absent, "or")}. "deno task run" writes the results.`]);
  }
  const recorded = await Deno.readTextFile(join(out, `${name}_${INPUTS}`)).then(JSON.parse).catch(() => null);
  if (!isRecord(recorded)) {
    return refuse([`${OUT}/${name}_${INPUTS}, the list of the inputs' hashes, is damaged.`]);
  }
  const inputChanges = await changedInputs(study, recorded);
  if (inputChanges.length > 0) return refuse(inputChanges);
  console.log(
    `The hashes of ${countOf(Object.keys(recorded).length, "input")} match. Running the study again…`,
  );

  using cleanup = new DisposableStack();
  const copy = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "target-area-verify-" }));
  cleanup.defer(() => Deno.removeSync(copy, { recursive: true }));
  const isWanted = (path: string): boolean =>
    !liesIn(path, out) && !isLitter(withSlashes(relative(study, path)));
  cpSync(study, copy, { recursive: true, dereference: true, filter: isWanted });
  const code = await runStudy(join(copy, basename(file)), true);
  if (code !== 0) return refuse(["The rerun did not finish."]);

  const notebooks = [
    await readNotebook(join(out, notebook)),
    await readNotebook(join(copy, OUT, notebook)),
  ] as const;
  const names = [...Deno.readDirSync(join(copy, OUT))].map(({ name }) => name)
    .filter((name) => DATA_FILE.test(name) && !isLitter(name) && !name.endsWith(INPUTS)).sort();
  const changes = [...await changedFiles(out, join(copy, OUT), names), ...changedOutputs(...notebooks)];
  if (changes.length > 0) return refuse([...changedParameters(...notebooks), ...changes]);
  console.log(
    `Verified. The rerun shows the same results, and its ${countOf(names.length, "file")} of numbers match.`,
  );
  return 0;
}
