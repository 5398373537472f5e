/** The notebook file format (nbformat 4). */
import { LIBRARY_TAG } from "../display/figures/render/live_page.ts";
import { type Summary, SUMMARY_TYPE } from "../display/summary.ts";

/** One output of a code cell. */
export interface Output {
  output_type: "stream" | "display_data" | "execute_result" | "error";
  name?: string;
  text?: string | string[];
  data?: Record<string, unknown>;
  metadata?: Record<string, unknown>;
  execution_count?: number;
  ename?: string;
  evalue?: string;
  traceback?: string[];
}

/** One cell. */
export interface Cell {
  cell_type: "code" | "markdown" | "raw";
  id?: string;
  metadata: { tags?: string[] };
  source: string | string[];
  execution_count?: number | null;
  outputs?: Output[];
}

/** A notebook. */
export interface Notebook {
  cells: Cell[];
  metadata: Record<string, unknown>;
  nbformat: number;
  nbformat_minor: number;
}

/** Papermill's tag for the cell that holds the values given on the command line. */
export const INJECTED = "injected-parameters";

/** A text field, which the format may hold as a list of lines. */
export function textOf(field: unknown): string {
  return Array.isArray(field) ? field.join("") : String(field ?? "");
}

/** Whether a cell has a tag. */
export function hasTag({ metadata }: Cell, tag: string): boolean {
  return metadata.tags?.includes(tag) ?? false;
}

/** The code of the first cell that has a tag; empty if there is none. */
export function taggedSource({ cells }: Notebook, tag: string): string {
  return textOf(cells.find((cell) => hasTag(cell, tag))?.source);
}

/** A cell as it is before it runs. */
export function cleared(cell: Cell): Cell {
  return cell.cell_type === "code" ? { ...cell, execution_count: null, outputs: [] } : cell;
}

/** What an output says of its result, if it shows one of the module's. */
export function summaryIn({ data }: Output): Summary | undefined {
  return data?.[SUMMARY_TYPE] as Summary | undefined;
}

/** Whether an output is a picture. */
export function isFigure({ data = {} }: Output): boolean {
  return Object.keys(data).some((type) => type.startsWith("image/"));
}

/** Reads a notebook file. */
export async function readNotebook(path: string): Promise<Notebook> {
  try {
    const notebook = JSON.parse((await Deno.readTextFile(path)).replace(/^\uFEFF/, ""));
    if (notebook?.nbformat === 4 && Array.isArray(notebook.cells)) return notebook;
    throw new Error("it is not in notebook format 4");
  } catch (cause) {
    throw new Error(`Cannot read the notebook ${path}: ${(cause as Error).message}`, { cause });
  }
}

/** The text of a notebook file, indented as Jupyter does it, but with each figure's description on one line. */
export function serialise(notebook: Notebook): string {
  const figures: string[] = [];
  const mark = crypto.randomUUID();
  const text = JSON.stringify(
    notebook,
    (key, value) => key.endsWith("+json") ? `${mark}:${figures.push(JSON.stringify(value)) - 1}` : value,
    1,
  );
  return `${text.replace(new RegExp(`"${mark}:(\\d+)"`, "g"), (_, at) => figures[at]!)}\n`;
}

/** The notebook without plotly.js, as it is kept in the repository. Its figures show their static pictures. */
export function withoutLibrary(notebook: Notebook): Notebook {
  const isLibrary = ({ data }: Output): boolean => textOf(data?.["text/html"]).startsWith(LIBRARY_TAG);
  const cells = notebook.cells.map((cell) => ({
    ...cell,
    ...(cell.outputs && { outputs: cell.outputs.filter((output) => !isLibrary(output)) }),
  }));
  return { ...notebook, cells };
}
