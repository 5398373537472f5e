/** The one way from a source to its files, for tables, rasters, layers and Marxan projects. */
import { type Pause, pauseFor } from "../../common/pace.ts";
import { listSome } from "../../common/words.ts";
import { type File, type Slice, sliceableFile, UNNAMED } from "./file.ts";
import { Disk, type Folder, statIfThere } from "./folder.ts";
import { isBytes, type Source, toPath } from "./source.ts";
import { looksZipped, unzip } from "./zip.ts";

/** What a source names. */
export interface Found {
  /** How to name it in an error. */
  readonly name: string;
  /** The file itself, unless it is a folder. */
  readonly file?: File;
  /** Where its files lie, if it is a folder or a zip archive. */
  readonly folder?: Folder;
  /** Its path in `folder`. */
  readonly path: string;
}

/** An archive, and a path within it. */
export const INSIDE_ZIP: RegExp = /^(.+?\.zip)[\\/](.+?)[\\/]?$/i;

/** Finds the files of the sources of one call. `signal` stops their reading. */
export class Finder {
  readonly disk: Disk;

  constructor(readonly call: string, signal?: AbortSignal) {
    this.disk = new Disk(pauseFor(signal));
  }

  /** What a source names. A path may lead into an archive, as "layers.zip/cost.tif" does. */
  find(source: Source): Found {
    const found = this.#locate(source);
    const { file } = found;
    return file?.slice && looksZipped(file.slice(0, 4))
      ? { ...found, folder: unzip(file), path: "." }
      : found;
  }

  /** The one file that a source names, whatever it holds. */
  file(source: Source): File {
    const { name, file } = this.#locate(source);
    if (!file) throw new TypeError(`${this.call}: ${name} is a folder. Give a file.`);
    return file;
  }

  #locate(source: Source): Found {
    const { call, disk } = this;
    if (isBytes(source)) return { name: UNNAMED, file: inMemory(source, disk.pause), path: "." };
    const path = toPath(call, source);
    const [, archive, inner] = INSIDE_ZIP.exec(path) ?? [];
    if (archive && statIfThere(archive)?.isFile) return this.#inside(archive, inner!.replaceAll("\\", "/"));
    const info = statIfThere(path);
    if (!info) {
      throw new Deno.errors.NotFound(
        `${call}: ${path} does not exist. Check the spelling. In a notebook, a relative path starts at the notebook's folder.`,
      );
    }
    if (info.isDirectory) return { name: path, folder: disk, path };
    if (!info.isFile) throw new TypeError(`${call}: ${path} is not a plain file. Give a file.`);
    return { name: path, file: disk.file(path), path };
  }

  #inside(archive: string, path: string): Found {
    const folder = unzip(this.disk.file(archive)!);
    const file = folder.file(path);
    if (file) return { name: file.name, file, path };
    if (folder.files(path).size > 0) return { name: `${archive}/${path}`, folder, path };
    const held = listSome(folder.files(".").keys());
    throw new Deno.errors.NotFound(`${this.call}: ${archive} holds no ${path}. It holds ${held}.`);
  }
}

/** The file itself, or all that a folder or an archive holds. */
export function filesOf({ file, folder, path }: Found, depth = 0): File[] {
  return folder ? [...folder.files(path, depth).values()] : [file!];
}

/** A file that is held in memory. */
export function inMemory(source: Uint8Array | ArrayBuffer, pause: Pause, name = UNNAMED): File {
  const bytes = source instanceof Uint8Array ? source : new Uint8Array(source);
  const slice: Slice = (offset, length) => new Uint8Array(bytes.subarray(offset, offset + length));
  return sliceableFile({ name, size: bytes.length, pause, slice, beside: () => undefined });
}
