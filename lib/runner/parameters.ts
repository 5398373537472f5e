/** Papermill's convention: a cell with new values goes in after the cell tagged `parameters`. */
import { isAbsolute, resolve } from "node:path";
import { nearest } from "../common/options.ts";
import { listOf, quote } from "../common/words.ts";
import { type Cell, hasTag, INJECTED, type Notebook, taggedSource, textOf } from "./document.ts";
import { type Folders, onDisk, USER_FOLDER } from "./paths.ts";
import { type Kind, readValue, toCode } from "./values.ts";

interface Declaration {
  /** The kernel lets a later cell declare a name again, with the same keyword. */
  readonly keyword: string;
  readonly kind: Kind;
}

/** How a parameter is declared in a notebook that has no cell of parameters. */
const UNDECLARED: Declaration = { keyword: "let", kind: "other" };

/** A parameter's name, and perhaps that of one option in it. */
const NAME = /^([A-Za-z_$][\w$]*)(?:\.([A-Za-z]\w*))?$/;

/** The kind of a default, by its first character. */
const KINDS: Readonly<Record<string, Kind>> = { '"': "text", "'": "text", "`": "text", "{": "options" };

function declarationsIn(source: string): Map<string, Declaration> {
  const found = source.matchAll(/^\s*(let|const|var)\s+([\w$]+)[^=\n;]*(?:=\s*(\S))?/gm);
  return new Map(
    found.map((
      [, keyword, name, first = ""],
    ) => [name!, { keyword: keyword!, kind: KINDS[first] ?? "other" }]),
  );
}

/** The names of a notebook's parameters. */
export function parameterNames(notebook: Notebook): string[] {
  return [...declarationsIn(taggedSource(notebook, "parameters")).keys()];
}

function noSuchParameter(name: string, declared: ReadonlyMap<string, Declaration>): Error {
  const names = [...declared.keys()];
  const holder = names.find((known) => declared.get(known)!.kind === "options");
  const sentences = [`The notebook has no parameter ${quote(name)}.`];
  if (names.length > 0) sentences.push(`Did you mean "${nearest(name, names)}"? It has ${listOf(names)}.`);
  if (holder) sentences.push(`If it is an option, write -p ${holder}.${name}.`);
  return new Error(sentences.join(" "));
}

/** The statements that set the parameters: whole values first, and then single options on top of them. */
function statementsFor(
  parameters: ReadonlyMap<string, string>,
  declared: ReadonlyMap<string, Declaration> | undefined,
  folders: Folders,
): string[] {
  const wholes = new Map<string, string>();
  const singles: string[] = [];
  for (const [fullName, text] of parameters) {
    const [, name, option] = NAME.exec(fullName) ?? [];
    if (!name) throw new Error(`${quote(fullName)} cannot be the name of a parameter.`);
    if (declared && !declared.has(name)) throw noSuchParameter(name, declared);
    const { keyword, kind } = declared?.get(name) ?? UNDECLARED;
    if (!option) {
      wholes.set(name, `${keyword} ${name} = ${toCode(readValue(name, text, kind, folders))};`);
      continue;
    }
    if (declared && kind !== "options") {
      throw new Error(`Cannot set ${fullName}, because the default of ${name} is not options in braces.`);
    }
    if (!declared && !wholes.has(name)) wholes.set(name, `${keyword} ${name} = {};`);
    singles.push(`${fullName} = ${toCode(readValue(fullName, text, "other", folders))};`);
  }
  // A cell would show the value of its last assignment.
  const quietEnd = singles.length > 0 ? ["undefined;"] : [];
  return [...wholes.values(), ...singles, ...quietEnd];
}

/** The notebook with the parameters injected. */
export function withParameters(
  notebook: Notebook,
  parameters: ReadonlyMap<string, string>,
  folders: Folders,
): Notebook {
  if (parameters.size === 0) return notebook;
  const cells = notebook.cells.filter((cell) => !hasTag(cell, INJECTED));
  const at = cells.findIndex((cell) => hasTag(cell, "parameters"));
  const declared = at < 0 ? undefined : declarationsIn(textOf(cells[at]!.source));
  const injected: Cell = {
    cell_type: "code",
    ...(notebook.nbformat_minor >= 5 && { id: INJECTED }),
    metadata: { tags: [INJECTED] },
    source: ["// Parameters", ...statementsFor(parameters, declared, folders)].join("\n"),
  };
  return { ...notebook, cells: cells.toSpliced(at + 1, 0, injected) };
}

/** A declaration on one line, up to its value; the value; and any comment. */
const ONE_LINE = /^(\s*(?:let|const|var)\s+([\w$]+)[^=\n;]*=\s*)([^\n]*?);([ \t]*(?:\/\/.*)?)$/gm;

/** The value, as code, that each parameter is declared with. */
export function declaredValues(notebook: Notebook): Record<string, string> {
  const source = taggedSource(notebook, "parameters");
  return Object.fromEntries([...source.matchAll(ONE_LINE)].map(([, , name, value]) => [name!, value!]));
}

/** A parameter that names data by default, and any full path, must lead to something. */
function requireData(name: string, code: string, byDefault: string | undefined, home: string): void {
  const pathIn = (text: string | undefined): string => /^"[^"]+"$/.test(text ?? "") ? JSON.parse(text!) : "";
  const path = pathIn(code);
  const isData = isAbsolute(path) ||
    (pathIn(byDefault).includes("/") && onDisk(resolve(home, pathIn(byDefault))));
  if (path && isData && !onDisk(resolve(home, path))) {
    throw new Error(`${name} is ${path}, which does not exist.`);
  }
}

/**
 * The notebook with the parameters in their own cell, where a reader would look for them and change them. Paths are
 * written in full. Single options, and any parameter that is not declared on one line, follow in an injected cell.
 */
export function withParametersWrittenIn(
  notebook: Notebook,
  parameters: ReadonlyMap<string, string>,
  home: string,
): Notebook {
  const injected = withParameters(notebook, parameters, { user: USER_FOLDER, notebook: home, inFull: true });
  const defaults = declaredValues(notebook);
  const values = new Map(parametersIn(injected));
  for (const [name, code] of values) requireData(name, code, defaults[name], home);
  const isWrittenIn = (line: string): boolean =>
    Object.hasOwn(defaults, /^\w+ ([\w$]+) = /.exec(line)?.[1] ?? "");
  const cells = injected.cells.flatMap((cell) => {
    const source = textOf(cell.source);
    if (hasTag(cell, "parameters")) {
      const written = source.replace(
        ONE_LINE,
        (_, start, name, value, end) => `${start}${values.get(name) ?? value};${end}`,
      );
      return [{ ...cell, source: written }];
    }
    if (!hasTag(cell, INJECTED)) return [cell];
    const lines = source.split("\n").filter((line) => !isWrittenIn(line));
    return lines.length > 1 ? [{ ...cell, source: lines.join("\n") }] : [];
  });
  return { ...injected, cells };
}

/** The name and the value, as code, of each parameter that was injected. */
export function parametersIn(notebook: Notebook): [name: string, value: string][] {
  const source = taggedSource(notebook, INJECTED);
  return [...source.matchAll(/^(?:(?:let|const|var) )?([\w$.]+) = ([^\n]*);$/gm)]
    .map(([, name, value]) => [name!, value!]);
}
