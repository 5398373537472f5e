/**
 * The HTML that makes a figure interactive, with no network.
 *
 * A figure is a static picture and its description. A script swaps each picture for a live plot as soon as
 * plotly.js is on the page, whichever of the two arrives first.
 */
import { Buffer } from "node:buffer";
import type { Plot } from "./plot.ts";
import { PLOTLY_SOURCE } from "./plotly_source.ts";
import { escapeHtml, NO_MATH } from "./report.ts";

/** Plotly's settings: no logo, nothing that calls out to a server, and no TeX in labels. */
export const CONFIG = {
  displaylogo: false,
  showSendToCloud: false,
  typesetMath: false,
  modeBarButtonsToRemove: ["select2d", "lasso2d"],
  toImageButtonOptions: { format: "svg" },
};

const DRAW_ALL = `function () {
  document.querySelectorAll(".target-area-figure:not([data-state])").forEach(function (box) {
    var source = box.querySelector("script[type='application/json']");
    if (!source) return;
    box.dataset.state = "drawing";
    var picture = box.querySelector("img"), plot = box.appendChild(document.createElement("div"));
    Plotly.newPlot(plot, JSON.parse(source.textContent)).then(function () {
      picture.remove();
      box.dataset.state = "live";
    }, function (error) {
      plot.remove();
      console.error(error);
    });
  });
}`;

/** plotly.js itself. It is given a `module` of its own and no `define`, so that require.js cannot capture it. */
export function libraryHtml(): string {
  const source = PLOTLY_SOURCE.replace(/<(\/script|!--)/gi, "\\x3c$1");
  return `<script data-target-area="plotly">if (!window.drawTargetAreaFigures) (function () {
var module = { exports: {} }, theirs = window.Plotly;
(function (module, exports, define) {\n${source}\n}).call(window, module, module.exports);
var Plotly = module.exports;
window.Plotly = theirs || Plotly;
window.drawTargetAreaFigures = ${DRAW_ALL};
})();
drawTargetAreaFigures();
setTimeout(drawTargetAreaFigures, 100);</script>`;
}

/** One figure. Where scripts do not run, the picture stays. */
export function figureHtml({ data, layout }: Plot, svg: string, description: string): string {
  const json = JSON.stringify({ data, layout, config: CONFIG }).replace(
    /[<>&$]/g,
    (mark) => `\\u00${mark.charCodeAt(0).toString(16)}`,
  );
  return `<div class="target-area-figure ${NO_MATH}" style="overflow-x:auto">` +
    `<img alt="${escapeHtml(description)}" style="max-width:100%" src="data:image/svg+xml;base64,${
      Buffer.from(svg).toString("base64")
    }">` +
    `<script type="application/json">${json}</script></div>\n` +
    // A notebook may run this script just before it puts the output on the page.
    `<script>[0, 100, 1000].forEach(function (delay) { setTimeout(function () { ` +
    `if (window.drawTargetAreaFigures) drawTargetAreaFigures(); }, delay); });</script>`;
}

/** A page that holds one figure and all that it needs. */
export function standalonePage(figure: string, title: string): string {
  return `<!doctype html>\n<html lang="en"><head><meta charset="utf-8"><link rel="icon" href="data:,">` +
    `<title>${escapeHtml(title)}</title></head>\n<body>${figure}\n${libraryHtml()}</body></html>\n`;
}
