/**
 * The values of one image in a TIFF, a strip or a tile at a time. The `geotiff` package is not used: it gives wrong
 * values with no error for interleaved bands under 8 bits and for sparse tiles, and fails on big-endian files.
 */
import { checkLimit, LIMITS } from "../../common/limits.ts";
import { cutIntoTiles, wholeOf } from "../../geo/grid.ts";
import { type File, type Slice, slicesOf } from "../files/file.ts";
import type { Scan, Stored } from "../raster/raster.ts";
import { refuseAbsurdSize } from "../raster/values.ts";
import { codecOf, unsupported } from "./codecs.ts";
import { checkReaches, damaged, type Directory } from "./directory.ts";
import { UnsupportedBlock } from "./lerc.ts";
import { copySamples, FLOAT, sampleLayoutOf, samplesOf } from "./samples.ts";

/** An image whose header is sound. */
type TiffImage = Pick<Stored, "columns" | "rows" | "bandCount" | "wholeNumbers" | "scan" | "fullestParts">;

type Size = Pick<TiffImage, "columns" | "rows" | "bandCount">;

/** What some writers leave in a block after its values. */
const PADDING_BYTES = 1 << 20;

/** How an image is cut up. A strip is a tile as wide as the image. */
interface Blocks {
  readonly width: number;
  readonly height: number;
  /** The height that the header states. A strip may be padded to it, though the image is not so high. */
  readonly paddedHeight: number;
  readonly across: number;
  readonly down: number;
  /** Whether each band has blocks of its own. */
  readonly planar: boolean;
  readonly offsets: Float64Array;
  readonly sizes: Float64Array;
}

function blocksOf(file: File, directory: Directory, image: Size): Blocks {
  const [tileColumns] = directory.numbers("tileColumns");
  const tiled = tileColumns !== undefined;
  const width = tileColumns ?? image.columns;
  const paddedHeight = directory.numbers(tiled ? "tileRows" : "stripRows")[0] ?? (tiled ? 0 : image.rows);
  const height = tiled ? paddedHeight : Math.min(image.rows, paddedHeight);
  const across = Math.ceil(image.columns / width);
  const down = Math.ceil(image.rows / height);
  const planar = directory.numbers("planar")[0] === 2;
  const offsets = directory.numbers(tiled ? "tileOffsets" : "stripOffsets");
  const sizes = directory.numbers(tiled ? "tileSizes" : "stripSizes");
  const count = across * down * (planar ? image.bandCount : 1);
  if (offsets.length !== count || sizes.length !== count) {
    refuseAbsurdSize(file.name, image.columns, image.rows);
    throw damaged(file.name, `its ${tiled ? "tiles" : "strips"} do not match its size`);
  }
  checkReaches(file, offsets.reduce((end, offset, block) => Math.max(end, offset + sizes[block]!), 0));
  return { width, height, paddedHeight, across, down, planar, offsets, sizes };
}

/** Checks an image's header against the limits and the file. A block that was never written holds `blank`. */
export function openImage(file: File, directory: Directory, blank: number): TiffImage {
  const { name } = file;
  const [columns = 0] = directory.numbers("columns");
  const [rows = 0] = directory.numbers("rows");
  const [bandCount = 1] = directory.numbers("samples");
  if (columns * rows * bandCount === 0) throw damaged(name, "it gives no size for its image");
  checkLimit("bands", bandCount, name, "Split it into several files.");
  const { expand, predictor } = codecOf(name, directory);
  const blocks = blocksOf(file, directory, { columns, rows, bandCount });
  const perPixel = blocks.planar ? 1 : bandCount;
  const layout = sampleLayoutOf(name, directory, { predictor, perPixel, perRow: blocks.width * perPixel });
  // Each row starts on a new byte.
  const rowBytes = Math.ceil(layout.perRow * layout.bits / 8);
  checkLimit("blockBytes", rowBytes * blocks.height, name, "Export it with smaller tiles, or band by band.");
  const mostBytes = Math.min(LIMITS.blockBytes, rowBytes * blocks.paddedHeight) + PADDING_BYTES;
  const perBand = blocks.across * blocks.down;
  const firstBlockOf = (band: number): number => blocks.planar ? band * perBand : 0;

  /** The bytes of a block from `start`, at least as far as `end`; `null` if it was never written. */
  const bytesOf = async (
    slice: Slice,
    block: number,
    start: number,
    end: number,
  ): Promise<Uint8Array | null> => {
    const offset = blocks.offsets[block]!;
    const size = blocks.sizes[block]!;
    if (size === 0) return null;
    const stored = expand
      ? slice(offset, size)
      : slice(offset + start, Math.max(0, Math.min(size, end) - start));
    try {
      const bytes = expand ? (await expand(stored, end, mostBytes)).subarray(start) : stored;
      if (bytes.length < end - start) throw new Error("it holds too few values");
      return bytes;
    } catch (cause) {
      if (cause instanceof UnsupportedBlock) throw unsupported(name, cause.message);
      const reason = cause instanceof Error ? cause.message : String(cause);
      throw damaged(name, `block ${block + 1} of its values cannot be read (${reason})`, cause);
    }
  };

  const scanOf = (slice: Slice): Scan => async (wanted, window, visit) => {
    let values = new Float64Array();
    for (const bands of blocks.planar ? wanted.map((band) => [band]) : [wanted]) {
      for (const { top, bottom, left, right } of cutIntoTiles(window, blocks.width, blocks.height)) {
        const block = firstBlockOf(bands[0]!) + Math.floor(top / blocks.height) * blocks.across +
          Math.floor(left / blocks.width);
        const start = top % blocks.height * rowBytes;
        const bytes = await bytesOf(slice, block, start, start + (bottom - top) * rowBytes);
        const first = left % blocks.width * perPixel;
        if (values.length !== right - left) values = new Float64Array(right - left);
        for (let row = top; row < bottom; row++) {
          const at = (row - top) * rowBytes;
          const samples = bytes && samplesOf(bytes.subarray(at, at + rowBytes), layout);
          for (const band of bands) {
            if (samples) copySamples(samples, blocks.planar ? first : first + band, perPixel, values);
            else values.fill(blank);
            visit(band, row, left, values);
          }
        }
        await file.pause();
      }
    }
  };

  return {
    columns,
    rows,
    bandCount,
    wholeNumbers: layout.format !== FLOAT,
    scan: async (bands, window, visit) => scanOf(await slicesOf(file))(bands, window, visit),
    async *fullestParts(band) {
      const scan = scanOf(await slicesOf(file));
      const sizes = blocks.sizes.subarray(firstBlockOf(band), firstBlockOf(band) + perBand);
      const written = [...sizes.keys()].filter((block) => sizes[block]! > 0);
      const windows = [...cutIntoTiles(wholeOf({ columns, rows }), blocks.width, blocks.height)];
      for (const block of written.sort((a, b) => sizes[b]! - sizes[a]!)) {
        yield { window: windows[block]!, scan };
      }
    },
  };
}
