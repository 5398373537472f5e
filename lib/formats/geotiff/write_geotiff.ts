/**
 * Writes a GeoTIFF of one band, after TIFF 6.0 and OGC GeoTIFF 1.1. The writer in the `geotiff` package neither
 * compresses nor has room for a long definition of a coordinate system.
 */
import { Buffer } from "node:buffer";
import { deflateSync } from "node:zlib";
import type { Crs } from "../../geo/crs/transform.ts";
import type { GridFrame } from "../../geo/shapes.ts";
import { TAGS } from "./directory.ts";
import { KEYS } from "./keys.ts";
import { FLOAT, UNSIGNED } from "./samples.ts";
import { keysFor, type KeyValues } from "./write_keys.ts";

/** A band of values, and what a GIS should know about it. */
export interface Picture {
  readonly frame: GridFrame;
  readonly crs: Crs | null;
  /** One value for each cell of the frame. */
  readonly values: Uint8Array | Float32Array;
  readonly noData: number;
  readonly description: string;
  readonly bandName: string;
  /** Further facts, which GDAL lists as metadata. */
  readonly metadata?: Readonly<Record<string, string>>;
  readonly compress: boolean;
}

/** A tag's value. The kind of array gives its TIFF type. */
type TagValue = string | Uint16Array | Uint32Array | Float64Array;
type TagEntry = readonly [tag: number, value: TagValue];

const COMPRESSION = { none: 1, deflate: 8 } as const;
const BLACK_IS_ZERO = 1;
const ASCII_TYPE = 2;
/** TIFF's SHORT, LONG and DOUBLE, by their size in bytes. */
const NUMBER_TYPES: Readonly<Record<number, number>> = { 2: 3, 4: 4, 8: 12 };
const HEADER_BYTES = 8;
const ENTRY_BYTES = 12;

/** A strip is large enough to compress well, and small enough for a GIS to fetch part of a map. */
const CELLS_PER_STRIP = 65_536;

const shorts = (...values: number[]): Uint16Array => Uint16Array.from(values);
const longs = (...values: number[]): Uint32Array => Uint32Array.from(values);

/** The bytes of the file. They are little-endian, as typed arrays are wherever Deno runs. */
export function toGeoTiff(picture: Picture): Uint8Array {
  const { frame, values } = picture;
  const rowsPerStrip = Math.min(frame.rows, Math.ceil(CELLS_PER_STRIP / frame.columns));
  const body = new Body();
  const offsets: number[] = [];
  const sizes: number[] = [];
  for (let row = 0; row < frame.rows; row += rowsPerStrip) {
    const raw = bytesOf(values.subarray(row * frame.columns, (row + rowsPerStrip) * frame.columns));
    const strip = picture.compress ? deflateSync(raw) : raw;
    offsets.push(body.add(strip));
    sizes.push(strip.length);
  }
  return body.finish([
    [TAGS.columns, longs(frame.columns)],
    [TAGS.rows, longs(frame.rows)],
    [TAGS.bits, shorts(8 * values.BYTES_PER_ELEMENT)],
    [TAGS.compression, shorts(picture.compress ? COMPRESSION.deflate : COMPRESSION.none)],
    [TAGS.photometric, shorts(BLACK_IS_ZERO)],
    [TAGS.description, picture.description],
    [TAGS.stripOffsets, Uint32Array.from(offsets)],
    [TAGS.samples, shorts(1)],
    [TAGS.stripRows, longs(rowsPerStrip)],
    [TAGS.stripSizes, Uint32Array.from(sizes)],
    [TAGS.sampleFormat, shorts(values instanceof Float32Array ? FLOAT : UNSIGNED)],
    [TAGS.pixelScale, Float64Array.of(frame.cellWidth, frame.cellHeight, 0)],
    [TAGS.tiePoints, Float64Array.of(0, 0, 0, frame.west, frame.north, 0)],
    ...picture.crs ? geoKeyFields(keysFor(picture.crs)) : [],
    [TAGS.gdalMetadata, gdalMetadata(picture)],
    [TAGS.noData, String(picture.noData)],
  ]);
}

function bytesOf(value: TagValue | Picture["values"]): Uint8Array {
  if (typeof value === "string") return new TextEncoder().encode(`${value.replaceAll("\0", " ")}\0`);
  return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
}

/** The parts of the file that follow its header. */
class Body {
  readonly #parts: Uint8Array[] = [];
  #end = HEADER_BYTES;

  /** Appends bytes, and returns their offset, which TIFF wants even. */
  add(bytes: Uint8Array): number {
    const offset = this.#end;
    const padding = new Uint8Array(bytes.length % 2);
    this.#parts.push(bytes, padding);
    this.#end += bytes.length + padding.length;
    return offset;
  }

  /** The whole file, with a directory of these fields, which are in rising order of tag. */
  finish(fields: readonly TagEntry[]): Uint8Array {
    const directory = Buffer.alloc(2 + ENTRY_BYTES * fields.length + 4);
    directory.writeUInt16LE(fields.length);
    fields.forEach(([tag, value], index) => {
      const at = 2 + ENTRY_BYTES * index;
      const bytes = bytesOf(value);
      const isText = typeof value === "string";
      directory.writeUInt16LE(tag, at);
      directory.writeUInt16LE(isText ? ASCII_TYPE : NUMBER_TYPES[value.BYTES_PER_ELEMENT]!, at + 2);
      directory.writeUInt32LE(isText ? bytes.length : value.length, at + 4);
      if (bytes.length <= 4) directory.set(bytes, at + 8);
      else directory.writeUInt32LE(this.add(bytes), at + 8);
    });
    const header = Buffer.from("II*\0\0\0\0\0");
    header.writeUInt32LE(this.add(directory), 4);
    return Buffer.concat([header, ...this.#parts]);
  }
}

/** A key holds a code itself, and points into another tag for numbers or text. */
function geoKeyFields(keys: KeyValues): TagEntry[] {
  const directory = [1, 1, 0, keys.length];
  const doubles: number[] = [];
  let texts = "";
  for (const [name, value] of keys.toSorted(([a], [b]) => KEYS[a] - KEYS[b])) {
    const key = KEYS[name];
    if (typeof value === "number") {
      directory.push(key, 0, 1, value);
    } else if (typeof value === "string") {
      directory.push(key, TAGS.geoText, Buffer.byteLength(value) + 1, Buffer.byteLength(texts));
      texts += `${value}|`;
    } else {
      directory.push(key, TAGS.geoNumbers, value.length, doubles.length);
      doubles.push(...value);
    }
  }
  const fields: TagEntry[] = [
    [TAGS.geoKeys, Uint16Array.from(directory)],
    [TAGS.geoNumbers, Float64Array.from(doubles)],
    [TAGS.geoText, texts],
  ];
  return fields.filter(([, value]) => value.length > 0);
}

function gdalMetadata({ bandName, metadata = {} }: Picture): string {
  const escape = (text: string): string =>
    text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
  // GDAL escapes each value before it writes the XML, and so undoes two rounds when it reads.
  const item = (attributes: string, text: string): string =>
    `<Item ${attributes}>${escape(escape(text))}</Item>`;
  const items = Object.entries(metadata).map(([name, text]) => item(`name="${name}"`, text));
  items.push(item('name="DESCRIPTION" sample="0" role="description"', bandName));
  return `<GDALMetadata>${items.join("")}</GDALMetadata>`;
}
