/** Bytes to text, and text to lines. */
import { Buffer, isUtf8 } from "node:buffer";
import { checkLimit } from "../../common/limits.ts";
import { quote } from "../../common/words.ts";
import type { File } from "./file.ts";
import { refuseBinary } from "./foreign.ts";

/** The encoding that the first bytes declare or betray, if any. */
function detectEncoding(name: string, head: Uint8Array): string | undefined {
  const start = String.fromCharCode(...head.subarray(0, 4));
  refuseBinary(name, head);
  if (start.startsWith("\xff\xfe")) return "utf-16le";
  if (start.startsWith("\xfe\xff")) return "utf-16be";
  const sample = head.subarray(0, 400);
  const zeros = (parity: number): number =>
    sample.filter((byte, at) => at % 2 === parity && byte === 0).length;
  if (zeros(1) > sample.length / 4) return "utf-16le";
  if (zeros(0) > sample.length / 4) return "utf-16be";
}

/**
 * The text of a stream, in pieces. With no encoding given or marked, text is UTF-8 wherever it can be, and otherwise
 * Windows-1252, which `onGuess` is told of.
 */
export async function* textOf(stream: File, given?: string, onGuess?: () => void): AsyncGenerator<string> {
  const utf8 = new TextDecoder("utf-8", { fatal: true });
  const legacy = new TextDecoder("windows-1252");
  const guess = (bytes: Uint8Array): string => {
    try {
      return utf8.decode(bytes);
    } catch {
      onGuess?.();
      // One character for each byte, so positions in this text are positions in the bytes.
      return legacy.decode(bytes).replace(/\P{ASCII}+/gu, (run, at: number) => {
        const piece = bytes.subarray(at, at + run.length);
        return isUtf8(piece) ? utf8.decode(piece) : run;
      });
    }
  };
  let decoder: TextDecoder | undefined;
  let started = false;
  let held = new Uint8Array();
  const decode = (chunk?: Uint8Array): string => {
    try {
      return decoder!.decode(chunk, { stream: chunk !== undefined });
    } catch {
      throw new SyntaxError(
        `${stream.name} is not valid ${decoder!.encoding} text. Check the option encoding.`,
      );
    }
  };
  for await (const chunk of stream.chunks()) {
    if (!started) {
      const encoding = detectEncoding(stream.name, chunk) ?? given;
      if (encoding) decoder = strictDecoder(stream.name, encoding);
      started = true;
    }
    if (decoder) {
      yield decode(chunk);
      continue;
    }
    // Cut after an ASCII byte, so that no character is split.
    const bytes = held.length > 0 ? Buffer.concat([held, chunk]) : chunk;
    const cut = bytes.findLastIndex((byte) => byte < 0x80) + 1;
    checkLimit("lineLength", bytes.length - cut, stream.name, "Is it a table?");
    held = new Uint8Array(bytes.subarray(cut));
    yield guess(bytes.subarray(0, cut));
  }
  yield decoder ? decode() : guess(held);
}

/** The lines of a text, in batches. Lines may end in LF, CR LF, CR, or the CR CR LF of a twice-converted file. */
export async function* linesOf(name: string, text: AsyncIterable<string>): AsyncGenerator<string[]> {
  const breaks = /\r{0,2}\n|\r/;
  const advice = "Is it a table, with one row on each line?";
  let rest = "";
  let count = 0;
  const check = (line: string, at: number): void => {
    if (line.length > 1e5) checkLimit("lineLength", line.length, `${name}, line ${count + at + 1},`, advice);
    if (line.includes("\0\0")) {
      throw new SyntaxError(
        `${name}, line ${count + at + 1}: found NUL bytes, so this is damaged or is not text.`,
      );
    }
  };
  for await (const piece of text) {
    const joined = rest + piece;
    const pending = /\r*$/.exec(joined.slice(-2))![0];
    const body = joined.slice(0, joined.length - pending.length);
    const lines = body.includes("\r") ? body.split(breaks) : body.split("\n");
    lines.forEach(check);
    rest = lines.pop()! + pending;
    count += lines.length;
    yield lines;
  }
  // Old DOS programs end a file with Ctrl-Z.
  rest = rest.replaceAll("\r", "").replaceAll("\x1a", "");
  if (rest !== "") yield [rest];
}

/** A text whose rows end in `rowEnd`, with line breaks in their place, and spaces for its own line breaks. */
export async function* withLineBreaks(text: AsyncIterable<string>, rowEnd: string): AsyncGenerator<string> {
  let rest = "";
  for await (const piece of text) {
    const rows = (rest + piece).split(rowEnd);
    const last = rows.pop()!;
    // The end of a row may straddle two pieces.
    rest = last.slice(-rowEnd.length);
    yield [...rows, last.slice(0, -rowEnd.length)].map((row) => row.replace(/[\r\n]/g, " ")).join("\n");
  }
  yield rest;
}

/** All the text of a small stream. */
export async function wholeText(stream: File, encoding?: string): Promise<string> {
  checkLimit("wholeFileBytes", stream.size, stream.name, "Save it as CSV.");
  return (await Array.fromAsync(textOf(stream, encoding))).join("");
}

/** A decoder that refuses bytes which are not in its encoding. */
export function strictDecoder(name: string, encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new RangeError(
      `${name}: the encoding ${quote(encoding)} is not known. Give one with { encoding: "windows-1252" }.`,
    );
  }
}
