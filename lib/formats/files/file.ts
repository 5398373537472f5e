/** A file on disk, in a zip archive or in memory, and the ways to read one. */
import { createHash } from "node:crypto";
import { basename } from "node:path";
import { checkLimit } from "../../common/limits.ts";
import type { Pause } from "../../common/pace.ts";
import type { InputFile } from "../../common/provenance.ts";

/** Gives any part of a file. */
export type Slice = (offset: number, length: number) => Uint8Array;

/** Bytes that can be read any number of times. No handle is held between reads. */
export interface File {
  /** How to name it in an error. */
  readonly name: string;
  readonly size: number;
  readonly pause: Pause;
  /** Absent for a file in an archive, which can only be read from its start. */
  readonly slice?: Slice;
  chunks(): AsyncIterable<Uint8Array>;
  /** All of it at once. See {@link readWhole}. */
  bytes(): Uint8Array;
  /** The file beside it that has this name, in upper or lower case. */
  beside(name: string): File | undefined;
}

/** The name of input that came as bytes. */
export const UNNAMED = "the given data";

/** Each read has a fixed cost, so none is smaller than this. */
const CHUNK_BYTES = 1 << 18;

/** A file that can be read from anywhere. */
export function sliceableFile(file: Required<Omit<File, "chunks" | "bytes">>): File {
  const { size, pause } = file;
  const slice: Slice = (offset, length) => file.slice(offset, Math.max(0, Math.min(length, size - offset)));
  return {
    ...file,
    slice,
    bytes: () => slice(0, size),
    async *chunks() {
      for (let offset = 0; offset < size; offset += CHUNK_BYTES) {
        await pause();
        yield slice(offset, CHUNK_BYTES);
      }
    },
  };
}

/** A file's bytes, unless they are too many to hold. `advice` closes that error. */
export function readWhole(file: File, advice: string): Uint8Array {
  checkLimit("wholeFileBytes", file.size, file.name, advice);
  return file.bytes();
}

/** Opens a file for many small reads. One in an archive is unpacked, and held for as long as the result is. */
export async function slicesOf(file: File): Promise<Slice> {
  let start = 0;
  let held: Uint8Array = new Uint8Array();
  if (!file.slice) {
    checkLimit("wholeFileBytes", file.size, file.name, "Unzip it first.");
    held = new Uint8Array(file.size);
    let filled = 0;
    for await (const chunk of file.chunks()) {
      held.set(chunk, filled);
      filled += chunk.length;
    }
  }
  return (offset, length) => {
    if (file.slice && (offset < start || offset + length > start + held.length)) {
      held = file.slice(offset, Math.max(length, CHUNK_BYTES));
      start = offset;
    }
    return held.subarray(offset - start, offset - start + length);
  };
}

/** The first bytes of a file. */
export async function firstChunk(file: File): Promise<Uint8Array> {
  for await (const chunk of file.chunks()) if (chunk.length > 0) return chunk;
  return new Uint8Array();
}

/** The name and SHA-256 of a file. */
export async function fingerprint(file: File): Promise<InputFile> {
  const hash = createHash("sha256");
  for await (const chunk of file.chunks()) hash.update(chunk);
  return { name: basename(file.name), sha256: hash.digest("hex") };
}

/** The same, for a file that was read whole. */
export function inputOf({ name }: Pick<File, "name">, bytes: Uint8Array): InputFile {
  return { name: basename(name), sha256: createHash("sha256").update(bytes).digest("hex") };
}

/** A view for reading numbers from bytes. */
export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** A file's name without its folder or its ending. */
export function stemOf(name: string): string {
  return basename(name).replace(/(?<=.)\.[a-z]\w*$/i, "");
}

/** The file beside this one whose name has another ending. */
export function companionOf(file: File, extension: string): File | undefined {
  return file.beside(`${stemOf(file.name)}.${extension}`);
}

/** A title made of a file's name. */
export function titleOf({ name }: Pick<File, "name">, fallback: string): string {
  return name === UNNAMED ? fallback : stemOf(name);
}
