/** How the runner's page looks, on screens and on paper. */

/** The page's style sheet. */
export const STYLE = `
body { max-width: 52rem; margin: 1.2rem auto; padding: 0 1rem; font: 16px/1.5 system-ui, sans-serif; color: #222; background: #fff; }
h1, h2, h3 { line-height: 1.25; break-after: avoid; } h1 { font-size: 1.6em; margin: 0 0 0.4em; }
h2 { font-size: 1.3em; margin: 1.6em 0 0.4em; }
p, li, code, figcaption { overflow-wrap: anywhere; }
a, summary { color: #0072b2; } summary { cursor: pointer; }
pre { padding: 0.6em 0.8em; overflow-x: auto; font-size: 14px; white-space: pre-wrap; overflow-wrap: anywhere; }
pre.code { background: #f4f5f7; border-left: 3px solid #0072b2; margin: 0.4em 0; }
pre.error { background: #fdecea; }
.output { margin: 0.8em 0; font-size: 15px; overflow-x: auto; }
.fold, .katex-display { overflow-x: auto; }
table { border-collapse: collapse; margin: 0.8em 0; font-size: 14px; font-variant-numeric: tabular-nums; }
th, td { padding: 0.2em 0.7em; border-bottom: 1px solid #e2e2e2; } th { border-bottom-color: #222; }
.fold { padding: 0.4em 0; border-top: 1px solid #e2e2e2; }
.origin, .verdict, .warnings, .failure { margin: 0.7em 0; padding: 0.1em 0.9em; border-left: 4px solid; }
:is(.origin, .verdict, .warnings, .failure) :is(p, ul) { margin: 0.5em 0; }
.verdict { border-color: #0072b2; background: #eef6fb; } .verdict .output { margin: 0; font-size: 14px; }
.verdict .target-area > p:first-child { font-size: 17px; }
.origin, .warnings { border-color: #e69f00; background: #fff7e3; font-size: 15px; } .warnings ul { padding-left: 1.2em; }
.failure { border-color: #c0392b; background: #fdecea; } .failure pre { padding: 0; }
@media screen and (max-width: 560px) { table { font-size: 12px; } th, td { padding: 0.2em 0.3em; } }
@media print {
  body { max-width: none; margin: 0; font-size: 11pt; }
  details:not([open]), .modebar { display: none; }
  .output, .target-area-figure { overflow: visible !important; }
  .target-area-figure { zoom: 0.85; } .target-area-figure, tr { break-inside: avoid; }
  th, td { padding: 0.2em 0.4em; font-size: 9pt; }
}`;
