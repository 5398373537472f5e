/** Records from a notebook's own rows, by the rules for a file. */
import { listQuoted, quote } from "../../common/words.ts";
import { numeralOf } from "../../formats/table/numbers.ts";
import type { Occurrences } from "../../landscape/occurrences.ts";
import type { RecordOptions } from "./options.ts";
import { type RecordTable, wantedForRecords } from "./record_columns.ts";
import { RecordList } from "./record_list.ts";
import defer * as projected from "./projected_places.ts";

const CALL = "createOccurrences";
const EXAMPLE = '{ species: "Acacia alba", latitude: -17.1, longitude: 145.2 }';

/** How many of the rows' fields an error names. */
const SHOWN_FIELDS = 12;

/** The rows' fields are the columns. A field that a row lacks is empty. */
export function occurrencesOf(given: Iterable<object>, options: RecordOptions): Occurrences {
  const rows = checkedRows(given);
  const fields = new Set<string>();
  for (const row of rows) for (const field of Object.keys(row)) fields.add(field);
  const header = [...fields];
  const system = options.crs === undefined ? undefined : projected.placeSystem(CALL, options.crs);
  const wanted = wantedForRecords(options, system?.projected ?? false);
  const lacking = wanted.lacks(header);
  if (lacking.length > 0) {
    const found = listQuoted(header, SHOWN_FIELDS) || "no fields";
    throw new TypeError(
      `${CALL}: found no field for ${lacking.join(" or ")} among ${found}. ${wanted.advice}`,
    );
  }
  const table: RecordTable = {
    name: `${CALL}: the list`,
    header,
    delimiter: null,
    options,
    where: (line) => line === undefined ? CALL : `${CALL}: row ${line}`,
  };
  const list = new RecordList(table, system);
  rows.forEach((row, at) => list.add(header.map((field) => textOf(row[field])), at + 1));
  return list.finish({
    title: options.title ?? "Records",
    origin: options.origin ?? null,
    inputs: [],
    notes: [],
  });
}

function checkedRows(given: unknown): Record<string, unknown>[] {
  if (typeof given !== "object" || given === null || !(Symbol.iterator in given)) {
    throw new TypeError(`${CALL}: expected a list of rows, such as [${EXAMPLE}], but found ${quote(given)}.`);
  }
  const rows = [...given as Iterable<unknown>];
  if (rows.length === 0) throw new RangeError(`${CALL}: the list of rows is empty.`);
  const odd = rows.findIndex((row) => typeof row !== "object" || row === null);
  if (odd >= 0) {
    throw new TypeError(`${CALL}: row ${odd + 1} is ${quote(rows[odd])}. Write a row as ${EXAMPLE}.`);
  }
  return rows as Record<string, unknown>[];
}

/** A value as a file would hold it. An object has no such form, so it counts as empty. */
export function textOf(value: unknown): string {
  if (typeof value === "number") return numeralOf(value);
  return ["string", "boolean", "bigint"].includes(typeof value) ? String(value) : "";
}
