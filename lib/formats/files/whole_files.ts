/** The files that hold polygon layers, read whole and synchronously. */
import { createHash } from "node:crypto";
import { basename, dirname, join } from "node:path";
import { checkLimit } from "../../common/limits.ts";
import type { InputFile } from "../../landscape/landscape.ts";
import { isBytes, type Source, toPath } from "./source.ts";

/** A file on disk, in a zip archive or in memory. */
export interface WholeFile {
  /** How to name it in an error. */
  readonly name: string;
  read(): Uint8Array;
  /** The file beside it whose name has this ending in place of its own, in any case. */
  beside(extension: string): WholeFile | undefined;
}

/** The name of input that came as bytes. */
export const UNNAMED = "the given data";

/** What to do with a layer that is past a limit. */
export const CUT_IT_DOWN = "Cut it to the study area, or simplify its outlines.";

/** Range maps often come as a folder for each species within a folder for each group. */
const FOLDER_DEPTH = 3;

/** A file's name without its ending. */
export function stemOf(name: string): string {
  return name.replace(/\.\w{1,8}$/, "");
}

/** Whether `other` is `name` with another ending, in any case. */
export function isCompanion(other: string, name: string, extension: string): boolean {
  return other.toLowerCase() === `${stemOf(name)}.${extension}`.toLowerCase();
}

/** The name and SHA-256 of bytes that were read. */
export function inputOf({ name }: WholeFile, bytes: Uint8Array): InputFile {
  return { name: basename(name), sha256: createHash("sha256").update(bytes).digest("hex") };
}

/** A view for reading numbers from bytes. */
export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** The file that a source names, or all the files of the folder that it names. */
export function openSource(call: string, source: Source): WholeFile | WholeFile[] {
  if (isBytes(source)) {
    const bytes = source instanceof Uint8Array ? source : new Uint8Array(source);
    checkLimit("wholeFileBytes", bytes.length, UNNAMED, CUT_IT_DOWN);
    return { name: UNNAMED, read: () => bytes, beside: () => undefined };
  }
  const path = toPath(call, source);
  const info = statIfThere(path);
  if (!info) {
    throw new Deno.errors.NotFound(
      `${call}: ${path} does not exist. Check the spelling. In a notebook, a relative path starts at the ` +
        "notebook's folder.",
    );
  }
  if (info.isDirectory) return filesUnder(path, FOLDER_DEPTH);
  if (!info.isFile) throw new TypeError(`${call}: ${path} is not a plain file. Give a file.`);
  return onDisk(path);
}

function statIfThere(path: string): Deno.FileInfo | undefined {
  try {
    return Deno.statSync(path);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound || error instanceof Deno.errors.NotADirectory) return undefined;
    throw error;
  }
}

function onDisk(path: string): WholeFile {
  return {
    name: path,
    read() {
      checkLimit("wholeFileBytes", Deno.statSync(path).size, path, CUT_IT_DOWN);
      return Deno.readFileSync(path);
    },
    beside(extension) {
      const spellings = [extension, extension.toUpperCase()].map((ending) => `${stemOf(path)}.${ending}`);
      const usual = spellings.find(statIfThere);
      if (usual) return onDisk(usual);
      const other = namesIn(dirname(path)).find((name) => isCompanion(name, basename(path), extension));
      return other === undefined ? undefined : onDisk(join(dirname(path), other));
    },
  };
}

function namesIn(folder: string): string[] {
  return [...Deno.readDirSync(folder)].map(({ name }) => name).filter((name) => !isLitter(name)).sort();
}

/** Whether a path is a hidden file, or one that macOS adds to an archive. */
export function isLitter(path: string): boolean {
  return /(^|\/)(__MACOSX(\/|$)|\.[^./])/.test(path);
}

function filesUnder(folder: string, depth: number): WholeFile[] {
  return namesIn(folder).flatMap((name) => {
    const path = join(folder, name);
    const info = statIfThere(path);
    if (info?.isDirectory && depth > 0) return filesUnder(path, depth - 1);
    return info?.isFile ? [onDisk(path)] : [];
  });
}
