/**
 * The files of a zip archive. Nothing is written to disk. The list of files and whole reads are synchronous, as
 * `gridOccurrences` needs. Streams come from zip.js, which also unpacks the Deflate64 of very large archives.
 */
import { isUtf8 } from "node:buffer";
import { posix } from "node:path";
import process from "node:process";
import type { FileEntry } from "npm:@zip.js/zip.js@2.25.1";
import { sum } from "../../common/compare.ts";
import { checkLimit } from "../../common/limits.ts";
import { decoderFor } from "../shapefile/code_pages.ts";
import { type File, type Slice, viewOf } from "./file.ts";
import { type Folder, isLitter } from "./folder.ts";

/** A file as the archive's directory lists it. */
interface ZipEntry {
  readonly path: string;
  readonly encrypted: boolean;
  readonly method: number;
  readonly checksum: number;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
}

const END_OF_DIRECTORY = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
/** The end of the directory lies within this many bytes of the file's: a comment may follow it. */
const TAIL_BYTES = 66_000;
/** Stands in a field of 32 bits whose value is in the entry's Zip64 block. */
const IN_ZIP64 = 0xffffffff;
const BLOCKS = { zip64: 1, unicodePath: 0x7075 };
const STORED = 0;
const DEFLATED = 8;

/** Whether a file begins as a zip archive does. */
export function looksZipped(head: Uint8Array): boolean {
  return head[0] === 0x50 && head[1] === 0x4b && (head[2] === 3 || head[2] === 5);
}

/** A path as an archive spells it. On Windows, callers join their paths with backslashes. */
function entryPath(path: string): string {
  return posix.join(path.replaceAll("\\", "/"));
}

/** Opens an archive that can be read from anywhere. Each file is unpacked, and checked, when it is read. */
export function unzip(archive: File): Folder {
  const entries = guarded(archive, () => readDirectory(archive));
  const size = sum(entries.map((entry) => entry.size));
  checkLimit("unzippedBytes", size, archive.name, "Download a smaller region or fewer species.");
  let streamable: Promise<FileEntry[]> | undefined;
  const byLowerCase = new Map<string, File>();
  const files = new Map<string, File>();
  const fileAt = (path: string): File | undefined =>
    files.get(entryPath(path)) ?? byLowerCase.get(entryPath(path).toLowerCase());
  for (const [index, entry] of [...entries.entries()].sort(([, a], [, b]) => a.path < b.path ? -1 : 1)) {
    const path = posix.join(entry.path);
    if (path.endsWith("/") || isLitter(path)) continue;
    const file: File = {
      name: `${archive.name}/${path}`,
      size: entry.size,
      pause: archive.pause,
      chunks: () => streamOf(archive, entry, streamable ??= streamableEntries(archive), index),
      bytes: () => guarded(archive, () => unpack(archive.slice!, entry)),
      beside: (name) => fileAt(posix.join(posix.dirname(path), name)),
    };
    files.set(path, file);
    byLowerCase.set(path.toLowerCase(), file);
  }
  return {
    file: fileAt,
    files: (folder) =>
      new Map([...files].filter(([path]) => folder === "." || path.startsWith(`${entryPath(folder)}/`))),
  };
}

function damaged({ name }: File, cause: unknown): unknown {
  if (cause instanceof DOMException && cause.name === "AbortError") return cause;
  const reason = cause instanceof RangeError ? "it is cut short or damaged" : (cause as Error).message;
  return new SyntaxError(`${name}: the zip archive cannot be read (${reason}). Download or zip it again.`, {
    cause,
  });
}

function guarded<T>(archive: File, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    throw damaged(archive, cause);
  }
}

/** The bytes of the directory, and its number of entries. */
function findDirectory({ size, slice }: File): { bytes: Uint8Array; count: number } {
  const tail = viewOf(slice!(Math.max(0, size - TAIL_BYTES), TAIL_BYTES));
  let end = tail.byteLength - 22;
  while (tail.getUint32(end, true) !== END_OF_DIRECTORY) end--;
  if (end < 20 || tail.getUint32(end - 20, true) !== ZIP64_LOCATOR) {
    const bytes = slice!(tail.getUint32(end + 16, true), tail.getUint32(end + 12, true));
    return { bytes, count: tail.getUint16(end + 10, true) };
  }
  const longEnd = viewOf(slice!(Number(tail.getBigUint64(end - 12, true)), 56));
  const long = (offset: number): number => Number(longEnd.getBigUint64(offset, true));
  return { bytes: slice!(long(48), long(40)), count: long(32) };
}

function readDirectory(archive: File): ZipEntry[] {
  const { bytes, count } = findDirectory(archive);
  const view = viewOf(bytes);
  const entries: ZipEntry[] = [];
  for (let at = 0; entries.length < count;) {
    if (view.getUint32(at, true) !== DIRECTORY_ENTRY) throw new Error("its list of files is damaged");
    const nameEnd = at + 46 + view.getUint16(at + 28, true);
    const extras = bytes.subarray(nameEnd, nameEnd + view.getUint16(at + 30, true));
    const long = viewOf(extraBlock(extras, BLOCKS.zip64) ?? new Uint8Array());
    let longFields = 0;
    const field = (offset: number): number => {
      const value = view.getUint32(at + offset, true);
      return value === IN_ZIP64 ? Number(long.getBigUint64(8 * longFields++, true)) : value;
    };
    // A Unicode path follows a version and a checksum.
    const name = extraBlock(extras, BLOCKS.unicodePath)?.subarray(5) ?? bytes.subarray(at + 46, nameEnd);
    entries.push({
      path: decodeName(name).replaceAll("\\", "/"),
      encrypted: (view.getUint16(at + 8, true) & 1) === 1,
      method: view.getUint16(at + 10, true),
      checksum: view.getUint32(at + 16, true),
      // The Zip64 block holds these three in this order.
      size: field(24),
      packedSize: field(20),
      offset: field(42),
    });
    at = nameEnd + extras.length + view.getUint16(at + 32, true);
  }
  return entries;
}

/** A name that is not UTF-8 is in code page 437. */
function decodeName(bytes: Uint8Array): string {
  return (isUtf8(bytes) ? new TextDecoder() : decoderFor("", "437")).decode(bytes);
}

function extraBlock(extras: Uint8Array, id: number): Uint8Array | undefined {
  const view = viewOf(extras);
  for (let at = 0; at + 4 <= extras.length; at += 4 + view.getUint16(at + 2, true)) {
    if (view.getUint16(at, true) === id) {
      return extras.subarray(at + 4, at + 4 + view.getUint16(at + 2, true));
    }
  }
}

function unpack(
  slice: Slice,
  { path, encrypted, method, checksum, size, packedSize, offset }: ZipEntry,
): Uint8Array {
  if (encrypted) throw new Error(`${path} has a password`);
  if (method !== STORED && method !== DEFLATED) {
    throw new Error(`${path} is packed by a method other than Deflate`);
  }
  const header = viewOf(slice(offset, 30));
  const packed = slice(offset + 30 + header.getUint16(26, true) + header.getUint16(28, true), packedSize);
  // An import would load it at start-up, even behind `import defer`.
  const { crc32, inflateRawSync } = process.getBuiltinModule("node:zlib");
  const data = method === STORED ? packed : inflateRawSync(packed, { maxOutputLength: Math.max(1, size) });
  if (data.length !== size || crc32(data) !== checksum) throw new Error(`${path} fails its checksum`);
  return data;
}

/** The same entries, in the same order, as zip.js has them. */
async function streamableEntries(archive: File): Promise<FileEntry[]> {
  const { Reader, ZipReader } = await import("npm:@zip.js/zip.js@2.25.1");
  class Slices extends Reader<null> {
    override size = archive.size;
    override async readUint8Array(offset: number, length: number): Promise<Uint8Array> {
      await archive.pause();
      return archive.slice!(offset, length);
    }
  }
  const reader = new ZipReader(new Slices(null), { useWebWorkers: false, checkSignature: true });
  return await reader.getEntries() as FileEntry[];
}

async function* streamOf(
  archive: File,
  { size }: ZipEntry,
  entries: Promise<FileEntry[]>,
  index: number,
): AsyncGenerator<Uint8Array> {
  let control: TransformStreamDefaultController;
  const { readable, writable } = new TransformStream<Uint8Array>({
    start: (given) => void (control = given),
  });
  const copied = entries.then((all) => all[index]!.getData(writable, { preventClose: true }))
    .then(() => writable.close()).catch((cause: unknown) => control.error(cause));
  let seen = 0;
  try {
    for await (const chunk of readable) {
      if ((seen += chunk.length) > size) throw new Error("a file is larger than it claims");
      yield chunk;
    }
  } catch (cause) {
    throw damaged(archive, cause);
  } finally {
    await copied;
  }
}
