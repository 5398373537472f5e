/** Reads the value of a parameter from the command line. It is parsed as data, and never run. */
import { existsSync } from "node:fs";
import { dirname, isAbsolute, resolve } from "node:path";
import JSON5 from "npm:json5@2.2.3";
import { attempt } from "../common/attempt.ts";
import { isRecord } from "../common/options.ts";
import { quote } from "../common/words.ts";
import { toPath } from "../formats/files/source.ts";
import { type Folders, fromNotebook, onDisk } from "./paths.ts";

/** What a parameter's default is, which decides how its value is read. */
export type Kind = "text" | "options" | "other";

const NUMBER = /^-?(0|[1-9]\d*)?\.?\d+(e[-+]?\d+)?$/i;
const NUMBER_LIST = /^\[[-+\d.,e\s]*\]$/;
const WORDS = new Map([["true", true], ["false", false], ["null", null], ["undefined", undefined]]);

/** Options that can look like a path and never are one, as "." is for `decimal` and "input.dat" for `parameterFile`. */
const NEVER_PATHS = new Set([
  "decimal",
  "delimiter",
  "sheet",
  "layer",
  "where",
  "parameterFile",
  "title",
  "leaveOut",
]);

/** Options in which a bare word is a folder. In the others it is a column or a choice, such as `cost: "area"`. */
const FOLDER_OPTIONS = new Set(["rasters", "units", "region", "file", "path"]);

/** Parameters in which a bare word is a choice or a column. `-p kind rasters` is often typed beside such a folder. */
const CHOICE_PARAMETERS = new Set(["amounts", "cost", "kind"]);

/** Where a value stands: the name just above it, and whether that is an option or the parameter itself. */
interface Place {
  readonly name: string;
  readonly isOption: boolean;
}

function isPath(text: string, { name, isOption }: Place, folders: Folders): boolean {
  if (text === "") return false;
  const isBareWord = !/[./\\]/.test(text);
  const takesBareWord = isOption ? FOLDER_OPTIONS.has(name) : !CHOICE_PARAMETERS.has(name);
  if (isBareWord && !takesBareWord) return false;
  if (onDisk(resolve(folders.user, text))) return true;
  // A full path may also name a file that is misspelt, or yet to be written.
  const folder = dirname(text);
  return isAbsolute(text) && folder !== dirname(folder) && existsSync(folder);
}

/** The value with each path in it made relative to the notebook, since cells run in the notebook's folder. */
function withPaths(value: unknown, place: Place, folders: Folders): unknown {
  if (NEVER_PATHS.has(place.name)) return value;
  if (typeof value === "string") {
    const text = /^~[\\/]/.test(value) ? toPath(place.name, value) : value;
    return isPath(text, place, folders) ? fromNotebook(text, folders) : value;
  }
  if (Array.isArray(value)) return value.map((item) => withPaths(item, place, folders));
  if (!isRecord(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, item]) => [name, withPaths(item, { name, isOption: true }, folders)]),
  );
}

function unreadable(name: string, text: string, reason: string): Error {
  return new Error(
    `Cannot read ${quote(text)} as the value of ${name}: ${reason}.\n` +
      `Put text in single quotes, and double quotes round the whole: -p options "{ leaveOut: ['town'] }".\n` +
      'Or set one option at a time: -p options.names verbatim, -p options.leaveOut "[town,road]".',
  );
}

/** A list or an object, in JSON or as it would be typed in a cell. A list of plain items needs no quotes. */
function parseStructure(name: string, text: string): unknown {
  if (NUMBER_LIST.test(text)) {
    const numbers = text.match(/[-+\d.e]+/g)?.map(Number) ?? [];
    if (!numbers.some(Number.isNaN)) return numbers;
  }
  try {
    return JSON5.parse(text);
  } catch (error) {
    const items = /^\[([^[\]{}"']*)\]$/.exec(text)?.[1]?.split(",").map((item) => item.trim());
    if (items && !items.includes("")) return items.map(parseWord);
    throw unreadable(name, text, (error as Error).message.replace("JSON5: ", ""));
  }
}

function parseWord(text: string): unknown {
  if (NUMBER.test(text) || text === "Infinity") return Number(text);
  return WORDS.has(text.toLowerCase()) ? WORDS.get(text.toLowerCase()) : text;
}

/** Where the default is text, so is the value, unless it is a list of files in place of one file. */
function parseText(name: string, text: string, folders: Folders): unknown {
  if (!text.startsWith("[")) return text;
  const items = attempt(() => parseStructure(name, text) as unknown[]);
  const isFile = (item: unknown): boolean =>
    typeof item === "string" && existsSync(resolve(folders.user, item));
  return items?.some(isFile) ? items : text;
}

function parse(name: string, text: string, kind: Kind, folders: Folders): unknown {
  if (kind === "options") {
    const value = parseStructure(name, text.trim());
    if (!isRecord(value)) throw unreadable(name, text, "options go in braces");
    return value;
  }
  const looksStructured = /^\s*[[{]/.test(text);
  if (looksStructured && existsSync(resolve(folders.user, text))) return text;
  if (kind === "text") return parseText(name, text, folders);
  if (looksStructured) return parseStructure(name, text.trim());
  // An option's value may come in the quotes that an error message put round it.
  if (name.includes(".") && /^".*"$/s.test(text)) return parseStructure(name, text);
  return parseWord(text);
}

/** The value that `-p name text` gives. The name is a parameter's, or "parameter.option". */
export function readValue(name: string, text: string, kind: Kind, folders: Folders): unknown {
  const place = { name: name.split(".").at(-1)!, isOption: name.includes(".") };
  return withPaths(parse(name, text, kind, folders), place, folders);
}

/** A value as TypeScript. */
export function toCode(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(toCode).join(", ")}]`;
  if (!isRecord(value)) return String(value);
  const entries = Object.entries(value).map(([key, item]) =>
    `${/^[a-z]\w*$/i.test(key) ? key : `[${JSON.stringify(key)}]`}: ${toCode(item)}`
  );
  return entries.length === 0 ? "{}" : `{ ${entries.join(", ")} }`;
}
