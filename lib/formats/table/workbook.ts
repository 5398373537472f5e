/** The sheets of an .xlsx workbook as tables. */
import { sum } from "../../common/compare.ts";
import { checkLimit } from "../../common/limits.ts";
import type { File } from "../files/file.ts";
import { type Start, startByPosition } from "./header_rules.ts";
import { numeralOf } from "./numbers.ts";
import {
  isComment,
  joinedHeadings,
  NoHeader,
  type NumberedRow,
  RowFilter,
  SEARCHED_LINES,
  type Table,
  type TableOptions,
  tidyHeader,
  TWO_LINES,
  type Wanted,
} from "./table.ts";

/** For each sheet by name, a function that opens it. */
export async function sheetsOf(
  file: File,
  parts: Iterable<File>,
  wanted: Wanted,
  options: TableOptions,
): Promise<Map<string, () => Table>> {
  const streams = [...parts];
  checkLimit("wholeFileBytes", sum(streams.map((part) => part.size)), file.name, "Save it as CSV.");
  // Streaming each part first proves its stated size and its checksum.
  for (const part of streams) for await (const _ of part.chunks());
  const { default: readWorkbook } = await import("npm:read-excel-file@9.3.17/universal");
  const bytes = file.bytes();
  const sheets = await readWorkbook(bytes.buffer as ArrayBuffer, { trim: false }).catch((cause: Error) => {
    throw new SyntaxError(`${file.name}: the workbook cannot be read (${cause.message}). Save it as CSV.`, {
      cause,
    });
  });
  return new Map(sheets.map(({ sheet, data }) => [
    sheet,
    () => toTable(`${file.name}, sheet "${sheet}"`, data.map((row) => row.map(toText)), wanted, options),
  ]));
}

/** Excel shows 15 digits. */
function toText(cell: unknown): string {
  if (typeof cell === "number") return numeralOf(Number(cell.toPrecision(15)));
  return cell instanceof Date ? `the date ${cell.toJSON()?.slice(0, 10)}` : String(cell ?? "");
}

function toTable(name: string, rows: readonly string[][], wanted: Wanted, options: TableOptions): Table {
  // A cell cannot slip into the wrong column here, so a remark beside the table is just a column with no name.
  const filled = rows.map((cells, at) => ({ line: at + 1, names: cells.map((cell) => cell.trim()) }))
    .filter(({ names }) => names.some((cell) => cell !== ""));
  const { header, headerLine, headerless, notes = [] } = startOf(name, filled, wanted, options);
  const preamble = filled.filter(({ line }) => line < headerLine + (headerless ? 1 : 0))
    .map(({ names }) => tidyHeader(names).join(" "));
  return {
    name,
    header,
    headerLine,
    delimiter: null,
    dialect: wanted.dialect,
    preamble,
    read(visit) {
      const filter = new RowFilter({ name, header, preamble }, visit);
      for (const { line, names } of filled.filter(({ line }) => line > headerLine)) {
        if (isComment(names[0]!) && tidyHeader(names).length === 1) filter.comment();
        else filter.row(rows[line - 1]!, line);
      }
      return Promise.resolve([...notes, ...filter.notes()]);
    },
  };
}

function startOf(name: string, rows: readonly NumberedRow[], wanted: Wanted, options: TableOptions): Start {
  const { headerLine } = options;
  const tried = rows.filter(({ line }) => !headerLine || line === headerLine).slice(0, SEARCHED_LINES);
  const first = tried.findIndex(({ names }) => wanted.lacks(tidyHeader(names)).length === 0);
  if (first >= 0 && wanted.numbersAt && !headerLine) {
    return startByPosition(tried.slice(first), wanted.numbersAt, headerLine);
  }
  if (first < 0 || headerLine === 0) throw new NoHeader(name, wanted, tried);
  const [{ names, line }, next] = tried.slice(first) as [NumberedRow, NumberedRow?];
  const joined = wanted.joinsHeadings && next && joinedHeadings(names, next.names);
  return joined
    ? { header: joined, headerLine: next.line, notes: [TWO_LINES] }
    : { header: names, headerLine: line };
}
