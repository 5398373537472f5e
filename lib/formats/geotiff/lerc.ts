/** A block in LERC. Version 3 of Esri's decoder is used, since later ones need permission to read their own files. */
import { viewOf } from "../files/file.ts";

/** Thrown for a block that is sound, but of a form that cannot be decoded. The message names the form. */
export class UnsupportedBlock extends Error {}

/** Where these numbers lie in a blob's header. All but the first hold for the versions that TIFF uses. */
const HEADER = { version: 6, rows: 14, columns: 18, validPixels: 26, blobBytes: 34, maskBytes: 66, end: 70 };
const VERSIONS = { first: 4, last: 5 };

interface Decoded {
  readonly pixels: readonly Float32Array[];
  readonly mask: Uint8Array | undefined;
  readonly dimCount: number;
}

/**
 * Bands that lack data in different cells have a blob each. The decoder loses track of whose mask is whose, so it is
 * given one run of blobs at a time: one that has a mask of its own, and those that share it.
 */
function runsOf(block: Uint8Array): Uint8Array[] {
  if (String.fromCharCode(...block.subarray(0, 5)) !== "Lerc2") return [block];
  const view = viewOf(block);
  const version = view.getUint32(HEADER.version, true);
  if (version > VERSIONS.last) throw new UnsupportedBlock(`LERC 2.${version}`);
  if (version < VERSIONS.first) return [block];
  const starts: number[] = [];
  for (let start = 0; start + HEADER.end <= block.length;) {
    const stated = (field: keyof typeof HEADER): number => view.getUint32(start + HEADER[field], true);
    const partial = stated("validPixels") > 0 && stated("validPixels") < stated("rows") * stated("columns");
    if (start === 0 || !partial || stated("maskBytes") > 0) starts.push(start);
    start += Math.max(HEADER.end, stated("blobBytes"));
  }
  return starts.map((start, at) => block.subarray(start, starts[at + 1]));
}

/** The decoder misspells `getUint32` where it reads large unsigned numbers. That spelling works while it runs. */
function withMisspelling<T>(work: () => T): T {
  const methods = DataView.prototype as DataView & { getUInt32?: DataView["getUint32"] };
  methods.getUInt32 = methods.getUint32;
  try {
    return work();
  } finally {
    delete methods.getUInt32;
  }
}

/** The samples of each blob, with NaN where its mask is 0. */
function planesOf({ pixels, mask, dimCount }: Decoded): readonly Float32Array[] {
  for (const samples of pixels) {
    for (let pixel = 0; pixel < (mask?.length ?? 0); pixel++) {
      if (mask![pixel] === 0) samples.fill(NaN, pixel * dimCount, (pixel + 1) * dimCount);
    }
  }
  return pixels;
}

function interleaved(planes: readonly Float32Array[]): Float32Array {
  const [first] = planes;
  if (!first || planes.some(({ length }) => length !== first.length)) throw new Error("it is not valid LERC");
  if (planes.length === 1) return first;
  const samples = new (first.constructor as Float32ArrayConstructor)(first.length * planes.length);
  planes.forEach((plane, band) =>
    plane.forEach((value, pixel) => samples[pixel * planes.length + band] = value)
  );
  return samples;
}

/** The bytes of a block's samples, with the bands of each pixel side by side. */
export async function decodeLerc(block: Uint8Array): Promise<Uint8Array> {
  const { default: library } = await import("npm:lerc@3.0.0");
  const decode = (run: Uint8Array): Decoded =>
    library.decode(new Uint8Array(run).buffer, { returnPixelInterleavedDims: true });
  const samples = interleaved(withMisspelling(() => runsOf(block).map(decode)).flatMap(planesOf));
  return new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength);
}
