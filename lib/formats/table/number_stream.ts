/** The numbers of a table that is too long to hold as text. */
import type { Note } from "../../common/notes.ts";
import { type NumberReader, numberReaders, parsePlain, readFilledRows } from "./numbers.ts";
import type { Table, TableOptions } from "./table.ts";

/** A column of numbers. */
export interface StreamedColumn {
  /** What a value is, for an error. */
  readonly role: string;
  readonly position: number;
}

/** Takes the rows of a table. The list of values is used again for the next row. */
export interface NumberSink {
  add(values: readonly (number | null)[], line: number): void;
}

/**
 * Gives each row's numbers to a sink that `start` makes, by the rules of `readNumbers`. Where every number is plain
 * and the dialect assumes a point, that takes one pass. Otherwise a pass gathers the forms that the numbers take,
 * and another reads them into a fresh sink.
 */
export async function streamNumbers<Sink extends NumberSink>(
  table: Table,
  columns: readonly StreamedColumn[],
  options: TableOptions,
  start: () => Sink,
): Promise<{ sink: Sink; notes: Note[] }> {
  if (table.dialect?.assumesPoint && options.decimal !== ",") {
    const sink = start();
    const notes = await readPlain(table, columns, sink);
    if (notes) return { sink, notes };
  }
  const assumed: Note[] = [];
  const readers = await readersFor(table, columns, options, assumed);
  const sink = start();
  const notes = await readFilledRows(table, (fields, line) => {
    sink.add(columns.map(({ position }, at) => readers[at]!(fields[position]?.trim() ?? "", line)), line);
  });
  return { sink, notes: [...notes, ...assumed] };
}

/** The table's notes, or `null` if some value is not a plain number. */
async function readPlain(
  table: Table,
  columns: readonly StreamedColumn[],
  sink: NumberSink,
): Promise<Note[] | null> {
  const notPlain = new Error("a value is not a plain number");
  const values = columns.map(() => NaN);
  try {
    return await table.read((fields, line) => {
      for (let at = 0; at < columns.length; at++) {
        values[at] = parsePlain(fields[columns[at]!.position]?.trim() ?? "");
        if (!Number.isFinite(values[at])) throw notPlain;
      }
      sink.add(values, line);
    });
  } catch (error) {
    if (error === notPlain) return null;
    throw error;
  }
}

/** Numbers take few forms. A column with more holds something else, which its reader will refuse. */
const MOST_FORMS = 10_000;

async function readersFor(
  table: Table,
  columns: readonly StreamedColumn[],
  options: TableOptions,
  notes: Note[],
): Promise<NumberReader[]> {
  const samples = columns.map(({ role }) => ({ role, texts: [] as string[], lines: [] as number[] }));
  const seen = columns.map(() => new Set<string>());
  await table.read((fields, line) =>
    columns.forEach(({ position }, at) => {
      const text = fields[position]?.trim() ?? "";
      const form = text.replace(/\d{4,}/g, "1111").replace(/[2-9]/g, "1");
      if (seen[at]!.has(form) || seen[at]!.size === MOST_FORMS) return;
      seen[at]!.add(form);
      samples[at]!.texts.push(text);
      samples[at]!.lines.push(line);
    })
  );
  return numberReaders(table, samples, options, notes);
}
