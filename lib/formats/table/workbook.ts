/** The sheets of an .xlsx workbook as tables. */
import { sum } from "../../common/compare.ts";
import { isComment } from "./layout.ts";
import { checkWhole, type File, type Stream } from "./source.ts";
import {
  NoHeader,
  RowFilter,
  SEARCHED_LINES,
  type Table,
  type TableOptions,
  tidyHeader,
  type Wanted,
} from "./table.ts";

/** For each sheet by name, a function that opens it. */
export async function sheetsOf(
  file: File,
  parts: Iterable<Stream>,
  wanted: Wanted,
  options: TableOptions,
): Promise<Map<string, () => Table>> {
  const streams = [...parts];
  checkWhole(file, sum(streams.map((part) => part.size)));
  // Streaming each part first proves its stated size and its checksum.
  for (const part of streams) for await (const _ of part.chunks());
  const { default: readWorkbook } = await import("npm:read-excel-file@9.3.17/universal");
  const bytes = await file.slice(0, file.size);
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

/** Excel shows 15 digits. The exponent keeps a number such as 1.234 from looking like grouped thousands. */
function toText(cell: unknown): string {
  if (typeof cell === "number") return `${Number(cell.toPrecision(15))}`.replace(/^-?\d+\.\d{3}$/, "$&e0");
  return cell instanceof Date ? `the date ${cell.toJSON()?.slice(0, 10)}` : String(cell ?? "");
}

function toTable(name: string, rows: readonly string[][], wanted: Wanted, options: TableOptions): Table {
  const filled = rows.map((names, at) => ({ line: at + 1, names: tidyHeader(names) }))
    .filter(({ names }) => names.length > 0);
  const tried = filled.filter(({ line }) => (options.headerLine ?? line) === line).slice(0, SEARCHED_LINES);
  const found = tried.find(({ names }) => wanted.lacks(names).length === 0);
  if (!found) throw new NoHeader(name, wanted, tried);
  // A cell cannot slip into the wrong column here, so a remark beside the table is just a column with no name.
  const header = rows[found.line - 1]!.map((title) => title.trim());
  const preamble = filled.filter(({ line }) => line < found.line).map(({ names }) => names.join(" "));
  return {
    name,
    header,
    headerLine: found.line,
    delimiter: null,
    preamble,
    read(visit) {
      const filter = new RowFilter({ name, header, preamble }, visit);
      for (const { line, names } of filled.filter(({ line }) => line > found.line)) {
        if (names.length === 1 && isComment(names[0]!)) filter.comment();
        else filter.row(rows[line - 1]!, line);
      }
      return Promise.resolve(filter.notes());
    },
  };
}
