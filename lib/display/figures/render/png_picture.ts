/** Turns a figure's SVG into a PNG that is the same on every machine, because no font of the machine is used. */
import { Buffer } from "node:buffer";
import { crc32 } from "node:zlib";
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

/** The signature and the header chunk, with which every PNG starts. */
const HEADER_BYTES = 33;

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

/** The PNG with a `pHYs` chunk, from which other programs learn its printed size. */
function withResolution(png: Uint8Array, dpi: number): Uint8Array {
  const pixelsPerMetre = Math.round(dpi / METRES_PER_INCH);
  const body = Buffer.from("pHYs\0\0\0\0\0\0\0\0\x01", "latin1");
  body.writeUInt32BE(pixelsPerMetre, 4);
  body.writeUInt32BE(pixelsPerMetre, 8);
  const length = Buffer.of(0, 0, 0, body.length - "pHYs".length);
  const checksum = Buffer.alloc(4);
  checksum.writeUInt32BE(crc32(body));
  return Buffer.concat([png.subarray(0, HEADER_BYTES), length, body, checksum, png.subarray(HEADER_BYTES)]);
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
    const png = image.asPng();
    image.free();
    return withResolution(png, dpi);
  } finally {
    picture.free();
  }
}
