/** An ESRI ASCII grid: a few lines of header, then the values row by row from the north-west. */
import { countOf, quote } from "../../common/words.ts";
import { northUp } from "../../geo/grid.ts";
import type { File } from "../files/file.ts";
import { linesOf, textOf } from "../files/text.ts";
import { checkSize } from "../raster/checks.ts";
import { parseNoData } from "../raster/metadata.ts";
import type { RunVisitor, Stored } from "../raster/raster.ts";

const KEYWORD = /^(ncols|nrows|[xy]ll(corner|center)|cellsize|dx|dy|nodata(_value)?)$/i;

/** A point or a comma is the decimal mark: programs write whichever the computer's language uses. */
const NUMBER = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;

/** How R, GRASS and C write a missing value. */
const MISSING = /^(NA|[+-]?nan|null|\*|-?1\.#(QNAN|IND)\d*)$/i;

/** The format's no-data value, where the header gives none. */
const DEFAULT_NO_DATA = "-9999";

/** Whether a file begins as an ASCII grid does. The zero bytes of UTF-16 are passed over. */
export function looksLikeAsciiGrid(head: Uint8Array): boolean {
  const start = String.fromCharCode(...head.subarray(0, 200).filter((byte) => byte > 0 && byte < 0x80));
  return KEYWORD.test(start.trim().split(/\s/)[0]!);
}

/** The words of each line that has any, with the line's number. */
async function* wordsOf(file: File): AsyncGenerator<[line: number, words: string[]]> {
  let line = 0;
  for await (const batch of linesOf(file.name, textOf(file))) {
    for (const text of batch) {
      const words = text.match(/\S+/g);
      line++;
      if (words) yield [line, words];
    }
  }
}

function numberOf(word: string): number {
  return NUMBER.test(word) ? Number(word.replace(",", ".")) : NaN;
}

async function headerOf(file: File): Promise<Map<string, string>> {
  const header = new Map<string, string>();
  for await (const [line, [keyword = "", value = "", ...rest]] of wordsOf(file)) {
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

async function scanValues(
  file: File,
  { columns, rows, noData }: { columns: number; rows: number; noData: string },
  visit: RunVisitor,
): Promise<void> {
  const values = new Float64Array(columns);
  const expected = `its header promises ${columns} × ${rows}`;
  let count = 0;
  for await (const [line, words] of wordsOf(file)) {
    if (count === 0 && KEYWORD.test(words[0]!)) continue;
    if (count + words.length > columns * rows) {
      throw new SyntaxError(`${file.name}, line ${line}: there are too many values, since ${expected}.`);
    }
    for (const word of words) {
      const value = word === noData ? NaN : numberOf(word);
      if (Number.isNaN(value) && word !== noData && !MISSING.test(word)) {
        throw new SyntaxError(`${file.name}, line ${line}: ${quote(word)} is not a number.`);
      }
      values[count++ % columns] = value;
      if (count % columns === 0) visit(0, count / columns - 1, 0, values);
    }
  }
  if (count < columns * rows) {
    throw new SyntaxError(
      `${file.name} is truncated: it has ${
        countOf(count, "value")
      }, but ${expected}. Download or export it again.`,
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
  checkSize(file.name, columns, rows, 1);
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
    scan: (_bands, _window, visit) => scanValues(file, { columns, rows, noData }, visit),
  };
}
