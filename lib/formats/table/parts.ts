/** One table that comes as several files. */
import { basename } from "node:path";
import type { Note } from "../../common/notes.ts";
import { inFile, type Table, tableNote } from "./table.ts";

/** Whether these files are the parts of one download, as ALA names them: records.csv, records_part2.csv, …. */
export function areParts(paths: readonly string[]): boolean {
  return new Set(paths.map((path) => path.replace(/[_ .-]?part[_ -]?\d+(?=\.\w+$)/i, ""))).size === 1;
}

/** The rows of each part in turn. While they are read, the table's name is that of the part in hand. */
export function joinParts(parts: readonly Table[]): Table {
  const [first] = parts as [Table];
  if (parts.length === 1) return first;
  const odd = parts.find(({ header }) => header.join("\n") !== first.header.join("\n"));
  if (odd) {
    throw new SyntaxError(
      `${odd.name}, line ${odd.headerLine}: the header is not that of ${basename(first.name)}, so the ` +
        "parts cannot be joined. Download them again, or choose one with the option sheet.",
    );
  }
  const joined = {
    ...first,
    async read(visit: Parameters<Table["read"]>[0]): Promise<Note[]> {
      const notes = [tableNote(`Read ${parts.length} files as the parts of one table.`)];
      for (const part of parts) {
        joined.name = part.name;
        notes.push(...inFile(part.name, await part.read(visit)));
      }
      joined.name = first.name;
      return notes;
    },
  };
  return joined;
}
