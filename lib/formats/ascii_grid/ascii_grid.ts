/** An ESRI ASCII grid: a few lines of header, then the values row by row from the north-west. */
import { countOf, quote } from "../../common/words.ts";
import { northUp, type Window } from "../../geo/grid.ts";
import type { File } from "../files/file.ts";
import { linesOf, textOf } from "../files/text.ts";
import { parseNoData } from "../raster/metadata.ts";
import type { RunVisitor, Stored } from "../raster/raster.ts";
import { refuseAbsurdSize } from "../raster/values.ts";

const KEYWORD = /^(ncols|nrows|[xy]ll(corner|center)|cellsize|dx|dy|nodata(_value)?)$/i;

/** A point or a comma is the decimal mark: programs write whichever the computer's language uses. */
const NUMBER = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;

/** How R, GRASS and C write a missing value. */
const MISSING = /^(NA|[+-]?nan|null|\*|-?1\.#(QNAN|IND)\d*)$/i;

/** The format's no-data value, where the header gives none. */
const DEFAULT_NO_DATA = "-9999";

const SPACE = 0x20;
const LAST_ASCII = 0x7f;

/** Whether a file begins as an ASCII grid does. The zero bytes of UTF-16 are passed over. */
export function looksLikeAsciiGrid(head: Uint8Array): boolean {
  const start = String.fromCharCode(...head.subarray(0, 200).filter((byte) => byte > 0 && byte < 0x80));
  return KEYWORD.test(start.trim().split(/\s/)[0]!);
}

/** Each line that is not blank, trimmed, with its number. */
async function* filledLines(file: File): AsyncGenerator<[line: number, text: string]> {
  let line = 0;
  for await (const batch of linesOf(file.name, textOf(file))) {
    for (const text of batch) {
      const trimmed = text.trim();
      line++;
      if (trimmed !== "") yield [line, trimmed];
    }
  }
}

/** Counts the words of a trimmed line, without making them. */
function countWords(text: string): number {
  let count = 1;
  let inGap = false;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const isGap = code === SPACE || ((code < SPACE || code > LAST_ASCII) && /\s/.test(text[at]!));
    if (inGap && !isGap) count++;
    inGap = isGap;
  }
  return count;
}

function numberOf(word: string): number {
  return NUMBER.test(word) ? Number(word.replace(",", ".")) : NaN;
}

async function headerOf(file: File): Promise<Map<string, string>> {
  const header = new Map<string, string>();
  for await (const [line, text] of filledLines(file)) {
    const [keyword = "", value = "", ...rest] = text.split(/\s+/, 3);
    if (!KEYWORD.test(keyword)) break;
    const key = keyword.toLowerCase().replace("_value", "");
    const readable = key === "nodata" ? value !== "" : Number.isFinite(numberOf(value));
    if (!readable || rest.length > 0 || header.has(key)) {
      throw new SyntaxError(`${file.name}, line ${line}: ${keyword} should be given once, with one number.`);
    }
    header.set(key, value);
  }
  return header;
}

/** Values outside the window are only counted: one too many or too few may have moved all the others. */
async function scanValues(
  file: File,
  { columns, rows, noData }: { columns: number; rows: number; noData: string },
  { top, bottom, left, right }: Window,
  visit: RunVisitor,
): Promise<void> {
  const values = new Float64Array(right - left);
  const expected = `its header promises ${columns} × ${rows}`;
  let count = 0;
  for await (const [line, text] of filledLines(file)) {
    if (count === 0 && KEYWORD.test(text.split(/\s/, 1)[0]!)) continue;
    const start = count;
    count += countWords(text);
    if (count > columns * rows) {
      throw new SyntaxError(`${file.name}, line ${line}: there are too many values, since ${expected}.`);
    }
    if (count <= top * columns || start >= bottom * columns) continue;
    text.split(/\s+/).forEach((word, at) => {
      const row = Math.floor((start + at) / columns);
      const place = (start + at) % columns - left;
      if (row < top || row >= bottom || place < 0 || place >= values.length) return;
      values[place] = word === noData ? NaN : numberOf(word);
      if (Number.isNaN(values[place]) && word !== noData && !MISSING.test(word)) {
        throw new SyntaxError(`${file.name}, line ${line}: ${quote(word)} is not a number.`);
      }
      if (place === values.length - 1) visit(0, row, left, values);
    });
  }
  if (count < columns * rows) {
    throw new SyntaxError(
      `${file.name} is truncated: it has ${countOf(count, "value")}, but ${expected}. Download or export ` +
        "it again.",
    );
  }
}

/** Reads an ASCII grid's header. */
export async function openAsciiGrid(file: File): Promise<Stored> {
  const header = await headerOf(file);
  const stated = (...keys: string[]): number => {
    const key = keys.find((candidate) => header.has(candidate));
    if (!key) throw new SyntaxError(`${file.name}: the header of this ASCII grid has no ${keys[0]}.`);
    return numberOf(header.get(key)!);
  };
  const columns = stated("ncols");
  const rows = stated("nrows");
  const width = stated("cellsize", "dx");
  const height = stated("cellsize", "dy");
  if (!Number.isInteger(columns) || !Number.isInteger(rows) || Math.min(columns, rows, width, height) <= 0) {
    throw new SyntaxError(
      `${file.name}: ncols and nrows must be whole numbers, and they and cellsize above 0.`,
    );
  }
  if (columns * rows > file.size) refuseAbsurdSize(file.name, columns, rows);
  const west = stated("xllcorner", "xllcenter") - (header.has("xllcorner") ? 0 : width / 2);
  const south = stated("yllcorner", "yllcenter") - (header.has("yllcorner") ? 0 : height / 2);
  const noData = header.get("nodata") ?? DEFAULT_NO_DATA;
  return {
    columns,
    rows,
    bandCount: 1,
    affine: northUp(west, south + rows * height, width, height),
    bands: [{ noData: parseNoData(noData) }],
    synthetic: false,
    notes: [],
    scan: (_bands, window, visit) => scanValues(file, { columns, rows, noData }, window, visit),
  };
}
