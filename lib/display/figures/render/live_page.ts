/**
 * The HTML that makes a figure interactive, with no network.
 *
 * A figure is a static picture, its description and an empty custom element. The library defines that element, so the
 * browser swaps each picture for a live plot as soon as both are on the page, whichever arrives first.
 */
import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import { escapeHtml, NO_MATH } from "../../report.ts";
import type { Plot } from "../plot.ts";
import { PLOTLY_SOURCE, PLOTLY_VERSION } from "./plotly_source.ts";

/** Plotly's settings: no logo, nothing that calls out to a server, and no TeX in labels. */
export const CONFIG = {
  displaylogo: false,
  showSendToCloud: false,
  typesetMath: false,
  modeBarButtonsToRemove: ["select2d", "lasso2d"],
  toImageButtonOptions: { format: "svg" },
};

/** How the HTML of an output that holds only the library starts. */
export const LIBRARY_TAG = '<script data-target-area="plotly">';

const ELEMENT = "target-area-plot";

/** Where a Jupyter page keeps the packed library between visits. */
const STORAGE_KEY = `target-area plotly.js ${PLOTLY_VERSION}`;

const ELEMENT_CLASS = `class extends HTMLElement {
  connectedCallback() {
    var box = this.parentElement;
    if (box.dataset.state) return;
    box.dataset.state = "drawing";
    var source = box.querySelector("script[type='application/json']");
    var plot = this.appendChild(document.createElement("div"));
    Plotly.newPlot(plot, JSON.parse(source.textContent)).then(function () {
      box.querySelector("img").remove();
      box.dataset.state = "live";
    }, function (error) {
      plot.remove();
      console.error(error);
    });
  }
}`;

/** plotly.js is given a `module` of its own and no `define`, so that require.js cannot capture it. */
function libraryScript(): string {
  return `if (!customElements.get("${ELEMENT}")) (function () {
var module = { exports: {} }, theirs = window.Plotly;
(function (module, exports, define) {\n${PLOTLY_SOURCE}\n}).call(window, module, module.exports);
var Plotly = module.exports;
window.Plotly = theirs || Plotly;
customElements.define("${ELEMENT}", ${ELEMENT_CLASS});
})();`;
}

/**
 * A function that unpacks the library and runs it, once for a page. A Jupyter page also keeps it in the browser,
 * and a figure falls back on that copy when the cells that held the library have been cleared, or are not yet drawn.
 */
const UNPACK = `function (packed) {
  try {
    if (document.getElementById("jupyter-config-data")) {
      if (packed) localStorage.setItem("${STORAGE_KEY}", packed);
      else packed = localStorage.getItem("${STORAGE_KEY}");
    }
  } catch (storageIsFullOrForbidden) {}
  if (!packed || window.targetAreaLibrary) return;
  var bytes = Uint8Array.from(atob(packed), function (mark) { return mark.charCodeAt(0); });
  var stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  window.targetAreaLibrary = new Response(stream).text().then(function (text) {
    document.head.appendChild(document.createElement("script")).text = text;
  });
}`.replace(/\n */g, " ");

/** The library, for a page that is written whole. */
export function libraryHtml(): string {
  return `${LIBRARY_TAG}${libraryScript().replace(/<(\/script|!--)/gi, "\\x3c$1")}</script>`;
}

let packed: string | undefined;

/** The library at less than half its size, for a notebook. */
export function packedLibraryHtml(): string {
  packed ??= gzipSync(libraryScript()).toString("base64");
  return `${LIBRARY_TAG}(${UNPACK})("${packed}");</script>`;
}

/** One figure. Where scripts do not run, the picture stays. */
export function figureHtml({ data, layout }: Plot, svg: string, description: string): string {
  const json = JSON.stringify({ data, layout, config: CONFIG }).replace(
    /[<>&$]/g,
    (mark) => `\\u00${mark.charCodeAt(0).toString(16)}`,
  );
  const picture = `data:image/svg+xml;base64,${Buffer.from(svg).toString("base64")}`;
  return `<div class="target-area-figure ${NO_MATH}" style="overflow-x:auto">` +
    `<img alt="${escapeHtml(description)}" style="max-width:100%" src="${picture}">` +
    `<script type="application/json">${json}</script><${ELEMENT}></${ELEMENT}></div>\n` +
    `<script>(${UNPACK})();</script>`;
}

/** A page that holds one figure and all that it needs. */
export function standalonePage(figure: string, title: string): string {
  return `<!doctype html>\n<html lang="en"><head><meta charset="utf-8"><link rel="icon" href="data:,">` +
    `<title>${escapeHtml(title)}</title></head>\n<body>${figure}\n${libraryHtml()}</body></html>\n`;
}
