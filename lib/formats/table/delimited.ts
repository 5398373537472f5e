/** A text file as a table, streamed. */
import { checkLimit } from "../../common/limits.ts";
import { quote } from "../../common/words.ts";
import type { File } from "../files/file.ts";
import { refuseOtherText } from "../files/foreign.ts";
import { linesOf, textOf, withLineBreaks } from "../files/text.ts";
import { type Dialect, GENERAL } from "./dialect.ts";
import { SPACES, splitQuoted, splitSpaced, swapQuotes, unquote } from "./fields.ts";
import type { Line } from "./header_rules.ts";
import { findLayout, type Layout } from "./layout.ts";
import {
  isComment,
  RowFilter,
  SEARCHED_LINES,
  type Table,
  tableNote,
  type TableOptions,
  type Wanted,
} from "./table.ts";

const GUESSED = tableNote(
  "The file is not UTF-8, and was read as Windows-1252. If names look wrong, set the option encoding.",
);

/** Opens a text table. Its layout is found from its first lines, unless it is `known`. */
export async function openDelimited(
  stream: File,
  wanted: Wanted,
  options: TableOptions,
  known?: Layout,
): Promise<Table> {
  const { name } = stream;
  const { dialect = GENERAL } = wanted;
  const head = known ? [] : await firstLines(stream, options);
  refuseOtherText(name, head.map(({ text }) => text).join("\n"));
  const layout = known ?? findLayout(name, head, wanted, options);
  const { header, headerLine, delimiter, rowEnd, notes = [] } = layout;
  const preamble = head.filter(({ line, text }) => line <= headerLine && !/^("?sep=.|[\s,;]*$)/i.test(text))
    .filter(({ line }) => line < headerLine || layout.headerless).map(({ text }) => text);
  return {
    name,
    header,
    headerLine,
    delimiter,
    dialect,
    preamble,
    async read(visit) {
      const filter = new RowFilter({ name, header, preamble, dialect }, visit);
      const rows = new RowSplitter(name, layout, dialect, filter);
      let guessed = false;
      let line = 0;
      const decoded = textOf(stream, options.encoding, () => guessed = true);
      for await (const batch of linesOf(name, rowEnd ? withLineBreaks(decoded, rowEnd) : decoded)) {
        for (const text of batch) if (++line > headerLine) rows.take(text, line);
      }
      rows.finish();
      return [...guessed ? [GUESSED] : [], ...notes, ...filter.notes()];
    },
  };
}

async function firstLines(stream: File, options: TableOptions): Promise<Line[]> {
  const lines: Line[] = [];
  let line = 0;
  let length = 0;
  for await (const batch of linesOf(stream.name, textOf(stream, options.encoding))) {
    for (const text of batch) {
      if (++line < (options.headerLine ?? 0) - SEARCHED_LINES / 2 || text.trim() === "") continue;
      if (lines.push({ text, line }) === SEARCHED_LINES || (length += text.length) > 1e6) return lines;
    }
  }
  return lines;
}

/** Splits lines into rows, joining those that a quoted field runs across. */
class RowSplitter {
  #pending: { lines: string[]; line: number; length: number } | undefined;

  constructor(
    private readonly name: string,
    private readonly layout: Layout,
    private readonly dialect: Dialect,
    private readonly filter: RowFilter,
  ) {}

  take(given: string, line: number): void {
    const { delimiter, quoting, quoteMark, header, spans = [] } = this.layout;
    const text = quoteMark ? swapQuotes(given, quoteMark) : given;
    if (this.#pending && !this.#release(text)) return this.#continue(text);
    if (text.trim() === "") return;
    if (!this.layout.described && isComment(text) && !this.#isRowOfData(text)) return this.filter.comment();
    if (/^[\s=+|:-]{3,}$/.test(text)) return this.filter.comment();
    if (delimiter === SPACES) {
      const fields = splitSpaced(text, spans, header.length) ?? this.dialect.refit(null, text, header);
      if (fields) return this.#emit(fields, line);
      throw new SyntaxError(
        `${this.name}, line ${line}: cannot match ${quote(text.trim())} to the ${header.length} spaced ` +
          "columns. Write NA for a missing value, and put two spaces or a comma between columns.",
      );
    }
    if (quoting === "no" || !text.includes('"')) return this.#emit(text.split(delimiter), line, text);
    const quoted = splitQuoted(text, delimiter);
    if (typeof quoted !== "string" && quoted.length >= header.length) return this.#emit(quoted, line, text);
    // Where quoting gives no whole row and plain splitting does, the quote marks are just text.
    const plain = text.split(delimiter);
    const whole = this.#isWhole(text);
    if (whole && (quoted === "stray quote" || (quoting === "maybe" && quoted !== "open quote"))) {
      return this.#emit(plain.map(unquote), line);
    }
    if (quoted === "stray quote") throw this.#badQuote(line);
    if (quoted === "open quote") this.#pending = { lines: [text], line, length: text.length };
    else this.#emit(quoted, line);
  }

  finish(): void {
    if (this.#pending && !this.#release()) throw this.#badQuote(this.#pending.line);
  }

  /** In a file that may not use quoting, an open quote in a whole row is just text if a whole row, or nothing, follows. */
  #release(next?: string): boolean {
    const { delimiter, quoting } = this.layout;
    const { lines: [first = "", ...rest], line } = this.#pending!;
    if (quoting !== "maybe" || !this.#isWhole(first) || !this.#isWhole(next ?? first) || rest.some(Boolean)) {
      return false;
    }
    this.#pending = undefined;
    this.#emit(first.split(delimiter).map(unquote), line);
    return true;
  }

  /** The dialect may split the row's `text` afresh, if that is given. */
  #emit(fields: readonly string[], line: number, text?: string): void {
    const { described, quoteMark, header } = this.layout;
    if (quoteMark) fields = fields.map((field) => swapQuotes(field, quoteMark));
    if (described) fields = fields.slice(0, header.length);
    if (text && fields.length !== header.length) fields = this.dialect.refit(fields, text, header) ?? fields;
    this.filter.row(fields, line);
  }

  /** Whether plain splitting gives a value for each name. eBird's rows, and others, end in one more separator. */
  #isWhole(text: string): boolean {
    const { delimiter, header } = this.layout;
    const count = text.split(delimiter).length;
    return count === header.length || (count === header.length + 1 && text.endsWith(delimiter));
  }

  /** Catalogue numbers can begin with #. Such a row has all its columns, and no space after the mark. */
  #isRowOfData(text: string): boolean {
    const { delimiter, header } = this.layout;
    return /^"?#\S/.test(text) && delimiter !== SPACES && text.split(delimiter).length >= header.length &&
      this.dialect.hasHashedRows && !/^(target|area|species|scientificname)/i.test(header[0]!);
  }

  #continue(text: string): void {
    const pending = this.#pending!;
    const { delimiter } = this.layout;
    pending.lines.push(text);
    const advice = "Is a closing quote mark missing?";
    checkLimit(
      "lineLength",
      pending.length += text.length + 1,
      `${this.name}, line ${pending.line},`,
      advice,
    );
    if (!text.replaceAll('""', "").includes('"')) return;
    const fields = splitQuoted(pending.lines.join("\n"), delimiter);
    if (fields === "open quote" && pending.lines.length < 1000) return;
    // Two stray quote marks would swallow the rows between them.
    const swallowed = pending.lines.filter((line) => this.#isWhole(line)).length > 1;
    if (typeof fields === "string" || swallowed) throw this.#badQuote(pending.line);
    this.#pending = undefined;
    this.#emit(fields, pending.line);
  }

  #badQuote(line: number): SyntaxError {
    return new SyntaxError(
      `${this.name}, line ${line}: a quote mark opens a value, but none closes it where the value ends. ` +
        'Remove the mark, or wrap the value in quotes and double those inside it ("").',
    );
  }
}
