/** The files of a folder on disk. A zip archive offers the same. */
import { basename, dirname, join } from "node:path";
import type { Pause } from "../../common/pace.ts";
import { type File, sliceableFile } from "./file.ts";

/** A tree of files. Paths start at its root. */
export interface Folder {
  /** The file at a path. Files made on Windows often spell it, or its folder, in another case. */
  file(path: string): File | undefined;
  /** The files in a folder, by path and in order. On disk, `depth` levels of folders within it are searched too. */
  files(path: string, depth?: number): Map<string, File>;
}

/** Whether a path is a hidden file, or one that macOS or Excel leaves about. */
export function isLitter(path: string): boolean {
  return /(^|\/)(__MACOSX(\/|$)|\.[^./]|~\$)/.test(path);
}

/** What is at a path, if anything. */
export function statIfThere(path: string): Deno.FileInfo | undefined {
  try {
    return Deno.statSync(path);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound || error instanceof Deno.errors.NotADirectory) return undefined;
    throw error;
  }
}

function readFrom(path: string, offset: number, length: number): Uint8Array {
  using handle = Deno.openSync(path);
  handle.seekSync(offset, Deno.SeekMode.Start);
  const bytes = new Uint8Array(length);
  for (let filled = 0; filled < length;) {
    const count = handle.readSync(bytes.subarray(filled));
    if (count === null) throw new RangeError(`${path} shrank while it was being read. Try again.`);
    filled += count;
  }
  return bytes;
}

/** This computer's files, for one call. Each folder is listed once, since thousands of rasters may share it. */
export class Disk implements Folder {
  readonly #listings = new Map<string, { names: string[]; byLowerCase: Map<string, string> }>();

  constructor(readonly pause: Pause) {}

  file(path: string): File | undefined {
    const folder = statIfThere(dirname(path)) ? dirname(path) : this.#respelled(dirname(path));
    return this.#exactly(path) ?? this.#exactly(this.#respelled(join(folder, basename(path))));
  }

  files(path: string, depth = 0): Map<string, File> {
    return new Map(
      this.#listing(path).names.flatMap((name): [string, File][] => {
        const inner = join(path, name);
        const file = this.#exactly(inner);
        if (file) return [[inner, file]];
        return depth > 0 ? [...this.files(inner, depth - 1)] : [];
      }),
    );
  }

  #exactly(path: string): File | undefined {
    const info = statIfThere(path);
    if (!info?.isFile) return undefined;
    return sliceableFile({
      name: path,
      size: info.size,
      pause: this.pause,
      slice: (offset, length) => readFrom(path, offset, length),
      beside: (name) => this.file(join(dirname(path), name)),
    });
  }

  #respelled(path: string): string {
    const name = this.#listing(dirname(path)).byLowerCase.get(basename(path).toLowerCase());
    return name === undefined ? path : join(dirname(path), name);
  }

  #listing(folder: string): { names: string[]; byLowerCase: Map<string, string> } {
    if (!this.#listings.has(folder)) {
      const entries = statIfThere(folder)?.isDirectory ? [...Deno.readDirSync(folder)] : [];
      const names = entries.map(({ name }) => name).filter((name) => !isLitter(name)).sort();
      this.#listings.set(folder, {
        names,
        byLowerCase: new Map(names.map((name) => [name.toLowerCase(), name])),
      });
    }
    return this.#listings.get(folder)!;
  }
}
