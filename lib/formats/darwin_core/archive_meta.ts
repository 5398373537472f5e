/** The tables of a Darwin Core archive, as its meta.xml describes them. */
import { posix } from "node:path";
import { XMLParser } from "npm:fast-xml-parser@5.12.1";
import type { File } from "../files/file.ts";
import { wholeText } from "../files/text.ts";
import { openDelimited } from "../table/delimited.ts";
import type { Layout } from "../table/layout.ts";
import { joinParts } from "../table/parts.ts";
import type { Table, TableOptions, Wanted } from "../table/table.ts";

interface FieldElement {
  readonly index?: string;
  readonly term?: string;
  readonly default?: string;
}

/** A `core` or an `extension` element. */
interface TableElement {
  readonly rowType?: string;
  readonly encoding?: string;
  readonly fieldsTerminatedBy?: string;
  readonly linesTerminatedBy?: string;
  readonly fieldsEnclosedBy?: string;
  readonly ignoreHeaderLines?: string;
  readonly files?: readonly { readonly location?: readonly string[] }[];
  readonly id?: FieldElement;
  readonly coreid?: FieldElement;
  readonly field?: readonly FieldElement[];
}

/** One table of an archive, not yet opened. */
export interface Member {
  readonly isCore: boolean;
  /** The class of its rows, such as "Occurrence". */
  readonly rowType: string;
  /** Its terms. Those with one value for all rows come after the real columns. */
  readonly header: readonly string[];
  /** The column of the id that links it to the core, or the core's own id. */
  readonly link: number | undefined;
  open(wanted: Wanted, options: TableOptions): Promise<Table>;
}

/** The archive's tables, with the core first. `metaPath` is where its meta.xml lies among `files`. */
export async function membersOf(files: ReadonlyMap<string, File>, metaPath: string): Promise<Member[]> {
  const meta = files.get(metaPath)!;
  const streamAt = (location: string): File => {
    const path = posix.join(posix.dirname(metaPath), String(location).trim().replaceAll("\\", "/"));
    const stream = files.get(path);
    if (!stream) throw new SyntaxError(`${meta.name} names ${location}, which the archive does not hold.`);
    return stream;
  };
  const { core, extension } = await elementsOf(meta);
  return [...core, ...extension].map((element) => {
    const link = indexOf(element.id ?? element.coreid);
    const fields = element.field ?? [];
    const width = Math.max(0, ...[link, ...fields.map(indexOf)].map((index) => (index ?? -1) + 1));
    const columns = [
      ...Array.from({ length: width }, (_, at) => fields.find((field) => indexOf(field) === at) ?? {}),
      ...fields.filter(({ index }) => index === undefined),
    ];
    const header = columns.map(({ term }) => lastName(term));
    const open: Member["open"] = async (wanted, options) => {
      const streams = (element.files ?? []).flatMap(({ location = [] }) => location).map(streamAt);
      if (streams.length === 0) {
        throw new SyntaxError(`${meta.name} gives no file for its table. Download it again.`);
      }
      const declared = /^(utf-?8)?$/i.test(element.encoding ?? "") ? undefined : element.encoding;
      const layout = layoutOf(element, header.slice(0, width));
      const parts = streams.map(async (stream) => {
        const table = await openDelimited(stream, wanted, { encoding: options.encoding ?? declared }, layout);
        return withDefaults(table, header, columns);
      });
      return joinParts(await Promise.all(parts));
    };
    return { isCore: core.includes(element), rowType: lastName(element.rowType), header, link, open };
  });
}

async function elementsOf(meta: File): Promise<{ core: TableElement[]; extension: TableElement[] }> {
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
    return { core, extension };
  } catch (cause) {
    throw new SyntaxError(`${meta.name} does not describe a Darwin Core archive. Download it again.`, {
      cause,
    });
  }
}

function indexOf(field: FieldElement | undefined): number | undefined {
  return /^\s*\d{1,4}\s*$/.test(field?.index ?? "") ? Number(field!.index) : undefined;
}

/** The last part of a term's address. */
function lastName(address = ""): string {
  return String(address).trim().replace(/^.*[/#:]/, "");
}

function layoutOf(element: TableElement, header: readonly string[]): Layout {
  const unescaped = (text: string): string =>
    text.replaceAll("\\t", "\t").replaceAll("\\n", "\n").replaceAll("\\r", "\r");
  const { fieldsEnclosedBy: mark = '"', linesTerminatedBy = "", fieldsTerminatedBy } = element;
  const rowEnd = unescaped(linesTerminatedBy);
  return {
    header,
    headerLine: Number(element.ignoreHeaderLines) || 0,
    delimiter: unescaped(fieldsTerminatedBy || ","),
    quoting: mark === "" ? "no" : "yes",
    ...mark !== "" && mark !== '"' && { quoteMark: mark },
    ...rowEnd.trim() !== "" && { rowEnd },
    described: true,
  };
}

function withDefaults(table: Table, header: readonly string[], columns: readonly FieldElement[]): Table {
  if (columns.every((column) => column.default === undefined)) return table;
  const filled = (row: readonly string[]): string[] =>
    columns.map((column, at) => row[at] || (column.default ?? ""));
  return { ...table, header, read: (visit) => table.read((row, line) => visit(filled(row), line)) };
}
