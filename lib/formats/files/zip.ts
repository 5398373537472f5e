/**
 * The files of a zip archive, unpacked synchronously and checked against their checksums. The table layer's zip
 * library works only with promises, which `gridOccurrences` cannot wait for.
 */
import { crc32, inflateRawSync } from "node:zlib";
import { checkLimit } from "../../common/limits.ts";
import { CUT_IT_DOWN, isCompanion, isLitter, viewOf, type WholeFile } from "./whole_files.ts";

/** A file as the archive's directory lists it. */
interface Entry {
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
/** Stands in a field of 32 bits whose value is in the entry's Zip64 block. */
const IN_ZIP64 = 0xffffffff;
const STORED = 0;
const DEFLATED = 8;

/** The files in an archive, in order of name. Each is unpacked when it is read. */
export function filesInArchive(name: string, bytes: Uint8Array): WholeFile[] {
  const guarded = <T>(work: () => T): T => {
    try {
      return work();
    } catch (cause) {
      const reason = cause instanceof RangeError ? "it is cut short or damaged" : (cause as Error).message;
      throw new SyntaxError(
        `${name}: the zip archive cannot be read (${reason}). Download or zip it again.`,
        {
          cause,
        },
      );
    }
  };
  const entries = guarded(() => readDirectory(bytes)).filter(({ path }) =>
    !path.endsWith("/") && !isLitter(path)
  );
  const files = entries.sort((a, b) => a.path < b.path ? -1 : 1).map((entry): WholeFile => {
    const own = `${name}/${entry.path}`;
    return {
      name: own,
      read() {
        checkLimit("wholeFileBytes", entry.size, own, CUT_IT_DOWN);
        return guarded(() => unpack(bytes, entry));
      },
      beside: (extension) => files.find((other) => isCompanion(other.name, own, extension)),
    };
  });
  return files;
}

function readDirectory(bytes: Uint8Array): Entry[] {
  const view = viewOf(bytes);
  let end = bytes.length - 22;
  while (view.getUint32(end, true) !== END_OF_DIRECTORY) end--;
  let count = view.getUint16(end + 10, true);
  let at = view.getUint32(end + 16, true);
  if (end >= 20 && view.getUint32(end - 20, true) === ZIP64_LOCATOR) {
    const longEnd = Number(view.getBigUint64(end - 12, true));
    count = Number(view.getBigUint64(longEnd + 32, true));
    at = Number(view.getBigUint64(longEnd + 48, true));
  }
  const entries: Entry[] = [];
  while (entries.length < count) {
    if (view.getUint32(at, true) !== DIRECTORY_ENTRY) throw new Error("its list of files is damaged");
    const extras = at + 46 + view.getUint16(at + 28, true);
    const comment = extras + view.getUint16(at + 30, true);
    const long = zip64Values(viewOf(bytes.subarray(extras, comment)));
    const field = (offset: number): number => {
      const value = view.getUint32(at + offset, true);
      return value === IN_ZIP64 ? long.shift() ?? value : value;
    };
    entries.push({
      path: new TextDecoder().decode(bytes.subarray(at + 46, extras)).replaceAll("\\", "/"),
      encrypted: (view.getUint16(at + 8, true) & 1) === 1,
      method: view.getUint16(at + 10, true),
      checksum: view.getUint32(at + 16, true),
      // The Zip64 block holds these three in this order.
      size: field(24),
      packedSize: field(20),
      offset: field(42),
    });
    at = comment + view.getUint16(at + 32, true);
  }
  return entries;
}

function zip64Values(extras: DataView): number[] {
  for (let at = 0; at + 4 <= extras.byteLength; at += 4 + extras.getUint16(at + 2, true)) {
    if (extras.getUint16(at, true) !== 1) continue;
    const length = extras.getUint16(at + 2, true) >> 3;
    return Array.from({ length }, (_, index) => Number(extras.getBigUint64(at + 4 + 8 * index, true)));
  }
  return [];
}

function unpack(
  bytes: Uint8Array,
  { path, encrypted, method, checksum, size, packedSize, offset }: Entry,
): Uint8Array {
  if (encrypted) throw new Error(`${path} has a password`);
  if (method !== STORED && method !== DEFLATED) {
    throw new Error(`${path} is packed by a method other than Deflate`);
  }
  const view = viewOf(bytes);
  const start = offset + 30 + view.getUint16(offset + 26, true) + view.getUint16(offset + 28, true);
  const packed = bytes.subarray(start, start + packedSize);
  const data = method === STORED ? packed : inflateRawSync(packed, { maxOutputLength: Math.max(1, size) });
  if (data.length !== size || crc32(data) !== checksum) throw new Error(`${path} fails its checksum`);
  return data;
}
