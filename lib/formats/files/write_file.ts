/** Atomic writes. */
import { basename, dirname, extname, join } from "node:path";
import { listOf, quote } from "../../common/words.ts";
import { toPath } from "./source.ts";

/** What a file is to hold. */
export type Content = string | Uint8Array;

/** Writes the content that `formats` gives for the path's extension. */
export async function saveAs(
  call: string,
  target: unknown,
  formats: Readonly<Record<string, () => Content | Promise<Content>>>,
): Promise<void> {
  const path = toPath(call, target);
  const render = formats[extname(path).toLowerCase()];
  if (!render) {
    throw new TypeError(
      `${call}: the file's name must end in ${listOf(Object.keys(formats), "or")}, but it is ${quote(path)}.`,
    );
  }
  await writeAtomically(path, await render());
}

/** Writes beside the file and then renames, so that the file is always whole: the old one or the new. */
export async function writeAtomically(path: string, content: Content): Promise<void> {
  const temporary = join(dirname(path), `.${basename(path).slice(0, 100)}.${crypto.randomUUID()}.tmp`);
  try {
    await Deno.mkdir(dirname(path), { recursive: true });
    const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
    await Deno.writeFile(temporary, bytes, { createNew: true });
    {
      using file = await Deno.open(temporary, { write: true, read: false });
      await file.sync();
    }
    await Deno.rename(temporary, path);
  } catch (cause) {
    await Deno.remove(temporary).catch(() => {});
    throw new Error(`Could not write ${path}, which is unchanged: ${(cause as Error).message}`, { cause });
  }
}
