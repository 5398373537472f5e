/** The one way from bytes to a table: text, a workbook, or a zip archive of text. */
import { listQuoted, quote } from "../../common/words.ts";
import type { File } from "../files/file.ts";
import { refuseOtherArchive } from "../files/foreign.ts";
import { looksZipped, unzip } from "../files/zip.ts";
import { openDelimited } from "./delimited.ts";
import { areParts, joinParts } from "./parts.ts";
import { NoHeader, type Table, type TableOptions, type Wanted } from "./table.ts";
import { sheetsOf } from "./workbook.ts";

/** The files that describe a download from ALA, GBIF or eBird, and can name its columns. */
const ABOUT = /(^|\/)(citations?|headings|rights|readme|terms_of_use|recommended_citation)\.\w+$/i;

/** Opens the table in a file whose header has what is wanted. The content decides the format, not the name. */
export async function openTable(file: File, wanted: Wanted, options: TableOptions): Promise<Table> {
  if (!file.slice || !looksZipped(file.slice(0, 4))) {
    return await openDelimited(file, wanted, options);
  }
  const files = unzip(file).files(".");
  if (files.has("xl/workbook.xml")) {
    return await onlyTable(
      file,
      "sheet",
      await sheetsOf(file, files.values(), wanted, options),
      options.sheet,
    );
  }
  const meta = [...files.keys()].find((path) => /(^|\/)meta\.xml$/.test(path));
  if (meta && options.sheet === undefined) {
    return await (await import("../darwin_core/darwin_core.ts")).openDarwinCore(files, meta, wanted, options);
  }
  const isTable = (path: string): boolean => /\.(csv|tsv|txt|tab|dat)$/i.test(path) && !ABOUT.test(path);
  const tables = [...files].filter(([path]) => path === options.sheet || isTable(path))
    .map(([path, stream]) => [path, () => openDelimited(stream, wanted, options)] as const);
  try {
    return await onlyTable(file, "file", new Map(tables), options.sheet);
  } catch (error) {
    if (tables.length === 0 || error instanceof NoHeader) refuseOtherArchive(file.name, files.keys());
    throw error;
  }
}

async function onlyTable(
  { name }: File,
  noun: string,
  candidates: ReadonlyMap<string, () => Table | Promise<Table>>,
  chosen: string | undefined,
): Promise<Table> {
  if (candidates.size === 0) {
    throw new SyntaxError(`${name} holds no .csv, .tsv or .txt file. Save the table as CSV.`);
  }
  if (chosen !== undefined) {
    const open = candidates.get(chosen);
    if (!open) {
      throw new RangeError(
        `${name} has no ${noun} ${quote(chosen)}. It has ${listQuoted(candidates.keys())}.`,
      );
    }
    return await open();
  }
  const found = new Map<string, Table>();
  const refusals: NoHeader[] = [];
  for (const [title, open] of candidates) {
    try {
      found.set(title, await open());
    } catch (error) {
      if (!(error instanceof NoHeader)) throw error;
      refusals.push(error);
    }
  }
  const [first] = found;
  if (!first) throw refusals[0];
  if (areParts([...found.keys()])) {
    // A part with no header would otherwise be lost without a word.
    const lost = [...candidates.keys()].find((title) => !found.has(title) && areParts([first[0], title]));
    if (lost) await candidates.get(lost)!();
    return joinParts([...found.values()]);
  }
  throw new SyntaxError(
    `${name}: the ${noun}s ${listQuoted(found.keys())} could each be the table. Choose with { sheet: ` +
      `${quote(first[0])} }.`,
  );
}
