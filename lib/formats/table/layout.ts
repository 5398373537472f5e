/** Works out how a text table is laid out, from its first lines. */
import { sum } from "../../common/compare.ts";
import { keyOf } from "./columns.ts";
import { type Dialect, GENERAL } from "./dialect.ts";
import { DELIMITERS, spacedHeaders, SPACES, type Span, splitQuoted, splitSpaced } from "./fields.ts";
import {
  HEADER_RULES,
  type HeaderRule,
  type Line,
  type SplitLine,
  type Start,
  startByPosition,
} from "./header_rules.ts";
import {
  isComment,
  joinedHeadings,
  looksLikeValue,
  NoHeader,
  tableNote,
  type TableOptions,
  tidyHeader,
  TWO_LINES,
  type Wanted,
} from "./table.ts";

/** How to split the rows of a text table. */
export interface Layout extends Start {
  readonly delimiter: string;
  /** Whether quote marks are sure to be CSV quoting, sure not to be, or could be either. */
  readonly quoting: "yes" | "no" | "maybe";
  /** The quote mark, where it is not the double one. */
  readonly quoteMark?: string;
  /** What ends a row, where it is not a line break. */
  readonly rowEnd?: string;
  /** Whether the columns are described elsewhere, so that rows may have more, and none is a comment. */
  readonly described?: boolean;
  /** Where the names stand, for spaced columns. */
  readonly spans?: readonly Span[];
}

/** Finds the header among the first lines, and the separator with it. */
export function findLayout(
  name: string,
  lines: readonly Line[],
  wanted: Wanted,
  options: TableOptions,
  rules: readonly HeaderRule[] = HEADER_RULES,
): Layout {
  const { dialect = GENERAL, numbersAt } = wanted;
  const declared = /^"?sep=(.)/i.exec(lines[0]?.text ?? "")?.[1];
  const given = options.delimiter ?? declared;
  const tried = lines.slice(declared ? 1 : 0)
    .filter(({ line }) => !options.headerLine || line === options.headerLine)
    .flatMap((line) => (given ? [given] : DELIMITERS).flatMap((mark) => readingsOf(line, mark, dialect)));
  const fitting = tried.filter(({ names }) => wanted.lacks(names).length === 0);
  if (numbersAt && !options.headerLine) {
    const rows = rowsByBestSeparator(fitting);
    const start = rows.length > 0 ? startByPosition(rows, numbersAt, options.headerLine) : undefined;
    if (start?.headerless) return { ...start, ...punctuationOf(rows[0]!) };
    if (start) return layoutUnder(rows.find(({ line }) => line === start.headerLine)!, lines, wanted);
  } else if (options.headerLine !== 0) {
    const [likeliest] = rules.reduce<readonly SplitLine[]>((left, rule) => rule.keep(left, lines), fitting);
    if (likeliest) return layoutUnder(sureHeader(fitting, likeliest, wanted) ?? likeliest, lines, wanted);
  }
  const separated = tried.filter(({ delimiter }) => delimiter !== SPACES);
  throw new NoHeader(name, wanted, separated.length > 0 ? separated : tried);
}

/** A sure header above the likeliest, and as wide. The likeliest is then a row of words. */
function sureHeader(
  readings: readonly SplitLine[],
  likeliest: SplitLine,
  wanted: Wanted,
): SplitLine | undefined {
  return readings.find(({ line, text, names, delimiter }) =>
    line < likeliest.line && delimiter === likeliest.delimiter && !isComment(text) &&
    tidyHeader(names).length >= tidyHeader(likeliest.names).length &&
    wanted.outranks?.(names, likeliest.names)
  );
}

/** The ways in which one separator splits a line. A header may be written as a comment. */
function readingsOf(line: Line, delimiter: string, dialect: Dialect): SplitLine[] {
  const bare = line.text.replace(/^\s*#+/, (marks) => " ".repeat(marks.length));
  if (delimiter === SPACES) {
    return spacedHeaders(bare).map((spans) => ({
      ...line,
      delimiter,
      spans,
      names: spans.map((s) => s.text),
    }));
  }
  const fields = splitQuoted(bare, delimiter);
  if (typeof fields === "string" || fields.length < 2) return [];
  const names = fields.some(looksLikeValue) ? fields : dialect.names(fields, delimiter);
  return [{ ...line, delimiter, names: names.map((name) => name.trim()) }];
}

/** One reading of each line that is no comment, by the separator that sets most numbers apart. */
function rowsByBestSeparator(readings: readonly SplitLine[]): SplitLine[] {
  const plain = readings.filter(({ text }) => !isComment(text) || /^"?#\d/.test(text));
  const choices = [...Map.groupBy(plain, ({ delimiter }) => delimiter).values()].map((group) => {
    const rows = group.filter(({ line }, at) => line !== group[at - 1]?.line);
    return { rows, score: sum(rows.map(({ names }) => names.filter(looksLikeValue).length / names.length)) };
  });
  const rank = ({ rows }: typeof choices[number]): number => DELIMITERS.indexOf(rows[0]!.delimiter);
  const [best] = choices.sort((a, b) => b.score - a.score || rank(a) - rank(b));
  // Words in a remark can hold more numbers than the columns do, so spaces need a clear lead.
  const rival = choices.find(({ rows, score }) => rows[0]!.delimiter !== SPACES && score > best!.score / 2);
  return (rival ?? best)?.rows ?? [];
}

function layoutUnder(reading: SplitLine, lines: readonly Line[], wanted: Wanted): Layout {
  const { line, text, delimiter, spans } = reading;
  const header = tidyHeader(reading.names);
  const layout = { header, headerLine: line, spans, ...punctuationOf(reading) };
  const rows = lines.filter((row) => row.line > line && !isComment(row.text));
  const next = rows[0] && splitQuoted(rows[0].text, delimiter);
  const joined = wanted.joinsHeadings && !spans && Array.isArray(next) && joinedHeadings(reading.names, next);
  if (joined) return { ...layout, header: joined, headerLine: rows[0]!.line, notes: [TWO_LINES] };

  // R splits at spaces and tabs alike, so a row's name may stand before its first number with only a space between.
  const isMixed = delimiter === "\t" && rows.every(({ text }) => /^\S+ +-?\d+\.\d+ *\t/.test(text));
  const named = isMixed ? { ...layout, delimiter: SPACES, spans: spacedHeaders(text)[1] } : layout;
  const mayLackName = named.spans !== undefined || !text.endsWith(delimiter);
  if (!mayLackName || !hasRowNames(rows, named, wanted, text.startsWith('"'))) return layout;
  const note = "Took the first value of each row for a row name, which R writes with no header.";
  return { ...named, header: ["", ...header], notes: [tableNote(note)] };
}

function punctuationOf({ names, text, delimiter }: SplitLine): Pick<Layout, "delimiter" | "quoting"> {
  if (delimiter !== "\t" || text.includes('"')) return { delimiter, quoting: "yes" };
  return { delimiter, quoting: names.some((name) => keyOf(name) === "gbifid") ? "no" : "maybe" };
}

/** R's write.table gives each row a name, but that column none. */
function hasRowNames(
  rows: readonly Line[],
  { header, delimiter, spans }: Layout,
  wanted: Wanted,
  isHeaderQuoted: boolean,
): boolean {
  const { dialect = GENERAL, namesRows } = wanted;
  const width = header.length + 1;
  const wider = rows.map(({ text }) => spans ? splitSpaced(text, spans, width) : splitQuoted(text, delimiter))
    .filter((row): row is string[] => Array.isArray(row) && row.length === width);
  if (wider.length < Math.max(2, rows.length)) return false;
  if (wider.every((row) => row.at(-1)!.trim() === "")) return false;
  if (rows.every(({ text }) => /^"\d+"/.test(text))) return true;
  const areQuoted = rows.every(({ text }) => text.startsWith('"'));
  // With commas, "1,10,5" could as well be the target 1 and the area 10.5.
  if (delimiter === "," && !areQuoted) return false;
  const names = wider.map((row) => row[0]!.trim());
  const start = Number(names[0]);
  const areCounted = start <= 1 &&
    names.every((name, at) => /^\d+$/.test(name) && Number(name) === start + at);
  if (areCounted) return dialect.hasCountedRowNames;
  if (!namesRows || new Set(names).size < names.length) return false;
  if (!areQuoted && names.some((name) => /^-?\d+[.,]\d+$/.test(name))) return false;
  // Under "site", the first value is the site and it is the last that has no name, unless a program quoted them all.
  return !namesRows(header[0]!) || (areQuoted && isHeaderQuoted);
}
