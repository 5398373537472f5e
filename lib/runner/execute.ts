/** Runs a notebook's cells and gathers their outputs, as Jupyter would. */
import { inNotebookTerms } from "../display/advice.ts";
import { type Cell, cleared, type Notebook, type Output, textOf } from "./document.ts";
import type { Kernel, Message } from "./kernel.ts";
import { type Displays, recorder } from "./outputs.ts";
import { parameterNames } from "./parameters.ts";

/** The notebook as far as it ran, and why it stopped if it did. */
export interface Run {
  readonly notebook: Notebook;
  /** The cell that failed, with its code and its error. */
  readonly failure: string | null;
  /** The error alone. */
  readonly error: string | null;
}

/** Runs every code cell in order, and stops at the first that fails. */
export async function execute(
  kernel: Kernel,
  source: Notebook,
  onMessage?: (message: Message) => void,
): Promise<Run> {
  const cells = source.cells.map(cleared);
  const displays: Displays = new Map();
  let failure: string | null = null;
  let error: string | null = null;
  let count = 0;
  for (const cell of cells) {
    const code = textOf(cell.source);
    if (!cell.outputs || code.trim() === "") continue;
    cell.execution_count = ++count;
    const record = recorder(cell.outputs, count, displays);
    const problem = await kernel.execute(code, (message) => {
      record(message);
      onMessage?.(message);
    }).then(() => problemOf(cell), String);
    if (problem === undefined) continue;
    error = inNotebookTerms(problem, parameterNames(source));
    failure = `Cell ${count} failed:\n\n${code.replace(/^/gm, "    ")}\n\n${error}`;
    break;
  }
  for (const cell of cells) cell.outputs &&= cell.outputs.filter(showsSomething);
  return { notebook: { ...source, cells }, failure, error };
}

/** What went wrong in a cell that has run, if anything did. */
function problemOf({ outputs = [], metadata }: Cell): string | undefined {
  const error = outputs.find((output) => output.output_type === "error");
  if (error && !metadata.tags?.includes("raises-exception")) return `${error.ename}: ${error.evalue}`;
  // The kernel reports success when a figure's display fails.
  const texts = outputs.map(({ data }) => textOf(data?.["text/plain"]));
  return texts.find((text) => text.startsWith("The figure could not be drawn"));
}

/** Finished progress bars leave empty outputs behind. */
function showsSomething({ data }: Output): boolean {
  return !data || Object.values(data).some((value) => value !== "");
}
