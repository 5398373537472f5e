/** The compressions of a TIFF's strips and tiles. */
import { inflateSync, zstdDecompressSync } from "node:zlib";
import type { Directory } from "./directory.ts";
import { decodeLerc } from "./lerc.ts";

/**
 * Gives at least the first `size` bytes of a block, which may hold up to `most`. It throws, or gives too few, if the
 * block is damaged.
 */
type Expand = (bytes: Uint8Array, size: number, most: number) => Uint8Array | Promise<Uint8Array>;

/** How an image's blocks are compressed. */
export interface Codec {
  /** Absent if they are not. */
  readonly expand: Expand | undefined;
  /** The predictor to undo afterwards. */
  readonly predictor: number;
}

/** The bounds on the pieces in which zlib gives its output. A block that fits in one is not copied. */
const PIECE_BYTES = { least: 1 << 10, most: 1 << 22 };

const LZW = { clear: 256, end: 257, firstFree: 258, codes: 4096, firstWidth: 9, lastWidth: 12 };

/** Every string in the table has already been written out, so the table holds only its place in the output. */
function lzw(bytes: Uint8Array, size: number): Uint8Array {
  const output = new Uint8Array(size);
  const starts = new Int32Array(LZW.codes);
  const lengths = new Int32Array(LZW.codes);
  let free = LZW.firstFree;
  let width = LZW.firstWidth;
  let written = 0;
  let read = 0;
  let held = 0;
  let heldBits = 0;
  while (written < size) {
    for (; heldBits < width && read < bytes.length; heldBits += 8) {
      held = (held & 0xffff) << 8 | bytes[read++]!;
    }
    if (heldBits < width) break;
    heldBits -= width;
    const code = held >> heldBits & ((1 << width) - 1);
    if (code === LZW.end) break;
    if (code === LZW.clear) {
      free = LZW.firstFree;
      width = LZW.firstWidth;
      continue;
    }
    if (code >= free) throw new Error("an LZW code is not in its table");
    const start = written;
    if (code < LZW.clear) output[written++] = code;
    else {
      const end = Math.min(size, written + lengths[code]!);
      for (let from = starts[code]!; written < end;) output[written++] = output[from++]!;
    }
    if (free === LZW.codes) continue;
    // The new string is this one and the first byte of the next.
    starts[free] = start;
    lengths[free++] = written - start + 1;
    if (free === 1 << width && width < LZW.lastWidth) width++;
  }
  return output.subarray(0, written);
}

function packBits(bytes: Uint8Array, size: number): Uint8Array {
  const output = new Uint8Array(size);
  let written = 0;
  for (let at = 0; at < bytes.length && written < size;) {
    const header = bytes[at++]!;
    if (header < 128) {
      const literal = bytes.subarray(at, at + Math.min(header + 1, size - written));
      output.set(literal, written);
      written += literal.length;
      at += header + 1;
    } else if (header > 128 && at < bytes.length) {
      output.fill(bytes[at++]!, written, written + 257 - header);
      written += 257 - header;
    }
  }
  return output.subarray(0, written);
}

function zlibOptions(size: number, most: number): { chunkSize: number; maxOutputLength: number } {
  return { chunkSize: Math.min(size + PIECE_BYTES.least, PIECE_BYTES.most), maxOutputLength: most };
}

function deflate(bytes: Uint8Array, size: number, most: number): Uint8Array {
  return inflateSync(bytes, zlibOptions(size, most));
}

function zstd(bytes: Uint8Array, size: number, most: number): Uint8Array {
  return zstdDecompressSync(bytes, zlibOptions(size, most));
}

/** What LERC may add to a block that it cannot shrink: a header, and a share for the mask. */
const LERC_OVERHEAD = { bytes: 1 << 16, factor: 2 };

/** LERC, perhaps inside a second compression. */
function lerc(directory: Directory): Expand {
  const outer = [null, deflate, zstd][directory.numbers("lercSettings")[1] ?? 0];
  return (bytes, size, most) =>
    decodeLerc(outer ? outer(bytes, size, most * LERC_OVERHEAD.factor + LERC_OVERHEAD.bytes) : bytes);
}

/** Those marked `predicts` heed the predictor. */
const CODECS: Readonly<Record<number, { make?: (directory: Directory) => Expand; predicts?: true }>> = {
  1: {},
  5: { make: () => lzw, predicts: true },
  8: { make: () => deflate, predicts: true },
  32773: { make: () => packBits },
  32946: { make: () => deflate, predicts: true },
  34887: { make: lerc },
  50000: { make: () => zstd, predicts: true },
};

/** Compressions for pictures and faxes, and one that is seldom used. */
const UNSUPPORTED: Readonly<Record<number, string>> = {
  2: "CCITT",
  3: "CCITT",
  4: "CCITT",
  6: "JPEG",
  7: "JPEG",
  34712: "JPEG 2000",
  34925: "LZMA",
  50001: "WebP",
  50002: "JPEG XL",
  52546: "JPEG XL",
};

/** The error for a compression that cannot be read. */
export function unsupported(name: string, method: string): TypeError {
  return new TypeError(
    `${name} is compressed with ${method}, which is not supported. Export it with LZW, Deflate or no compression.`,
  );
}

/** The codec of an image, or an error if it is not supported. */
export function codecOf(name: string, directory: Directory): Codec {
  const [compression = 1] = directory.numbers("compression");
  const codec = CODECS[compression];
  if (!codec) throw unsupported(name, UNSUPPORTED[compression] ?? `method ${compression}`);
  const [predictor = 1] = codec.predicts ? directory.numbers("predictor") : [];
  return { expand: codec.make?.(directory), predictor };
}
