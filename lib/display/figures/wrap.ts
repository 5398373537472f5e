/** Breaks Plotly's marked-up text into lines of a given width. */
import { emWidth } from "./render/text_metrics.ts";

/** Widths are estimates, so each line is given this much to spare. */
const SAFETY = 1.04;

/** The pixels that the widest line of some text takes. */
export function textWidth(text: string, fontSize: number): number {
  const lines = text.split("<br>").map((line) => line.replace(/<[^>]*>/g, "").replace(/&#?\w+;/g, "&"));
  return SAFETY * fontSize * Math.max(...lines.map(emWidth));
}

/** The number of lines in some text. */
export function lineCount(text: string): number {
  return text === "" ? 0 : text.split("<br>").length;
}

/** Text with no line wider than so many pixels. Its own breaks stay if it fits as it is. */
export function wrapped(text: string, fontSize: number, width: number): string {
  const fits = (line: string): boolean => textWidth(line, fontSize) <= width;
  if (fits(text)) return text;
  const lines = [""];
  const add = (piece: string, joiner: string): void => {
    const last = lines.at(-1)!;
    if (last === "" || fits(last + joiner + piece)) {
      lines[lines.length - 1] = last === "" ? piece : last + joiner + piece;
    } else lines.push(piece);
  };
  for (const word of text.replaceAll("<br>", " ").split(" ")) {
    // A word that is too long for any line is broken between characters, but not inside a tag or an entity.
    const [first = "", ...rest] = fits(word) ? [word] : word.match(/<[^>]*>|&#?\w+;|./gu) ?? [];
    add(first, " ");
    for (const character of rest) add(character, "");
  }
  return lines.join("<br>");
}
