/** The encodings that a shapefile can name, in its .cpg or in the header of its .dbf. */
import "npm:iconv-lite@0.7.3/package.json" with { type: "json" };
import { packageFile } from "../../common/package_data.ts";
import { strictDecoder } from "../files/text.ts";

/** Turns bytes into text, and replaces any that are not valid. */
export interface Decoder {
  readonly encoding: string;
  decode(bytes: Uint8Array): string;
}

interface Converter {
  encodingExists(encoding: string): boolean;
  decode(bytes: Uint8Array, encoding: string): string;
}

// `deno pack` rewrites this only where it stands alone, and not inside another call.
const CONVERTER = import.meta.resolve("npm:iconv-lite@0.7.3");

/** Each code page, and the values of byte 29 of the header that name it. */
const LANGUAGE_DRIVERS: Readonly<Record<number, readonly number[]>> = {
  437: [0x01, 0x09, 0x0b, 0x0d, 0x0f, 0x11, 0x15, 0x18, 0x19, 0x1b],
  737: [0x6a, 0x86],
  850: [0x02, 0x0a, 0x0e, 0x10, 0x12, 0x14, 0x16, 0x1a, 0x1d, 0x25, 0x37],
  852: [0x1f, 0x22, 0x23, 0x40, 0x64, 0x87],
  857: [0x6b, 0x88],
  860: [0x24],
  861: [0x67],
  863: [0x1c, 0x6c],
  865: [0x08, 0x17, 0x66],
  866: [0x26, 0x65],
  874: [0x50, 0x7c],
  932: [0x13, 0x7b],
  936: [0x4d, 0x7a],
  949: [0x4e, 0x79],
  950: [0x4f, 0x78],
  1250: [0xc8],
  1251: [0xc9],
  1253: [0xcb],
  1254: [0xca],
  1255: [0x7d],
  1256: [0x7e],
  1257: [0xcc],
  10000: [0x04],
  10006: [0x98],
  10007: [0x96],
  10029: [0x97],
};

/** Code pages whose encoding is not called "windows-" or "cp" and the number. */
const NAMES: Readonly<Record<string, string>> = {
  708: "iso-8859-6",
  866: "ibm866",
  932: "shift_jis",
  936: "gbk",
  949: "euc-kr",
  950: "big5",
  10000: "macintosh",
  10006: "macgreek",
  10007: "x-mac-cyrillic",
  10029: "maccenteuro",
  65001: "utf-8",
};

/** The code page that the language byte of a header names, if any. */
export function codePageOf(language: number): string | undefined {
  return Object.entries(LANGUAGE_DRIVERS).find(([, bytes]) => bytes.includes(language))?.[0];
}

/** The standard name for what a .cpg holds: "UTF-8", "1252", "ANSI 1251", "OEM 850", "CP936", "88591". */
function encodingNamed(text: string): string {
  const part = /^(?:iso)?[-_ ]?8859[-_ ]?(\d+)$/i.exec(text)?.[1];
  if (part) return `iso-8859-${part}`;
  const page = /^(?:ansi|oem|cp|windows|ibm|dos)?[-_ ]?(\d+)$/i.exec(text)?.[1];
  if (!page) return text;
  return NAMES[page] ?? (/^(874|125\d)$/.test(page) ? `windows-${page}` : `cp${page}`);
}

/** Whether an encoding is one of DOS or the old Macintosh that `TextDecoder` lacks. */
export function isAntique(encoding: string): boolean {
  return /^(cp\d+|macgreek|maccenteuro)$/.test(encoding);
}

/** The decoder for an encoding, however it is spelled. `name` is the file's, for the error if there is none. */
export function decoderFor(name: string, stated: string): Decoder {
  const encoding = encodingNamed(stated);
  if (isAntique(encoding)) {
    const converter = packageFile(CONVERTER) as Converter;
    if (converter.encodingExists(encoding)) {
      return { encoding, decode: (bytes) => converter.decode(bytes, encoding) };
    }
  }
  return new TextDecoder(strictDecoder(name, encoding).encoding);
}
