/** The numbers in an expanded strip or tile. Deno runs only on little-endian machines. */
import type { Directory } from "./directory.ts";

/** How the samples of a block are stored. */
export interface SampleLayout {
  readonly bits: number;
  /** TIFF's number for the kind of sample: 1 unsigned, 2 signed, 3 floating point. */
  readonly format: number;
  readonly littleEndian: boolean;
  readonly predictor: number;
  /** The samples in one pixel of a block. */
  readonly perPixel: number;
  /** The samples in one row of a block. */
  readonly perRow: number;
}

/** Any typed array. */
interface Samples extends ArrayLike<number | bigint> {
  subarray(start: number, end: number): Samples;
}

type SamplesClass = new (buffer: ArrayBuffer, start?: number, length?: number) => Samples;

/** TIFF's numbers for two kinds of sample. */
export const UNSIGNED = 1;
export const FLOAT = 3;
const PREDICTORS = { none: 1, horizontal: 2, floatingPoint: 3 };

const ARRAYS: Readonly<Record<number, Record<number, SamplesClass>>> = {
  1: { 8: Uint8Array, 16: Uint16Array, 32: Uint32Array, 64: BigUint64Array },
  2: { 8: Int8Array, 16: Int16Array, 32: Int32Array, 64: BigInt64Array },
  3: { 16: Float16Array, 32: Float32Array, 64: Float64Array },
};

/** The layout of an image's samples, or an error if they are not plain numbers of one type. */
export function sampleLayoutOf(
  name: string,
  directory: Directory,
  block: Pick<SampleLayout, "predictor" | "perPixel" | "perRow">,
): SampleLayout {
  const refuse = (what: string): TypeError =>
    new TypeError(`${name} has ${what}, which are not supported. Export it as Float32 or as whole numbers.`);
  const [bits = 1, ...otherBits] = new Set(directory.numbers("bits"));
  const [format = UNSIGNED, ...otherFormats] = new Set(directory.numbers("sampleFormat"));
  if (otherBits.length + otherFormats.length > 0) throw refuse("bands of different types");
  if (format > FLOAT) throw refuse("complex or untyped samples");
  if (directory.numbers("fillOrder")[0] === 2) throw refuse("bytes with their bits reversed");
  const packed = format === UNSIGNED && bits > 0 && bits < 32 && block.predictor === PREDICTORS.none;
  if (!packed && !ARRAYS[format]?.[bits]) throw refuse(`samples of ${bits} bits in this form`);
  if (!Object.values(PREDICTORS).includes(block.predictor)) throw refuse("samples with an unknown predictor");
  return { ...block, bits, format, littleEndian: directory.littleEndian };
}

function reverseEach(bytes: Uint8Array, size: number): void {
  for (let start = 0; start < bytes.length; start += size) {
    for (let low = start, high = start + size - 1; low < high; low++, high--) {
      const held = bytes[low]!;
      bytes[low] = bytes[high]!;
      bytes[high] = held;
    }
  }
}

/** Turns differences into values. They wrap round, as the bits of whole numbers do. */
function accumulate(row: Samples, step: number): void {
  // Adding works alike for numbers and for BigInts.
  const values = row as unknown as number[];
  for (let at = step; at < values.length; at++) values[at]! += values[at - step]!;
}

/** The floating-point predictor stores the highest byte of every sample, then the next byte, and so on. */
function gatherPlanes(planes: Uint8Array, size: number): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(planes.length);
  const count = planes.length / size;
  for (let plane = 0; plane < size; plane++) {
    for (let at = 0; at < count; at++) bytes[at * size + size - 1 - plane] = planes[plane * count + at]!;
  }
  return bytes;
}

/** Samples of an odd size follow one another from the highest bit down. */
function unpack(bytes: Uint8Array, bits: number, count: number): Uint32Array {
  const samples = new Uint32Array(count);
  for (let at = 0, bit = 0; at < count; at++) {
    let value = 0;
    for (const end = bit + bits; bit < end; bit++) {
      value = value << 1 | bytes[bit >>> 3]! >> (7 - (bit & 7)) & 1;
    }
    samples[at] = value;
  }
  return samples;
}

/** The samples in one row of a block, with the bands of each pixel side by side. */
export function samplesOf(stored: Uint8Array, layout: SampleLayout): Samples {
  const { bits, format, littleEndian, predictor, perPixel, perRow } = layout;
  const Values = ARRAYS[format]![bits];
  const ready = predictor === PREDICTORS.none && (littleEndian || bits === 8);
  if (Values && ready && stored.byteOffset % (bits / 8) === 0) {
    return new Values(stored.buffer as ArrayBuffer, stored.byteOffset, perRow);
  }
  const bytes = new Uint8Array(stored);
  if (predictor === PREDICTORS.floatingPoint) {
    accumulate(bytes, perPixel);
    return new Values!(gatherPlanes(bytes, bits / 8).buffer);
  }
  if (!littleEndian && bits % 8 === 0) reverseEach(bytes, bits / 8);
  if (!Values) return unpack(bytes, bits, perRow);
  if (predictor === PREDICTORS.horizontal) accumulate(new ARRAYS[UNSIGNED]![bits]!(bytes.buffer), perPixel);
  return new Values(bytes.buffer);
}

/** Fills `values` with every `step`th sample, from the one at `first`. */
export function copySamples(samples: Samples, first: number, step: number, values: Float64Array): void {
  if (step === 1 && typeof samples[0] === "number") {
    values.set(samples.subarray(first, first + values.length) as ArrayLike<number>);
  } else for (let at = 0; at < values.length; at++) values[at] = Number(samples[first + at * step]);
}
