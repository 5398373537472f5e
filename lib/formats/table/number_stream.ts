/** The numbers of a table that is too long to hold as text. */
import type { Note } from "../../common/notes.ts";
import { type NumberColumn, numberReaders, parsePlain, readFilledRows } from "./numbers.ts";
import type { Table, TableOptions } from "./table.ts";

/** Columns of numbers: what the values of each are, for an error, and where it stands. */
interface StreamedColumns {
  readonly roles: readonly string[];
  readonly positions: readonly number[];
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
  { roles, positions }: StreamedColumns,
  options: TableOptions,
  start: () => Sink,
): Promise<{ sink: Sink; notes: Note[] }> {
  if (table.dialect?.assumesPoint && options.decimal !== ",") {
    const sink = start();
    const notes = await readPlain(table, positions, sink);
    if (notes) return { sink, notes };
  }
  const assumed: Note[] = [];
  const readers = numberReaders(table, await formsIn(table, { roles, positions }), options, assumed);
  const sink = start();
  const notes = await readFilledRows(table, (fields, line) => {
    sink.add(positions.map((position, at) => readers[at]!(fields[position]?.trim() ?? "", line)), line);
  });
  return { sink, notes: [...notes, ...assumed] };
}

/** The table's notes, or `null` if some value is not a plain number. */
async function readPlain(
  table: Table,
  positions: readonly number[],
  sink: NumberSink,
): Promise<Note[] | null> {
  const notPlain = new Error("a value is not a plain number");
  const values = positions.map(() => NaN);
  try {
    return await table.read((fields, line) => {
      for (let at = 0; at < positions.length; at++) {
        values[at] = parsePlain(fields[positions[at]!]?.trim() ?? "");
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

/** A value of each form that the numbers of each column take. */
async function formsIn(table: Table, { roles, positions }: StreamedColumns): Promise<NumberColumn[]> {
  const samples = roles.map((role) => ({ role, texts: [] as string[], lines: [] as number[] }));
  const seen = roles.map(() => new Set<string>());
  await table.read((fields, line) =>
    positions.forEach((position, at) => {
      const text = fields[position]?.trim() ?? "";
      const form = text.replace(/\d{4,}/g, "1111").replace(/[2-9]/g, "1");
      if (seen[at]!.has(form) || seen[at]!.size === MOST_FORMS) return;
      seen[at]!.add(form);
      samples[at]!.texts.push(text);
      samples[at]!.lines.push(line);
    })
  );
  return samples;
}
