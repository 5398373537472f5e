/** Records from a file, streamed. */
import { type File, fingerprint, titleOf } from "../../formats/files/file.ts";
import { openTable } from "../../formats/table/open_table.ts";
import { saysSynthetic, tableNotes } from "../../formats/table/table.ts";
import type { Occurrences } from "../../landscape/occurrences.ts";
import type { ReadOccurrencesOptions } from "./options.ts";
import { type RecordTable, wantedForRecords } from "./record_columns.ts";
import { RecordList } from "./record_list.ts";

/** Reads records. */
export async function occurrencesFrom(file: File, options: ReadOccurrencesOptions): Promise<Occurrences> {
  const system = options.crs === undefined
    ? undefined
    : (await import("./projected_places.ts")).placeSystem("readOccurrences", options.crs, options);
  const table = await openTable(file, wantedForRecords(options, system?.projected ?? false), options);
  const described: RecordTable = {
    name: table.name,
    header: table.header,
    delimiter: table.delimiter,
    where: (line = Math.max(1, table.headerLine)) => `${table.name}, line ${line}`,
  };
  const list = new RecordList(described, options, system);
  const notes = await table.read((fields, line) => list.add(fields, line));
  return list.finish({
    title: options.title ?? titleOf(file, "Records"),
    origin: options.origin ?? (saysSynthetic(table.preamble) ? "synthetic" : null),
    inputs: [await fingerprint(file)],
    notes: tableNotes(notes),
  });
}
