/** Running or importing this file ends the process if Deno is too old. It imports nothing, so any Deno can run it. */

/** Before 2.8 the module does not load, and the Jupyter kernel of 2.8.2 and 2.8.3 never shows a cell's value. */
const LEAST_VERSION = "2.9.0";

if (Deno.version.deno.localeCompare(LEAST_VERSION, "en", { numeric: true }) < 0) {
  console.error(
    `target-area needs Deno ${LEAST_VERSION} or later, and this is ${Deno.version.deno}. ` +
      'Run "deno upgrade", or type "npx -y deno@2.9.6" in place of "deno".',
  );
  Deno.exit(1);
}
