/** A text file as a table, streamed. */
import { checkLimit } from "../../common/limits.ts";
import { quote } from "../../common/words.ts";
import { SPACES, splitQuoted, splitSpaced, unquote } from "./fields.ts";
import { findLayout, isComment, type Layout, type Line } from "./layout.ts";
import type { Stream } from "./source.ts";
import { RowFilter, SEARCHED_LINES, type Table, type TableOptions, type Wanted } from "./table.ts";
import { linesOf, textOf } from "./text.ts";

/** Opens a text table. Its layout is found from its first lines, unless it is `known`. */
export async function openDelimited(
  stream: Stream,
  wanted: Wanted,
  options: TableOptions,
  known?: Layout,
): Promise<Table> {
  const { name } = stream, head = known ? [] : await firstLines(stream, options);
  const layout = known ?? findLayout(name, head, wanted, options), { header, headerLine, delimiter } = layout;
  const preamble = head.filter(({ line, text }) => line < headerLine && !/^("?sep=.|[\s,;]*$)/i.test(text))
    .map(({ text }) => text);
  return {
    name,
    header,
    headerLine,
    delimiter,
    preamble,
    async read(visit) {
      const filter = new RowFilter({ name, header, preamble }, visit),
        rows = new RowSplitter(name, layout, filter);
      let guessed = false, line = 0;
      for await (const batch of linesOf(name, textOf(stream, options.encoding, () => guessed = true))) {
        for (const text of batch) if (++line > headerLine) rows.take(text, line);
      }
      rows.finish();
      const note =
        "The file is not UTF-8, and was read as Windows-1252. If names look wrong, set the option encoding.";
      return [...guessed ? [note] : [], ...filter.notes()];
    },
  };
}

async function firstLines(stream: Stream, options: TableOptions): Promise<Line[]> {
  const lines: Line[] = [];
  let line = 0, length = 0;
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
    private readonly filter: RowFilter,
  ) {}

  take(text: string, line: number): void {
    if (this.#pending && !this.#release(text)) return this.#continue(text);
    if (text.trim() === "") return;
    const { delimiter, quoting, header, spans = [] } = this.layout;
    if (!this.layout.described && isComment(text) && !this.#isRowOfData(text)) return this.filter.comment();
    if (/^[\s=+|:-]{3,}$/.test(text)) return this.filter.comment();
    if (delimiter === SPACES) {
      const fields = splitSpaced(text, spans, header.length);
      if (fields) return this.#emit(fields, line);
      throw new SyntaxError(
        `${this.name}, line ${line}: cannot match ${
          quote(text.trim())
        } to the ${header.length} spaced columns. ` +
          "Write NA for a missing value, and put two spaces or a comma between columns.",
      );
    }
    if (quoting === "no" || !text.includes('"')) return this.#emit(text.split(delimiter), line);
    const quoted = splitQuoted(text, delimiter);
    if (typeof quoted !== "string" && quoted.length >= header.length) return this.#emit(quoted, line);
    // Where quoting gives no whole row and plain splitting does, the quote marks are just text.
    const plain = text.split(delimiter), whole = plain.length === header.length;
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
    const { delimiter, quoting, header } = this.layout,
      { lines: [first = "", ...rest], line } = this.#pending!;
    const whole = (text: string): boolean => text.split(delimiter).length === header.length;
    if (quoting !== "maybe" || !whole(first) || !whole(next ?? first) || rest.some((text) => text !== "")) {
      return false;
    }
    this.#pending = undefined;
    this.#emit(first.split(delimiter).map(unquote), line);
    return true;
  }

  #emit(fields: readonly string[], line: number): void {
    const { described, doubledTabs, delimiter, header } = this.layout;
    if (described) fields = fields.slice(0, header.length);
    else if (doubledTabs && delimiter === "\t" && fields.length > header.length) {
      const filled = fields.filter((field, at) => field !== "" || header[at] === "");
      if (filled.length === header.length) fields = filled;
    }
    this.filter.row(fields, line);
  }

  /** Catalogue numbers can begin with #. Such a row has all its columns, and no space after the mark. */
  #isRowOfData(text: string): boolean {
    const { delimiter, header, doubledTabs: fromMarxan } = this.layout;
    return /^"?#\S/.test(text) && delimiter !== SPACES && text.split(delimiter).length >= header.length &&
      !fromMarxan && !/^(target|area|species|scientificname)/i.test(header[0]!);
  }

  #continue(text: string): void {
    const pending = this.#pending!, { delimiter, header } = this.layout;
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
    const swallowed =
      pending.lines.filter((line) => line.split(delimiter).length === header.length).length > 1;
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
