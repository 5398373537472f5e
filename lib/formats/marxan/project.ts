/** Finds the files of a Marxan project, in a folder or a zip archive, from its parameter file. */
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import { info, type Note } from "../../common/notes.ts";
import { listOf, quote } from "../../common/words.ts";
import type { ReadMarxanOptions } from "../../prepare/records/options.ts";
import {
  firstChunk,
  isBytes,
  openFile,
  type Source,
  statOf,
  type Stream,
  titleOf,
  toPath,
} from "../files/source.ts";
import { wholeText } from "../files/text.ts";
import { looksZipped, unzip } from "../files/zip.ts";

/** A project's settings and its three tables. */
export interface Project {
  readonly title: string;
  readonly parameterFile: Stream | null;
  readonly lines: readonly string[];
  /** The last value of each key. */
  readonly settings: ReadonlyMap<string, string>;
  readonly units: Stream;
  readonly features: Stream;
  readonly amounts: Stream;
  readonly notes: readonly Note[];
}

/** A tree of files, on disk or in an archive. */
interface Tree {
  /** What to put before a path in an error. */
  readonly prefix: string;
  /** The names in a folder; none if there is no such folder. */
  list(folder: string): Promise<string[]>;
  open(path: string): Promise<Stream | undefined>;
}

const CALL = "readMarxan";

/** A path from the root of this computer, or of another. */
const ROOTED = /^([a-z]:|\/)/i;

/** The keys that name a table, in Marxan and in Marxan with Zones, and the names that it usually has. */
const TABLES = {
  units: { keys: ["PUNAME"], usual: ["pu.dat"] },
  features: { keys: ["SPECNAME", "FEATNAME"], usual: ["spec.dat"] },
  amounts: { keys: ["PUVSPRNAME", "PUVFEATNAME"], usual: ["puvspr2.dat", "puvspr.dat", "puvsp.dat"] },
} as const;

const DISK: Tree = {
  prefix: "",
  list: (folder) => Array.fromAsync(Deno.readDir(folder), ({ name }) => name).catch(ifAbsent([])),
  open: async (path) =>
    (await Deno.stat(path).catch(ifAbsent(null)))?.isFile ? openFile(CALL, path) : undefined,
};

function ifAbsent<T>(fallback: T): (error: unknown) => T {
  return (error) => {
    if (error instanceof Deno.errors.NotCapable) throw error;
    return fallback;
  };
}

function treeOf(archive: string, files: ReadonlyMap<string, Stream>): Tree {
  const paths = new Map([...files].map(([path, stream]) => [join(path), stream]));
  return {
    prefix: `${archive}/`,
    list: (folder) =>
      Promise.resolve(
        [...paths.keys()].filter((path) => dirname(path) === join(folder)).map((path) => basename(path)),
      ),
    open: (path) => Promise.resolve(paths.get(join(path))),
  };
}

/** Opens a project from its folder, its parameter file, or a zip archive of its folder. */
export async function openProject(source: Source, options: ReadMarxanOptions): Promise<Project> {
  const path = isBytes(source) ? null : toPath(CALL, source);
  const wanted = options.parameterFile;
  if (path !== null && (await statOf(CALL, path)).isDirectory) {
    const names = wanted ? [wanted] : await DISK.list(path);
    const found = await findParameterFile(DISK, path, names.map((name) => join(path, name)), options);
    return await projectOf(DISK, found, found ? dirname(found) : path, basename(resolve(path)), options);
  }
  const file = await openFile(CALL, source);
  if (looksZipped(await firstChunk(file))) {
    const files = await unzip(file);
    const tree = treeOf(file.name, files);
    const paths = [...files.keys()];
    const named = paths.filter((path) => !wanted || path === wanted || basename(path) === wanted);
    const found = await findParameterFile(tree, file.name, named, options);
    const folder = dirname(found ?? paths.find((path) => /(^|\/)pu\.dat$/i.test(path)) ?? ".");
    return await projectOf(tree, found, folder, titleOf(file, "Marxan project"), options);
  }
  if (path === null) throw new TypeError(`${CALL}: bytes must be a zip archive of the project's folder.`);
  if (!await findParameterFile(DISK, path, [path], { ...options, parameterFile: undefined }, true)) {
    throw new SyntaxError(
      `${path} is not a Marxan parameter file: it has no line such as "PUNAME pu.dat". Give the project's folder.`,
    );
  }
  return await projectOf(DISK, path, dirname(path), basename(dirname(resolve(path))), options);
}

async function findParameterFile(
  tree: Tree,
  where: string,
  paths: readonly string[],
  { parameterFile, encoding }: ReadMarxanOptions,
  anyName = parameterFile !== undefined,
): Promise<string | null> {
  const found: string[] = [];
  for (const path of paths.filter((path) => anyName || /\.(dat|txt)$/i.test(path)).sort()) {
    const stream = await tree.open(path);
    const text = stream && stream.size < 1e6 ? await wholeText(stream, encoding).catch(() => "") : "";
    if (/^[ \t]*(INPUTDIR|PUNAME|SPECNAME|PUVSPRNAME)[ \t]/im.test(text)) found.push(path);
  }
  if (parameterFile && found.length === 0) {
    throw new RangeError(`${where} has no parameter file ${quote(parameterFile)}.`);
  }
  const standard = found.filter((path) => basename(path).toLowerCase() === "input.dat");
  const best = standard.length > 0 ? standard : found;
  if (best.length <= 1) return best[0] ?? null;
  const names = best.map((path) => quote(tree === DISK ? basename(path) : path));
  throw new SyntaxError(
    `${where} has several parameter files: ${listOf(names)}. Choose with { parameterFile: ${names[0]} }.`,
  );
}

async function projectOf(
  tree: Tree,
  parameterPath: string | null,
  home: string,
  title: string,
  { encoding }: ReadMarxanOptions,
): Promise<Project> {
  const parameterFile = parameterPath === null ? null : (await tree.open(parameterPath))!;
  const lines = parameterFile ? (await wholeText(parameterFile, encoding)).split(/\r\n?|\n/) : [];
  const settings = new Map(lines.flatMap((line) => {
    const [, key, value] = /^([A-Za-z]\w+)[ \t]+(\S.*)$/.exec(line.trim()) ?? [];
    return key ? [[key.toUpperCase(), value!.replace(/^"(.*)"$/, "$1")] as const] : [];
  }));
  const { folders, stated } = await inputFolders(tree, home, settings.get("INPUTDIR"));
  const remarks = new Set(
    parameterFile ? [] : ["There is no parameter file, so Marxan's usual file names were used."],
  );
  const open = async ({ keys, usual }: typeof TABLES[keyof typeof TABLES]): Promise<Stream> => {
    const key = keys.find((key) => settings.has(key)) ?? keys[0];
    const names = settings.has(key) ? pathsIn(settings.get(key)!) : usual;
    for (const name of names.filter((name) => isAbsolute(name))) {
      const stream = await tree.open(name).catch(() => undefined);
      if (stream) return stream;
    }
    for (const folder of folders) {
      for (const name of names) {
        const stream = await openIgnoringCase(tree, join(folder, ROOTED.test(name) ? basename(name) : name));
        if (!stream) continue;
        const used = folder === home
          ? "the parameter file's folder"
          : `the folder ${quote(basename(folder))}`;
        if (ROOTED.test(name)) {
          remarks.add(`The path in ${key} cannot be reached, so ${basename(name)} was read from ${used}.`);
        } else if (settings.has("INPUTDIR") && !stated.includes(folder)) {
          remarks.add(`The files are not where INPUTDIR says, so they were read from ${used}.`);
        }
        return stream;
      }
    }
    const line = lines.findLastIndex((line) => line.trim().toUpperCase().startsWith(key)) + 1;
    const where = parameterFile
      ? `${parameterFile.name}${line ? `, line ${line}` : ""}`
      : `${tree.prefix}${home} has no parameter file`;
    throw new Deno.errors.NotFound(
      `${where}: found no ${listOf(names, "or")} (${key}) in ${listOf(folders, "or")}.`,
    );
  };
  const units = await open(TABLES.units);
  const features = await open(TABLES.features);
  const amounts = await open(TABLES.amounts);
  const notes = [...remarks].map((text) => info("files", text));
  return { title, parameterFile, lines, settings, units, features, amounts, notes };
}

/** The paths that a setting may mean: all of it, or else its first word, since a remark may follow. */
function pathsIn(value: string): string[] {
  const path = value.replaceAll("\\", "/");
  return [...new Set([path, path.split(/\s/)[0]!])];
}

/** The folders to look in, in order, and those of them that INPUTDIR names. */
async function inputFolders(
  tree: Tree,
  home: string,
  inputDir = "input",
): Promise<{ folders: string[]; stated: string[] }> {
  const paths = pathsIn(inputDir);
  const [whole] = paths as [string];
  if (isAbsolute(whole) && (await tree.list(whole).catch(() => [])).length > 0) {
    return { folders: [whole], stated: [whole] };
  }
  const stated = paths.filter((path) => !ROOTED.test(path)).map((path) => join(home, path));
  // A path from another computer ends in a folder that usually came along with the parameter file.
  return {
    folders: [...new Set([...stated, join(home, basename(whole)), join(home, "input"), home])],
    stated,
  };
}

/** Projects made on Windows often spell a file or its folder in another case. */
async function openIgnoringCase(tree: Tree, path: string): Promise<Stream | undefined> {
  const respell = async (folder: string, name: string): Promise<string> =>
    join(
      folder,
      (await tree.list(folder).catch(() => [])).find((found) => found.toLowerCase() === name.toLowerCase()) ??
        name,
    );
  const folder = dirname(path);
  return await tree.open(path) ?? await tree.open(await respell(folder, basename(path))) ??
    await tree.open(await respell(await respell(dirname(folder), basename(folder)), basename(path)));
}
