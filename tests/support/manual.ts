/** Reads the pages of the manual, for the tests that hold it to what the module does. */

export function withoutBlocks(text: string): string {
  return text.replace(/```.*?```/gs, "");
}

export function onOneLine(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}

/** The pattern of a quotation. Its lines may be broken anywhere, and "…" stands for any text. */
export function patternOf(quoted: string): string {
  return quoted.split("…").map((part) => RegExp.escape(onOneLine(part))).join(".*");
}
