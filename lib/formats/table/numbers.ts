/** Numbers as people write them: with decimal commas, grouped thousands, exponents and typographic signs. */
import type { Note } from "../../common/notes.ts";
import { countOf, quote } from "../../common/words.ts";
import { isMissing, type Table, tableNote, type TableOptions } from "./table.ts";

/** A decimal mark. */
export type Mark = "." | ",";

/** The text of one column, and the line of each value. */
export interface NumberColumn {
  /** What a value is, for an error: "area", "cost". */
  readonly role: string;
  readonly texts: readonly string[];
  readonly lines: readonly number[];
}

const PLAIN = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const GROUPED: Record<Mark, RegExp> = {
  ".": /^[-+]?([1-9]\d{0,2}([, '])\d{3}(\2\d{3})*|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?$/,
  ",": /^[-+]?[1-9]\d{0,2}([. '])\d{3}(\1\d{3})*(,\d*)?$/,
};

/** The value of a numeral that has a decimal point, if any, and no other marks; otherwise NaN. */
export function parsePlain(text: string): number {
  return PLAIN.test(text) ? Number(text) : NaN;
}

/** A number as text. The exponent keeps one such as 1.234 from looking like grouped thousands. */
export function numeralOf(value: number): string {
  return String(value).replace(/^-?\d+\.\d{3}$/, "$&e0");
}

/** Replaces full-width digits, typographic minus signs, spaces and apostrophes by plain ones, and unwraps Excel's ="…". */
export function plainSigns(text: string): string {
  return text.replace(/[！-～]/g, (wide) => wide.normalize("NFKC")).replace(/[−–‐‑‒]/g, "-").replace(
    /\s/g,
    " ",
  ).replaceAll("’", "'").replace(/^="(.*)"$|^'/, "$1")
    .trim();
}

/** The value of a numeral whose decimal mark is `mark`, or NaN. */
export function parseNumber(given: string, mark: Mark): number {
  if (mark === "." && PLAIN.test(given)) return Number(given);
  if (given.length > 400) return NaN;
  let text = plainSigns(given);
  if (GROUPED[mark].test(text)) text = text.replace(mark === "." ? /[, ']/g : /[. ']/g, "");
  if (mark === ",") text = text.includes(".") ? "" : text.replace(",", ".");
  return parsePlain(text);
}

const UNIT_IN_CELL = /^[A-Z]{0,2}[$€£¥] ?|\s?(?:k?m[²2]|ha|[$€£])$/;

/** The unit or currency that every value of a column is written with, if they all have the same one. */
export function unitInCells(texts: readonly string[]): string | undefined {
  const unitOf = (text: string): string | undefined => UNIT_IN_CELL.exec(text)?.[0].trim();
  const first = unitOf(texts.find((text) => !isMissing(text)) ?? "");
  return first && texts.every((text) => isMissing(text) || unitOf(text) === first) ? first : undefined;
}

/** The marks that some value in a column can only be read with, and the first value that reads two ways. */
interface Evidence {
  readonly proofs: ReadonlyMap<Mark, number>;
  readonly doubtful: number;
}

function evidenceIn({ texts }: NumberColumn): Evidence {
  const proofs = new Map<Mark, number>();
  let doubtful = -1;
  texts.forEach((text, at) => {
    if (!/[.,]/.test(text)) return;
    const point = parseNumber(text, ".");
    const comma = parseNumber(text, ",");
    if (Number.isNaN(point) !== Number.isNaN(comma)) {
      const mark = Number.isNaN(point) ? "," : ".";
      if (!proofs.has(mark)) proofs.set(mark, at);
    } else if (!Number.isNaN(point) && doubtful < 0) doubtful = at;
  });
  return { proofs, doubtful };
}

/** Reads one value of a column; a missing one is `null`. */
export type NumberReader = (text: string, line: number) => number | null;

/**
 * Reads columns of numbers; a missing value is `null`. A value such as 1,234 is read by the decimal mark that its
 * column, or else its file, shows elsewhere. Any assumption beyond that is added to `notes`.
 */
export function readNumbers(
  table: Table,
  columns: readonly NumberColumn[],
  options: TableOptions,
  notes: Note[],
): (number | null)[][] {
  const readers = numberReaders(table, columns, options, notes);
  return columns.map(({ texts, lines }, index) => texts.map((text, at) => readers[index]!(text, lines[at]!)));
}

/** A reader for each column, by the rules of {@link readNumbers}. The columns need hold only a value of each form. */
export function numberReaders(
  table: Table,
  given: readonly NumberColumn[],
  { decimal }: TableOptions,
  notes: Note[],
): NumberReader[] {
  const hasUnit = given.map(({ texts }) => unitInCells(texts) !== undefined);
  const bare = (text: string, index: number): string =>
    hasUnit[index] ? text.replace(UNIT_IN_CELL, "") : text;
  const columns = given.map((column, index) => ({
    ...column,
    texts: column.texts.map((text) => bare(text, index)),
  }));
  const evidence = columns.map(evidenceIn);
  const inFile = new Set(evidence.flatMap(({ proofs }) => [...proofs.keys()]));
  return columns.map((column, index) => {
    const marks = decimal ? [decimal] : marksOf(table, column, evidence[index]!, inFile, notes);
    // A workbook's own numbers always have a point, whatever its text cells use.
    const tried: Mark[] = table.delimiter === null ? [...marks, "."] : marks;
    return (text, line) => {
      if (isMissing(text)) return null;
      for (const mark of tried) {
        const value = parseNumber(bare(text, index), mark);
        if (Number.isFinite(value)) return value;
      }
      const how = decimal ? ` with the decimal mark "${decimal}"` : "";
      throw new SyntaxError(
        `${table.name}, line ${line}: the ${column.role} ${quote(text)} is not a number${how}.`,
      );
    };
  });
}

/** The decimal marks that a column is read with. `inFile` holds those that any column proves. */
function marksOf(
  table: Table,
  column: NumberColumn,
  { proofs, doubtful }: Evidence,
  inFile: ReadonlySet<Mark>,
  notes: Note[],
): Mark[] {
  const example = column.texts[doubtful];
  const refusal = (): SyntaxError =>
    ambiguous(`${table.name}, line ${column.lines[doubtful]}: the ${column.role} ${quote(example)}`);
  if (proofs.size > 1 && example !== undefined) throw refusal();
  if (proofs.size > 0) return [...proofs.keys()];
  if (inFile.size === 1) return [...inFile];
  if (example === undefined) return ["."];
  if (example.includes(".") && (table.delimiter === "," || table.dialect?.assumesPoint)) return ["."];
  if (!usesPoint(table, column, example)) throw refusal();
  const value = parseNumber(example, ".");
  notes.push(
    tableNote(
      `Read the ${column.role} ${quote(example)} as ${value}. If that is wrong, set { decimal: "," }.`,
    ),
  );
  return ["."];
}

/** Whether a column in which every marked value reads two ways is all but sure to use the decimal point. */
function usesPoint({ delimiter }: Table, { texts }: NumberColumn, example: string): boolean {
  const hasWholeNumbers = texts.some((text) => /^\d{1,3}$/.test(text));
  if (example.includes(",")) return delimiter === "," && hasWholeNumbers;
  return delimiter !== ";" && !hasWholeNumbers;
}

/** The error for a number that reads two ways. */
export function ambiguous(subject: string): SyntaxError {
  return new SyntaxError(
    `${subject} could have a decimal mark or a thousands separator. Say which mark is the decimal one, with ` +
      `{ decimal: "." } or { decimal: "," }.`,
  );
}

/** Visits the rows that have a value. R writes one that has none as NA in every column, after its row name. */
export async function readFilledRows(table: Table, visit: Parameters<Table["read"]>[0]): Promise<Note[]> {
  let blanks = 0;
  const notes = await table.read((fields, line) => {
    if (fields.every((field, at) => isMissing(field.trim()) || table.header[at] === "")) blanks++;
    else visit(fields, line);
  });
  return blanks === 0 ? notes : [...notes, tableNote(`Skipped ${countOf(blanks, "row")} with no values.`)];
}

/** Reads some columns of a small table whole, as trimmed text. */
export async function collect(
  table: Table,
  positions: readonly (number | undefined)[],
  onRow: (count: number) => void,
): Promise<{ texts: string[][]; lines: number[]; notes: Note[] }> {
  const texts = positions.map((): string[] => []);
  const lines: number[] = [];
  const notes = await readFilledRows(table, (fields, line) => {
    onRow(lines.push(line));
    positions.forEach((position, at) => texts[at]!.push(fields[position ?? -1]?.trim() ?? ""));
  });
  return { texts, lines, notes };
}
