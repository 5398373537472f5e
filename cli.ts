/**
 * The command line: `deno run -A cli.ts notebook|new|run|verify …`. The tasks of the same names call it.
 *
 * @module
 */
import "./lib/runner/deno_version.ts";

// An older Deno cannot parse the rest, so that is loaded only after the check.
const { main } = await import("./lib/runner/commands.ts");
Deno.exit(await main(Deno.args));
