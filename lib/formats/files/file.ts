/** Bytes, from a path, a file URL or memory. */
import { createHash } from "node:crypto";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { checkLimit } from "../../common/limits.ts";
import { quote } from "../../common/words.ts";
import type { InputFile } from "../../landscape/landscape.ts";

/** What a reader takes: a path, a `file:` URL, or the bytes themselves. */
export type Source = string | URL | Uint8Array | ArrayBuffer;

/** Bytes that can be streamed any number of times. */
export interface Stream {
  /** How to name it in an error. */
  readonly name: string;
  readonly size: number;
  chunks(): AsyncIterable<Uint8Array>;
}

/** A stream that also allows reading from anywhere. */
export interface File extends Stream {
  slice(offset: number, length: number): Promise<Uint8Array>;
}

/** The name of input that came as bytes. */
const UNNAMED = "the given data";

const CHUNK_BYTES = 1 << 18;

/** Whether a source is the bytes themselves. */
export function isBytes(source: unknown): source is Uint8Array | ArrayBuffer {
  return source instanceof Uint8Array || source instanceof ArrayBuffer;
}

/** The path that a string or a URL names. */
export function toPath(call: string, source: unknown): string {
  if ((typeof source !== "string" && !(source instanceof URL)) || source === "") {
    throw new TypeError(`${call}: expected the path of a file, but found ${quote(source)}.`);
  }
  const text = String(source);
  if (text.startsWith("file:")) return fileURLToPath(text);
  if (/^[a-z][a-z0-9+]+:\/\//i.test(text)) {
    throw new TypeError(
      `${call}: ${quote(text)} is not on this computer. Download it, and give the file's path.`,
    );
  }
  // deno-lint-ignore no-control-regex
  if (/[\x00-\x1f]/.test(text)) {
    throw new TypeError(
      `${call}: ${quote(text)} is not a path. In a Windows path write / in place of \\. ` +
        "To read text that is in the notebook, pass new TextEncoder().encode(text).",
    );
  }
  return text;
}

/** Looks a path up, with a clear error if nothing is there. */
export async function statOf(call: string, path: string): Promise<Deno.FileInfo> {
  try {
    return await Deno.stat(path);
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound || error instanceof Deno.errors.NotADirectory)) throw error;
    const hint = path.startsWith("~") ? "Write the home folder out in full" : "Check the spelling";
    throw new Deno.errors.NotFound(
      `${call}: ${path} does not exist. ${hint}. In a notebook, a relative path starts at the notebook's folder.`,
    );
  }
}

/** Opens a source. No file handle is held between reads. */
export async function openFile(call: string, source: Source, signal?: AbortSignal): Promise<File> {
  const fromSlices = (name: string, size: number, slice: File["slice"]): File => ({
    name,
    size,
    slice(offset, length) {
      signal?.throwIfAborted();
      return slice(offset, Math.max(0, Math.min(length, size - offset)));
    },
    async *chunks() {
      for (let offset = 0; offset < size; offset += CHUNK_BYTES) yield await this.slice(offset, CHUNK_BYTES);
    },
  });
  if (isBytes(source)) {
    const bytes = source instanceof Uint8Array ? source : new Uint8Array(source);
    const copy = (at: number, length: number): Uint8Array => new Uint8Array(bytes.subarray(at, at + length));
    return fromSlices(UNNAMED, bytes.length, (at, length) => Promise.resolve(copy(at, length)));
  }
  const path = toPath(call, source);
  const info = await statOf(call, path);
  if (!info.isFile) {
    throw new TypeError(
      `${call}: ${path} is ${info.isDirectory ? "a folder" : "not a plain file"}. Give a file.`,
    );
  }
  return fromSlices(path, info.size, async (offset, length) => {
    using handle = await Deno.open(path);
    handle.seekSync(offset, Deno.SeekMode.Start);
    const bytes = new Uint8Array(length);
    for (let filled = 0; filled < length;) {
      const count = handle.readSync(bytes.subarray(filled));
      if (count === null) throw new RangeError(`${path} shrank while it was being read. Try again.`);
      filled += count;
    }
    return bytes;
  });
}

/** The first bytes of a stream. */
export async function firstChunk(stream: Stream): Promise<Uint8Array> {
  for await (const chunk of stream.chunks()) if (chunk.length > 0) return chunk;
  return new Uint8Array();
}

/** The name and SHA-256 of a stream. */
export async function fingerprint(stream: Stream): Promise<InputFile> {
  const hash = createHash("sha256");
  for await (const chunk of stream.chunks()) hash.update(chunk);
  return { name: basename(stream.name), sha256: hash.digest("hex") };
}

/** Refuses a stream that is too large to hold in memory. */
export function checkWhole(stream: Stream, size = stream.size): void {
  checkLimit("wholeFileBytes", size, stream.name, "Save it as CSV.");
}

/** A title made of a file's name. */
export function titleOf({ name }: Stream, fallback: string): string {
  return name === UNNAMED ? fallback : basename(name).replace(/\.\w{1,4}$/, "");
}
