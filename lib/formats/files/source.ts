/** How a caller names a file. The rules load with the module, so what they need is deferred. */
import defer * as urls from "node:url";
import type { Rule } from "../../common/options.ts";
import { quote } from "../../common/words.ts";

/** What a reader takes: a path, a `file:` URL, or the bytes themselves. */
export type Source = string | URL | Uint8Array | ArrayBuffer;

/** Whether a source is the bytes themselves. */
export function isBytes(source: unknown): source is Uint8Array | ArrayBuffer {
  return source instanceof Uint8Array || source instanceof ArrayBuffer;
}

/** Whether a value names a file, or is one. */
export function isSource(value: unknown): value is Source {
  return typeof value === "string" || value instanceof URL || isBytes(value);
}

export const SOURCE: Rule = { expected: "a path, a file URL or bytes", accepts: isSource };

/** Neither cmd.exe nor a notebook's cell expands a leading "~", so that is done here. */
function withHomeFolder(call: string, path: string): string {
  const [tilde] = /^~(?:$|[^\\/]*(?=[\\/]))/.exec(path) ?? [];
  if (tilde === undefined) return path;
  const variable = Deno.build.os === "windows" ? "USERPROFILE" : "HOME";
  const mayLook = Deno.permissions.querySync({ name: "env", variable }).state === "granted";
  const home = tilde === "~" && mayLook ? Deno.env.get(variable) : undefined;
  if (home) return home + path.slice(1);
  throw new TypeError(`${call}: cannot tell which folder ${quote(tilde)} is. Write the path out in full.`);
}

/** The path that a string or a URL names. */
export function toPath(call: string, source: unknown): string {
  if ((typeof source !== "string" && !(source instanceof URL)) || source === "") {
    throw new TypeError(`${call}: expected the path of a file, but found ${quote(source)}.`);
  }
  const text = String(source);
  if (text.startsWith("file:")) return urls.fileURLToPath(text);
  if (/^[a-z][a-z0-9+]+:\/\//i.test(text)) {
    throw new TypeError(
      `${call}: ${quote(text)} is not on this computer. Download it, and give the file's path.`,
    );
  }
  // deno-lint-ignore no-control-regex
  if (/[\x00-\x1f]/.test(text)) {
    throw new TypeError(
      `${call}: ${quote(text)} is not a path. In a Windows path write / in place of \\. ` +
        "To read text that is in the notebook, pass new TextEncoder().encode(text).",
    );
  }
  return withHomeFolder(call, text);
}
