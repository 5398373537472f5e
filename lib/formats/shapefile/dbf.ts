/** The attribute table of a shapefile, in dBASE format. */
import { isUtf8 } from "node:buffer";
import { basename } from "node:path";
import { info, type Note } from "../../common/notes.ts";
import { quote } from "../../common/words.ts";
import { viewOf } from "../files/file.ts";
import type { Field, Value } from "../layer/contents.ts";
import { codePageOf, type Decoder, decoderFor, isAntique } from "./code_pages.ts";

/** A table without its deleted rows. */
export interface Dbf {
  /** The number of rows in the file, deleted or not. */
  readonly rowCount: number;
  /** The numbers, from 1, of the rows that are not deleted. */
  readonly rows: readonly number[];
  readonly fields: readonly Field[];
  readonly notes: readonly Note[];
}

const DESCRIPTOR_BYTES = 32;
const END_OF_DESCRIPTORS = 0x0d;
const DELETED = 0x2a;
const LANGUAGE_BYTE = 29;

/** The error for a part of a shapefile that ends too soon. */
export function truncated(name: string): SyntaxError {
  return new SyntaxError(`${name} is cut short (truncated). Copy or export it again.`);
}

/** Reads a table. With no encoding stated, text is UTF-8 where it can be, and otherwise as the header says. */
export function readDbf(name: string, bytes: Uint8Array, encoding?: string): Dbf {
  if (bytes.length < DESCRIPTOR_BYTES) throw truncated(name);
  const view = viewOf(bytes);
  const rowCount = view.getUint32(4, true);
  const headerBytes = view.getUint16(8, true);
  const rowBytes = view.getUint16(10, true);
  if (rowBytes === 0) throw new SyntaxError(`${name} is not a dBASE table, or is damaged.`);
  if (headerBytes + rowCount * rowBytes > bytes.length) throw truncated(name);
  const startOf = (row: number): number => headerBytes + (row - 1) * rowBytes;
  const rows: number[] = [];
  for (let row = 1; row <= rowCount; row++) if (bytes[startOf(row)] !== DELETED) rows.push(row);

  const notes: Note[] = [];
  const decode = textReader(name, bytes, encoding, notes);
  const fields: Field[] = [];
  let offset = 1;
  for (let at = DESCRIPTOR_BYTES; at + DESCRIPTOR_BYTES <= headerBytes; at += DESCRIPTOR_BYTES) {
    if (bytes[at] === END_OF_DESCRIPTORS) break;
    const type = String.fromCharCode(bytes[at + 11]!);
    const width = bytes[at + 16]!;
    if (offset + width > rowBytes) throw new SyntaxError(`${name} is not a dBASE table, or is damaged.`);
    fields.push({
      name: decode(at, 11),
      values: rows.map((row) => toValue(decode(startOf(row) + offset, width), type)),
    });
    offset += width;
  }
  return { rowCount, rows, fields, notes };
}

/** Reads the text of a field, which ends at its first NUL and is padded with spaces. */
function textReader(
  name: string,
  bytes: Uint8Array,
  stated: string | undefined,
  notes: Note[],
): (start: number, width: number) => string {
  const utf8 = new TextDecoder();
  const declared = stated ?? codePageOf(bytes[LANGUAGE_BYTE]!);
  let decoder: Decoder | undefined;
  const decodeBeyondAscii = (text: Uint8Array): string => {
    if (stated === undefined && isUtf8(text)) return utf8.decode(text);
    // A field's width can cut its last character in half, so a bad byte is replaced rather than refused.
    decoder ??= decoderFor(name, declared ?? "windows-1252");
    const decoded = decoder.decode(text);
    // Some programs leave a DOS language in the header, whatever text they write.
    const guessed = declared === undefined || (stated === undefined && isAntique(decoder.encoding));
    if (notes.length === 0 && (guessed || /\uFFFD[^\uFFFD ]/.test(decoded))) {
      notes.push(info(
        "encoding",
        `Read ${basename(name)} as ${decoder.encoding} text, as in ${quote(decoded.trim())}. If that looks ` +
          "wrong, set the option encoding.",
      ));
    }
    return decoded;
  };
  return (start, width) => {
    let text = "";
    let end = start;
    let ascii = true;
    for (; end < start + width && bytes[end] !== 0; end++) {
      if (bytes[end]! >= 0x80) ascii = false;
      if (text !== "" || bytes[end] !== 0x20) text += String.fromCharCode(bytes[end]!);
    }
    return (ascii ? text : decodeBeyondAscii(bytes.subarray(start, end))).trim();
  };
}

function toValue(text: string, type: string): Value {
  if (text === "") return null;
  if (type === "N" || type === "F") {
    // GDAL writes no value as asterisks, and some programs write the decimal mark of their locale.
    if (/^(\*+|[-+]?nan|-?1\.#(QNAN|IND)0*)$/i.test(text)) return null;
    const number = Number(text.replace(",", "."));
    return Number.isNaN(number) ? text : number;
  }
  if (type === "L") return text === "?" ? null : Number(/^[ty]/i.test(text));
  if (type === "D") return /^0+$/.test(text) ? null : text.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3");
  return text;
}
