/** Keeps the folders of the user's computer out of an executed notebook, so that it can be shared. */
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, join, parse, relative, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { type Cell, INJECTED, type Notebook, type Output, textOf } from "./document.ts";

/** Where paths start. */
export interface Folders {
  /** Where the command was typed. */
  readonly user: string;
  /** Where the cells run, with links resolved. */
  readonly notebook: string;
}

const PROJECT = resolve(import.meta.dirname!, "../..");

/** The way from the notebook's folder to a path that the user typed, with forward slashes on every system. */
export function fromNotebook(path: string, folders: Folders): string {
  const full = resolve(folders.user, path);
  // Links among the folders are resolved, as they are for the notebook. The file keeps the name that it was given.
  const parent = existsSync(dirname(full)) ? Deno.realPathSync(dirname(full)) : dirname(full);
  return relative(folders.notebook, join(parent, basename(full))).replaceAll(sep, "/") || ".";
}

/** A function that writes the folders that the runner knows relative to the notebook, or as "~". */
function shortener(folders: Folders): (text: string) => string {
  const names = new Map([[homedir(), "~"]]);
  for (const folder of [PROJECT, folders.user, folders.notebook]) {
    names.set(folder, fromNotebook(folder, folders));
  }
  const spellings = new Map(
    [...names].filter(([folder]) => folder !== parse(folder).root)
      .flatMap(([folder, name]) => [[pathToFileURL(folder).href, name], [folder, name]]),
  );
  const longestFirst = [...spellings.keys()].sort((a, b) => b.length - a.length).map(RegExp.escape);
  const pattern = new RegExp(`(?<![\\w./-])(${longestFirst.join("|")})(?![\\w-]|\\.\\w)`, "g");
  return (text) => text.replace(pattern, (folder) => spellings.get(folder)!);
}

/** "at read (file:///home/me/lib/read.ts:1:2)" becomes "at read (read.ts:1:2)". */
function withShortFrames(text: string): string {
  return text.replace(/file:\/\/\S*\/(?=[^\s/]+:\d+:\d+)/g, "");
}

/** An output with `change` applied to its plain text. */
function withText(output: Output, change: (text: string) => string): Output {
  const { text, evalue, traceback, data } = output;
  return {
    ...output,
    ...(text && { text: change(textOf(text)) }),
    ...(evalue && { evalue: change(evalue) }),
    ...(traceback && { traceback: traceback.map(change) }),
    ...(data && "text/plain" in data &&
      { data: { ...data, "text/plain": change(textOf(data["text/plain"])) } }),
  };
}

/** The notebook with `change` applied to all that the run added: its outputs and its injected parameters. */
function withRunText(notebook: Notebook, change: (text: string) => string): Notebook {
  const cells = notebook.cells.map((cell): Cell => ({
    ...cell,
    ...(cell.metadata.tags?.includes(INJECTED) && { source: change(textOf(cell.source)) }),
    ...(cell.outputs && { outputs: cell.outputs.map((output) => withText(output, change)) }),
  }));
  return { ...notebook, cells };
}

/** The notebook without full paths in what it printed, in its errors or in their traces. */
export function withoutFullPaths(notebook: Notebook, folders: Folders): Notebook {
  const shorten = shortener(folders);
  return withRunText(notebook, (text) => shorten(withShortFrames(text)));
}

/**
 * A relative path that climbs to the root, such as "../../home/me/data.csv", spells out the full one. A page is never
 * run again, so there it can become "…/data.csv".
 */
export function withoutRoutesFromRoot(notebook: Notebook, folders: Folders): Notebook {
  const climb = fromNotebook(parse(folders.notebook).root, folders);
  if (!climb.startsWith("..")) return notebook;
  // A folder's name may hold spaces, but ends with neither a space nor a mark that would end the path.
  const route = new RegExp(`(?<![\\w./])${RegExp.escape(climb)}/([^/\\n"':]*[^/\\s"':.]/)*`, "g");
  return withRunText(notebook, (text) => text.replace(route, "…/"));
}
