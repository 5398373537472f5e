/** The tags of a TIFF or BigTIFF file, in either byte order. */
import { isUtf8 } from "node:buffer";
import { type File, type Slice, viewOf } from "../files/file.ts";

/** The tags that are read or written. */
export const TAGS = {
  subfileType: 254,
  columns: 256,
  rows: 257,
  bits: 258,
  compression: 259,
  photometric: 262,
  fillOrder: 266,
  description: 270,
  stripOffsets: 273,
  samples: 277,
  stripRows: 278,
  stripSizes: 279,
  planar: 284,
  predictor: 317,
  colourMap: 320,
  tileColumns: 322,
  tileRows: 323,
  tileOffsets: 324,
  tileSizes: 325,
  extraSamples: 338,
  sampleFormat: 339,
  pixelScale: 33550,
  tiePoints: 33922,
  matrix: 34264,
  geoKeys: 34735,
  geoNumbers: 34736,
  geoText: 34737,
  gdalMetadata: 42112,
  noData: 42113,
  lercSettings: 50674,
} as const;

type Tag = keyof typeof TAGS;

/** The tags of one image. */
export interface Directory {
  readonly littleEndian: boolean;
  /** A tag's numbers; none if it is absent. */
  numbers(tag: Tag): Float64Array;
  /** A tag's text; empty if it is absent. */
  text(tag: Tag): string;
}

type Getter = (view: DataView, at: number, littleEndian: boolean) => number;

/** The size and the reader of each type that those tags use, by its number. */
const TYPES: Readonly<Record<number, readonly [number, Getter]>> = {
  1: [1, (view, at) => view.getUint8(at)],
  2: [1, (view, at) => view.getUint8(at)],
  3: [2, (view, at, little) => view.getUint16(at, little)],
  4: [4, (view, at, little) => view.getUint32(at, little)],
  7: [1, (view, at) => view.getUint8(at)],
  8: [2, (view, at, little) => view.getInt16(at, little)],
  9: [4, (view, at, little) => view.getInt32(at, little)],
  11: [4, (view, at, little) => view.getFloat32(at, little)],
  12: [8, (view, at, little) => view.getFloat64(at, little)],
  16: [8, (view, at, little) => Number(view.getBigUint64(at, little))],
};

const WANTED: ReadonlySet<number> = new Set(Object.values(TAGS));

/** An image, its overviews and their masks need far fewer directories than this. */
const MOST_DIRECTORIES = 100;

/** Whether a file begins as a TIFF does. */
export function looksLikeTiff(head: Uint8Array): boolean {
  return /^(II[*+]\0|MM\0[*+])/.test(String.fromCharCode(...head.subarray(0, 4)));
}

/** The error for a file that breaks the format. `fault` is a clause. */
export function damaged(name: string, fault: string, cause?: unknown): SyntaxError {
  return new SyntaxError(`${name} is damaged: ${fault}. Download or export it again.`, { cause });
}

/** Throws unless the file reaches as far as `end`. */
export function checkReaches(file: File, end: number): void {
  if (end <= file.size) return;
  throw new SyntaxError(
    `${file.name} is truncated or damaged: it has ${file.size} bytes, but refers to byte ${end}. ` +
      "Download or export it again.",
  );
}

/** Text as GDAL writes it, in UTF-8, or as older Windows programs do. */
function decodeText(bytes: Uint8Array): string {
  return new TextDecoder(isUtf8(bytes) ? "utf-8" : "windows-1252").decode(bytes).replace(/\0+$/, "");
}

function directoryOf(
  fields: Map<number, { type: number; view: DataView }>,
  littleEndian: boolean,
): Directory {
  return {
    littleEndian,
    numbers(tag) {
      const field = fields.get(TAGS[tag]);
      if (!field) return new Float64Array();
      const [size, get] = TYPES[field.type]!;
      return new Float64Array(field.view.byteLength / size).map((_, at) =>
        get(field.view, at * size, littleEndian)
      );
    },
    text(tag) {
      const view = fields.get(TAGS[tag])?.view;
      return view ? decodeText(new Uint8Array(view.buffer, view.byteOffset, view.byteLength)) : "";
    },
  };
}

/** The directory of each image in a file. */
export function readDirectories(file: File, slice: Slice): Directory[] {
  const viewAt = (offset: number, length: number): DataView => {
    checkReaches(file, offset + length);
    return viewOf(slice(offset, length));
  };
  const head = viewAt(0, 4);
  const little = head.getUint8(0) === 0x49;
  const big = head.getUint16(2, little) === 43;
  const [wordSize, word] = TYPES[big ? 16 : 4]!;
  const [countSize, count] = TYPES[big ? 16 : 3]!;
  const entrySize = 4 + 2 * wordSize;

  const directories: Directory[] = [];
  const seen = new Set<number>();
  let offset = word(viewAt(wordSize, wordSize), 0, little);
  while (offset !== 0 && !seen.has(offset) && seen.size < MOST_DIRECTORIES) {
    seen.add(offset);
    const length = entrySize * count(viewAt(offset, countSize), 0, little);
    const entries = viewAt(offset + countSize, length + wordSize);
    const fields = new Map<number, { type: number; view: DataView }>();
    for (let at = 0; at < length; at += entrySize) {
      const tag = entries.getUint16(at, little);
      const type = entries.getUint16(at + 2, little);
      if (!WANTED.has(tag)) continue;
      if (!TYPES[type]) throw damaged(file.name, `its tag ${tag} is of an unknown type`);
      const size = TYPES[type][0] * word(entries, at + 4, little);
      const valueAt = at + 4 + wordSize;
      const view = size <= wordSize
        ? new DataView(entries.buffer, entries.byteOffset + valueAt, size)
        : viewAt(word(entries, valueAt, little), size);
      fields.set(tag, { type, view });
    }
    directories.push(directoryOf(fields, little));
    offset = word(entries, length, little);
  }
  return directories;
}
