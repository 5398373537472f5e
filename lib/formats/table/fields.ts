/** One line of text to its fields. */
import Papa from "npm:papaparse@5.7.2";

/** Stands for columns that are separated or aligned by spaces. */
export const SPACES = " ";

/** The separators that are tried, in order. */
export const DELIMITERS: readonly string[] = ["\t", ",", ";", "|", SPACES];

/** A parse that needs the next line, or that met a quote mark where none can be. */
export type Unfinished = "open quote" | "stray quote";

interface Parser {
  parse(text: string): { data: string[][]; errors: { code: string }[] };
}

const parsers = new Map<string, Parser>();

/** Splits by the rules of CSV, in which a quoted field may hold separators and line breaks. */
export function splitQuoted(text: string, delimiter: string): string[] | Unfinished {
  if (!text.includes('"')) return text.split(delimiter);
  if (!parsers.has(delimiter)) parsers.set(delimiter, new Papa.Parser({ delimiter, newline: "\n" }));
  const parse = (text: string): string[] | Unfinished => {
    const { data, errors } = parsers.get(delimiter)!.parse(text);
    if (errors.some(({ code }) => code === "InvalidQuotes") || data.length > 1) return "stray quote";
    return errors.length > 0 ? "open quote" : data[0]!;
  };
  const fields = parse(text.endsWith(" ") ? text.replace(/" +$/, '"') : text);
  // People type a space after the separator, which hides an opening quote.
  const hidden = typeof fields !== "string" && fields.some((field) => /^ +"/.test(field));
  return hidden ? parse(text.replace(new RegExp(`(^|[${delimiter}]) +"`, "g"), '$1"').trimEnd()) : fields;
}

/** A field without the quote marks that wrap the whole of it. */
export function unquote(field: string): string {
  return /^"([^"]|"")*"$/.test(field) ? field.slice(1, -1).replaceAll('""', '"') : field;
}

/** Exchanges another quote mark with the double one, so that text quoted with it can be split, and changed back. */
export function swapQuotes(text: string, mark: string): string {
  return text.split(mark).map((piece) => piece.replaceAll('"', mark)).join('"');
}

/** Some text and the columns of the line that it spans. */
export interface Span {
  readonly text: string;
  readonly from: number;
  readonly to: number;
}

function spans(line: string, pattern: RegExp): Span[] {
  return [...line.matchAll(pattern)].map(({ 0: text, index }) => ({
    text,
    from: index,
    to: index + text.length,
  }));
}

const PHRASES = /"[^"]*"(?!\S)|\S+(?: (?!")\S+)*/g;
const WORDS = /"(?:[^"]|"")*"(?!\S)|\S+/g;

/** The ways to read a header of spaced columns: split at wide gaps, or at every gap but that before a bracket. */
export function spacedHeaders(line: string): Span[][] {
  return [spans(line, PHRASES), spans(line, /"[^"]*"(?!\S)|\S+(?: [([][^)\]]*[)\]])?/g)]
    .map((names) => names.map((name) => ({ ...name, text: unquote(name.text) })));
}

/** A row of spaced columns, with `width` fields; `null` if its values cannot be matched to the columns. */
export function splitSpaced(line: string, header: readonly Span[], width: number): string[] | null {
  const texts = (found: readonly Span[]): string[] => found.map(({ text }) => unquote(text));
  if (/^[\d\s.eE+-]+$/.test(line)) {
    const numbers = line.trim().split(/\s+/);
    if (numbers.length === width) return numbers;
  }
  const phrases = spans(line, PHRASES);
  const words = spans(line, WORDS);
  if (phrases.length === width) return texts(phrases);
  if (phrases.length > 1 && width === header.length) {
    // With empty cells, each value must lie under exactly one name.
    const homes = phrases.map(({ from, to }) => header.filter((name) => name.from < to && from < name.to));
    if (homes.every((home) => home.length === 1) && new Set(homes.flat()).size === phrases.length) {
      return header.map((name) => texts(phrases)[homes.findIndex(([home]) => home === name)] ?? "");
    }
  }
  if (words.length === width) return texts(words);
  // A name of several words, among numbers.
  const isWord = (text: string): boolean => /^\p{L}/u.test(text) && text !== "NA";
  const joined: string[] = [];
  words.forEach(({ text }, at) => {
    const continues = at > 0 && isWord(text) && isWord(words[at - 1]!.text);
    joined.push(continues ? `${joined.pop()} ${text}` : unquote(text));
  });
  return joined.length === width ? joined : null;
}
