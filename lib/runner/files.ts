/** Puts the files that a run saved beside its page, in place of those of the run before. */
import { existsSync } from "node:fs";
import { basename, join, parse, resolve, sep } from "node:path";
import JSON5 from "npm:json5@2.2.3";
import { attempt } from "../common/attempt.ts";
import { inputOf } from "../formats/files/file.ts";
import { statIfThere } from "../formats/files/folder.ts";
import { FolderChange } from "../formats/files/folder_change.ts";
import { writeAtomically } from "../formats/files/write_file.ts";
import { type Notebook, textOf } from "./document.ts";
import { type Folders, isSameFile } from "./paths.ts";

/** Where a run's files go. */
export interface Destination {
  /** The folder. */
  readonly out: string;
  /** The notebook's name, with which each file's starts. */
  readonly name: string;
  /** The paths that the run may have read. */
  readonly inputs: readonly string[];
}

/** What changed in the folder, by the names of its files. */
export interface Delivery {
  readonly written: readonly string[];
  readonly removed: readonly string[];
  /** Sentences on the files that were left as they were. */
  readonly remarks: readonly string[];
}

/** The SHA-256 of each file that the runner wrote, by its name. */
type Ledger = Record<string, string>;

/** Text in quotes of any kind, or a comment. */
const QUOTE_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`[^`]*`|\/\/.*/g;

function unquoted(literal: string): string {
  return attempt(() => JSON5.parse(literal)) ?? literal.slice(1, -1);
}

/** The texts that a notebook's code has in quotes, its parameters included. Comments have none. */
export function literalsIn({ cells }: Notebook): string[] {
  const sources = cells.filter((cell) => cell.cell_type === "code").map((cell) => textOf(cell.source));
  const found = sources.join("\n").match(QUOTE_OR_COMMENT) ?? [];
  return found.filter((text) => !text.startsWith("//")).map(unquoted).filter((text) => text !== "");
}

/** The notebook with `change` applied to those texts. */
export function withLiterals(notebook: Notebook, change: (literal: string) => string): Notebook {
  const changed = (text: string): string => {
    const literal = unquoted(text);
    return text.startsWith("//") || change(literal) === literal ? text : JSON.stringify(change(literal));
  };
  const cells = notebook.cells.map((cell) =>
    cell.cell_type === "code"
      ? { ...cell, source: textOf(cell.source).replace(QUOTE_OR_COMMENT, changed) }
      : cell
  );
  return { ...notebook, cells };
}

/** The files and folders that those texts name. */
export function pathsNamedIn(notebook: Notebook, folders: Folders): string[] {
  return literalsIn(notebook).map((literal) => resolve(folders.notebook, literal)).filter(existsSync);
}

/** The files in a folder and in the folders within it, in order. */
export function filesUnder(folder: string): string[] {
  return [...Deno.readDirSync(folder)].flatMap(({ name, isDirectory }) => {
    const path = join(folder, name);
    return isDirectory ? filesUnder(path) : [path];
  }).sort();
}

/** A ledger that is missing or damaged claims no file. */
function readLedger(path: string): Ledger {
  return { ...attempt(() => JSON.parse(Deno.readTextFileSync(path))) };
}

/** The files that an earlier run wrote, and that nobody has changed since. */
function unchangedFiles(ledger: Ledger, out: string): string[] {
  return Object.keys(ledger).filter((name) => {
    const path = join(out, name);
    if (name !== basename(name) || !statIfThere(path)?.isFile) return false;
    return inputOf({ name }, Deno.readFileSync(path)).sha256 === ledger[name];
  });
}

/** The name, or the first of "name_2.csv", "name_3.csv" and so on, that is not taken. */
function freeName(wanted: string, isTaken: (name: string) => boolean): string {
  const { name, ext } = parse(wanted);
  let free = wanted;
  for (let copy = 2; isTaken(free); copy++) free = `${name}_${copy}${ext}`;
  return free;
}

/** Readers of polygons search the folders within the one that they are given. */
const WITHIN_DATA =
  "These files lie within a folder that the notebook reads. If it holds range maps or other " +
  "polygons, move them out of it, or the next run will read the network as data.";

function isWithin(path: string, folder: string): boolean {
  return existsSync(folder) && Deno.realPathSync(path).startsWith(Deno.realPathSync(folder) + sep);
}

/** The names of a run's executed notebook and page. A failed run has its own, so that it replaces no result. */
export function documentNames(name: string, failed: boolean): { notebook: string; page: string } {
  const stem = failed ? `${name}.failed` : name;
  return { notebook: `${stem}.ipynb`, page: `${stem}.html` };
}

/**
 * Puts a whole run in place of the earlier one, or changes nothing. An input, or a file that is not the runner's, is
 * left. `documentsFor` gives the notebook and the page by name, from the names of the files that go beside them.
 */
export async function deliver(
  paths: readonly string[],
  documentsFor: (files: readonly string[]) => Record<string, string>,
  { out, name, inputs }: Destination,
): Promise<Delivery> {
  using change = await FolderChange.begin(out, name);
  const ledgerName = `.${name}.files.json`;
  const earlier = readLedger(join(out, ledgerName));
  const isInput = (file: string): boolean => inputs.some((input) => isSameFile(input, join(out, file)));
  const own = unchangedFiles(earlier, out);
  const kept = own.filter(isInput);
  const stale = own.filter((file) => !kept.includes(file));
  const isTaken = (file: string): boolean => !stale.includes(file) && existsSync(join(out, file));

  const ledger: Ledger = Object.fromEntries(kept.map((file) => [file, earlier[file]!]));
  const left = new Set(Object.keys(earlier).filter(isTaken));
  const written: string[] = [];
  for (const path of paths) {
    const wanted = `${name}_${basename(path)}`;
    const file = freeName(wanted, (file) => isTaken(file) || written.includes(file));
    if (file !== wanted) left.add(wanted);
    const bytes = await Deno.readFile(path);
    await writeAtomically(join(change.incoming, file), bytes);
    ledger[file] = inputOf({ name: file }, bytes).sha256;
    written.push(file);
  }
  const hasLedger = Object.keys(ledger).length > 0;
  const texts = {
    ...hasLedger && { [ledgerName]: `${JSON.stringify(ledger, null, 1)}\n` },
    ...documentsFor(written),
  };
  for (const [file, text] of Object.entries(texts)) await writeAtomically(join(change.incoming, file), text);
  const ofFailure = Object.values(documentNames(name, true));
  await change.commit([...written, ...Object.keys(texts)], [...stale, ledgerName, ...ofFailure]);

  const remarks = [...left].map((file) => {
    const reason = isInput(file) ? "the notebook reads it" : "it was made or changed by someone else";
    return `${file} is not from this run. It was left, because ${reason}.`;
  });
  if (written.length > 0 && inputs.some((input) => isWithin(out, input))) remarks.push(WITHIN_DATA);
  return { written, removed: stale.filter((file) => !written.includes(file)), remarks };
}
