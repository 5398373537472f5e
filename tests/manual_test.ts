/** The manual is true: its examples print what it says, and its links lead somewhere. */
import { assert, assertEquals, assertMatch } from "@std/assert";
import { existsSync, globSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import * as ta from "../mod.ts";
import { folderWith, mustRun, ROOT } from "./support/helpers.ts";
import { onOneLine, patternOf, withoutBlocks } from "./support/manual.ts";

const PAGES = globSync(["README.md", "docs/*.md", "data/README.md"], { cwd: ROOT });

/** A block of TypeScript, and the block of text straight after it, which is what it prints. */
const WORKED_EXAMPLE = /```ts\n((?:(?!```).)*)```\n\n```text\n(.*?)```/gs;

const read = (page) => Deno.readTextFileSync(join(ROOT, page));

async function printedBy(code, page) {
  const base = pathToFileURL(join(ROOT, page));
  const script = code.replace(/from "(\.[^"]+)"/g, (_, path) => `from "${new URL(path, base)}"`);
  using folder = folderWith({ "example.ts": script });
  Deno.symlinkSync(join(ROOT, "data"), folder.file("data"));
  const { out } = await mustRun(Deno.execPath(), ["run", "-A", "example.ts"], { cwd: folder.path });
  return onOneLine(out);
}

/** The anchors that GitHub makes of a page's headings. */
function anchorsOf(page) {
  const headings = [...withoutBlocks(read(page)).matchAll(/^#+ (.*)/gm)];
  return headings.map(([, title]) =>
    title.toLowerCase().replace(/[^\p{L}\p{N} _-]/gu, "").replaceAll(" ", "-")
  );
}

function leadsSomewhere({ page, link }) {
  const [path, anchor] = link.split("#");
  const file = path === "" ? page : join(dirname(page), path);
  if (!existsSync(join(ROOT, file))) return false;
  return anchor === undefined || anchorsOf(file).includes(anchor);
}

Deno.test("the manual's examples print what it quotes", async (test) => {
  const examples = PAGES.flatMap((page) =>
    [...read(page).matchAll(WORKED_EXAMPLE)].map(([, code, quoted]) => ({ page, code, quoted }))
  );
  assert(examples.length > 0);
  for (const { page, code, quoted } of examples) {
    const whole = new RegExp(`^${patternOf(quoted)}$`);
    await test.step(page, async () => assertMatch(await printedBy(code, page), whole));
  }
});

Deno.test("every relative link in the manual leads to a file, and to its heading", () => {
  const links = PAGES.flatMap((page) =>
    [...withoutBlocks(read(page)).matchAll(/\]\((?!https?:)([^)]+)\)/g)].map(([, link]) => ({ page, link }))
  );
  assert(links.length > PAGES.length);
  assertEquals(links.filter((link) => !leadsSomewhere(link)), []);
});

Deno.test("the reference names every export", () => {
  const words = new Set(read("docs/reference.md").match(/\w+/g));
  assertEquals(Object.keys(ta).filter((name) => !words.has(name)), []);
});

Deno.test("the manual's commands use nothing that cmd.exe, PowerShell and zsh read in different ways", () => {
  const commands = PAGES.flatMap((page) => [
    ...[...read(page).matchAll(/```sh\n(.*?)```/gs)].flatMap(([, block]) => block.trim().split("\n")),
    ...withoutBlocks(read(page)).match(/(?<=`)[^`\n]*(?:\bdeno[@ ]|-p \w)[^`\n]*(?=`)/g) ?? [],
  ]);
  const isPortable = (command) =>
    !/[$%`!\\]|^\w+=/.test(command) && !/[#'[\]{}*?<>|&;,()]|\s@/.test(command.replace(/"[^"]*"/g, ""));
  assert(commands.length > 20);
  assertEquals(commands.filter((command) => !isPortable(command)), []);
});
