/** Works out how a text table is laid out, from its first lines. */
import { keyOf } from "./columns.ts";
import { DELIMITERS, spacedHeaders, SPACES, type Span, splitQuoted, splitSpaced } from "./fields.ts";
import { NoHeader, type TableOptions, tidyHeader, type Wanted } from "./table.ts";

/** A line that is not empty. */
export interface Line {
  readonly text: string;
  readonly line: number;
}

/** How to split the rows of a text table. */
export interface Layout {
  readonly header: readonly string[];
  /** The last line before the data. */
  readonly headerLine: number;
  readonly delimiter: string;
  /** Whether quote marks are sure to be CSV quoting, sure not to be, or could be either. */
  readonly quoting: "yes" | "no" | "maybe";
  /** Whether the columns are described elsewhere, so that rows may have more, and none is a comment. */
  readonly described?: boolean;
  /** Whether a row with too many fields may have doubled tabs. */
  readonly doubledTabs?: boolean;
  /** Where the names stand, for spaced columns. */
  readonly spans?: readonly Span[];
}

interface Candidate {
  readonly line: number;
  readonly text: string;
  readonly delimiter: string;
  readonly names: readonly string[];
  readonly spans?: readonly Span[];
}

/** Whether a line is a comment. Excel's error values, such as #N/A, are data. */
export function isComment(text: string): boolean {
  return /^\s*("?#(?!N\/A|REF!|VALUE!|NAME\?|DIV\/0)|\/\/|```)/.test(text);
}

function readings({ text, line }: Line, delimiters: readonly string[], { doubledTabs }: Wanted): Candidate[] {
  const bare = text.replace(/^\s*#+/, (marks) => " ".repeat(marks.length));
  return delimiters.flatMap((delimiter): Candidate[] => {
    if (delimiter === SPACES) {
      return spacedHeaders(bare).map((spans) => ({
        line,
        text,
        delimiter,
        spans,
        names: spans.map((s) => s.text),
      }));
    }
    const names = splitQuoted(doubledTabs ? bare.replace(/\t+/g, "\t") : bare, delimiter);
    return typeof names === "string" || names.length < 2
      ? []
      : [{ line, text, delimiter, names: tidyHeader(names) }];
  });
}

const looksNumeric = (field: string): boolean => /^\s*[-+−]?[\d.,]*\d[\d.,]*(e[-+]?\d+)?%?\s*$/i.test(field);

/** Finds the header among the first lines, and the separator with it. */
export function findLayout(
  name: string,
  lines: readonly Line[],
  wanted: Wanted,
  options: TableOptions,
): Layout {
  const declared = /^"?sep=(.)/i.exec(lines[0]?.text ?? "")?.[1], given = options.delimiter ?? declared;
  const tried = lines.slice(declared ? 1 : 0).filter(({ line }) => (options.headerLine ?? line) === line)
    .flatMap((line) => readings(line, given ? [given] : DELIMITERS, wanted));
  const data = tried.find(({ names, text }) =>
    !isComment(text) && names.length === wanted.assumed?.length && names.every(looksNumeric)
  );
  const fits = tried.filter(({ names, line }) =>
    line < (data?.line ?? Infinity) && wanted.lacks(names).length === 0
  );
  // A title or a comment can name the columns too. Prefer a plain line with real separators, then the line that is
  // nearest to the data.
  const plain = fits.filter(({ text }) => !isComment(text)), pool = plain.length > 0 ? plain : fits;
  const separated = pool.filter(({ delimiter }) => delimiter !== SPACES);
  const best = (separated.length > 0 ? separated : pool).reduce<Candidate | undefined>((kept, next) => {
    const between = lines.filter(({ line }) => kept && kept.line < line && line < next.line);
    const superseded = kept && next.line > kept.line &&
      between.every(({ text }) => isComment(text) || !/\d/.test(text));
    return !kept || superseded ? next : kept;
  }, undefined);
  const { doubledTabs } = wanted;
  if (best) {
    return {
      ...layoutOf(best, lines.filter(({ line, text }) => line > best.line && !isComment(text))),
      doubledTabs,
    };
  }
  if (data && wanted.assumed) {
    return {
      header: wanted.assumed,
      headerLine: data.line - 1,
      delimiter: data.delimiter,
      quoting: "maybe",
      doubledTabs,
    };
  }
  const separatedOnly = tried.filter(({ delimiter }) => delimiter !== SPACES);
  throw new NoHeader(name, wanted, separatedOnly.length > 0 ? separatedOnly : tried);
}

function layoutOf({ names, line, text, delimiter, spans }: Candidate, rows: readonly Line[]): Layout {
  const fromGbif = delimiter === "\t" && !text.includes('"') &&
    names.some((name) => keyOf(name) === "gbifid");
  const quoting = fromGbif ? "no" : delimiter !== "\t" || text.includes('"') ? "yes" : "maybe";
  const named = hasRowNames(rows, names.length, delimiter, spans) && (spans || !text.endsWith(delimiter));
  return { header: named ? ["", ...names] : names, headerLine: line, delimiter, quoting, spans };
}

/** R's write.table gives each row a name, but that column none. The names are quoted, or count from 0 or 1. */
function hasRowNames(
  rows: readonly Line[],
  width: number,
  delimiter: string,
  spans?: readonly Span[],
): boolean {
  const split = rows.map(({ text }) =>
    spans ? splitSpaced(text, spans, width + 1) : splitQuoted(text, delimiter)
  );
  const wider = split.filter((row): row is string[] => Array.isArray(row) && row.length === width + 1);
  if (wider.length < Math.max(2, rows.length) || wider.every((row) => row.at(-1)!.trim() === "")) {
    return false;
  }
  const start = Number(wider[0]![0]);
  return rows.every(({ text }) => /^"\d+"/.test(text)) ||
    // With commas, "1,10,5" could as well be the target 1 and the area 10.5.
    (delimiter !== "," && start <= 1 &&
      wider.every((row, at) => /^\s*\d+$/.test(row[0]!) && Number(row[0]) === start + at));
}
