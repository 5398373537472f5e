/**
 * The packages that load on first use. This file is never run: mod.ts names it in an import that compiles to nothing.
 *
 * With no lock file, Deno resolves versions at every start. It does so once for all the packages that it reaches by
 * static imports, and then again for each one that it reaches only by `import()`.
 */
import "npm:@expo-google-fonts/arimo@0.4.3/metadata.json" with { type: "json" };
import "npm:@resvg/resvg-wasm@2.6.2";
import "npm:@zip.js/zip.js@2.25.1";
import "npm:fast-xml-parser@5.12.1";
import "npm:flatbush@4.9.0";
import "npm:highs@1.15.4";
import "npm:jsdom@31.3.0";
import "npm:lerc@3.0.0";
import "npm:papaparse@5.7.2";
import "npm:plotly.js-cartesian-dist-min@4.1.1/plotly-cartesian.min.js" with { type: "text" };
import "npm:polyclip-ts@0.16.8";
import "npm:read-excel-file@9.3.17/universal";
