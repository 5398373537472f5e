/**
 * The HTML that makes a figure interactive, with no network.
 *
 * A figure is a static picture, its caption and an empty custom element. The library defines that element, so the
 * browser swaps each picture for a live plot as soon as both are on the page, whichever arrives first.
 */
import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import { escapeHtml, NO_MATH } from "../../report.ts";
import { layOut } from "../lay_out.ts";
import type { Attributes, CaptionedPlot } from "../plot.ts";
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

/** Its name is not that of release 0.3.0, whose element may be on the same page. */
const ELEMENT = "target-area-figure-plot";

/** Where a Jupyter page keeps the packed library between visits. */
const STORAGE_KEY = `target-area plotly.js ${PLOTLY_VERSION}, with captions`;

/** The narrower widths, in pixels, that a live figure is also laid out for: a small window, and two sizes of phone. */
const NARROWER = [600, 470, 350, 285];

/**
 * It draws the widest layout that fits, and again when that changes. On a touch screen, dragging is left to the page.
 * A slider's steps have their captions as their values.
 */
const ELEMENT_CLASS = `class extends HTMLElement {
  connectedCallback() {
    var box = this.closest("figure");
    if (box.dataset.state) return;
    box.dataset.state = "drawing";
    var source = box.querySelector("script[type='application/json']").textContent;
    var widths = JSON.parse(source).narrower.map(function (changes) { return changes.layout.width; });
    var fullWidth = JSON.parse(source).layout.width;
    var caption = box.querySelector("figcaption"), firstCaption = caption.textContent;
    var plot = box.insertBefore(document.createElement("div"), caption);
    var drawn;
    function merge(value, changes) {
      Object.keys(changes).forEach(function (key) {
        if (typeof changes[key] === "object" && typeof value[key] === "object") merge(value[key], changes[key]);
        else value[key] = changes[key];
      });
    }
    function draw() {
      var room = box.clientWidth || fullWidth;
      var fitting = widths.findIndex(function (width) { return width <= room; });
      var wanted = room >= fullWidth ? -1 : fitting < 0 ? widths.length - 1 : fitting;
      if (wanted === drawn) return;
      drawn = wanted;
      var figure = JSON.parse(source);
      merge(figure, figure.narrower[wanted] || {});
      if (matchMedia("(any-pointer: coarse)").matches || figure.layout.width < 480) {
        figure.layout.dragmode = false;
        figure.config.displayModeBar = false;
      }
      Plotly.newPlot(plot, figure.data, figure.layout, figure.config).then(function () {
        caption.textContent = firstCaption;
        plot.on("plotly_sliderchange", function (event) { caption.textContent = event.step.value; });
        box.querySelectorAll(":scope > img").forEach(function (picture) { picture.remove(); });
        box.dataset.state = "live";
      }, function (error) {
        plot.remove();
        console.error(error);
      });
    }
    draw();
    new ResizeObserver(function () { if (box.clientWidth) requestAnimationFrame(draw); }).observe(box);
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
  if (!packed || window.targetAreaFigures) return;
  var bytes = Uint8Array.from(atob(packed), function (mark) { return mark.charCodeAt(0); });
  var stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  window.targetAreaFigures = new Response(stream).text().then(function (text) {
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

/** The parts of a value that differ from those of the one that it was made from. */
function changesIn(value: Attributes, before: Attributes): Attributes {
  const changed = Object.entries(value).filter(([key, part]) => part !== before[key]);
  return Object.fromEntries(changed.map(([key, part]) => {
    const areNested = typeof part === "object" && typeof before[key] === "object";
    return [key, areNested ? changesIn(part, before[key]) : part];
  }));
}

/** One figure, with its caption. Where scripts do not run, the picture stays. */
export function figureHtml({ data, layout, caption }: CaptionedPlot, svg: string): string {
  const plot = { data, layout };
  const narrower = NARROWER.filter((width) => width < layout.width).map((width) =>
    changesIn(layOut(plot, width), plot)
  );
  const json = JSON.stringify({ ...plot, config: CONFIG, narrower }).replace(
    /[<>&$]/g,
    (mark) => `\\u00${mark.charCodeAt(0).toString(16)}`,
  );
  const picture = `data:image/svg+xml;base64,${Buffer.from(svg).toString("base64")}`;
  return `<figure class="target-area-figure ${NO_MATH}" style="margin:0;overflow-x:auto">` +
    `<img alt="${escapeHtml(caption.split(/(?<=\.) /)[0]!)}" style="max-width:100%" src="${picture}">` +
    `<script type="application/json">${json}</script>` +
    `<figcaption style="font-size:90%;max-width:60em">${escapeHtml(caption)}</figcaption>` +
    `<${ELEMENT}></${ELEMENT}></figure>\n` +
    `<script>(${UNPACK})();</script>`;
}

/** A whole web page. `body` is HTML, and the library follows it if it has a figure. */
export function webPage(title: string, body: string, style = ""): string {
  return [
    "<!doctype html>",
    '<html lang="en"><head><meta charset="utf-8"><link rel="icon" href="data:,">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>${escapeHtml(title)}</title>`,
    `<style>${style}</style></head>`,
    `<body>\n${body}\n${body.includes('class="target-area-figure') ? libraryHtml() : ""}</body></html>\n`,
  ].join("\n");
}
