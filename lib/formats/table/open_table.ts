/** The one way from bytes to a table: text, a workbook, or a zip archive of text. */
import { listOf, quote } from "../../common/words.ts";
import { openDelimited } from "./delimited.ts";
import { type File, firstChunk, type Stream } from "./source.ts";
import { NoHeader, type Table, type TableOptions, type Wanted } from "./table.ts";
import { sheetsOf } from "./workbook.ts";
import { looksZipped, unzip } from "./zip.ts";

/** Opens the table in a file whose header has what is wanted. The content decides the format, not the name. */
export async function openTable(file: File | Stream, wanted: Wanted, options: TableOptions): Promise<Table> {
  if (!("slice" in file) || !looksZipped(await firstChunk(file))) {
    return await openDelimited(file, wanted, options);
  }
  const files = await unzip(file);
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
    return await (await import("../records/darwin_core.ts")).openDarwinCore(files, meta, wanted, options);
  }
  const tables = [...files].filter(([path]) =>
    path === options.sheet || /\.(csv|tsv|txt|tab|dat)$/i.test(path)
  )
    .map(([path, stream]) => [path, () => openDelimited(stream, wanted, options)] as const);
  return await onlyTable(file, "file", new Map(tables), options.sheet);
}

async function onlyTable(
  { name }: Stream,
  noun: string,
  candidates: ReadonlyMap<string, () => Table | Promise<Table>>,
  chosen: string | undefined,
): Promise<Table> {
  const listed = (names: Iterable<string>): string => listOf([...names].map(quote), "and", 10);
  if (candidates.size === 0) {
    throw new SyntaxError(`${name} holds no .csv, .tsv or .txt file. Save the table as CSV.`);
  }
  if (chosen !== undefined) {
    const open = candidates.get(chosen);
    if (!open) {
      throw new RangeError(`${name} has no ${noun} ${quote(chosen)}. It has ${listed(candidates.keys())}.`);
    }
    return await open();
  }
  const found = new Map<string, Table>(), refusals: NoHeader[] = [];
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
  if (found.size === 1) return first[1];
  throw new SyntaxError(
    `${name}: the ${noun}s ${listed(found.keys())} could each be the table. Choose with { sheet: ${
      quote(first[0])
    } }.`,
  );
}
