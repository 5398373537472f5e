/** Records from a table, streamed, or from a layer of points. */
import { type File, fingerprint, titleOf } from "../../formats/files/file.ts";
import type { Finder } from "../../formats/files/find.ts";
import type { Source } from "../../formats/files/source.ts";
import { openTable } from "../../formats/table/open_table.ts";
import { saysSynthetic, type Table } from "../../formats/table/table.ts";
import type { Occurrences } from "../../landscape/occurrences.ts";
import type { ReadOccurrencesOptions } from "./options.ts";
import { wantedForRecords } from "./record_columns.ts";
import { RecordList } from "./record_list.ts";

/** Reads records. The table comes first, since a download may hold a layer beside it. */
export async function occurrencesFrom(
  finder: Finder,
  source: Source,
  options: ReadOccurrencesOptions,
): Promise<Occurrences> {
  const fromPoints = async (notTable?: Error): Promise<Occurrences> =>
    (await import("./point_layer.ts")).occurrencesOfPoints(finder.call, source, options, notTable);
  if (options.layer !== undefined || options.where !== undefined) return await fromPoints();
  const system = options.crs === undefined
    ? undefined
    : (await import("./projected_places.ts")).placeSystem(finder.call, options.crs);
  let file: File;
  let table: Table;
  try {
    file = finder.file(source);
    table = await openTable(file, wantedForRecords(options, system?.projected ?? false), options);
  } catch (error) {
    if (![SyntaxError, TypeError, RangeError].some((Kind) => error instanceof Kind)) throw error;
    return await fromPoints(error as Error);
  }
  const where = (line = Math.max(1, table.headerLine)): string => `${table.name}, line ${line}`;
  const { name, header, delimiter } = table;
  const list = new RecordList({ name, header, delimiter, options, where }, system);
  const notes = await table.read((fields, line) => list.add(fields, line));
  return list.finish({
    title: options.title ?? titleOf(file, "Records"),
    origin: options.origin ?? (saysSynthetic(table.preamble) ? "synthetic" : null),
    inputs: [await fingerprint(file)],
    notes,
  });
}
