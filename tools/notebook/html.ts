/** An executed notebook as one HTML page that needs no network. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import katex from "npm:katex@0.19.1";
import { Marked, type TokenizerAndRendererExtension } from "npm:marked@18.4.2";
import { libraryHtml } from "../../lib/display/figures/render/live_page.ts";
import { escapeHtml } from "../../lib/display/report.ts";
import { type Cell, type Notebook, type Output, textOf, withoutLibrary } from "./document.ts";

const STYLE = `
body { max-width: 52rem; margin: 2rem auto; padding: 0 1rem; font: 16px/1.55 system-ui, sans-serif; color: #222; background: #fff; }
h1, h2 { line-height: 1.25; } h2 { margin-top: 2em; }
pre { padding: 0.6em 0.8em; overflow-x: auto; font-size: 14px; white-space: pre-wrap; }
pre.code { background: #f4f5f7; border-left: 3px solid #0072b2; }
pre.error { background: #fdecea; }
.output { margin: 0.8em 0; font-size: 15px; overflow-x: auto; }
table { border-collapse: collapse; margin: 0.8em 0; font-size: 14px; font-variant-numeric: tabular-nums; }
summary { cursor: pointer; color: #0072b2; }
th, td { padding: 0.2em 0.7em; border-bottom: 1px solid #e2e2e2; } th { border-bottom-color: #222; }`;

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
});

/** KaTeX's style sheet, with its fonts inside it. */
function mathStyle(): string {
  const path = createRequire(import.meta.url).resolve("katex/dist/katex.min.css");
  return readFileSync(path, "utf8").replace(
    /src:url\((fonts\/[^)]+\.woff2)\)[^;}]*/g,
    (_, font) => `src:url(data:font/woff2;base64,${readFileSync(join(dirname(path), font), "base64")})`,
  );
}

function preformatted(text: string, kind = ""): string {
  return `<pre class="${kind}">${
    stripVTControlCharacters(text).split("\n").map(escapeHtml).join("\n")
  }</pre>`;
}

function outputHtml({ data, text, traceback }: Output): string {
  if (!data) return traceback ? preformatted(traceback.join("\n"), "error") : preformatted(textOf(text));
  if (data["text/html"]) return textOf(data["text/html"]);
  if (data["text/markdown"]) return markdown.parse(textOf(data["text/markdown"]), { async: false });
  if (data["image/svg+xml"]) return textOf(data["image/svg+xml"]);
  const image = ["image/png", "image/jpeg"].find((type) => data[type]);
  return image
    ? `<img alt="" src="data:${image};base64,${textOf(data[image])}">`
    : preformatted(textOf(data["text/plain"]));
}

function cellHtml({ cell_type, source, outputs = [] }: Cell): string {
  if (cell_type === "markdown") return markdown.parse(textOf(source), { async: false });
  return [
    preformatted(textOf(source), "code"),
    ...outputs.map((output) => `<div class="output">${outputHtml(output)}</div>`),
  ].join("\n");
}

/** The page. Its title is the notebook's first heading, or else `name`. */
export function toPage(notebook: Notebook, name: string): string {
  const { cells } = withoutLibrary(notebook);
  const body = cells.map(cellHtml).join("\n");
  const firstText = textOf(cells.find((cell) => cell.cell_type === "markdown")?.source);
  const title = /^# (.+)/m.exec(firstText)?.[1] ?? name;
  const style = body.includes('class="katex') ? `${STYLE}\n${mathStyle()}` : STYLE;
  const library = body.includes('class="target-area-figure') ? libraryHtml() : "";
  return [
    "<!doctype html>",
    '<html lang="en"><head><meta charset="utf-8"><link rel="icon" href="data:,">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>${escapeHtml(title)}</title>`,
    `<style>${style}</style></head>`,
    `<body>\n${body}\n${library}</body></html>\n`,
  ].join("\n");
}
