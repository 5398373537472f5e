/** The tutorial is true: its commands run as they are typed, and give what it says. */
import { assert, assertEquals, assertMatch } from "@std/assert";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { copyOfProject, mustRun, ROOT } from "../support/helpers.ts";
import { onOneLine, patternOf, withoutBlocks } from "../support/manual.ts";

const TUTORIAL = Deno.readTextFileSync(join(ROOT, "docs/tutorial.md"));

/** How the tutorial starts Deno. The test uses the one that is running it. */
const DENO = /^npx -y deno@[\d.]+ /;

const COMMANDS = /```sh\n(.*?)```/gs;
const QUOTATIONS = /(?:^> .*\n)+/gm;
const NUMBERS = /\d+(?:[.,]\d+)*[%°]?/g;

/** Italics are kept for the headings of a notebook's page. */
const HEADINGS = /(?<=\s)_([A-Z][^_]*)_/g;

const FILES = /`((?:data|docs|out|my_study)\/[^`]*)`/g;

function matchesOf(text: string, pattern: RegExp): string[] {
  return [...text.matchAll(pattern)].map((match) => match[1] ?? match[0]);
}

/** The words of a command, as any shell splits them. */
function wordsOf(command: string): string[] {
  return matchesOf(command, /"([^"]*)"|\S+/g);
}

/** The text that a browser shows of a page, with its folds open. */
function textOfPage(path: string): string {
  return Deno.readTextFileSync(path)
    .replace(/<(script|style)\b.*?<\/\1>/gs, "")
    .replace(/<\/?(b|strong|em|code|span)\b[^>]*>/g, "")
    .replace(/<[^>]*>/g, " ")
    .replace(/&#(\d+);/g, (_, code) => String.fromCodePoint(Number(code)));
}

/** A terminal in a fresh copy of the project. */
class Terminal {
  constructor(private folder: string) {}

  /** Gives what the command prints, and the text of the page that it says it wrote. */
  async type(command: string): Promise<string> {
    if (command.startsWith("cd ")) {
      this.folder = join(this.folder, command.slice("cd ".length));
      return "";
    }
    assertMatch(command, DENO);
    const words = wordsOf(command.replace(DENO, ""));
    const options = { cwd: this.folder, env: { INIT_CWD: this.folder } };
    const { all } = await mustRun(Deno.execPath(), words, options);
    const pages = matchesOf(all, /^Wrote .* and (\S+\.html)\.$/gm);
    return [all, ...pages.map((page) => textOfPage(join(this.folder, page)))].join("\n");
  }
}

Deno.test("the tutorial's commands give what it quotes, and write the files that it names", async (test) => {
  using clone = copyOfProject();
  cpSync(join(ROOT, "docs"), clone.file("docs"), { recursive: true });
  const terminal = new Terminal(clone.path);
  const [, ...parts] = TUTORIAL.split(COMMANDS);
  assert(parts.length > 0);

  // Each block of commands is followed by the text that describes its results.
  for (let at = 0; at < parts.length; at += 2) {
    const commands = parts[at]!.trim().split("\n");
    const text = parts[at + 1]!;
    const outputs: string[] = [];
    for (const command of commands) outputs.push(await terminal.type(command));
    const shown = onOneLine(outputs.join("\n"));

    await test.step(commands[0]!.replace(DENO, ""), () => {
      const quotations = matchesOf(text, QUOTATIONS).map((lines) => lines.replace(/^> /gm, ""));
      const quoted = [...quotations, ...matchesOf(text, HEADINGS)];
      assert(quoted.length > 0);
      assertEquals(quoted.filter((words) => !new RegExp(patternOf(words)).test(shown)), []);
      assertEquals(matchesOf(text, FILES).filter((file) => !existsSync(clone.file(file))), []);
    });
  }

  await test.step("the journal's figure is as wide as the tutorial asks", () => {
    const [widthMm] = matchesOf(TUTORIAL, /-p widthMm (\d+)/g);
    const png = Deno.readFileSync(clone.file("out/your_curve_curve.png"));
    const pixels = new DataView(png.buffer).getUint32(16);
    assertEquals(Math.round(pixels / 300 * 25.4), Number(widthMm));
  });
});

Deno.test("every number in the tutorial's prose is in a quotation or a command of the same step", () => {
  const withoutSign = (number: string): string => number.replace(/[%°]$/, "");
  for (const step of TUTORIAL.split(/^## .*/m)) {
    const checked = [...matchesOf(step, COMMANDS), ...matchesOf(step, QUOTATIONS)].join("\n");
    const known = matchesOf(checked, NUMBERS).map(withoutSign);
    const prose = withoutBlocks(step).replace(QUOTATIONS, "").replace(/\]\([^)]*\)/g, "");
    const withoutCitations = prose.replace(/\b(19|20)\d\d\)/g, "");
    assertEquals(
      matchesOf(withoutCitations, NUMBERS).filter((number) => !known.includes(withoutSign(number))),
      [],
    );
  }
});
