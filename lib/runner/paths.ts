/** Keeps the folders of the user's computer out of an executed notebook, so that it can be shared. */
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, join, parse, relative, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { SUMMARY_TYPE } from "../display/summary.ts";
import { INSIDE_ZIP } from "../formats/files/find.ts";
import { type Cell, hasTag, INJECTED, type Notebook, type Output, summaryIn, textOf } from "./document.ts";

/** Where paths start. */
export interface Folders {
  /** Where the command was typed. */
  readonly user: string;
  /** Where the cells run, with links resolved. */
  readonly notebook: string;
  /** Whether the paths that the user typed are written in full, and not from the notebook's folder. */
  readonly inFull?: boolean;
}

/** The folder of the module. */
export const PROJECT: string = resolve(import.meta.dirname!, "../..");

/** `deno task` moves to the folder of its deno.json. Paths on the command line start where the user was. */
export const USER_FOLDER: string = Deno.env.get("INIT_CWD") ?? Deno.cwd();

/** A path with forward slashes, which every system reads. */
export function withSlashes(path: string): string {
  return path.replaceAll(sep, "/");
}

/** A path that exists, or the zip archive that it leads into; otherwise `null`. */
export function onDisk(path: string): string | null {
  const archive = INSIDE_ZIP.exec(path)?.[1];
  return [path, archive].find((either) => either !== undefined && existsSync(either)) ?? null;
}

/** The way from the notebook's folder to a path that the user typed, with forward slashes on every system. */
export function fromNotebook(path: string, folders: Folders): string {
  const full = resolve(folders.user, path);
  // Links among the folders are resolved, as they are for the notebook. The file keeps the name that it was given.
  const parent = existsSync(dirname(full)) ? Deno.realPathSync(dirname(full)) : dirname(full);
  const real = join(parent, basename(full));
  return withSlashes(folders.inFull ? real : relative(folders.notebook, real)) || ".";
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

/** An output's forms with `change` applied to their plain text, and to the text of a result's report and warnings. */
function formsWith(output: Output, change: (text: string) => string): Output["data"] {
  const forms = { ...output.data };
  if ("text/plain" in forms) forms["text/plain"] = change(textOf(forms["text/plain"]));
  const summary = summaryIn(output);
  if (!summary) return forms;
  forms[SUMMARY_TYPE] = { ...summary, warnings: summary.warnings.map(change) };
  forms["text/html"] = textOf(forms["text/html"]).replace(/(?<=>)[^<]+/g, change);
  return forms;
}

/** An output with `change` applied to its text. */
function withText(output: Output, change: (text: string) => string): Output {
  const { text, evalue, traceback, data } = output;
  return {
    ...output,
    ...(text && { text: change(textOf(text)) }),
    ...(evalue && { evalue: change(evalue) }),
    ...(traceback && { traceback: traceback.map(change) }),
    ...(data && { data: formsWith(output, change) }),
  };
}

/** The notebook with `change` applied to all that the run added: its outputs and its injected parameters. */
function withRunText(notebook: Notebook, change: (text: string) => string): Notebook {
  const cells = notebook.cells.map((cell): Cell => ({
    ...cell,
    ...(hasTag(cell, INJECTED) && { source: change(textOf(cell.source)) }),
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
function routeShortener(folders: Folders): (text: string) => string {
  const climb = fromNotebook(parse(folders.notebook).root, folders);
  if (!climb.startsWith("..")) return (text) => text;
  // A folder's name may hold spaces, but ends with neither a space nor a mark that would end the path.
  const route = new RegExp(`(?<![\\w./])${RegExp.escape(climb)}/([^/\\n"':]*[^/\\s"':.]/)*`, "g");
  return (text) => text.replace(route, "…/");
}

/** The notebook as its page shows it, with no path that climbs to the root. */
export function withoutRoutesFromRoot(notebook: Notebook, folders: Folders): Notebook {
  return withRunText(notebook, routeShortener(folders));
}

/** Any text as a page may show it. */
export function forPage(text: string, folders: Folders): string {
  return routeShortener(folders)(shortener(folders)(withShortFrames(text)));
}

/** Whether two paths lead to one file, through whatever links. */
export function isSameFile(first: string, second: string): boolean {
  return existsSync(first) && existsSync(second) && Deno.realPathSync(first) === Deno.realPathSync(second);
}
