/** Large files of npm packages, loaded when a synchronous call first needs them. */
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

/**
 * What a JSON or CommonJS file of an installed package holds. It is parsed once, and needs no permission.
 *
 * `import defer` would parse the file at start-up. So the caller imports the package's small package.json, which
 * installs the package, and gets the file's URL from `import.meta.resolve`. That call must stand alone, in a constant:
 * inside another call's arguments, `deno pack` does not rewrite it for the tarball.
 */
export function packageFile(url: string): unknown {
  return createRequire(url)(fileURLToPath(url));
}
