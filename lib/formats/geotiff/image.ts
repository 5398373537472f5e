/**
 * The values of one image in a TIFF, a strip or a tile at a time. The `geotiff` package is not used: it gives wrong
 * values with no error for interleaved bands under 8 bits and for sparse tiles, and fails on big-endian files.
 */
import { checkLimit } from "../../common/limits.ts";
import type { Window } from "../../geo/grid.ts";
import { type File, type Slice, slicesOf } from "../files/file.ts";
import { checkSize } from "../raster/checks.ts";
import type { RunVisitor, Scan } from "../raster/raster.ts";
import { codecOf } from "./codecs.ts";
import { checkReaches, damaged, type Directory } from "./directory.ts";
import { rowBytesOf, sampleLayoutOf, samplesOf } from "./samples.ts";

/** An image whose header is sound. */
export interface TiffImage {
  readonly columns: number;
  readonly rows: number;
  readonly bandCount: number;
  readonly scan: Scan;
}

/** How an image is cut up. A strip is a tile as wide as the image. */
interface Blocks {
  readonly width: number;
  readonly height: number;
  readonly across: number;
  readonly down: number;
  /** Whether each band has blocks of its own. */
  readonly planar: boolean;
  readonly offsets: Float64Array;
  readonly sizes: Float64Array;
}

function blocksOf(file: File, directory: Directory, image: Omit<TiffImage, "scan">): Blocks {
  const [tileColumns] = directory.numbers("tileColumns");
  const tiled = tileColumns !== undefined;
  const width = tileColumns ?? image.columns;
  const height = tiled
    ? directory.numbers("tileRows")[0] ?? 0
    : Math.min(image.rows, directory.numbers("stripRows")[0] ?? Infinity);
  const across = Math.ceil(image.columns / width);
  const down = Math.ceil(image.rows / height);
  const planar = directory.numbers("planar")[0] === 2;
  const offsets = directory.numbers(tiled ? "tileOffsets" : "stripOffsets");
  const sizes = directory.numbers(tiled ? "tileSizes" : "stripSizes");
  const count = across * down * (planar ? image.bandCount : 1);
  if (offsets.length !== count || sizes.length !== count) {
    throw damaged(file.name, `its ${tiled ? "tiles" : "strips"} do not match its size`);
  }
  checkReaches(file, offsets.reduce((end, offset, block) => Math.max(end, offset + sizes[block]!), 0));
  return { width, height, across, down, planar, offsets, sizes };
}

/** The part of the image that each block holds, for the blocks that meet a window. */
function* blocksIn(
  blocks: Blocks,
  window: Window,
  columns: number,
  rows: number,
): Generator<[number, Window]> {
  const { width, height, across } = blocks;
  for (let down = Math.floor(window.top / height); down * height < window.bottom; down++) {
    for (let along = Math.floor(window.left / width); along * width < window.right; along++) {
      const top = down * height;
      const left = along * width;
      const part = {
        top,
        left,
        bottom: Math.min(rows, top + height),
        right: Math.min(columns, left + width),
      };
      yield [down * across + along, part];
    }
  }
}

/** Checks an image's header against the limits and the file. A block that was never written holds `blank`. */
export function openImage(file: File, directory: Directory, blank: number): TiffImage {
  const { name } = file;
  const [columns = 0] = directory.numbers("columns");
  const [rows = 0] = directory.numbers("rows");
  const [bandCount = 1] = directory.numbers("samples");
  if (columns * rows * bandCount === 0) throw damaged(name, "it gives no size for its image");
  checkSize(name, columns, rows, bandCount);
  const { expand, predictor } = codecOf(name, directory);
  const blocks = blocksOf(file, directory, { columns, rows, bandCount });
  const perPixel = blocks.planar ? 1 : bandCount;
  const layout = sampleLayoutOf(name, directory, { predictor, perPixel, perRow: blocks.width * perPixel });
  const rowBytes = rowBytesOf(layout);
  checkLimit("blockBytes", rowBytes * blocks.height, name, "Export it with smaller tiles, or band by band.");

  const bytesOf = async (slice: Slice, block: number, rowCount: number): Promise<Uint8Array | null> => {
    if (blocks.sizes[block] === 0) return null;
    const stored = slice(blocks.offsets[block]!, blocks.sizes[block]!);
    try {
      const bytes = await expand(stored, rowBytes * blocks.height);
      if (bytes.length < rowBytes * rowCount) throw new Error("it holds too few values");
      return bytes;
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message : String(cause);
      throw damaged(name, `block ${block + 1} of its values cannot be read (${reason})`, cause);
    }
  };

  const visitRow = (
    stored: Uint8Array | undefined,
    bands: readonly number[],
    values: Float64Array,
    give: (band: number) => void,
  ): void => {
    const samples = stored && samplesOf(stored, layout);
    for (const band of bands) {
      const first = blocks.planar ? 0 : band;
      if (!samples) values.fill(blank);
      else for (let at = 0; at < values.length; at++) values[at] = Number(samples[first + at * perPixel]);
      give(band);
    }
  };

  const scan = async (wanted: readonly number[], window: Window, visit: RunVisitor): Promise<void> => {
    const slice = await slicesOf(file);
    for (const bands of blocks.planar ? wanted.map((band) => [band]) : [wanted]) {
      const firstBlock = blocks.planar ? bands[0]! * blocks.across * blocks.down : 0;
      for (const [block, { top, bottom, left, right }] of blocksIn(blocks, window, columns, rows)) {
        const bytes = await bytesOf(slice, firstBlock + block, bottom - top);
        const values = new Float64Array(right - left);
        for (let row = Math.max(top, window.top); row < Math.min(bottom, window.bottom); row++) {
          const stored = bytes?.subarray((row - top) * rowBytes, (row - top + 1) * rowBytes);
          visitRow(stored, bands, values, (band) => visit(band, row, left, values));
        }
        await file.pause();
      }
    }
  };
  return { columns, rows, bandCount, scan };
}
