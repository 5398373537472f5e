/** Turns a figure's SVG into a PNG that is the same on every machine, because no font of the machine is used. */
import { Buffer } from "node:buffer";
import { crc32, deflateSync } from "node:zlib";
import { initWasm, Resvg } from "npm:@resvg/resvg-wasm@2.6.2";
import { formatFixed, listOf, quote } from "../../../common/words.ts";
import { withoutIdleClips } from "./idle_clips.ts";
// Importing a file of the package is what makes Deno install it. Its main module is for React Native.
import "npm:@expo-google-fonts/arimo@0.4.3/metadata.json" with { type: "json" };

/** Arimo has Arial's widths, so text takes the room that the figure left for it. */
const FONTS = [
  import.meta.resolve("npm:@expo-google-fonts/arimo@0.4.3/400Regular/Arimo_400Regular.ttf"),
  import.meta.resolve("npm:@expo-google-fonts/arimo@0.4.3/400Regular_Italic/Arimo_400Regular_Italic.ttf"),
  import.meta.resolve("npm:@expo-google-fonts/arimo@0.4.3/700Bold/Arimo_700Bold.ttf"),
  import.meta.resolve("npm:@expo-google-fonts/arimo@0.4.3/700Bold_Italic/Arimo_700Bold_Italic.ttf"),
];
const RENDERER = import.meta.resolve("npm:@resvg/resvg-wasm@2.6.2/index_bg.wasm");

/** The renderer has 4 GB of memory, and needs several copies of the picture. */
const MOST_PIXELS = 300e6;

const METRES_PER_INCH = 0.0254;

/** Every PNG starts with this. */
const SIGNATURE = Buffer.from("\x89PNG\r\n\x1a\n", "latin1");

/** Eight bits each of red, green, blue and opacity, and the default of all other settings. */
const PIXEL_FORMAT = Buffer.of(8, 6, 0, 0, 0);
const PIXEL_BYTES = 4;
const OPAQUE = 255;

/** A private-use character, which the font draws as it draws any that it lacks. */
const ABSENT = "\u{10fffd}";

/** Starts the renderer, and gives the fonts. Deno cannot import bytes without a flag, so they are read. */
async function load(): Promise<Uint8Array[]> {
  await initWasm(await Deno.readFile(new URL(RENDERER)));
  return await Promise.all(FONTS.map((url) => Deno.readFile(new URL(url))));
}

let loaded: Promise<Uint8Array[]> | undefined;

function open(svg: string, fontBuffers: Uint8Array[], width = 1): InstanceType<typeof Resvg> {
  return new Resvg(svg, {
    font: { fontBuffers, defaultFontFamily: "Arimo", sansSerifFamily: "Arimo" },
    fitTo: { mode: "width", value: width },
  });
}

/** The characters of the picture that would come out as empty boxes. */
function missingCharacters(svg: string, fonts: Uint8Array[]): string[] {
  const outlineOf = (character: string): string => {
    const sample = open(`<svg xmlns="http://www.w3.org/2000/svg"><text>${character}</text></svg>`, fonts);
    const outline = sample.toString();
    sample.free();
    return outline;
  };
  const box = outlineOf(ABSENT);
  const beyondAscii = new Set(svg.replace(/<[^>]*>/g, "").match(/\P{ASCII}/gu));
  return [...beyondAscii].filter((character) => outlineOf(character) === box);
}

function bigEndian(number: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(number);
  return bytes;
}

function chunk(type: string, ...parts: Uint8Array[]): Buffer {
  const body = Buffer.concat([Buffer.from(type), ...parts]);
  return Buffer.concat([bigEndian(body.length - type.length), body, bigEndian(crc32(body))]);
}

/**
 * Turns pixels into the rows of a PNG, in their own memory. The renderer's colours are multiplied by their opacity, and
 * a PNG's are not. Each row opens with a 0, for no filter.
 */
function rowsOf(pixels: Uint8Array, height: number): Uint8Array {
  for (let last = PIXEL_BYTES - 1; last < pixels.length; last += PIXEL_BYTES) {
    if (pixels[last] === OPAQUE) continue;
    for (let at = last - 3; at < last; at++) pixels[at] = Math.round(pixels[at]! * OPAQUE / pixels[last]!);
  }
  const length = pixels.length / height;
  const rows = new Uint8Array((pixels.buffer as ArrayBuffer).transfer(height * (length + 1)));
  for (let row = height - 1; row >= 0; row--) {
    rows.copyWithin(row * (length + 1) + 1, row * length, (row + 1) * length);
    rows[row * (length + 1)] = 0;
  }
  return rows;
}

/** A PNG file, with its printed size. The renderer's own has none, is larger, and takes five times as long to make. */
function pngOf(
  { width, height, pixels }: ReturnType<InstanceType<typeof Resvg>["render"]>,
  dpi: number,
): Uint8Array {
  const pixelsPerMetre = bigEndian(Math.round(dpi / METRES_PER_INCH));
  const rows = rowsOf(pixels, height);
  const deflated = deflateSync(rows);
  // The rows take tens of MB, which would otherwise wait for the next collection of garbage.
  (rows.buffer as ArrayBuffer).transfer(0);
  return Buffer.concat([
    SIGNATURE,
    chunk("IHDR", bigEndian(width), bigEndian(height), PIXEL_FORMAT),
    chunk("pHYs", pixelsPerMetre, pixelsPerMetre, Buffer.of(1)),
    chunk("IDAT", deflated),
    chunk("IEND"),
  ]);
}

/** The pixels across a PNG. Throws if it is too large to draw. */
function checkedWidth(svg: string, dpi: number, inches: number): number {
  const [, across, up] = / width="([\d.]+)" height="([\d.]+)"/.exec(svg)!.map(Number);
  const width = Math.round(dpi * (inches || across! / 96));
  const height = Math.round(width * up! / across!);
  if (width * height <= MOST_PIXELS) return width;
  const [wide, high, most] = [width, height, MOST_PIXELS].map((count) => formatFixed(count, 0));
  throw new RangeError(
    `save: at ${dpi} dpi this PNG would be ${wide} by ${high} pixels, and the limit is ${most} in all. Give ` +
      `{ dpi: ${
        Math.floor(dpi * Math.sqrt(MOST_PIXELS / (width + 1) / (height + 1)))
      } } or less, make the figure ` +
      "smaller, or save it as .svg.",
  );
}

/** The picture as a PNG file of `dpi` dots to the inch, and so many inches wide. */
export async function toPng(svg: string, dpi: number, inches: number): Promise<Uint8Array> {
  const width = checkedWidth(svg, dpi, inches);
  const fonts = await (loaded ??= load());
  const missing = missingCharacters(svg, fonts);
  if (missing.length > 0) {
    throw new RangeError(
      `save: the font of PNG figures has no ${
        listOf(missing.map(quote), "or", 5)
      }. It covers Latin, Greek, ` +
        "Cyrillic and Hebrew. Change that text in the figure's layout or data, or save the figure as .svg.",
    );
  }
  const picture = open(withoutIdleClips(svg), fonts, width);
  try {
    const image = picture.render();
    const png = pngOf(image, dpi);
    image.free();
    return png;
  } finally {
    picture.free();
  }
}
