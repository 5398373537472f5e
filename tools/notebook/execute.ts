/** Runs a notebook's cells and gathers their outputs, as Jupyter would. */
import { type Cell, type Notebook, type Output, textOf } from "./document.ts";
import type { Kernel, Message } from "./kernel.ts";

/** The notebook as far as it ran, and why it stopped if it did. */
export interface Run {
  readonly notebook: Notebook;
  readonly failure: string | null;
}

/** What to tell the person who is waiting. */
export interface Watcher {
  /** Text that a cell printed. */
  print(text: string, stream: string): void;
  /** The state of a live output, such as a progress bar. */
  status(text: string): void;
}

/** Runs every code cell in order, and stops at the first that fails. */
export async function execute(kernel: Kernel, source: Notebook, watcher?: Watcher): Promise<Run> {
  const cells = source.cells.map((cell): Cell =>
    cell.cell_type === "code" ? { ...cell, execution_count: null, outputs: [] } : cell
  );
  const live = new Map<string, Output>();
  const record = (outputs: Output[], count: number, { type, content }: Message): void => {
    const { data, metadata = {}, name, text, transient, ename, evalue, traceback } = content;
    if (type === "stream") {
      const last = outputs.at(-1);
      if (last && last.name === name) last.text += text;
      else outputs.push({ output_type: type, name, text });
      watcher?.print(text, name);
    } else if (type === "execute_result" && Object.keys(data ?? {}).length > 0) {
      outputs.push({ output_type: type, execution_count: count, data: sorted(data), metadata });
    } else if (type === "display_data") {
      outputs.push({ output_type: type, data: sorted(data), metadata });
      if (transient?.display_id) live.set(transient.display_id, outputs.at(-1)!);
    } else if (type === "update_display_data") {
      Object.assign(live.get(transient?.display_id) ?? {}, { data: sorted(data), metadata });
      watcher?.status(textOf(data["text/plain"]));
    } else if (type === "error") outputs.push({ output_type: type, ename, evalue, traceback });
    else if (type === "clear_output") outputs.length = 0;
  };

  let failure: string | null = null, count = 0;
  for (const cell of cells) {
    const code = textOf(cell.source), { outputs } = cell;
    if (!outputs || code.trim() === "") continue;
    const number = cell.execution_count = ++count;
    let problem = await kernel.execute(code, (message) => record(outputs, number, message)).then(
      () => "",
      String,
    );
    const error = outputs.find((output) => output.output_type === "error");
    if (error && !cell.metadata.tags?.includes("raises-exception")) {
      problem = `${error.ename}: ${error.evalue}`;
    }
    // The kernel reports success when a figure's display fails.
    problem ||= outputs.map(({ data }) =>
      textOf(data?.["text/plain"])
    ).find((text) => text.startsWith("The figure could not be drawn")) ?? "";
    if (problem === "") {
      continue;
    }
    failure = `Cell ${number} failed:\n\n${code.replace(/^/gm, "    ")}\n\n${problem}`;
    break;
  }
  // Finished progress bars leave empty outputs behind.
  const shows = ({ data }: Output): boolean => !data || Object.values(data).some((value) => value !== "");
  for (const cell of cells) cell.outputs &&= cell.outputs.filter(shows);
  return { notebook: { ...source, cells }, failure };
}

/** The kernel sends the forms of an output in no fixed order. */
function sorted(data: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(Object.entries(data).sort(([a], [b]) => a < b ? -1 : 1));
}
