/** Reads the command line, and starts the command that it names. */
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { toPath } from "../formats/files/source.ts";
import { PROJECT, USER_FOLDER } from "./paths.ts";
import { runNotebook } from "./run_notebook.ts";

/** What follows the name of a command. */
interface Arguments {
  readonly words: string[];
  readonly parameters: Map<string, string>;
  out: string;
}

interface Command {
  readonly usage: string;
  /** What the words that are not flags must be. */
  readonly words: readonly string[];
  readonly flags: readonly string[];
  /** Gives the exit code. */
  start(given: Arguments): Promise<number>;
}

function fromUser(path: string): string {
  return resolve(USER_FOLDER, toPath("target-area", path));
}

/** A notebook of the user's, or else one of the module's, which can be named without its folder or its ending. */
function findNotebook(name: string): string {
  const own = [resolve(PROJECT, name), join(PROJECT, "notebooks", `${name.replace(/\.ipynb$/, "")}.ipynb`)];
  const candidates = [fromUser(name), resolve(name), ...own];
  return candidates.find((path) => existsSync(path) && Deno.statSync(path).isFile) ?? resolve(name);
}

/** A study's tasks give `run` and `verify` the name of its notebook. */
const COMMANDS: Readonly<Record<string, Command>> = {
  notebook: {
    usage: "deno task notebook FILE [-p name value]… [--out FOLDER]",
    words: ["one notebook"],
    flags: ["-p", "--out"],
    start: ({ words, parameters, out }) => runNotebook({ file: findNotebook(words[0]!), out, parameters }),
  },
  new: {
    usage: "deno task new FOLDER NOTEBOOK [-p name value]…",
    words: ["a folder", "a notebook"],
    flags: ["-p"],
    start: async ({ words, parameters }) =>
      (await import("./study/new_study.ts")).newStudy(
        fromUser(words[0]!),
        findNotebook(words[1]!),
        parameters,
      ),
  },
  run: {
    usage: "deno task run\nTo change a parameter, edit the study's notebook.",
    words: ["nothing more"],
    flags: [],
    start: async ({ words }) => (await import("./study/verify.ts")).runStudy(resolve(words[0]!)),
  },
  verify: {
    usage: "deno task verify",
    words: ["nothing more"],
    flags: [],
    start: async ({ words }) => (await import("./study/verify.ts")).verifyStudy(resolve(words[0]!)),
  },
};

function parse({ usage, words, flags }: Command, rest: string[]): Arguments {
  const given: Arguments = { words: [], parameters: new Map(), out: resolve("out") };
  while (rest.length > 0) {
    const word = rest.shift()!;
    const flag = flags.find((flag) => flag === word);
    if (flag === "-p" && rest.length >= 2) given.parameters.set(rest.shift()!, rest.shift()!);
    else if (flag === "--out" && rest.length >= 1) given.out = fromUser(rest.shift()!);
    else if (word.startsWith("-")) {
      throw new Error(`${word} is unknown, or lacks its values.\nUsage: ${usage}`);
    } else given.words.push(word);
  }
  if (given.words.length !== words.length) throw new Error(`Give ${words.join(" and ")}.\nUsage: ${usage}`);
  return given;
}

/** Runs a command line, and gives its exit code. */
export async function main([name = "", ...rest]: readonly string[]): Promise<number> {
  try {
    if (!Object.hasOwn(COMMANDS, name)) {
      throw new Error(`Give a command: ${Object.keys(COMMANDS).join(", ")}.`);
    }
    const command = COMMANDS[name]!;
    if (!rest.includes("--help")) return await command.start(parse(command, rest));
    console.log(`Usage: ${command.usage}`);
    return 0;
  } catch (error) {
    console.error((error as Error).message);
    return 1;
  }
}
