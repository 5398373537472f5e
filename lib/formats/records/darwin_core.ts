/** The table of occurrences in a Darwin Core archive, as its meta.xml describes it. */
import { XMLParser } from "npm:fast-xml-parser@5.12.1";
import { openDelimited } from "../table/delimited.ts";
import type { Stream } from "../table/source.ts";
import type { Table, TableOptions, Wanted } from "../table/table.ts";
import { wholeText } from "../table/text.ts";

interface Part {
  readonly rowType?: string;
  readonly encoding?: string;
  readonly fieldsTerminatedBy?: string;
  readonly fieldsEnclosedBy?: string;
  readonly ignoreHeaderLines?: string;
  readonly files?: readonly { readonly location?: readonly string[] }[];
  readonly field?: readonly { readonly index?: string; readonly term?: string; readonly default?: string }[];
}

async function partsOf(meta: Stream): Promise<Part[]> {
  const parser = new XMLParser({
    ignoreAttributes: false,
    attributeNamePrefix: "",
    removeNSPrefix: true,
    trimValues: false,
    parseTagValue: false,
    htmlEntities: true,
    isArray: (name) => ["core", "extension", "files", "location", "field"].includes(name),
  });
  const text = await wholeText(meta);
  try {
    const { core = [], extension = [] } = parser.parse(text).archive;
    return [...core, ...extension];
  } catch (cause) {
    throw new SyntaxError(`${meta.name} does not describe a Darwin Core archive. Download it again.`, {
      cause,
    });
  }
}

/** Opens the archive's occurrences. `metaPath` is where its meta.xml lies among `files`. */
export async function openDarwinCore(
  files: ReadonlyMap<string, Stream>,
  metaPath: string,
  wanted: Wanted,
  options: TableOptions,
): Promise<Table> {
  const meta = files.get(metaPath)!, advice = "Export the occurrences as one table, with their coordinates.";
  const part = (await partsOf(meta)).find(({ rowType }) => /Occurrence$/.test(rowType ?? ""));
  const locations = part?.files?.flatMap(({ location = [] }) => location) ?? [];
  if (!part || locations.length !== 1) {
    throw new SyntaxError(`${meta.name} lists ${locations.length} files of occurrences, not one. ${advice}`);
  }
  const stream = files.get(metaPath.replace(/meta\.xml$/, () => String(locations[0]).trim()));
  if (!stream) throw new SyntaxError(`${meta.name} names ${locations[0]}, which the archive does not hold.`);

  // Fields with no index have one value for all rows. They go after the real columns.
  const fields = part.field ?? [], placed = fields.filter(({ index }) => /^\d{1,4}$/.test(index ?? ""));
  const width = Math.max(0, ...placed.map(({ index }) => Number(index) + 1));
  const columns = [
    ...Array.from({ length: width }, (_, at) => placed.find(({ index }) => Number(index) === at) ?? {}),
    ...fields.filter(({ index }) => index === undefined),
  ];
  const header = columns.map(({ term = "" }) => term.replace(/^.*\//, "")), lacking = wanted.lacks(header);
  if (lacking.length > 0) {
    throw new SyntaxError(`${meta.name}: the occurrences have no ${lacking.join(" or ")}. ${advice}`);
  }

  const declared = /^utf-?8$/i.test(part.encoding ?? "utf8") ? undefined : part.encoding;
  const table = await openDelimited(stream, wanted, { encoding: options.encoding ?? declared }, {
    header: header.slice(0, width),
    headerLine: Number(part.ignoreHeaderLines) || 0,
    delimiter: (part.fieldsTerminatedBy || ",").replace("\\t", "\t"),
    quoting: part.fieldsEnclosedBy === "" ? "no" : "yes",
    described: true,
  });
  if (columns.every((column) => column.default === undefined)) return table;
  const filled = (row: readonly string[]): string[] =>
    columns.map((column, at) => (at < width && row[at]) || (column.default ?? ""));
  return { ...table, header, read: (visit) => table.read((row, line) => visit(filled(row), line)) };
}
