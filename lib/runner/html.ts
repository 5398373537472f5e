/** A notebook's text and outputs as HTML that needs no network. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import katex from "npm:katex@0.19.1";
import { Marked, type TokenizerAndRendererExtension } from "npm:marked@18.4.2";
import { escapeHtml } from "../display/report.ts";
import { type Output, textOf } from "./document.ts";

function mathematics(name: string, pattern: RegExp, displayMode: boolean): TokenizerAndRendererExtension {
  return {
    name,
    level: displayMode ? "block" : "inline",
    start: (source) => source.indexOf(displayMode ? "$$" : "$"),
    tokenizer(source) {
      const match = pattern.exec(source);
      return match ? { type: name, raw: match[0], text: match[1] } : undefined;
    },
    renderer: ({ text }) => katex.renderToString(text, { displayMode, throwOnError: false }),
  };
}

const markdown = new Marked({
  extensions: [
    mathematics("formula", /^\$\$([^$]+)\$\$/, true),
    mathematics("symbol", /^\$(?!\s)([^$\n]+)(?<!\s)\$/, false),
  ],
  renderer: {
    // A page travels without the manual, so a link to it would lead nowhere.
    link({ href, tokens }) {
      return href.startsWith("../docs/") && `<cite>${this.parser.parseInline(tokens)}</cite> in the manual`;
    },
  },
});

/** Markdown, with its mathematics. */
export function markdownHtml(source: string): string {
  return markdown.parse(source, { async: false });
}

/** KaTeX's style sheet, with its fonts inside it. */
export function mathStyle(): string {
  const path = createRequire(import.meta.url).resolve("katex/dist/katex.min.css");
  return readFileSync(path, "utf8").replace(
    /src:url\((fonts\/[^)]+\.woff2)\)[^;}]*/g,
    (_, font) => `src:url(data:font/woff2;base64,${readFileSync(join(dirname(path), font), "base64")})`,
  );
}

/** Text that keeps its lines. `kind` is its class. */
export function preformatted(text: string, kind = ""): string {
  return `<pre class="${kind}">${
    stripVTControlCharacters(text).split("\n").map(escapeHtml).join("\n")
  }</pre>`;
}

function formHtml({ data, text, traceback }: Output): string {
  if (!data) return traceback ? preformatted(traceback.join("\n"), "error") : preformatted(textOf(text));
  if (data["text/html"]) return textOf(data["text/html"]);
  if (data["text/markdown"]) return markdownHtml(textOf(data["text/markdown"]));
  if (data["image/svg+xml"]) return textOf(data["image/svg+xml"]);
  const image = ["image/png", "image/jpeg"].find((type) => data[type]);
  return image
    ? `<img alt="" src="data:${image};base64,${textOf(data[image])}">`
    : preformatted(textOf(data["text/plain"]));
}

/** An output, in the richest form that it has. */
export function outputHtml(output: Output): string {
  return `<div class="output">${formHtml(output)}</div>`;
}
