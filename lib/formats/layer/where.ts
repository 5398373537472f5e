/** The option `where`, which keeps some of a layer's rows. */
import { basename } from "node:path";
import { info } from "../../common/notes.ts";
import { countOf, formatNumber, listOf, listQuoted, quote } from "../../common/words.ts";
import { type Column, namedColumn } from "../table/columns.ts";
import type { Contents, Field } from "./contents.ts";
import type { LayerOptions } from "./options.ts";

type Where = NonNullable<LayerOptions["where"]>;

/** The column that an option names. */
export function fieldNamed(
  name: string,
  { fields }: Pick<Contents, "fields">,
  option: string,
  column: Column,
): Field {
  return fields[namedColumn({ name, header: fields.map((field) => field.name) }, option, column)]!;
}

/** The positions of the rows that meet every condition, of which there is at least one. Values are compared as text, in any case. */
export function rowsMeeting(name: string, fields: readonly Field[], where: Where): number[] {
  const textOf = (value: unknown): string =>
    String(typeof value === "boolean" ? Number(value) : value).toLowerCase();
  const tests = Object.entries(where).map(([column, wanted]) => {
    const { values } = fieldNamed(name, { fields }, "where", column);
    const texts = new Set([wanted].flat().map(textOf));
    return (row: number) => texts.has(textOf(values[row]));
  });
  return [...fields[0]!.values.keys()].filter((row) => tests.every((test) => test(row)));
}

/** A layer with only the rows that meet the conditions. */
export function keepRows(name: string, contents: Contents, where: Where): Contents {
  const kept = rowsMeeting(name, contents.fields, where);
  if (kept.length === contents.rows.length) return contents;
  const note = info(
    "rows kept",
    `Kept ${formatNumber(kept.length)} of ${countOf(contents.rows.length, "row")} of ${basename(name)}, ` +
      `by ${listOf(Object.keys(where))}.`,
  );
  const pick = <T>(values: readonly T[]): T[] => kept.map((row) => values[row]!);
  return {
    ...contents,
    shapes: pick(contents.shapes),
    rows: pick(contents.rows),
    fields: contents.fields.map((field) => ({ name: field.name, values: pick(field.values) })),
    notes: [...contents.notes, note],
  };
}

/** The error for conditions that no polygon meets, in any part of a layer. */
export function noRowMeets(
  name: string,
  parts: readonly Contents[],
  where: Where,
  noun = "polygon",
): RangeError {
  const held = Object.keys(where).map((column) => {
    const fields = parts.map((part) => fieldNamed(name, part, "where", column));
    const values = new Set(fields.flatMap((field) => field.values));
    return `${quote(fields[0]!.name)} holds ${listQuoted(values)}`;
  });
  return new RangeError(`${name}: no ${noun} meets the option where. The column ${held.join("; ")}.`);
}

/** The option, unless it sets no condition. */
export function conditionsOf({ where }: LayerOptions): Where | undefined {
  return where && Object.keys(where).length > 0 ? where : undefined;
}
