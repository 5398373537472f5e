/** Papermill's convention: a cell with new values goes in after the cell tagged `parameters`. */
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { nearest } from "../../lib/common/options.ts";
import { listOf, quote } from "../../lib/common/words.ts";
import { type Cell, type Notebook, textOf } from "./document.ts";

/** A value as code. Text that names an existing file becomes its full path, since cells run in the notebook's folder. */
function literal(value: string, isText: boolean, from: string): string {
  if (!isText && /^(-?(0|[1-9]\d*)?\.?\d+(e[-+]?\d+)?|true|false|null)$/i.test(value)) {
    return Number.isNaN(Number(value)) ? value.toLowerCase() : String(Number(value));
  }
  if (!isText && /^\[[-+\d.,e\s]*\]$/.test(value)) {
    return JSON.stringify(value.match(/[-+\d.e]+/g)?.map(Number) ?? []);
  }
  const isPath = /[./\\]/.test(value) || isText;
  return JSON.stringify(
    isPath && value !== "" && existsSync(resolve(from, value)) ? resolve(from, value) : value,
  );
}

/** The notebook with the parameters injected. Relative paths start at `from`. */
export function withParameters(
  notebook: Notebook,
  parameters: ReadonlyMap<string, string>,
  from: string,
): Notebook {
  if (parameters.size === 0) return notebook;
  const cells = notebook.cells.filter(({ metadata }) => !metadata.tags?.includes("injected-parameters"));
  const at = cells.findIndex(({ metadata }) => metadata.tags?.includes("parameters"));
  const declarations = textOf(cells[at]?.source).matchAll(
    /^\s*(let|const|var)\s+([\w$]+)[^=\n;]*(?:=\s*(["'`])?)?/gm,
  );
  const declared = new Map(
    [...declarations].map(([, keyword, name, mark]) => [name!, { keyword, isText: mark !== undefined }]),
  );
  const lines = [...parameters].map(([name, value]) => {
    if (!/^[A-Za-z_$][\w$]*$/.test(name)) {
      throw new Error(`${quote(name)} cannot be the name of a parameter.`);
    }
    if (at >= 0 && !declared.has(name)) {
      const names = [...declared.keys()],
        hint = names.length > 0 ? ` Did you mean "${nearest(name, names)}"? It has ${listOf(names)}.` : "";
      throw new Error(`The notebook has no parameter ${quote(name)}.${hint}`);
    }
    // The kernel lets a later cell declare a name again, with the same keyword.
    const { keyword = "let", isText = false } = declared.get(name) ?? {};
    return `${keyword} ${name} = ${literal(value, isText, from)};`;
  });
  const injected: Cell = {
    cell_type: "code",
    ...(notebook.nbformat_minor >= 5 && { id: "injected-parameters" }),
    metadata: { tags: ["injected-parameters"] },
    source: `// Parameters\n${lines.join("\n")}`,
  };
  return { ...notebook, cells: cells.toSpliced(at + 1, 0, injected) };
}
