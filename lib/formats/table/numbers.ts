/** Numbers as people write them: with decimal commas, grouped thousands, exponents and typographic signs. */
import { countOf, quote } from "../../common/words.ts";
import { isMissing, type Table, type TableOptions } from "./table.ts";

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
  return PLAIN.test(text) ? Number(text) : NaN;
}

const UNIT_IN_CELL = /^[A-Z]{0,2}[$€£¥] ?|\s?(?:k?m[²2]|ha|[$€£])$/;

/** The unit or currency that every value of a column is written with, if they all have the same one. */
export function unitInCells(texts: readonly string[]): string | undefined {
  const unitOf = (text: string): string | undefined => UNIT_IN_CELL.exec(text)?.[0].trim();
  const first = unitOf(texts.find((text) => !isMissing(text)) ?? "");
  return first && texts.every((text) => isMissing(text) || unitOf(text) === first) ? first : undefined;
}

/** The marks that some value in a column can only be read with, and the first value that reads two ways. */
function evidenceIn({ texts }: NumberColumn): { proofs: Map<Mark, number>; doubtful: number } {
  const proofs = new Map<Mark, number>();
  let doubtful = -1;
  texts.forEach((text, at) => {
    if (!/[.,]/.test(text)) return;
    const point = parseNumber(text, "."), comma = parseNumber(text, ",");
    if (Number.isNaN(point) !== Number.isNaN(comma)) {
      const mark = Number.isNaN(point) ? "," : ".";
      if (!proofs.has(mark)) proofs.set(mark, at);
    } else if (!Number.isNaN(point) && doubtful < 0) doubtful = at;
  });
  return { proofs, doubtful };
}

/**
 * Reads columns of numbers; a missing value is `null`. A value such as 1,234 is read by the decimal mark that its
 * column, or else its file, shows elsewhere. Any assumption beyond that is added to `notes`.
 */
export function readNumbers(
  table: Table,
  columns: readonly NumberColumn[],
  { decimal }: TableOptions,
  notes: string[],
): (number | null)[][] {
  columns = columns.map((column) =>
    unitInCells(column.texts)
      ? { ...column, texts: column.texts.map((text) => text.replace(UNIT_IN_CELL, "")) }
      : column
  );
  const evidence = columns.map(evidenceIn),
    inFile = new Set(evidence.flatMap(({ proofs }) => [...proofs.keys()]));
  return columns.map((column, index) => {
    const { role, texts, lines } = column, { proofs, doubtful } = evidence[index]!;
    const where = (at: number): string => `${table.name}, line ${lines[at]}: the ${role} ${quote(texts[at])}`;
    if (!decimal && proofs.size > 1 && doubtful >= 0) throw ambiguous(where(doubtful));
    const shown = proofs.size > 0 ? [...proofs.keys()] : inFile.size === 1 ? [...inFile] : [];
    const marks: Mark[] = decimal ? [decimal] : shown.length > 0 ? shown : ["."];
    if (!decimal && shown.length === 0 && doubtful >= 0) {
      if (!usesPoint(table, column, texts[doubtful]!)) throw ambiguous(where(doubtful));
      if (table.delimiter !== "," || texts[doubtful]!.includes(",")) {
        const value = parseNumber(texts[doubtful]!, ".");
        notes.push(
          `Read the ${role} ${quote(texts[doubtful])} as ${value}. If that is wrong, set { decimal: "," }.`,
        );
      }
    }
    return texts.map((text, at) => {
      if (isMissing(text)) return null;
      // A workbook's own numbers always have a point, whatever its text cells use.
      const tried: Mark[] = table.delimiter === null ? [...marks, "."] : marks;
      const value = tried.map((mark) => parseNumber(text, mark)).find(Number.isFinite);
      if (value !== undefined) return value;
      throw new SyntaxError(
        `${where(at)} is not a number${decimal ? ` with the decimal mark "${decimal}"` : ""}.`,
      );
    });
  });
}

/** Whether a column in which every marked value reads two ways is all but sure to use the decimal point. */
function usesPoint({ delimiter }: Table, { texts }: NumberColumn, example: string): boolean {
  const hasWholeNumbers = texts.some((text) => /^\d{1,3}$/.test(text));
  if (example.includes(",")) return delimiter === "," && hasWholeNumbers;
  return delimiter === "," || (delimiter !== ";" && !hasWholeNumbers);
}

/** The error for a number that reads two ways. */
export function ambiguous(subject: string): SyntaxError {
  return new SyntaxError(
    `${subject} could have a decimal mark or a thousands separator. Say which mark is the decimal one, with ` +
      `{ decimal: "." } or { decimal: "," }.`,
  );
}

/** Reads some columns of a small table whole, as trimmed text. */
export async function collect(
  table: Table,
  positions: readonly (number | undefined)[],
  onRow: (count: number) => void,
): Promise<{ texts: string[][]; lines: number[]; notes: string[] }> {
  const texts = positions.map((): string[] => []), lines: number[] = [];
  let blanks = 0;
  const notes = await table.read((fields, line) => {
    // R writes an empty row as NA in every column, after its row name.
    if (fields.every((field, at) => isMissing(field.trim()) || table.header[at] === "")) return void blanks++;
    onRow(lines.push(line));
    positions.forEach((position, at) => texts[at]!.push(fields[position ?? -1]?.trim() ?? ""));
  });
  if (blanks > 0) notes.push(`Skipped ${countOf(blanks, "row")} with no values.`);
  return { texts, lines, notes };
}
